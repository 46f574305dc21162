#include "check/families.h"

const IbisFamily *const ibis_electrical_families[] = {
  NULL,
};
