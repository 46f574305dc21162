/* The picture within an IbiscopePlot: it draws a figure, and answers pointer and keys. */
#pragma once

#include <gtk/gtk.h>

#include "plot/view.h"

#define IBISCOPE_TYPE_PLOT_CANVAS (ibiscope_plot_canvas_get_type())
G_DECLARE_FINAL_TYPE(IbiscopePlotCanvas, ibiscope_plot_canvas, IBISCOPE, PLOT_CANVAS, GtkWidget)

/* Signals: "changed" after any change of figure or view, and "row-picked" (int row). */

/* Borrowed; NULL when there is none. */
IbisFigure *ibiscope_plot_canvas_get_figure(IbiscopePlotCanvas *self);
void ibiscope_plot_canvas_set_figure(IbiscopePlotCanvas *self, IbisFigure *figure);

IbisView ibiscope_plot_canvas_get_view(IbiscopePlotCanvas *self);
void ibiscope_plot_canvas_set_view(IbiscopePlotCanvas *self, IbisView view);

/* Zooms about the crosshair, or else the middle; out for negative @steps. */
void ibiscope_plot_canvas_zoom(IbiscopePlotCanvas *self, double steps);
void ibiscope_plot_canvas_reset_zoom(IbiscopePlotCanvas *self);
void ibiscope_plot_canvas_mark_row(IbiscopePlotCanvas *self, int row);

/* Whether a plain drag draws a box to zoom to, and one with Shift pans, or the reverse. */
void ibiscope_plot_canvas_set_drags_boxes(IbiscopePlotCanvas *self, gboolean drags_boxes);
