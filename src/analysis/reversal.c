#include "analysis/reversal.h"

#include "format/keywords.h"

#define ROUNDING 1e-12

IbisTurn
ibis_table_first_turn(const IbisNode *table, IbisCorner corner) {
  guint n_columns = ibis_keyword_n_columns(table->keyword);
  guint column = IBIS_CORNER_COLUMN(corner);
  double previous = NAN;
  int previous_row = -1;
  int direction = 0;

  for (guint row = 0; table->numbers && column < n_columns && row < table->n_rows; row++) {
    const double *cells = table->numbers + (gsize)row * n_columns;

    if (isnan(cells[0]) || isnan(cells[column]))
      continue;

    int step = (cells[column] > previous) - (cells[column] < previous);

    if (step * direction < 0)
      return (IbisTurn){(int)row, previous_row};
    if (step != 0)
      direction = step;
    previous = cells[column];
    previous_row = (int)row;
  }
  return (IbisTurn){-1, -1};
}

static void
follow(IbisReversal *deepest, IbisPoint *peak, IbisPoint point) {
  double depth = peak->y - point.y;

  if (depth <= 0)
    *peak = point;
  else if (depth > deepest->depth && depth > ROUNDING * fabs(point.y))
    *deepest = (IbisReversal){depth, peak->x, point.x};
}

IbisReversal
ibis_curve_deepest_fall(const IbisCurve *curve, double from, double to) {
  IbisReversal deepest = {0, NAN, NAN};

  if (curve->n_points == 0 || !(from < to))
    return deepest;
  from = MAX(from, curve->points[0].x);
  to = MIN(to, curve->points[curve->n_points - 1].x);

  IbisPoint peak = {from, ibis_curve_value(curve, from), -1};

  for (guint i = ibis_curve_search(curve, from); i < curve->n_points && curve->points[i].x < to;
       i++)
    follow(&deepest, &peak, curve->points[i]);
  if (from < to)
    follow(&deepest, &peak, (IbisPoint){to, ibis_curve_value(curve, to), -1});
  return deepest;
}
