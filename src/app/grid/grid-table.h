/* A node's rows as a grid reads them: which columns there are, and what each cell says. Rows and
 * columns count as in the file, except that computed columns stand after the first. */
#pragma once

#include "app/grid/grid-figures.h"
#include "format/component.h"

typedef struct {
  IbisSnapshot *snapshot; /* owned */
  const IbisNode *node;
  guint n_columns;
  gboolean whole_lines; /* the keyword has no columns, so that each row is one cell */
  IbiscopeFigureColumn figures[IBISCOPE_MAX_FIGURE_COLUMNS];
  guint n_figures;
} IbiscopeGridTable;

/* @node may be NULL, for no rows. */
void ibiscope_grid_table_set(IbiscopeGridTable *table, IbisSnapshot *snapshot,
                             const IbisNode *node);
void ibiscope_grid_table_clear(IbiscopeGridTable *table);

/* Between the grid's columns and those that ibis_node_cell() counts. A computed column is
 * IBIS_MAX_COLUMNS in the file, where no row has a cell. */
guint ibiscope_grid_table_file_column(const IbiscopeGridTable *table, guint column);
guint ibiscope_grid_table_grid_column(const IbiscopeGridTable *table, guint file_column);

gboolean ibiscope_grid_table_is_editable(const IbiscopeGridTable *table);
gboolean ibiscope_grid_table_can_edit(const IbiscopeGridTable *table, guint column);
gboolean ibiscope_grid_table_is_numeric(const IbiscopeGridTable *table, guint column);
gboolean ibiscope_grid_table_has_links(const IbiscopeGridTable *table, guint column);
const char *ibiscope_grid_table_heading(const IbiscopeGridTable *table, guint column);

/* The cell as the file has it. */
IbisText ibiscope_grid_table_written(const IbiscopeGridTable *table, guint row, guint column);

/* The value that applies to a cell that its row omits. Absent for any other cell. */
IbisText ibiscope_grid_table_implied(const IbiscopeGridTable *table, guint row, guint column);

/* Orders two rows by that column. */
int ibiscope_grid_table_compare(const IbiscopeGridTable *table, guint column, guint a, guint b);

/* The cell as it is drawn: a table of numbers is shown in engineering units, and an omitted cell
 * as the value that applies. Free it. */
char *ibiscope_grid_table_shown(const IbiscopeGridTable *table, guint row, guint column);

/* The shown text of the column's longest cell. Free it. */
char *ibiscope_grid_table_longest(const IbiscopeGridTable *table, guint column);

/* Where the name in the cell leads; nowhere for most cells. */
IbisPlace ibiscope_grid_table_link(const IbiscopeGridTable *table, guint row, guint column);
