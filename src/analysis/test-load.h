/* The loads into which a driver's [Ramp] and its timing are stated. */
#pragma once

#include "format/model.h"

typedef enum {
  IBIS_EDGE_RISING,
  IBIS_EDGE_FALLING,
  IBIS_N_EDGES,
} IbisEdgeDirection;

/* The share of the swing that the dV of [Ramp] covers. */
#define IBIS_RAMP_SHARE 0.6

/* The voltage between the pullup's and the pulldown's rails; NaN when the model gives none. */
double ibis_model_supply(const IbisNode *model, IbisCorner corner);

/* The dV/dt_r or dV/dt_f of @model, or NULL. */
const IbisParam *ibis_ramp_param(const IbisNode *model, IbisEdgeDirection edge);

/* The waveform of that edge whose fixture is a plain R_load, or NULL. Of several, it is the one
 * whose voltage is nearest to the one that section 9 of the specification prescribes. */
const IbisNode *ibis_ramp_waveform(const IbisNode *model, IbisEdgeDirection edge);

/* R_load, to the voltage that section 9 prescribes for the Model_type. */
IbisFixture ibis_ramp_load(const IbisNode *model, IbisEdgeDirection edge, IbisCorner corner);

typedef struct {
  double vmeas;
  IbisFixture load;       /* Rref, which is NaN when there is none, and Vref, which defaults to 0 */
  const IbisNode *node;   /* the [Model] or [Model Spec] that gives Vmeas */
  const IbisParam *param; /* NULL when there is no Vmeas */
} IbisTimingLoad;

/* Each value comes from [Model Spec]'s form for that edge, or its plain form, or [Model]. */
IbisTimingLoad ibis_timing_load(const IbisNode *model, IbisEdgeDirection edge, IbisCorner corner);
