#include "analysis/curve.h"

#include <stdlib.h>

#include "format/keywords.h"

/* Shifting by a rail leaves rounding errors far below this, relative to x or to the curves' width.
 * Keeping both of two such points would make a segment whose slope is noise. */
#define SAME_X 1e-12

void
ibis_curve_clear(IbisCurve *curve) {
  g_free(curve->points);
  *curve = (IbisCurve)IBIS_CURVE_INIT;
}

void
ibis_curve_reset(IbisCurve *curve, guint capacity) {
  if (capacity > curve->capacity) {
    g_free(curve->points);
    curve->points = g_new(IbisPoint, capacity);
    curve->capacity = capacity;
  }
  curve->n_points = 0;
}

static void
reverse(IbisPoint *points, guint count) {
  for (guint i = 0; i < count / 2; i++) {
    IbisPoint swapped = points[i];
    points[i] = points[count - 1 - i];
    points[count - 1 - i] = swapped;
  }
}

static int
compare_points(const void *first, const void *second) {
  const IbisPoint *a = first;
  const IbisPoint *b = second;
  if (a->x != b->x)
    return a->x < b->x ? -1 : 1;
  return a->row - b->row;
}

static void
sort(IbisCurve *curve) {
  gboolean rises = FALSE;
  gboolean falls = FALSE;
  for (guint i = 1; i < curve->n_points; i++) {
    rises |= curve->points[i].x > curve->points[i - 1].x;
    falls |= curve->points[i].x < curve->points[i - 1].x;
  }
  if (rises && falls)
    qsort(curve->points, curve->n_points, sizeof(IbisPoint), compare_points);
  else if (falls)
    reverse(curve->points, curve->n_points);
}

gboolean
ibis_curve_load(IbisCurve *curve, const IbisNode *table, IbisCorner corner) {
  curve->n_points = 0;
  if (!table || !table->numbers || table->n_rows == 0)
    return FALSE;
  guint n_columns = ibis_keyword_n_columns(table->keyword);
  guint column = IBIS_CORNER_COLUMN(corner);
  if (column >= n_columns)
    return FALSE;

  ibis_curve_reset(curve, table->n_rows);
  const double *cells = table->numbers;
  for (guint row = 0; row < table->n_rows; row++, cells += n_columns) {
    if (isfinite(cells[0]) && isfinite(cells[column]))
      curve->points[curve->n_points++] = (IbisPoint){cells[0], cells[column], (int)row};
  }
  sort(curve);
  return curve->n_points > 0;
}

gboolean
ibis_curve_load_or_typ(IbisCurve *curve, const IbisNode *table, IbisCorner corner) {
  return ibis_curve_load(curve, table, corner) ||
         (corner != IBIS_CORNER_TYP && ibis_curve_load(curve, table, IBIS_CORNER_TYP));
}

void
ibis_curve_shift(IbisCurve *curve, double origin, gboolean flipped) {
  for (guint i = 0; i < curve->n_points; i++)
    curve->points[i].x = flipped ? origin - curve->points[i].x : origin + curve->points[i].x;
  if (flipped)
    reverse(curve->points, curve->n_points);
}

guint
ibis_curve_search(const IbisCurve *curve, double x) {
  guint low = 0;
  guint high = curve->n_points;
  while (low < high) {
    guint middle = low + (high - low) / 2;
    if (curve->points[middle].x < x)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* Measured from the nearer point, so that 1e17 A at one end does not swamp 1 mA at the other. */
static inline double
along(const IbisPoint *a, const IbisPoint *b, double x) {
  if (a->x == b->x)
    return x < a->x ? a->y : b->y;
  const IbisPoint *near = fabs(x - a->x) <= fabs(x - b->x) ? a : b;
  return near->y + (b->y - a->y) * ((x - near->x) / (b->x - a->x));
}

/* The value at @x, which has none or all of the points before it. */
static double
value_beyond(const IbisCurve *curve, guint n_before, double x) {
  const IbisPoint *points = curve->points;
  guint count = curve->n_points;
  if (count == 0)
    return NAN;

  /* A repeated end row gives no slope, so the segment reaches to the next different x. */
  guint left = n_before == 0 ? 0 : count - 1;
  guint right = left;
  while (right + 1 < count && points[right].x == points[left].x && n_before == 0)
    right++;
  while (left > 0 && points[left].x == points[right].x)
    left--;
  return along(&points[left], &points[right], x);
}

/* The value at @x, which has @n_before points before it. */
static inline double
value_after(const IbisCurve *curve, guint n_before, double x) {
  const IbisPoint *points = curve->points;
  if (n_before < curve->n_points && points[n_before].x == x)
    return points[n_before].y;
  if (n_before > 0 && n_before < curve->n_points)
    return along(&points[n_before - 1], &points[n_before], x);
  return value_beyond(curve, n_before, x);
}

double
ibis_curve_value(const IbisCurve *curve, double x) {
  return value_after(curve, ibis_curve_search(curve, x), x);
}

double
ibis_curve_sweep(const IbisCurve *curve, double x, guint *cursor) {
  while (*cursor < curve->n_points && curve->points[*cursor].x < x)
    (*cursor)++;
  return value_after(curve, *cursor, x);
}

IbisExtent
ibis_curve_extent(const IbisCurve *curve, double from, double to) {
  if (curve->n_points == 0 || isnan(from) || isnan(to))
    return (IbisExtent){NAN, NAN};
  from = MAX(from, curve->points[0].x);
  to = MIN(to, curve->points[curve->n_points - 1].x);
  if (from > to)
    return (IbisExtent){NAN, NAN};

  double at_from = ibis_curve_value(curve, from);
  double at_to = ibis_curve_value(curve, to);
  IbisExtent extent = {MIN(at_from, at_to), MAX(at_from, at_to)};

  for (guint i = ibis_curve_search(curve, from); i < curve->n_points && curve->points[i].x < to;
       i++) {
    extent.least = MIN(extent.least, curve->points[i].y);
    extent.greatest = MAX(extent.greatest, curve->points[i].y);
  }
  return extent;
}

static double
x_at(const IbisCurve *curve, guint index) {
  return index < curve->n_points ? curve->points[index].x : INFINITY;
}

static double
smaller_width(const IbisCurve *a, const IbisCurve *b) {
  double width = x_at(b, b->n_points - 1) - x_at(b, 0);
  return a->n_points ? fmin(width, x_at(a, a->n_points - 1) - x_at(a, 0)) : width;
}

/* Empties @curve, and returns its points, kept in its own memory behind room for @room new ones. */
static IbisCurve
set_aside(IbisCurve *curve, guint room) {
  guint count = curve->n_points;
  if (room + count > curve->capacity) {
    curve->capacity = room + count;
    curve->points = g_renew(IbisPoint, curve->points, curve->capacity);
  }
  for (guint i = 0; i < count; i++)
    curve->points[room + i] = curve->points[i];
  curve->n_points = 0;
  return (IbisCurve){curve->points + room, count, 0};
}

void
ibis_curve_add(IbisCurve *sum, const IbisCurve *term) {
  if (term->n_points == 0)
    return;
  double width = smaller_width(sum, term);
  IbisCurve old = set_aside(sum, sum->n_points + term->n_points);

  guint in_sum = 0;
  guint in_term = 0;
  for (;;) {
    double x = MIN(x_at(&old, in_sum), x_at(term, in_term));
    if (!isfinite(x))
      break;
    double y = value_after(term, in_term, x) + (old.n_points ? value_after(&old, in_sum, x) : 0);
    sum->points[sum->n_points++] = (IbisPoint){x, y, -1};
    double same = x + SAME_X * MAX(fabs(x), width);
    while (in_sum < old.n_points && old.points[in_sum].x <= same)
      in_sum++;
    while (in_term < term->n_points && term->points[in_term].x <= same)
      in_term++;
  }
}
