/* Golden waveforms and their loads: section 6d. */
#include "format/keywords-private.h"

#define GOLDEN(id, name, help_)                                                                    \
  {                                                                                                \
    id, name, {IBIS_KW_TEST_DATA}, 40, .body = IBIS_BODY_NUMBERS, .columns = ibis_vt_columns,      \
                                       .max_rows = 1000, .help = (help_)                           \
  }

static const char *const load_types[] = {"Single_ended", "Differential", NULL};

static const IbisField data_params[] = {
  {"Test_data_type", IBIS_VALUE_WORD, .flags = IBIS_FIELD_REQUIRED, .choices = load_types},
  {"Driver_model", IBIS_VALUE_WORD, .flags = IBIS_FIELD_REQUIRED,
   .refers_to = IBIS_REFERS_TO_MODEL},
  {"Driver_model_inv", IBIS_VALUE_WORD, .refers_to = IBIS_REFERS_TO_MODEL},
  {"Test_load", IBIS_VALUE_WORD, .flags = IBIS_FIELD_REQUIRED,
   .refers_to = IBIS_REFERS_TO_TEST_LOAD},
  {0},
};

static const IbisField load_params[] = {
  {"Test_load_type", IBIS_VALUE_WORD, .flags = IBIS_FIELD_REQUIRED, .choices = load_types},
  {"C1_near", IBIS_VALUE_NUMBER, "F"},
  {"Rs_near", IBIS_VALUE_NUMBER, "Ω"},
  {"Ls_near", IBIS_VALUE_NUMBER, "H"},
  {"C2_near", IBIS_VALUE_NUMBER, "F"},
  {"Rp1_near", IBIS_VALUE_NUMBER, "Ω"},
  {"Rp2_near", IBIS_VALUE_NUMBER, "Ω"},
  {"Td", IBIS_VALUE_NUMBER, "s"},
  {"Zo", IBIS_VALUE_NUMBER, "Ω"},
  {"Rp1_far", IBIS_VALUE_NUMBER, "Ω"},
  {"Rp2_far", IBIS_VALUE_NUMBER, "Ω"},
  {"C2_far", IBIS_VALUE_NUMBER, "F"},
  {"Ls_far", IBIS_VALUE_NUMBER, "H"},
  {"Rs_far", IBIS_VALUE_NUMBER, "Ω"},
  {"C1_far", IBIS_VALUE_NUMBER, "F"},
  {"V_term1", IBIS_VALUE_CORNERS, "V"},
  {"V_term2", IBIS_VALUE_CORNERS, "V"},
  {"Receiver_model", IBIS_VALUE_WORD, .refers_to = IBIS_REFERS_TO_MODEL},
  {"Receiver_model_inv", IBIS_VALUE_WORD, .refers_to = IBIS_REFERS_TO_MODEL},
  {"R_diff_near", IBIS_VALUE_NUMBER, "Ω"},
  {"R_diff_far", IBIS_VALUE_NUMBER, "Ω"},
  {0},
};

const IbisKeyword ibis_test_keywords[] = {
  {IBIS_KW_TEST_DATA,
   "Test Data",
   {0},
   40,
   IBIS_KEYWORD_REPEATABLE | IBIS_KEYWORD_GROUP,
   {.type = IBIS_VALUE_WORD},
   .params = data_params,
   .help = N_("Reference waveforms of a driver into a test load, to compare a simulation with.")},
  GOLDEN(IBIS_KW_RISING_WAVEFORM_NEAR, "Rising Waveform Near", N_("A rising edge at the driver.")),
  GOLDEN(IBIS_KW_FALLING_WAVEFORM_NEAR, "Falling Waveform Near",
         N_("A falling edge at the driver.")),
  GOLDEN(IBIS_KW_RISING_WAVEFORM_FAR, "Rising Waveform Far", N_("A rising edge at the receiver.")),
  GOLDEN(IBIS_KW_FALLING_WAVEFORM_FAR, "Falling Waveform Far",
         N_("A falling edge at the receiver.")),
  GOLDEN(IBIS_KW_DIFF_RISING_WAVEFORM_NEAR, "Diff Rising Waveform Near",
         N_("A rising differential edge at the driver.")),
  GOLDEN(IBIS_KW_DIFF_FALLING_WAVEFORM_NEAR, "Diff Falling Waveform Near",
         N_("A falling differential edge at the driver.")),
  GOLDEN(IBIS_KW_DIFF_RISING_WAVEFORM_FAR, "Diff Rising Waveform Far",
         N_("A rising differential edge at the receiver.")),
  GOLDEN(IBIS_KW_DIFF_FALLING_WAVEFORM_FAR, "Diff Falling Waveform Far",
         N_("A falling differential edge at the receiver.")),
  {IBIS_KW_TEST_LOAD,
   "Test Load",
   {0},
   40,
   IBIS_KEYWORD_REPEATABLE,
   {.type = IBIS_VALUE_WORD},
   .params = load_params,
   .help = N_("The network into which reference waveforms were taken.")},
  {0},
};
