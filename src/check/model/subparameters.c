/* The subparameters of [Model] that its Model_type calls for. */
#include "check/attempts.h"
#include "check/model/common.h"

enum {
  VMEAS_MISSING,
  THRESHOLD_MISSING,
  THRESHOLD_UNEXPECTED,
  THRESHOLD_ORDER,
  C_COMP_MISSING,
  C_COMP_AMBIGUOUS,
  C_COMP_UNEXPECTED,
};

static const IbisRule rules[] = {
  [VMEAS_MISSING] = {"vmeas-missing", IBIS_SEVERITY_WARNING, "6", N_("Driver without Vmeas"),
                     N_("The data sheet's output delays end where the pad crosses Vmeas while it "
                        "drives the test load of Cref, Rref and Vref. Without it, a timing tool "
                        "cannot tell where the buffer's delay stops and the board's begins.")},
  [THRESHOLD_MISSING] =
    {"threshold-missing", IBIS_SEVERITY_WARNING, "6", N_("Receiver without Vinl or Vinh"),
     N_("A model that receives needs both input thresholds under [Model], even if [Model Spec] "
        "gives them again. Otherwise TTL or ECL levels are assumed, which suit few parts today.")},
  [THRESHOLD_UNEXPECTED] = {"threshold-unexpected", IBIS_SEVERITY_WARNING, "6",
                            N_("Input threshold on a model that does not receive"),
                            N_("Vinl and Vinh mean something only for input and I/O types. Remove "
                               "them, or correct the Model_type if the buffer does receive.")},
  [THRESHOLD_ORDER] =
    {"threshold-order", IBIS_SEVERITY_WARNING, NULL, N_("Vinl above Vinh"),
     N_("An input is low below Vinl and high above Vinh. With the two the other way round, some "
        "voltages would be both. They have probably been swapped.")},
  [C_COMP_MISSING] = {"c-comp-missing", IBIS_SEVERITY_ERROR, "6", N_("No die capacitance"),
                      N_("Each model gives C_comp, or at least one of the four parts into which it "
                         "can be split, such as C_comp_pullup. This holds for series models too, "
                         "where 0 will do. Only a model with an [External Model] is excused.")},
  [C_COMP_AMBIGUOUS] = {"c-comp-ambiguous", IBIS_SEVERITY_NOTE, "6",
                        N_("Die capacitance given both whole and split"),
                        N_("This is legal, and a simulator then uses either C_comp or its parts, "
                           "never both. It becomes a warning when the parts do not add up to "
                           "C_comp within 5%, because results then depend on the simulator.")},
  [C_COMP_UNEXPECTED] = {"c-comp-unexpected", IBIS_SEVERITY_NOTE, "6",
                         N_("Driver capacitance on a model that does not drive"),
                         N_("C_comp_pullup and C_comp_pulldown go to the driver's rails, which an "
                            "input or a terminator may not have connected. C_comp_power_clamp and "
                            "C_comp_gnd_clamp suit such a model better.")},
  {0},
};

#define C_COMP_TOLERANCE 0.05

static const char *const c_comp_parts[] = {
  "C_comp_pullup", "C_comp_pulldown", "C_comp_power_clamp", "C_comp_gnd_clamp", NULL,
};

static void
check_vmeas(IbisCheck *check, const IbisNode *model, IbisModelTraits traits) {
  static const char *const forms[] = {"Vmeas", "Vmeas_rising", "Vmeas_falling", NULL};

  /* A true differential driver is timed where its outputs cross. */
  if ((traits & IBIS_MODEL_DRIVES) && !(traits & IBIS_MODEL_TRUE_DIFFERENTIAL) &&
      !ibis_node_attempts(model, "Vmeas") &&
      ibis_node_count_attempts(ibis_node_child(model, IBIS_KW_MODEL_SPEC), forms) == 0)
    ibis_check_report(check, &rules[VMEAS_MISSING], ibis_at_node(model),
                      _("%s model %s has no Vmeas, the voltage at which its output is timed."),
                      IBIS_TYPE_OF(model), IBIS_OWNER(model));
}

static void
check_threshold(IbisCheck *check, const IbisNode *model, const char *name, double assumed) {
  IbisModelTraits traits = ibis_model_traits(model);
  const IbisParam *param = ibis_node_param(model, name);

  if (!(traits & IBIS_MODEL_RECEIVES)) {
    if (param)
      ibis_check_report(check, &rules[THRESHOLD_UNEXPECTED], ibis_at_param(model, param),
                        _("%s model %s does not receive, so its %s is not used."),
                        IBIS_TYPE_OF(model), IBIS_OWNER(model), name);
    return;
  }
  if (ibis_node_attempts(model, name) || (traits & IBIS_MODEL_TRUE_DIFFERENTIAL))
    return;
  if (ibis_node_param(ibis_node_child(model, IBIS_KW_MODEL_SPEC), name))
    ibis_check_report(check, &rules[THRESHOLD_MISSING], ibis_at_node(model),
                      _("%s model %s has %s only in [Model Spec], and needs it under [Model] too."),
                      IBIS_TYPE_OF(model), IBIS_OWNER(model), name);
  else
    ibis_check_report(check, &rules[THRESHOLD_MISSING], ibis_at_node(model),
                      _("%s model %s has no %s, so %s is assumed."), IBIS_TYPE_OF(model),
                      IBIS_OWNER(model), name, IBIS_QUANTITY(assumed, "V"));
}

static void
report_no_c_comp(IbisCheck *check, const IbisNode *model) {
  /* The rules of the keywords that refine C_comp are not confirmed. */
  gboolean has_refinement =
    ibis_node_child(model, IBIS_KW_C_COMP_CORNER) || ibis_node_child(model, IBIS_KW_C_COMP_MODEL);

  if (!ibis_node_child(model, IBIS_KW_EXTERNAL_MODEL))
    ibis_check_report_as(check, &rules[C_COMP_MISSING],
                         has_refinement ? IBIS_SEVERITY_WARNING : ibis_check_error_up_to_5(check),
                         ibis_at_node(model), _("Model %s has no C_comp, whole or split."),
                         IBIS_OWNER(model));
}

static void
compare_c_comp_forms(IbisCheck *check, const IbisNode *model, const IbisParam *whole) {
  double total = whole->value[IBIS_CORNER_TYP];
  double sum = 0;

  for (const char *const *name = c_comp_parts; *name; name++)
    if (ibis_node_param(model, *name))
      sum += ibis_node_param_value(model, *name, IBIS_CORNER_TYP);
  if (fabs(sum - total) > C_COMP_TOLERANCE * fabs(total))
    ibis_check_report_as(
      check, &rules[C_COMP_AMBIGUOUS], IBIS_SEVERITY_WARNING, ibis_at_param(model, whole),
      _("C_comp of %s is %s, but its parts add up to %s. A simulator may use either."),
      IBIS_OWNER(model), IBIS_QUANTITY(total, "F"), IBIS_QUANTITY(sum, "F"));
  else
    ibis_check_report(check, &rules[C_COMP_AMBIGUOUS], ibis_at_param(model, whole),
                      _("Model %s gives C_comp both whole and split. A simulator may use either."),
                      IBIS_OWNER(model));
}

static void
check_c_comp(IbisCheck *check, const IbisNode *model) {
  const IbisParam *whole = ibis_node_param(model, "C_comp");
  guint n_parts = ibis_node_count_attempts(model, c_comp_parts);

  if (n_parts == 0 && !ibis_node_attempts(model, "C_comp"))
    report_no_c_comp(check, model);
  else if (n_parts > 0 && whole)
    compare_c_comp_forms(check, model, whole);
}

static void
check_driver_capacitance(IbisCheck *check, const IbisNode *model, const char *name) {
  const IbisParam *param = ibis_node_param(model, name);

  if (param && param->value[IBIS_CORNER_TYP] > 0)
    ibis_check_report(check, &rules[C_COMP_UNEXPECTED], ibis_at_param(model, param),
                      _("%s model %s has no driver, yet its %s is %s."), IBIS_TYPE_OF(model),
                      IBIS_OWNER(model), name, IBIS_QUANTITY(param->value[IBIS_CORNER_TYP], "F"));
}

static void
check_model(IbisCheck *check, const IbisNode *model) {
  IbisModelTraits traits = ibis_model_traits(model);
  gboolean is_ecl = (traits & IBIS_MODEL_ECL) != 0;

  check_c_comp(check, model);
  if (!traits)
    return;
  check_vmeas(check, model, traits);
  check_threshold(check, model, "Vinl", is_ecl ? -1.475 : 0.8);
  check_threshold(check, model, "Vinh", is_ecl ? -1.165 : 2.0);
  if (traits & IBIS_MODEL_RECEIVES)
    ibis_check_not_above(check, &rules[THRESHOLD_ORDER], model, "Vinl", "Vinh");
  if (!(traits & IBIS_MODEL_DRIVES)) {
    check_driver_capacitance(check, model, "C_comp_pullup");
    check_driver_capacitance(check, model, "C_comp_pulldown");
  }
}

static void
check_spec_thresholds(IbisCheck *check, const IbisNode *spec) {
  ibis_check_not_above(check, &rules[THRESHOLD_ORDER], spec, "Vinl", "Vinh");
}

static const IbisVisitor visitors[] = {
  {IBIS_KW_MODEL, check_model},
  {IBIS_KW_MODEL_SPEC, check_spec_thresholds},
  {0},
};

const IbisFamily ibis_model_subparameters_family = {rules, visitors};
