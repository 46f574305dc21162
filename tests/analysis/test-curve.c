#include "analysis/curve.h"
#include "format/keywords.h"
#include "support/support.h"

#define assert_near(value, expected) g_assert_cmpfloat_with_epsilon(value, expected, 1e-12)

static gboolean
load(IbisCurve *curve, const char *rows, IbisCorner corner) {
  g_autofree char *text = g_strconcat("[Model] M\n[Pulldown]\n", rows, NULL);
  g_autoptr(IbisSnapshot) snapshot = test_parse(text);
  return ibis_curve_load(curve, test_find(snapshot, IBIS_KW_PULLDOWN), corner);
}

static void
test_skips_na(void) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  const char *rows = "0 0 0 NA\n1 NA 5 NA\n4 8 6 NA\n";
  g_assert_true(load(&curve, rows, IBIS_CORNER_TYP));
  g_assert_cmpuint(curve.n_points, ==, 2);
  g_assert_cmpint(curve.points[1].row, ==, 2);
  assert_near(ibis_curve_value(&curve, 1), 2);
  g_assert_false(load(&curve, rows, IBIS_CORNER_MAX));
  g_assert_true(isnan(ibis_curve_value(&curve, 1)));
}

static void
test_any_row_order(void) {
  const char *const orders[] = {"0 0 NA NA\n1 1 NA NA\n3 9 NA NA\n",
                                "3 9 NA NA\n1 1 NA NA\n0 0 NA NA\n",
                                "1 1 NA NA\n3 9 NA NA\n0 0 NA NA\n"};
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  for (guint i = 0; i < G_N_ELEMENTS(orders); i++) {
    load(&curve, orders[i], IBIS_CORNER_TYP);
    assert_near(ibis_curve_value(&curve, -2), -2);
    assert_near(ibis_curve_value(&curve, 2), 5);
    assert_near(ibis_curve_value(&curve, 4), 13);
  }
}

static void
test_degenerate_tables(void) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  load(&curve, "1 7 NA NA\n", IBIS_CORNER_TYP);
  assert_near(ibis_curve_value(&curve, -5), 7);
  assert_near(ibis_curve_value(&curve, 5), 7);
  load(&curve, "0 0 NA NA\n0 0 NA NA\n1 2 NA NA\n1 2 NA NA\n", IBIS_CORNER_TYP);
  assert_near(ibis_curve_value(&curve, -1), -2);
  assert_near(ibis_curve_value(&curve, 2), 4);
  load(&curve, "0 1e17 NA NA\n1 1m NA NA\n", IBIS_CORNER_TYP);
  assert_near(ibis_curve_value(&curve, 1), 1e-3);
}

/* 3.3 - 1.1 is not the double 2.2, and the sliver between the two must not set the slope. */
static void
test_sum_extends_past_rounded_end(void) {
  g_auto(IbisCurve) sum = IBIS_CURVE_INIT;
  g_auto(IbisCurve) term = IBIS_CURVE_INIT;
  load(&sum, "0 0 NA NA\n2.2 2.2 NA NA\n", IBIS_CORNER_TYP);
  load(&term, "1.1 4.4 NA NA\n3.3 0 NA NA\n", IBIS_CORNER_TYP);
  ibis_curve_shift(&term, 3.3, TRUE);
  ibis_curve_add(&sum, &term);
  g_assert_cmpuint(sum.n_points, ==, 2);
  assert_near(ibis_curve_value(&sum, 10), 30);
}

static void
fill_at_random(IbisCurve *curve, GRand *random) {
  guint count = g_rand_int_range(random, 1, 12);
  ibis_curve_reset(curve, count);
  double x = g_rand_double_range(random, -5, 0);
  while (curve->n_points < count) {
    x += g_rand_double_range(random, 0.1, 1);
    curve->points[curve->n_points++] = (IbisPoint){x, g_rand_double_range(random, -1, 1), -1};
  }
}

static void
test_sum_equals_its_terms_everywhere(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_auto(IbisCurve) a = IBIS_CURVE_INIT;
  g_auto(IbisCurve) b = IBIS_CURVE_INIT;
  for (int round = 0; round < 200; round++) {
    g_auto(IbisCurve) sum = IBIS_CURVE_INIT;
    fill_at_random(&a, random);
    fill_at_random(&b, random);
    ibis_curve_add(&sum, &a);
    ibis_curve_add(&sum, &b);
    guint cursor = 0;
    for (int x = -12; x <= 12; x++)
      g_assert_cmpfloat_with_epsilon(ibis_curve_sweep(&sum, x, &cursor),
                                     ibis_curve_value(&a, x) + ibis_curve_value(&b, x), 1e-8);
  }
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/curve/skips-na", test_skips_na);
  g_test_add_func("/curve/any-row-order", test_any_row_order);
  g_test_add_func("/curve/degenerate-tables", test_degenerate_tables);
  g_test_add_func("/curve/sum-extends-past-rounded-end", test_sum_extends_past_rounded_end);
  g_test_add_func("/curve/sum-equals-its-terms", test_sum_equals_its_terms_everywhere);
  return g_test_run();
}
