/* The context menu of a problem, or of a group of them. */
#pragma once

#include "app/shell/ibiscope-item.h"

/* Its actions in "problems." are those of the panel, for the current problem. Unref it. */
GMenuModel *ibiscope_problem_menu_new(IbiscopeItem *item);

/* A line for each finding of @item in the file called @title, and with @explains what their rule
 * means. Free it. */
char *ibiscope_problem_to_text(IbiscopeItem *item, const char *title, gboolean explains);
