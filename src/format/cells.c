#include "format/cells.h"

static void
split_row(IbisSplitRow *split, IbisText row) {
  gsize at = 0;

  for (guint place = 0;; place++) {
    while (at < row.length && ibis_is_blank(row.data[at]))
      at++;
    if (at == row.length) {
      split->count = (guint8)place;
      return;
    }

    gsize start = at;

    while (at < row.length && !ibis_is_blank(row.data[at]))
      at++;
    if (place < IBIS_MAX_COLUMNS) {
      split->starts[place] = (guint8)start;
      split->lengths[place] = (guint8)(at - start);
    }
  }
}

/* Such a column's cell is not a word, but the rest of the line. */
static gboolean
ends_in_text(const IbisKeyword *keyword) {
  guint n_columns = ibis_keyword_n_columns(keyword);

  return n_columns > 0 && keyword->columns[n_columns - 1].type == IBIS_VALUE_TEXT;
}

IbisCells *
ibis_cells_new(const IbisNode *table) {
  IbisCells *cells = g_malloc0(sizeof(IbisCells) + table->n_rows * sizeof(IbisSplitRow));

  cells->table = table;
  if (ends_in_text(table->keyword))
    return cells;
  for (guint row = 0; row < table->n_rows; row++)
    if (table->rows[row].length <= G_MAXUINT8)
      split_row(&cells->rows[row], ibis_node_row(table, row));
  return cells;
}

static gboolean
is_split(const IbisCells *cells, guint row) {
  return cells->rows[row].count > 0;
}

guint
ibis_cells_count(const IbisCells *cells, guint row) {
  return is_split(cells, row) ? cells->rows[row].count : ibis_node_n_cells(cells->table, row);
}

IbisText
ibis_cells_get(const IbisCells *cells, guint row, guint column) {
  const IbisNode *table = cells->table;
  const IbisSplitRow *split = &cells->rows[row];

  if (!is_split(cells, row) || column >= IBIS_MAX_COLUMNS)
    return ibis_node_cell(table, row, column);

  guint place = table->position[column];

  if (split->lengths[place] == 0)
    return (IbisText){0};
  return (IbisText){ibis_node_row(table, row).data + split->starts[place], split->lengths[place]};
}
