/* Round positions on an axis, and their labels in engineering units. */
#pragma once

#include "document/number.h"
#include "plot/range.h"

/* Tick i stands at (first + i) * step. */
typedef struct {
  double step; /* 1, 2 or 5 times a power of ten */
  double first;
  guint count;
  int step_exponent;
  int scale_exponent; /* of the prefix that all the labels share */
  int per_decade;     /* 1 or 3 (at 1, 2 and 5) if the ticks are logarithmic, and otherwise 0 */
} IbisTicks;

/* The densest round ticks in @range whose step is at least its span over @max_intervals. @range
 * must be drawable. */
IbisTicks ibis_ticks_for(IbisRange range, double max_intervals);

/* The same for a logarithmic axis. Within less than a decade the ticks are evenly stepped. */
IbisTicks ibis_log_ticks_for(IbisRange range, double max_intervals);

double ibis_ticks_value(const IbisTicks *ticks, guint index);

/* "−40 mA", "2.5 ns"; zero is "0". */
IbisNumberText ibis_ticks_label(const IbisTicks *ticks, guint index, const char *unit);

/* Any value in the same style, to @digits significant digits with trailing zeros kept. */
IbisNumberText ibis_reading_label(double value, const char *unit, int digits);
