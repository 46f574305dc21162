/* Intervals of an axis. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
  double min;
  double max;
} IbisRange;

#define IBIS_RANGE_EMPTY ((IbisRange){INFINITY, -INFINITY})

static inline gboolean
ibis_range_is_empty(IbisRange range) {
  return !(range.min <= range.max);
}

static inline gboolean
ibis_range_contains(IbisRange range, double value) {
  return value >= range.min && value <= range.max;
}

static inline gboolean
ibis_range_equal(IbisRange a, IbisRange b) {
  return a.min == b.min && a.max == b.max;
}

static inline double
ibis_range_span(IbisRange range) {
  return range.max - range.min;
}

/* Grown to hold @value, unless that is NaN. */
static inline IbisRange
ibis_range_include(IbisRange range, double value) {
  return (IbisRange){fmin(range.min, value), fmax(range.max, value)};
}

/* A range that can be divided into ticks: an empty one, or a single value, gains some width. */
IbisRange ibis_range_drawable(IbisRange range);

/* Wider by @fraction of its span at each end. */
IbisRange ibis_range_pad(IbisRange range, double fraction);

/* Magnified @factor times, with @anchor staying in its place. It stops at the width below which
 * ticks could not be told apart. */
IbisRange ibis_range_zoom(IbisRange range, double anchor, double factor);

/* Moved, and narrowed if it must be, so as to lie within @limit. */
IbisRange ibis_range_confine(IbisRange range, IbisRange limit);

/* A value as a distance along its axis, which on a logarithmic one is in decades, and back. */
static inline double
ibis_to_axis(double value, gboolean logarithmic) {
  return logarithmic ? log10(fabs(value)) : value;
}

static inline double
ibis_from_axis(double distance, gboolean logarithmic) {
  return logarithmic ? pow(10, CLAMP(distance, -307, 307)) : distance;
}

static inline IbisRange
ibis_range_to_axis(IbisRange range, gboolean logarithmic) {
  return (IbisRange){ibis_to_axis(range.min, logarithmic), ibis_to_axis(range.max, logarithmic)};
}

static inline IbisRange
ibis_range_from_axis(IbisRange range, gboolean logarithmic) {
  return (IbisRange){ibis_from_axis(range.min, logarithmic),
                     ibis_from_axis(range.max, logarithmic)};
}

/* The value at that share of the way along an axis. */
static inline double
ibis_range_at(IbisRange range, double share, gboolean logarithmic) {
  IbisRange axis = ibis_range_to_axis(range, logarithmic);
  return ibis_from_axis(axis.min + share * ibis_range_span(axis), logarithmic);
}
