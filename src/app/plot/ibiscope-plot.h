/* An interactive plot, with its corner switches and its zoom and export controls. */
#pragma once

#include <gtk/gtk.h>

#include "app/plot/corner-choice.h"

#define IBISCOPE_TYPE_PLOT (ibiscope_plot_get_type())
G_DECLARE_FINAL_TYPE(IbiscopePlot, ibiscope_plot, IBISCOPE, PLOT, GtkWidget)

/* Signal "row-picked" (int row): the user chose the point that this row of the table gave. */
GtkWidget *ibiscope_plot_new(void);

/* Takes its own reference; @figure may be NULL. The corner switches stay as they are. Zoom and mark
 * stay too when @figure has the key of the one before, as it has after an edit or a move of a
 * slider. */
void ibiscope_plot_set_figure(IbiscopePlot *self, IbisFigure *figure);

/* From now on, each new figure opens with the corners and the range that the user last chose in any
 * such plot. That suits one keyword's data, but not a plot that is there to show a difference. */
void ibiscope_plot_carry_choices(IbiscopePlot *self);

/* Only the user's own switch in this very plot hides a corner of @flagged. */
void ibiscope_plot_flag_corners(IbiscopePlot *self, IbiscopeCorners flagged);

/* Shows the flagged corners even so. */
void ibiscope_plot_uncover_flagged(IbiscopePlot *self);

/* Marks these findings on the curves, in place of any before, until the next call. It copies them.
 */
void ibiscope_plot_set_findings(IbiscopePlot *self, const IbisRowFinding *findings,
                                guint n_findings);

/* Puts one of a page's own controls in the toolbar, which wraps when it is narrow. In a template,
 * use <child type="control">. */
void ibiscope_plot_add_control(IbiscopePlot *self, GtkWidget *control);

/* Rings the points of that table row, or none for -1, and brings them into view. It does not emit
 * "row-picked". */
void ibiscope_plot_mark_row(IbiscopePlot *self, int row);
