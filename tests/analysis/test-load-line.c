#include "analysis/load-line.h"

#define assert_near(value, expected) g_assert_cmpfloat_with_epsilon(value, expected, 1e-9)

static double
solve(IbisPoint *points, guint n_points, double resistance, double voltage) {
  return ibis_load_line_solve(&(IbisCurve){points, n_points}, (IbisFixture){resistance, voltage});
}

/* Two resistors make a divider, wherever its solution lies: within the table or beyond an end. */
static void
test_divider(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);

  for (guint i = 0; i < 1000; i++) {
    double source = g_rand_double_range(random, -5, 5);
    double inner = g_rand_double_range(random, 1, 200);
    double voltage = g_rand_double_range(random, -5, 5);
    double outer = g_rand_double_range(random, 1, 1000);
    IbisPoint points[] = {
      {-1, (-1 - source) / inner}, {0, -source / inner}, {1, (1 - source) / inner}};

    assert_near(solve(points, 3, outer, voltage),
                (source * outer + voltage * inner) / (inner + outer));
  }
}

/* I = k V² into R from Vs settles at (sqrt(1 + 4 k R Vs) - 1) / (2 k R). */
static void
test_square_law(void) {
  IbisPoint points[301];

  for (guint i = 0; i < G_N_ELEMENTS(points); i++)
    points[i] = (IbisPoint){i / 100.0, 0.01 * (i / 100.0) * (i / 100.0)};
  g_assert_cmpfloat_with_epsilon(solve(points, G_N_ELEMENTS(points), 50, 3), sqrt(7) - 1, 1e-5);
}

/* 50 Ω against 50 Ω to 2 V settles at 1 V, whichever distant row is wild, and either way. */
static void
test_wiggle(void) {
  for (guint wild = 0; wild < 61; wild++) {
    for (int sign = -1; sign <= 1 && (wild < 27 || wild > 33); sign += 2) {
      IbisPoint points[61];

      for (guint i = 0; i < G_N_ELEMENTS(points); i++)
        points[i] = (IbisPoint){i / 10.0 - 2, i == wild ? sign * 1e6 : (i / 10.0 - 2) / 50};
      assert_near(solve(points, G_N_ELEMENTS(points), 50, 2), 1);
    }
  }
}

static void
test_no_current(void) {
  IbisPoint clamps[] = {{-2, -1e17}, {-0.5, 0}, {2.5, 0}, {4, 1e17}};

  assert_near(solve(NULL, 0, 50, 1.8), 1.8);
  assert_near(solve(clamps, 4, 50, 1.8), 1.8);
  assert_near(solve(clamps, 4, 50, 3.3), 2.5);
  assert_near(solve(&(IbisPoint){0, 0.01}, 1, 50, 2), 1.5);
}

static void
test_no_solution(void) {
  IbisPoint negative[] = {{0, 0}, {1, -1}};

  g_assert_true(isnan(solve(negative, 2, 50, 1)));
  g_assert_true(isnan(solve(NULL, 0, NAN, 1)));
  g_assert_true(isnan(solve(NULL, 0, 50, NAN)));
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/load-line/divider", test_divider);
  g_test_add_func("/load-line/square-law", test_square_law);
  g_test_add_func("/load-line/wiggle", test_wiggle);
  g_test_add_func("/load-line/no-current", test_no_current);
  g_test_add_func("/load-line/no-solution", test_no_solution);
  return g_test_run();
}
