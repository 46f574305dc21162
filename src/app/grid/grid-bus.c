/* Renaming the bus label in the current cell, throughout its component. */
#include <glib/gi18n.h>

#include "app/grid/grid-private.h"
#include "format/edit/rename.h"

static IbisText
current_label(IbiscopeGrid *self) {
  return ibiscope_grid_table_written(&self->table, (guint)self->cursor.row,
                                     (guint)self->cursor.column);
}

gboolean
ibiscope_grid_is_on_bus(IbiscopeGrid *self) {
  if (self->cursor.row < 0 ||
      !ibiscope_grid_table_can_edit(&self->table, (guint)self->cursor.column))
    return FALSE;
  guint column = ibiscope_grid_table_file_column(&self->table, (guint)self->cursor.column);
  const IbisField *field = &self->table.node->keyword->columns[column];
  IbisText label = current_label(self);
  return field->refers_to == IBIS_REFERS_TO_BUS && label.length > 0 &&
         ibis_is_reference(field, label);
}

static IbisSnapshot *
renamed(IbiscopeGrid *self, GtkBuilder *builder, GError **error) {
  GtkEditable *entry = GTK_EDITABLE(gtk_builder_get_object(builder, "name"));
  g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(entry)));
  return ibis_rename_bus(self->table.snapshot, ibis_node_root(self->table.node),
                         current_label(self), name, error);
}

static void
on_name_changed(GtkEditable *entry, GtkBuilder *builder) {
  IbiscopeGrid *self = IBISCOPE_GRID(gtk_builder_get_object(builder, "grid"));
  if (!ibiscope_grid_is_on_bus(self))
    return;
  g_autoptr(GError) error = NULL;
  g_autoptr(IbisSnapshot) result = renamed(self, builder, &error);
  GtkLabel *reason = GTK_LABEL(gtk_builder_get_object(builder, "reason"));
  gtk_label_set_text(reason, result ? "" : error->message);
  ibiscope_set_css_class(GTK_WIDGET(entry), "error", !result);
  adw_message_dialog_set_response_enabled(
    ADW_MESSAGE_DIALOG(gtk_builder_get_object(builder, "dialog")), "rename", result != NULL);
}

static void
rename_bus(IbiscopeGrid *self, GtkBuilder *builder, const char *response) {
  g_autoptr(GError) error = NULL;
  g_autoptr(IbisSnapshot) result = renamed(self, builder, &error);
  ibiscope_grid_apply(self, result, error);
}

void
ibiscope_grid_rename_bus(IbiscopeGrid *self) {
  g_autoptr(GtkBuilder) builder = ibiscope_grid_builder_new("grid-bus.ui");
  gtk_builder_expose_object(builder, "grid", G_OBJECT(self));
  GtkWidget *entry = GTK_WIDGET(gtk_builder_get_object(builder, "name"));
  g_autofree char *label = ibis_text_to_utf8(current_label(self));
  adw_message_dialog_format_body(ADW_MESSAGE_DIALOG(gtk_builder_get_object(builder, "dialog")),
                                 _("Every use of “%s” in this component gets the new name."),
                                 label);
  gtk_editable_set_text(GTK_EDITABLE(entry), label);
  g_signal_connect_object(entry, "changed", G_CALLBACK(on_name_changed), builder, 0);
  ibiscope_grid_ask(self, builder, rename_bus);
  gtk_widget_grab_focus(entry);
}
