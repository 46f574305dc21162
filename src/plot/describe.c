#include "plot/describe.h"

#include <glib/gi18n.h>

#include "plot/ticks.h"

#define READING(value, unit) (ibis_reading_label(value, unit, 4).string)

/* In each panel. More would take too long to hear. */
#define MOST_CURVES 9
#define MOST_MARKS 6

/* The key points of the visible part of a curve. Each y is NaN if no part is visible. */
typedef struct {
  IbisPoint first;
  IbisPoint last;
  IbisPoint lowest;
  IbisPoint highest;
} Course;

static inline void
pass_through(Course *course, IbisPoint point) {
  if (isnan(point.y))
    return;
  if (isnan(course->first.y))
    course->first = course->lowest = course->highest = point;
  if (point.y < course->lowest.y)
    course->lowest = point;
  if (point.y > course->highest.y)
    course->highest = point;
  course->last = point;
}

static Course
course_of(const IbisSeries *series, IbisRange x) {
  IbisVisiblePart part = ibis_series_visible_part(series, x);
  Course course = {.first.y = NAN};
  pass_through(&course, part.entry);
  for (guint i = part.start; i < part.end; i++)
    pass_through(&course, series->points[i]);
  pass_through(&course, part.exit);
  return course;
}

static void
append_point(GString *text, const char *label, IbisPoint point, const IbisFigure *figure,
             const IbisPanel *panel) {
  /* Translators: what a point is, such as "Highest", then its y and its x. */
  g_string_append_printf(text, _("%s: %s at %s."), label, READING(point.y, panel->unit),
                         READING(point.x, figure->x_unit));
}

static void
append_course(GString *text, const char *label, const Course *course, const IbisFigure *figure,
              const IbisPanel *panel) {
  /* Translators: a curve's name, then the y and x of its start, and those of its end. */
  g_string_append_printf(g_string_append_c(text, '\n'), _("%s: from %s at %s to %s at %s."),
                         *label ? label : panel->label, READING(course->first.y, panel->unit),
                         READING(course->first.x, figure->x_unit),
                         READING(course->last.y, panel->unit),
                         READING(course->last.x, figure->x_unit));
  if (course->highest.y > fmax(course->first.y, course->last.y))
    append_point(g_string_append_c(text, ' '), _("Highest"), course->highest, figure, panel);
  if (course->lowest.y < fmin(course->first.y, course->last.y))
    append_point(g_string_append_c(text, ' '), _("Lowest"), course->lowest, figure, panel);
}

static void
append_curves(GString *text, const IbisView *view, const IbisFigure *figure,
              const IbisPanel *panel) {
  g_autoptr(GString) curves = g_string_new(NULL);
  IbisRange y = IBIS_RANGE_EMPTY;
  guint n_curves = 0;
  for (guint i = 0; i < panel->series->len; i++) {
    const IbisSeries *series = panel->series->pdata[i];
    if (!ibis_view_measures(view, series))
      continue;
    Course course = course_of(series, view->x);
    if (isnan(course.first.y))
      continue;
    y = ibis_range_include(ibis_range_include(y, course.lowest.y), course.highest.y);
    if (n_curves++ < MOST_CURVES)
      append_course(curves, series->label, &course, figure, panel);
  }
  if (n_curves == 0)
    return;
  /* Translators: the quantity on an axis, and its least and greatest value. */
  g_string_append_printf(g_string_append_c(text, '\n'), _("%s from %s to %s."), panel->label,
                         READING(y.min, panel->unit), READING(y.max, panel->unit));
  g_string_append(text, curves->str);
}

static void
append_marks(GString *text, const IbisView *view, const IbisFigure *figure,
             const IbisPanel *panel) {
  guint n_marks = 0;
  for (guint i = 0; i < panel->marks->len && n_marks < MOST_MARKS; i++) {
    const IbisMark *mark = panel->marks->pdata[i];
    if (!mark->label || ibis_view_hides(view, mark->corner) ||
        !ibis_range_contains(view->x, mark->x))
      continue;
    append_point(g_string_append_c(text, '\n'), mark->label, (IbisPoint){mark->x, mark->y}, figure,
                 panel);
    n_marks++;
  }
}

static void
append_cursors(GString *text, const double *cursors, const char *unit) {
  g_autofree char *so_far = g_strdup(text->str);
  /* Translators: the description so far, two places on the x axis, and their difference. */
  g_string_printf(text, _("%s Cursor A is at %s and B at %s, a difference of %s."), so_far,
                  READING(cursors[0], unit), READING(cursors[1], unit),
                  READING(cursors[1] - cursors[0], unit));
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

  GString *text = g_string_new(NULL);
  /* Translators: a title, the x axis with its two ends, and a list such as "typ, min, max". */
  g_string_printf(text, _("%s. %s from %s to %s. Curves: %s."), figure->title, figure->x_label,
                  READING(view->x.min, figure->x_unit), READING(view->x.max, figure->x_unit),
                  curves->str);
  if (view->shows_cursors)
    append_cursors(text, view->cursors, figure->x_unit);
  for (guint i = 0; i < figure->panels->len; i++) {
    append_curves(text, view, figure, figure->panels->pdata[i]);
    append_marks(text, view, figure, figure->panels->pdata[i]);
  }
  for (guint i = 0; i < figure->captions->len; i++)
    g_string_append(g_string_append_c(text, '\n'), figure->captions->pdata[i]);
  return g_string_free(text, FALSE);
}

char *
ibis_eye_describe(const IbisEye *eye) {
  g_autofree char *height = ibis_eye_describe_height(eye);
  g_autofree char *width = ibis_eye_describe_width(eye);
  GString *text = g_string_new(NULL);
  g_string_printf(text, _("Height: %s. Width: %s."), height, width);
  g_string_append_printf(
    g_string_append_c(text, '\n'), _("Voltage from %s to %s, over two unit intervals of %s each."),
    READING(eye->voltage.min, "V"), READING(eye->voltage.max, "V"), READING(eye->bit_time, "s"));
  if (eye->caption)
    g_string_append(g_string_append_c(text, '\n'), eye->caption);
  return g_string_free(text, FALSE);
}

static const IbisCoupling *
largest_coupling(const IbisMatrix *matrix) {
  const IbisCoupling *largest = ibis_matrix_coupling(matrix, 0);
  for (guint i = 1; i < matrix->couplings->len; i++)
    if (fabs(ibis_matrix_coupling(matrix, i)->value) > fabs(largest->value))
      largest = ibis_matrix_coupling(matrix, i);
  return largest;
}

char *
ibis_heat_map_describe(const IbisHeatMap *map) {
  const IbisMatrix *matrix = &map->matrix;
  IbisRange diagonal = IBIS_RANGE_EMPTY;
  for (guint pin = 0; pin < matrix->size; pin++)
    diagonal = ibis_range_include(diagonal, matrix->diagonal[pin]);
  if (ibis_range_is_empty(diagonal))
    return g_strdup(map->title);

  GString *text = g_string_new(NULL);
  /* Translators: a matrix's title, its first and last pin, and two values. */
  g_string_printf(text, _("%s. Rows and columns are the pins %s to %s. Diagonal from %s to %s."),
                  map->title, map->names[0], map->names[matrix->size - 1],
                  IBIS_QUANTITY(diagonal.min, map->unit), IBIS_QUANTITY(diagonal.max, map->unit));
  g_string_append_c(text, '\n');
  guint n_couplings = matrix->couplings->len;
  if (n_couplings == 0)
    return g_string_free(g_string_append(text, _("No couplings")), FALSE);
  const IbisCoupling *largest = largest_coupling(matrix);
  g_string_append_printf(text,
                         ngettext("%u coupling, of %s between %s and %s.",
                                  "%u couplings, the largest of %s between %s and %s.",
                                  n_couplings),
                         n_couplings, IBIS_QUANTITY(largest->value, map->unit),
                         map->names[largest->row], map->names[largest->column]);
  return g_string_free(text, FALSE);
}
