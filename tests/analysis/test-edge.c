#include "analysis/edge.h"

#define assert_near(value, expected) g_assert_cmpfloat_with_epsilon(value, expected, 1e-4)

/* An RC edge takes ln 4 time constants from 20% to 80%. */
static void
test_exponential(void) {
  for (int sign = -1; sign <= 1; sign += 2) {
    IbisPoint points[2001];
    IbisCurve curve = {points, G_N_ELEMENTS(points)};

    for (guint i = 0; i < curve.n_points; i++)
      points[i] = (IbisPoint){i / 100.0, 1 + sign * exp(-(i / 100.0))};

    IbisEdge edge = ibis_edge_measure(&curve);

    assert_near(edge.start, 1 + sign);
    assert_near(edge.end, 1);
    assert_near(edge.time_20, log(1.25));
    assert_near(edge.duration, log(4));
    assert_near(edge.time_80, log(5));
  }
}

static void
test_glitch_and_ringing(void) {
  IbisPoint points[] = {{0, 0}, {1, 0.3}, {2, 0}, {3, 1}, {4, 1.4}, {5, 0.7}, {6, 1}};
  IbisEdge edge = ibis_edge_measure(&(IbisCurve){points, G_N_ELEMENTS(points)});

  assert_near(edge.time_20, 2.2);
  assert_near(edge.time_80, 2.8);
}

static void
test_no_edge(void) {
  IbisPoint points[] = {{0, 1}, {1, 2}, {2, 1}};

  g_assert_true(isnan(ibis_edge_measure(&(IbisCurve){points, 3}).duration));
  g_assert_true(isnan(ibis_edge_measure(&(IbisCurve)IBIS_CURVE_INIT).start));
}

static void
test_extent(void) {
  IbisPoint points[] = {{0, 0}, {1, 2}, {2, 1}};
  IbisCurve curve = {points, 3};

  assert_near(ibis_curve_extent(&curve, 0.25, 9).least, 0.5);
  assert_near(ibis_curve_extent(&curve, 0.25, 9).greatest, 2);
  g_assert_true(isnan(ibis_curve_extent(&curve, 3, 4).least));
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/edge/exponential", test_exponential);
  g_test_add_func("/edge/glitch-and-ringing", test_glitch_and_ringing);
  g_test_add_func("/edge/no-edge", test_no_edge);
  g_test_add_func("/edge/extent", test_extent);
  return g_test_run();
}
