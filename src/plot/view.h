/* Which part of a figure is shown. A view is a plain value. */
#pragma once

#include "plot/figure.h"

#define IBIS_N_CURSORS 2

typedef struct {
  IbisRange x; /* each panel's y axis fits what is visible in it */
  gboolean hidden[IBIS_N_CORNERS];
  gboolean shows_points;
  gboolean shows_band; /* between min and max */
  gboolean shows_cursors;
  double cursors[IBIS_N_CURSORS]; /* the x of A and B */
  gboolean has_y;                 /* one panel is zoomed to a range of y, in place of the fit */
  guint y_panel;
  IbisRange y;
} IbisView;

IbisView ibis_view_first(const IbisFigure *figure);
gboolean ibis_view_shows(const IbisView *view, const IbisSeries *series);
gboolean ibis_view_hides(const IbisView *view, IbisCorner corner);

/* Whether @series is shown and is data, not a construction line. */
gboolean ibis_view_measures(const IbisView *view, const IbisSeries *series);

/* The part of a series that lies within a range of x: its points from @start up to @end, and the
 * places where it crosses the range's edges, whose y is NaN where it does not. */
typedef struct {
  guint start;
  guint end;
  IbisPoint entry;
  IbisPoint exit;
} IbisVisiblePart;

IbisVisiblePart ibis_series_visible_part(const IbisSeries *series, IbisRange x);

/* Whether any curve of that source, or of that corner, is shown. */
gboolean ibis_view_shows_source(const IbisView *view, const IbisFigure *figure, guint source);
gboolean ibis_view_shows_corner(const IbisView *view, const IbisFigure *figure, IbisCorner corner);

/* The values that the shown series of @panel take within the view; empty when there are none. */
IbisRange ibis_view_y_range(const IbisView *view, const IbisPanel *panel);

/* The ends of that panel's y axis: the zoomed, the preferred or the fitted range. */
IbisRange ibis_view_y_axis(const IbisView *view, const IbisFigure *figure, guint panel_index);

/* Fixes a panel's y axis, unless @y is too narrow or too wide to draw. Any other fits again. */
void ibis_view_set_y(IbisView *view, guint panel_index, IbisRange y);

/* Shows as nearly @x as the limits of zoom allow. */
void ibis_view_set_x(IbisView *view, const IbisFigure *figure, IbisRange x);

/* Shows the cursors, at a third and two thirds of the view. */
void ibis_view_place_cursors(IbisView *view, const IbisFigure *figure);

/* Both stay within the figure's full range. @anchor is in the unit of x, and so is @distance except
 * on a logarithmic axis, where it is in decades. */
void ibis_view_zoom(IbisView *view, const IbisFigure *figure, double anchor, double factor);
void ibis_view_pan(IbisView *view, const IbisFigure *figure, double distance);

/* The x of the nearest shown point beyond @x, to the right for a positive @direction and otherwise
 * to the left; NaN when there is none. */
double ibis_view_next_point(const IbisView *view, const IbisFigure *figure, double x,
                            int direction);

/* The table row of a shown point at exactly @x, or -1. */
int ibis_view_row_at(const IbisView *view, const IbisFigure *figure, double x);

/* Carries @view over from @old to @figure. The zoom stays if they have the same key, and the result
 * says whether they have. @old may be NULL. */
gboolean ibis_view_follow(IbisView *view, const IbisFigure *old, const IbisFigure *figure);

/* Pans, if it must, to bring @x into view. */
void ibis_view_reveal(IbisView *view, const IbisFigure *figure, double x);
