/* The few numbers that characterise a [Model], for each corner. */
#pragma once

#include "document/snapshot.h"

/* In the order in which they are listed. */
typedef enum {
  IBIS_KEY_SUPPLY,
  IBIS_KEY_C_COMP,
  IBIS_KEY_IMPEDANCE_HIGH,
  IBIS_KEY_IMPEDANCE_LOW,
  IBIS_KEY_POD_HIGH,
  IBIS_KEY_POD_LOW,
  IBIS_KEY_SWING,
  IBIS_KEY_RISE_TIME,
  IBIS_KEY_FALL_TIME,
  IBIS_KEY_TERMINATION,
  IBIS_N_KEY_FIGURES,
} IbisKeyFigureId;

/* Its strings are static; the label and the method are translated. */
typedef struct {
  IbisKeyFigureId id;
  const char *label;
  const char *unit;
  const char *method;            /* a sentence on how the values were found */
  double values[IBIS_N_CORNERS]; /* NaN for a corner with no data of its own */
} IbisKeyFigure;

/* An IbisKeyFigure for each figure that has a value in some corner, so an input has no swing and a
 * [Submodel] has none at all. Unref the array. */
GArray *ibis_model_key_figures(const IbisSnapshot *snapshot, const IbisNode *model);
