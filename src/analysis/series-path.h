/* What lies between the two pins of a series device. */
#pragma once

#include "analysis/curve.h"

/* Three branches side by side: R; L with Rl; C with Lc and Rc. A branch whose R, L or C is NaN is
 * absent. */
typedef struct {
  double r;
  double l;
  double rl;
  double c;
  double lc;
  double rc;
} IbisSeriesPath;

/* Reads the elements of @holder: a [Model], [On] or [Off]. An NA takes typ. Returns whether there
 * is a branch, and some element has a value of its own for @corner. */
gboolean ibis_series_path_load(IbisSeriesPath *path, const IbisNode *holder, IbisCorner corner);

/* The magnitude of the impedance at @frequency, in hertz. */
double ibis_series_path_impedance(const IbisSeriesPath *path, double frequency);

/* The lowest and highest frequencies at which the impedance can bend or resonate; NaN where it has
 * no such frequency, as for a lone resistor. */
IbisExtent ibis_series_path_bends(const IbisSeriesPath *path);

/* Vds over the current of a [Series MOSFET], against the source's voltage, which is @supply minus
 * the table's. There is no point where it does not conduct. Returns whether there is any. */
gboolean ibis_mosfet_resistance(IbisCurve *curve, const IbisNode *table, IbisCorner corner,
                                double supply);

/* The steady current into pin 1 against the voltage to pin 2: the sum of @holder's resistances,
 * [Series Current] and [Series MOSFET] tables, the last with the lower pin at 0 V. Returns FALSE
 * for an open or a short circuit, and where nothing has data of its own for @corner. */
gboolean ibis_series_dc_current(IbisCurve *curve, const IbisNode *holder, IbisCorner corner,
                                double supply);
