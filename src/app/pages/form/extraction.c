#include "app/pages/form/extraction.h"

#include <glib/gi18n.h>

#include "document/control.h"
#include "document/storage.h"
#include "format/edit/extract.h"

typedef struct {
  IbisSnapshot *snapshot;
  const IbisNode *node;
  char *source; /* the path of the open file, or NULL */
  char *path;
} Request;

static void
request_free(gpointer data) {
  Request *request = data;
  ibis_snapshot_unref(request->snapshot);
  g_free(request->source);
  g_free(request->path);
  g_free(request);
}

static gboolean
write_part(const Request *request, GError **error) {
  if (ibis_storage_are_same(request->source, request->path)) {
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                        _("That is the open file, and the rest of it would be lost."));
    return FALSE;
  }
  g_autoptr(IbisSnapshot) part =
    ibis_extract(request->snapshot, request->node, request->path, error);
  g_autoptr(GBytes) contents = part ? ibis_storage_serialize(part) : NULL;
  return contents && ibis_storage_write(contents, request->path, error);
}

static void
run_request(GTask *task, gpointer window, gpointer request, GCancellable *cancellable) {
  GError *error = NULL;
  if (write_part(request, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void
on_finished(GObject *window, GAsyncResult *result, gpointer data) {
  const Request *request = g_task_get_task_data(G_TASK(result));
  g_autoptr(GError) error = NULL;
  if (g_task_propagate_boolean(G_TASK(result), &error)) {
    g_autofree char *name = ibis_visible_basename(request->path);
    g_autofree char *text = g_strdup_printf(_("“%s” now holds %s, with all that it refers to."),
                                            name, IBIS_SHOW(ibis_node_name(request->node)));
    ibiscope_tell(GTK_WIDGET(window), _("Extracted"), text);
  } else if (error) {
    ibiscope_tell(GTK_WIDGET(window), _("Could Not Extract"), error->message);
  }
}

void
ibiscope_offer_extraction(GtkWidget *parent, IbiscopeDocument *document, const IbisNode *node) {
  GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(parent));
  Request *request = g_new(Request, 1);
  *request = (Request){ibis_snapshot_ref(ibiscope_document_get_snapshot(document)), node,
                       g_strdup(ibiscope_document_get_path(document))};
  GTask *task = g_task_new(window, NULL, on_finished, NULL);
  g_task_set_task_data(task, request, request_free);

  GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
    _("Extract to a New File"), window, GTK_FILE_CHOOSER_ACTION_SAVE, _("_Extract"), NULL);
  g_autofree char *name = ibis_extract_suggest_name(request->snapshot, request->node);
  gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name);
  ibiscope_choose_and_run(chooser, request->source, task, &request->path, run_request);
}

static void
choose_file(IbiscopePage *page) {
  ibiscope_offer_extraction(GTK_WIDGET(page), ibiscope_page_get_document(page),
                            ibiscope_page_get_node(page));
}

void
ibiscope_form_add_extraction(IbiscopeForm *form) {
  if (ibis_node_can_extract(ibiscope_page_get_node(form->page)))
    ibiscope_form_add_command(form, _("Extract to a File…"), choose_file);
}
