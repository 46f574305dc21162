#include "plot/view.h"

#include "plot/ticks.h"

/* How far the first view may be magnified. */
#define DEEPEST_ZOOM 1e6
#define Y_PADDING 0.05
#define LEVEL_PADDING 0.2
#define MOST_DECADES 30

IbisView
ibis_view_first(const IbisFigure *figure) {
  return (IbisView){.x = figure->first_range};
}

gboolean
ibis_view_shows(const IbisView *view, const IbisSeries *series) {
  return !ibis_view_hides(view, series->corner);
}

gboolean
ibis_view_hides(const IbisView *view, IbisCorner corner) {
  return corner != IBIS_CORNER_NONE && view->hidden[corner];
}

gboolean
ibis_view_measures(const IbisView *view, const IbisSeries *series) {
  return ibis_view_shows(view, series) && !(series->flags & IBIS_SERIES_AUXILIARY);
}

gboolean
ibis_view_shows_source(const IbisView *view, const IbisFigure *figure, guint source) {
  for (guint i = 0; i < figure->series->len; i++) {
    const IbisSeries *series = figure->series->pdata[i];
    if (series->source == source && ibis_view_shows(view, series))
      return TRUE;
  }
  return FALSE;
}

gboolean
ibis_view_shows_corner(const IbisView *view, const IbisFigure *figure, IbisCorner corner) {
  return !view->hidden[corner] && ibis_figure_has_corner(figure, corner);
}

/* Where the segment that ends at point @index crosses @x. */
static IbisPoint
crossing(const IbisSeries *series, guint index, double x) {
  gboolean crosses = index > 0 && index < series->n_points;
  return (IbisPoint){x, crosses ? ibis_series_value(series, x) : NAN, -1};
}

IbisVisiblePart
ibis_series_visible_part(const IbisSeries *series, IbisRange x) {
  IbisCurve curve = ibis_series_curve(series);
  guint start = ibis_curve_search(&curve, x.min);
  guint end = ibis_curve_search(&curve, nextafter(x.max, INFINITY));
  return (IbisVisiblePart){start, end, crossing(series, start, x.min),
                           crossing(series, end, x.max)};
}

static IbisRange
include_y(IbisRange range, const IbisPanel *panel, double y) {
  if (panel->log_y && y == 0)
    return range;
  return ibis_range_include(range, panel->log_y ? fabs(y) : y);
}

static IbisRange
include_span(IbisRange range, const IbisPanel *panel, IbisRange span) {
  return ibis_range_is_empty(span) ? range
                                   : include_y(include_y(range, panel, span.min), panel, span.max);
}

IbisRange
ibis_view_y_range(const IbisView *view, const IbisPanel *panel) {
  IbisRange range = IBIS_RANGE_EMPTY;
  for (guint i = 0; i < panel->series->len; i++) {
    const IbisSeries *series = panel->series->pdata[i];
    if (!ibis_view_shows(view, series) || (series->flags & IBIS_SERIES_UNFITTED))
      continue;
    IbisVisiblePart part = ibis_series_visible_part(series, view->x);
    range = include_y(include_y(range, panel, part.entry.y), panel, part.exit.y);
    for (guint point = part.start; point < part.end; point++)
      range = include_y(range, panel, series->points[point].y);
  }
  return range;
}

static IbisRange
fit_y(const IbisView *view, const IbisPanel *panel) {
  IbisRange range = include_span(ibis_view_y_range(view, panel), panel, panel->included_y);
  for (guint i = 0; i < panel->levels->len; i++)
    range = include_y(range, panel, ((const IbisLevel *)panel->levels->pdata[i])->y);
  for (guint i = 0; i < panel->marks->len; i++) {
    const IbisMark *mark = panel->marks->pdata[i];
    if (!ibis_view_hides(view, mark->corner) && ibis_range_contains(view->x, mark->x))
      range = include_y(range, panel, mark->y);
  }
  return range;
}

/* At least a decade, so that round ticks fall within it. */
static IbisRange
drawable_decades(IbisRange magnitudes, double least) {
  if (ibis_range_is_empty(magnitudes))
    return (IbisRange){-12, 0};
  if (magnitudes.max > least)
    magnitudes.min = fmax(magnitudes.min, least);
  IbisRange decades = ibis_range_to_axis(magnitudes, TRUE);
  decades.max = fmax(decades.max, -200);
  decades.min = fmax(decades.min, decades.max - MOST_DECADES);
  double lack = fmax(1 - ibis_range_span(decades), 0);
  return (IbisRange){decades.min - lack / 2, decades.max + lack / 2};
}

IbisRange
ibis_view_y_axis(const IbisView *view, const IbisFigure *figure, guint panel_index) {
  const IbisPanel *panel = figure->panels->pdata[panel_index];
  if (view->has_y && view->y_panel == panel_index)
    return view->y;
  gboolean preferred =
    !ibis_range_is_empty(panel->preferred_y) && ibis_range_equal(view->x, figure->first_range);
  IbisRange y =
    preferred ? include_span(IBIS_RANGE_EMPTY, panel, panel->preferred_y) : fit_y(view, panel);
  y = panel->log_y ? drawable_decades(y, panel->least_log_y) : ibis_range_drawable(y);
  return ibis_range_from_axis(ibis_range_pad(y, panel->levels->len > 0 ? LEVEL_PADDING : Y_PADDING),
                              panel->log_y);
}

void
ibis_view_set_y(IbisView *view, guint panel_index, IbisRange y) {
  if (!isfinite(4 * ibis_range_span(y)) || !ibis_range_equal(y, ibis_range_drawable(y)))
    return;
  view->has_y = TRUE;
  view->y_panel = panel_index;
  view->y = y;
}

static IbisRange
x_axis(const IbisFigure *figure, IbisRange x) {
  return ibis_range_to_axis(x, figure->log_x);
}

static void
confine_x(IbisView *view, const IbisFigure *figure, IbisRange axis) {
  IbisRange limit = x_axis(figure, figure->full_range);
  axis = ibis_range_confine(axis, limit);
  view->x =
    ibis_range_equal(axis, limit) ? figure->full_range : ibis_range_from_axis(axis, figure->log_x);
}

void
ibis_view_zoom(IbisView *view, const IbisFigure *figure, double anchor, double factor) {
  IbisRange axis = x_axis(figure, view->x);
  double room =
    ibis_range_span(axis) / ibis_range_span(x_axis(figure, figure->first_range)) * DEEPEST_ZOOM;
  confine_x(
    view, figure,
    ibis_range_zoom(axis, ibis_to_axis(anchor, figure->log_x), fmin(factor, fmax(room, 1))));
}

void
ibis_view_set_x(IbisView *view, const IbisFigure *figure, IbisRange x) {
  IbisRange axis = x_axis(figure, x);
  if (ibis_range_equal(x, ibis_range_drawable(x)) &&
      ibis_range_span(axis) * DEEPEST_ZOOM >= ibis_range_span(x_axis(figure, figure->first_range)))
    confine_x(view, figure, axis);
}

void
ibis_view_pan(IbisView *view, const IbisFigure *figure, double distance) {
  IbisRange axis = x_axis(figure, view->x);
  if (!ibis_range_equal(view->x, figure->full_range))
    confine_x(view, figure, (IbisRange){axis.min + distance, axis.max + distance});
}

void
ibis_view_place_cursors(IbisView *view, const IbisFigure *figure) {
  view->shows_cursors = TRUE;
  for (guint i = 0; i < IBIS_N_CURSORS; i++)
    view->cursors[i] = ibis_range_at(view->x, (i + 1) / 3.0, figure->log_x);
}

static gboolean
has_same_y_axis(const IbisFigure *old, const IbisFigure *figure, guint index) {
  if (index >= MIN(old->panels->len, figure->panels->len))
    return FALSE;
  const IbisPanel *before = old->panels->pdata[index];
  const IbisPanel *after = figure->panels->pdata[index];
  return before->log_y == after->log_y && g_str_equal(before->unit, after->unit);
}

gboolean
ibis_view_follow(IbisView *view, const IbisFigure *old, const IbisFigure *figure) {
  gboolean same = old && g_str_equal(old->key, figure->key) && old->log_x == figure->log_x;
  if (!same || ibis_range_equal(view->x, old->first_range))
    view->x = figure->first_range;
  else if (ibis_range_equal(view->x, old->full_range))
    view->x = figure->full_range;
  else
    confine_x(view, figure, x_axis(figure, view->x));
  view->has_y = view->has_y && same && has_same_y_axis(old, figure, view->y_panel);
  if (!same && view->shows_cursors)
    ibis_view_place_cursors(view, figure);
  return same;
}

void
ibis_view_reveal(IbisView *view, const IbisFigure *figure, double x) {
  IbisRange axis = x_axis(figure, view->x);
  double margin = ibis_range_span(axis) / 10;
  double at = ibis_to_axis(x, figure->log_x);
  if (x < view->x.min)
    ibis_view_pan(view, figure, at - margin - axis.min);
  else if (x > view->x.max)
    ibis_view_pan(view, figure, at + margin - axis.max);
}

double
ibis_view_next_point(const IbisView *view, const IbisFigure *figure, double x, int direction) {
  double nearest = NAN;
  for (guint i = 0; i < figure->series->len; i++) {
    const IbisSeries *series = figure->series->pdata[i];
    if (!ibis_view_measures(view, series))
      continue;
    IbisVisiblePart at = ibis_series_visible_part(series, (IbisRange){x, x});
    if (direction > 0 && at.end < series->n_points)
      nearest = fmin(nearest, series->points[at.end].x);
    else if (direction <= 0 && at.start > 0)
      nearest = fmax(nearest, series->points[at.start - 1].x);
  }
  return nearest;
}

int
ibis_view_row_at(const IbisView *view, const IbisFigure *figure, double x) {
  for (guint i = 0; i < figure->series->len; i++) {
    const IbisSeries *series = figure->series->pdata[i];
    IbisVisiblePart at = ibis_series_visible_part(series, (IbisRange){x, x});
    if (ibis_view_shows(view, series) && at.start < at.end && series->points[at.start].row >= 0)
      return series->points[at.start].row;
  }
  return -1;
}
