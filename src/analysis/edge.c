#include "analysis/edge.h"

#define EDGE_FROM 0.2
#define EDGE_TO 0.8

/* The time at @voltage on the segment that ends at @point. */
static double
time_at(const IbisPoint *point, double voltage) {
  return point->x - (point->x - point[-1].x) * (point->y - voltage) / (point->y - point[-1].y);
}

/* The first point at or past @voltage, which the waveform does not start at; NULL if none is. */
static const IbisPoint *
first_past(const IbisCurve *waveform, double voltage) {
  double direction = voltage - waveform->points[0].y;

  for (guint i = 1; i < waveform->n_points; i++)
    if ((waveform->points[i].y - voltage) * direction >= 0)
      return &waveform->points[i];
  return NULL;
}

IbisEdge
ibis_edge_measure(const IbisCurve *waveform) {
  IbisEdge edge = {NAN, NAN, NAN, NAN, NAN};

  if (waveform->n_points == 0)
    return edge;
  edge.start = waveform->points[0].y;
  edge.end = waveform->points[waveform->n_points - 1].y;

  double swing = edge.end - edge.start;
  double from = edge.start + EDGE_FROM * swing;
  double to = edge.start + EDGE_TO * swing;
  const IbisPoint *point = swing == 0 ? NULL : first_past(waveform, to);

  if (!point)
    return edge;
  edge.time_80 = time_at(point, to);
  while (point > waveform->points + 1 && (point[-1].y - from) * swing > 0)
    point--;
  edge.time_20 = time_at(point, from);
  edge.duration = edge.time_80 - edge.time_20;
  return edge;
}
