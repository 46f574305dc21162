#include "check/families.h"

extern const IbisFamily ibis_model_subparameters_family;

const IbisFamily *const ibis_model_families[] = {
  &ibis_model_subparameters_family,
  NULL,
};
