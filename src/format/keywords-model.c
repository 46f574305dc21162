/* Models, selectors, submodels and external circuits, up to IBIS 5.0: sections 6 to 6c and 11. */
#include "format/keywords-private.h"
#include "format/model.h"

#define IN_MODEL                                                                                   \
  { IBIS_KW_MODEL }
#define IN_ANY_MODEL                                                                               \
  { IBIS_KW_MODEL, IBIS_KW_SUBMODEL }
#define IN_SERIES_STATE                                                                            \
  { IBIS_KW_MODEL, IBIS_KW_ON, IBIS_KW_OFF }
#define TOP_LEVEL_GROUP (IBIS_KEYWORD_REPEATABLE | IBIS_KEYWORD_GROUP)
#define IV_TABLE .body = IBIS_BODY_NUMBERS, .columns = iv_columns, .max_rows = 100
#define VT_TABLE(rows) .body = IBIS_BODY_NUMBERS, .columns = ibis_vt_columns, .max_rows = (rows)
#define CELL(name, unit)                                                                           \
  { name, IBIS_VALUE_NUMBER, unit, IBIS_FIELD_ALLOWS_NA }
#define CORNERS(name, unit, since)                                                                 \
  { name, IBIS_VALUE_CORNERS, unit, 0, since }
#define NUMBER(name, unit, since)                                                                  \
  { name, IBIS_VALUE_NUMBER, unit, 0, since }

static const IbisField iv_columns[] = {
  NUMBER("Voltage", "V", 0), CELL("I(typ)", "A"), CELL("I(min)", "A"), CELL("I(max)", "A"), {0},
};

const IbisField ibis_vt_columns[] = {
  NUMBER("Time", "s", 0), CELL("V(typ)", "V"), CELL("V(min)", "V"), CELL("V(max)", "V"), {0},
};

static const IbisField it_columns[] = {
  NUMBER("Time", "s", 0), CELL("I(typ)", "A"), CELL("I(min)", "A"), CELL("I(max)", "A"), {0},
};

static const IbisField selector_columns[] = {
  {"model_name", IBIS_VALUE_WORD, MODEL_NAME_LENGTHS, .refers_to = IBIS_REFERS_TO_MODEL},
  {"description", IBIS_VALUE_TEXT},
  {0},
};

static const IbisField model_params[] = {
  {"Model_type", IBIS_VALUE_WORD, .flags = IBIS_FIELD_REQUIRED, .choices = ibis_model_types},
  {"Polarity", IBIS_VALUE_WORD, .choices = CHOICES("Non-Inverting", "Inverting")},
  {"Enable", IBIS_VALUE_WORD, .choices = CHOICES("Active-High", "Active-Low")},
  NUMBER("Vinl", "V", 0),
  NUMBER("Vinh", "V", 0),
  CORNERS("C_comp", "F", 0),
  CORNERS("C_comp_pullup", "F", 40),
  CORNERS("C_comp_pulldown", "F", 40),
  CORNERS("C_comp_power_clamp", "F", 40),
  CORNERS("C_comp_gnd_clamp", "F", 40),
  NUMBER("Vmeas", "V", 20),
  NUMBER("Cref", "F", 20),
  NUMBER("Rref", "Ω", 20),
  NUMBER("Vref", "V", 20),
  NUMBER("Rref_diff", "Ω", 41),
  NUMBER("Cref_diff", "F", 41),
  {0},
};

static const IbisField model_spec_params[] = {
  CORNERS("Vinh", "V", 0),
  CORNERS("Vinl", "V", 0),
  CORNERS("Vinh+", "V", 0),
  CORNERS("Vinh-", "V", 0),
  CORNERS("Vinl+", "V", 0),
  CORNERS("Vinl-", "V", 0),
  CORNERS("S_overshoot_high", "V", 0),
  CORNERS("S_overshoot_low", "V", 0),
  CORNERS("D_overshoot_high", "V", 0),
  CORNERS("D_overshoot_low", "V", 0),
  CORNERS("D_overshoot_time", "s", 0),
  CORNERS("D_overshoot_area_h", "V·s", 50),
  CORNERS("D_overshoot_area_l", "V·s", 50),
  CORNERS("D_overshoot_ampl_h", "V", 50),
  CORNERS("D_overshoot_ampl_l", "V", 50),
  CORNERS("Pulse_high", "V", 0),
  CORNERS("Pulse_low", "V", 0),
  CORNERS("Pulse_time", "s", 0),
  CORNERS("Vmeas", "V", 32),
  CORNERS("Vref", "V", 32),
  CORNERS("Cref", "F", 40),
  CORNERS("Rref", "Ω", 40),
  CORNERS("Cref_rising", "F", 40),
  CORNERS("Cref_falling", "F", 40),
  CORNERS("Rref_rising", "Ω", 40),
  CORNERS("Rref_falling", "Ω", 40),
  CORNERS("Vref_rising", "V", 40),
  CORNERS("Vref_falling", "V", 40),
  CORNERS("Vmeas_rising", "V", 40),
  CORNERS("Vmeas_falling", "V", 40),
  CORNERS("Rref_diff", "Ω", 41),
  CORNERS("Cref_diff", "F", 41),
  CORNERS("Weak_R", "Ω", 51),
  CORNERS("Weak_I", "A", 51),
  CORNERS("Weak_V", "V", 51),
  {0},
};

static const IbisField threshold_params[] = {
  NUMBER("Vth", "V", 0),
  NUMBER("Vth_min", "V", 0),
  NUMBER("Vth_max", "V", 0),
  NUMBER("Vinh_ac", "V", 0),
  NUMBER("Vinh_dc", "V", 0),
  NUMBER("Vinl_ac", "V", 0),
  NUMBER("Vinl_dc", "V", 0),
  NUMBER("Threshold_sensitivity", NULL, 0),
  {"Reference_supply", IBIS_VALUE_WORD,
   .choices = CHOICES("Power_clamp_ref", "Gnd_clamp_ref", "Pullup_ref", "Pulldown_ref", "Ext_ref")},
  NUMBER("Vcross_low", "V", 0),
  NUMBER("Vcross_high", "V", 0),
  NUMBER("Vdiff_ac", "V", 0),
  NUMBER("Vdiff_dc", "V", 0),
  NUMBER("Tslew_ac", "s", 0),
  NUMBER("Tdiffslew_ac", "s", 0),
  {0},
};

static const IbisField add_submodel_columns[] = {
  {"submodel_name", IBIS_VALUE_WORD, .max_length = 20, .refers_to = IBIS_REFERS_TO_SUBMODEL},
  {"mode", IBIS_VALUE_WORD, .choices = CHOICES("Driving", "Non-Driving", "All"), .filler = "All"},
  {0},
};

static const IbisField schedule_columns[] = {
  {"model_name", IBIS_VALUE_WORD, MODEL_NAME_LENGTHS, .refers_to = IBIS_REFERS_TO_MODEL},
  CELL("Rise_on_dly", "s"),
  CELL("Rise_off_dly", "s"),
  CELL("Fall_on_dly", "s"),
  CELL("Fall_off_dly", "s"),
  {0},
};

static const IbisField mosfet_params[] = {
  {"Vds", IBIS_VALUE_NUMBER, "V", IBIS_FIELD_REQUIRED},
  {0},
};

static const IbisField ramp_params[] = {
  {"dV/dt_r", IBIS_VALUE_RATIOS, "V/s", IBIS_FIELD_REQUIRED},
  {"dV/dt_f", IBIS_VALUE_RATIOS, "V/s", IBIS_FIELD_REQUIRED},
  NUMBER("R_load", "Ω", 20),
  {0},
};

static const IbisField waveform_params[] = {
  {"R_fixture", IBIS_VALUE_NUMBER, "Ω", IBIS_FIELD_REQUIRED},
  {"V_fixture", IBIS_VALUE_NUMBER, "V", IBIS_FIELD_REQUIRED},
  NUMBER("V_fixture_min", "V", 0),
  NUMBER("V_fixture_max", "V", 0),
  NUMBER("C_fixture", "F", 0),
  NUMBER("L_fixture", "H", 0),
  NUMBER("R_dut", "Ω", 0),
  NUMBER("L_dut", "H", 0),
  NUMBER("C_dut", "F", 0),
  {0},
};

static const IbisField external_params[] = {
  {"Language", IBIS_VALUE_WORD, .flags = IBIS_FIELD_REQUIRED,
   .choices =
     CHOICES("SPICE", "VHDL-AMS", "Verilog-AMS", "VHDL-A(MS)", "Verilog-A(MS)", "IBIS-ISS")},
  {"Corner", IBIS_VALUE_WORDS, .flags = IBIS_FIELD_REQUIRED | IBIS_FIELD_REPEATABLE},
  {"Parameters", IBIS_VALUE_WORDS, .flags = IBIS_FIELD_REPEATABLE},
  {"Converter_Parameters", IBIS_VALUE_WORDS, .flags = IBIS_FIELD_REPEATABLE, .since = 60},
  {"Ports", IBIS_VALUE_WORDS, .flags = IBIS_FIELD_REQUIRED | IBIS_FIELD_REPEATABLE},
  {"D_to_A", IBIS_VALUE_WORDS, .flags = IBIS_FIELD_REPEATABLE},
  {"A_to_D", IBIS_VALUE_WORDS, .flags = IBIS_FIELD_REPEATABLE},
  {0},
};

static const IbisField algorithmic_params[] = {
  {"Executable", IBIS_VALUE_WORDS, .flags = IBIS_FIELD_REPEATABLE},
  {"Executable_Tx", IBIS_VALUE_WORDS, .flags = IBIS_FIELD_REPEATABLE, .since = 61},
  {"Executable_Rx", IBIS_VALUE_WORDS, .flags = IBIS_FIELD_REPEATABLE, .since = 61},
  {0},
};

/* The specification's text says Model_Domain and its example says Domain. */
static const char *const emi_domains[] = {"Digital", "Analog", NULL};
static const IbisField emi_params[] = {
  {"Model_emi_type", IBIS_VALUE_WORD, .choices = CHOICES("Ferrite", "Not_a_ferrite")},
  {"Model_Domain", IBIS_VALUE_WORD, .choices = emi_domains},
  {"Domain", IBIS_VALUE_WORD, .choices = emi_domains},
  {0},
};

static const IbisField submodel_params[] = {
  {"Submodel_type", IBIS_VALUE_WORD, .flags = IBIS_FIELD_REQUIRED,
   .choices = CHOICES("Dynamic_clamp", "Bus_hold", "Fall_back")},
  {0},
};

static const IbisField submodel_spec_params[] = {
  CORNERS("V_trigger_r", "V", 0),
  CORNERS("V_trigger_f", "V", 0),
  CORNERS("Off_delay", "s", 0),
  {0},
};

const IbisKeyword ibis_model_keywords[] = {
  {IBIS_KW_MODEL_SELECTOR,
   "Model Selector",
   {0},
   30,
   IBIS_KEYWORD_REPEATABLE,
   {.type = IBIS_VALUE_WORD, MODEL_NAME_LENGTHS},
   IBIS_BODY_TABLE,
   .columns = selector_columns,
   .help = N_("The models that a programmable pin can use. The first is the default.")},
  {IBIS_KW_MODEL,
   "Model",
   {0},
   11,
   TOP_LEVEL_GROUP,
   {.type = IBIS_VALUE_WORD, MODEL_NAME_LENGTHS},
   .params = model_params,
   .help = N_("The electrical behaviour of one buffer.")},
  {IBIS_KW_MODEL_SPEC, "Model Spec", IN_MODEL, 30, .params = model_spec_params,
   .help = N_("Thresholds, limits and timing loads by corner. They override those of the model.")},
  {IBIS_KW_RECEIVER_THRESHOLDS, "Receiver Thresholds", IN_MODEL, 40, .params = threshold_params,
   .help = N_("The receiver's switching levels, and how they follow a supply.")},
  {IBIS_KW_ADD_SUBMODEL, "Add Submodel", IN_MODEL, 31, .body = IBIS_BODY_TABLE,
   .columns = add_submodel_columns,
   .help = N_("The submodels that act with this model, and when.")},
  {IBIS_KW_DRIVER_SCHEDULE, "Driver Schedule", IN_MODEL, 30, .body = IBIS_BODY_TABLE,
   .columns = schedule_columns,
   .help = N_("The stages of a multi-stage driver, and when each turns on and off.")},
  {IBIS_KW_TEMPERATURE_RANGE, "Temperature Range", IN_MODEL, 20, 0, CORNERS_IN("°C"),
   .help = N_("The die temperature of each corner.")},
  {IBIS_KW_VOLTAGE_RANGE, "Voltage Range", IN_MODEL, 11, 0, CORNERS_IN("V"),
   .help = N_("The supply voltage of each corner.")},
  {IBIS_KW_PULLUP_REFERENCE, "Pullup Reference", IN_MODEL, 20, 0, CORNERS_IN("V"),
   .help = N_("The rail of the pullup.")},
  {IBIS_KW_PULLDOWN_REFERENCE, "Pulldown Reference", IN_MODEL, 20, 0, CORNERS_IN("V"),
   .help = N_("The rail of the pulldown.")},
  {IBIS_KW_POWER_CLAMP_REFERENCE, "POWER Clamp Reference", IN_MODEL, 20, 0, CORNERS_IN("V"),
   .help = N_("The rail of the power clamp.")},
  {IBIS_KW_GND_CLAMP_REFERENCE, "GND Clamp Reference", IN_MODEL, 20, 0, CORNERS_IN("V"),
   .help = N_("The rail of the ground clamp.")},
  {IBIS_KW_EXTERNAL_REFERENCE, "External Reference", IN_MODEL, 40, 0, CORNERS_IN("V"),
   .help = N_("A reference for the input threshold, supplied from outside.")},
  {IBIS_KW_TTGND, "TTgnd", IN_MODEL, 30, 0, CORNERS_IN("s"),
   .help = N_("The transit time of the ground clamp's diode.")},
  {IBIS_KW_TTPOWER, "TTpower", IN_MODEL, 30, 0, CORNERS_IN("s"),
   .help = N_("The transit time of the power clamp's diode.")},
  {IBIS_KW_PULLDOWN, "Pulldown", IN_ANY_MODEL, 11, IV_TABLE,
   .help = N_("The driver's current into the pad while it drives low, without the clamps.")},
  {IBIS_KW_PULLUP, "Pullup", IN_ANY_MODEL, 11, IV_TABLE,
   .help = N_("The driver's current into the pad while it drives high, against the voltage below "
              "its rail.")},
  {IBIS_KW_GND_CLAMP, "GND Clamp", IN_ANY_MODEL, 11, IV_TABLE,
   .help = N_("The current into the pad through the clamp to ground.")},
  {IBIS_KW_POWER_CLAMP, "POWER Clamp", IN_ANY_MODEL, 11, IV_TABLE,
   .help = N_("The current into the pad through the clamp to the supply, against the voltage below "
              "its rail.")},
  {IBIS_KW_ISSO_PU, "ISSO PU", IN_MODEL, 50, IV_TABLE,
   .help = N_("How the pullup's strength changes as its rail sags.")},
  {IBIS_KW_ISSO_PD, "ISSO PD", IN_MODEL, 50, IV_TABLE,
   .help = N_("How the pulldown's strength changes as its rail bounces.")},
  {IBIS_KW_RGND, "Rgnd", IN_MODEL, 20, 0, CORNERS_IN("Ω"),
   .help = N_("A terminating resistor to ground.")},
  {IBIS_KW_RPOWER, "Rpower", IN_MODEL, 20, 0, CORNERS_IN("Ω"),
   .help = N_("A terminating resistor to the supply.")},
  {IBIS_KW_RAC, "Rac", IN_MODEL, 20, 0, CORNERS_IN("Ω"),
   .help = N_("The resistor of an RC terminator.")},
  {IBIS_KW_CAC, "Cac", IN_MODEL, 20, 0, CORNERS_IN("F"),
   .help = N_("The capacitor of an RC terminator.")},
  {IBIS_KW_ON, "On", IN_MODEL, 30, IBIS_KEYWORD_GROUP,
   .help = N_("The path through the switch while it is on.")},
  {IBIS_KW_OFF, "Off", IN_MODEL, 30, IBIS_KEYWORD_GROUP,
   .help = N_("The path through the switch while it is off.")},
  {IBIS_KW_R_SERIES, "R Series", IN_SERIES_STATE, 30, 0, CORNERS_IN("Ω"),
   .help = N_("A resistor between the two pins.")},
  {IBIS_KW_L_SERIES, "L Series", IN_SERIES_STATE, 30, 0, CORNERS_IN("H"),
   .help = N_("An inductor between the two pins.")},
  {IBIS_KW_RL_SERIES, "Rl Series", IN_SERIES_STATE, 30, 0, CORNERS_IN("Ω"),
   .help = N_("The resistance of the series inductor.")},
  {IBIS_KW_C_SERIES, "C Series", IN_SERIES_STATE, 30, 0, CORNERS_IN("F"),
   .help = N_("A capacitor between the two pins.")},
  {IBIS_KW_LC_SERIES, "Lc Series", IN_SERIES_STATE, 30, 0, CORNERS_IN("H"),
   .help = N_("The inductance of the series capacitor.")},
  {IBIS_KW_RC_SERIES, "Rc Series", IN_SERIES_STATE, 30, 0, CORNERS_IN("Ω"),
   .help = N_("The resistance of the series capacitor.")},
  {IBIS_KW_SERIES_CURRENT, "Series Current", IN_SERIES_STATE, 30, IV_TABLE,
   .help = N_("The current into the first pin, against the voltage between the two.")},
  {IBIS_KW_SERIES_MOSFET, "Series MOSFET", IN_SERIES_STATE, 30, IBIS_KEYWORD_REPEATABLE, IV_TABLE,
   .params = mosfet_params,
   .help =
     N_("A pass transistor's current at one Vds, against its source's voltage below the supply.")},
  {IBIS_KW_RAMP, "Ramp", IN_ANY_MODEL, 11, .params = ramp_params,
   /* xgettext:no-c-format */
   .help = N_("The voltage step and the time from 20% to 80% of each edge.")},
  {IBIS_KW_RISING_WAVEFORM, "Rising Waveform", IN_ANY_MODEL, 20, IBIS_KEYWORD_REPEATABLE,
   VT_TABLE(1000), .params = waveform_params,
   .help = N_("The voltage of a rising edge into a test fixture.")},
  {IBIS_KW_FALLING_WAVEFORM, "Falling Waveform", IN_ANY_MODEL, 20, IBIS_KEYWORD_REPEATABLE,
   VT_TABLE(1000), .params = waveform_params,
   .help = N_("The voltage of a falling edge into a test fixture.")},
  {IBIS_KW_COMPOSITE_CURRENT,
   "Composite Current",
   {IBIS_KW_RISING_WAVEFORM, IBIS_KW_FALLING_WAVEFORM},
   50,
   .body = IBIS_BODY_NUMBERS,
   .columns = it_columns,
   .max_rows = 1000,
   .help = N_("All the current drawn from the supply during this edge.")},
  {IBIS_KW_EXTERNAL_MODEL, "External Model", IN_MODEL, 41, IBIS_KEYWORD_GROUP,
   .params = external_params,
   .help = N_("A description of this buffer in SPICE or an AMS language.")},
  END_KEYWORD(IBIS_KW_END_EXTERNAL_MODEL, "End External Model", IBIS_KW_EXTERNAL_MODEL, 41, 0),
  {IBIS_KW_ALGORITHMIC_MODEL, "Algorithmic Model", IN_MODEL, 50, IBIS_KEYWORD_GROUP,
   .params = algorithmic_params,
   .help = N_("The IBIS-AMI library and parameter file for each platform.")},
  END_KEYWORD(IBIS_KW_END_ALGORITHMIC_MODEL, "End Algorithmic Model", IBIS_KW_ALGORITHMIC_MODEL, 50,
              0),
  {IBIS_KW_BEGIN_EMI_MODEL, "Begin EMI Model", IN_MODEL, 50, IBIS_KEYWORD_GROUP,
   .params = emi_params, .help = N_("What an estimate of emissions needs to know of this model.")},
  END_KEYWORD(IBIS_KW_END_EMI_MODEL, "End EMI Model", IBIS_KW_BEGIN_EMI_MODEL, 50, 0),
  {IBIS_KW_SUBMODEL,
   "Submodel",
   {0},
   31,
   TOP_LEVEL_GROUP,
   {.type = IBIS_VALUE_WORD, .max_length = 20},
   .params = submodel_params,
   .help = N_("A clamp, termination or holding circuit that models can add.")},
  {IBIS_KW_SUBMODEL_SPEC,
   "Submodel Spec",
   {IBIS_KW_SUBMODEL},
   31,
   .params = submodel_spec_params,
   .help = N_("The pad voltages that trigger the submodel, and how long it stays on.")},
  {IBIS_KW_POWER_PULSE_TABLE,
   "POWER Pulse Table",
   {IBIS_KW_SUBMODEL},
   31,
   VT_TABLE(100),
   .help = N_("The offset of the power clamp's table after a rising trigger.")},
  {IBIS_KW_GND_PULSE_TABLE,
   "GND Pulse Table",
   {IBIS_KW_SUBMODEL},
   31,
   VT_TABLE(100),
   .help = N_("The offset of the ground clamp's table after a falling trigger.")},
  {IBIS_KW_EXTERNAL_CIRCUIT,
   "External Circuit",
   {0},
   41,
   TOP_LEVEL_GROUP,
   {.type = IBIS_VALUE_WORD},
   .params = external_params,
   .help = N_("A circuit in SPICE or an AMS language, which components can call.")},
  END_KEYWORD(IBIS_KW_END_EXTERNAL_CIRCUIT, "End External Circuit", IBIS_KW_EXTERNAL_CIRCUIT, 41,
              0),
  {0},
};
