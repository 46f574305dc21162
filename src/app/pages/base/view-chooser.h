/* The two forms of an IbiscopeViews' chooser. Both act through "views.show". Each @offered holds
 * IbisNamedView. */
#pragma once

#include <gtk/gtk.h>

#include "plot/views/views.h"

/* A button with a menu, small enough for a plot's toolbar. */
GtkWidget *ibiscope_view_menu_new(void);
void ibiscope_view_menu_update(GtkWidget *button, GPtrArray *offered, const IbisNamedView *shown);

/* A tab for the overview, and one for each view. Those that do not fit on the line are in a menu.
 */
GtkWidget *ibiscope_view_tabs_new(GPtrArray *offered);
