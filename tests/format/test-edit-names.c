#include "format/edit/cell-help.h"
#include "format/edit/rename.h"
#include "support/support.h"

#define PART(pin, bus, model)                                                                      \
  "[Component] c\n[Package]\nR_pkg 0.2 NA NA\n[Pin] signal_name model_name\n" pin " P1 " model     \
  " | P1\nP2 B " model "\nP10 V POWER\nP4 G GND 1k NA NA\n[Package Model] pk\n"                    \
  "[Pin Mapping] pulldown_ref pullup_ref\n" pin " GB " bus "\nP10 NC " bus "\nP4 GB NC\n"          \
  "[Diff Pin] inv_pin vdiff tdelay_typ\nP2 " pin " NA 1ns\n"                                       \
  "[Circuit Call] x\nPort_map P1 " pin "\n[End Circuit Call]\n"                                    \
  "[Model Selector] sel\n" model " m1 is strong\n[Model] " model "\n[Model] m2\n"                  \
  "[Define Package Model] pk\n[Pin Numbers]\nP2\n" pin "\nP7\n[Model Data]\n"                      \
  "[Inductance Matrix] Sparse_matrix\n[Row] P2\nP2 1n\n" pin " 2n\n[Row] " pin "\n" pin " 1n\n"
#define ORIGINAL PART("P1", "VB", "m1")

static void
assert_becomes(IbisSnapshot *result, const char *expected) {
  g_assert_nonnull(result);

  g_autofree char *text = test_text(result);

  g_assert_cmpstr(text, ==, expected);
  ibis_snapshot_unref(result);
}

static void
test_rename(void) {
  g_autoptr(IbisSnapshot) file = test_parse(ORIGINAL);
  const IbisNode *mapping = test_find(file, IBIS_KW_PIN_MAPPING);

  assert_becomes(ibis_cell_set_or_rename(file, test_find(file, IBIS_KW_PIN), 0, 0, "Q11", NULL),
                 PART("Q11", "VB", "m1"));
  assert_becomes(ibis_cell_set_or_rename(file, mapping, 1, IBIS_MAPPING_PULLUP, "VCC", NULL),
                 PART("P1", "VCC", "m1"));
  assert_becomes(ibis_rename_node(file, test_find(file, IBIS_KW_MODEL), "fast", NULL),
                 PART("P1", "VB", "fast"));

  g_autoptr(IbisSnapshot) moved =
    ibis_cell_set_or_rename(file, mapping, 0, IBIS_MAPPING_PULLUP, "VCC", NULL);

  assert_text(ibis_node_cell(test_find(moved, IBIS_KW_PIN_MAPPING), 1, IBIS_MAPPING_PULLUP), "VB");
}

static void
test_shared_package(void) {
  g_autoptr(IbisSnapshot) file = test_parse(ORIGINAL "[Component] d\n[Package Model] pk\n");
  g_autoptr(IbisSnapshot) renamed =
    ibis_rename_pin(file, test_find(file, IBIS_KW_PIN), 0, "Q1", NULL);

  assert_text(ibis_node_row(test_find(renamed, IBIS_KW_PIN_NUMBERS), 1), "P1");
}

static void
test_no_merge(void) {
  g_autoptr(IbisSnapshot) file = test_parse(ORIGINAL);
  static const char *const names[][3] = {
    {"P2", "GB", "m2"}, {"P7", "nc", "sel"}, {"a b", "a|b", "power"}};

  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    g_assert_null(ibis_rename_pin(file, test_find(file, IBIS_KW_PIN), 0, names[i][0], NULL));
    g_assert_null(ibis_rename_bus(file, test_find(file, IBIS_KW_COMPONENT), ibis_text("VB"),
                                  names[i][1], NULL));
    g_assert_null(ibis_rename_node(file, test_find(file, IBIS_KW_MODEL), names[i][2], NULL));
  }
}

static void
test_delete(void) {
  g_autoptr(IbisSnapshot) file = test_parse(ORIGINAL);
  const IbisNode *pins = test_find(file, IBIS_KW_PIN);
  const guint rows[] = {0, 1};
  g_autoptr(GArray) others = ibis_pins_other_rows(pins, rows, 2);
  g_autoptr(IbisSnapshot) all = ibis_pins_delete(file, pins, rows, 2, TRUE);
  g_autoptr(IbisSnapshot) only = ibis_pins_delete(file, pins, rows, 2, FALSE);

  g_assert_cmpuint(others->len, ==, 2);
  g_assert_cmpuint(test_find(all, IBIS_KW_PIN)->n_rows, ==, 2);
  g_assert_cmpuint(test_find(all, IBIS_KW_PIN_MAPPING)->n_rows, ==, 2);
  g_assert_cmpuint(test_find(all, IBIS_KW_DIFF_PIN)->n_rows, ==, 0);
  g_assert_cmpuint(test_find(only, IBIS_KW_DIFF_PIN)->n_rows, ==, 1);
}

static void
test_cell_help(void) {
  static const struct {
    IbisKeywordId table;
    guint row;
    guint column;
    const char *completions;
    const char *implied;
  } cases[] = {
    {IBIS_KW_PIN, 0, IBIS_PIN_MODEL, "sel m1 m2 POWER GND NC CIRCUITCALL", ""},
    {IBIS_KW_PIN, 0, IBIS_PIN_R, "", "0.2"},
    {IBIS_KW_PIN, 3, IBIS_PIN_R, "", ""},
    {IBIS_KW_PIN_MAPPING, 0, IBIS_MAPPING_PIN, "P1 P2", ""},
    {IBIS_KW_PIN_MAPPING, 0, IBIS_MAPPING_POWER_CLAMP, "GB VB NC", "VB"},
    {IBIS_KW_DIFF_PIN, 0, IBIS_DIFF_INV_PIN, "P1 P10 P4", ""},
    {IBIS_KW_DIFF_PIN, 0, IBIS_DIFF_VDIFF, "", "200mV"},
    {IBIS_KW_DIFF_PIN, 0, IBIS_DIFF_TDELAY_MIN, "", "0ns"},
    {IBIS_KW_DIFF_PIN, 0, IBIS_DIFF_TDELAY_MAX, "", "1ns"},
  };
  g_autoptr(IbisSnapshot) file = test_parse(ORIGINAL);

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const IbisNode *table = test_find(file, cases[i].table);
    g_auto(GStrv) words = ibis_cell_completions(file, table, cases[i].row, cases[i].column);
    g_autofree char *joined = g_strjoinv(" ", words);

    g_assert_cmpstr(joined, ==, cases[i].completions);
    assert_text(ibis_cell_implied(table, cases[i].row, cases[i].column), cases[i].implied);
  }
  g_assert_cmpint(ibis_cell_compare(test_find(file, IBIS_KW_PIN), IBIS_PIN_R, 0, 3), <, 0);
}

static void
test_natural_order(void) {
  static const char *const names[] = {"", "2", "007", "7", "10", "A", "A2", "a3", "A10", "AA1"};

  for (int a = 0; a < (int)G_N_ELEMENTS(names); a++)
    for (int b = 0; b < (int)G_N_ELEMENTS(names); b++) {
      int order = ibis_text_compare_natural(ibis_text(names[a]), ibis_text(names[b]));

      g_assert_cmpint(CLAMP(order, -1, 1), ==, CLAMP(a - b, -1, 1));
    }
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/edit/rename", test_rename);
  g_test_add_func("/edit/shared-package", test_shared_package);
  g_test_add_func("/edit/no-merge", test_no_merge);
  g_test_add_func("/edit/delete", test_delete);
  g_test_add_func("/edit/cell-help", test_cell_help);
  g_test_add_func("/edit/natural-order", test_natural_order);
  return g_test_run();
}
