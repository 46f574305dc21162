#include "app/session/ibiscope-loader.h"

#include <glib/gi18n.h>

#include "document/control.h"
#include "document/error.h"
#include "format/archived.h"
#include "format/open.h"

#define PROGRESS_STEPS 1000

struct _IbiscopeLoader {
  GObject parent_instance;

  GFile *file;
  char *title;
  int progress;   /* atomic, in steps */
  GArray *models; /* of an archive */
  guint n_others;
};

G_DEFINE_FINAL_TYPE(IbiscopeLoader, ibiscope_loader, G_TYPE_OBJECT)

static void
note_progress(double fraction, gpointer user_data) {
  IbiscopeLoader *self = user_data;
  g_atomic_int_set(&self->progress, (int)(fraction * PROGRESS_STEPS));
}

static void
list_archive(IbiscopeLoader *self, const char *path, GCancellable *cancellable, GError **error) {
  self->models = ibis_archived_models(path, &self->n_others, cancellable, error);
  if (self->models)
    g_set_error_literal(error, IBIS_ERROR, IBIS_ERROR_NOT_IBIS,
                        _("This is a zip archive. Open it, and choose one of the models in it."));
}

static IbisSnapshot *
read_snapshot(IbiscopeLoader *self, GCancellable *cancellable, GError **error) {
  const char *path = g_file_peek_path(self->file);
  if (path && ibis_is_archive(path)) {
    list_archive(self, path, cancellable, error);
    return NULL;
  }
  if (path)
    return ibis_open_file(path, note_progress, self, cancellable, error);

  if (!g_file_has_uri_scheme(self->file, "resource")) {
    g_set_error_literal(error, IBIS_ERROR, IBIS_ERROR_READ,
                        _("The file is not on this computer. Download it, then open the copy."));
    return NULL;
  }
  g_autoptr(GBytes) bytes = g_file_load_bytes(self->file, cancellable, NULL, error);
  return bytes ? ibis_open_bytes(bytes, self->title, cancellable, error) : NULL;
}

static void
load_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  GError *error = NULL;
  IbisSnapshot *snapshot = read_snapshot(source, cancellable, &error);
  if (snapshot)
    g_task_return_pointer(task, snapshot, (GDestroyNotify)ibis_snapshot_unref);
  else
    g_task_return_error(task, error);
}

void
ibiscope_loader_load_async(IbiscopeLoader *self, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer user_data) {
  g_autoptr(GTask) task = g_task_new(self, cancellable, callback, user_data);
  g_task_run_in_thread(task, load_in_thread);
}

IbisSnapshot *
ibiscope_loader_load_finish_snapshot(IbiscopeLoader *self, GAsyncResult *result, GError **error) {
  return g_task_propagate_pointer(G_TASK(result), error);
}

IbiscopeDocument *
ibiscope_loader_load_finish(IbiscopeLoader *self, GAsyncResult *result, GError **error) {
  g_autoptr(IbisSnapshot) snapshot = ibiscope_loader_load_finish_snapshot(self, result, error);
  if (!snapshot)
    return NULL;
  return ibiscope_document_new(snapshot, g_file_peek_path(self->file), self->title);
}

GArray *
ibiscope_loader_get_models(IbiscopeLoader *self, guint *n_others) {
  *n_others = self->n_others;
  return self->models;
}

const char *
ibiscope_loader_get_title(IbiscopeLoader *self) {
  return self->title;
}

double
ibiscope_loader_get_progress(IbiscopeLoader *self) {
  return (double)g_atomic_int_get(&self->progress) / PROGRESS_STEPS;
}

static void
finalize(GObject *object) {
  IbiscopeLoader *self = IBISCOPE_LOADER(object);
  g_object_unref(self->file);
  g_clear_pointer(&self->models, g_array_unref);
  g_free(self->title);
  G_OBJECT_CLASS(ibiscope_loader_parent_class)->finalize(object);
}

static void
ibiscope_loader_class_init(IbiscopeLoaderClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
}

static void
ibiscope_loader_init(IbiscopeLoader *self) {
}

IbiscopeLoader *
ibiscope_loader_new(GFile *file) {
  IbiscopeLoader *self = g_object_new(IBISCOPE_TYPE_LOADER, NULL);
  g_autofree char *name = g_file_get_basename(file);
  self->file = g_object_ref(file);
  self->title = ibis_visible_basename(name ? name : "");
  return self;
}
