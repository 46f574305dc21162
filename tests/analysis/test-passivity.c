#include "analysis/passivity.h"

#define N_PINS 3000

/* A long chain, in which each pin couples by k to the one @step further on, has the least
 * eigenvalue 1 - 2k. */
static int
find_active_pin_in_chain(double coefficient, guint step) {
  g_autofree double *diagonal = g_new(double, N_PINS);
  g_autoptr(GArray) couplings = g_array_new(FALSE, FALSE, sizeof(IbisCoupling));
  IbisMatrix matrix = {N_PINS, diagonal, couplings};

  for (guint pin = 0; pin < N_PINS; pin++) {
    IbisCoupling coupling = {pin, pin + step, coefficient * 2e-9};

    diagonal[pin] = pin % 2 ? 1e-9 : 4e-9;
    if (pin + step < N_PINS)
      g_array_append_val(couplings, coupling);
    /* Too weak to matter, but it leaves a gap in the row. */
    if (step > 1 && pin + 2 * step < N_PINS)
      g_array_append_vals(couplings, &(IbisCoupling){pin, pin + 2 * step, 1e-18}, 1);
  }
  return ibis_matrix_find_active_pin(&matrix);
}

static void
test_chain(void) {
  for (guint step = 1; step <= 3; step += 2) {
    g_assert_cmpint(find_active_pin_in_chain(1e-200, step), ==, -1);
    g_assert_cmpint(find_active_pin_in_chain(0.3, step), ==, -1);
    g_assert_cmpint(find_active_pin_in_chain(0.504, step), ==, -1);
    g_assert_cmpint(find_active_pin_in_chain(0.506, step), >=, 0);
    g_assert_cmpint(find_active_pin_in_chain(-0.6, step), >=, 0);
    g_assert_cmpint(find_active_pin_in_chain(1e200, step), >=, 0);
  }
}

/* Where n pins all couple by -s / (n - 1), the least eigenvalue is 1 - s. The rows have every
 * length. */
static int
find_active_pin_in_full(double share) {
  const guint size = 23;
  g_autoptr(IbisMatrix) matrix = ibis_matrix_new(size);

  for (guint pin = 0; pin < size; pin++) {
    matrix->diagonal[pin] = (pin + 1.0) * (pin + 1);
    for (guint other = pin + 1; other < size; other++) {
      IbisCoupling coupling = {pin, other, -share / (size - 1) * (pin + 1) * (other + 1)};

      g_array_append_val(matrix->couplings, coupling);
    }
  }
  return ibis_matrix_find_active_pin(matrix);
}

static void
test_full(void) {
  g_assert_cmpint(find_active_pin_in_full(1.009), ==, -1);
  g_assert_cmpint(find_active_pin_in_full(1.011), >=, 0);
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/passivity/chain", test_chain);
  g_test_add_func("/passivity/full", test_full);
  return g_test_run();
}
