/* The keywords that each Model_type requires and forbids. */
#include "check/model/common.h"

enum {
  SUPPLY_MISSING,
  RAMP_MISSING,
  DRIVER_TABLE_MISSING,
  OPEN_SIDE_CURRENT,
  KEYWORD_FORBIDDEN,
  KEYWORD_UNUSED,
  TRUE_DIFFERENTIAL,
  TERMINATOR_INCOMPLETE,
  TRANSIT_TIME_UNUSED,
};

static const IbisRule rules[] = {
  [SUPPLY_MISSING] = {"supply-missing", IBIS_SEVERITY_ERROR, "6", N_("Model without a supply"),
                      N_("The I-V tables are measured from rails, so a model needs [Voltage Range] "
                         "or else all four of [Pullup Reference], [Pulldown Reference], [POWER "
                         "Clamp Reference] and [GND Clamp Reference].")},
  [RAMP_MISSING] =
    {"ramp-missing", IBIS_SEVERITY_ERROR, "6", N_("Driver without [Ramp]"),
     N_("Every model that drives needs [Ramp], even one with waveforms or an [External Model]. "
        "Tools take their first estimate of the edge rate from it.")},
  [DRIVER_TABLE_MISSING] =
    {"driver-table-missing", IBIS_SEVERITY_WARNING, "6",
     N_("Driver without [Pullup] or [Pulldown]"),
     N_("Without the table, the buffer drives no current in that state. If that side really is "
        "open, say so with a type such as Open_sink or Open_source.")},
  [OPEN_SIDE_CURRENT] = {"open-side-current", IBIS_SEVERITY_ERROR, "6",
                         N_("Current on the open side of a driver"),
                         N_("An open-drain or open-sink model has no pullup, and an open-source "
                            "model no pulldown. Leave that table out or fill it with zeros. A "
                            "resistor that is always there belongs in a clamp table.")},
  [KEYWORD_FORBIDDEN] =
    {"model-keyword-forbidden", IBIS_SEVERITY_ERROR, "6",
     N_("Keyword not allowed for this Model_type"),
     N_("[Rgnd], [Rpower], [Rac] and [Cac] are for terminators, the series elements for series "
        "models, [On] and [Off] for switches, and [Receiver Thresholds] for models that receive. "
        "Series models cannot add submodels. Often it is the Model_type that is wrong.")},
  [KEYWORD_UNUSED] =
    {"model-keyword-unused", IBIS_SEVERITY_WARNING, "6",
     N_("Driver data in a model that does not drive"),
     N_("A simulator never turns on the driver of an input, a terminator or a series model, so its "
        "tables, ramp and waveforms do nothing. If the buffer can drive, make it an I/O type.")},
  [TRUE_DIFFERENTIAL] =
    {"diff-model-not-external", IBIS_SEVERITY_ERROR, "6",
     N_("True differential type without [External Model]"),
     N_("The types that end in _diff exist only for buffers described by an [External Model]. For "
        "a pair made of tables, use a single-ended type and join its pins in [Diff Pin].")},
  [TERMINATOR_INCOMPLETE] =
    {"terminator-incomplete", IBIS_SEVERITY_ERROR, "6", N_("Half of an RC terminator"),
     N_("[Rac] and [Cac] are in series, so neither describes anything alone. A plain resistor is "
        "[Rgnd] or [Rpower], and a plain capacitor is C_comp.")},
  [TRANSIT_TIME_UNUSED] =
    {"transit-time-unused", IBIS_SEVERITY_WARNING, "6", N_("Transit time without its clamp"),
     N_("The charge that a diode stores is worked out from its transit time and the current in its "
        "clamp table. With no table, the transit time has no effect.")},
  {0},
};

/* Each group is one mistake, and is reported once. */
typedef struct {
  IbisKeywordId ids[9];  /* ends with 0 */
  IbisModelTraits needs; /* any of these */
  guint rule;
  const char *types;
} KeywordGroup;

static const KeywordGroup groups[] = {
  {{IBIS_KW_RGND, IBIS_KW_RPOWER, IBIS_KW_RAC, IBIS_KW_CAC},
   IBIS_MODEL_TERMINATOR,
   KEYWORD_FORBIDDEN,
   N_("It needs Model_type Terminator.")},
  {{IBIS_KW_R_SERIES, IBIS_KW_L_SERIES, IBIS_KW_RL_SERIES, IBIS_KW_C_SERIES, IBIS_KW_LC_SERIES,
    IBIS_KW_RC_SERIES, IBIS_KW_SERIES_CURRENT, IBIS_KW_SERIES_MOSFET},
   IBIS_MODEL_SERIES,
   KEYWORD_FORBIDDEN,
   N_("It needs Model_type Series or Series_switch.")},
  {{IBIS_KW_ON, IBIS_KW_OFF},
   IBIS_MODEL_SWITCH,
   KEYWORD_FORBIDDEN,
   N_("It needs Model_type Series_switch.")},
  {{IBIS_KW_RECEIVER_THRESHOLDS},
   IBIS_MODEL_RECEIVES,
   KEYWORD_FORBIDDEN,
   N_("It needs an input or I/O type.")},
  {{IBIS_KW_ADD_SUBMODEL},
   IBIS_MODEL_RECEIVES | IBIS_MODEL_DRIVES | IBIS_MODEL_TERMINATOR,
   KEYWORD_FORBIDDEN,
   N_("It needs a type other than Series or Series_switch.")},
  {{IBIS_KW_PULLUP, IBIS_KW_PULLDOWN, IBIS_KW_ISSO_PU, IBIS_KW_ISSO_PD, IBIS_KW_RAMP,
    IBIS_KW_RISING_WAVEFORM, IBIS_KW_FALLING_WAVEFORM, IBIS_KW_DRIVER_SCHEDULE},
   IBIS_MODEL_DRIVES,
   KEYWORD_UNUSED,
   N_("It needs a type that drives.")},
};

static const IbisNode *
first_of_group(const IbisNode *model, const KeywordGroup *group) {
  IBIS_FOR_EACH_CHILD (child, model)
    for (const IbisKeywordId *id = group->ids; *id; id++)
      if (ibis_node_is(child, *id))
        return child;
  return NULL;
}

static void
check_group(IbisCheck *check, const IbisNode *model, const KeywordGroup *group) {
  const IbisNode *node = first_of_group(model, group);

  if (!node)
    return;
  if (group->rule == KEYWORD_FORBIDDEN)
    ibis_check_breach(check, &rules[KEYWORD_FORBIDDEN], ibis_at_node(node),
                      _("[%s] is not allowed in %s model %s. %s"), node->keyword->name,
                      IBIS_TYPE_OF(model), IBIS_OWNER(model), _(group->types));
  else
    ibis_check_report(check, &rules[KEYWORD_UNUSED], ibis_at_node(node),
                      _("[%s] has no effect in %s model %s. %s"), node->keyword->name,
                      IBIS_TYPE_OF(model), IBIS_OWNER(model), _(group->types));
}

static void
check_supply(IbisCheck *check, const IbisNode *model) {
  static const IbisKeywordId references[] = {IBIS_KW_PULLUP_REFERENCE, IBIS_KW_PULLDOWN_REFERENCE,
                                             IBIS_KW_POWER_CLAMP_REFERENCE,
                                             IBIS_KW_GND_CLAMP_REFERENCE};
  guint n_lacking = 0;

  if (ibis_node_child(model, IBIS_KW_VOLTAGE_RANGE))
    return;

  g_autoptr(GString) lacking = g_string_new(NULL);

  for (gsize i = 0; i < G_N_ELEMENTS(references); i++)
    if (!ibis_node_child(model, references[i]))
      g_string_append_printf(lacking, "%s[%s]", n_lacking++ ? ", " : "",
                             ibis_check_keyword_name(check, references[i]));
  if (n_lacking == G_N_ELEMENTS(references))
    ibis_check_breach(check, &rules[SUPPLY_MISSING], ibis_at_node(model),
                      _("Model %s has no [Voltage Range]."), IBIS_OWNER(model));
  else if (n_lacking > 0 && !ibis_node_child(model, IBIS_KW_EXTERNAL_MODEL))
    ibis_check_breach(
      check, &rules[SUPPLY_MISSING], ibis_at_node(model),
      _("Model %s has no [Voltage Range], so it needs all four references. It lacks %s."),
      IBIS_OWNER(model), lacking->str);
}

static void
check_open_side(IbisCheck *check, const IbisNode *model, const IbisNode *table) {
  double largest = 0;

  for (guint row = 0; row < table->n_rows; row++) {
    IBIS_FOR_EACH_CORNER (corner) {
      double current = ibis_node_number(table, row, IBIS_CORNER_COLUMN(corner));

      if (fabs(current) > fabs(largest))
        largest = current;
    }
  }
  if (largest != 0)
    ibis_check_breach(
      check, &rules[OPEN_SIDE_CURRENT], ibis_at_node(table),
      _("[%s] of %s model %s reaches %s, and must be 0 A throughout or be left out."),
      table->keyword->name, IBIS_TYPE_OF(model), IBIS_OWNER(model), IBIS_QUANTITY(largest, "A"));
}

static void
check_side(IbisCheck *check, const IbisNode *model, IbisKeywordId id, gboolean is_driven) {
  const IbisNode *table = ibis_node_child(model, id);
  gboolean is_described_elsewhere = (ibis_model_traits(model) & IBIS_MODEL_TRUE_DIFFERENTIAL) ||
                                    ibis_node_child(model, IBIS_KW_EXTERNAL_MODEL) ||
                                    ibis_node_child(model, IBIS_KW_DRIVER_SCHEDULE);

  if (table && !is_driven)
    check_open_side(check, model, table);
  else if (!table && is_driven && !is_described_elsewhere)
    ibis_check_report(check, &rules[DRIVER_TABLE_MISSING], ibis_at_node(model),
                      _("%s model %s has no [%s]."), IBIS_TYPE_OF(model), IBIS_OWNER(model),
                      ibis_check_keyword_name(check, id));
}

static void
check_driver(IbisCheck *check, const IbisNode *model, IbisModelTraits traits) {
  if (!ibis_node_child(model, IBIS_KW_RAMP))
    ibis_check_breach(check, &rules[RAMP_MISSING], ibis_at_node(model),
                      _("%s model %s has no [Ramp]."), IBIS_TYPE_OF(model), IBIS_OWNER(model));
  check_side(check, model, IBIS_KW_PULLUP, (traits & IBIS_MODEL_PULLS_UP) != 0);
  check_side(check, model, IBIS_KW_PULLDOWN, (traits & IBIS_MODEL_PULLS_DOWN) != 0);
}

static void
check_model(IbisCheck *check, const IbisNode *model) {
  IbisModelTraits traits = ibis_model_traits(model);

  check_supply(check, model);
  if (!traits)
    return;
  for (gsize i = 0; i < G_N_ELEMENTS(groups); i++)
    if (!(traits & groups[i].needs))
      check_group(check, model, &groups[i]);
  if (traits & IBIS_MODEL_DRIVES)
    check_driver(check, model, traits);
  if ((traits & IBIS_MODEL_TRUE_DIFFERENTIAL) && !ibis_node_child(model, IBIS_KW_EXTERNAL_MODEL))
    ibis_check_breach(check, &rules[TRUE_DIFFERENTIAL], ibis_at_node(model),
                      _("%s model %s has no [External Model]."), IBIS_TYPE_OF(model),
                      IBIS_OWNER(model));
}

static void
check_rc_terminator(IbisCheck *check, const IbisNode *node) {
  IbisKeywordId other = ibis_node_is(node, IBIS_KW_RAC) ? IBIS_KW_CAC : IBIS_KW_RAC;

  if ((ibis_model_traits(node->parent) & IBIS_MODEL_TERMINATOR) &&
      !ibis_node_child(node->parent, other))
    ibis_check_breach(check, &rules[TERMINATOR_INCOMPLETE], ibis_at_node(node),
                      _("Model %s has [%s] but no [%s]."), IBIS_OWNER(node), node->keyword->name,
                      ibis_check_keyword_name(check, other));
}

static void
check_transit_time(IbisCheck *check, const IbisNode *node) {
  IbisKeywordId clamp = ibis_node_is(node, IBIS_KW_TTGND) ? IBIS_KW_GND_CLAMP : IBIS_KW_POWER_CLAMP;

  if (node->value[IBIS_CORNER_TYP] > 0 && !ibis_node_child(node->parent, clamp))
    ibis_check_report(check, &rules[TRANSIT_TIME_UNUSED], ibis_at_node(node),
                      _("Model %s has [%s] but no [%s]."), IBIS_OWNER(node), node->keyword->name,
                      ibis_check_keyword_name(check, clamp));
}

static const IbisVisitor visitors[] = {
  {IBIS_KW_MODEL, check_model},          {IBIS_KW_RAC, check_rc_terminator},
  {IBIS_KW_CAC, check_rc_terminator},    {IBIS_KW_TTGND, check_transit_time},
  {IBIS_KW_TTPOWER, check_transit_time}, {0},
};

const IbisFamily ibis_model_type_family = {rules, visitors};
