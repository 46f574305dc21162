/* Each folder of rules lists its families, ending with NULL. */
#pragma once

#include "check/check.h"

extern const IbisFamily *const ibis_syntax_families[];
extern const IbisFamily *const ibis_component_families[];
