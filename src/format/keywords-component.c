/* [Component] and its keywords, up to IBIS 5.0: sections 5, 6b and 11. */
#include "format/keywords-private.h"

#define PARASITIC(name, unit)                                                                      \
  { name, IBIS_VALUE_NUMBER, unit, IBIS_FIELD_ALLOWS_NA | IBIS_FIELD_ANY_ORDER, .max_length = 9 }
#define BUS(name, since_)                                                                          \
  {                                                                                                \
    name, IBIS_VALUE_WORD, .since = (since_), .max_length = 15, .refers_to = IBIS_REFERS_TO_BUS,   \
                           .choices = no_bus, .filler = "NC"                                       \
  }
#define DIFF_VALUE(name, unit)                                                                     \
  { name, IBIS_VALUE_NUMBER, unit, IBIS_FIELD_ALLOWS_NA, .max_length = 9 }

static const char *const locations[] = {"Die", "Pin", NULL};
static const char *const no_bus[] = {"NC", NULL};

static const IbisField component_params[] = {
  {"Si_location", IBIS_VALUE_WORD, .since = 30, .choices = locations},
  {"Timing_location", IBIS_VALUE_WORD, .since = 30, .choices = locations},
  {0},
};

static const IbisField package_params[] = {
  {"R_pkg", IBIS_VALUE_CORNERS, "Ω", IBIS_FIELD_REQUIRED},
  {"L_pkg", IBIS_VALUE_CORNERS, "H", IBIS_FIELD_REQUIRED},
  {"C_pkg", IBIS_VALUE_CORNERS, "F", IBIS_FIELD_REQUIRED},
  {0},
};

static const IbisField pin_columns[] = {
  {"pin", IBIS_VALUE_WORD, .max_length = 5},
  {"signal_name", IBIS_VALUE_WORD, MODEL_NAME_LENGTHS, .filler = "NC"},
  {"model_name", IBIS_VALUE_WORD, MODEL_NAME_LENGTHS, .refers_to = IBIS_REFERS_TO_MODEL_OR_SELECTOR,
   .choices = CHOICES("POWER", "GND", "NC", "CIRCUITCALL"), .filler = "NC"},
  PARASITIC("R_pin", "Ω"),
  PARASITIC("L_pin", "H"),
  PARASITIC("C_pin", "F"),
  {0},
};

static const IbisField alternate_columns[] = {
  {"package_model", IBIS_VALUE_TEXT, .max_length = 40, .refers_to = IBIS_REFERS_TO_PACKAGE_MODEL},
  {0},
};

static const IbisField mapping_columns[] = {
  PIN_COLUMN("pin"),
  BUS("pulldown_ref", 0),
  BUS("pullup_ref", 0),
  BUS("gnd_clamp_ref", 0),
  BUS("power_clamp_ref", 0),
  BUS("ext_ref", 41),
  {0},
};

static const IbisField diff_columns[] = {
  PIN_COLUMN("pin"),
  PIN_COLUMN("inv_pin"),
  DIFF_VALUE("vdiff", "V"),
  DIFF_VALUE("tdelay_typ", "s"),
  DIFF_VALUE("tdelay_min", "s"),
  DIFF_VALUE("tdelay_max", "s"),
  {0},
};

static const IbisField series_columns[] = {
  PIN_COLUMN("pin"),
  PIN_COLUMN("pin_2"),
  {"model_name", IBIS_VALUE_WORD, MODEL_NAME_LENGTHS,
   .refers_to = IBIS_REFERS_TO_MODEL_OR_SELECTOR},
  {"function_table_group", IBIS_VALUE_WORD, .max_length = 20},
  {0},
};

static const IbisField circuit_call_params[] = {
  {"Signal_pin", IBIS_VALUE_WORD, .refers_to = IBIS_REFERS_TO_PIN},
  {"Diff_signal_pins", IBIS_VALUE_WORDS, .refers_to = IBIS_REFERS_TO_PIN},
  {"Series_pins", IBIS_VALUE_WORDS, .refers_to = IBIS_REFERS_TO_PIN},
  {"Port_map", IBIS_VALUE_WORDS, .flags = IBIS_FIELD_REPEATABLE},
  {0},
};

static const IbisField emi_params[] = {
  {"Domain", IBIS_VALUE_WORD, .choices = CHOICES("Digital", "Analog", "Digital_analog")},
  {"Cpd", IBIS_VALUE_NUMBER, "F"},
  {"C_Heatsink_gnd", IBIS_VALUE_NUMBER, "F"},
  {"C_Heatsink_float", IBIS_VALUE_NUMBER, "F"},
  {0},
};

static const IbisField pin_emi_columns[] = {
  PIN_COLUMN("pin"),
  {"domain_name", IBIS_VALUE_WORD, .flags = IBIS_FIELD_ALLOWS_NA, .max_length = 20},
  {"clock_div", IBIS_VALUE_NUMBER, .flags = IBIS_FIELD_ALLOWS_NA, .max_length = 5},
  {0},
};

static const IbisField domain_emi_columns[] = {
  {"domain_name", IBIS_VALUE_WORD, .max_length = 20},
  {"percentage", IBIS_VALUE_INTEGER, "%", .max_length = 5},
  {0},
};

const IbisKeyword ibis_component_keywords[] = {
  {IBIS_KW_COMPONENT,
   "Component",
   {0},
   11,
   IBIS_KEYWORD_REQUIRED | IBIS_KEYWORD_REPEATABLE | IBIS_KEYWORD_GROUP,
   TEXT_UP_TO(40),
   .params = component_params,
   .help = N_("One part: its package, and its pins with their models.")},
  {IBIS_KW_PACKAGE,
   "Package",
   {IBIS_KW_COMPONENT},
   11,
   IBIS_KEYWORD_REQUIRED,
   .params = package_params,
   .help = N_("The package's resistance, inductance and capacitance, for pins that give none.")},
  {IBIS_KW_PIN,
   "Pin",
   {IBIS_KW_COMPONENT},
   11,
   IBIS_KEYWORD_REQUIRED,
   HEADINGS,
   IBIS_BODY_TABLE,
   .columns = pin_columns,
   .row_widths = WIDTH(3) | WIDTH(6),
   .help = N_("Each pin, with its signal and its model.")},
  {IBIS_KW_PACKAGE_MODEL,
   "Package Model",
   {IBIS_KW_COMPONENT},
   20,
   .argument = {.type = IBIS_VALUE_TEXT,
                .max_length = 40,
                .refers_to = IBIS_REFERS_TO_PACKAGE_MODEL},
   .help = N_("A detailed package model, defined in this file or in a .pkg file beside it.")},
  {IBIS_KW_ALTERNATE_PACKAGE_MODELS,
   "Alternate Package Models",
   {IBIS_KW_PACKAGE_MODEL, IBIS_KW_COMPONENT},
   40,
   IBIS_KEYWORD_GROUP,
   .body = IBIS_BODY_TABLE,
   .columns = alternate_columns,
   .help = N_("Other package models that a user may choose.")},
  END_KEYWORD(IBIS_KW_END_ALTERNATE_PACKAGE_MODELS, "End Alternate Package Models",
              IBIS_KW_ALTERNATE_PACKAGE_MODELS, 40, 0),
  {IBIS_KW_PIN_MAPPING,
   "Pin Mapping",
   {IBIS_KW_COMPONENT},
   20,
   0,
   HEADINGS,
   IBIS_BODY_TABLE,
   .columns = mapping_columns,
   .row_widths = WIDTH(3) | WIDTH(5) | WIDTH(6),
   .help = N_("The supply buses that each pin draws from or belongs to.")},
  {IBIS_KW_DIFF_PIN,
   "Diff Pin",
   {IBIS_KW_COMPONENT},
   20,
   0,
   HEADINGS,
   IBIS_BODY_TABLE,
   .columns = diff_columns,
   .row_widths = WIDTH(4) | WIDTH(6),
   .help = N_("Differential pairs, with their input threshold and output skew.")},
  {IBIS_KW_SERIES_PIN_MAPPING,
   "Series Pin Mapping",
   {IBIS_KW_COMPONENT},
   30,
   0,
   HEADINGS,
   IBIS_BODY_TABLE,
   .columns = series_columns,
   .row_widths = WIDTH(3) | WIDTH(4),
   .help = N_("Pairs of pins that a series model joins.")},
  {IBIS_KW_SERIES_SWITCH_GROUPS,
   "Series Switch Groups",
   {IBIS_KW_COMPONENT},
   30,
   .body = IBIS_BODY_WORDS,
   .help = N_("The states in which the groups of switches can be. The first is the default.")},
  {IBIS_KW_NODE_DECLARATIONS,
   "Node Declarations",
   {IBIS_KW_COMPONENT},
   41,
   IBIS_KEYWORD_GROUP,
   .body = IBIS_BODY_WORDS,
   .help = N_("The die nodes and pads that circuit calls connect to.")},
  END_KEYWORD(IBIS_KW_END_NODE_DECLARATIONS, "End Node Declarations", IBIS_KW_NODE_DECLARATIONS, 41,
              0),
  {IBIS_KW_CIRCUIT_CALL,
   "Circuit Call",
   {IBIS_KW_COMPONENT},
   41,
   IBIS_KEYWORD_REPEATABLE | IBIS_KEYWORD_GROUP,
   {.type = IBIS_VALUE_WORD, .refers_to = IBIS_REFERS_TO_EXTERNAL_CIRCUIT},
   .params = circuit_call_params,
   .help = N_("One instance of an external circuit, and where its ports connect.")},
  END_KEYWORD(IBIS_KW_END_CIRCUIT_CALL, "End Circuit Call", IBIS_KW_CIRCUIT_CALL, 41, 0),
  {IBIS_KW_BEGIN_EMI_COMPONENT,
   "Begin EMI Component",
   {IBIS_KW_COMPONENT},
   50,
   IBIS_KEYWORD_GROUP,
   .params = emi_params,
   .help = N_("What an estimate of the part's emissions needs.")},
  {IBIS_KW_PIN_EMI,
   "Pin EMI",
   {IBIS_KW_BEGIN_EMI_COMPONENT},
   50,
   0,
   HEADINGS,
   IBIS_BODY_TABLE,
   .columns = pin_emi_columns,
   .help = N_("The clock domain and relative frequency of pins.")},
  {IBIS_KW_PIN_DOMAIN_EMI,
   "Pin Domain EMI",
   {IBIS_KW_BEGIN_EMI_COMPONENT},
   50,
   0,
   HEADINGS,
   IBIS_BODY_TABLE,
   .columns = domain_emi_columns,
   .help = N_("Each clock domain's share of the power.")},
  END_KEYWORD(IBIS_KW_END_EMI_COMPONENT, "End EMI Component", IBIS_KW_BEGIN_EMI_COMPONENT, 50, 0),
  {0},
};
