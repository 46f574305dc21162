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
 * the table's. Rows in which it does not conduct give no point. Returns whether any does. */
gboolean ibis_mosfet_resistance(IbisCurve *curve, const IbisNode *table, IbisCorner corner,
                                double supply);
