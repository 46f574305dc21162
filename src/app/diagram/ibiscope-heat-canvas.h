/* The cells of a heat map, with the pointer and keys that zoom, pan and move its cursor. */
#pragma once

#include <gtk/gtk.h>

#include "plot/heat-map.h"

#define IBISCOPE_TYPE_HEAT_CANVAS (ibiscope_heat_canvas_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeHeatCanvas, ibiscope_heat_canvas, IBISCOPE, HEAT_CANVAS, GtkWidget)

typedef struct {
  guint row;
  guint column;
} IbiscopeHeatCell;

/* Signals, none with arguments: "cursor-moved" and "cell-activated", both by the user,
 * "hover-changed", and "view-changed" for any zoom or pan. */

/* Takes its own reference. The zoom and the cursor stay if @map is of the same size. */
void ibiscope_heat_canvas_set_map(IbiscopeHeatCanvas *self, IbisHeatMap *map);

IbisHeatView ibiscope_heat_canvas_get_view(IbiscopeHeatCanvas *self);
IbiscopeHeatCell ibiscope_heat_canvas_get_cursor(IbiscopeHeatCanvas *self);

/* The cell under the pointer, or else the cursor's. */
IbiscopeHeatCell ibiscope_heat_canvas_get_hovered(IbiscopeHeatCanvas *self);

/* Moves the cursor and brings it into view, with no signal. With @closely it also zooms in until
 * the cell can be made out. */
void ibiscope_heat_canvas_set_cursor(IbiscopeHeatCanvas *self, IbiscopeHeatCell cell,
                                     gboolean closely);

/* About the cursor. A @factor of 0 shows the whole. */
void ibiscope_heat_canvas_zoom(IbiscopeHeatCanvas *self, double factor);
