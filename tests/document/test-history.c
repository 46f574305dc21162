#include "document/edit.h"
#include "document/history.h"
#include "format/keywords.h"
#include "support/support.h"

#define N_WALKS 20
#define N_MOVES 300

static const char text[] =
  "[IBIS Ver] 5.0\n[Model] a\n[Pullup]\n[Model] b\n[Ramp]\n[Model] c # d\n[End]\n";

static IbisSnapshot *
insert(IbisSnapshot *snapshot, gsize offset, IbisText added) {
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);

  ibis_edit_replace_range(edit, offset, 0, added);
  return ibis_edit_apply(edit);
}

static void
push_comment(IbisHistory *history) {
  g_autoptr(IbisSnapshot) edited = insert(ibis_history_current(history), 0, ibis_text("|\n"));

  ibis_history_push(history, edited);
}

static void
test_saved(void) {
  g_autoptr(IbisSnapshot) first = test_parse(text);
  g_autoptr(IbisHistory) history = ibis_history_new(first);

  push_comment(history);
  g_assert_true(ibis_history_is_modified(history));
  ibis_history_undo(history);
  g_assert_false(ibis_history_is_modified(history));
  ibis_history_redo(history);
  ibis_history_mark_saved(history, ibis_history_current(history));
  for (guint i = 0; i < 20; i++)
    push_comment(history);
  for (guint i = 0; i < 20; i++) {
    g_assert_true(ibis_history_is_modified(history));
    ibis_history_undo(history);
  }
  g_assert_false(ibis_history_is_modified(history));
  ibis_history_undo(history);
  g_assert_true(ibis_history_is_modified(history));

  g_autoptr(IbisSnapshot) older = test_parse("[IBIS Ver] 3.2\n");

  ibis_history_push(history, older);
  g_assert_false(ibis_history_can_redo(history));
  g_assert_cmpuint(ibis_snapshot_version(ibis_history_current(history)), ==, 32);
}

/* Up to three replacements, which may add, join and remove sections. */
static IbisSnapshot *
edit_at_random(GRand *random, IbisSnapshot *snapshot) {
  static const char *const pieces[] = {"", "1", "\n", "\r\n", "\n[Model] x\n", "[", "\n[End]\n"};
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  int length = (int)ibis_snapshot_length(snapshot);

  for (int i = 0, offset = 0; i < 3 && offset <= length; i++, offset++) {
    int start = g_rand_int_range(random, offset, length + 1);

    offset = g_rand_int_range(random, start, MIN(start + 12, length) + 1);
    ibis_edit_replace_range(edit, start, offset - start,
                            ibis_text(pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]));
  }
  return ibis_edit_apply(edit);
}

/* Against a plain list of texts. */
static void
walk(guint seed) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(IbisSnapshot) first = test_parse(text);
  g_autoptr(IbisHistory) history = ibis_history_new(first);
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
  int current = 0;
  int move = 0;

  g_ptr_array_add(texts, g_strdup(text));
  for (guint i = 0; i < N_MOVES; i++) {
    /* Long runs of one move get past the steps that keep their snapshots. */
    if (g_rand_int_range(random, 0, 8) == 0)
      move = g_rand_int_range(random, 0, 3);
    if (move == 0) {
      g_autoptr(IbisSnapshot) edited = edit_at_random(random, ibis_history_current(history));

      ibis_history_push(history, edited);
      g_ptr_array_set_size(texts, ++current);
      g_ptr_array_add(texts, test_text(edited));
    } else {
      (move == 1 ? ibis_history_undo : ibis_history_redo)(history);
      current = move == 1 ? MAX(current - 1, 0) : MIN(current + 1, (int)texts->len - 1);
    }

    g_autofree char *shown = test_text(ibis_history_current(history));

    g_assert_cmpstr(shown, ==, texts->pdata[current]);
  }
}

static void
test_walks(void) {
  for (guint seed = 0; seed < N_WALKS; seed++)
    walk(seed);
}

static void
set_true(gpointer flag) {
  *(gboolean *)flag = TRUE;
}

static void
test_far_steps_are_freed(void) {
  static const char edited[] = "[Model] e\n";
  g_autoptr(IbisSnapshot) first = test_parse("[Model] a\n");
  g_autoptr(IbisHistory) history = ibis_history_new(first);
  gboolean is_freed = FALSE;
  GBytes *bytes = g_bytes_new_with_free_func(edited, strlen(edited), set_true, &is_freed);
  IbisSnapshot *second =
    ibis_snapshot_new(ibis_snapshot_grammar(first), bytes, ibis_snapshot_encoding(first), NULL);

  ibis_history_push(history, second);
  ibis_snapshot_unref(second);
  g_bytes_unref(bytes);
  g_assert_false(is_freed);
  for (guint i = 0; i < 10; i++) {
    g_autoptr(IbisSnapshot) longer = insert(ibis_history_current(history), 9, ibis_text("e"));

    ibis_history_push(history, longer);
  }
  g_assert_true(is_freed);
  for (guint i = 0; i < 10; i++)
    ibis_history_undo(history);
  g_assert_nonnull(
    ibis_snapshot_find(ibis_history_current(history), IBIS_KW_MODEL, ibis_text("e")));
}

static void
test_limit(void) {
  g_autoptr(IbisSnapshot) first = test_parse("");
  g_autoptr(IbisHistory) history = ibis_history_new(first);

  for (guint i = 0; i < 1010; i++)
    push_comment(history);
  for (guint n_lines = 1010; n_lines > 10; n_lines--) {
    g_assert_cmpuint(ibis_snapshot_n_lines(ibis_history_current(history)), ==, n_lines);
    ibis_history_undo(history);
  }
  g_assert_true(ibis_history_current(history) == first);
  ibis_history_redo(history);
  g_assert_cmpuint(ibis_snapshot_n_lines(ibis_history_current(history)), ==, 11);
}

/* Neither can be made again from a short list of changes. */
static void
test_whole_steps(void) {
  g_autoptr(IbisSnapshot) first = test_parse(text);
  g_autoptr(GBytes) bytes = ibis_snapshot_slice(first, 0, strlen(text));
  g_autoptr(IbisSnapshot) wide = ibis_snapshot_new(
    ibis_snapshot_grammar(first), bytes, (IbisEncoding){IBIS_ENCODING_UTF16_LE, TRUE}, NULL);
  g_autofree char *lines = g_strnfill((gsize)2 << 20, '\n');
  g_autoptr(IbisSnapshot) large = insert(wide, 0, ibis_text(lines));
  g_autoptr(IbisHistory) history = ibis_history_new(first);

  ibis_history_push(history, wide);
  ibis_history_push(history, large);
  for (guint i = 0; i < 5; i++)
    push_comment(history);
  for (guint i = 0; i < 5; i++)
    ibis_history_undo(history);
  g_assert_true(ibis_history_current(history) == large);
  ibis_history_undo(history);
  g_assert_true(ibis_history_current(history) == wide);
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/history/saved", test_saved);
  g_test_add_func("/history/walks", test_walks);
  g_test_add_func("/history/far-steps-are-freed", test_far_steps_are_freed);
  g_test_add_func("/history/limit", test_limit);
  g_test_add_func("/history/whole-steps", test_whole_steps);
  return g_test_run();
}
