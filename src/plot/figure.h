/* What a plot shows, as plain data: stacked panels that share an x axis. A figure borrows nothing
 * from a snapshot. Once built it is never changed, so any thread may draw it. Its strings are plain
 * UTF-8, never markup. */
#pragma once

#include "analysis/curve.h"
#include "plot/range.h"

typedef struct {
  char *label; /* names it among all the figure's series: "typ", or "Pullup typ" */
  IbisCorner corner;
  guint source;      /* an index into the figure's sources */
  guint n_points;    /* at least 1 */
  IbisPoint *points; /* finite, by ascending x */
} IbisSeries;

typedef struct {
  char *label; /* of the y axis */
  char *unit;
  GPtrArray *series; /* IbisSeries */
} IbisPanel;

/* A labelled vertical line, such as a supply rail. */
typedef struct {
  char *label;
  double x;
} IbisGuide;

typedef struct {
  char *key; /* equal for the same plot before and after an edit */
  char *title;
  char *x_label;
  char *x_unit;
  GPtrArray *sources;    /* the names of what is overlaid; with several, colour tells them apart */
  GPtrArray *panels;     /* IbisPanel, from the top */
  GPtrArray *series;     /* those of all the panels, once the figure is finished */
  GPtrArray *guides;     /* IbisGuide */
  IbisRange first_range; /* of x, when the plot opens */
  IbisRange full_range;  /* of x, holding every point */
} IbisFigure;

/* The key starts as a copy of @title. */
IbisFigure *ibis_figure_new(const char *title, const char *x_label, const char *x_unit);
IbisFigure *ibis_figure_ref(IbisFigure *figure);
void ibis_figure_unref(IbisFigure *figure);

/* Returns the new source's index. */
guint ibis_figure_add_source(IbisFigure *figure, const char *name);

/* The figure owns the result. */
IbisPanel *ibis_figure_add_panel(IbisFigure *figure, const char *label, const char *unit);

/* Copies @curve's points. An empty curve adds nothing. */
void ibis_panel_add_series(IbisPanel *panel, guint source, IbisCorner corner,
                           const IbisCurve *curve);
void ibis_figure_add_guide(IbisFigure *figure, const char *label, double x);

/* The last step of building: labels the series and sets the ranges. The plot opens on the part of
 * @preferred that the data covers, or on all the data where @preferred is empty or misses it. */
void ibis_figure_finish(IbisFigure *figure, IbisRange preferred);

gboolean ibis_figure_is_empty(const IbisFigure *figure);
gboolean ibis_figure_has_corner(const IbisFigure *figure, IbisCorner corner);

/* The x of that row of the table; NaN when the row gave no point. */
double ibis_figure_row_x(const IbisFigure *figure, int row);

/* Whether the first view leaves data out. */
gboolean ibis_figure_is_cropped(const IbisFigure *figure);

/* The series' points, borrowed, for the functions that read a curve. */
static inline IbisCurve
ibis_series_curve(const IbisSeries *series) {
  return (IbisCurve){series->points, series->n_points};
}

/* The point that this row of the table gave, or NULL. */
const IbisPoint *ibis_series_find_row(const IbisSeries *series, int row);

/* Interpolated; NaN beyond the series' ends. */
double ibis_series_value(const IbisSeries *series, double x);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisFigure, ibis_figure_unref)
