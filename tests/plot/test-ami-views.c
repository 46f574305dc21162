#include "analysis/ami-values.h"
#include "plot/ticks.h"
#include "plot/views/ami-views.h"
#include "support/support.h"

/* The standard normal density at 0 and at 1. */
#define PEAK 0.3989422804
#define AT_ONE_SIGMA 0.2419707245

static IbisSnapshot *
parse(const char *entries) {
  char *text = g_strdup_printf("(model (Model_Specific %s))", entries);
  g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
  return ibis_snapshot_new(&ibis_ami_grammar, bytes, (IbisEncoding){0}, NULL);
}

static const IbisAmiEntry *
first_entry(const IbisSnapshot *snapshot) {
  return ibis_ami_file(snapshot)->specific->children;
}

static IbisFigure *
figure_of(const char *entry) {
  g_autoptr(IbisSnapshot) snapshot = parse(entry);
  g_assert_true(ibis_ami_has_figure(first_entry(snapshot)));
  return ibis_ami_figure(first_entry(snapshot), NULL);
}

static void
assert_value(const IbisFigure *figure, double x, double y) {
  g_assert_cmpfloat_with_epsilon(ibis_series_value(figure->series->pdata[0], x), y, 1e-6);
}

static void
assert_stems(const IbisFigure *figure, const IbisPoint *expected, guint count) {
  const IbisSeries *series = figure->series->pdata[0];
  g_assert_true(series->flags & IBIS_SERIES_STEMS);
  g_assert_cmpuint(series->n_points, ==, count);
  for (guint i = 0; i < count; i++) {
    g_assert_cmpfloat(series->points[i].x, ==, expected[i].x);
    g_assert_cmpfloat(series->points[i].y, ==, expected[i].y);
  }
}

static void
test_taps(void) {
  g_autoptr(IbisSnapshot) snapshot =
    parse("(ffe (1 (Usage In) (Type Tap) (Range -0.2 -0.4 0))"
          "(-1 (Usage In) (Type Tap) (Range 0 -0.2 0) (Default -0.1))"
          "(0 (Usage In) (Type Tap) (Value 0.6)) (2 (Usage In) (Type Float) (Value 9)))");
  g_autoptr(IbisAmiSettings) settings = ibis_ami_settings_new();
  g_assert_true(ibis_ami_settings_assign(settings, ibis_ami_file(snapshot), "ffe.1=-0.3", NULL));
  g_autoptr(IbisFigure) figure = ibis_ami_figure(first_entry(snapshot), settings);
  assert_stems(figure, (IbisPoint[]){{-1, -0.1}, {0, 0.6}, {1, -0.3}}, 3);
  g_assert_cmpstr(figure->captions->pdata[0], ==, "Sum 0.2, sum of magnitudes 1");
  g_assert_false(ibis_ami_has_figure(first_entry(snapshot)->children));
  g_assert_cmpstr(ibis_reading_label(-0.25, "", 3).string, ==, "−0.250");
}

static void
test_gaussian(void) {
  g_autoptr(IbisFigure) figure = figure_of("(j (Usage Info) (Type Float) (Gaussian 1e-12 2e-12))");
  assert_value(figure, 1e-12, PEAK / 2);
  assert_value(figure, 3e-12, AT_ONE_SIGMA / 2);
  g_assert_cmpstr(figure->captions->pdata[0], ==, "Mean 1 ps, standard deviation 2 ps");
}

static void
test_dual_dirac(void) {
  g_autoptr(IbisFigure) figure = figure_of("(j (Usage Info) (Type UI) (Dual-Dirac 0.1 -0.1 0.1))");
  assert_value(figure, 0, AT_ONE_SIGMA * 10);
  assert_value(figure, 0.1, (PEAK + 0.0539909665) * 5);
  g_assert_cmpstr(figure->x_unit, ==, "UI");

  g_autoptr(IbisFigure) sharp = figure_of("(j (Usage Info) (Type UI) (Dual-Dirac -0.1 0.1 0))");
  assert_stems(sharp, (IbisPoint[]){{-0.1, 0.5}, {0.1, 0.5}}, 2);
}

static void
test_djrj(void) {
  g_autoptr(IbisFigure) wide = figure_of("(j (Usage Info) (Type UI) (DjRj -0.1 0.1 1e-5))");
  assert_value(wide, 0, 5);
  assert_value(wide, 0.1, 2.5);

  /* 68.27 % of a Gaussian lies within one sigma. */
  g_autoptr(IbisFigure) narrow = figure_of("(j (Usage Info) (Type UI) (DjRj -0.1 0.1 0.1))");
  assert_value(narrow, 0, 0.6826894921 / 0.2);

  g_autoptr(IbisFigure) box = figure_of("(j (Usage Info) (Type Float) (DjRj 0 6e-12 0))");
  assert_value(box, 2e-12, 1.0 / 6);
  g_assert_cmpstr(box->captions->pdata[0], ==, "Mean 3 ps, standard deviation 1.732 ps");
}

static void
test_table(void) {
  g_autoptr(IbisFigure) figure = figure_of("(Tx_Jitter (Usage Info) (Type Integer Float Float)"
                                           "(Table (1 2e-12 0.25) (0 0 0.5) (-1 -2e-12 0.2)))");
  assert_stems(figure, (IbisPoint[]){{-2e-12, 0.2}, {0, 0.5}, {2e-12, 0.25}}, 3);
  g_assert_cmpstr(figure->captions->pdata[0], ==, "The probabilities add up to 0.95");
}

static void
test_broken_jitter(void) {
  static const char *const broken[] = {"(j (Type UI) (Gaussian 0))", "(j (Type UI) (DjRj 0 x 1))",
                                       "(j (Type UI) (Gaussian 0 -1))"};
  for (guint i = 0; i < G_N_ELEMENTS(broken); i++) {
    g_autoptr(IbisFigure) figure = figure_of(broken[i]);
    g_assert_true(ibis_figure_is_empty(figure));
  }
}

static void
test_slider_stops(void) {
  static const struct {
    const char *leaves;
    double value;
    const char *stop;
  } cases[] = {
    {"(Type Float) (Range 0 -0.4 0.4)", 0.12345, "0.123"},
    {"(Type Float) (Range 0 0 5e-12)", 1.2345e-12, "1.23e-12"},
    {"(Type Float) (Range 1 0.123456 2)", 0.123456, "0.123456"},
    {"(Type Integer) (Range 3 0 7)", 4.6, "5"},
    {"(Type Float) (Increment 0.3 -1 1 0.1)", 0.01, "0"},
    {"(Type Integer) (Increment 1 0 9 3)", 9, "7"},
    {"(Type Float) (Steps 0 0 1 3)", 0.7, "0.66666666666667"},
  };
  test_use_german_numbers();
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strdup_printf("(p (Usage In) %s)", cases[i].leaves);
    g_autoptr(IbisSnapshot) snapshot = parse(text);
    IbisNumberText stop = ibis_ami_slider_stop(first_entry(snapshot), cases[i].value);
    g_assert_cmpstr(stop.string, ==, cases[i].stop);
    g_assert_true(ibis_ami_allows(first_entry(snapshot), ibis_text(stop.string)));
  }
}

static void
test_cells(void) {
  g_autoptr(IbisSnapshot) snapshot =
    parse("(t (Usage In) (Type String Integer) (Table (\"a (b)\" 1) (\"\" 2)))");
  const IbisAmiEntry *table = first_entry(snapshot);
  g_auto(GStrv) cells = ibis_ami_cells(NULL, table);
  g_assert_cmpstrv(cells, ((const char *[]){"a (b)", "1", "", "2", NULL}));
  g_autofree char *value = ibis_ami_join_cells(table, (const char *const *)cells, NULL);
  g_assert_cmpstr(value, ==, "\"a (b)\" 1 \"\" 2");
  g_assert_null(ibis_ami_join_cells(table, (const char *[]){"a", "1 \"b\" 2", NULL}, NULL));
  g_assert_null(ibis_ami_join_cells(table, (const char *[]){"a\" 1 \"b", "2", NULL}, NULL));
}

static void
test_summary_counts_zeros(void) {
  static const char *const cases[][2] = {
    {"Float) (Range 12000000000.0 5000000000.0 50000000000.0", "5e9 to 50e9 · default 12e9"},
    {"Float) (Range 0.0 -0.0000000000025 1000000", "-2.5e-12 to 1e6 · default 0.0"},
    {"Float) (Range 0.001 5.0E-10 1000.0", "5.0E-10 to 1000.0 · default 0.001"},
    {"Float) (List 1234567 2500000.0", "one of 1234567, 2.5e6 · default 1234567"},
    {"Integer) (Value 1000000", "default 1000000"},
    {"String) (Value \"1000000\"", "default \"1000000\""},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *entry = g_strdup_printf("(p (Usage In) (Type %s))", cases[i][0]);
    g_autoptr(IbisSnapshot) snapshot = parse(entry);
    g_autofree char *summary = ibis_ami_summary(first_entry(snapshot));
    g_auto(GStrv) parts = g_strsplit(summary, " · ", 3);
    g_assert_cmpstr(parts[2], ==, cases[i][1]);
  }
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/ami-views/taps", test_taps);
  g_test_add_func("/ami-views/gaussian", test_gaussian);
  g_test_add_func("/ami-views/dual-dirac", test_dual_dirac);
  g_test_add_func("/ami-views/djrj", test_djrj);
  g_test_add_func("/ami-views/table", test_table);
  g_test_add_func("/ami-views/broken-jitter", test_broken_jitter);
  g_test_add_func("/ami-views/slider-stops", test_slider_stops);
  g_test_add_func("/ami-views/cells", test_cells);
  g_test_add_func("/ami-views/summary-counts-zeros", test_summary_counts_zeros);
  return g_test_run();
}
