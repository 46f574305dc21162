#include "document/error.h"
#include "document/value-edit.h"
#include "format/keywords.h"
#include "support/support.h"

static void
assert_gives(IbisSnapshot *edited, const char *expected) {
  g_autofree char *text = test_text(edited);

  g_assert_cmpstr(text, ==, expected);
  ibis_snapshot_unref(edited);
}

static void
test_arguments(void) {
  g_autoptr(IbisSnapshot) snapshot =
    test_parse("[Model] m\n[Voltage Range] 3.3   | supply\n[Rgnd]");
  const IbisNode *range = test_find(snapshot, IBIS_KW_VOLTAGE_RANGE);
  g_autoptr(GError) error = NULL;

  assert_gives(ibis_argument_set(snapshot, range, IBIS_CORNER_TYP, "5", NULL),
               "[Model] m\n[Voltage Range] 5     | supply\n[Rgnd]");
  assert_gives(ibis_argument_set(snapshot, range, IBIS_CORNER_MAX, "4", NULL),
               "[Model] m\n[Voltage Range] 3.3 NA 4 | supply\n[Rgnd]");
  assert_gives(ibis_argument_set(snapshot, range->next, IBIS_CORNER_NONE, "1 2 3", NULL),
               "[Model] m\n[Voltage Range] 3.3   | supply\n[Rgnd] 1 2 3");
  g_assert_null(ibis_argument_set(snapshot, range->parent, IBIS_CORNER_NONE, "a b", &error));
  g_assert_error(error, IBIS_ERROR, IBIS_ERROR_INVALID_VALUE);
}

static void
test_params(void) {
  g_autoptr(IbisSnapshot) snapshot =
    test_parse("[Model] m\r\nC_comp          1p   2p   3p\r\n[Ramp]\r\n");
  const IbisNode *model = test_find(snapshot, IBIS_KW_MODEL);
  const IbisField *fields = model->keyword->params;

  assert_gives(ibis_param_set(snapshot, model, model->params, IBIS_CORNER_MIN, "0.5p", NULL),
               "[Model] m\r\nC_comp          1p   0.5p 3p\r\n[Ramp]\r\n");
  assert_gives(ibis_param_add(snapshot, model, &fields[ibis_fields_find(fields, ibis_text("Vinl"))],
                              "0.8", NULL),
               "[Model] m\r\nC_comp          1p   2p   3p\r\nVinl = 0.8\r\n[Ramp]\r\n");
  assert_gives(
    ibis_param_add(snapshot, model, &fields[ibis_fields_find(fields, ibis_text("C_comp_pullup"))],
                   "1p", NULL),
    "[Model] m\r\nC_comp          1p   2p   3p\r\nC_comp_pullup   1p NA NA\r\n[Ramp]\r\n");
  assert_gives(ibis_param_remove(snapshot, model, model->params), "[Model] m\r\n[Ramp]\r\n");
}

static void
test_free_text(void) {
  static const char *const cases[][2] = {
    {"one\ntwo\n\nthree", "[Notes] one\n        two   | aside\n\n        three\n"},
    {"one\n2\n\nthree", "[Notes] one\n        2     | aside\n\n        three\n"},
    {"one\ntwo\n\nthree\n[End]",
     "[Notes] one\n        two   | aside\n\n        three\n        [End]\n"},
    {"one\ntwo\nthree", "[Notes] one\n        two   | aside\n        three\n"},
    {"zero\none\ntwo\n\nthree",
     "[Notes] zero\n        one\n        two   | aside\n\n        three\n"},
    {"one", "[Notes] one\n              | aside\n"},
  };
  g_autoptr(IbisSnapshot) snapshot = test_parse(cases[0][1]);
  const IbisNode *notes = test_find(snapshot, IBIS_KW_NOTES);

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_gives(ibis_free_text_set(snapshot, notes, cases[i][0], NULL), cases[i][1]);
  g_assert_null(ibis_free_text_set(snapshot, notes, "a | b", NULL));
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/value-edit/arguments", test_arguments);
  g_test_add_func("/value-edit/params", test_params);
  g_test_add_func("/value-edit/free-text", test_free_text);
  return g_test_run();
}
