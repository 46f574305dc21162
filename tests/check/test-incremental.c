/* After any run of edits, the tree and the findings that were kept up piece by piece equal those of
 * a fresh parse of the saved bytes. */
#include "check/report.h"
#include "document/cell-edit.h"
#include "document/storage.h"
#include "format/keywords.h"
#include "format/matrix-cache.h"
#include "format/package.h"
#include "support/support.h"

#define N_RUNS 40
#define N_STEPS 25
#define N_PACKAGE_PINS 9

/* Chosen to move section boundaries, and to change what one section means for the next. */
static const char *const fragments[] = {
  "",
  "\n",
  "\r",
  "\r\n",
  " ",
  "[",
  "]",
  "|",
  "#",
  "x",
  "NA",
  "-1.5e3m",
  "[Model] RECEIVER\n",
  "[Model] NEW\n",
  "[Comment Char] #_char\n",
  "[Comment Char] |_char\n",
  "[IBIS Ver] 3.2\n",
  "[Notes]\n",
  "  [Model] INDENTED\n",
  "[End]\n",
  "[Pin]\n",
  "[Submodel] CLAMP\n",
  "[Modle] SLIP\n",
  "[Unheard Of]\n",
  "1 2 3 4\n",
  "\265",
};

/* Chosen to change a matrix's values, rows, form and lines, and often to leave it sound. */
static const char *const matrix_fragments[] = {
  "",
  "1",
  "9",
  "0",
  "-",
  "\t",
  "\n",
  "\r",
  "\r\n",
  "| a comment, longer than any line\n",
  "|",
  "|\265",
  " 0",
  "P9 -1f\n",
  "P2 0\n",
  "  ",
  "[",
  "[Row] P3\n",
  "[Bandwidth] 1\n",
  "[Comment Char] #_char\n",
  "[Date] now\n",
  "[Unheard Of]\n",
  "[End]\n",
};

static void
describe_node(GString *text, const IbisSnapshot *snapshot, const IbisNode *node) {
  g_string_append_printf(text, "%u %u-%u+%zu in %u flags %u '%s' %c %a\n", node->keyword->id,
                         ibis_snapshot_node_line(snapshot, node), node->last_line,
                         node->source.length, node->parent ? node->parent->line : 0, node->flags,
                         IBIS_SHOW(node->argument), node->comment_char, node->value[0]);
  g_string_append_printf(text, " at %td, '%s', argument on %u at %td\n",
                         node->source.data - node->section->text.data, IBIS_SHOW(node->spelling),
                         node->argument_line, node->argument.data - node->section->text.data);
  for (guint i = 0; i < node->n_params; i++)
    g_string_append_printf(text, " %u %s %a\n", node->params[i].line,
                           IBIS_SHOW(node->params[i].text), node->params[i].value[0]);
  for (guint row = 0; row < node->n_rows; row++)
    g_string_append_printf(text, " %u %u+%u %a\n", node->rows[row].line, node->rows[row].offset,
                           node->rows[row].length, ibis_node_number(node, row, 1));
}

static char *
describe(const IbisReport *report) {
  const IbisSnapshot *snapshot = ibis_report_snapshot(report);
  GString *text = g_string_new(NULL);
  guint n_findings;
  const IbisFinding *findings = ibis_report_findings(report, &n_findings);

  for (guint i = 0; i < ibis_snapshot_n_sections(snapshot); i++) {
    const IbisSection *section = ibis_snapshot_section(snapshot, i);

    g_string_append_printf(text, "section of %zu, flags %u, %u lines up to %u\n",
                           section->text.length, section->flags, section->n_line_ends,
                           section->longest_line);
    for (const IbisNode *node = section->nodes; node; node = ibis_node_walk(node, NULL))
      describe_node(text, snapshot, node);
  }
  for (const IbisFinding *f = findings; f < findings + n_findings; f++)
    g_string_append_printf(text, "%u:%u %s %u %d %d %d %s\n", f->line, f->column, f->rule->id,
                           f->severity, f->row, f->cell, f->corner, f->message);
  return g_string_free(text, FALSE);
}

static guint
pick(GRand *random, gsize count) {
  return (guint)g_rand_int_range(random, 0, (gint32)count);
}

static gsize
pick_offset(GRand *random, const IbisSnapshot *snapshot) {
  guint n_sections = ibis_snapshot_n_sections(snapshot);
  guint kind = pick(random, 3);

  if (kind == 0 && n_sections > 0) {
    const IbisSection *section = ibis_snapshot_section(snapshot, pick(random, n_sections));

    return ibis_snapshot_offset(snapshot, section, ibis_text_end(section->text) - pick(random, 2));
  }
  if (kind == 1)
    return ibis_snapshot_line_offset(snapshot,
                                     1 + pick(random, ibis_snapshot_n_lines(snapshot) + 1));
  return pick(random, ibis_snapshot_length(snapshot) + 1);
}

/* Makes the same replacements, from the end backwards, in the plain string @model. */
static IbisSnapshot *
replace_at_random(GRand *random, IbisSnapshot *snapshot, GString *model) {
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  gsize limit = model->len + 1;

  for (guint i = pick(random, 3); i < 3; i++) {
    gsize offset = pick_offset(random, snapshot);
    const char *text = fragments[pick(random, G_N_ELEMENTS(fragments))];
    gsize length = pick(random, pick(random, 8) ? 4 : 600);

    if (offset + length >= limit)
      continue;
    ibis_edit_replace_range(edit, offset, length, ibis_text(text));
    g_string_erase(model, (gssize)offset, (gssize)length);
    g_string_insert(model, (gssize)offset, text);
    limit = offset;
  }
  return ibis_edit_apply(edit);
}

static IbisSnapshot *
set_at_random(GRand *random, IbisSnapshot *snapshot, GString *model) {
  static const char *const values[] = {"DRIVER", "DRIVRE", "NC", "2", "VDD", "1nH"};
  const IbisNode *table = ibis_snapshot_node_at_line(snapshot, 1 + pick(random, 120));

  if (!table || table->keyword->body != IBIS_BODY_TABLE || table->n_rows == 0)
    return ibis_snapshot_ref(snapshot);

  guint row = pick(random, table->n_rows);
  guint column = pick(random, ibis_keyword_n_columns(table->keyword));
  IbisSnapshot *edited =
    ibis_cell_set(snapshot, table, row, column, values[pick(random, G_N_ELEMENTS(values))], NULL);
  g_autofree char *text = test_text(edited);

  g_string_assign(model, text);
  return edited;
}

/* @model is the text that @edited must have. */
static IbisReport *
follow(const IbisReport *previous, IbisSnapshot *edited, const GString *model) {
  IbisReport *report = ibis_report_new(edited, NULL, previous, NULL);
  g_autoptr(GBytes) saved = ibis_storage_serialize(edited);
  g_autoptr(IbisSnapshot) fresh =
    ibis_snapshot_new(&ibis_ibs_grammar, saved, (IbisEncoding){0}, NULL);
  g_autoptr(IbisReport) fresh_report = ibis_report_new(fresh, NULL, NULL, NULL);
  g_autofree char *kept_up = describe(report);
  g_autofree char *expected = describe(fresh_report);

  g_assert_cmpmem(g_bytes_get_data(saved, NULL), g_bytes_get_size(saved), model->str, model->len);
  g_assert_cmpstr(kept_up, ==, expected);
  return report;
}

static IbisReport *
take_step(GRand *random, const IbisReport *previous, GString *model) {
  IbisSnapshot *before = ibis_report_snapshot(previous);
  g_autoptr(IbisSnapshot) edited =
    (pick(random, 3) ? replace_at_random : set_at_random)(random, before, model);

  return follow(previous, edited, model);
}

static void
test_equals_fresh(void) {
  g_autoptr(IbisSnapshot) original = test_open("fixtures/every-keyword.ibs");
  g_autofree char *text = test_text(original);

  for (guint seed = 0; seed < (g_test_slow() ? 50 * N_RUNS : N_RUNS); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GString) model = g_string_new(text);
    IbisReport *report = ibis_report_new(original, NULL, NULL, NULL);

    for (int step = 0; step < N_STEPS; step++) {
      g_autoptr(IbisReport) previous = report;

      report = take_step(random, previous, model);
    }
    ibis_report_unref(report);
  }
}

static void
append_matrix(GString *text, GRand *random, const char *name, const char *own, const char *mutual) {
  static const char *const forms[] = {"Full_matrix", "Sparse_matrix",
                                      "Banded_matrix\n[Bandwidth] 2",
                                      "Banded_matrix\n[Bandwidth] 2 | wraps"};
  guint form = pick(random, G_N_ELEMENTS(forms));

  g_string_append_printf(text, "[%s Matrix] %s\n", name, forms[form]);
  for (guint pin = 1; pin <= N_PACKAGE_PINS; pin++) {
    guint last = form == 0 ? N_PACKAGE_PINS : form == 3 ? pin + 2 : MIN(pin + 2, N_PACKAGE_PINS);

    g_string_append_printf(text, "[Row] P%u\n", pin);
    for (guint other = pin; other <= last; other++) {
      if (form == 1)
        g_string_append_printf(text, "P%u ", other);
      g_string_append_printf(text, "%s\n", other == pin ? own : pick(random, 4) ? mutual : "0");
    }
  }
}

static GString *
make_package(GRand *random) {
  GString *text = g_string_new("[IBIS Ver] 5.0\n[Define Package Model] BGA\n");

  g_string_append_printf(text, "[Number Of Pins] %d\n[Pin Numbers]\n", N_PACKAGE_PINS);
  for (guint pin = 1; pin <= N_PACKAGE_PINS; pin++)
    g_string_append_printf(text, "P%u\n", pin);
  g_string_append(text, "[Model Data]\n");
  append_matrix(text, random, "Inductance", "2.50n", "0.51n");
  append_matrix(text, random, "Capacitance", "1.50p", "-0.11p");
  g_string_append(text, "[End Model Data]\n[End Package Model]\n[End]\n");
  return text;
}

static IbisSnapshot *
edit_package(GRand *random, IbisSnapshot *snapshot, GString *model) {
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  gsize offset = pick(random, model->len - 2);
  gsize length = pick(random, 3);
  const char *text = matrix_fragments[pick(random, G_N_ELEMENTS(matrix_fragments))];
  const char *start = strchr(model->str + offset, '\n');
  guint kind = pick(random, 3);

  /* At the start of a line: over its first word, or before it. */
  if (start && kind > 0) {
    offset = start + 1 - model->str;
    length = kind == 1 ? strcspn(start + 1, " \r\n") : 0;
  }
  ibis_edit_replace_range(edit, offset, length, ibis_text(text));
  g_string_erase(model, (gssize)offset, (gssize)length);
  g_string_insert(model, (gssize)offset, text);
  return ibis_edit_apply(edit);
}

/* Findings show few of a matrix's values, so these are compared too. Returns whether all is sound.
 */
static gboolean
assert_matrices_fresh(IbisMatrixCache *cache, const IbisSnapshot *snapshot) {
  const IbisNode *package = ibis_snapshot_first(snapshot, IBIS_KW_DEFINE_PACKAGE_MODEL);
  const IbisNode *data = ibis_node_child(package, IBIS_KW_MODEL_DATA);

  if (!data)
    return FALSE;

  g_autoptr(IbisPackagePins) list = ibis_package_pins_read(package, NULL);
  guint n_sound = 0;

  IBIS_FOR_EACH_CHILD (node, data) {
    if (!node->keyword->argument.choices)
      continue;

    g_autoptr(IbisMatrix) fresh = ibis_matrix_read(node, list->index, NULL);
    IbisMatrix *kept = ibis_matrix_cache_take(cache, node, list->index);

    g_assert_cmpint(kept->is_sound, ==, fresh->is_sound);
    g_assert_cmpmem(kept->diagonal, kept->size * sizeof(double), fresh->diagonal,
                    fresh->size * sizeof(double));
    g_assert_cmpmem(kept->rows, kept->size * sizeof(gpointer), fresh->rows,
                    fresh->size * sizeof(gpointer));
    g_assert_cmpmem(kept->couplings->data, kept->couplings->len * sizeof(IbisCoupling),
                    fresh->couplings->data, fresh->couplings->len * sizeof(IbisCoupling));
    ibis_matrix_cache_put(cache, node, kept);
    n_sound += fresh->is_sound;
  }
  return n_sound == 2;
}

/* An edit that spoils a matrix is undone, so that most start from sound ones. */
static IbisReport *
take_package_step(GRand *random, IbisReport *previous, IbisMatrixCache *cache) {
  IbisSnapshot *before = ibis_report_snapshot(previous);
  g_autofree char *text = test_text(before);
  g_autoptr(GString) model = g_string_new(text);
  g_autoptr(IbisSnapshot) edited = edit_package(random, before, model);
  g_autoptr(IbisReport) report = follow(previous, edited, model);

  if (assert_matrices_fresh(cache, edited))
    return g_steal_pointer(&report);
  g_assert_true(assert_matrices_fresh(cache, before));
  return follow(report, before, g_string_assign(model, text));
}

static void
test_matrices_equal_fresh(void) {
  for (guint seed = 0; seed < (g_test_slow() ? 50 * N_RUNS : N_RUNS); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GString) text = make_package(random);
    IbisSnapshot *original = test_parse(text->str);
    IbisReport *report = ibis_report_new(original, NULL, NULL, NULL);
    IbisMatrixCache *cache = ibis_matrix_cache_new();

    g_assert_true(assert_matrices_fresh(cache, original));
    ibis_snapshot_unref(original);
    for (int step = 0; step < 2 * N_STEPS; step++) {
      g_autoptr(IbisReport) previous = report;

      report = take_package_step(random, previous, cache);
    }
    ibis_matrix_cache_unref(cache);
    ibis_report_unref(report);
  }
}

/* A digit typed in one row leaves the lines of the others, before and after it, shared. */
static void
test_rows_shared(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(0);
  g_autoptr(GString) text = make_package(random);
  g_autoptr(IbisSnapshot) before = test_parse(text->str);
  g_autoptr(IbisEdit) edit = ibis_edit_new(before);
  const IbisNode *old = test_find(before, IBIS_KW_ROW);

  ibis_edit_replace(edit, old->section, (IbisText){ibis_node_row(old->next, 0).data, 0},
                    ibis_text("1"));

  g_autoptr(IbisSnapshot) after = ibis_edit_apply(edit);
  const IbisNode *row = test_find(after, IBIS_KW_ROW);

  g_assert_true(row->rows == old->rows);
  g_assert_true(row->next->rows != old->next->rows);
  g_assert_true(row->next->next->rows == old->next->next->rows);
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/incremental/equals-fresh", test_equals_fresh);
  g_test_add_func("/incremental/matrices-equal-fresh", test_matrices_equal_fresh);
  g_test_add_func("/incremental/rows-shared", test_rows_shared);
  return g_test_run();
}
