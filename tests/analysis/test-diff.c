#include "analysis/diff.h"
#include "support/support.h"

static char *
list_changes(const char *old_text, const char *new_text) {
  g_autoptr(IbisSnapshot) old = test_parse(old_text);
  g_autoptr(IbisSnapshot) new = test_parse(new_text);
  g_autoptr(GArray) changes = ibis_diff(old, new, NULL);
  GString *list = g_string_new(NULL);

  for (guint i = 0; i < changes->len; i++) {
    const IbisChange *change = &g_array_index(changes, IbisChange, i);

    g_string_append_printf(list, "%u>%u %s: %s\n", change->old_line, change->new_line,
                           change->where, change->summary);
  }
  return g_string_free(list, FALSE);
}

static void
assert_changes(const char *old, const char *new, const char *expected) {
  g_autofree char *list = list_changes(old, new);

  g_assert_cmpstr(list, ==, expected);
}

static void
test_form_is_no_difference(void) {
  assert_changes("[Notes] one two\n[Component] c\n[Pin] signal_name model_name R_pin L_pin "
                 "C_pin\n1A S a 0.1 2n 1p\n1B V POWER\n"
                 "[Model] a\nModel_type I/O\nVinl = 0.8\n[Ramp]\ndV/dt_r 1/1n NA NA\n[Pullup]\n0 0 "
                 "NA NA\n2 -2 NA NA\n[Model] b\n",
                 "[Comment Char] #_char\n[NOTES] one\n two # more\n[Model] b\n[Model] "
                 "a\nvinl=800mV\nModel_type i/o\n"
                 "[Pullup]\n2 -2 NA NA\n1 -1 NA NA\n0 0 NA NA\n[Ramp]\ndV/dt_r 1.0 / 1000p na NA\n"
                 "[Component] c\n[Pin] signal_name model_name C_pin R_pin L_pin\n1B V power NA NA "
                 "NA\n1A  S  a 1e-12 100m 2nH\n[End]\n",
                 "");
}

static void
test_pins_and_parameters(void) {
  assert_changes("[Component] c\n[Pin]\n1 A m\n2 B m\n[Model] m\nVinl = 1\nC_comp 1p NA "
                 "NA\n[Voltage Range] 3 NA NA\n[Model] x\n",
                 "[Component] d\n[Pin]\n1 A n\n3 C m\n[Model] m\nC_comp 2p NA NA\n[Voltage Range] "
                 "5 NA NA\n[Model] n\n",
                 "0>8 n: [Model] added\n9>0 x: [Model] removed\n"
                 "3>3 d › Pin: 1 model_name: m → n\n0>4 d › Pin: 3: added (C m)\n4>0 d › Pin: 2: "
                 "removed (B m)\n"
                 "1>1 d: c → d\n7>6 m: C_comp: 1p NA NA → 2p NA NA\n6>0 m: Vinl: removed (1)\n8>7 "
                 "m › Voltage Range: 3 NA NA → 5 NA NA\n");
  assert_changes("[Model Selector] s\na x\nb y\n", "[Model Selector] s\nb y\na x\n",
                 "2>2 s: default: a → b\n");
}

/* A difference that grows evenly from 0 to d has an RMS of d over the root of 3. */
static void
test_curves_by_size(void) {
  assert_changes("[Model] m\n[Pullup]\n0 0 0 NA\n1 -9 -9 NA\n[Pulldown]\n0 0 NA NA\n1 1 NA "
                 "NA\n[GND Clamp]\n0 0 NA NA\n1 0 NA NA\n",
                 "[Model] m\n[Pullup]\n0 0 0 NA\n1 -9 -10 NA\n[Pulldown]\n0 0 NA NA\n1 2 NA "
                 "NA\n[GND Clamp]\n0 0 NA NA\n2 0 NA NA\n",
                 "5>5 m › Pulldown: typ moved by 1 A at 1 V (50 % of its span), RMS 577.4 mA\n"
                 "2>2 m › Pullup: min moved by -1 A at 1 V (10 % of its span), RMS 577.4 mA\n"
                 "8>8 m › GND Clamp: typ: 0 V to 1 V → 0 V to 2 V\n");
}

static void
test_waveforms_pair_by_fixture(void) {
#define TO_GROUND "[Rising Waveform]\nR_fixture = 50\nV_fixture = 0\n0 0 NA NA\n1n 1 NA NA\n"
#define TO_SUPPLY(ohms)                                                                            \
  "[Rising Waveform]\nR_fixture = " ohms "\nV_fixture = 2\n0 1 NA NA\n1n 2 NA NA\n"
  assert_changes("[Model] m\n" TO_GROUND TO_SUPPLY("50"), "[Model] m\n" TO_SUPPLY("50") TO_GROUND,
                 "");
  assert_changes("[Model] m\n" TO_GROUND TO_SUPPLY("50"), "[Model] m\n" TO_SUPPLY("75") TO_GROUND,
                 "8>3 m › Rising, 75 Ω to 2 V: R_fixture: 50 → 75\n");
}

static void
test_matrices(void) {
#define PACKAGE "[Define Package Model] p\n[Pin Numbers]\nA\nB\n[Model Data]\n"
  const char *full = PACKAGE "[Inductance Matrix] Full_matrix\n[Row] A\n2n 1n\n[Row] B\n3n\n";

  assert_changes(
    full, PACKAGE "[Inductance Matrix] Sparse_matrix\n[Row] A\nA 2n\nB 1e-9\n[Row] B\nB 3n\n", "");
  assert_changes(
    full, PACKAGE "[Inductance Matrix] Sparse_matrix\n[Row] A\nA 2n\n[Row] B\nB 3.5n\n",
    "6>6 p › Model Data › Inductance Matrix: 2 entries differ, most at A, B: 1 nH → 0 H\n");
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/diff/form-is-no-difference", test_form_is_no_difference);
  g_test_add_func("/diff/pins-and-parameters", test_pins_and_parameters);
  g_test_add_func("/diff/curves-by-size", test_curves_by_size);
  g_test_add_func("/diff/waveforms-pair-by-fixture", test_waveforms_pair_by_fixture);
  g_test_add_func("/diff/matrices", test_matrices);
  return g_test_run();
}
