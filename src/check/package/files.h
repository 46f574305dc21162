/* Files that a file refers to. Any family may report this rule, from its check_file(). */
#pragma once

#include "check/check.h"

extern const IbisRule *const ibis_file_not_found_rule;
extern const IbisFamily ibis_files_family;
