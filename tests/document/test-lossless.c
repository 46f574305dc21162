/* Any run of edits leaves the lines that it did not edit alone and, undone, restores the file. */
#include "document/cell-edit.h"
#include "document/history.h"
#include "document/storage.h"
#include "document/value-edit.h"
#include "format/open.h"
#include "support/support.h"

#define N_RUNS 30
#define N_STEPS 30

typedef struct {
  GRand *random;
  IbisSnapshot *snapshot;
  const IbisNode *node;
  guint first; /* the lines of the node's section that the edit may change, besides the keyword's */
  guint last;
} Step;

static guint
pick(const Step *step, gsize count) {
  return (guint)g_rand_int_range(step->random, 0, (gint32)count);
}

static const char *
pick_value(const Step *step) {
  static const char *const values[] = {"1", "NA", "-2.5mV", "A_RATHER_LONG_NAME", "+5V", "%s"};

  return values[pick(step, G_N_ELEMENTS(values))];
}

static IbisSnapshot *
edit_rows(Step *step) {
  const IbisNode *table = step->node;
  g_autoptr(IbisEdit) edit = ibis_edit_new(step->snapshot);
  guint row = pick(step, table->n_rows);
  IbisCellValue cell = {row, pick(step, ibis_keyword_n_columns(table->keyword)), pick_value(step)};
  guint kind = pick(step, 5);

  if (kind < 3)
    step->first = step->last = table->rows[row].line;
  if (kind == 0)
    g_assert_true(ibis_edit_set_cells(edit, table, &cell, 1, NULL));
  else if (kind == 1)
    ibis_edit_delete_rows(edit, table, &row, 1);
  else if (kind == 2 && ibis_edit_move_rows(edit, table, &row, 1, 1))
    step->last = table->rows[row + 1].line;
  else if (kind == 3)
    ibis_edit_duplicate_rows(edit, table, &row, 1);
  else
    g_assert_true(ibis_edit_insert_rows(edit, table, row + pick(step, 2),
                                        &(IbisRowValues){{cell.value}}, 1, NULL));
  return ibis_edit_apply(edit);
}

static IbisSnapshot *
edit_params(Step *step) {
  const IbisNode *node = step->node;
  const IbisParam *param = &node->params[pick(step, node->n_params)];
  guint kind = pick(step, 3);

  if (kind == 0)
    return ibis_param_add(step->snapshot, node, node->keyword->params, pick_value(step), NULL);
  step->first = step->last = param->line;
  if (kind == 1)
    return ibis_param_remove(step->snapshot, node, param);
  return ibis_param_set(step->snapshot, node, param, (IbisCorner)pick(step, IBIS_N_CORNERS),
                        pick_value(step), NULL);
}

static IbisSnapshot *
edit_node(Step *step) {
  const IbisNode *node = step->node;

  if (node->n_rows > 0 && node->keyword->columns && pick(step, 4))
    return edit_rows(step);
  if (node->n_params > 0)
    return edit_params(step);
  if (node->keyword->argument.type != IBIS_VALUE_CORNERS)
    return ibis_snapshot_ref(step->snapshot);
  return ibis_argument_set(step->snapshot, node, (IbisCorner)pick(step, IBIS_N_CORNERS),
                           pick_value(step), NULL);
}

/* With its line end. */
static IbisText
take_line(IbisText *rest) {
  const char *start = rest->data;

  ibis_text_next_line(rest);
  return ibis_text_between(start, rest->data);
}

static void
assert_other_lines_stay(const Step *step, const IbisSnapshot *edited) {
  g_autofree char *old_text = test_text(step->snapshot);
  g_autofree char *new_text = test_text(edited);
  IbisText old = ibis_text(old_text);
  IbisText new = ibis_text(new_text);
  guint base = ibis_snapshot_line(step->snapshot, step->node->section, 0);

  g_assert_cmpuint(ibis_snapshot_n_lines(edited), <=, ibis_snapshot_n_lines(step->snapshot) + 1);
  for (guint number = 1; old.length > 0; number++) {
    IbisText line = take_line(&old);

    if (number == base + step->node->line ||
        (number >= base + step->first && number <= base + step->last))
      continue;
    do
      g_assert_cmpuint(new.length, >, 0);
    while (!ibis_text_equal(take_line(&new), line));
  }
}

/* The fixture with a byte-order mark, mixed line ends and Latin-1 comments. */
static GBytes *
roughen(GRand *random) {
  static const char *const endings[] = {"\n", "\r\n", "  | 25\260C\n", "\t|\r\n"};
  g_autoptr(IbisSnapshot) clean = test_open("fixtures/every-keyword.ibs");
  g_autofree char *text = test_text(clean);
  IbisText rest = ibis_text(text);
  GString *file = g_string_new("\357\273\277");

  for (IbisText line; (line = ibis_text_next_line(&rest)).data;)
    g_string_append_printf(file, "%.*s%s", (int)line.length, line.data,
                           endings[g_rand_int_range(random, 0, G_N_ELEMENTS(endings))]);
  return g_string_free_to_bytes(file);
}

static void
run(guint seed) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(GBytes) file = roughen(random);
  g_autoptr(IbisSnapshot) original = ibis_open_bytes(file, "a.ibs", NULL, NULL);
  g_autoptr(IbisHistory) history = ibis_history_new(original);

  for (int i = 0; i < N_STEPS; i++) {
    Step step = {random, ibis_history_current(history), .first = 1, .last = 0};

    step.node = ibis_snapshot_node_at_line(
      step.snapshot, 2 + pick(&step, ibis_snapshot_n_lines(step.snapshot) - 1));

    g_autoptr(IbisSnapshot) edited = edit_node(&step);

    assert_other_lines_stay(&step, edited);
    ibis_history_push(history, edited);
  }

  g_autoptr(GBytes) changed = ibis_storage_serialize(ibis_history_current(history));

  while (ibis_history_can_undo(history))
    ibis_history_undo(history);

  g_autoptr(GBytes) restored = ibis_storage_serialize(ibis_history_current(history));

  g_assert_false(g_bytes_equal(changed, file));
  g_assert_true(g_bytes_equal(restored, file));
}

static void
test_runs(void) {
  for (guint seed = 0; seed < N_RUNS; seed++)
    run(seed);
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/lossless/runs", test_runs);
  return g_test_run();
}
