#include "app/shell/search.h"

#include <glib/gi18n.h>

#include "format/ami/file.h"
#include "format/connector/pin-map.h"
#include "format/keywords.h"
#include "format/label.h"

typedef enum {
  MATCH_WHOLE,
  MATCH_START,
  MATCH_WITHIN,
  MATCH_NONE,
} Match;

#define IBISCOPE_TYPE_RESULT (ibiscope_result_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeResult, ibiscope_result, IBISCOPE, RESULT, IbiscopeItem)

struct _IbiscopeResult {
  IbiscopeItem parent_instance;

  IbisSnapshot *snapshot;
  IbiscopeTarget target;
};

G_DEFINE_FINAL_TYPE(IbiscopeResult, ibiscope_result, IBISCOPE_TYPE_ITEM)

/* Whether its rows have a second name that is worth finding. */
static gboolean
has_aliases(const IbisNode *table) {
  return ibis_node_is(table, IBIS_KW_PIN) || ibis_node_is(table, IBIS_KW_PIN_LIST) ||
         ibis_node_is(table, IBIS_KW_REFERENCE_DESIGNATOR_MAP);
}

static void
find_connector_pin(const IbisNode *node, guint row, IbisText *name, IbisText *signal) {
  g_autoptr(IbisCnPinMap) map = ibis_cn_pin_map_read(node);
  for (guint i = 0; i < map->pins->len; i++) {
    if (ibis_cn_pin_map_pin(map, i)->row == row) {
      *name = ibis_cn_pin_map_pin(map, i)->name;
      *signal = ibis_cn_pin_map_pin(map, i)->signal;
    }
  }
}

static void
describe_pin(const IbisNode *table, guint row, IbiscopeLook *look) {
  g_autofree char *owner = ibis_node_label(ibis_node_root(table));
  IbisText name = ibis_node_cell(table, row, IBIS_PIN_NAME);
  IbisText signal =
    has_aliases(table) ? ibis_node_cell(table, row, IBIS_PIN_SIGNAL) : ibis_text(NULL);
  if (ibis_node_is(table, IBIS_KW_CN_PIN_MAP))
    find_connector_pin(table, row, &name, &signal);
  look->title = signal.length ? g_strdup_printf("%s · %s", IBIS_SHOW(name), IBIS_SHOW(signal))
                              : ibis_text_to_utf8(name);
  look->subtitle = g_strdup_printf(
    ibis_node_is(table, IBIS_KW_REFERENCE_DESIGNATOR_MAP) ? _("Part on %s") : _("Pin of %s"),
    owner);
  IbisText model =
    ibis_node_is(table, IBIS_KW_PIN) ? ibis_node_cell(table, row, IBIS_PIN_MODEL) : ibis_text(NULL);
  if (model.length > 0) {
    g_autofree char *place = look->subtitle;
    look->subtitle = g_strdup_printf("%s · %s", place, IBIS_SHOW(model));
  }
}

static void
describe(IbiscopeItem *item, IbiscopeLook *look) {
  IbiscopeTarget target = IBISCOPE_RESULT(item)->target;
  const IbisNode *node = target.node;
  if (target.spot.row >= 0) {
    describe_pin(node, (guint)target.spot.row, look);
    return;
  }

  look->title = ibis_node_label(node);
  if (node->parent)
    look->subtitle = ibis_node_path_label(node->parent);
  else if (node->keyword->flags & IBIS_KEYWORD_HEADER)
    look->subtitle = g_strdup(_("Header"));
  else
    look->subtitle = ibis_text_to_utf8(ibis_node_keyword_name(node));
}

static gboolean
get_target(IbiscopeItem *item, IbiscopeTarget *target) {
  *target = IBISCOPE_RESULT(item)->target;
  return TRUE;
}

static void
finalize(GObject *object) {
  ibis_snapshot_unref(IBISCOPE_RESULT(object)->snapshot);
  G_OBJECT_CLASS(ibiscope_result_parent_class)->finalize(object);
}

static void
ibiscope_result_class_init(IbiscopeResultClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  IBISCOPE_ITEM_CLASS(klass)->describe = describe;
  IBISCOPE_ITEM_CLASS(klass)->get_target = get_target;
}

static void
ibiscope_result_init(IbiscopeResult *self) {
}

typedef struct {
  char **words;
  GArray *found[MATCH_NONE]; /* of IbiscopeTarget, in file order */
  guint n_matches;
} Search;

static Match
match_word(IbisText text, const char *word) {
  gsize length = strlen(word);
  for (gsize at = 0; at + length <= text.length; at++) {
    if (g_ascii_strncasecmp(text.data + at, word, length) != 0)
      continue;
    if (at > 0)
      return MATCH_WITHIN;
    return length == text.length ? MATCH_WHOLE : MATCH_START;
  }
  return MATCH_NONE;
}

/* At least one word must be in @name or @alias; the others may be in the name of the owner. */
static void
consider(Search *search, IbiscopeTarget target, IbisText name, IbisText alias) {
  Match best = MATCH_NONE;
  for (char **word = search->words; *word; word++) {
    if (**word == '\0')
      continue;
    Match in_name = match_word(name, *word);
    Match in_alias = match_word(alias, *word);
    Match match = MIN(in_name, in_alias);
    if (match == MATCH_NONE &&
        match_word(ibis_node_root(target.node)->argument, *word) == MATCH_NONE)
      return;
    best = MIN(best, match);
  }
  if (best == MATCH_NONE)
    return;

  search->n_matches++;
  if (search->found[best]->len < IBISCOPE_MAX_RESULTS)
    g_array_append_val(search->found[best], target);
}

static void
search_pin_map(Search *search, const IbisNode *node) {
  g_autoptr(IbisCnPinMap) map = ibis_cn_pin_map_read(node);
  for (guint i = 0; i < map->pins->len; i++) {
    const IbisCnPin *pin = ibis_cn_pin_map_pin(map, i);
    if (!pin->is_gap)
      consider(search, ibiscope_target_for_row(node, (int)pin->row), pin->name, pin->signal);
  }
}

/* With its path, "dfe mode" finds the mode of one branch. */
static void
search_ami_entry(Search *search, const IbisAmiEntry *entry) {
  g_autofree char *path = ibis_ami_path(entry);
  g_autofree char *description = ibis_ami_description(entry);
  g_autofree char *more = g_strconcat(" ", path, " ", description, NULL);
  consider(search, ibiscope_target_for_row(&entry->node, -1), entry->name, ibis_text(more));
}

static void
search_node(Search *search, const IbisNode *node) {
  if (ibiscope_shown_node(node) != node)
    return;

  const IbisAmiEntry *entry = ibis_ami_entry(node);
  if (entry) {
    search_ami_entry(search, entry);
    return;
  }

  gboolean is_named = node->parent ? ibis_node_is(node, IBIS_KW_PATH_DESCRIPTION)
                                   : !(node->keyword->flags & IBIS_KEYWORD_HEADER);
  consider(search, ibiscope_target_for_row(node, -1), ibis_node_keyword_name(node),
           is_named ? ibis_node_name(node) : ibis_text(NULL));

  if (ibis_node_is(node, IBIS_KW_CN_PIN_MAP))
    search_pin_map(search, node);

  gboolean has_signals = has_aliases(node);
  if (!has_signals && !ibis_node_is(node, IBIS_KW_PIN_NUMBERS))
    return;
  for (guint row = 0; row < node->n_rows; row++)
    consider(search, ibiscope_target_for_row(node, (int)row),
             ibis_node_cell(node, row, IBIS_PIN_NAME),
             has_signals ? ibis_node_cell(node, row, IBIS_PIN_SIGNAL) : ibis_text(NULL));
}

GPtrArray *
ibiscope_search(IbisSnapshot *snapshot, const char *query, guint *n_matches) {
  /* Brackets round a keyword are dropped, but those of a signal such as DQ[3] count. */
  g_auto(GStrv) words = g_strsplit_set(query, query[0] == '[' ? " \t[]" : " \t", -1);
  Search search = {.words = words};
  for (Match match = 0; match < MATCH_NONE; match++)
    search.found[match] = g_array_new(FALSE, FALSE, sizeof(IbiscopeTarget));

  guint n_roots = 0;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);
  for (guint i = 0; i < n_roots; i++)
    for (const IbisNode *node = roots[i]; node; node = ibis_node_walk(node, roots[i]))
      search_node(&search, node);

  GPtrArray *results = g_ptr_array_new_with_free_func(g_object_unref);
  for (Match match = 0; match < MATCH_NONE; match++) {
    g_autoptr(GArray) found = search.found[match];
    for (guint i = 0; i < found->len && results->len < IBISCOPE_MAX_RESULTS; i++) {
      IbiscopeResult *result = g_object_new(IBISCOPE_TYPE_RESULT, NULL);
      result->snapshot = ibis_snapshot_ref(snapshot);
      result->target = g_array_index(found, IbiscopeTarget, i);
      g_ptr_array_add(results, result);
    }
  }
  *n_matches = search.n_matches;
  return results;
}
