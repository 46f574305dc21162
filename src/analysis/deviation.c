#include "analysis/deviation.h"

static void
append_difference(IbisCurve *difference, const IbisCurve *curve, const IbisCurve *reference,
                  double x) {
  if (difference->n_points == 0 || difference->points[difference->n_points - 1].x < x)
    difference->points[difference->n_points++] =
      (IbisPoint){x, ibis_curve_value(curve, x) - ibis_curve_value(reference, x), -1};
}

static double
x_or_infinity(const IbisCurve *curve, guint index) {
  return index < curve->n_points ? curve->points[index].x : INFINITY;
}

static void
subtract_between(IbisCurve *difference, const IbisCurve *curve, const IbisCurve *reference,
                 double from, double to) {
  ibis_curve_reset(difference, curve->n_points + reference->n_points + 2);
  if (curve->n_points == 0 || reference->n_points == 0)
    return;
  from = fmax(from, fmax(curve->points[0].x, reference->points[0].x));
  to = fmin(
    to, fmin(curve->points[curve->n_points - 1].x, reference->points[reference->n_points - 1].x));
  if (from > to)
    return;

  guint i = ibis_curve_search(curve, from);
  guint j = ibis_curve_search(reference, from);

  append_difference(difference, curve, reference, from);
  while (fmin(x_or_infinity(curve, i), x_or_infinity(reference, j)) < to) {
    gboolean takes_curve = x_or_infinity(curve, i) <= x_or_infinity(reference, j);

    append_difference(difference, curve, reference,
                      takes_curve ? curve->points[i++].x : reference->points[j++].x);
  }
  append_difference(difference, curve, reference, to);
}

void
ibis_curve_difference(IbisCurve *difference, const IbisCurve *curve, const IbisCurve *reference) {
  subtract_between(difference, curve, reference, -INFINITY, INFINITY);
}

/* Exact for straight segments. */
static double
root_mean_square(const IbisCurve *curve) {
  const IbisPoint *points = curve->points;
  double width = points[curve->n_points - 1].x - points[0].x;
  double integral = 0;

  for (guint i = 1; i < curve->n_points; i++) {
    double a = points[i - 1].y;
    double b = points[i].y;

    integral += (points[i].x - points[i - 1].x) * (a * a + a * b + b * b) / 3;
  }
  return width > 0 ? sqrt(integral / width) : fabs(points[0].y);
}

IbisDeviation
ibis_curve_deviation(const IbisCurve *curve, const IbisCurve *reference, double from, double to) {
  g_auto(IbisCurve) difference = IBIS_CURVE_INIT;
  double least = INFINITY;
  double greatest = -INFINITY;

  subtract_between(&difference, curve, reference, from, to);
  if (difference.n_points == 0)
    return (IbisDeviation){NAN, NAN, NAN, NAN};

  IbisPoint largest = difference.points[0];

  for (guint i = 0; i < difference.n_points; i++) {
    IbisPoint point = difference.points[i];
    double base = ibis_curve_value(reference, point.x);

    least = fmin(least, fmin(base, base + point.y));
    greatest = fmax(greatest, fmax(base, base + point.y));
    if (fabs(point.y) > fabs(largest.y))
      largest = point;
  }
  return (IbisDeviation){largest.y, largest.x, root_mean_square(&difference),
                         greatest > least ? fabs(largest.y) / (greatest - least) : 0};
}
