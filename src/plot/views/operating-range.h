/* The voltages that a buffer sees in use with typ supplies, on which its I-V plots open. In each
 * function @model may be NULL, and the range is empty when the model gives no supply. */
#pragma once

#include "format/model.h"
#include "plot/figure.h"

/* From the lowest of the model's rails to the highest. */
IbisRange ibis_rail_range(const IbisNode *model);

/* The same with the supplies of @corner. */
IbisRange ibis_corner_rail_range(const IbisNode *model, IbisCorner corner);

/* Pad voltages from a little below the rails to a little above. */
IbisRange ibis_operating_range(const IbisNode *model);

/* The same in the voltages of one of the model's I-V tables. */
IbisRange ibis_table_operating_range(const IbisNode *model, IbisKeywordId table_id);

/* That table's voltage when the pad is at @pad_voltage. */
double ibis_table_voltage(const IbisNode *model, IbisKeywordId table_id, double pad_voltage);

/* Where a clamp reaches amperes within the first range of the finished @figure, and would flatten
 * all else, its I-V panels open on the currents of normal use and let the clamp run off the edge.
 */
void ibis_figure_prefer_working_currents(IbisFigure *figure);
