/* Sorting and filtering, which change what is shown and never the file. */
#include "app/grid/grid-private.h"

static void
rearrange(IbiscopeGrid *self) {
  ibiscope_grid_order_update(&self->order, &self->table);
  ibiscope_grid_cursor_follow(self, NULL);
  ibiscope_grid_selection_follow(self, NULL);
  ibiscope_grid_row_show_headings(self->layout.headings, &self->table, self->order.sort);
  gtk_adjustment_set_value(self->layout.adjustments[GTK_ORIENTATION_VERTICAL], 0);
  self->layout.is_measured = FALSE;
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

void
ibiscope_grid_sort(IbiscopeGrid *self, IbiscopeGridSort sort) {
  if (!ibiscope_grid_commit(self))
    return;
  self->order.sort = sort;
  rearrange(self);
}

void
ibiscope_grid_sort_next(IbiscopeGrid *self, int column) {
  IbiscopeGridSort sort = self->order.sort;
  if (sort.column == column && sort.is_descending)
    ibiscope_grid_sort(self, IBISCOPE_FILE_ORDER);
  else
    ibiscope_grid_sort(self, (IbiscopeGridSort){column, sort.column == column});
}

void
ibiscope_grid_set_filter(IbiscopeGrid *self, const char *words) {
  g_return_if_fail(IBISCOPE_IS_GRID(self));
  if (g_str_equal(words, ibiscope_grid_get_filter(self)))
    return;
  if (!ibiscope_grid_commit(self)) {
    g_signal_emit_by_name(self, "view-changed");
    return;
  }
  g_free(self->order.filter);
  self->order.filter = *words ? g_strdup(words) : NULL;
  rearrange(self);
  if (!self->order.filter)
    self->layout.scroll_to_cursor = IBISCOPE_SCROLL_CENTRE;
}

const char *
ibiscope_grid_get_filter(IbiscopeGrid *self) {
  return self->order.filter ? self->order.filter : "";
}
