/* A table of words, split once, for code that reads each of thousands of rows many times. */
#pragma once

#include "document/node.h"

/* Places in a row fit a byte each, since a longer row is rare and is split again at each use. */
typedef struct {
  guint8 count;
  guint8 starts[IBIS_MAX_COLUMNS];
  guint8 lengths[IBIS_MAX_COLUMNS]; /* 0 where the row stops short */
} IbisSplitRow;

typedef struct {
  const IbisNode *table;
  IbisSplitRow rows[];
} IbisCells;

/* It lives no longer than @table. Free it with g_free(). */
IbisCells *ibis_cells_new(const IbisNode *table);

static inline gboolean
ibis_cells_has_split(const IbisCells *cells, guint row) {
  return cells->rows[row].count > 0;
}

/* ibis_node_n_cells(), for a @row that exists. */
static inline guint
ibis_cells_count(const IbisCells *cells, guint row) {
  return ibis_cells_has_split(cells, row) ? cells->rows[row].count
                                          : ibis_node_n_cells(cells->table, row);
}

/* ibis_node_cell(), for a @row that exists. */
static inline IbisText
ibis_cells_get(const IbisCells *cells, guint row, guint column) {
  const IbisNode *table = cells->table;
  const IbisSplitRow *split = &cells->rows[row];

  if (!ibis_cells_has_split(cells, row) || column >= IBIS_MAX_COLUMNS)
    return ibis_node_cell(table, row, column);

  guint place = table->position[column];

  if (split->lengths[place] == 0)
    return (IbisText){0};
  return (IbisText){ibis_node_row(table, row).data + split->starts[place], split->lengths[place]};
}
