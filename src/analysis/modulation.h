/* How a moving rail scales a driver, and how a pulse table moves a clamp. Each function that sets a
 * curve returns whether there is one. */
#pragma once

#include "analysis/curve.h"

/* The factor Ksso of an [ISSO PD] or [ISSO PU]: its current over the current at 0 V. */
gboolean ibis_isso_factor(IbisCurve *factor, const IbisNode *table, IbisCorner corner);

/* The offset at @time after the trigger, held beyond the table's ends. A corner with no data takes
 * typ's, and a NULL or empty @pulse_table gives 0. */
double ibis_pulse_offset(const IbisNode *pulse_table, IbisCorner corner, double time);

/* The pulse table that moves @clamp, a [GND Clamp] or [POWER Clamp]; NULL if there is none. */
const IbisNode *ibis_clamp_pulse_table(const IbisNode *clamp);

/* @clamp at that time, in its own voltages: the offset is added to those of a [GND Clamp], and
 * subtracted from those of a [POWER Clamp]. One of the two tables must have data for @corner. */
gboolean ibis_shifted_clamp(IbisCurve *curve, const IbisNode *clamp, IbisCorner corner,
                            double time);
