/* Whether a package's matrix could give out energy. Each test allows for rounding. */
#pragma once

#include "format/matrix.h"

/* Two values rounded to three digits can be this far apart. */
#define IBIS_PASSIVITY_TOLERANCE 0.01

/* An entry over the geometric mean of its two diagonal entries; infinite where one of those is 0.
 */
double ibis_coupling_coefficient(const IbisMatrix *matrix, const IbisCoupling *coupling);

/* The entry with the coefficient of greatest magnitude, or NULL if there is no coupling. */
const IbisCoupling *ibis_strongest_coupling(const IbisMatrix *matrix);

typedef struct {
  guint n_pins; /* whose couplings add up to more than their diagonal entry */
  guint worst_pin;
  double worst_sum; /* of the magnitudes of its couplings */
} IbisDominance;

IbisDominance ibis_matrix_dominance(const IbisMatrix *matrix);

/* Looks for a pattern of currents to which @matrix gives negative energy, and returns the pin that
 * carries most of it, or -1. A pin is proof. The effort is bounded, so in a large matrix a very
 * slight breach can go unseen. Pins whose diagonal entry is not positive are left out. */
int ibis_matrix_find_active_pin(const IbisMatrix *matrix);
