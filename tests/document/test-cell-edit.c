#include "document/cell-edit.h"
#include "document/error.h"
#include "format/keywords.h"
#include "support/support.h"

static void
assert_set(const char *table, guint column, const char *value, const char *expected) {
  g_autofree char *text = g_strconcat("[Component] c\n", table, NULL);
  g_autoptr(IbisSnapshot) before = test_parse(text);
  g_autoptr(IbisSnapshot) after =
    ibis_cell_set(before, test_find(before, IBIS_KW_COMPONENT)->children, 0, column, value, NULL);
  g_autofree char *result = test_text(after);

  g_assert_cmpstr(strchr(result, '\n') + 1, ==, expected);
}

static void
test_alignment(void) {
  assert_set("[Pin]\n1  DATA   IO   | c\r\n", IBIS_PIN_SIGNAL, "D",
             "[Pin]\n1  D      IO   | c\r\n");
  assert_set("[Pin]\n1  DATA   IO   | c\n", IBIS_PIN_MODEL, "IO_8", "[Pin]\n1  DATA   IO_8 | c\n");
  assert_set("[Pin]\n1  DATA   IO\n", IBIS_PIN_SIGNAL, "DATA_STROBE", "[Pin]\n1  DATA_STROBE IO\n");
  assert_set("[Pin]\n1\tDATA\tIO", IBIS_PIN_SIGNAL, "D", "[Pin]\n1\tD\tIO");
}

static void
test_growth(void) {
  assert_set(
    "[Pin] signal_name model_name\n1     S           M\n", IBIS_PIN_L, "2nH",
    "[Pin] signal_name model_name  R_pin  L_pin  C_pin\n1     S           M  NA  2nH  NA\n");
  assert_set(
    "[Pin] signal_name model_name C_pin L_pin R_pin\n1 S M\n2 T M   1p   2n   3\n", IBIS_PIN_C,
    "4p",
    "[Pin] signal_name model_name C_pin L_pin R_pin\n1 S M   4p   NA   NA\n2 T M   1p   2n   3\n");
  assert_set(
    "[Pin Mapping] pulldown_ref pullup_ref\n1\tG\tV\n", IBIS_MAPPING_GND_CLAMP, "GC",
    "[Pin Mapping] pulldown_ref pullup_ref  gnd_clamp_ref  power_clamp_ref\n1\tG\tV\tGC\tNC\n");
}

static void
test_refusals(void) {
  static const char *const refused[] = {"",    "a b",     "a\tb", "a\nb", "a\302\240b",
                                        "a#b", "[Model]", "\377", "a\001"};
  g_autoptr(IbisSnapshot) snapshot =
    test_parse("[Comment Char] #_char\n[Component] c\n[Pin]\n1 S M\n");
  const IbisNode *pins = test_find(snapshot, IBIS_KW_PIN);

  for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
    g_autoptr(GError) error = NULL;

    g_assert_null(ibis_cell_set(snapshot, pins, 0, IBIS_PIN_SIGNAL, refused[i], &error));
    g_assert_error(error, IBIS_ERROR, IBIS_ERROR_INVALID_VALUE);
  }
  g_assert_true(ibis_cell_accepts(pins, 0, IBIS_PIN_SIGNAL, "D[0]|x", NULL));

  g_autoptr(IbisSnapshot) same = ibis_cell_set(snapshot, pins, 0, IBIS_PIN_SIGNAL, "S", NULL);

  g_assert_true(same == snapshot);
}

typedef void (*RowEdit)(IbisEdit *edit, const IbisNode *table);

static void
assert_rows(RowEdit change, const char *table, const char *expected) {
  g_autofree char *text = g_strconcat("[Component] c\n", table, NULL);
  g_autoptr(IbisSnapshot) before = test_parse(text);
  g_autoptr(IbisEdit) edit = ibis_edit_new(before);

  change(edit, test_find(before, IBIS_KW_PIN));

  g_autoptr(IbisSnapshot) after = ibis_edit_apply(edit);
  g_autofree char *result = test_text(after);

  g_assert_cmpstr(strchr(result, '\n') + 1, ==, expected);
}

static void
append_row(IbisEdit *edit, const IbisNode *table) {
  g_assert_true(
    ibis_edit_insert_rows(edit, table, table->n_rows, &(IbisRowValues){{"A10", "X"}}, 1, NULL));
}

static void
set_and_grow(IbisEdit *edit, const IbisNode *table) {
  const IbisCellValue cells[] = {
    {0, IBIS_PIN_C, "1p"}, {0, IBIS_PIN_MODEL, "N"}, {0, IBIS_PIN_NAME, "10"}};

  g_assert_true(ibis_edit_set_cells(edit, table, cells, 3, NULL));
}

static void
move_up(IbisEdit *edit, const IbisNode *table) {
  g_assert_false(ibis_edit_move_rows(edit, table, (guint[]){0}, 1, -1));
  g_assert_true(ibis_edit_move_rows(edit, table, (guint[]){1, 2, 4}, 3, -1));
}

static void
duplicate_and_delete(IbisEdit *edit, const IbisNode *table) {
  ibis_edit_duplicate_rows(edit, table, (guint[]){0, 1}, 2);
  ibis_edit_delete_rows(edit, table, (guint[]){2}, 1);
}

static void
test_rows(void) {
#define PIN "[Pin] signal_name model_name"
  assert_rows(append_row, PIN "\r\n  A1    S   M | c",
              PIN "\r\n  A1    S   M | c\r\n  A10   X   NC");
  assert_rows(append_row, PIN "\n| c\n", PIN "\nA10   X           NC\n| c\n");
  assert_rows(set_and_grow, PIN " R_pin L_pin C_pin\n1\tS\tM  | c\n",
              PIN " R_pin L_pin C_pin\n10\tS\tN\tNA\tNA\t1p | c\n");
  assert_rows(move_up, "[Pin]\na\n| c\nb | b\r\nc\nd\ne", "[Pin]\nb | b\n| c\nc\r\na\ne\nd");
  assert_rows(duplicate_and_delete, "[Pin]\na | c\nb\nc\nd\n", "[Pin]\na | c\nb\na | c\nb\nd\n");
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/cell-edit/alignment", test_alignment);
  g_test_add_func("/cell-edit/growth", test_growth);
  g_test_add_func("/cell-edit/refusals", test_refusals);
  g_test_add_func("/cell-edit/rows", test_rows);
  return g_test_run();
}
