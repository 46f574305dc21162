#include "check/families.h"

const IbisFamily *const ibis_model_families[] = {
  NULL,
};
