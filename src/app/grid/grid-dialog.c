/* The questions that a grid asks, and the failures that it reports in a dialog. */
#include <glib/gi18n.h>

#include "app/grid/grid-private.h"

typedef struct {
  IbiscopeGrid *grid;
  IbisSnapshot *snapshot;
  GtkBuilder *builder;
  IbiscopeGridAnswer answer;
} Question;

GtkBuilder *
ibiscope_grid_builder_new(const char *name) {
  g_autofree char *path = g_strconcat("/org/ibiscope/Ibiscope/grid/", name, NULL);
  return gtk_builder_new_from_resource(path);
}

GtkWindow *
ibiscope_grid_window(IbiscopeGrid *self) {
  return GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
}

static void
on_response(AdwMessageDialog *dialog, const char *response, gpointer user_data) {
  g_autofree Question *question = user_data;
  g_autoptr(IbiscopeGrid) grid = question->grid;
  g_autoptr(IbisSnapshot) snapshot = question->snapshot;
  g_autoptr(GtkBuilder) builder = question->builder;
  g_signal_handlers_disconnect_by_data(dialog, question);
  if (!g_str_equal(response, "cancel") && ibiscope_grid_is_still_at(grid, snapshot))
    question->answer(grid, builder, response);
}

void
ibiscope_grid_ask(IbiscopeGrid *self, GtkBuilder *builder, IbiscopeGridAnswer answer) {
  GtkWindow *dialog = GTK_WINDOW(gtk_builder_get_object(builder, "dialog"));
  Question question = {g_object_ref(self), ibis_snapshot_ref(self->table.snapshot),
                       g_object_ref(builder), answer};
  g_signal_connect(dialog, "response", G_CALLBACK(on_response),
                   g_memdup2(&question, sizeof question));
  gtk_window_set_transient_for(dialog, ibiscope_grid_window(self));
  gtk_window_present(dialog);
}
