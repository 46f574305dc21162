#include "format/keywords.h"
#include "support/support.h"

static void
outline_nodes(GString *outline, const IbisNode *first) {
  for (const IbisNode *node = first; node; node = ibis_node_walk(node, NULL)) {
    for (const IbisNode *parent = node->parent; parent; parent = parent->parent)
      g_string_append_c(outline, '>');
    g_string_append_printf(outline, "%s%s;", IBIS_SHOW(ibis_node_keyword_name(node)),
                           node->flags & IBIS_NODE_MISPLACED ? "!" : "");
  }
}

static void
assert_outline(const char *text, const char *expected) {
  g_autoptr(IbisSnapshot) snapshot = test_parse(text);
  g_autoptr(GString) outline = g_string_new(NULL);

  for (guint i = 0; i < ibis_snapshot_n_sections(snapshot); i++)
    outline_nodes(outline, ibis_snapshot_section(snapshot, i)->nodes);
  g_assert_cmpstr(outline->str, ==, expected);
}

static void
test_hierarchy(void) {
  assert_outline(
    "[ibis_ver] 5.0\n[MODEL] a\n[rising_WAVEFORM]\n[Composite Current]\n[Ramp]\n[End]\n",
    "IBIS Ver;Model;>Rising Waveform;>>Composite Current;>Ramp;End;");
  assert_outline("[Model] a\n[On]\n[R Series]\n[New]\n[L Series]\n[Off]\n[R Series]\n",
                 "Model;>On;>>R Series;>>New;>>L Series;>Off;>>R Series;");
  assert_outline("[Component] c\n[Notes] x\n[Pin]\n", "Component;>Pin;Notes;");
  assert_outline("[Component] c\n[Model Selector] s\n[Diff Pin]\n",
                 "Component;Model Selector;>Diff Pin!;");
  assert_outline("[Pin]\n[Diff Pin]\n", "Pin!;Diff Pin!;");
  assert_outline("[End]\n[Model] a\n", "End;");
}

static void
test_recovery(void) {
  assert_outline("[Model] a\n[Modle] b\n[Pullup]\n", "Model;Model;>Pullup;");
  assert_outline("[Model a\n  [Pullup]\n[ Ramp ]\n", "Model;>Pullup;>Ramp;");
  assert_outline("[Notes] see\n   [Model] below\n[Model] a\n", "Notes;Model;");
  assert_outline(" [Notes] all indented\n [Model] a\n", "Notes;Model;");
}

static void
test_comment_char(void) {
  g_autoptr(IbisSnapshot) snapshot =
    test_parse("[Component] c\n[Pin]\n1 A#B m | x\n[Comment Char] #_char\n2 C|D m # y\n[Model] m|n "
               "# z\n[Comment Char] |_char\nC_comp 1p NA NA | w\n");
  const IbisNode *pins = test_find(snapshot, IBIS_KW_PIN);
  const IbisNode *model = test_find(snapshot, IBIS_KW_MODEL);

  assert_text(ibis_node_row(pins, 0), "1 A#B m");
  assert_text(ibis_node_row(pins, 1), "2 C|D m");
  assert_text(ibis_node_name(model), "m|n");
  assert_text(ibis_node_param(model, "C_comp")->text, "1p NA NA");
}

static void
test_values(void) {
  g_autoptr(IbisSnapshot) snapshot = test_parse(
    "[Model] a\r\n vinl=0.8V\r[Voltage Range]\n3.3 NA 3.6\n[Ramp]\ndV/dt_r 2/1n 1 / 2n NA\n"
    "[Rising Waveform]\nR_fixture = 50\n0 1m NA 3\n\t1n\t2 3 4|c\n2n 5 mA 6 7\n3n 8");
  const IbisNode *waveform = test_find(snapshot, IBIS_KW_RISING_WAVEFORM);
  const IbisParam *ramp = ibis_node_param(test_find(snapshot, IBIS_KW_RAMP), "dV/dt_r");

  g_assert_cmpfloat(ibis_node_param_value(waveform->parent, "Vinl", IBIS_CORNER_TYP), ==, 0.8);
  g_assert_cmpfloat(
    ibis_corner_value(test_find(snapshot, IBIS_KW_VOLTAGE_RANGE)->value, IBIS_CORNER_MIN), ==, 3.3);
  g_assert_cmpfloat(ramp->divisor[IBIS_CORNER_MIN], ==, 2e-9);
  g_assert_true(isnan(ramp->value[IBIS_CORNER_MAX]));
  g_assert_cmpuint(waveform->n_rows, ==, 4);
  g_assert_cmpfloat(ibis_node_number(waveform, 0, 1), ==, 1e-3);
  g_assert_true(isnan(ibis_node_number(waveform, 0, 2)));
  g_assert_cmpfloat(ibis_node_number(waveform, 1, 3), ==, 4);
  g_assert_true(isnan(ibis_node_number(waveform, 2, 1)));
  g_assert_cmpfloat(ibis_node_number(waveform, 3, 1), ==, 8);
  g_assert_cmpuint(ibis_snapshot_node_line(snapshot, waveform), ==, 7);
  g_assert_cmpuint(ibis_snapshot_n_lines(snapshot), ==, 12);
  g_assert_true(ibis_snapshot_node_at_line(snapshot, 12) == waveform);
  g_assert_true(ibis_snapshot_node_at_line(snapshot, 2) == waveform->parent);
}

static void
test_column_order(void) {
  g_autoptr(IbisSnapshot) snapshot =
    test_parse("[Component] c\n[Pin] signal_name model_name C_pin R_pin L_pin\n1 s m 1p 2 3n\n");
  const IbisNode *pins = test_find(snapshot, IBIS_KW_PIN);

  assert_text(ibis_node_cell(pins, 0, IBIS_PIN_R), "2");
  assert_text(ibis_node_cell(pins, 0, IBIS_PIN_L), "3n");
  assert_text(ibis_node_cell(pins, 0, IBIS_PIN_C), "1p");
}

static void
test_free_text(void) {
  g_autoptr(IbisSnapshot) snapshot =
    test_parse("[Notes]  One | aside\n    two\n      three\n\n    four\n");
  g_autofree char *text = ibis_node_free_text(test_find(snapshot, IBIS_KW_NOTES));

  g_assert_cmpstr(text, ==, "One\ntwo\n  three\n\nfour");
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/parser/hierarchy", test_hierarchy);
  g_test_add_func("/parser/recovery", test_recovery);
  g_test_add_func("/parser/comment-char", test_comment_char);
  g_test_add_func("/parser/values", test_values);
  g_test_add_func("/parser/column-order", test_column_order);
  g_test_add_func("/parser/free-text", test_free_text);
  return g_test_run();
}
