/* Resistances read from a curve of current into the pad against the pad's voltage. Each is NaN
 * where it would not be positive and finite. */
#pragma once

#include "analysis/driving-state.h"

/* The voltage from @rail to the pad, over the current. */
double ibis_static_resistance(const IbisCurve *curve, double rail, double voltage);

/* dV/dI across a @window of voltage around @voltage. The window evens out rounded rows. */
double ibis_slope_resistance(const IbisCurve *curve, double voltage, double window);

/* Whether @model has a [Pullup] or [Pulldown] that works in @state. */
gboolean ibis_model_drives(const IbisNode *model, IbisDrivingState state);

/* The rail towards which @state, which is high or low, pulls the pad. */
double ibis_driving_rail(const IbisNode *model, IbisDrivingState state, IbisCorner corner);

/* The static resistance with the pad halfway between the rails. An ECL output rests at no rail, so
 * it gives its slope resistance where it meets the load of [Ramp]. */
double ibis_output_impedance(const IbisSnapshot *snapshot, const IbisNode *model,
                             IbisDrivingState state, IbisCorner corner);

/* The static resistance at 80% of the supply, where a pseudo-open-drain driver such as DDR4's is
 * rated. NaN unless the model pulls both ways and its timing load goes to the pullup's rail. */
double ibis_pod_impedance(const IbisSnapshot *snapshot, const IbisNode *model,
                          IbisDrivingState state, IbisCorner corner);

/* The slope resistance while not driving, between the rails and within a fifth of the supply of
 * where the pad rests. NaN too where it is mere leakage, or comes only from clamp tables extended
 * past their ends. */
double ibis_termination_resistance(const IbisSnapshot *snapshot, const IbisNode *model,
                                   IbisCorner corner);
