/* One corner's column of a table of numbers, as a function of the first column. */
#pragma once

#include "document/node.h"

typedef struct {
  double x;
  double y;
  int row; /* of the table; -1 for a computed point */
} IbisPoint;

/* Start from IBIS_CURVE_INIT and declare it with g_auto(). Loading again reuses the memory. */
typedef struct {
  IbisPoint *points; /* by ascending x */
  guint n_points;
  guint capacity;
} IbisCurve;

#define IBIS_CURVE_INIT                                                                            \
  { NULL, 0, 0 }

void ibis_curve_clear(IbisCurve *curve);

/* Takes the rows of @table in which both x and @corner are numbers, and returns whether there were
 * any. @table may be NULL. */
gboolean ibis_curve_load(IbisCurve *curve, const IbisNode *table, IbisCorner corner);

/* The same, but a corner with no data takes typ's, as it does in a simulator. */
gboolean ibis_curve_load_or_typ(IbisCurve *curve, const IbisNode *table, IbisCorner corner);

/* Empties @curve, and makes room for @capacity points. */
void ibis_curve_reset(IbisCurve *curve, guint capacity);

/* Moves each x to @origin + x or, when @flipped, to @origin - x. */
void ibis_curve_shift(IbisCurve *curve, double origin, gboolean flipped);

/* How many points lie before @x. */
guint ibis_curve_search(const IbisCurve *curve, double x);

/* Linear between points, and extended along the last segment beyond either end. One point gives a
 * constant, and none NaN. */
double ibis_curve_value(const IbisCurve *curve, double x);

/* The same for a sweep of ascending @x, with no search. @cursor starts at 0. */
double ibis_curve_sweep(const IbisCurve *curve, double x, guint *cursor);

typedef struct {
  double least;
  double greatest;
} IbisExtent;

/* The extremes of @curve from @from to @to, as far as it has data there; NaN where it has none. */
IbisExtent ibis_curve_extent(const IbisCurve *curve, double from, double to);

/* Adds @term to @sum, which gains a point wherever @term has one. An empty curve counts as zero. */
void ibis_curve_add(IbisCurve *sum, const IbisCurve *term);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IbisCurve, ibis_curve_clear)
