#include "check/check-private.h"

#include <stdbool.h>

#include "check/outline.h"
#include "check/parts.h"
#include "check/shortcuts.h"
#include "document/parallel.h"

#define NEWER_THAN_ANY 990
#define LAST_CONFIRMED_VERSION 51

/* Most sections look up a name or two, and keep them for as long as their findings. */
#define NAME_BLOCK_BYTES 256

typedef struct {
  guint keyword_id;
  IbisText name;
  const IbisNode *answer; /* whose section is kept alive, so that its address cannot be reused */
  gboolean needs_all;     /* and not just the outline */
} Lookup;

static void
clear_finding(gpointer data) {
  g_free((char *)((IbisFinding *)data)->message);
}

static void
clear_lookup(gpointer data) {
  Lookup *lookup = data;

  if (lookup->answer)
    ibis_section_unref(lookup->answer->section);
}

static guint
count_preamble_lines(const IbisSnapshot *snapshot, const IbisSection *section) {
  guint opening_id = section ? ibis_snapshot_grammar(snapshot)->opening_id : 0;

  for (const IbisNode *node = opening_id ? section->nodes : NULL; node; node = node->next)
    if (node->keyword != &ibis_unknown_keyword)
      return ibis_node_is(node, opening_id) ? node->line : 0;
  return 0;
}

static IbisCheck *
begin(const IbisSnapshot *snapshot, const IbisSection *section) {
  IbisCheck *check = g_atomic_rc_box_new(IbisCheck);

  *check = (IbisCheck){
    .snapshot = snapshot,
    .findings = g_array_new(FALSE, FALSE, sizeof(IbisFinding)),
    .tallies = g_array_new(FALSE, FALSE, sizeof(IbisTally)),
    .lookups = g_array_new(FALSE, FALSE, sizeof(Lookup)),
    .looked_up = ibis_text_map_new(),
    .section = section,
    .n_preamble_lines = count_preamble_lines(snapshot, section),
  };
  g_array_set_clear_func(check->findings, clear_finding);
  g_array_set_clear_func(check->lookups, clear_lookup);
  return check;
}

static IbisCheck *
end(IbisCheck *check) {
  check->snapshot = NULL;
  check->neighbours = NULL;
  check->matrices = NULL;
  g_clear_pointer(&check->looked_up, ibis_text_map_free);
  g_clear_pointer(&check->indices, g_hash_table_unref);
  g_clear_pointer(&check->cells, g_hash_table_unref);
  return check;
}

IbisCheck *
ibis_check_ref(IbisCheck *check) {
  return g_atomic_rc_box_acquire(check);
}

static void
clear_check(gpointer data) {
  IbisCheck *check = data;

  g_array_unref(check->findings);
  g_array_unref(check->tallies);
  g_array_unref(check->lookups);
  g_clear_pointer(&check->names, g_string_chunk_free);
}

void
ibis_check_unref(IbisCheck *check) {
  g_atomic_rc_box_release_full(check, clear_check);
}

static void
visit(IbisCheck *check, const IbisVisitor *visitors, const IbisNode *node) {
  for (const IbisVisitor *visitor = visitors; visitor && visitor->visit; visitor++)
    if (visitor->keyword_id == IBIS_EVERY_KEYWORD ||
        (visitor->keyword_id == node->keyword->id && !(node->flags & IBIS_NODE_MISPLACED)))
      visitor->visit(check, node);
}

static gboolean
is_foreign(const IbisCheck *check, const IbisNode *node) {
  return node && !ibis_grammar_admits(ibis_check_grammar(check), ibis_node_root(node)->keyword);
}

/* Most families are about keywords that a section lacks, and are spared the walk through it. */
static gboolean
has_work(const IbisVisitor *visitors, const bool is_present[IBIS_N_KEYWORDS]) {
  for (const IbisVisitor *visitor = visitors; visitor && visitor->visit; visitor++)
    if (visitor->keyword_id >= IBIS_N_KEYWORDS || is_present[visitor->keyword_id])
      return TRUE;
  return FALSE;
}

IbisCheck *
ibis_check_run_section(const IbisSnapshot *snapshot, const GPtrArray *families,
                       const IbisSection *section, IbisMatrixCache *matrices) {
  IbisCheck *check = begin(snapshot, section);
  bool is_present[IBIS_N_KEYWORDS] = {0};

  check->matrices = matrices;
  for (const IbisNode *node = section->nodes; node; node = ibis_node_walk(node, NULL))
    if (node->keyword->id < IBIS_N_KEYWORDS)
      is_present[node->keyword->id] = true;
  for (guint i = 0; i < families->len; i++) {
    const IbisFamily *family = g_ptr_array_index(families, i);

    if (family->check_section)
      family->check_section(check, section);
    if (!has_work(family->visitors, is_present))
      continue;
    for (const IbisNode *node = section->nodes; node; node = ibis_node_walk(node, NULL))
      visit(check, family->visitors, node);
  }
  return end(check);
}

IbisCheck *
ibis_check_run_file(const IbisSnapshot *snapshot, const GPtrArray *families, const char *path,
                    IbisNeighbours *neighbours) {
  IbisCheck *check = begin(snapshot, NULL);

  check->neighbours = neighbours;
  for (guint i = 0; i < families->len; i++) {
    const IbisFamily *family = g_ptr_array_index(families, i);

    if (family->check_file && ibis_snapshot_n_sections(snapshot) > 0)
      family->check_file(check, snapshot, path);
  }
  return end(check);
}

typedef struct {
  GPtrArray *checks;
  IbisCheckPartFunc func;
  gpointer user_data;
} Parts;

static void
run_part(guint index, gpointer user_data) {
  const Parts *parts = user_data;

  parts->func(g_ptr_array_index(parts->checks, index), index, parts->user_data);
}

static void
absorb(IbisCheck *check, IbisCheck *part) {
  for (guint i = 0; i < part->tallies->len; i++) {
    const IbisTally *tally = &g_array_index(part->tallies, IbisTally, i);

    ibis_tallies_get(check->tallies, tally->rule, tally->severity)->count += tally->count;
  }
  g_array_append_vals(check->findings, part->findings->data, part->findings->len);
  g_array_set_clear_func(part->findings, NULL);
}

void
ibis_check_parts(IbisCheck *check, guint count, const gsize *sizes, IbisCheckPartFunc func,
                 gpointer user_data) {
  g_autoptr(GPtrArray) checks = g_ptr_array_new_with_free_func((GDestroyNotify)ibis_check_unref);
  Parts parts = {checks, func, user_data};

  for (guint i = 0; i < count; i++) {
    IbisCheck *part = begin(check->snapshot, check->section);

    part->matrices = check->matrices;
    g_ptr_array_add(checks, part);
  }
  ibis_parallel_for_sized(count, sizes, run_part, &parts);
  for (guint i = 0; i < count; i++)
    absorb(check, end(g_ptr_array_index(checks, i)));
}

gboolean
ibis_check_still_holds(const IbisCheck *check, const IbisSnapshot *snapshot) {
  for (guint i = 0; i < check->lookups->len; i++) {
    const Lookup *lookup = &g_array_index(check->lookups, Lookup, i);
    const IbisNode *answer = ibis_snapshot_find(snapshot, lookup->keyword_id, lookup->name);

    if (answer != lookup->answer &&
        (lookup->needs_all || !ibis_outlines_equal(answer, lookup->answer)))
      return FALSE;
  }
  return !check->is_volatile;
}

IbisVersion
ibis_check_version(const IbisCheck *check) {
  IbisVersion version = ibis_snapshot_version(check->snapshot);

  return version ? version : NEWER_THAN_ANY;
}

const IbisGrammar *
ibis_check_grammar(const IbisCheck *check) {
  return ibis_snapshot_grammar(check->snapshot);
}

gboolean
ibis_check_is_preamble(const IbisCheck *check, const IbisSection *section, guint line) {
  return line < (section == check->section ? check->n_preamble_lines
                                           : count_preamble_lines(check->snapshot, section));
}

IbisNeighbours *
ibis_check_neighbours(const IbisCheck *check) {
  return check->neighbours;
}

IbisMatrixCache *
ibis_check_matrices(const IbisCheck *check) {
  return check->matrices;
}

IbisSeverity
ibis_check_error_up_to_5(const IbisCheck *check) {
  return ibis_snapshot_version(check->snapshot) > LAST_CONFIRMED_VERSION ? IBIS_SEVERITY_WARNING
                                                                         : IBIS_SEVERITY_ERROR;
}

/* The look-ups of one name stand close together, since its keywords are tried in a row. */
static const Lookup *
find_lookup(const IbisCheck *check, guint keyword_id, IbisText name, gboolean needs_all) {
  int first = ibis_text_map_get(check->looked_up, name);

  for (guint i = first < 0 ? G_MAXUINT : (guint)first; i < check->lookups->len; i++) {
    const Lookup *lookup = &g_array_index(check->lookups, Lookup, i);

    if (!ibis_text_equal(lookup->name, name))
      return NULL;
    if (lookup->keyword_id == keyword_id && (lookup->needs_all || !needs_all))
      return lookup;
  }
  return NULL;
}

static const IbisNode *
look_up(IbisCheck *check, guint keyword_id, IbisText name, gboolean needs_all) {
  if (name.length == 0)
    return NULL;

  const Lookup *known = find_lookup(check, keyword_id, name, needs_all);

  if (known)
    return known->answer;
  if (!check->names)
    check->names = g_string_chunk_new(NAME_BLOCK_BYTES);
  name.data = g_string_chunk_insert_len(check->names, name.data, (gssize)name.length);

  Lookup lookup = {keyword_id, name, ibis_snapshot_find(check->snapshot, keyword_id, name),
                   needs_all};

  if (lookup.answer)
    ibis_section_ref(lookup.answer->section);
  ibis_text_map_add(check->looked_up, name, (int)check->lookups->len);
  g_array_append_val(check->lookups, lookup);
  return lookup.answer;
}

const IbisNode *
ibis_check_find(IbisCheck *check, guint keyword_id, IbisText name) {
  return look_up(check, keyword_id, name, TRUE);
}

const IbisNode *
ibis_check_find_outline(IbisCheck *check, guint keyword_id, IbisText name) {
  return look_up(check, keyword_id, name, FALSE);
}

const IbisCells *
ibis_check_cells(IbisCheck *check, const IbisNode *table) {
  if (!table)
    return NULL;
  if (!check->cells)
    check->cells = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  if (!g_hash_table_contains(check->cells, table))
    g_hash_table_insert(check->cells, (gpointer)table, ibis_cells_new(table));
  return g_hash_table_lookup(check->cells, table);
}

static IbisTextMap *
index_cells(const IbisCells *cells) {
  IbisTextMap *index = ibis_text_map_new();

  for (guint row = 0; cells && row < cells->table->n_rows; row++)
    ibis_text_map_add(index, ibis_cells_get(cells, row, 0), (int)row);
  return index;
}

const IbisTextMap *
ibis_check_table_index(IbisCheck *check, const IbisNode *table) {
  if (!check->indices)
    check->indices = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)ibis_text_map_free);
  if (!g_hash_table_contains(check->indices, table))
    g_hash_table_insert(check->indices, (gpointer)table,
                        index_cells(ibis_check_cells(check, table)));
  return g_hash_table_lookup(check->indices, table);
}

const IbisNode *
ibis_check_find_model_or_selector(IbisCheck *check, IbisText name) {
  const IbisNode *model = ibis_check_find_outline(check, IBIS_KW_MODEL, name);

  return model ? model : ibis_check_find_outline(check, IBIS_KW_MODEL_SELECTOR, name);
}

gboolean
ibis_check_has_found(const IbisCheck *check, const char *rule_id) {
  for (guint i = 0; i < check->tallies->len; i++)
    if (strcmp(g_array_index(check->tallies, IbisTally, i).rule->id, rule_id) == 0)
      return TRUE;
  return FALSE;
}

IbisTally *
ibis_tallies_get(GArray *tallies, const IbisRule *rule, IbisSeverity severity) {
  IbisTally fresh = {rule, severity, 0};

  for (guint i = 0; i < tallies->len; i++) {
    IbisTally *tally = &g_array_index(tallies, IbisTally, i);

    if (tally->rule == rule && tally->severity == severity)
      return tally;
  }
  g_array_append_val(tallies, fresh);
  return &g_array_index(tallies, IbisTally, tallies->len - 1);
}

static gboolean
is_unconfirmed(const IbisCheck *check, const IbisNode *node) {
  /* In a file that declares an older version, such a keyword is certainly wrong. */
  for (; node; node = node->parent)
    if ((node->keyword->flags & IBIS_KEYWORD_UNCONFIRMED) &&
        node->keyword->since <= ibis_check_version(check))
      return TRUE;
  return FALSE;
}

static IbisText
line_of(IbisCheck *check, const IbisSite *site) {
  if ((guintptr)site->text.data - (guintptr)check->last_line.data >= check->last_line.length)
    check->last_line = ibis_section_line_around(site->section, site->text.data);
  return check->last_line;
}

G_GNUC_PRINTF(5, 0)
static void
add_finding(IbisCheck *check, const IbisRule *rule, IbisSeverity severity, const IbisSite *site,
            const char *format, va_list arguments) {
  if (is_foreign(check, site->node))
    return;
  if (severity == IBIS_SEVERITY_ERROR && is_unconfirmed(check, site->node))
    severity = IBIS_SEVERITY_WARNING;
  if (ibis_tallies_get(check->tallies, rule, severity)->count++ >= IBIS_MAX_LISTED)
    return;

  IbisText line = line_of(check, site);
  IbisFinding local = {
    .rule = rule,
    .severity = severity,
    .message = g_strdup_vprintf(format, arguments),
    .line = site->line,
    .column = (guint)(site->text.data - line.data) + 1,
    .length = (guint)site->text.length,
    .corner = site->corner,
    .node = site->node,
    .param = site->param,
    .row = site->row,
    .cell = site->cell,
    .section = site->section,
    .text = site->text,
    .missing = site->missing,
  };

  g_array_append_val(check->findings, local);
}

void
ibis_check_report(IbisCheck *check, const IbisRule *rule, IbisSite site, const char *format, ...) {
  va_list arguments;

  va_start(arguments, format);
  add_finding(check, rule, rule->severity, &site, format, arguments);
  va_end(arguments);
}

void
ibis_check_report_as(IbisCheck *check, const IbisRule *rule, IbisSeverity severity, IbisSite site,
                     const char *format, ...) {
  va_list arguments;

  va_start(arguments, format);
  add_finding(check, rule, severity, &site, format, arguments);
  va_end(arguments);
}
