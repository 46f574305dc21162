/* Choosing, writing and reading the CSV files of a table. */
#include <glib/gi18n.h>

#include "app/dialogs/dialogs.h"
#include "app/grid/grid-private.h"
#include "document/storage.h"
#include "format/edit/import.h"

typedef struct {
  char *path;
  GBytes *contents; /* to write, or as read */
} Transfer;

static void
transfer_free(gpointer data) {
  Transfer *transfer = data;
  g_free(transfer->path);
  g_clear_pointer(&transfer->contents, g_bytes_unref);
  g_free(transfer);
}

static void
read_or_write(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Transfer *transfer = data;
  GError *error = NULL;
  if (transfer->contents)
    ibis_storage_write(transfer->contents, transfer->path, &error);
  else
    transfer->contents = ibis_storage_read(transfer->path, NULL, NULL, NULL, &error);
  if (error)
    g_task_return_error(task, error);
  else
    g_task_return_boolean(task, TRUE);
}

static void
add_filter(GtkFileChooser *chooser, const char *name, const char *pattern) {
  g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
  gtk_file_filter_set_name(filter, name);
  gtk_file_filter_add_pattern(filter, pattern);
  gtk_file_chooser_add_filter(chooser, filter);
}

/* Takes @chooser and @contents, which is NULL to read a file. */
static void
choose(IbiscopeGrid *self, GtkFileChooserNative *chooser, GBytes *contents,
       GAsyncReadyCallback done) {
  add_filter(GTK_FILE_CHOOSER(chooser), _("CSV Files"), "*.[cC][sS][vV]");
  add_filter(GTK_FILE_CHOOSER(chooser), _("All Files"), "*");

  Transfer *transfer = g_new0(Transfer, 1);
  transfer->contents = contents;
  GTask *task = g_task_new(self, NULL, done, NULL);
  g_task_set_task_data(task, transfer, transfer_free);
  ibiscope_choose_and_run(chooser, ibiscope_document_get_path(self->document), task,
                          &transfer->path, read_or_write);
}

static void
on_written(GObject *grid, GAsyncResult *result, gpointer user_data) {
  g_autoptr(GError) error = NULL;
  if (!g_task_propagate_boolean(G_TASK(result), &error) && error)
    ibiscope_tell(GTK_WIDGET(grid), _("Could Not Export the Table"), error->message);
}

static char *
suggest_name(const IbisNode *table) {
  const IbisNode *root = ibis_node_root(table);
  g_autofree char *stem =
    g_strconcat(root != table ? IBIS_SHOW(ibis_node_name(root)) : "", root != table ? "-" : "",
                IBIS_SHOW(ibis_node_keyword_name(table)), NULL);
  return g_strconcat(g_strdelimit(stem, " /\\:", '-'), ".csv", NULL);
}

void
ibiscope_grid_export_csv(IbiscopeGrid *self) {
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
    _("Export CSV"), ibiscope_grid_window(self), GTK_FILE_CHOOSER_ACTION_SAVE, _("_Export"), NULL);
  g_autofree char *name = suggest_name(self->table.node);
  gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name);
  choose(self, chooser, ibis_table_to_csv_as_written(self->table.node), on_written);
}

static void
on_read(GObject *grid, GAsyncResult *result, gpointer user_data) {
  IbiscopeGrid *self = IBISCOPE_GRID(grid);
  const Transfer *transfer = g_task_get_task_data(G_TASK(result));
  g_autoptr(GError) error = NULL;
  if (g_task_propagate_boolean(G_TASK(result), &error) && ibiscope_grid_window(self) &&
      ibiscope_grid_get_ready(self))
    ibiscope_grid_preview_import(self, transfer->contents, &error);
  if (error)
    ibiscope_tell(GTK_WIDGET(self), _("Could Not Import the Table"), error->message);
}

void
ibiscope_grid_import_csv(IbiscopeGrid *self) {
  choose(self,
         gtk_file_chooser_native_new(_("Import CSV"), ibiscope_grid_window(self),
                                     GTK_FILE_CHOOSER_ACTION_OPEN, _("_Preview"), NULL),
         NULL, on_read);
}
