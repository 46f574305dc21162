/* The current cell and its movements. */
#include "app/grid/grid-private.h"

void
ibiscope_grid_cursor_set(IbiscopeGrid *self, IbiscopeCell cell, IbiscopeScroll scroll) {
  gboolean moved = cell.row != self->cursor.row || cell.column != self->cursor.column;
  self->cursor = cell;
  self->layout.scroll_to_cursor = MAX(self->layout.scroll_to_cursor, scroll);
  gtk_widget_queue_resize(GTK_WIDGET(self));
  if (!moved)
    return;
  ibiscope_grid_refusal_hide(self);
  g_signal_emit_by_name(self, "cursor-moved");
}

void
ibiscope_grid_cursor_go(IbiscopeGrid *self, IbiscopeCell cell, IbiscopeScroll scroll) {
  ibiscope_grid_cursor_set(self, cell, scroll);
  ibiscope_grid_selection_collapse(self);
}

static IbiscopeCell
nearest_cell(IbiscopeGrid *self, gint64 position, gint64 column) {
  if (self->order.n_positions == 0)
    return IBISCOPE_NO_CELL;
  position = CLAMP(position, 0, (gint64)self->order.n_positions - 1);
  return (IbiscopeCell){(int)ibiscope_grid_order_row(&self->order, (guint)position),
                        (int)CLAMP(column, 0, (gint64)self->table.n_columns - 1)};
}

static IbiscopeCell
cell_beside(IbiscopeGrid *self, int down, int right) {
  gint64 position = ibiscope_grid_order_position(&self->order, self->cursor.row);
  return nearest_cell(self, position + down, (gint64)self->cursor.column + right);
}

void
ibiscope_grid_cursor_move(IbiscopeGrid *self, int down, int right) {
  ibiscope_grid_cursor_go(self, cell_beside(self, down, right), IBISCOPE_SCROLL_NEAREST);
}

void
ibiscope_grid_cursor_extend(IbiscopeGrid *self, int down, int right) {
  if (self->order.n_positions > 0)
    ibiscope_grid_selection_extend(self, cell_beside(self, down, right));
}

gboolean
ibiscope_grid_cursor_advance(IbiscopeGrid *self, int step) {
  gint64 n_columns = self->table.n_columns;
  gint64 position = ibiscope_grid_order_position(&self->order, self->cursor.row);
  gint64 next = position * n_columns + self->cursor.column + step;
  if (position < 0 || next < 0 || next >= self->order.n_positions * n_columns)
    return FALSE;
  ibiscope_grid_cursor_go(self, nearest_cell(self, next / n_columns, next % n_columns),
                          IBISCOPE_SCROLL_NEAREST);
  return TRUE;
}

void
ibiscope_grid_cursor_follow(IbiscopeGrid *self, const IbiscopeCell *cell) {
  IbiscopeCell wanted = cell ? *cell : self->cursor;
  int position = ibiscope_grid_order_position(&self->order, wanted.row);
  if (wanted.row >= 0)
    wanted = nearest_cell(self, position, wanted.column);
  wanted.column = MIN(cell ? cell->column : self->cursor.column, (int)self->table.n_columns - 1);
  ibiscope_grid_cursor_set(self, wanted, IBISCOPE_SCROLL_NONE);
}

void
ibiscope_grid_select(IbiscopeGrid *self, int row, int column) {
  g_return_if_fail(IBISCOPE_IS_GRID(self));
  if (!ibiscope_grid_commit(self))
    return;
  if (row < 0 || (guint)row >= self->order.n_rows)
    return;
  if (ibiscope_grid_order_position(&self->order, row) < 0)
    ibiscope_grid_set_filter(self, "");
  column = column < 0 ? self->cursor.column
                      : (int)MIN(ibiscope_grid_table_grid_column(&self->table, (guint)column),
                                 self->table.n_columns - 1);
  ibiscope_grid_cursor_go(self, (IbiscopeCell){row, column}, IBISCOPE_SCROLL_CENTRE);
}

int
ibiscope_grid_get_row(IbiscopeGrid *self) {
  return self->cursor.row;
}

int
ibiscope_grid_get_column(IbiscopeGrid *self) {
  return self->cursor.row < 0
           ? -1
           : (int)ibiscope_grid_table_file_column(&self->table, (guint)self->cursor.column);
}
