#include "plot/range.h"

/* Below these widths, relative and absolute, a range counts as a single value. */
#define FINEST_RELATIVE_SPAN 1e-9
#define FINEST_SPAN 1e-200

static double
finest_span(IbisRange range) {
  return fmax(FINEST_RELATIVE_SPAN * fmax(fabs(range.min), fabs(range.max)), FINEST_SPAN);
}

IbisRange
ibis_range_drawable(IbisRange range) {
  if (ibis_range_is_empty(range))
    return (IbisRange){0, 1};
  if (ibis_range_span(range) >= finest_span(range) / 2)
    return range;
  double reach = fabs(range.min) > FINEST_SPAN ? fabs(range.min) / 10 : 1;
  return (IbisRange){range.min - reach, range.max + reach};
}

IbisRange
ibis_range_pad(IbisRange range, double fraction) {
  double margin = ibis_range_span(range) * fraction;
  return (IbisRange){range.min - margin, range.max + margin};
}

IbisRange
ibis_range_zoom(IbisRange range, double anchor, double factor) {
  factor = fmin(factor, fmax(ibis_range_span(range) / finest_span(range), 1));
  return (IbisRange){anchor - (anchor - range.min) / factor,
                     anchor + (range.max - anchor) / factor};
}

IbisRange
ibis_range_confine(IbisRange range, IbisRange limit) {
  double span = ibis_range_span(range);
  if (span >= ibis_range_span(limit))
    return limit;
  if (range.min < limit.min)
    return (IbisRange){limit.min, limit.min + span};
  if (range.max > limit.max)
    return (IbisRange){limit.max - span, limit.max};
  return range;
}
