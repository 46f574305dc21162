/* Small tables of the values that curves have at the crosshair or at the cursors. */
#pragma once

#include "plot/painter.h"

#define IBIS_READ_OUT_COLUMNS 3

typedef struct {
  const char *label; /* borrowed from the figure */
  IbisNumberText cells[IBIS_READ_OUT_COLUMNS];
  IbisPen pen;
  gboolean has_pen;
  double distance; /* where not all rows fit, the nearest stay */
} IbisReading;

/* Both return IbisReading rows, of which the first is the heading. Free the array. */

/* One panel at @x: a row for each corner or, with several sources, for each source. */
GArray *ibis_read_out_at(const IbisTheme *theme, const IbisFigure *figure, const IbisView *view,
                         const IbisPanel *panel, const IbisFrame *frame, double x, double pixel_y);

/* x and each shown curve at cursor A and cursor B, and the difference. */
GArray *ibis_read_out_cursors(const IbisTheme *theme, const IbisFigure *figure,
                              const IbisView *view);

typedef struct {
  double label_width; /* with the swatch */
  double cell_widths[IBIS_READ_OUT_COLUMNS];
  guint n_dropped;
  double width;
  double height;
} IbisReadOutSize;

/* Drops from @rows those that do not fit; the drawing counts them. */
IbisReadOutSize ibis_read_out_fit(const IbisPainter *painter, GArray *rows, double width,
                                  double height);
void ibis_read_out_draw(const IbisPainter *painter, const GArray *rows, const IbisReadOutSize *size,
                        double left, double top);
