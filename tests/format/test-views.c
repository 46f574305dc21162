#include "format/component.h"
#include "format/label.h"
#include "format/model.h"
#include "support/support.h"

static void
test_pins(void) {
  g_autoptr(IbisSnapshot) snapshot = test_open("fixtures/every-keyword.ibs");
  const IbisNode *pins = test_find(snapshot, IBIS_KW_PIN);
  IbisPin data = ibis_pin_resolve(snapshot, pins, 0);

  assert_text(ibis_node_name(data.selector), "DRIVE");
  assert_text(ibis_node_name(data.model), "DRIVER");
  g_assert_cmpfloat(data.inductance, ==, 1.5e-9);
  g_assert_cmpfloat(ibis_pin_resolve(snapshot, pins, 1).inductance, ==, 2e-9);
  g_assert_cmpint(ibis_pin_resolve(snapshot, pins, 6).kind, ==, IBIS_PIN_KIND_GND);
}

static void
test_references(void) {
  g_autoptr(IbisSnapshot) snapshot = test_open("fixtures/every-keyword.ibs");
  const IbisNode *mapping = test_find(snapshot, IBIS_KW_PIN_MAPPING);
  const IbisField *bus = &mapping->keyword->columns[IBIS_MAPPING_PULLUP];
  g_autoptr(GArray) users =
    ibis_references_to(snapshot, ibis_snapshot_find(snapshot, IBIS_KW_MODEL, ibis_text("DRIVER")));
  static const IbisKeywordId expected[] = {IBIS_KW_MODEL_SELECTOR, IBIS_KW_DRIVER_SCHEDULE,
                                           IBIS_KW_TEST_DATA};

  g_assert_cmpint(ibis_reference_target(snapshot, mapping, bus, ibis_text("VDD")).row, ==, 5);
  g_assert_null(ibis_reference_target(snapshot, mapping, bus, ibis_text("NC")).node);
  g_assert_cmpuint(users->len, ==, G_N_ELEMENTS(expected));
  for (guint i = 0; i < G_N_ELEMENTS(expected); i++)
    g_assert_true(ibis_node_is(g_array_index(users, IbisPlace, i).node, expected[i]));
}

static void
test_rails(void) {
  g_autoptr(IbisSnapshot) snapshot = test_parse("[Model] e\nModel_type Output_ECL\n[Voltage Range] "
                                                "3.3 3.0 NA\n[POWER Clamp Reference] 5 NA NA\n");
  const IbisNode *model = test_find(snapshot, IBIS_KW_MODEL);

  g_assert_true(ibis_model_table_is_flipped(model, IBIS_KW_PULLDOWN));
  g_assert_cmpfloat(ibis_model_reference(model, IBIS_KW_PULLDOWN, IBIS_CORNER_MIN), ==, 3.0);
  g_assert_cmpfloat(ibis_model_reference(model, IBIS_KW_PULLUP, IBIS_CORNER_MAX), ==, 3.3);
  g_assert_cmpfloat(ibis_model_reference(model, IBIS_KW_RPOWER, IBIS_CORNER_MIN), ==, 5);
  g_assert_cmpfloat(ibis_model_reference(model, IBIS_KW_GND_CLAMP, IBIS_CORNER_TYP), ==, 0);
}

static void
test_labels(void) {
  g_autoptr(IbisSnapshot) snapshot = test_open("fixtures/every-keyword.ibs");
  g_autofree char *label = ibis_node_path_label(test_find(snapshot, IBIS_KW_FALLING_WAVEFORM));

  g_assert_cmpstr(label, ==, "DRIVER › Falling, 50 Ω to 2 V");
  assert_text(
    ibis_node_name(ibis_model_for_node(snapshot, test_find(snapshot, IBIS_KW_GND_PULSE_TABLE))),
    "DRIVER");
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/views/pins", test_pins);
  g_test_add_func("/views/references", test_references);
  g_test_add_func("/views/rails", test_rails);
  g_test_add_func("/views/labels", test_labels);
  return g_test_run();
}
