#include "check/families.h"

#include "check/package/faults.h"
#include "check/package/files.h"
#include "check/package/values.h"

extern const IbisFamily ibis_package_definition_family;
extern const IbisFamily ibis_package_use_family;

const IbisFamily *const ibis_package_families[] = {
  &ibis_package_definition_family, &ibis_package_faults_family, &ibis_package_values_family,
  &ibis_package_use_family,        &ibis_files_family,          NULL,
};
