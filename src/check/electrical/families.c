#include "check/families.h"

#include "check/electrical/driver.h"

extern const IbisFamily ibis_iv_table_family;
extern const IbisFamily ibis_combined_family;
extern const IbisFamily ibis_waveform_levels_family;
extern const IbisFamily ibis_vmeas_family;
extern const IbisFamily ibis_ramp_agreement_family;
extern const IbisFamily ibis_isso_family;
extern const IbisFamily ibis_composite_current_family;

/* The rules that need a driver's summed curves share one visit, so that each is built once. */
static void
check_driver(IbisCheck *check, const IbisNode *model) {
  g_auto(IbisDriver) driver = {.check = check, .model = model};

  if (!ibis_model_has_state(model, IBIS_DRIVING_LOW) || ibis_model_is_misread(check))
    return;
  IBIS_FOR_EACH_CORNER (corner) {
    ibis_driver_load(&driver, corner);
    ibis_check_combined(&driver);
    ibis_check_waveforms(&driver);
    ibis_check_vmeas(&driver);
    ibis_check_ramp_agreement(&driver);
  }
}

static const IbisRule no_rules[] = {{0}};
static const IbisVisitor visitors[] = {{IBIS_KW_MODEL, check_driver}, {0}};
static const IbisFamily driver_family = {no_rules, visitors};

const IbisFamily *const ibis_electrical_families[] = {
  &ibis_iv_table_family,
  &ibis_combined_family,
  &ibis_waveform_levels_family,
  &ibis_vmeas_family,
  &ibis_ramp_agreement_family,
  &ibis_isso_family,
  &ibis_composite_current_family,
  &driver_family,
  NULL,
};
