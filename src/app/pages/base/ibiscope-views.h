/* The named views of a node, one at a time: a plot with a chooser, and a slider where the view has
 * a parameter. Only the view that is shown is built, and only once the widget is in a window. That
 * window remembers the user's choice for each keyword. */
#pragma once

#include <adwaita.h>

#include "app/session/ibiscope-findings.h"

#define IBISCOPE_TYPE_VIEWS (ibiscope_views_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeViews, ibiscope_views, IBISCOPE, VIEWS, GtkWidget)

#define IBISCOPE_OVERVIEW "overview"

/* Signal "row-picked" (int row): the user chose the point that this row of the node gave.
 * Action "views.show" (s): the user's choice of a view, by name. */

/* Offers @overview before the views. The chooser is then a line of tabs above them all. Call it at
 * most once, before the first node is set. */
void ibiscope_views_set_overview(IbiscopeViews *self, GtkWidget *overview);

/* Puts the chooser in @holder, to leave a narrow plot's toolbar on one line. Call it at most once,
 * before the first node is set. */
void ibiscope_views_set_chooser_holder(IbiscopeViews *self, AdwBin *holder);

/* After an edit, pass the node's counterpart: view, zoom and slider stay. Returns whether there is
 * anything to show. */
gboolean ibiscope_views_set_node(IbiscopeViews *self, IbisSnapshot *snapshot, const IbisNode *node);

/* Marks the node's findings on its curves. Call it again whenever they change. */
void ibiscope_views_show_findings(IbiscopeViews *self, IbiscopeFindings *findings);

/* Shows each corner that has a finding, even if the user switched it off. */
void ibiscope_views_uncover_findings(IbiscopeViews *self);

/* Turns to the view called @name, without taking that for the user's choice. Returns FALSE if the
 * node has no such view. */
gboolean ibiscope_views_show(IbiscopeViews *self, const char *name);

/* Turns to the first view, unless the one shown has the node's rows. */
void ibiscope_views_show_rows(IbiscopeViews *self);

/* NULL while nothing is shown. */
const char *ibiscope_views_get_shown(IbiscopeViews *self);

/* Rings that row's points, or none for -1, in each view that has the node's rows. */
void ibiscope_views_mark_row(IbiscopeViews *self, int row);
