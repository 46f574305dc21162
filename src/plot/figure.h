/* What a plot shows, as plain data: stacked panels that share an x axis. A figure borrows nothing
 * from a snapshot. Once built it is never changed, so any thread may draw it. Its strings are plain
 * UTF-8, never markup. */
#pragma once

#include "analysis/curve.h"
#include "check/rule.h"
#include "plot/range.h"

/* Any corner here may be IBIS_CORNER_NONE, which is drawn solid and which no corner switch hides.
 */

/* The source of what belongs to none: it takes its corner's colour, or grey among several sources.
 */
#define IBIS_NO_SOURCE G_MAXUINT

typedef enum {
  IBIS_SERIES_AUXILIARY = 1 << 0, /* a construction line: thin, and not in the read-out */
  IBIS_SERIES_UNFITTED = 1 << 1,  /* has no say in the range of either axis */
  IBIS_SERIES_STEPPED = 1 << 2,   /* holds each y until the next point */
  IBIS_SERIES_SCATTERED = 1 << 3, /* dots with no line, since nothing lies between them */
  IBIS_SERIES_STEMS = 1 << 4,     /* the same, each on a line that rises from zero */
  IBIS_SERIES_COUNTED = 1 << 5,   /* its x are whole numbers, and so are the ticks of that axis */
} IbisSeriesFlags;

typedef struct {
  char *label; /* names it among all the figure's series: "typ", or "Pullup typ" */
  IbisCorner corner;
  guint source;      /* an index into the figure's sources */
  guint n_points;    /* at least 1 */
  IbisPoint *points; /* finite, by ascending x */
  IbisSeriesFlags flags;
  char *name; /* what the legend calls an auxiliary series; may be NULL */
} IbisSeries;

/* The builder may set the last five fields. */
typedef struct {
  char *label; /* of the y axis */
  char *unit;
  GPtrArray *series;     /* IbisSeries */
  GPtrArray *guides;     /* IbisLevel: labelled horizontal lines */
  GPtrArray *levels;     /* IbisLevel: if there are any, they replace the ticks of the y axis */
  GPtrArray *marks;      /* IbisMark */
  double height;         /* relative to the other panels; 1 at first */
  gboolean log_y;        /* shows the magnitude of y, logarithmically */
  double least_log_y;    /* the fit of a log axis stops here, unless all lies below */
  IbisRange preferred_y; /* unless empty, shown in place of the fit while x has its first range */
  IbisRange included_y;  /* unless empty, the fit always holds it, as a difference plot does 0 */
} IbisPanel;

/* A labelled vertical line, such as a supply rail. */
typedef struct {
  char *label;
  double x;
} IbisGuide;

/* A named value of y. */
typedef struct {
  char *label;
  double y;
  IbisCorner corner;
} IbisLevel;

typedef enum {
  IBIS_MARK_POINT,
  IBIS_MARK_PREDICTED,
  IBIS_MARK_ACTUAL,
  IBIS_MARK_NOTE,
  IBIS_MARK_WARNING,
  IBIS_MARK_ERROR,
  IBIS_N_MARK_KINDS,
} IbisMarkKind;

/* A symbol at one place. The legend explains the predicted and the actual kind. */
typedef struct {
  IbisMarkKind kind;
  double x;
  double y;
  IbisCorner corner;
  guint source;  /* IBIS_NO_SOURCE unless the builder sets it */
  char *label;   /* written beside it where there is room; may be NULL */
  char *tooltip; /* may be NULL */
  const IbisPanel *panel;
} IbisMark;

/* A finding about one row of the plotted table. */
typedef struct {
  int row;
  IbisCorner corner; /* IBIS_CORNER_NONE for the row as a whole */
  IbisSeverity severity;
  const char *message;
} IbisRowFinding;

typedef struct IbisFigure IbisFigure;

struct IbisFigure {
  char *key; /* equal for the same plot before and after an edit */
  char *title;
  char *x_label;
  char *x_unit;
  gboolean log_x;        /* the builder may set it; points at x <= 0 are then dropped */
  GPtrArray *sources;    /* the names of what is overlaid; with several, colour tells them apart */
  GPtrArray *panels;     /* IbisPanel, from the top */
  GPtrArray *series;     /* those of all the panels, once the figure is finished */
  GPtrArray *marks;      /* likewise */
  GPtrArray *guides;     /* IbisGuide */
  GPtrArray *captions;   /* lines of text below the plot */
  IbisRange first_range; /* of x, when the plot opens */
  IbisRange full_range;  /* of x, holding every point */
  IbisFigure *original;  /* private: see ibis_figure_with_findings() */
};

/* The key starts as a copy of @title. */
IbisFigure *ibis_figure_new(const char *title, const char *x_label, const char *x_unit);
IbisFigure *ibis_figure_ref(IbisFigure *figure);
void ibis_figure_unref(IbisFigure *figure);

/* Returns the new source's index. */
guint ibis_figure_add_source(IbisFigure *figure, const char *name);

/* The figure owns the result. */
IbisPanel *ibis_figure_add_panel(IbisFigure *figure, const char *label, const char *unit);

void ibis_figure_set_key(IbisFigure *figure, const char *key);

/* Copies @curve's points, and returns the series so that its flags can be set. An empty curve adds
 * nothing and gives NULL. Only points of the table that the plot is linked to should have a row. */
IbisSeries *ibis_panel_add_series(IbisPanel *panel, guint source, IbisCorner corner,
                                  const IbisCurve *curve);

/* A straight, auxiliary and unfitted series, such as a load line; it may be upright. The legend
 * shows each @name once; it may be NULL. Gives NULL if a coordinate is NaN. */
IbisSeries *ibis_panel_add_line(IbisPanel *panel, guint source, IbisCorner corner, const char *name,
                                IbisPoint from, IbisPoint to);

/* In these four, a place that is not finite adds nothing. Horizontal guides do not widen the fit of
 * y, though included_y can; levels and marks do. */
void ibis_figure_add_guide(IbisFigure *figure, const char *label, double x);
void ibis_panel_add_guide(IbisPanel *panel, IbisCorner corner, const char *label, double y);
void ibis_panel_add_level(IbisPanel *panel, const char *label, double y);
IbisMark *ibis_panel_add_mark(IbisPanel *panel, IbisMarkKind kind, IbisCorner corner, double x,
                              double y, const char *label, const char *tooltip);

/* Adds a line of text below the plot, on screen and in pictures. */
void ibis_figure_add_caption(IbisFigure *figure, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The last step of building: labels the series and sets the ranges. The plot opens on the part of
 * @preferred that the data covers, or on all the data where @preferred is empty or misses it. */
void ibis_figure_finish(IbisFigure *figure, IbisRange preferred);

/* A new figure that shares all of the finished @figure, and has a mark for each finding whose row
 * gave a point. */
IbisFigure *ibis_figure_with_findings(IbisFigure *figure, const IbisRowFinding *findings,
                                      guint n_findings);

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

/* Interpolated, or held if the series is stepped; NaN beyond the series' ends. */
double ibis_series_value(const IbisSeries *series, double x);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisFigure, ibis_figure_unref)
