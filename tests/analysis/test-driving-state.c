#include "analysis/driving-state.h"
#include "format/keywords.h"
#include "support/support.h"

#define assert_near(value, expected) g_assert_cmpfloat_with_epsilon(value, expected, 1e-12)

/* A 40 Ω pulldown, a 50 Ω pullup, 1 Ω clamps from 0.5 V beyond each rail and, while it is not
 * driving, 100 Ω to the supply. Only the pulldown has a min column, of 80 Ω. */
static const char buffer[] = "[Model] M\nModel_type I/O\n[Voltage Range] 2 1.5 2.5\n"
                             "[Add Submodel]\nTermination Non-Driving\nMissing All\n"
                             "[Pulldown]\n-2 -50m -25m NA\n4 100m 50m NA\n"
                             "[Pullup]\n4 -80m NA NA\n-2 40m NA NA\n"
                             "[GND Clamp]\n-1.5 -1 NA NA\n-0.5 0 NA NA\n2 0 NA NA\n"
                             "[POWER Clamp]\n-1.5 1 NA NA\n-0.5 0 NA NA\n0 0 NA NA\n"
                             "[Submodel] Termination\nSubmodel_type Dynamic_clamp\n"
                             "[POWER Clamp]\n0 0 NA NA\n1 -10m NA NA\n";

static double
current(const char *text, IbisDrivingState state, IbisCorner corner, double pad) {
  g_autoptr(IbisSnapshot) snapshot = test_parse(text);
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  ibis_driving_state_curve(&curve, test_find(snapshot, IBIS_KW_MODEL), state, corner,
                           ibis_submodel_in_snapshot, snapshot);
  return ibis_curve_value(&curve, pad);
}

static void
test_driving(void) {
  assert_near(current(buffer, IBIS_DRIVING_LOW, IBIS_CORNER_TYP, 1), 1 / 40.0);
  assert_near(current(buffer, IBIS_DRIVING_LOW, IBIS_CORNER_TYP, -1), -1 / 40.0 - 0.5);
  assert_near(current(buffer, IBIS_DRIVING_HIGH, IBIS_CORNER_TYP, 0.5), -1.5 / 50);
  assert_near(current(buffer, IBIS_DRIVING_HIGH, IBIS_CORNER_TYP, 10), 8 / 50.0 + 7.5);
}

static void
test_submodel_mode(void) {
  assert_near(current(buffer, IBIS_DRIVING_OFF, IBIS_CORNER_TYP, 0.5), -1.5 / 100);
}

static void
test_missing_corner_takes_typ_on_its_own_rail(void) {
  assert_near(current(buffer, IBIS_DRIVING_LOW, IBIS_CORNER_MIN, 1), 1 / 80.0);
  assert_near(current(buffer, IBIS_DRIVING_HIGH, IBIS_CORNER_MAX, 0.5), -2 / 50.0);

  g_autoptr(IbisSnapshot) snapshot = test_parse(buffer);
  const IbisNode *model = test_find(snapshot, IBIS_KW_MODEL);
  g_assert_true(ibis_driving_state_has_corner(model, IBIS_DRIVING_LOW, IBIS_CORNER_MIN,
                                              ibis_submodel_in_snapshot, snapshot));
  g_assert_false(ibis_driving_state_has_corner(model, IBIS_DRIVING_HIGH, IBIS_CORNER_MIN,
                                               ibis_submodel_in_snapshot, snapshot));
}

static void
test_terminator(void) {
  const char *text = "[Model] T\nModel_type Terminator\n[Voltage Range] 3 NA NA\n"
                     "[Rgnd] 200 NA NA\n[Rpower] 100 NA NA\n";
  assert_near(current(text, IBIS_DRIVING_OFF, IBIS_CORNER_TYP, 2), 0);
  assert_near(current(text, IBIS_DRIVING_OFF, IBIS_CORNER_TYP, 0), -3 / 100.0);
}

static void
test_ecl_pulldown_is_flipped(void) {
  const char *text = "[Model] E\nModel_type Output_ECL\n[Voltage Range] 5 NA NA\n"
                     "[Pulldown Reference] 5 NA NA\n[Pulldown]\n1 0 NA NA\n3 -0.2 NA NA\n";
  assert_near(current(text, IBIS_DRIVING_LOW, IBIS_CORNER_TYP, 3), -0.1);
}

static void
test_unknown_rail(void) {
  const char *text = "[Model] M\nModel_type Output\n[Pullup]\n0 0 NA NA\n1 -1 NA NA\n";
  g_assert_true(isnan(current(text, IBIS_DRIVING_HIGH, IBIS_CORNER_TYP, 0)));
}

static void
test_states_of_each_type(void) {
  static const struct {
    const char *type;
    gboolean drives;
    gboolean rests;
  } cases[] = {{"Input", FALSE, TRUE},  {"Output", TRUE, FALSE},     {"I/O", TRUE, TRUE},
               {"3-state", TRUE, TRUE}, {"Open_drain", TRUE, FALSE}, {"Series", FALSE, FALSE}};
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strdup_printf("[Model] M\nModel_type %s\n", cases[i].type);
    g_autoptr(IbisSnapshot) snapshot = test_parse(text);
    const IbisNode *model = test_find(snapshot, IBIS_KW_MODEL);
    g_assert_cmpint(ibis_model_has_state(model, IBIS_DRIVING_LOW), ==, cases[i].drives);
    g_assert_cmpint(ibis_model_has_state(model, IBIS_DRIVING_OFF), ==, cases[i].rests);
  }
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/driving-state/driving", test_driving);
  g_test_add_func("/driving-state/submodel-mode", test_submodel_mode);
  g_test_add_func("/driving-state/missing-corner", test_missing_corner_takes_typ_on_its_own_rail);
  g_test_add_func("/driving-state/terminator", test_terminator);
  g_test_add_func("/driving-state/ecl", test_ecl_pulldown_is_flipped);
  g_test_add_func("/driving-state/unknown-rail", test_unknown_rail);
  g_test_add_func("/driving-state/states-of-each-type", test_states_of_each_type);
  return g_test_run();
}
