#pragma once

#include "plot/painter.h"

/* Draws the key to the shown curves in rows from the top of @room, which lies outside the panels,
 * and returns the height used. Sources that do not fit are counted instead of named. */
double ibis_legend_draw(const IbisPainter *painter, const IbisFigure *figure, const IbisView *view,
                        IbisBox room);
