#include "plot/ticks.h"

static char *
labels(IbisRange range, double max_intervals, const char *unit) {
  IbisTicks ticks = ibis_ticks_for(range, max_intervals);
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < ticks.count; i++)
    g_string_append_printf(text, "%s%s", i ? "|" : "", ibis_ticks_label(&ticks, i, unit).string);
  return g_string_free(text, FALSE);
}

static void
test_labels(void) {
  static const struct {
    IbisRange range;
    double max_intervals;
    const char *unit;
    const char *expected;
  } cases[] = {
    {{-0.045, 0.03}, 4, "A", "−40 mA|−20 mA|0|20 mA"},
    {{0, 1.5e-9}, 3, "s", "0|0.5 ns|1.0 ns|1.5 ns"},
    {{0.1, 0.3}, 2, "V", "100 mV|200 mV|300 mV"},
    {{1.1995, 1.2025}, 3, "V", "1.200 V|1.201 V|1.202 V"},
    {{-3e-6, 0}, 2, "A", "−2 µA|0"},
    {{0, 1e17}, 2, "A", "0|50e15 A|100e15 A"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = labels(cases[i].range, cases[i].max_intervals, cases[i].unit);
    g_assert_cmpstr(text, ==, cases[i].expected);
  }
}

static void
assert_reading(double value, const char *unit, int digits, const char *expected) {
  IbisNumberText label = ibis_reading_label(value, unit, digits);
  g_assert_cmpstr(label.string, ==, expected);
}

static void
test_readings(void) {
  assert_reading(-0.0125, "A", 4, "−12.50 mA");
  assert_reading(0.99997, "V", 4, "1.000 V");
  assert_reading(0, "s", 4, "0 s");
  assert_reading(2e-21, "A", 2, "2.0e−21 A");
  assert_reading(NAN, "A", 4, "—");
}

static void
test_any_range_gets_distinct_ticks(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int round = 0; round < 5000; round++) {
    double start =
      g_rand_double_range(random, -1, 1) * pow(10, g_rand_int_range(random, -290, 290));
    double span = fabs(start) * pow(10, g_rand_double_range(random, -18, 3));
    IbisRange range = ibis_range_drawable((IbisRange){start, start + span});
    IbisTicks ticks = ibis_ticks_for(range, 8);
    g_assert_cmpuint(ticks.count, >=, 3);
    g_assert_cmpuint(ticks.count, <=, 9);
    for (guint i = 0; i < ticks.count; i++) {
      g_assert_true(ibis_range_contains(ibis_range_pad(range, 1e-5), ibis_ticks_value(&ticks, i)));
      IbisNumberText label = ibis_ticks_label(&ticks, i, "A");
      IbisNumberText next = ibis_ticks_label(&ticks, i + 1, "A");
      g_assert_cmpstr(label.string, !=, next.string);
    }
  }
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/ticks/labels", test_labels);
  g_test_add_func("/ticks/readings", test_readings);
  g_test_add_func("/ticks/any-range", test_any_range_gets_distinct_ticks);
  return g_test_run();
}
