/* Which of the file's rows a grid shows, and in what order. A "position" counts in the view and a
 * "row" in the file; nothing else converts between them. */
#pragma once

#include "app/grid/grid-table.h"

typedef struct {
  guint n_positions;
  guint *rows;    /* by position */
  int *positions; /* by row; -1 for a row that is not shown */
  guint n_rows;
} IbiscopeGridOrder;

void ibiscope_grid_order_update(IbiscopeGridOrder *order, const IbiscopeGridTable *table);
void ibiscope_grid_order_clear(IbiscopeGridOrder *order);

guint ibiscope_grid_order_row(const IbiscopeGridOrder *order, guint position);

/* -1 when @row is not shown, or is no row of the table. */
int ibiscope_grid_order_position(const IbiscopeGridOrder *order, int row);
