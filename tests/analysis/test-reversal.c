#include "analysis/reversal.h"
#include "format/keywords.h"
#include "support/support.h"

static void
test_first_turn(void) {
  g_autoptr(IbisSnapshot) snapshot =
    test_parse("[Model] M\n[Pulldown]\n0 1 1 NA\n1 1 2 NA\n2 0 2 NA\n3 NA 3 NA\n4 5 4 NA\n");
  const IbisNode *table = test_find(snapshot, IBIS_KW_PULLDOWN);

  g_assert_cmpint(ibis_table_first_turn(table, IBIS_CORNER_TYP).row, ==, 4);
  g_assert_cmpint(ibis_table_first_turn(table, IBIS_CORNER_TYP).previous_row, ==, 2);
  g_assert_cmpint(ibis_table_first_turn(table, IBIS_CORNER_MIN).row, ==, -1);
  g_assert_cmpint(ibis_table_first_turn(table, IBIS_CORNER_MAX).row, ==, -1);
}

static void
test_deepest_fall(void) {
  IbisPoint points[] = {{0, 0}, {1, 4}, {2, 2}, {3, 3}, {4, 1}, {5, 9}, {6, 8}};
  IbisCurve curve = {points, G_N_ELEMENTS(points)};
  IbisReversal fall = ibis_curve_deepest_fall(&curve, -INFINITY, INFINITY);

  g_assert_cmpfloat(fall.depth, ==, 3);
  g_assert_cmpfloat(fall.from, ==, 1);
  g_assert_cmpfloat(fall.to, ==, 4);
  g_assert_cmpfloat(ibis_curve_deepest_fall(&curve, 4, 5.5).depth, ==, 0.5);
  g_assert_cmpfloat(ibis_curve_deepest_fall(&curve, 4, 5).depth, ==, 0);
}

static void
test_rounding_is_no_fall(void) {
  IbisPoint points[] = {{0, 0.1 + 0.2}, {1, 0.3}};

  g_assert_cmpfloat(ibis_curve_deepest_fall(&(IbisCurve){points, 2}, 0, 1).depth, ==, 0);
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/reversal/first-turn", test_first_turn);
  g_test_add_func("/reversal/deepest-fall", test_deepest_fall);
  g_test_add_func("/reversal/rounding-is-no-fall", test_rounding_is_no_fall);
  return g_test_run();
}
