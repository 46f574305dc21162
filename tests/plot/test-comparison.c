#include "format/keywords.h"
#include "plot/compare/comparison.h"
#include "support/support.h"

/* Pulldowns of 50 and of 40 ohms; the first has a min corner of 100 ohms. */
static const char models[] =
  "[Model] a\nModel_type Open_drain\n[Voltage Range] 2 NA NA\n[Pulldown]\n0 0 0 NA\n2 40m 20m NA\n"
  "[Rising Waveform]\nR_fixture = 50\nV_fixture = 1\n0 0 NA NA\n1n 1 NA NA\n"
  "[Rising Waveform]\nR_fixture = 50\nV_fixture = 2\n0 1 NA NA\n1n 2 NA NA\n"
  "[Model] b\nModel_type Open_drain\n[Voltage Range] 2 NA NA\n[Pulldown]\n0 0 NA NA\n1 25m NA "
  "NA\n2 50m NA NA\n"
  "[Rising Waveform]\nR_fixture = 50\nV_fixture = 2\n0 1 NA NA\n1n 2 NA NA\n";

static void
assert_one_deviation(const IbisComparison *comparison, guint topic, double largest) {
  g_autoptr(GArray) deviations = ibis_comparison_deviations(comparison, topic);
  const IbisDeviation *deviation = &g_array_index(deviations, IbisSourceDeviation, 0).deviation;

  g_assert_cmpuint(deviations->len, ==, 1);
  g_assert_cmpfloat_with_epsilon(deviation->largest, largest, 1e-12);
  g_assert_cmpfloat_with_epsilon(deviation->rms, fabs(largest) / sqrt(3), 1e-12);
}

static void
test_models(void) {
  static const char *const titles[] = {"Driving low", "Pulldown", "Rising, 50 Ω to 2 V",
                                       "Rising, 50 Ω to 1 V"};
  g_autoptr(IbisSnapshot) snapshot = test_parse(models);
  g_autoptr(IbisComparison) comparison = ibis_comparison_new();

  ibis_comparison_add(comparison, snapshot,
                      ibis_snapshot_find(snapshot, IBIS_KW_MODEL, ibis_text("a")), IBIS_CORNER_NONE,
                      "a");
  ibis_comparison_add(comparison, snapshot,
                      ibis_snapshot_find(snapshot, IBIS_KW_MODEL, ibis_text("b")), IBIS_CORNER_NONE,
                      "b");
  g_assert_cmpuint(ibis_comparison_n_topics(comparison), ==, G_N_ELEMENTS(titles));
  for (guint i = 0; i < G_N_ELEMENTS(titles); i++)
    g_assert_cmpstr(ibis_comparison_topic_title(comparison, i), ==, titles[i]);
  assert_one_deviation(comparison, 1, 10e-3);
  assert_one_deviation(comparison, 2, 0);

  g_autoptr(IbisFigure) shared = ibis_comparison_figure(comparison, 1);
  g_autoptr(IbisFigure) alone = ibis_comparison_figure(comparison, 3);
  const IbisPanel *difference = g_ptr_array_index(shared->panels, 1);

  g_assert_cmpuint(shared->series->len, ==, 4);
  g_assert_cmpfloat_with_epsilon(ibis_series_value(g_ptr_array_index(difference->series, 0), 1),
                                 5e-3, 1e-12);
  g_assert_cmpuint(alone->panels->len, ==, 1);
}

static void
test_corners(void) {
  g_autoptr(IbisSnapshot) snapshot = test_parse(models);
  g_autoptr(IbisComparison) comparison = ibis_comparison_new();

  ibis_comparison_add(comparison, snapshot, test_find(snapshot, IBIS_KW_PULLDOWN), IBIS_CORNER_TYP,
                      "typ");
  ibis_comparison_add(comparison, snapshot, test_find(snapshot, IBIS_KW_PULLDOWN), IBIS_CORNER_MIN,
                      "min");
  g_assert_cmpuint(ibis_comparison_n_topics(comparison), ==, 1);
  assert_one_deviation(comparison, 0, -20e-3);
}

static void
test_chosen_tables(void) {
  g_autoptr(IbisSnapshot) snapshot = test_parse(models);
  g_autoptr(IbisComparison) comparison = ibis_comparison_new();
  const IbisNode *waveform = test_find(snapshot, IBIS_KW_RISING_WAVEFORM);

  ibis_comparison_add(comparison, snapshot, waveform, IBIS_CORNER_NONE, "low");
  ibis_comparison_add(comparison, snapshot, waveform->next, IBIS_CORNER_NONE, "high");
  g_assert_cmpstr(ibis_comparison_topic_title(comparison, 0), ==, "Chosen tables");
  g_assert_true(ibis_comparison_topic_has_source(comparison, 0, 1));
}

/* The pulldown gives 40 mA at the supply, and the clamp 10 A just 1 V below ground. */
static void
test_clamp_does_not_flatten(void) {
  g_autoptr(IbisSnapshot) snapshot =
    test_parse("[Model] a\nModel_type Open_drain\n[Voltage Range] 2 NA NA\n[Pulldown]\n-2 -40m NA "
               "NA\n4 80m NA NA\n"
               "[GND Clamp]\n-1 -10 NA NA\n-0.7 0 NA NA\n4 0 NA NA\n");
  g_autoptr(IbisComparison) comparison = ibis_comparison_new();

  ibis_comparison_add(comparison, snapshot, test_find(snapshot, IBIS_KW_MODEL), IBIS_CORNER_NONE,
                      "a");

  g_autoptr(IbisFigure) figure = ibis_comparison_figure(comparison, 1);
  const IbisPanel *panel = g_ptr_array_index(figure->panels, 0);

  g_assert_cmpstr(figure->title, ==, "Driving low");
  g_assert_cmpfloat_with_epsilon(panel->preferred_y.min, -0.1, 1e-9);
  g_assert_cmpfloat_with_epsilon(panel->preferred_y.max, 0.06, 1e-9);
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/comparison/models", test_models);
  g_test_add_func("/comparison/corners", test_corners);
  g_test_add_func("/comparison/chosen-tables", test_chosen_tables);
  g_test_add_func("/comparison/clamp-does-not-flatten", test_clamp_does_not_flatten);
  return g_test_run();
}
