/* The columns that a grid adds to a [Model Selector]: the typ key figures of each row's model. */
#pragma once

#include "analysis/model-figures.h"

#define IBISCOPE_MAX_FIGURE_COLUMNS 3

typedef struct {
  IbisKeyFigureId id;
  const char *heading; /* pass it through gettext */
} IbiscopeFigureColumn;

/* Fills in the columns that @node's models have values for, and returns how many. @node may be any
 * node, or NULL. */
guint ibiscope_figure_columns_find(const IbisSnapshot *snapshot, const IbisNode *node,
                                   IbiscopeFigureColumn columns[IBISCOPE_MAX_FIGURE_COLUMNS]);

/* NaN where the row's model has no such figure. */
double ibiscope_figure_column_value(const IbiscopeFigureColumn *column,
                                    const IbisSnapshot *snapshot, const IbisNode *selector,
                                    guint row);

/* Empty where the row's model has no such figure. Free it. */
char *ibiscope_figure_column_text(const IbiscopeFigureColumn *column, const IbisSnapshot *snapshot,
                                  const IbisNode *selector, guint row);
