/* The reason, beside the current cell, why a value or a command was refused. */
#include "app/grid/grid-private.h"

#define MAX_REFUSAL_WIDTH 420

void
ibiscope_grid_refusal_hide(IbiscopeGrid *self) {
  if (!self->refusal || !gtk_widget_get_visible(self->refusal))
    return;
  gtk_widget_set_visible(self->refusal, FALSE);
  gtk_widget_remove_css_class(self->editor, "error");
  gtk_accessible_reset_state(GTK_ACCESSIBLE(self->editor), GTK_ACCESSIBLE_STATE_INVALID);
}

void
ibiscope_grid_refuse(IbiscopeGrid *self, const char *reason) {
  ibiscope_grid_editor_prepare(self);
  ibiscope_grid_completion_hide(self);
  ibiscope_grid_cursor_set(self, self->cursor, IBISCOPE_SCROLL_NEAREST);
  gtk_label_set_text(GTK_LABEL(self->refusal), reason);
  gtk_widget_set_visible(self->refusal, TRUE);
  gtk_widget_add_css_class(self->editor, "error");
  gtk_accessible_update_state(GTK_ACCESSIBLE(self->editor), GTK_ACCESSIBLE_STATE_INVALID,
                              GTK_ACCESSIBLE_INVALID_TRUE, -1);
}

void
ibiscope_grid_refusal_allocate(IbiscopeGrid *self, int width, int height) {
  if (!self->refusal || !gtk_widget_get_visible(self->refusal))
    return;
  GdkRectangle cell = ibiscope_grid_layout_cell_box(self, self->cursor);
  int minimum = 0;
  GtkAllocation box = {0};
  gtk_widget_measure(self->refusal, GTK_ORIENTATION_HORIZONTAL, -1, &minimum, &box.width, NULL,
                     NULL);
  box.width = MAX(minimum, MIN(box.width, MIN(width, MAX_REFUSAL_WIDTH)));
  gtk_widget_measure(self->refusal, GTK_ORIENTATION_VERTICAL, box.width, NULL, &box.height, NULL,
                     NULL);
  box.x = MAX(MIN(cell.x, width - box.width), 0);
  box.y = cell.y + cell.height;
  if (box.y + box.height > height && cell.y >= box.height)
    box.y = cell.y - box.height;
  gtk_widget_size_allocate(self->refusal, &box, -1);
}
