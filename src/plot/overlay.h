/* What is drawn over a figure while it is explored. @layout comes from drawing the same figure and
 * view. */
#pragma once

#include "plot/painter.h"

/* Rings the points that this row of the table gave. */
void ibis_overlay_mark_row(const IbisPainter *painter, const IbisFigure *figure,
                           const IbisView *view, const IbisLayout *layout, int row);

/* A line through all panels at @x, with the value there of each shown curve. */
void ibis_overlay_crosshair(const IbisPainter *painter, const IbisFigure *figure,
                            const IbisView *view, const IbisLayout *layout, double x);
