/* The curves within one frame. Both functions expect drawing to be clipped to it. */
#pragma once

#include "plot/painter.h"

void ibis_trace_draw(const IbisPainter *painter, const IbisFrame *frame, const IbisSeries *series,
                     IbisPen pen, gboolean with_points);

/* Shades what lies between two series, as far as both have data. */
void ibis_trace_band(const IbisPainter *painter, const IbisFrame *frame, const IbisSeries *one,
                     const IbisSeries *other, IbisColor color);
