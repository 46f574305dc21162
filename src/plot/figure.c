#include "plot/figure.h"

/* Points are held within this, so that no span or margin overflows. */
#define LARGEST_VALUE 1e300

static void
series_free(gpointer data) {
  IbisSeries *series = data;
  g_free(series->label);
  g_free(series->name);
  g_free(series->points);
  g_free(series);
}

static void
panel_free(gpointer data) {
  IbisPanel *panel = data;
  g_free(panel->label);
  g_free(panel->unit);
  g_ptr_array_unref(panel->series);
  g_ptr_array_unref(panel->guides);
  g_ptr_array_unref(panel->levels);
  g_ptr_array_unref(panel->marks);
  g_free(panel);
}

static void
level_free(gpointer data) {
  IbisLevel *level = data;
  g_free(level->label);
  g_free(level);
}

static void
mark_free(gpointer data) {
  IbisMark *mark = data;
  g_free(mark->label);
  g_free(mark->tooltip);
  g_free(mark);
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
  g_ptr_array_unref(figure->marks);
  if (figure->original) {
    ibis_figure_unref(figure->original);
    return;
  }
  g_ptr_array_unref(figure->captions);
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
  figure->marks = g_ptr_array_new_with_free_func(mark_free);
  figure->captions = g_ptr_array_new_with_free_func(g_free);
  return figure;
}

void
ibis_figure_set_key(IbisFigure *figure, const char *key) {
  char *copy = g_strdup(key);
  g_free(figure->key);
  figure->key = copy;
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
  *panel = (IbisPanel){
    .label = g_strdup(label),
    .unit = g_strdup(unit ? unit : ""),
    .series = g_ptr_array_new_with_free_func(series_free),
    .guides = g_ptr_array_new_with_free_func(level_free),
    .levels = g_ptr_array_new_with_free_func(level_free),
    .marks = g_ptr_array_new_with_free_func(mark_free),
    .height = 1,
    .preferred_y = IBIS_RANGE_EMPTY,
    .included_y = IBIS_RANGE_EMPTY,
  };
  g_ptr_array_add(figure->panels, panel);
  return panel;
}

static double
bounded(double value) {
  return CLAMP(value, -LARGEST_VALUE, LARGEST_VALUE);
}

IbisSeries *
ibis_panel_add_series(IbisPanel *panel, guint source, IbisCorner corner, const IbisCurve *curve) {
  IbisSeries *series = g_new(IbisSeries, 1);
  *series = (IbisSeries){NULL, corner, source, 0, g_new(IbisPoint, curve->n_points)};
  for (guint i = 0; i < curve->n_points; i++) {
    IbisPoint point = curve->points[i];
    if (!isnan(point.x) && !isnan(point.y))
      series->points[series->n_points++] =
        (IbisPoint){bounded(point.x), bounded(point.y), point.row};
  }
  if (series->n_points == 0) {
    series_free(series);
    return NULL;
  }
  g_ptr_array_add(panel->series, series);
  return series;
}

IbisSeries *
ibis_panel_add_line(IbisPanel *panel, guint source, IbisCorner corner, const char *name,
                    IbisPoint from, IbisPoint to) {
  if (isnan(from.x) || isnan(from.y) || isnan(to.x) || isnan(to.y))
    return NULL;
  from.row = to.row = -1;
  IbisPoint ends[] = {from.x <= to.x ? from : to, from.x <= to.x ? to : from};
  IbisSeries *series = ibis_panel_add_series(panel, source, corner, &(IbisCurve){ends, 2});
  series->flags = IBIS_SERIES_AUXILIARY | IBIS_SERIES_UNFITTED;
  series->name = g_strdup(name);
  return series;
}

static void
add_level(GPtrArray *levels, IbisCorner corner, const char *label, double y) {
  if (!isfinite(y))
    return;
  IbisLevel *level = g_new(IbisLevel, 1);
  *level = (IbisLevel){g_strdup(label), bounded(y), corner};
  g_ptr_array_add(levels, level);
}

void
ibis_panel_add_guide(IbisPanel *panel, IbisCorner corner, const char *label, double y) {
  add_level(panel->guides, corner, label, y);
}

void
ibis_panel_add_level(IbisPanel *panel, const char *label, double y) {
  add_level(panel->levels, IBIS_CORNER_NONE, label, y);
}

static IbisMark *
add_mark(GPtrArray *marks, IbisMark pattern, const char *label, const char *tooltip) {
  IbisMark *mark = g_memdup2(&pattern, sizeof pattern);
  mark->label = g_strdup(label);
  mark->tooltip = g_strdup(tooltip);
  g_ptr_array_add(marks, mark);
  return mark;
}

static void
copy_marks(GPtrArray *to, const GPtrArray *from) {
  for (guint i = 0; i < from->len; i++) {
    const IbisMark *mark = from->pdata[i];
    add_mark(to, *mark, mark->label, mark->tooltip);
  }
}

IbisMark *
ibis_panel_add_mark(IbisPanel *panel, IbisMarkKind kind, IbisCorner corner, double x, double y,
                    const char *label, const char *tooltip) {
  if (!isfinite(x) || !isfinite(y))
    return NULL;
  IbisMark mark = {kind, bounded(x), bounded(y), corner, IBIS_NO_SOURCE, .panel = panel};
  return add_mark(panel->marks, mark, label, tooltip);
}

void
ibis_figure_add_caption(IbisFigure *figure, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_ptr_array_add(figure->captions, g_strdup_vprintf(format, arguments));
  va_end(arguments);
}

/* A finding about a whole row goes on the first curve that has the row. */
static void
mark_finding(IbisFigure *figure, const IbisRowFinding *finding) {
  static const IbisMarkKind kinds[] = {
    [IBIS_SEVERITY_NOTE] = IBIS_MARK_NOTE,
    [IBIS_SEVERITY_WARNING] = IBIS_MARK_WARNING,
    [IBIS_SEVERITY_ERROR] = IBIS_MARK_ERROR,
  };
  for (guint i = 0; i < figure->panels->len; i++) {
    const IbisPanel *panel = figure->panels->pdata[i];
    for (guint j = 0; j < panel->series->len; j++) {
      const IbisSeries *series = panel->series->pdata[j];
      gboolean concerned = finding->corner == series->corner || finding->corner == IBIS_CORNER_NONE;
      const IbisPoint *point = concerned ? ibis_series_find_row(series, finding->row) : NULL;
      if (!point)
        continue;
      IbisMark mark = {kinds[finding->severity], point->x,       point->y,
                       series->corner,           series->source, .panel = panel};
      add_mark(figure->marks, mark, NULL, finding->message);
      return;
    }
  }
}

IbisFigure *
ibis_figure_with_findings(IbisFigure *figure, const IbisRowFinding *findings, guint n_findings) {
  IbisFigure *marked = g_atomic_rc_box_dup(sizeof *figure, figure);
  marked->original = ibis_figure_ref(figure);
  marked->marks = g_ptr_array_new_with_free_func(mark_free);
  copy_marks(marked->marks, figure->marks);
  for (guint i = 0; i < n_findings; i++)
    mark_finding(marked, &findings[i]);
  return marked;
}

void
ibis_figure_add_guide(IbisFigure *figure, const char *label, double x) {
  if (!isfinite(x))
    return;
  IbisGuide *guide = g_new(IbisGuide, 1);
  *guide = (IbisGuide){g_strdup(label), x};
  g_ptr_array_add(figure->guides, guide);
}

static char *
label_series(const IbisFigure *figure, const IbisSeries *series) {
  const char *corner = series->corner != IBIS_CORNER_NONE ? ibis_corner_name(series->corner) : NULL;
  const char *name = series->name;
  if (!name && series->source < figure->sources->len && (figure->sources->len > 1 || !corner))
    name = figure->sources->pdata[series->source];
  return name ? g_strjoin(" ", name, corner, NULL) : g_strdup(corner ? corner : "");
}

/* Drops what a logarithmic x axis has no place for. */
static void
keep_positive_x(const IbisPanel *panel) {
  for (guint i = panel->series->len; i-- > 0;) {
    IbisSeries *series = panel->series->pdata[i];
    guint n_kept = 0;
    for (guint j = 0; j < series->n_points; j++) {
      if (series->points[j].x > 1 / LARGEST_VALUE)
        series->points[n_kept++] = series->points[j];
    }
    series->n_points = n_kept;
    if (n_kept == 0)
      g_ptr_array_remove_index(panel->series, i);
  }
}

void
ibis_figure_finish(IbisFigure *figure, IbisRange preferred) {
  for (guint i = 0; i < figure->panels->len; i++) {
    const IbisPanel *panel = figure->panels->pdata[i];
    if (figure->log_x)
      keep_positive_x(panel);
    copy_marks(figure->marks, panel->marks);
    g_ptr_array_extend(figure->series, panel->series, NULL, NULL);
  }
  IbisRange data = IBIS_RANGE_EMPTY;
  for (guint i = 0; i < figure->series->len; i++) {
    IbisSeries *series = figure->series->pdata[i];
    series->label = label_series(figure, series);
    if (series->flags & IBIS_SERIES_UNFITTED)
      continue;
    data = ibis_range_include(data, series->points[0].x);
    data = ibis_range_include(data, series->points[series->n_points - 1].x);
  }
  if (figure->log_x && !(data.min < data.max))
    data =
      ibis_range_is_empty(data) ? (IbisRange){1, 10} : (IbisRange){data.min / 10, data.max * 10};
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
  if (!ibis_range_contains(extent, x))
    return NAN;
  if (series->flags & IBIS_SERIES_STEPPED)
    return series->points[ibis_curve_search(&curve, nextafter(x, INFINITY)) - 1].y;
  return ibis_curve_value(&curve, x);
}
