#pragma once

#include "plot/view.h"

/* The points in view, in base units: a column of x, then one for each shown curve, with NA where
 * that curve has no point. Construction lines are left out. */
GBytes *ibis_figure_csv(const IbisFigure *figure, const IbisView *view);
