/* One line of a grid on screen. It is reused for other rows as the grid scrolls. */
#pragma once

#include "app/grid/grid-order.h"
#include "app/grid/marks.h"

#define IBISCOPE_TYPE_GRID_ROW (ibiscope_grid_row_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeGridRow, ibiscope_grid_row, IBISCOPE, GRID_ROW, GtkWidget)

/* @edges, the left edge of each column and the right edge of the last, must outlive the row. */
IbiscopeGridRow *ibiscope_grid_row_new(const int *edges);

void ibiscope_grid_row_show_headings(IbiscopeGridRow *self, const IbiscopeGridTable *table,
                                     IbiscopeGridSort sort);

/* Redraws only the cells that differ, and does nothing if it shows @row at @revision already. */
void ibiscope_grid_row_show(IbiscopeGridRow *self, const IbiscopeGridTable *table,
                            const IbiscopeMarks *marks, guint row, guint revision);

/* @column is the current cell's, or -1 if that is in another row. */
void ibiscope_grid_row_set_current(IbiscopeGridRow *self, int column);

/* @columns has a bit for each selected cell. They are tinted only as part of a block. */
void ibiscope_grid_row_set_selected(IbiscopeGridRow *self, guint columns, gboolean is_block);
