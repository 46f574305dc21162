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

/* ibis_node_n_cells() and ibis_node_cell(), for a @row that exists. */
guint ibis_cells_count(const IbisCells *cells, guint row);
IbisText ibis_cells_get(const IbisCells *cells, guint row, guint column);
