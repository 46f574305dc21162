/* Where a buffer settles into a resistive load. */
#pragma once

#include "analysis/curve.h"
#include "format/model.h"

/* The pad voltage at which @curve, the current into the pad, balances the current from @load. An
 * empty curve conducts nothing, so the pad rests at the load's voltage.
 *
 * A curve with a wiggle can meet the load line several times. The answer is then the stable
 * crossing that leaves the narrowest range of voltages on the wrong side of the line, however tall
 * the wiggle. NaN when there is no stable crossing, or the load is unknown. */
double ibis_load_line_solve(const IbisCurve *curve, IbisFixture load);

typedef struct {
  double low;
  double high;
} IbisLevels;

/* The solutions for both driving states. */
IbisLevels ibis_load_line_levels(const IbisCurve *low, const IbisCurve *high, IbisFixture load);

/* The levels that @waveform should start and end at: those into its fixture, seen beyond R_dut. */
IbisLevels ibis_waveform_levels(const IbisCurve *low, const IbisCurve *high,
                                const IbisNode *waveform, IbisCorner corner);

/* The size of @gap, in volts, as a percentage of the swing between @levels. */
double ibis_gap_percent(double gap, IbisLevels levels);
