#include "plot/view.h"

#include <glib/gi18n.h>

#include "plot/ticks.h"

/* How far the first view may be magnified. */
#define DEEPEST_ZOOM 1e6

IbisView
ibis_view_first(const IbisFigure *figure) {
  return (IbisView){.x = figure->first_range};
}

gboolean
ibis_view_shows(const IbisView *view, const IbisSeries *series) {
  return series->corner == IBIS_CORNER_NONE || !view->hidden[series->corner];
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

IbisRange
ibis_view_y_range(const IbisView *view, const IbisPanel *panel) {
  IbisRange range = IBIS_RANGE_EMPTY;
  for (guint i = 0; i < panel->series->len; i++) {
    const IbisSeries *series = panel->series->pdata[i];
    if (!ibis_view_shows(view, series))
      continue;
    IbisVisiblePart part = ibis_series_visible_part(series, view->x);
    range = ibis_range_include(ibis_range_include(range, part.entry.y), part.exit.y);
    for (guint point = part.start; point < part.end; point++)
      range = ibis_range_include(range, series->points[point].y);
  }
  return range;
}

void
ibis_view_zoom(IbisView *view, const IbisFigure *figure, double anchor, double factor) {
  double room = ibis_range_span(view->x) / ibis_range_span(figure->first_range) * DEEPEST_ZOOM;
  IbisRange zoomed = ibis_range_zoom(view->x, anchor, fmin(factor, fmax(room, 1)));
  view->x = ibis_range_confine(zoomed, figure->full_range);
}

void
ibis_view_pan(IbisView *view, const IbisFigure *figure, double distance) {
  if (ibis_range_equal(view->x, figure->full_range))
    return;
  IbisRange moved = {view->x.min + distance, view->x.max + distance};
  view->x = ibis_range_confine(moved, figure->full_range);
}

gboolean
ibis_view_follow(IbisView *view, const IbisFigure *old, const IbisFigure *figure) {
  gboolean same = old && g_str_equal(old->key, figure->key);
  if (!same || ibis_range_equal(view->x, old->first_range))
    view->x = figure->first_range;
  else if (ibis_range_equal(view->x, old->full_range))
    view->x = figure->full_range;
  else
    view->x = ibis_range_confine(view->x, figure->full_range);
  return same;
}

void
ibis_view_reveal(IbisView *view, const IbisFigure *figure, double x) {
  double margin = ibis_range_span(view->x) / 10;
  if (x < view->x.min)
    ibis_view_pan(view, figure, x - margin - view->x.min);
  else if (x > view->x.max)
    ibis_view_pan(view, figure, x + margin - view->x.max);
}

double
ibis_view_next_point(const IbisView *view, const IbisFigure *figure, double x, int direction) {
  double nearest = NAN;
  for (guint i = 0; i < figure->series->len; i++) {
    const IbisSeries *series = figure->series->pdata[i];
    if (!ibis_view_shows(view, series))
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
    if (ibis_view_shows(view, series) && at.start < at.end)
      return series->points[at.start].row;
  }
  return -1;
}

char *
ibis_view_describe(const IbisView *view, const IbisFigure *figure) {
  g_autoptr(GString) curves = g_string_new(NULL);
  for (guint i = 0; i < figure->series->len; i++) {
    const IbisSeries *series = figure->series->pdata[i];
    if (ibis_view_shows(view, series))
      g_string_append_printf(curves, "%s%s", curves->len ? ", " : "", series->label);
  }
  if (curves->len == 0)
    return g_strdup_printf(_("%s. No curve is drawn."), figure->title);
  /* Translators: a title, the x axis with its two ends, and a list such as "typ, min, max". */
  return g_strdup_printf(_("%s. %s from %s to %s. Curves: %s."), figure->title, figure->x_label,
                         ibis_reading_label(view->x.min, figure->x_unit, 4).string,
                         ibis_reading_label(view->x.max, figure->x_unit, 4).string, curves->str);
}
