#include "check/families.h"

const IbisFamily *const ibis_package_families[] = {
  NULL,
};
