/* How far one curve lies from another. */
#pragma once

#include "analysis/curve.h"

typedef struct {
  double largest;  /* with its sign: the curve minus the reference */
  double at;       /* the x where it is */
  double rms;      /* weighted by x, so that the spacing of the rows does not matter */
  double relative; /* the size of the largest, as a share of the span of both curves' values */
} IbisDeviation;

/* Sets @difference to @curve minus @reference, where both have data; it has a point wherever either
 * has. It is empty when they do not overlap. */
void ibis_curve_difference(IbisCurve *difference, const IbisCurve *curve,
                           const IbisCurve *reference);

/* Judged between @from and @to, which may be infinite, as far as both curves have data there. All
 * NaN when they have none. */
IbisDeviation ibis_curve_deviation(const IbisCurve *curve, const IbisCurve *reference, double from,
                                   double to);
