/* After any run of edits, the tree and the findings that were kept up piece by piece equal those of
 * a fresh parse of the saved bytes. */
#include "check/report.h"
#include "document/cell-edit.h"
#include "document/storage.h"
#include "format/keywords.h"
#include "support/support.h"

#define N_RUNS 40
#define N_STEPS 25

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

static void
describe_node(GString *text, const IbisSnapshot *snapshot, const IbisNode *node) {
  g_string_append_printf(text, "%u %u-%u+%zu in %u flags %u '%s' %c %a\n", node->keyword->id,
                         ibis_snapshot_node_line(snapshot, node), node->last_line,
                         node->source.length, node->parent ? node->parent->line : 0, node->flags,
                         IBIS_SHOW(node->argument), node->comment_char, node->value[0]);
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

    g_string_append_printf(text, "section of %zu, flags %u\n", section->text.length,
                           section->flags);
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

static IbisReport *
take_step(GRand *random, const IbisReport *previous, GString *model) {
  IbisSnapshot *before = ibis_report_snapshot(previous);
  g_autoptr(IbisSnapshot) edited =
    (pick(random, 3) ? replace_at_random : set_at_random)(random, before, model);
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

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/incremental/equals-fresh", test_equals_fresh);
  return g_test_run();
}
