/* A buffer's steady current into the pad against the pad's voltage, as a simulator adds it up. */
#pragma once

#include "analysis/curve.h"
#include "document/snapshot.h"

typedef enum {
  IBIS_DRIVING_HIGH,
  IBIS_DRIVING_LOW,
  IBIS_DRIVING_OFF,
  IBIS_N_DRIVING_STATES,
} IbisDrivingState;

/* Returns the [Submodel] called @name, or NULL. */
typedef const IbisNode *(*IbisSubmodelLookup)(IbisText name, gconstpointer user_data);

/* The plain look-up, whose @snapshot is an IbisSnapshot. */
const IbisNode *ibis_submodel_in_snapshot(IbisText name, gconstpointer snapshot);

/* Whether the Model_type lets @model be in @state. An open-drain buffer that drives high has that
 * state, with its clamps alone. */
gboolean ibis_model_has_state(const IbisNode *model, IbisDrivingState state);

/* Sets @curve to the sum of the state's own table, both clamps, [Rgnd], [Rpower] and the clamp
 * tables of the submodels added in that mode. It has a point wherever one of the tables has, so it
 * is exact between and beyond them. A corner with no data takes typ's. Returns FALSE, with an empty
 * curve, when nothing conducts or a table's rail is unknown. */
gboolean ibis_driving_state_curve(IbisCurve *curve, const IbisNode *model, IbisDrivingState state,
                                  IbisCorner corner, IbisSubmodelLookup lookup,
                                  gconstpointer user_data);

/* Whether any part of that sum has data of its own for @corner. */
gboolean ibis_driving_state_has_corner(const IbisNode *model, IbisDrivingState state,
                                       IbisCorner corner, IbisSubmodelLookup lookup,
                                       gconstpointer user_data);
