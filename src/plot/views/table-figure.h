/* The plot of one table of numbers: I-V, ISSO, series, V-T, composite current or pulse. */
#pragma once

#include "document/snapshot.h"
#include "plot/figure.h"

/* @table may be any node, or NULL. */
gboolean ibis_table_has_figure(const IbisNode *table);

/* Never NULL for a table that has a figure, even with no rows. Unref it. */
IbisFigure *ibis_table_figure(const IbisSnapshot *snapshot, const IbisNode *table);
