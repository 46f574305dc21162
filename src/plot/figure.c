#include "plot/figure.h"

/* Points are held within this, so that no span or margin overflows. */
#define LARGEST_VALUE 1e300

static void
series_free(gpointer data) {
  IbisSeries *series = data;
  g_free(series->label);
  g_free(series->points);
  g_free(series);
}

static void
panel_free(gpointer data) {
  IbisPanel *panel = data;
  g_free(panel->label);
  g_free(panel->unit);
  g_ptr_array_unref(panel->series);
  g_free(panel);
}

static void
guide_free(gpointer data) {
  IbisGuide *guide = data;
  g_free(guide->label);
  g_free(guide);
}

static void
figure_clear(gpointer data) {
  IbisFigure *figure = data;
  g_free(figure->key);
  g_free(figure->title);
  g_free(figure->x_label);
  g_free(figure->x_unit);
  g_ptr_array_unref(figure->sources);
  g_ptr_array_unref(figure->series);
  g_ptr_array_unref(figure->panels);
  g_ptr_array_unref(figure->guides);
}

IbisFigure *
ibis_figure_new(const char *title, const char *x_label, const char *x_unit) {
  IbisFigure *figure = g_atomic_rc_box_new0(IbisFigure);
  figure->key = g_strdup(title);
  figure->title = g_strdup(title);
  figure->x_label = g_strdup(x_label);
  figure->x_unit = g_strdup(x_unit ? x_unit : "");
  figure->sources = g_ptr_array_new_with_free_func(g_free);
  figure->panels = g_ptr_array_new_with_free_func(panel_free);
  figure->series = g_ptr_array_new();
  figure->guides = g_ptr_array_new_with_free_func(guide_free);
  return figure;
}

IbisFigure *
ibis_figure_ref(IbisFigure *figure) {
  return g_atomic_rc_box_acquire(figure);
}

void
ibis_figure_unref(IbisFigure *figure) {
  g_atomic_rc_box_release_full(figure, figure_clear);
}

guint
ibis_figure_add_source(IbisFigure *figure, const char *name) {
  g_ptr_array_add(figure->sources, g_strdup(name));
  return figure->sources->len - 1;
}

IbisPanel *
ibis_figure_add_panel(IbisFigure *figure, const char *label, const char *unit) {
  IbisPanel *panel = g_new(IbisPanel, 1);
  *panel = (IbisPanel){g_strdup(label), g_strdup(unit ? unit : ""),
                       g_ptr_array_new_with_free_func(series_free)};
  g_ptr_array_add(figure->panels, panel);
  return panel;
}

static double
bounded(double value) {
  return CLAMP(value, -LARGEST_VALUE, LARGEST_VALUE);
}

void
ibis_panel_add_series(IbisPanel *panel, guint source, IbisCorner corner, const IbisCurve *curve) {
  IbisSeries *series = g_new(IbisSeries, 1);
  *series = (IbisSeries){NULL, corner, source, 0, g_new(IbisPoint, curve->n_points)};
  for (guint i = 0; i < curve->n_points; i++) {
    IbisPoint point = curve->points[i];
    if (!isnan(point.x) && !isnan(point.y))
      series->points[series->n_points++] =
        (IbisPoint){bounded(point.x), bounded(point.y), point.row};
  }
  if (series->n_points > 0)
    g_ptr_array_add(panel->series, series);
  else
    series_free(series);
}

void
ibis_figure_add_guide(IbisFigure *figure, const char *label, double x) {
  IbisGuide *guide = g_new(IbisGuide, 1);
  *guide = (IbisGuide){g_strdup(label), x};
  g_ptr_array_add(figure->guides, guide);
}

static char *
label_series(const IbisFigure *figure, const IbisSeries *series) {
  const char *corner = ibis_corner_name(series->corner);
  if (figure->sources->len < 2)
    return g_strdup(corner);
  return g_strjoin(" ", figure->sources->pdata[series->source], corner, NULL);
}

void
ibis_figure_finish(IbisFigure *figure, IbisRange preferred) {
  for (guint i = 0; i < figure->panels->len; i++) {
    const IbisPanel *panel = figure->panels->pdata[i];
    g_ptr_array_extend(figure->series, panel->series, NULL, NULL);
  }
  IbisRange data = IBIS_RANGE_EMPTY;
  for (guint i = 0; i < figure->series->len; i++) {
    IbisSeries *series = figure->series->pdata[i];
    series->label = label_series(figure, series);
    data = ibis_range_include(data, series->points[0].x);
    data = ibis_range_include(data, series->points[series->n_points - 1].x);
  }
  IbisRange first = {fmax(preferred.min, data.min), fmin(preferred.max, data.max)};
  figure->full_range = ibis_range_drawable(data);
  figure->first_range =
    ibis_range_equal(first, ibis_range_drawable(first)) ? first : figure->full_range;
}

gboolean
ibis_figure_is_empty(const IbisFigure *figure) {
  return figure->series->len == 0;
}

gboolean
ibis_figure_has_corner(const IbisFigure *figure, IbisCorner corner) {
  for (guint i = 0; i < figure->series->len; i++) {
    const IbisSeries *series = figure->series->pdata[i];
    if (series->corner == corner)
      return TRUE;
  }
  return FALSE;
}

double
ibis_figure_row_x(const IbisFigure *figure, int row) {
  for (guint i = 0; i < figure->series->len; i++) {
    const IbisPoint *point = ibis_series_find_row(figure->series->pdata[i], row);
    if (point)
      return point->x;
  }
  return NAN;
}

gboolean
ibis_figure_is_cropped(const IbisFigure *figure) {
  return !ibis_range_equal(figure->first_range, figure->full_range);
}

const IbisPoint *
ibis_series_find_row(const IbisSeries *series, int row) {
  for (guint i = 0; row >= 0 && i < series->n_points; i++) {
    if (series->points[i].row == row)
      return &series->points[i];
  }
  return NULL;
}

double
ibis_series_value(const IbisSeries *series, double x) {
  IbisCurve curve = ibis_series_curve(series);
  IbisRange extent = {series->points[0].x, series->points[series->n_points - 1].x};
  return ibis_range_contains(extent, x) ? ibis_curve_value(&curve, x) : NAN;
}
