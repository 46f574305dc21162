#include "analysis/passivity.h"

#define N_PINS 3000

/* A long chain, in which each pin couples to the next by k, has the least eigenvalue 1 - 2k. */
static int
find_active_pin_in_chain(double coefficient) {
  g_autofree double *diagonal = g_new(double, N_PINS);
  g_autoptr(GArray) couplings = g_array_new(FALSE, FALSE, sizeof(IbisCoupling));
  IbisMatrix matrix = {N_PINS, diagonal, couplings};

  for (guint pin = 0; pin < N_PINS; pin++) {
    IbisCoupling coupling = {pin, pin + 1, coefficient * 2e-9};

    diagonal[pin] = pin % 2 ? 1e-9 : 4e-9;
    if (pin + 1 < N_PINS)
      g_array_append_val(couplings, coupling);
  }
  return ibis_matrix_find_active_pin(&matrix);
}

static void
test_chain(void) {
  g_assert_cmpint(find_active_pin_in_chain(0.3), ==, -1);
  g_assert_cmpint(find_active_pin_in_chain(0.504), ==, -1);
  g_assert_cmpint(find_active_pin_in_chain(0.506), >=, 0);
  g_assert_cmpint(find_active_pin_in_chain(-0.6), >=, 0);
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/passivity/chain", test_chain);
  return g_test_run();
}
