/* How far a driver's pullup and pulldown conduct through an edge: the coefficients by which their
 * I-V tables must be scaled for the buffer to reproduce its waveforms. */
#pragma once

#include "analysis/curve.h"

typedef enum {
  IBIS_DEVICE_PULLUP,
  IBIS_DEVICE_PULLDOWN,
  IBIS_N_DEVICES,
} IbisDevice;

/* Currents into the pad against the pad's voltage. An empty curve conducts nothing. */
typedef struct {
  IbisCurve devices[IBIS_N_DEVICES];
  IbisCurve steady; /* all that conducts whichever way it drives */
  double capacitance;
} IbisOutputStage;

void ibis_output_stage_clear(IbisOutputStage *driver);

typedef struct {
  /* Against the tables' time. They run from exactly 0 to exactly 1 or back, so that the steady
   * states are those of the I-V tables. */
  IbisCurve coefficients[IBIS_N_DEVICES];
  guint n_waveforms;   /* that they were solved from; 0 for [Ramp] */
  double duration;     /* the shortest time from 20% to 80% */
  gboolean is_limited; /* the waveforms asked for more than the I-V tables can plausibly give */
} IbisSwitching;

void ibis_switching_clear(IbisSwitching *switching);

/* FALSE if @model has neither a waveform nor a [Ramp] that describes the edge. */
gboolean ibis_switching_solve(IbisSwitching *switching, const IbisOutputStage *driver,
                              const IbisNode *model, IbisCorner corner, gboolean rising);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IbisOutputStage, ibis_output_stage_clear)
