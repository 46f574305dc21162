/* The transmitter and receiver against hand calculations. Time is in seconds of one sample each. */
#include "sim/ami/host-paths.h"
#include "sim/ami/host.h"

#include <math.h>

#define TAPS "(serdes_tx (taps (-1 -0.1) (0 0.7) (1 -0.2)))"

static IbisAmiHost *
start(const char *name, const char *parameters, double bit_time, double *impulse, gsize rows,
      guint aggressors) {
  g_autoptr(GError) error = NULL;
  const char *path = g_test_get_filename(G_TEST_BUILT, "sim", "models", name, NULL);
  IbisAmiHost *host = ibis_ami_host_start(path, NULL, NULL, &error);
  g_assert_no_error(error);
  ibis_ami_host_init(host, impulse, rows, aggressors, 1, bit_time, parameters, &error);
  g_assert_no_error(error);
  return host;
}

static void
assert_samples(const double *samples, const double *expected, gsize count) {
  for (gsize i = 0; i < count; i++)
    g_assert_cmpfloat_with_epsilon(samples[i], expected[i], 1e-12);
}

static void
test_taps(void) {
  /* The through channel's last sample must not spill into the aggressor. */
  double matrix[12] = {1, 0, 0, 0, 0, 1, 0, 2};
  g_autoptr(IbisAmiHost) host = start("tx_dual.so", TAPS, 2, matrix, 6, 1);
  assert_samples(matrix, (double[]){-0.1, 0, 0.7, 0, -0.2, -0.1, 0, -0.2, 0, 1.4, 0, -0.4}, 12);
  g_assert_cmpstr(ibis_ami_host_message(host), ==,
                  "Transmitter with tap weights -0.1, 0.7 and -0.2.");
  g_assert_cmpstr(ibis_ami_host_parameters_out(host), ==, "(serdes_tx (dc_gain 0.4))");

  double step[] = {1, 1, 1, 1, 1, 1};
  g_assert_true(ibis_ami_host_get_wave(host, step, 6, NULL));
  assert_samples(step, (double[]){-0.1, -0.1, 0.6, 0.6, 0.4, 0.4}, 6);
}

static void
test_fractional_bit(void) {
  double impulse[5] = {1};
  g_autoptr(IbisAmiHost) host = start("tx_dual.so", TAPS, 1.5, impulse, 5, 0);
  assert_samples(impulse, (double[]){-0.1, 0.35, 0.35, -0.2, 0}, 5);
}

static void
test_de_emphasis(void) {
  /* 20 dB down: (0.55 - 0.45) / (0.55 + 0.45) is a tenth. */
  double impulse[3] = {1};
  g_autoptr(IbisAmiHost) host = start("tx_dual.so", "(t (de_emphasis 20))", 1, impulse, 3, 0);
  assert_samples(impulse, (double[]){0, 0.55, -0.45}, 3);
}

static void
test_kinds(void) {
  double impulse[2] = {1};
  g_autoptr(IbisAmiHost) wave_only = start("tx_getwave.so", TAPS, 1, impulse, 2, 0);
  assert_samples(impulse, (double[]){1, 0}, 2);
  double wave[2] = {1};
  g_assert_true(ibis_ami_host_get_wave(wave_only, wave, 2, NULL));
  assert_samples(wave, (double[]){-0.1, 0.7}, 2);

  g_autoptr(IbisAmiHost) init_only = start("tx_init.so", TAPS, 1, impulse, 2, 0);
  assert_samples(impulse, (double[]){-0.1, 0.7}, 2);
  g_autoptr(GError) error = NULL;
  g_assert_false(ibis_ami_host_get_wave(init_only, impulse, 2, &error));
  g_assert_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_SYMBOL);
}

static void
test_receiver_filter(void) {
  /* A pole at ln 2 / 2 pi halves each sample, and 20 dB takes away 0.9 of that low-pass. */
  double impulse[3] = {1};
  g_autoptr(IbisAmiHost) host =
    start("rx_dual.so", "(r (gain 2) (boost 20) (pole 0.1103178000763258))", 1, impulse, 3, 0);
  assert_samples(impulse, (double[]){1.1, -0.45, -0.225}, 3);
}

enum {
  BITS = 400,
  SAMPLES_PER_BIT = 8,
  SAMPLES = BITS * SAMPLES_PER_BIT
};

/* Sends bits that change between samples 2 and 3 of each eight. Returns the clock times. */
static GArray *
run_in_blocks(const char *name, const char *parameters, gsize block, double *wave) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  double level = 0.5, impulse = 1;
  for (gsize i = 0; i < SAMPLES; i++) {
    if (i % SAMPLES_PER_BIT == 3 && g_rand_boolean(random))
      level = -level;
    wave[i] = level;
  }
  g_autoptr(IbisAmiHost) host = start(name, parameters, SAMPLES_PER_BIT, &impulse, 1, 0);
  GArray *clocks = g_array_new(FALSE, FALSE, sizeof(double));
  for (gsize done = 0; done < SAMPLES; done += block) {
    g_assert_true(ibis_ami_host_get_wave(host, wave + done, MIN(block, SAMPLES - done), NULL));
    gsize count;
    const double *times = ibis_ami_host_clock_times(host, &count);
    g_array_append_vals(clocks, times, count);
  }
  return clocks;
}

static void
test_clock(void) {
  double wave[SAMPLES];
  g_autoptr(GArray) recovered = run_in_blocks("rx_dual.so", "(r (loop_bits 8))", SAMPLES, wave);
  g_assert_cmpuint(recovered->len, ==, BITS);
  g_assert_cmpfloat_with_epsilon(g_array_index(recovered, double, 399), 399 * 8 + 2.5, 1e-6);
  g_autoptr(GArray) fixed =
    run_in_blocks("rx_dual.so", "(r (mode \"Fixed\") (start_phase 0.75))", SAMPLES, wave);
  g_assert_cmpfloat(g_array_index(fixed, double, 399), ==, 399 * 8 + 6);
  g_autoptr(GArray) none = run_in_blocks("rx_dual.so", "(r (mode \"None\"))", SAMPLES, wave);
  g_assert_cmpuint(none->len, ==, 0);
}

static void
test_any_block_size(gconstpointer name) {
  static const char parameters[] = "(m (de_emphasis 6) (-1 -0.1) (boost 4) (bandwidth 0.7))";
  static const gsize blocks[] = {5, 64, 1001};
  double whole[SAMPLES], parts[SAMPLES];
  g_autoptr(GArray) expected = run_in_blocks(name, parameters, SAMPLES, whole);
  for (gsize i = 0; i < G_N_ELEMENTS(blocks); i++) {
    g_autoptr(GArray) clocks = run_in_blocks(name, parameters, blocks[i], parts);
    assert_samples(parts, whole, SAMPLES);
    g_assert_cmpuint(clocks->len, ==, expected->len);
    assert_samples((double *)clocks->data, (double *)expected->data, clocks->len);
  }
}

static void
test_block_larger_than_the_socket(void) {
  enum {
    COUNT = 1 << 20
  };
  double impulse = 1;
  g_autoptr(IbisAmiHost) host = start("tx_dual.so", "(t)", 1, &impulse, 1, 0);
  g_autofree double *wave = g_new(double, COUNT);
  for (int i = 0; i < COUNT; i++)
    wave[i] = i + 1;
  g_assert_true(ibis_ami_host_get_wave(host, wave, COUNT, NULL));
  for (int i = 0; i < COUNT; i++)
    g_assert_cmpfloat(wave[i], ==, i);
}

static void
test_example_is_whole(void) {
  static const char *const sides[] = {"serdes_tx", "serdes_rx"};
  g_autofree char *example = ibis_ami_find_example();
  g_assert_nonnull(example);
  g_autofree char *folder = g_path_get_dirname(example);
  for (gsize i = 0; i < G_N_ELEMENTS(sides); i++) {
    g_autofree char *parameters = g_strdup_printf("%s/%s.ami", folder, sides[i]);
    g_autofree char *library = g_strdup_printf("%s/%s.so", folder, sides[i]);
    g_assert_true(g_file_test(parameters, G_FILE_TEST_IS_REGULAR));
    g_autoptr(IbisAmiHost) host = ibis_ami_host_start(library, NULL, NULL, NULL);
    double samples[32] = {1};
    g_assert_nonnull(host);
    g_assert_true(ibis_ami_host_init(host, samples, 32, 0, 25e-12, 100e-12, "(model)", NULL));
    g_assert_true(ibis_ami_host_get_wave(host, samples, 32, NULL));
  }
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/models/taps", test_taps);
  g_test_add_func("/models/fractional-bit", test_fractional_bit);
  g_test_add_func("/models/de-emphasis", test_de_emphasis);
  g_test_add_func("/models/kinds", test_kinds);
  g_test_add_func("/models/receiver-filter", test_receiver_filter);
  g_test_add_func("/models/clock", test_clock);
  g_test_add_data_func("/models/blocks/transmitter", "tx_dual.so", test_any_block_size);
  g_test_add_data_func("/models/blocks/receiver", "rx_dual.so", test_any_block_size);
  g_test_add_func("/models/large-block", test_block_larger_than_the_socket);
  g_test_add_func("/models/example", test_example_is_whole);
  return g_test_run();
}
