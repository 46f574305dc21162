#include "format/keywords.h"
#include "format/signal-pair.h"
#include "support/support.h"

static void
test_halves(void) {
  static const char *const pairs[][2] = {
    {"CK_P", "CK_N"},         {"D+", "D-"},         {"DQS0_t", "DQS0_c"}, {"CK_t_A", "CK_c_A"},
    {"RXP0", "RXN0"},         {"CK", "CK#"},        {"clk", "CLK_B"},     {"USB_DP", "USB_DM"},
    {"IO_L1P_0", "IO_L1N_0"}, {"in_pos", "in_neg"}, {"CK", "/CK"},        {"TX_p[3]", "TX_n[3]"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
    g_assert_true(ibis_signal_is_inverse(ibis_text(pairs[i][0]), ibis_text(pairs[i][1])));
    g_assert_false(ibis_signal_is_inverse(ibis_text(pairs[i][1]), ibis_text(pairs[i][0])));
  }
}

static void
test_strangers(void) {
  static const char *const names[][2] = {{"RX0_P", "RX1_N"}, {"CK_P", "CK_P"}, {"SPARE", "SNARE"},
                                         {"A", "AB"},        {"", "#"},        {NULL, NULL}};

  for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
    g_assert_false(ibis_signal_is_inverse(ibis_text(names[i][0]), ibis_text(names[i][1])));
}

static void
test_proposals(void) {
  g_autoptr(IbisSnapshot) snapshot = test_parse("[Component] c\n[Pin] signal_name model_name\n"
                                                "0 CK_N b\n1 CK_P a\n"
                                                "2 DQS_t a\n3 DQS_c a | paired already\n"
                                                "4 V+ POWER\n5 V- POWER\n"
                                                "6 WE a\n7 WE# b | one mark, and two models\n"
                                                "8 K a\n9 K# a\n"
                                                "10 D+ a\n11 D- a\n12 D- a | which of the two?\n"
                                                "[Diff Pin] inv_pin vdiff tdelay_typ\n2 3 NA NA\n");
  g_autoptr(GArray) pairs = ibis_component_propose_pairs(test_find(snapshot, IBIS_KW_COMPONENT));
  const IbisPinPair expected[] = {{1, 0}, {8, 9}};

  g_assert_cmpmem(pairs->data, pairs->len * sizeof(IbisPinPair), expected, sizeof expected);
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/signal-pair/halves", test_halves);
  g_test_add_func("/signal-pair/strangers", test_strangers);
  g_test_add_func("/signal-pair/proposals", test_proposals);
  return g_test_run();
}
