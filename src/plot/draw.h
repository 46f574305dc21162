#pragma once

#include "plot/painter.h"

/* Draws @figure from the origin of @cr, and returns where its panels are. Only the panels get a
 * background. Free the result. */
IbisLayout *ibis_figure_draw(cairo_t *cr, const IbisFigure *figure, const IbisView *view,
                             const IbisStyle *style, double width, double height);
