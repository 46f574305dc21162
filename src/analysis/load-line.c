#include "analysis/load-line.h"

/* The voltage by which the pad would have to fall for the currents to balance. */
static double
excess(const IbisPoint *point, IbisFixture load) {
  return point->x + point->y * load.resistance - load.voltage;
}

/* Measured from the end nearer to balance, so that a huge current at the other costs no digits. */
static double
root(double x0, double excess0, double x1, double excess1) {
  double run = (x1 - x0) / (excess1 - excess0);

  return fabs(excess0) < fabs(excess1) ? x0 - excess0 * run : x1 - excess1 * run;
}

/* The stable crossing on the extension of the segment that ends at @end, outwards in @direction. */
static double
solve_beyond(const IbisCurve *curve, const IbisPoint *end, double direction, IbisFixture load) {
  IbisPoint outer = {end->x + direction, ibis_curve_value(curve, end->x + direction), -1};
  double at_end = excess(end, load);
  double at_outer = excess(&outer, load);

  return (at_outer - at_end) * direction > 0 ? root(end->x, at_end, outer.x, at_outer) : NAN;
}

double
ibis_load_line_solve(const IbisCurve *curve, IbisFixture load) {
  if (!(load.resistance >= 0) || !isfinite(load.resistance) || !isfinite(load.voltage))
    return NAN;
  if (curve->n_points == 0)
    return load.voltage;

  const IbisPoint *first = curve->points;
  const IbisPoint *last = first + curve->n_points - 1;
  double before = excess(first, load);
  double best = before >= 0 ? solve_beyond(curve, first, -1, load) : NAN;
  double best_cost = isnan(best) ? INFINITY : 0;
  /* The width so far with a positive excess, less that with a negative one. */
  double cost = 0;
  double previous_crossing = first->x;

  for (const IbisPoint *point = first + 1; point <= last; point++) {
    double after = excess(point, load);

    if ((before < 0) != (after < 0)) {
      double crossing = root(point[-1].x, before, point->x, after);

      cost += before < 0 ? previous_crossing - crossing : crossing - previous_crossing;
      previous_crossing = crossing;
      if (before < 0 && cost < best_cost) {
        best = crossing;
        best_cost = cost;
      }
    }
    before = after;
  }
  if (before < 0 && cost - (last->x - previous_crossing) < best_cost) {
    double beyond = solve_beyond(curve, last, 1, load);

    return isnan(beyond) ? best : beyond;
  }
  return best;
}

IbisLevels
ibis_load_line_levels(const IbisCurve *low, const IbisCurve *high, IbisFixture load) {
  return (IbisLevels){ibis_load_line_solve(low, load), ibis_load_line_solve(high, load)};
}

IbisLevels
ibis_waveform_levels(const IbisCurve *low, const IbisCurve *high, const IbisNode *waveform,
                     IbisCorner corner) {
  IbisFixture load = ibis_waveform_fixture(waveform, corner);
  double package = ibis_node_param_value(waveform, "R_dut", IBIS_CORNER_TYP);

  if (!(package > 0))
    return ibis_load_line_levels(low, high, load);
  load.resistance += package;

  IbisLevels die = ibis_load_line_levels(low, high, load);
  double lost = package / load.resistance;

  return (IbisLevels){die.low - (die.low - load.voltage) * lost,
                      die.high - (die.high - load.voltage) * lost};
}

/* A smaller swing counts as this one, so that an open-drain buffer into a grounded load, which has
 * none, is not judged by its leakage. */
#define LEAST_SWING 0.05

double
ibis_gap_percent(double gap, IbisLevels levels) {
  return 100 * fabs(gap) / fmax(fabs(levels.high - levels.low), LEAST_SWING);
}
