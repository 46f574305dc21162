#include "analysis/transient.h"

#define SETTLED_SHARE 0.01

IbisPoint
ibis_transient_peak(const IbisCurve *curve) {
  IbisPoint peak = {NAN, NAN, -1};

  for (guint i = 0; i < curve->n_points; i++)
    if (i == 0 || fabs(curve->points[i].y) > fabs(peak.y))
      peak = curve->points[i];
  return peak;
}

IbisSteepest
ibis_transient_steepest(const IbisCurve *curve) {
  IbisSteepest steepest = {NAN, NAN, NAN};

  for (guint i = 1; i < curve->n_points; i++) {
    IbisPoint from = curve->points[i - 1];
    IbisPoint to = curve->points[i];
    double slope = (to.y - from.y) / (to.x - from.x);

    if (isfinite(slope) && !(fabs(slope) <= fabs(steepest.slope)))
      steepest = (IbisSteepest){slope, (from.x + to.x) / 2, (from.y + to.y) / 2};
  }
  return steepest;
}

IbisExtent
ibis_transient_activity(const IbisCurve *curve) {
  IbisExtent values = ibis_curve_extent(curve, -INFINITY, INFINITY);
  double tolerance = SETTLED_SHARE * (values.greatest - values.least);

  if (!(tolerance > 0))
    return (IbisExtent){NAN, NAN};

  const IbisPoint *first = curve->points;
  const IbisPoint *last = first + curve->n_points - 1;
  const IbisPoint *start = first;
  const IbisPoint *end = last;

  while (start < last && fabs(start[1].y - first->y) <= tolerance)
    start++;
  while (end > start && fabs(end[-1].y - last->y) <= tolerance)
    end--;
  return (IbisExtent){start->x, end->x};
}
