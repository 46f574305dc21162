/* The controls that narrow the problems list, and the menu of muted rules. */
#pragma once

#include <adwaita.h>

#include "app/session/ibiscope-findings.h"

#define IBISCOPE_TYPE_PROBLEM_FILTER (ibiscope_problem_filter_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeProblemFilter, ibiscope_problem_filter, IBISCOPE, PROBLEM_FILTER,
                     AdwBin)

/* Call it once. The controls then set the filter of @findings. */
void ibiscope_problem_filter_set_findings(IbiscopeProblemFilter *self, IbiscopeFindings *findings);

void ibiscope_problem_filter_start_typing(IbiscopeProblemFilter *self);
void ibiscope_problem_filter_clear(IbiscopeProblemFilter *self);
