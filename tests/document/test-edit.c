#include "document/edit.h"
#include "format/keywords.h"
#include "support/support.h"

static const char text[] =
  "[IBIS Ver] 5.0\n[Model] a\n[Pullup]\n[Model] b\n[Ramp]\n[Model] c # d\n[End]\n";

static IbisSnapshot *
replace(IbisSnapshot *snapshot, const char *old, const char *new) {
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);

  ibis_edit_replace_range(edit, strstr(text, old) - text, strlen(old), ibis_text(new));
  return ibis_edit_apply(edit);
}

static void
test_sharing(void) {
  g_autoptr(IbisSnapshot) before = test_parse(text);
  g_autoptr(IbisSnapshot) after = replace(before, "[Ramp]", "| one\n| two\n[Ramp]");

  for (guint i = 0; i < 5; i++)
    g_assert_cmpint(ibis_snapshot_section(before, i) == ibis_snapshot_section(after, i), ==,
                    i != 2);
  g_assert_cmpuint(ibis_snapshot_node_line(after, test_find(after, IBIS_KW_END)), ==, 9);
  g_assert_true(ibis_snapshot_counterpart(after, before, test_find(before, IBIS_KW_RAMP)) ==
                test_find(after, IBIS_KW_RAMP));
}

static void
test_context_change(void) {
  g_autoptr(IbisSnapshot) before = test_parse(text);
  g_autoptr(IbisSnapshot) after = replace(before, "[Pullup]", "[Comment Char] #_char");

  assert_text(ibis_snapshot_find(before, IBIS_KW_MODEL, ibis_text("c"))->argument, "c # d");
  assert_text(ibis_snapshot_find(after, IBIS_KW_MODEL, ibis_text("c"))->argument, "c");
}

static void
test_counterparts(void) {
  g_autoptr(IbisSnapshot) before = test_parse(text);
  g_autoptr(IbisSnapshot) renamed = replace(before, "[Model] b", "[Model] z");
  g_autoptr(IbisSnapshot) merged = replace(before, "[Model] b\n", "");
  const IbisNode *b = ibis_snapshot_find(before, IBIS_KW_MODEL, ibis_text("b"));

  assert_text(ibis_node_name(ibis_snapshot_counterpart(renamed, before, b)), "z");
  g_assert_null(ibis_snapshot_counterpart(merged, before, b));
  assert_text(ibis_node_name(test_find(merged, IBIS_KW_RAMP)->parent), "a");
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/edit/sharing", test_sharing);
  g_test_add_func("/edit/context-change", test_context_change);
  g_test_add_func("/edit/counterparts", test_counterparts);
  return g_test_run();
}
