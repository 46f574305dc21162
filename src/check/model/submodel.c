/* What each Submodel_type requires and forbids. */
#include "check/attempts.h"
#include "check/model/common.h"

enum {
  INCOMPLETE,
  TRIGGER_MISSING,
  BOTH_SIDES,
  OFF_DELAY,
  UNUSED_DATA,
  PULSE_ENDS,
};

static const IbisRule rules[] = {
  [INCOMPLETE] =
    {"submodel-incomplete", IBIS_SEVERITY_ERROR, "6a", N_("Submodel lacks a keyword"),
     N_("A Bus_hold or Fall_back submodel is a small driver, and needs [Ramp] and a [Pullup] or "
        "[Pulldown]. A Dynamic_clamp with no clamp table does nothing, which is a warning.")},
  [TRIGGER_MISSING] =
    {"submodel-trigger-missing", IBIS_SEVERITY_ERROR, "6a", N_("Submodel lacks a trigger"),
     N_("Bus_hold and Fall_back submodels need both V_trigger_r and V_trigger_f in [Submodel "
        "Spec]; put one out of the signal's reach to disable it. In a Dynamic_clamp, V_trigger_f "
        "starts the [GND Pulse Table] and V_trigger_r the [POWER Pulse Table].")},
  [BOTH_SIDES] = {"fall-back-both-sides", IBIS_SEVERITY_ERROR, "6a",
                  N_("Fall_back submodel with both [Pullup] and [Pulldown]"),
                  N_("A Fall_back submodel boosts one edge. For both edges, write two submodels "
                     "and add each to the model.")},
  [OFF_DELAY] = {"submodel-off-delay", IBIS_SEVERITY_ERROR, "6a",
                 N_("Off_delay where it is not allowed"),
                 N_("Off_delay turns off a Bus_hold submodel that has either a pullup or a "
                    "pulldown. Split one that has both into two submodels. A Fall_back submodel is "
                    "turned off by its trigger alone.")},
  [UNUSED_DATA] = {"submodel-data-unused", IBIS_SEVERITY_WARNING, "6a",
                   N_("Submodel data that has no effect"),
                   N_("A Dynamic_clamp has no driver, and the other types have no pulse tables. A "
                      "pulse table shifts its own clamp table, and so does nothing without it. "
                      "Simulators skip such data in silence.")},
  [PULSE_ENDS] = {"pulse-table-ends", IBIS_SEVERITY_ERROR, "6a",
                  N_("Pulse that does not return to its start"),
                  N_("A pulse table holds the whole pulse, so each column ends at the voltage at "
                     "which it began. Otherwise the clamp would jump at the next trigger.")},
  {0},
};

static const IbisNode *
spec_of(const IbisNode *submodel) {
  return ibis_node_child(submodel, IBIS_KW_SUBMODEL_SPEC);
}

static void
check_unused(IbisCheck *check, const IbisNode *submodel, const IbisKeywordId *ids) {
  const IbisNode *node = NULL;

  for (; *ids && !node; ids++)
    node = ibis_node_child(submodel, *ids);
  if (node)
    ibis_check_report(check, &rules[UNUSED_DATA], ibis_at_node(node),
                      _("[%s] has no effect in %s submodel %s."), node->keyword->name,
                      IBIS_TYPE_OF(submodel), IBIS_OWNER(submodel));
}

static void
check_pulse_ends(IbisCheck *check, const IbisNode *pulse) {
  IBIS_FOR_EACH_CORNER (corner) {
    guint column = IBIS_CORNER_COLUMN(corner);
    double first = ibis_node_number(pulse, 0, column);
    double last = ibis_node_number(pulse, pulse->n_rows - 1, column);

    if (fabs(last - first) > 0) {
      ibis_check_breach(check, &rules[PULSE_ENDS],
                        ibis_site_in_corner(ibis_at_cell(pulse, pulse->n_rows - 1, column), corner),
                        _("%s in [%s] of %s ends at %s, and must end where it starts, at %s."),
                        pulse->keyword->columns[column].name, pulse->keyword->name,
                        IBIS_OWNER(pulse), IBIS_QUANTITY(last, "V"), IBIS_QUANTITY(first, "V"));
      return;
    }
  }
}

static void
check_pulse(IbisCheck *check, const IbisNode *pulse, IbisKeywordId clamp, const char *trigger) {
  if (!pulse)
    return;
  if (!ibis_node_child(pulse->parent, clamp))
    ibis_check_report(check, &rules[UNUSED_DATA], ibis_at_node(pulse),
                      _("[%s] of %s has no [%s] to shift."), pulse->keyword->name,
                      IBIS_OWNER(pulse), ibis_check_keyword_name(check, clamp));
  if (!ibis_node_attempts(spec_of(pulse->parent), trigger))
    ibis_check_breach(check, &rules[TRIGGER_MISSING], ibis_at_node(pulse),
                      _("[%s] of %s needs %s in [Submodel Spec] to start it."),
                      pulse->keyword->name, IBIS_OWNER(pulse), trigger);
  if (pulse->n_rows > 1)
    check_pulse_ends(check, pulse);
}

static void
check_dynamic_clamp(IbisCheck *check, const IbisNode *submodel) {
  static const IbisKeywordId driver[] = {
    IBIS_KW_PULLUP,          IBIS_KW_PULLDOWN,         IBIS_KW_RAMP,
    IBIS_KW_RISING_WAVEFORM, IBIS_KW_FALLING_WAVEFORM, 0};
  const IbisNode *ground_pulse = ibis_node_child(submodel, IBIS_KW_GND_PULSE_TABLE);
  const IbisNode *power_pulse = ibis_node_child(submodel, IBIS_KW_POWER_PULSE_TABLE);
  const IbisParam *off_delay = ibis_node_param(spec_of(submodel), "Off_delay");

  check_unused(check, submodel, driver);
  check_pulse(check, ground_pulse, IBIS_KW_GND_CLAMP, "V_trigger_f");
  check_pulse(check, power_pulse, IBIS_KW_POWER_CLAMP, "V_trigger_r");
  if (off_delay)
    ibis_check_report(check, &rules[UNUSED_DATA], ibis_at_param(spec_of(submodel), off_delay),
                      _("Off_delay has no effect in Dynamic_clamp submodel %s."),
                      IBIS_OWNER(submodel));
  if (!ground_pulse && !power_pulse && !ibis_node_child(submodel, IBIS_KW_GND_CLAMP) &&
      !ibis_node_child(submodel, IBIS_KW_POWER_CLAMP))
    ibis_check_report_as(check, &rules[INCOMPLETE], IBIS_SEVERITY_WARNING, ibis_at_node(submodel),
                         _("Dynamic_clamp submodel %s has neither [GND Clamp] nor [POWER Clamp]."),
                         IBIS_OWNER(submodel));
}

static void
check_triggers(IbisCheck *check, const IbisNode *submodel) {
  static const char *const triggers[] = {"V_trigger_r", "V_trigger_f", NULL};
  const IbisNode *spec = spec_of(submodel);
  g_autofree char *lacking = ibis_node_list_lacking(spec, triggers);

  if (*lacking)
    ibis_check_breach(check, &rules[TRIGGER_MISSING], ibis_at_node(spec ? spec : submodel),
                      _("%s submodel %s needs a [Submodel Spec] with %s."), IBIS_TYPE_OF(submodel),
                      IBIS_OWNER(submodel), lacking);
}

static void
check_switching_submodel(IbisCheck *check, const IbisNode *submodel, gboolean is_fall_back) {
  static const IbisKeywordId pulses[] = {IBIS_KW_GND_PULSE_TABLE, IBIS_KW_POWER_PULSE_TABLE, 0};
  const IbisNode *pullup = ibis_node_child(submodel, IBIS_KW_PULLUP);
  const IbisNode *pulldown = ibis_node_child(submodel, IBIS_KW_PULLDOWN);
  const IbisParam *off_delay = ibis_node_param(spec_of(submodel), "Off_delay");

  check_triggers(check, submodel);
  check_unused(check, submodel, pulses);
  if (!ibis_node_child(submodel, IBIS_KW_RAMP))
    ibis_check_breach(check, &rules[INCOMPLETE], ibis_at_node(submodel),
                      _("%s submodel %s has no [Ramp]."), IBIS_TYPE_OF(submodel),
                      IBIS_OWNER(submodel));
  if (!pullup && !pulldown)
    ibis_check_breach(check, &rules[INCOMPLETE], ibis_at_node(submodel),
                      _("%s submodel %s has neither [Pullup] nor [Pulldown]."),
                      IBIS_TYPE_OF(submodel), IBIS_OWNER(submodel));
  if (is_fall_back && pullup && pulldown)
    ibis_check_breach(check, &rules[BOTH_SIDES],
                      ibis_at_node(pullup->line > pulldown->line ? pullup : pulldown),
                      _("Fall_back submodel %s may have [Pullup] or [Pulldown], but not both."),
                      IBIS_OWNER(submodel));
  if (off_delay && (is_fall_back || (pullup && pulldown)))
    ibis_check_breach(check, &rules[OFF_DELAY], ibis_at_param(spec_of(submodel), off_delay),
                      is_fall_back ? _("Fall_back submodel %s cannot have Off_delay.")
                                   : _("Bus_hold submodel %s cannot have Off_delay, since it has "
                                       "both [Pullup] and [Pulldown]."),
                      IBIS_OWNER(submodel));
}

static void
check_submodel(IbisCheck *check, const IbisNode *submodel) {
  IbisText type = ibis_model_type(submodel);

  if (ibis_text_is(type, "Dynamic_clamp"))
    check_dynamic_clamp(check, submodel);
  else if (ibis_text_is(type, "Bus_hold") || ibis_text_is(type, "Fall_back"))
    check_switching_submodel(check, submodel, ibis_text_is(type, "Fall_back"));
}

static const IbisVisitor visitors[] = {{IBIS_KW_SUBMODEL, check_submodel}, {0}};

const IbisFamily ibis_submodel_family = {rules, visitors};
