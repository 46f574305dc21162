#include "check/families.h"

extern const IbisFamily ibis_component_family;
extern const IbisFamily ibis_pin_family;
extern const IbisFamily ibis_pin_mapping_family;
extern const IbisFamily ibis_diff_pin_family;
extern const IbisFamily ibis_diff_model_family;
extern const IbisFamily ibis_series_pin_family;
extern const IbisFamily ibis_switch_groups_family;
extern const IbisFamily ibis_emi_family;

const IbisFamily *const ibis_component_families[] = {
  &ibis_component_family,     &ibis_pin_family,        &ibis_pin_mapping_family,
  &ibis_diff_pin_family,      &ibis_diff_model_family, &ibis_series_pin_family,
  &ibis_switch_groups_family, &ibis_emi_family,        NULL,
};
