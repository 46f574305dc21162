#include "check/families.h"

extern const IbisFamily ibis_model_subparameters_family;
extern const IbisFamily ibis_model_type_family;
extern const IbisFamily ibis_model_spec_family;
extern const IbisFamily ibis_receiver_thresholds_family;
extern const IbisFamily ibis_model_lists_family;
extern const IbisFamily ibis_edges_family;
extern const IbisFamily ibis_table_shape_family;
extern const IbisFamily ibis_series_model_family;
extern const IbisFamily ibis_submodel_family;
extern const IbisFamily ibis_scale_letter_family;
extern const IbisFamily ibis_values_family;
extern const IbisFamily ibis_unused_models_family;

const IbisFamily *const ibis_model_families[] = {
  &ibis_model_subparameters_family,
  &ibis_model_type_family,
  &ibis_model_spec_family,
  &ibis_receiver_thresholds_family,
  &ibis_model_lists_family,
  &ibis_edges_family,
  &ibis_table_shape_family,
  &ibis_series_model_family,
  &ibis_submodel_family,
  &ibis_scale_letter_family,
  &ibis_values_family,
  &ibis_unused_models_family,
  NULL,
};
