/* The frames, grids, tick labels and captions around a figure's panels. */
#pragma once

#include "plot/painter.h"

/* Stacks the panels in @room, draws all but their curves, and returns where they are. */
IbisLayout *ibis_axes_draw(const IbisPainter *painter, const IbisFigure *figure,
                           const IbisView *view, IbisBox room);
