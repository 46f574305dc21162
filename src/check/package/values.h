/* Whether the values of a well-formed package model can be those of a real package. */
#pragma once

#include "check/check.h"
#include "format/matrix.h"
#include "format/package.h"

/* Returns whether there was no finding. */
gboolean ibis_check_matrix_values(IbisCheck *check, const IbisNode *node, const IbisMatrix *matrix);
void ibis_check_section_values(IbisCheck *check, const IbisPackagePins *list);

extern const IbisFamily ibis_package_values_family;
