#include "app/session/ibiscope-watch.h"

#include <stdlib.h>

#include "document/archive.h"
#include "format/open.h"

/* How long a file must be left alone before it is believed. */
#define QUIET_MS 300

struct _IbiscopeWatch {
  GObject parent_instance;

  IbiscopeDocument *document; /* NULL once disposed of */
  IbisSnapshot *saved;        /* with @path, what @state and @seen are about */
  char *path;
  char *target; /* of @path's links, or its archive */
  GPtrArray *monitors;
  IbiscopeDiskState state;
  IbisStamp seen;
  gboolean has_seen;
  guint timer;
  gboolean is_looking;
  gboolean must_look_again;
};

enum {
  SIGNAL_CHANGED,
  SIGNAL_REPLACED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(IbiscopeWatch, ibiscope_watch, G_TYPE_OBJECT)

/* All that a worker thread may touch. */
typedef struct {
  IbisSnapshot *saved;
  char *path;
  gboolean has_stamp;
  IbisStamp stamp;
  gboolean is_news;
  gboolean is_unsettled;
  IbiscopeDiskState state;
  IbisSnapshot *disk;
  char *target;
} Look;

static void
look_free(gpointer data) {
  Look *look = data;
  ibis_snapshot_unref(look->saved);
  g_clear_pointer(&look->disk, ibis_snapshot_unref);
  g_free(look->path);
  g_free(look->target);
  g_free(look);
}

static gboolean
has_end(const IbisSnapshot *snapshot) {
  guint n_sections = ibis_snapshot_n_sections(snapshot);
  return n_sections > 0 && ibis_snapshot_section(snapshot, n_sections - 1)->after.ended;
}

static IbiscopeDiskState
judge(Look *look) {
  if (look->stamp.exists && ibis_storage_holds(look->path, look->saved))
    return IBISCOPE_DISK_SAME;
  g_usleep(QUIET_MS * G_TIME_SPAN_MILLISECOND);
  if (!look->stamp.exists)
    return IBISCOPE_DISK_MISSING;
  look->disk = ibis_open_file(look->path, NULL, NULL, NULL, NULL);
  if (!look->disk)
    return IBISCOPE_DISK_INCOMPLETE;

  /* A model that never had an [End] can show that it is whole only by not being a mere start. */
  gboolean is_whole =
    has_end(look->disk) || (!has_end(look->saved) && ibis_snapshot_n_sections(look->disk) >=
                                                       ibis_snapshot_n_sections(look->saved));
  return is_whole ? IBISCOPE_DISK_CHANGED : IBISCOPE_DISK_INCOMPLETE;
}

static void
look_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Look *look = data;
  IbisStamp stamp = ibis_storage_stamp(look->path);
  look->is_news = !look->has_stamp || !ibis_stamp_equal(stamp, look->stamp);
  look->stamp = stamp;
  g_autofree char *archive = ibis_archive_holding(look->path);
  look->target = realpath(archive ? archive : look->path, NULL);
  if (look->is_news) {
    look->state = judge(look);
    look->is_unsettled = !ibis_stamp_equal(stamp, ibis_storage_stamp(look->path));
  }
  g_task_return_boolean(task, TRUE);
}

static void
drop_monitor(gpointer monitor) {
  g_file_monitor_cancel(monitor);
  g_object_unref(monitor);
}

static void
add_monitor(IbiscopeWatch *self, const char *path) {
  g_autoptr(GFile) file = g_file_new_for_path(path);
  GFileMonitor *monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (!monitor)
    return;
  g_signal_connect_object(monitor, "changed", G_CALLBACK(ibiscope_watch_look), self,
                          G_CONNECT_SWAPPED);
  g_ptr_array_add(self->monitors, monitor);
}

static void
start_monitors(IbiscopeWatch *self, const char *target) {
  g_free(self->target);
  self->target = g_strdup(target);
  g_ptr_array_set_size(self->monitors, 0);
  add_monitor(self, self->path);
  if (!g_str_equal(target, self->path))
    add_monitor(self, target);
  ibiscope_watch_look(self);
}

static void
set_state(IbiscopeWatch *self, IbiscopeDiskState state) {
  if (self->state == state)
    return;
  self->state = state;
  g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
}

static void
take_news(IbiscopeWatch *self, const Look *look) {
  self->seen = look->stamp;
  self->has_seen = TRUE;
  if (look->state == IBISCOPE_DISK_CHANGED && !ibiscope_document_get_modified(self->document))
    g_signal_emit(self, signals[SIGNAL_REPLACED], 0, look->disk);
  if (self->saved == look->saved)
    set_state(self, look->state);
}

static void
on_looked(GObject *source, GAsyncResult *result, gpointer user_data) {
  IbiscopeWatch *self = IBISCOPE_WATCH(source);
  const Look *look = g_task_get_task_data(G_TASK(result));
  self->is_looking = FALSE;
  if (!self->document)
    return;

  if (look->is_unsettled || look->saved != self->saved || !g_str_equal(look->path, self->path) ||
      ibiscope_document_is_saving(self->document)) {
    ibiscope_watch_look(self);
    return;
  }
  if (look->target && g_strcmp0(look->target, self->target) != 0)
    start_monitors(self, look->target);
  if (look->is_news)
    take_news(self, look);
  if (self->must_look_again)
    ibiscope_watch_look(self);
}

static void
start_looking(gpointer user_data) {
  IbiscopeWatch *self = user_data;
  Look *look = g_new(Look, 1);
  *look = (Look){ibis_snapshot_ref(self->saved), g_strdup(self->path), self->has_seen, self->seen};
  self->timer = 0;
  self->is_looking = TRUE;
  self->must_look_again = FALSE;

  g_autoptr(GTask) task = g_task_new(self, NULL, on_looked, NULL);
  g_task_set_task_data(task, look, look_free);
  g_task_run_in_thread(task, look_in_thread);
}

void
ibiscope_watch_look(IbiscopeWatch *self) {
  self->must_look_again = TRUE;
  if (self->document && self->path && !self->is_looking && !self->timer)
    self->timer = g_timeout_add_once(QUIET_MS, start_looking, self);
}

/* After a save or a reload, the file is known to hold the saved snapshot. */
static void
on_synced(IbiscopeWatch *self) {
  const char *path = ibiscope_document_get_path(self->document);
  g_clear_pointer(&self->saved, ibis_snapshot_unref);
  self->saved = ibis_snapshot_ref(ibiscope_document_get_saved_snapshot(self->document));
  self->has_seen = FALSE;
  if (g_strcmp0(path, self->path) != 0) {
    g_free(self->path);
    self->path = g_strdup(path);
    start_monitors(self, path);
  }
  set_state(self, IBISCOPE_DISK_SAME);
  ibiscope_watch_look(self);
}

IbiscopeDiskState
ibiscope_watch_get_state(IbiscopeWatch *self) {
  return self->state;
}

static void
dispose(GObject *object) {
  IbiscopeWatch *self = IBISCOPE_WATCH(object);
  if (self->document)
    g_signal_handlers_disconnect_by_data(self->document, self);
  g_clear_object(&self->document);
  g_clear_handle_id(&self->timer, g_source_remove);
  g_clear_pointer(&self->monitors, g_ptr_array_unref);
  g_clear_pointer(&self->saved, ibis_snapshot_unref);
  g_clear_pointer(&self->path, g_free);
  g_clear_pointer(&self->target, g_free);
  G_OBJECT_CLASS(ibiscope_watch_parent_class)->dispose(object);
}

static void
ibiscope_watch_class_init(IbiscopeWatchClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
  signals[SIGNAL_CHANGED] = g_signal_new("changed", IBISCOPE_TYPE_WATCH, G_SIGNAL_RUN_LAST, 0, NULL,
                                         NULL, NULL, G_TYPE_NONE, 0);
  signals[SIGNAL_REPLACED] = g_signal_new("replaced", IBISCOPE_TYPE_WATCH, G_SIGNAL_RUN_LAST, 0,
                                          NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
ibiscope_watch_init(IbiscopeWatch *self) {
  self->monitors = g_ptr_array_new_with_free_func(drop_monitor);
}

IbiscopeWatch *
ibiscope_watch_new(IbiscopeDocument *document) {
  IbiscopeWatch *self = g_object_new(IBISCOPE_TYPE_WATCH, NULL);
  self->document = g_object_ref(document);
  g_signal_connect_swapped(document, "synced", G_CALLBACK(on_synced), self);
  on_synced(self);
  return self;
}
