/* The model of the problems list: the listed findings, gathered by severity and rule. A finding
 * that the next report repeats keeps its item. */
#pragma once

#include "app/shell/ibiscope-item.h"

typedef struct IbiscopeProblemGroups IbiscopeProblemGroups;

typedef void (*IbiscopeFixFunc)(gpointer panel, IbiscopeItem *item);

/* @on_fix is called when the Fix or Fix All button of an item is pressed in a row of @panel. */
IbiscopeProblemGroups *ibiscope_problem_groups_new(IbiscopeFixFunc on_fix, GObject *panel);
void ibiscope_problem_groups_free(IbiscopeProblemGroups *groups);

/* The top level, worst first: a group for each rule, or a rule's only error or warning. The items'
 * targets are in the report's snapshot. Borrowed. */
GListStore *ibiscope_problem_groups_get_items(IbiscopeProblemGroups *groups);

/* Returns the groups that are to be unfolded: new ones that are short and grave enough and, with
 * @is_searching, any that is short or alone. Unref the array. @path is the
 * document's, and may be NULL. */
GPtrArray *ibiscope_problem_groups_update(IbiscopeProblemGroups *groups, IbiscopeFindings *findings,
                                          const char *path, gboolean is_searching);

/* Brief rows give the line but not the keyword, which leaves a narrow list to the messages. */
void ibiscope_problem_groups_set_brief(IbiscopeProblemGroups *groups, gboolean is_brief);

gboolean ibiscope_problem_groups_has(IbiscopeProblemGroups *groups, IbiscopeItem *item);

/* The next finding in the list's order if @step is 1, the previous if it is -1, going round at the
 * ends. @from may be NULL, a group, or an item that has left the list. Borrowed; NULL for none. */
IbiscopeItem *ibiscope_problem_groups_step(IbiscopeProblemGroups *groups, IbiscopeItem *from,
                                           int step);

/* Of a group, its first. It lives as long as the item stands for it. */
const IbisFinding *ibiscope_problem_get_finding(IbiscopeItem *item);

/* Whether it has a Fix or Fix All button. */
gboolean ibiscope_problem_is_fixable(IbiscopeItem *item);

/* Of a finding that is in the list; NULL at the top level. */
IbiscopeItem *ibiscope_problem_get_group(IbiscopeItem *item);
