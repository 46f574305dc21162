/* The one entry that edits whichever cell is being edited, and the reason for a refusal. */
#include <glib/gi18n.h>

#include "app/grid/grid-private.h"
#include "document/cell-edit.h"

#define MAX_REFUSAL_WIDTH 420

static void
hide_refusal(IbiscopeGrid *self) {
  gtk_widget_set_visible(self->refusal, FALSE);
  gtk_widget_remove_css_class(self->editor, "error");
  gtk_accessible_reset_state(GTK_ACCESSIBLE(self->editor), GTK_ACCESSIBLE_STATE_INVALID);
}

static void
show_refusal(IbiscopeGrid *self, const char *reason) {
  gtk_label_set_text(GTK_LABEL(self->refusal), reason);
  gtk_widget_set_visible(self->refusal, TRUE);
  gtk_widget_add_css_class(self->editor, "error");
  gtk_accessible_update_state(GTK_ACCESSIBLE(self->editor), GTK_ACCESSIBLE_STATE_INVALID,
                              GTK_ACCESSIBLE_INVALID_TRUE, -1);
  ibiscope_grid_cursor_set(self, self->edited, IBISCOPE_SCROLL_NEAREST);
}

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
  return G_SOURCE_REMOVE;
}

/* An edit changes widgets, which must not happen while GTK is still moving the focus. */
static void
on_focus_left(IbiscopeGrid *self) {
  if (self->edited.row >= 0 && self->leave_source == 0)
    self->leave_source = g_idle_add_full(G_PRIORITY_HIGH, commit_if_left, self, NULL);
}

static gboolean
on_key_pressed(IbiscopeGrid *self, guint key, guint code, GdkModifierType state) {
  int step = state & GDK_SHIFT_MASK ? -1 : 1;
  switch (key) {
  case GDK_KEY_Escape:
    ibiscope_grid_editor_close(self);
    return GDK_EVENT_STOP;
  case GDK_KEY_Tab:
  case GDK_KEY_KP_Tab:
  case GDK_KEY_ISO_Left_Tab:
    if (ibiscope_grid_commit(self))
      ibiscope_grid_cursor_advance(self, step);
    return GDK_EVENT_STOP;
  case GDK_KEY_Up:
  case GDK_KEY_KP_Up:
    step = -1;
    G_GNUC_FALLTHROUGH;
  case GDK_KEY_Down:
  case GDK_KEY_KP_Down:
  case GDK_KEY_Return:
  case GDK_KEY_KP_Enter:
  case GDK_KEY_ISO_Enter:
    if (ibiscope_grid_commit(self))
      ibiscope_grid_cursor_move(self, step, 0);
    return GDK_EVENT_STOP;
  default:
    return GDK_EVENT_PROPAGATE;
  }
}

static void
create_editor(IbiscopeGrid *self) {
  g_autoptr(GtkBuilder) builder =
    gtk_builder_new_from_resource("/org/ibiscope/Ibiscope/grid/grid-editor.ui");
  self->editor = GTK_WIDGET(gtk_builder_get_object(builder, "editor"));
  self->refusal = GTK_WIDGET(gtk_builder_get_object(builder, "refusal"));
  gtk_widget_set_parent(self->editor, GTK_WIDGET(self));
  gtk_widget_set_parent(self->refusal, GTK_WIDGET(self));
  g_signal_connect_swapped(self->editor, "changed", G_CALLBACK(hide_refusal), self);
  g_signal_connect_swapped(gtk_builder_get_object(builder, "keys"), "key-pressed",
                           G_CALLBACK(on_key_pressed), self);
  g_signal_connect_swapped(gtk_builder_get_object(builder, "focus"), "leave",
                           G_CALLBACK(on_focus_left), self);
}

static char *
written_text(IbiscopeGrid *self, IbiscopeCell cell) {
  IbisText text = ibiscope_grid_table_written(&self->table, (guint)cell.row, (guint)cell.column);
  return text.length > 0 ? ibis_text_to_utf8(text) : g_strdup("");
}

gboolean
ibiscope_grid_editor_open(IbiscopeGrid *self, const char *typed) {
  if (self->cursor.row < 0 || self->edited.row >= 0 ||
      !ibiscope_grid_table_is_editable(&self->table))
    return FALSE;
  if (!self->editor)
    create_editor(self);

  self->edited = self->cursor;
  guint column = (guint)self->edited.column;
  g_autofree char *written = written_text(self, self->edited);
  /* Translators: %s is the heading of a column, such as model_name. */
  g_autofree char *name =
    g_strdup_printf(_("Edit %s"), ibiscope_grid_table_heading(&self->table, column));
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->editor), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                 -1);

  GtkEditable *editable = GTK_EDITABLE(self->editor);
  gtk_editable_set_alignment(editable,
                             ibiscope_grid_table_is_numeric(&self->table, column) ? 1 : 0);
  gtk_editable_set_text(editable, typed ? typed : written);
  gtk_widget_set_visible(self->editor, TRUE);
  gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->editor));
  gtk_editable_select_region(editable, typed ? -1 : 0, -1);
  ibiscope_grid_cursor_set(self, self->edited, IBISCOPE_SCROLL_NEAREST);
  return TRUE;
}

void
ibiscope_grid_editor_close(IbiscopeGrid *self) {
  if (self->edited.row < 0)
    return;
  self->edited = IBISCOPE_NO_CELL;
  if (editor_holds_focus(self))
    gtk_widget_grab_focus(GTK_WIDGET(self));
  hide_refusal(self);
  gtk_widget_set_visible(self->editor, FALSE);
  gtk_widget_queue_allocate(GTK_WIDGET(self));
}

void
ibiscope_grid_edit(IbiscopeGrid *self) {
  g_return_if_fail(IBISCOPE_IS_GRID(self));
  if (self->edited.row >= 0)
    gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->editor));
  else
    ibiscope_grid_editor_open(self, NULL);
}

/* The table in the document's current snapshot, if that still has the edited row. */
static const IbisNode *
current_table(IbiscopeGrid *self) {
  IbisSnapshot *current = ibiscope_document_get_snapshot(self->document);
  const IbisNode *node = self->table.node;
  if (current != self->table.snapshot)
    node = ibis_snapshot_counterpart(current, self->table.snapshot, node);
  return node && (guint)self->edited.row < node->n_rows ? node : NULL;
}

gboolean
ibiscope_grid_commit(IbiscopeGrid *self) {
  g_return_val_if_fail(IBISCOPE_IS_GRID(self), FALSE);
  if (self->edited.row < 0)
    return TRUE;

  g_autofree char *value = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->editor))));
  g_autofree char *written = written_text(self, self->edited);
  const IbisNode *table = current_table(self);
  /* Text left as it was is not written back, which could change its encoding. */
  if (!table || g_str_equal(value, written)) {
    ibiscope_grid_editor_close(self);
    return TRUE;
  }

  g_autoptr(GError) error = NULL;
  g_autoptr(IbisSnapshot) edited =
    ibis_cell_set(ibiscope_document_get_snapshot(self->document), table, (guint)self->edited.row,
                  (guint)self->edited.column, value, &error);
  if (!edited) {
    show_refusal(self, error->message);
    return FALSE;
  }
  ibiscope_grid_editor_close(self);
  ibiscope_document_apply(self->document, edited);
  return TRUE;
}

static void
allocate_refusal(IbiscopeGrid *self, GdkRectangle cell, int width, int height) {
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

void
ibiscope_grid_editor_allocate(IbiscopeGrid *self, int width, int height) {
  if (self->edited.row < 0)
    return;
  GdkRectangle box = ibiscope_grid_layout_cell_box(self, self->edited);
  int minimum = 0;
  gtk_widget_measure(self->editor, GTK_ORIENTATION_HORIZONTAL, -1, &minimum, NULL, NULL, NULL);
  box.width = MAX(box.width, minimum);
  gtk_widget_measure(self->editor, GTK_ORIENTATION_VERTICAL, -1, &minimum, NULL, NULL, NULL);
  box.height = MAX(box.height, minimum);
  gtk_widget_size_allocate(self->editor, &box, -1);
  if (gtk_widget_get_visible(self->refusal))
    allocate_refusal(self, box, width, height);
}

void
ibiscope_grid_editor_clear(IbiscopeGrid *self) {
  self->edited = IBISCOPE_NO_CELL;
  g_clear_handle_id(&self->leave_source, g_source_remove);
  if (self->editor)
    g_signal_handlers_disconnect_by_data(self->editor, self);
  g_clear_pointer(&self->editor, gtk_widget_unparent);
  g_clear_pointer(&self->refusal, gtk_widget_unparent);
}
