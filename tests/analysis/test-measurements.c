/* Buffers and paths whose answers are known in closed form. */
#include "analysis/model-figures.h"
#include "analysis/modulation.h"
#include "analysis/schedule.h"
#include "analysis/series-path.h"
#include "analysis/transient.h"
#include "format/keywords.h"
#include "support/support.h"

#define assert_near(value, expected)                                                               \
  g_assert_cmpfloat_with_epsilon(value, expected, 1e-6 * fabs((double)(expected)) + 1e-18)

/* 40 Ω up and 25 Ω down, with a straight rising edge of 1 ns. */
static const char driver[] =
  "[Model] M\nModel_type Output\nC_comp_pullup 1p NA NA\nC_comp_pulldown 2p 1p NA\n"
  "[Voltage Range] 1.8 1.6 NA\n[Pullup]\n-2 50m NA NA\n4 -100m NA NA\n"
  "[Pulldown]\n-2 -80m -40m NA\n4 160m 80m NA\n"
  "[Ramp]\ndV/dt_r 0.6/9n NA NA\ndV/dt_f 0.7/0.3n NA NA\n"
  "[Rising Waveform]\nR_fixture = 50\nV_fixture = 0\n0 0 NA NA\n1n 0 NA NA\n2n 1 NA NA\n9n 1 NA "
  "NA\n";

static double
key_figure(const char *text, IbisKeyFigureId id, IbisCorner corner) {
  g_autoptr(IbisSnapshot) snapshot = test_parse(text);
  g_autoptr(GArray) figures = ibis_model_key_figures(snapshot, test_find(snapshot, IBIS_KW_MODEL));
  for (guint i = 0; i < figures->len; i++)
    if (g_array_index(figures, IbisKeyFigure, i).id == id)
      return g_array_index(figures, IbisKeyFigure, i).values[corner];
  return NAN;
}

static void
test_driver(void) {
  static const double expected[IBIS_N_KEY_FIGURES][IBIS_N_CORNERS] = {{1.8, 1.6, NAN},
                                                                      {3e-12, 2e-12, NAN},
                                                                      {40, NAN, NAN},
                                                                      {25, 50, NAN},
                                                                      {NAN, NAN, NAN},
                                                                      {NAN, NAN, NAN},
                                                                      {1.8 * 50 / 90, NAN, NAN},
                                                                      {0.6e-9, NAN, NAN},
                                                                      {0.3e-9, NAN, NAN},
                                                                      {NAN, NAN, NAN}};
  for (IbisKeyFigureId id = 0; id < IBIS_N_KEY_FIGURES; id++) {
    IBIS_FOR_EACH_CORNER (corner) {
      double value = key_figure(driver, id, corner);
      g_assert_cmpint(!isnan(value), ==, !isnan(expected[id][corner]));
      if (!isnan(value))
        assert_near(value, expected[id][corner]);
    }
  }
}

/* At 0.8 V the pullup gives 10 mA across 0.2 V, and the pulldown takes 23 mA. */
static void
test_pseudo_open_drain(void) {
  g_autoptr(GString) text = g_string_new(
    "[Model] M\nModel_type Output\nVmeas = 0.8\nRref = 50\nVref = 1\n[Voltage Range] 1 NA NA\n"
    "[Pullup]\n0 0 NA NA\n0.2 -10m NA NA\n1 -20m NA NA\n"
    "[Pulldown]\n0 0 NA NA\n0.5 20m NA NA\n1 25m NA NA\n");
  assert_near(key_figure(text->str, IBIS_KEY_POD_HIGH, IBIS_CORNER_TYP), 20);
  assert_near(key_figure(text->str, IBIS_KEY_POD_LOW, IBIS_CORNER_TYP), 0.8 / 0.023);
  assert_near(key_figure(text->str, IBIS_KEY_IMPEDANCE_LOW, IBIS_CORNER_TYP), 25);
  g_string_replace(text, "Vref = 1", "Vref = 0.5", 1);
  g_assert_true(isnan(key_figure(text->str, IBIS_KEY_POD_LOW, IBIS_CORNER_TYP)));
}

static double
termination(const char *body) {
  g_autofree char *text =
    g_strconcat("[Model] M\nModel_type Input\n[Voltage Range] 2 NA NA\n", body, NULL);
  return key_figure(text, IBIS_KEY_TERMINATION, IBIS_CORNER_TYP);
}

static void
test_termination(void) {
  assert_near(termination("[Rgnd] 100 NA NA\n[Rpower] 150 NA NA\n"), 60);
  /* 40 Ω near its rail, and saturated further off. */
  assert_near(termination("[Add Submodel]\nS Non-Driving\n[Submodel] S\n[POWER Clamp]\n"
                          "-1 25m NA NA\n0.8 -20m NA NA\n4 -21m NA NA\n"),
              40);
  g_assert_true(isnan(termination("[Rgnd] 40k NA NA\n")));
  g_assert_true(isnan(termination("[GND Clamp]\n-1 -10m NA NA\n0 0 NA NA\n")));
}

static void
test_transient(void) {
  IbisPoint points[] = {{0, 0}, {1, 0}, {2, 1}, {2.5, -3}, {4, 0}, {9, 0}};
  IbisCurve curve = {points, G_N_ELEMENTS(points)};
  assert_near(ibis_transient_peak(&curve).y, -3);
  assert_near(ibis_transient_steepest(&curve).slope, -8);
  assert_near(ibis_transient_activity(&curve).least, 1);
  assert_near(ibis_transient_activity(&curve).greatest, 4);
}

static void
test_rlc(void) {
  double hertz = 1e9 / (2 * G_PI);
  IbisSeriesPath resonant = {.r = NAN, .l = NAN, .c = 1e-10, .lc = 1e-8, .rc = 2};
  IbisSeriesPath lossy = {.r = NAN, .l = 4e-9, .rl = 3, .c = NAN};
  IbisSeriesPath tank = {.r = 70, .l = 1e-8, .c = 1e-10};
  assert_near(ibis_series_path_impedance(&resonant, hertz), 2);
  assert_near(ibis_series_path_impedance(&resonant, 2 * hertz), hypot(2, 20 - 5));
  assert_near(ibis_series_path_impedance(&lossy, hertz), 5);
  assert_near(ibis_series_path_impedance(&tank, hertz), 70);
  assert_near(ibis_series_path_bends(&resonant).least, hertz);
}

static void
test_switch(void) {
  g_autoptr(IbisSnapshot) snapshot =
    test_parse("[Model] M\n[On]\n[R Series] 100 NA NA\n[Series MOSFET]\nVds = 0.5\n"
               "5 100m NA NA\n1 0 NA NA\n");
  const IbisNode *on = test_find(snapshot, IBIS_KW_ON);
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  ibis_mosfet_resistance(&curve, test_find(snapshot, IBIS_KW_SERIES_MOSFET), IBIS_CORNER_TYP, 5);
  assert_near(ibis_curve_value(&curve, 0), 5);
  assert_near(ibis_curve_value(&curve, 2), 10);
  g_assert_true(ibis_series_dc_current(&curve, on, IBIS_CORNER_TYP, 5));
  assert_near(ibis_curve_value(&curve, -0.1), -0.1 / 5 - 0.1 / 100);
  g_assert_false(ibis_series_dc_current(&curve, on, IBIS_CORNER_MIN, 5));
}

static void
test_modulation(void) {
  g_autoptr(IbisSnapshot) snapshot = test_parse(
    "[Model] M\n[ISSO PU]\n-2 -80m NA NA\n2 0 NA NA\n[Submodel] S\n"
    "[GND Pulse Table]\n0 0 NA NA\n2n 1 NA NA\n[GND Clamp]\n-1 -1 NA NA\n0 0 NA NA\n"
    "[POWER Pulse Table]\n0 0 NA NA\n2n -0.8 NA NA\n[POWER Clamp]\n-1 1 NA NA\n0 0 NA NA\n");
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  ibis_isso_factor(&curve, test_find(snapshot, IBIS_KW_ISSO_PU), IBIS_CORNER_TYP);
  assert_near(ibis_curve_value(&curve, 0.5), 0.75);
  ibis_shifted_clamp(&curve, test_find(snapshot, IBIS_KW_GND_CLAMP), IBIS_CORNER_TYP, 1e-9);
  assert_near(curve.points[1].x, 0.5);
  ibis_shifted_clamp(&curve, test_find(snapshot, IBIS_KW_POWER_CLAMP), IBIS_CORNER_TYP, 9e-9);
  assert_near(curve.points[1].x, 0.8);
}

static void
test_schedule(void) {
  g_autoptr(IbisSnapshot) snapshot = test_parse("[Model] M\n[Driver Schedule]\nA 2n 1n NA 3n\n");
  IbisStageEvent events[IBIS_MAX_STAGE_EVENTS];
  g_assert_cmpuint(
    ibis_schedule_events(test_find(snapshot, IBIS_KW_DRIVER_SCHEDULE), 0, 10e-9, events), ==, 3);
  g_assert_true(!events[0].high && events[1].high && events[2].high);
  assert_near(events[0].time, 1e-9);
  assert_near(events[2].time, 13e-9);
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/measurements/driver", test_driver);
  g_test_add_func("/measurements/pseudo-open-drain", test_pseudo_open_drain);
  g_test_add_func("/measurements/termination", test_termination);
  g_test_add_func("/measurements/transient", test_transient);
  g_test_add_func("/measurements/rlc", test_rlc);
  g_test_add_func("/measurements/switch", test_switch);
  g_test_add_func("/measurements/modulation", test_modulation);
  g_test_add_func("/measurements/schedule", test_schedule);
  return g_test_run();
}
