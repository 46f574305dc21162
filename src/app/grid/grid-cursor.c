/* The current cell and its movements. */
#include "app/grid/grid-private.h"

void
ibiscope_grid_cursor_set(IbiscopeGrid *self, IbiscopeCell cell, IbiscopeScroll scroll) {
  gboolean moved = cell.row != self->cursor.row || cell.column != self->cursor.column;
  self->cursor = cell;
  self->layout.scroll_to_cursor = MAX(self->layout.scroll_to_cursor, scroll);
  gtk_widget_queue_allocate(GTK_WIDGET(self));
  if (moved)
    g_signal_emit_by_name(self, "cursor-moved");
}

static void
go_to(IbiscopeGrid *self, gint64 position, gint64 column) {
  if (self->order.n_positions == 0)
    return;
  position = CLAMP(position, 0, (gint64)self->order.n_positions - 1);
  IbiscopeCell cell = {(int)ibiscope_grid_order_row(&self->order, (guint)position),
                       (int)CLAMP(column, 0, (gint64)self->table.n_columns - 1)};
  ibiscope_grid_cursor_set(self, cell, IBISCOPE_SCROLL_NEAREST);
}

void
ibiscope_grid_cursor_move(IbiscopeGrid *self, int down, int right) {
  gint64 position = ibiscope_grid_order_position(&self->order, self->cursor.row);
  go_to(self, position + down, (gint64)self->cursor.column + right);
}

gboolean
ibiscope_grid_cursor_advance(IbiscopeGrid *self, int step) {
  gint64 n_columns = self->table.n_columns;
  gint64 position = ibiscope_grid_order_position(&self->order, self->cursor.row);
  gint64 next = position * n_columns + self->cursor.column + step;
  if (position < 0 || next < 0 || next >= self->order.n_positions * n_columns)
    return FALSE;
  go_to(self, next / n_columns, next % n_columns);
  return TRUE;
}

void
ibiscope_grid_cursor_keep_in_table(IbiscopeGrid *self) {
  IbiscopeCell cell = {MIN(self->cursor.row, (int)self->order.n_rows - 1),
                       MIN(self->cursor.column, (int)self->table.n_columns - 1)};
  ibiscope_grid_cursor_set(self, cell, IBISCOPE_SCROLL_NONE);
}

void
ibiscope_grid_select(IbiscopeGrid *self, int row, int column) {
  g_return_if_fail(IBISCOPE_IS_GRID(self));
  if (!ibiscope_grid_commit(self))
    return;
  if (ibiscope_grid_order_position(&self->order, row) < 0)
    return;
  column = column < 0 ? self->cursor.column
                      : (int)MIN(ibiscope_grid_table_grid_column(&self->table, (guint)column),
                                 self->table.n_columns - 1);
  ibiscope_grid_cursor_set(self, (IbiscopeCell){row, column}, IBISCOPE_SCROLL_CENTRE);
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
