/* Which of the file's rows a grid shows, and in what order. A "position" counts in the view and a
 * "row" in the file; nothing else converts between them. */
#pragma once

#include "app/grid/grid-table.h"

typedef struct {
  int column; /* of the grid; -1 for the file's order */
  gboolean is_descending;
} IbiscopeGridSort;

#define IBISCOPE_FILE_ORDER ((IbiscopeGridSort){-1, FALSE})

typedef struct {
  guint n_positions;
  guint *rows;    /* by position */
  int *positions; /* by row; -1 for a row that is not shown */
  guint n_rows;
  IbiscopeGridSort sort;
  char *filter; /* NULL for none */
} IbiscopeGridOrder;

/* Sorts and filters afresh. */
void ibiscope_grid_order_update(IbiscopeGridOrder *order, const IbiscopeGridTable *table);

/* After an edit, where @new_rows is from ibiscope_grid_match_rows(). A row that was edited neither
 * jumps nor vanishes, and a new one is shown whatever the filter. */
void ibiscope_grid_order_follow(IbiscopeGridOrder *order, const IbiscopeGridTable *table,
                                const int *new_rows);
void ibiscope_grid_order_clear(IbiscopeGridOrder *order);

/* Whether every row is shown, as the file orders them. */
gboolean ibiscope_grid_order_is_plain(const IbiscopeGridOrder *order);

guint ibiscope_grid_order_row(const IbiscopeGridOrder *order, guint position);

/* -1 when @row is not shown, or is no row of the table. */
int ibiscope_grid_order_position(const IbiscopeGridOrder *order, int row);

/* For each row of @before, the row of @after that it became, or -1. Free it. */
int *ibiscope_grid_match_rows(const IbisNode *before, const IbisNode *after);
