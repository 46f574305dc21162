#include "plot/figure-csv.h"

#include "document/csv.h"

typedef struct {
  const IbisPoint *next;
  const IbisPoint *end;
} Column;

static void
add_heading(IbisCsv *csv, const char *quantity, const char *curve, const char *unit) {
  g_autoptr(GString) heading = g_string_new(quantity);
  if (*curve)
    g_string_append_printf(heading, "%s%s", heading->len ? ": " : "", curve);
  if (*unit)
    g_string_append_printf(heading, " (%s)", unit);
  ibis_csv_add_text(csv, ibis_text(heading->str));
}

/* Returns FALSE when no points are left. */
static gboolean
add_row(IbisCsv *csv, Column *columns, guint n_columns) {
  double x = NAN;
  for (guint i = 0; i < n_columns; i++)
    x = columns[i].next < columns[i].end ? fmin(x, columns[i].next->x) : x;
  if (isnan(x))
    return FALSE;
  ibis_csv_add_number(csv, x);
  for (guint i = 0; i < n_columns; i++) {
    gboolean has_point = columns[i].next < columns[i].end && columns[i].next->x == x;
    ibis_csv_add_number(csv, has_point ? (columns[i].next++)->y : NAN);
  }
  ibis_csv_end_row(csv);
  return TRUE;
}

GBytes *
ibis_figure_csv(const IbisFigure *figure, const IbisView *view) {
  IbisCsv *csv = ibis_csv_new();
  g_autofree Column *columns = g_new(Column, figure->series->len + 1);
  guint n_columns = 0;
  add_heading(csv, figure->x_label, "", figure->x_unit);
  for (guint i = 0; i < figure->panels->len; i++) {
    const IbisPanel *panel = figure->panels->pdata[i];
    for (guint j = 0; j < panel->series->len; j++) {
      const IbisSeries *series = panel->series->pdata[j];
      if (!ibis_view_measures(view, series))
        continue;
      add_heading(csv, panel->label, series->label, panel->unit);
      IbisVisiblePart part = ibis_series_visible_part(series, view->x);
      columns[n_columns++] = (Column){series->points + part.start, series->points + part.end};
    }
  }
  ibis_csv_end_row(csv);
  while (add_row(csv, columns, n_columns))
    continue;
  return ibis_csv_finish(csv);
}
