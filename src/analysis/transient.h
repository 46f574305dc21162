/* Measurements on any curve against time. */
#pragma once

#include "analysis/curve.h"

/* The first point of greatest magnitude; NaN for an empty curve. */
IbisPoint ibis_transient_peak(const IbisCurve *curve);

typedef struct {
  double slope; /* with its sign */
  double x;     /* the middle of the segment */
  double y;
} IbisSteepest;

/* The steepest segment between neighbouring rows; NaN where there is none. */
IbisSteepest ibis_transient_steepest(const IbisCurve *curve);

/* From the last row before @curve leaves its first value to the first from which it stays at its
 * last, each to within 1% of its whole excursion. NaN for a flat or empty curve. */
IbisExtent ibis_transient_activity(const IbisCurve *curve);
