#pragma once

#include "plot/painter.h"

/* Draws the part of @series that lies within @frame, whose y range must hold that part. */
void ibis_trace_draw(const IbisPainter *painter, const IbisFrame *frame, const IbisSeries *series,
                     IbisPen pen, gboolean with_points);
