/* The one entry that edits whichever cell is being edited. */
#include <glib/gi18n.h>

#include "app/grid/grid-private.h"

/* Unlike the focus flags, this stays true while another window is active. */
static gboolean
editor_holds_focus(IbiscopeGrid *self) {
  GtkRoot *root = gtk_widget_get_root(self->editor);
  GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
  return focus && gtk_widget_is_ancestor(focus, self->editor);
}

static gboolean
commit_if_left(gpointer data) {
  IbiscopeGrid *self = data;
  self->leave_source = 0;
  if (!editor_holds_focus(self))
    ibiscope_grid_commit(self);
  else if (!gtk_window_is_active(GTK_WINDOW(gtk_widget_get_root(self->editor))))
    ibiscope_grid_completion_hide(self);
  return G_SOURCE_REMOVE;
}

/* An edit changes widgets, which must not happen while GTK is still moving the focus. */
static void
on_focus_left(IbiscopeGrid *self) {
  if (self->edited.row >= 0 && self->leave_source == 0)
    self->leave_source = g_idle_add_full(G_PRIORITY_HIGH, commit_if_left, self, NULL);
}

static char *
typed_value(IbiscopeGrid *self) {
  return g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->editor))));
}

static void
on_changed(IbiscopeGrid *self) {
  if (self->edited.row < 0)
    return;
  g_autofree char *value = typed_value(self);
  self->is_typed = TRUE;
  ibiscope_grid_refusal_hide(self);
  ibiscope_grid_completion_offer(self, value);
  ibiscope_grid_typing_preview(self, value);
}

/* Returns whether the cursor may move on. Rows that were set together stay selected. */
static gboolean
confirm(IbiscopeGrid *self) {
  gboolean spreads = ibiscope_grid_typing_spreads(self);
  ibiscope_grid_completion_accept(self);
  self->is_typed = TRUE;
  return ibiscope_grid_commit(self) && !spreads;
}

static gboolean
on_key_pressed(IbiscopeGrid *self, guint key, guint code, GdkModifierType state) {
  g_autoptr(IbiscopeGrid) kept = g_object_ref(self);
  int step = state & GDK_SHIFT_MASK ? -1 : 1;
  switch (key) {
  case GDK_KEY_Escape:
    ibiscope_grid_typing_retract(kept);
    ibiscope_grid_editor_close(self);
    return GDK_EVENT_STOP;
  case GDK_KEY_Tab:
  case GDK_KEY_KP_Tab:
  case GDK_KEY_ISO_Left_Tab:
    if (confirm(self))
      ibiscope_grid_cursor_advance(self, step);
    return GDK_EVENT_STOP;
  case GDK_KEY_Up:
  case GDK_KEY_KP_Up:
    step = -1;
    G_GNUC_FALLTHROUGH;
  case GDK_KEY_Down:
  case GDK_KEY_KP_Down:
    if (ibiscope_grid_completion_step(self, step))
      return GDK_EVENT_STOP;
    G_GNUC_FALLTHROUGH;
  case GDK_KEY_Return:
  case GDK_KEY_KP_Enter:
  case GDK_KEY_ISO_Enter:
    if (confirm(self))
      ibiscope_grid_cursor_move(self, step, 0);
    return GDK_EVENT_STOP;
  default:
    return GDK_EVENT_PROPAGATE;
  }
}

void
ibiscope_grid_editor_prepare(IbiscopeGrid *self) {
  if (self->editor)
    return;
  g_autoptr(GtkBuilder) builder = ibiscope_grid_builder_new("grid-editor.ui");
  self->editor = GTK_WIDGET(gtk_builder_get_object(builder, "editor"));
  self->refusal = GTK_WIDGET(gtk_builder_get_object(builder, "refusal"));
  gtk_widget_set_parent(self->editor, GTK_WIDGET(self));
  gtk_widget_set_parent(self->refusal, GTK_WIDGET(self));
  g_signal_connect_swapped(self->editor, "changed", G_CALLBACK(on_changed), self);
  g_signal_connect_swapped(gtk_builder_get_object(builder, "keys"), "key-pressed",
                           G_CALLBACK(on_key_pressed), self);
  g_signal_connect_swapped(gtk_builder_get_object(builder, "focus"), "leave",
                           G_CALLBACK(on_focus_left), self);
}

static void
fit_to_cell(IbiscopeGrid *self, guint row, guint column) {
  /* Translators: %s is the heading of a column, such as model_name. */
  g_autofree char *name =
    g_strdup_printf(_("Edit %s"), ibiscope_grid_table_heading(&self->table, column));
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->editor), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                 -1);
  GtkEditable *editable = GTK_EDITABLE(self->editor);
  gtk_editable_set_alignment(editable,
                             ibiscope_grid_table_is_numeric(&self->table, column) ? 1 : 0);
  IbisText written = ibiscope_grid_table_written(&self->table, row, column);
  g_autofree char *text = written.length > 0 ? ibis_text_to_utf8(written) : g_strdup("");
  gtk_editable_set_text(editable, text);
}

gboolean
ibiscope_grid_editor_open(IbiscopeGrid *self, const char *typed) {
  ibiscope_grid_catch_up(self);
  if (self->cursor.row < 0 || self->edited.row >= 0 ||
      !ibiscope_grid_table_can_edit(&self->table, (guint)self->cursor.column))
    return FALSE;
  ibiscope_grid_editor_prepare(self);
  ibiscope_grid_refusal_hide(self);
  fit_to_cell(self, (guint)self->cursor.row, (guint)self->cursor.column);
  if (typed)
    gtk_editable_set_text(GTK_EDITABLE(self->editor), typed);

  self->edited = self->cursor;
  self->is_typed = FALSE;
  gtk_widget_set_visible(self->editor, TRUE);
  gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->editor));
  gtk_editable_select_region(GTK_EDITABLE(self->editor), typed ? -1 : 0, -1);
  ibiscope_grid_cursor_set(self, self->edited, IBISCOPE_SCROLL_NEAREST);
  if (typed)
    on_changed(self);
  else
    ibiscope_grid_completion_offer(self, "");
  return TRUE;
}

void
ibiscope_grid_editor_close(IbiscopeGrid *self) {
  if (self->edited.row < 0)
    return;
  self->edited = IBISCOPE_NO_CELL;
  ibiscope_grid_completion_end(self);
  ibiscope_grid_typing_forget(self);
  if (editor_holds_focus(self))
    gtk_widget_grab_focus(GTK_WIDGET(self));
  ibiscope_grid_refusal_hide(self);
  gtk_widget_set_visible(self->editor, FALSE);
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

void
ibiscope_grid_edit(IbiscopeGrid *self) {
  g_return_if_fail(IBISCOPE_IS_GRID(self));
  if (self->edited.row >= 0)
    gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->editor));
  else
    ibiscope_grid_editor_open(self, NULL);
}

gboolean
ibiscope_grid_commit(IbiscopeGrid *self) {
  g_return_val_if_fail(IBISCOPE_IS_GRID(self), FALSE);
  if (self->edited.row >= 0)
    ibiscope_grid_catch_up(self);
  if (self->edited.row < 0 || !self->is_typed) {
    ibiscope_grid_editor_close(self);
    return TRUE;
  }

  g_autoptr(IbiscopeGrid) kept = g_object_ref(self);
  g_autofree char *value = typed_value(kept);
  g_autoptr(GError) error = NULL;
  g_autoptr(IbisSnapshot) result = ibiscope_grid_typing_result(self, value, &error);
  if (!result) {
    ibiscope_grid_typing_retract(self);
    ibiscope_grid_refuse(self, error->message);
    return FALSE;
  }
  /* Whoever hears of the change must not find a value that is still to be committed. */
  self->is_typed = FALSE;
  ibiscope_grid_typing_apply(self, result);
  ibiscope_grid_editor_close(self);
  return TRUE;
}

void
ibiscope_grid_editor_allocate(IbiscopeGrid *self) {
  if (self->edited.row < 0)
    return;
  GdkRectangle box = ibiscope_grid_layout_cell_box(self, self->edited);
  int minimum = 0;
  gtk_widget_measure(self->editor, GTK_ORIENTATION_HORIZONTAL, -1, &minimum, NULL, NULL, NULL);
  box.width = MAX(box.width, minimum);
  gtk_widget_measure(self->editor, GTK_ORIENTATION_VERTICAL, -1, &minimum, NULL, NULL, NULL);
  box.height = MAX(box.height, minimum);
  gtk_widget_size_allocate(self->editor, &box, -1);
  ibiscope_grid_completion_allocate(self);
}

void
ibiscope_grid_editor_clear(IbiscopeGrid *self) {
  self->edited = IBISCOPE_NO_CELL;
  g_clear_handle_id(&self->leave_source, g_source_remove);
  ibiscope_grid_typing_forget(self);
  ibiscope_grid_completion_end(self);
  g_clear_pointer(&self->completion.popover, gtk_widget_unparent);
  if (self->editor)
    g_signal_handlers_disconnect_by_data(self->editor, self);
  g_clear_pointer(&self->editor, gtk_widget_unparent);
  g_clear_pointer(&self->refusal, gtk_widget_unparent);
}
