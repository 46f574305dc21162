/* [Model Spec]: the subparameters that go together, and those that do not. */
#include "check/attempts.h"
#include "check/model/common.h"

enum {
  INCOMPLETE,
  CONFLICT,
  LIMIT_ORDER,
  LATE,
};

static const IbisRule rules[] = {
  [INCOMPLETE] = {"model-spec-incomplete", IBIS_SEVERITY_ERROR, "6",
                  N_("[Model Spec] subparameter without its partner"),
                  N_("A rising value needs its falling one, and Weak_R or Weak_I needs Weak_V. It "
                     "is only a warning where the value is merely left unused: hysteresis takes "
                     "all four thresholds, a dynamic overshoot its time and static limit, an "
                     "overshoot area its amplitude, and a pulse level its time.")},
  [CONFLICT] = {"model-spec-conflict", IBIS_SEVERITY_ERROR, "6",
                N_("[Model Spec] subparameters that exclude each other"),
                N_("Within [Model Spec], a timing level or load is given either once for both "
                   "edges or once for each. A weak tie is either a resistance or a current.")},
  [LIMIT_ORDER] = {"model-spec-order", IBIS_SEVERITY_WARNING, NULL,
                   N_("[Model Spec] limits in the wrong order"),
                   N_("A threshold with a minus sign in its name is the lower end of its range, "
                      "and dynamic overshoot limits lie outside the static ones. Overshoot limits "
                      "are voltages at the pad, not distances from a rail.")},
  [LATE] = {"model-spec-late", IBIS_SEVERITY_NOTE, "6", N_("[Model Spec] after other keywords"),
            N_("[Model Spec] usually comes straight after the model's subparameters, and some "
               "readers look for it only there.")},
  {0},
};

typedef struct {
  const char *names[5]; /* any of these */
  const char *needs[5]; /* calls for all of these */
  gboolean is_required; /* rather than only needed for the value to be used */
} Dependency;

static const Dependency dependencies[] = {
  {{"Cref_rising", "Cref_falling"}, {"Cref_rising", "Cref_falling"}, TRUE},
  {{"Rref_rising", "Rref_falling"}, {"Rref_rising", "Rref_falling"}, TRUE},
  {{"Vref_rising", "Vref_falling"}, {"Vref_rising", "Vref_falling"}, TRUE},
  {{"Vmeas_rising", "Vmeas_falling"}, {"Vmeas_rising", "Vmeas_falling"}, TRUE},
  {{"Weak_R", "Weak_I"}, {"Weak_V"}, TRUE},
  {{"Vinh+", "Vinh-", "Vinl+", "Vinl-"}, {"Vinh+", "Vinh-", "Vinl+", "Vinl-"}},
  {{"D_overshoot_high", "D_overshoot_low"}, {"D_overshoot_time"}},
  {{"D_overshoot_high"}, {"S_overshoot_high"}},
  {{"D_overshoot_low"}, {"S_overshoot_low"}},
  {{"D_overshoot_area_h", "D_overshoot_ampl_h"}, {"D_overshoot_area_h", "D_overshoot_ampl_h"}},
  {{"D_overshoot_area_l", "D_overshoot_ampl_l"}, {"D_overshoot_area_l", "D_overshoot_ampl_l"}},
  {{"Pulse_high", "Pulse_low"}, {"Pulse_time"}},
};

/* The first may not be given with any of the others. */
static const char *const conflicts[][4] = {
  {"Vmeas", "Vmeas_rising", "Vmeas_falling"},
  {"Vref", "Vref_rising", "Vref_falling"},
  {"Cref", "Cref_rising", "Cref_falling"},
  {"Rref", "Rref_rising", "Rref_falling"},
  {"Weak_I", "Weak_R"},
};

static const char *const low_and_high[][2] = {
  {"Vinh-", "Vinh+"},
  {"Vinl-", "Vinl+"},
  {"S_overshoot_low", "S_overshoot_high"},
  {"S_overshoot_high", "D_overshoot_high"},
  {"D_overshoot_low", "S_overshoot_low"},
};

static const IbisParam *
find_any(const IbisNode *spec, const char *const *names) {
  const IbisParam *param = NULL;

  for (; *names && !param; names++)
    param = ibis_node_param(spec, *names);
  return param;
}

static void
check_dependency(IbisCheck *check, const IbisNode *spec, const Dependency *dependency) {
  const IbisParam *param = find_any(spec, dependency->names);
  g_autofree char *lacking = param ? ibis_node_list_lacking(spec, dependency->needs) : NULL;

  if (!lacking || !*lacking)
    return;
  if (dependency->is_required)
    ibis_check_breach(check, &rules[INCOMPLETE], ibis_at_param(spec, param),
                      _("[Model Spec] of %s has %s, and so needs %s too."), IBIS_OWNER(spec),
                      param->field->name, lacking);
  else
    ibis_check_report_as(check, &rules[INCOMPLETE], IBIS_SEVERITY_WARNING,
                         ibis_at_param(spec, param), _("%s of %s has no effect without %s."),
                         param->field->name, IBIS_OWNER(spec), lacking);
}

static void
check_weak_voltage(IbisCheck *check, const IbisNode *spec) {
  const IbisParam *voltage = ibis_node_param(spec, "Weak_V");

  if (voltage && !ibis_node_attempts(spec, "Weak_R") && !ibis_node_attempts(spec, "Weak_I"))
    ibis_check_breach(check, &rules[INCOMPLETE], ibis_at_param(spec, voltage),
                      _("[Model Spec] of %s has Weak_V, and so needs Weak_R or Weak_I too."),
                      IBIS_OWNER(spec));
}

static void
check_conflict(IbisCheck *check, const IbisNode *spec, const char *const *names) {
  const IbisParam *param = ibis_node_param(spec, names[0]);
  const IbisParam *rival = find_any(spec, names + 1);

  if (param && rival)
    ibis_check_breach(check, &rules[CONFLICT], ibis_at_param(spec, param),
                      _("[Model Spec] of %s cannot have both %s and %s."), IBIS_OWNER(spec),
                      names[0], rival->field->name);
}

static void
check_spec(IbisCheck *check, const IbisNode *spec) {
  const IbisNode *first = spec->parent->children;

  for (gsize i = 0; i < G_N_ELEMENTS(dependencies); i++)
    check_dependency(check, spec, &dependencies[i]);
  check_weak_voltage(check, spec);
  for (gsize i = 0; i < G_N_ELEMENTS(conflicts); i++)
    check_conflict(check, spec, conflicts[i]);
  /* One wrong limit can be out of order with two others. */
  for (gsize i = 0; i < G_N_ELEMENTS(low_and_high); i++)
    if (ibis_check_not_above(check, &rules[LIMIT_ORDER], spec, low_and_high[i][0],
                             low_and_high[i][1]))
      break;
  if (!ibis_node_is(first, IBIS_KW_MODEL_SPEC) && !ibis_node_is(first, IBIS_KW_RECEIVER_THRESHOLDS))
    ibis_check_report(check, &rules[LATE], ibis_at_node(spec),
                      _("[Model Spec] of %s comes after [%s]. Its usual place is before the "
                        "model's other keywords."),
                      IBIS_OWNER(spec), IBIS_SHOW(ibis_node_keyword_name(first)));
}

static const IbisVisitor visitors[] = {{IBIS_KW_MODEL_SPEC, check_spec}, {0}};

const IbisFamily ibis_model_spec_family = {rules, visitors};
