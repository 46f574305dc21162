/* The model of the problems list: a report's findings, gathered by severity and rule. A finding
 * that the next report repeats keeps its item. */
#pragma once

#include "app/shell/ibiscope-item.h"

typedef struct IbiscopeProblemGroups IbiscopeProblemGroups;

IbiscopeProblemGroups *ibiscope_problem_groups_new(void);
void ibiscope_problem_groups_free(IbiscopeProblemGroups *groups);

/* The top level, worst first: a group for each rule, or a rule's only error or warning. The items'
 * targets are in the report's snapshot. Borrowed. */
GListStore *ibiscope_problem_groups_get_items(IbiscopeProblemGroups *groups);

/* Returns the new groups that are short and grave enough to start unfolded. Unref the array. */
GPtrArray *ibiscope_problem_groups_update(IbiscopeProblemGroups *groups, IbisReport *report);
