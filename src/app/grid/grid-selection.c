/* The selected cells: any rows that are shown, across one run of columns. */
#include "app/grid/grid-private.h"

static void
announce(IbiscopeGrid *self) {
  gtk_widget_queue_resize(GTK_WIDGET(self));
  ibiscope_grid_commands_update(self);
  g_signal_emit_by_name(self, "view-changed");
}

void
ibiscope_grid_selection_collapse(IbiscopeGrid *self) {
  IbiscopeGridSelection *selection = &self->selection;
  gtk_bitset_remove_all(selection->rows);
  gtk_bitset_remove_all(selection->earlier);
  if (self->cursor.row >= 0)
    gtk_bitset_add(selection->rows, (guint)self->cursor.row);
  selection->anchor = self->cursor;
  selection->first_column = selection->last_column = self->cursor.column;
  announce(self);
}

void
ibiscope_grid_selection_extend(IbiscopeGrid *self, IbiscopeCell cell) {
  IbiscopeGridSelection *selection = &self->selection;
  if (ibiscope_grid_order_position(&self->order, selection->anchor.row) < 0)
    selection->anchor = cell;
  int from = ibiscope_grid_order_position(&self->order, selection->anchor.row);
  int to = ibiscope_grid_order_position(&self->order, cell.row);

  gtk_bitset_remove_all(selection->rows);
  gtk_bitset_union(selection->rows, selection->earlier);
  for (int position = MIN(from, to); position <= MAX(from, to); position++)
    gtk_bitset_add(selection->rows, ibiscope_grid_order_row(&self->order, (guint)position));
  selection->first_column = MIN(selection->anchor.column, cell.column);
  selection->last_column = MAX(selection->anchor.column, cell.column);
  ibiscope_grid_cursor_set(self, cell, IBISCOPE_SCROLL_NEAREST);
  announce(self);
}

void
ibiscope_grid_selection_toggle(IbiscopeGrid *self, IbiscopeCell cell) {
  IbiscopeGridSelection *selection = &self->selection;
  guint row = (guint)cell.row;
  if (ibiscope_grid_selection_has(self, cell) && gtk_bitset_get_size(selection->rows) > 1) {
    gtk_bitset_remove(selection->rows, row);
    if (self->cursor.row != cell.row)
      cell = self->cursor;
    else
      cell.row = (int)gtk_bitset_get_maximum(selection->rows);
  } else {
    gtk_bitset_add(selection->rows, row);
  }
  gtk_bitset_remove_all(selection->earlier);
  gtk_bitset_union(selection->earlier, selection->rows);
  if (cell.column < selection->first_column || cell.column > selection->last_column)
    selection->first_column = selection->last_column = cell.column;
  selection->anchor = cell;
  ibiscope_grid_cursor_set(self, cell, IBISCOPE_SCROLL_NONE);
  announce(self);
}

void
ibiscope_grid_selection_widen(IbiscopeGrid *self) {
  self->selection.first_column = 0;
  self->selection.last_column = (int)self->table.n_columns - 1;
  announce(self);
}

void
ibiscope_grid_selection_lengthen(IbiscopeGrid *self) {
  if (self->cursor.row < 0)
    ibiscope_grid_cursor_move(self, 0, 0);
  for (guint position = 0; position < self->order.n_positions; position++)
    gtk_bitset_add(self->selection.rows, ibiscope_grid_order_row(&self->order, position));
  announce(self);
}

void
ibiscope_grid_selection_take(IbiscopeGrid *self, const guint *rows, guint n_rows, int cursor_row) {
  IbiscopeGridSelection *selection = &self->selection;
  gtk_bitset_remove_all(selection->rows);
  gtk_bitset_remove_all(selection->earlier);
  for (guint i = 0; i < n_rows; i++)
    if (ibiscope_grid_order_position(&self->order, (int)rows[i]) >= 0)
      gtk_bitset_add(selection->rows, rows[i]);
  if (ibiscope_grid_order_position(&self->order, cursor_row) >= 0)
    ibiscope_grid_cursor_set(self, (IbiscopeCell){cursor_row, self->cursor.column},
                             IBISCOPE_SCROLL_NEAREST);
  selection->anchor = self->cursor;
  ibiscope_grid_selection_follow(self, NULL);
}

static void
follow_rows(IbiscopeGrid *self, GtkBitset *rows, const int *new_rows) {
  g_autoptr(GtkBitset) before = gtk_bitset_copy(rows);
  gtk_bitset_remove_all(rows);
  GtkBitsetIter iter;
  guint row = 0;
  for (gboolean more = gtk_bitset_iter_init_first(&iter, before, &row); more;
       more = gtk_bitset_iter_next(&iter, &row)) {
    int now = new_rows ? new_rows[row] : (int)row;
    if (ibiscope_grid_order_position(&self->order, now) >= 0)
      gtk_bitset_add(rows, (guint)now);
  }
}

void
ibiscope_grid_selection_follow(IbiscopeGrid *self, const int *new_rows) {
  IbiscopeGridSelection *selection = &self->selection;
  follow_rows(self, selection->rows, new_rows);
  follow_rows(self, selection->earlier, new_rows);
  if (new_rows && selection->anchor.row >= 0)
    selection->anchor.row = new_rows[selection->anchor.row];
  if (ibiscope_grid_selection_has(self, self->cursor) &&
      MAX(selection->last_column, selection->anchor.column) < (int)self->table.n_columns)
    announce(self);
  else
    ibiscope_grid_selection_collapse(self);
}

gboolean
ibiscope_grid_selection_has(IbiscopeGrid *self, IbiscopeCell cell) {
  return cell.row >= 0 && cell.column >= self->selection.first_column &&
         cell.column <= self->selection.last_column &&
         gtk_bitset_contains(self->selection.rows, (guint)cell.row);
}

gboolean
ibiscope_grid_selection_is_wide(IbiscopeGrid *self) {
  return self->selection.first_column == 0 &&
         self->selection.last_column == (int)self->table.n_columns - 1;
}

guint
ibiscope_grid_get_n_selected(IbiscopeGrid *self) {
  return (guint)gtk_bitset_get_size(self->selection.rows);
}

GArray *
ibiscope_grid_selection_as_shown(IbiscopeGrid *self) {
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint position = 0; position < self->order.n_positions; position++)
    if (gtk_bitset_contains(self->selection.rows, self->order.rows[position]))
      g_array_append_val(rows, self->order.rows[position]);
  return rows;
}

GArray *
ibiscope_grid_selection_ascending(IbiscopeGrid *self) {
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint row = 0; row < self->order.n_rows; row++)
    if (gtk_bitset_contains(self->selection.rows, row))
      g_array_append_val(rows, row);
  return rows;
}

guint
ibiscope_grid_selection_file_columns(IbiscopeGrid *self, guint *first) {
  guint n_columns = 0;
  *first = 0;
  for (int column = self->selection.last_column; column >= self->selection.first_column; column--) {
    guint in_file = ibiscope_grid_table_file_column(&self->table, (guint)column);
    if (in_file < IBIS_MAX_COLUMNS) {
      *first = in_file;
      n_columns++;
    }
  }
  return n_columns;
}
