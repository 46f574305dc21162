/* What is drawn over a figure while it is explored. @layout comes from drawing the same figure and
 * view. */
#pragma once

#include "plot/painter.h"

/* Rings the points that this row of the table gave. */
void ibis_overlay_mark_row(const IbisPainter *painter, const IbisFigure *figure,
                           const IbisView *view, const IbisLayout *layout, int row);

/* A line through all panels at @x, with the value there of each shown curve. Where
 * they are too many, it gives those nearest to @pixel_y, which may be NaN. */
void ibis_overlay_crosshair(const IbisPainter *painter, const IbisFigure *figure,
                            const IbisView *view, const IbisLayout *layout, double x,
                            double pixel_y);

/* The lines of cursors A and B, if the view shows them. */
void ibis_overlay_cursors(const IbisPainter *painter, const IbisFigure *figure,
                          const IbisView *view, const IbisLayout *layout);
