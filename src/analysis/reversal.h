/* Where a table or a curve is not monotonic. */
#pragma once

#include "analysis/curve.h"

typedef struct {
  int row;          /* at which the first step against the column's direction ends; -1 if none */
  int previous_row; /* at which that step starts */
} IbisTurn;

/* Walks @corner's column of @table in file order, past NA and equal neighbours. The first step sets
 * the direction, and there is no tolerance. */
IbisTurn ibis_table_first_turn(const IbisNode *table, IbisCorner corner);

typedef struct {
  double depth; /* 0 when the curve never falls */
  double from;  /* the x of the peak */
  double to;    /* the x of the trough after it */
} IbisReversal;

/* The deepest fall of @curve, which ought to rise, between @from and @to. These may be infinite.
 * What rounding alone can explain is no fall. */
IbisReversal ibis_curve_deepest_fall(const IbisCurve *curve, double from, double to);
