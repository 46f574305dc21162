/* Whether a driver crosses its timing threshold. */
#include "analysis/test-load.h"
#include "check/electrical/driver.h"

/* Stands for no load: it barely moves a driver, yet decides where leakage alone would not. */
#define OPEN_LOAD 1e6

static const IbisRule rules[] = {
  {"vmeas-not-crossed", IBIS_SEVERITY_WARNING, "6", N_("Driver never crosses Vmeas"),
   N_("Timing is measured from when the output crosses Vmeas, driving Rref to Vref. If the I-V "
      "tables keep it on one side, a simulator cannot compute flight times. Values in [Model "
      "Spec] override those in [Model], and can follow the corners.")},
  {0},
};

static gboolean
has_differential_load(const IbisNode *model) {
  const IbisNode *spec = ibis_node_child(model, IBIS_KW_MODEL_SPEC);

  return ibis_node_param(model, "Rref_diff") || ibis_node_param(spec, "Rref_diff") ||
         ibis_node_param(model, "Cref_diff") || ibis_node_param(spec, "Cref_diff");
}

/* Returns whether it reported. */
static gboolean
check_edge(const IbisDriver *driver, const IbisTimingLoad *timing) {
  IbisModelTraits traits = ibis_model_traits(driver->model);
  gboolean is_push_pull = (traits & (IBIS_MODEL_DRIVES | IBIS_MODEL_ECL)) == IBIS_MODEL_DRIVES;
  gboolean is_loaded = timing->load.resistance > 0;
  IbisFixture load = {is_loaded ? timing->load.resistance : OPEN_LOAD, timing->load.voltage};

  /* Open and ECL outputs have no levels without a termination. */
  if (!timing->param || (!is_loaded && !is_push_pull))
    return FALSE;

  IbisLevels levels = ibis_load_line_levels(&driver->low, &driver->high, load);
  IbisSite site = ibis_site_in_corner(ibis_at_param(timing->node, timing->param), driver->corner);

  if (isnan(levels.high - levels.low) ||
      (levels.low < timing->vmeas && timing->vmeas < levels.high))
    return FALSE;
  if (is_loaded)
    ibis_check_report(
      driver->check, rules, site,
      _("Model %s swings from %s to %s into %s to %s, so it never crosses %s = %s."),
      IBIS_SUBJECT(driver->model, driver->corner), IBIS_VOLTS(levels.low), IBIS_VOLTS(levels.high),
      IBIS_OHMS(load.resistance), IBIS_VOLTS(load.voltage), IBIS_SHOW(timing->param->name),
      IBIS_VOLTS(timing->vmeas));
  else
    ibis_check_report(driver->check, rules, site,
                      _("Model %s swings from %s to %s with no load, so it never crosses %s = %s."),
                      IBIS_SUBJECT(driver->model, driver->corner), IBIS_VOLTS(levels.low),
                      IBIS_VOLTS(levels.high), IBIS_SHOW(timing->param->name),
                      IBIS_VOLTS(timing->vmeas));
  return TRUE;
}

void
ibis_check_vmeas(IbisDriver *driver) {
  if (!driver->has_levels || driver->is_staged || has_differential_load(driver->model))
    return;

  IbisTimingLoad rising = ibis_timing_load(driver->model, IBIS_EDGE_RISING, driver->corner);
  IbisTimingLoad falling = ibis_timing_load(driver->model, IBIS_EDGE_FALLING, driver->corner);

  if (!check_edge(driver, &rising) || falling.param != rising.param)
    check_edge(driver, &falling);
}

const IbisFamily ibis_vmeas_family = {rules};
