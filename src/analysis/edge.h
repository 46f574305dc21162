/* Measurements on a waveform: a curve of voltage against time. */
#pragma once

#include "analysis/curve.h"

typedef struct {
  double start;    /* the first voltage */
  double end;      /* the last */
  double time_20;  /* when it has made 20% of the way from one to the other */
  double time_80;  /* and 80% */
  double duration; /* between the two: the dt of [Ramp] */
} IbisEdge;

/* The 80% time is the first crossing and the 20% time the last one before it, so that neither
 * ringing after the edge nor a glitch before it counts. The times are NaN for a waveform that ends
 * where it starts, and everything is NaN for an empty one. */
IbisEdge ibis_edge_measure(const IbisCurve *waveform);
