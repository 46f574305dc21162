#include "app/session/ibiscope-document.h"

#include "app/session/background.h"
#include "app/session/disposal.h"
#include "document/control.h"
#include "document/history.h"
#include "document/storage.h"

struct _IbiscopeDocument {
  GObject parent_instance;

  IbisHistory *history;
  char *path;
  char *title;
  IbiscopeFindings *findings;
  gboolean report_is_reusable; /* the last was made for the present path */
  GCancellable *checking;
  GQueue saves; /* of GTask; the first is being written */
};

enum {
  PROP_TITLE = 1,
  PROP_MODIFIED,
  PROP_CAN_UNDO,
  PROP_CAN_REDO,
  N_PROPS
};
enum {
  SIGNAL_CHANGED,
  SIGNAL_SYNCED,
  SIGNAL_SAVES_ENDED,
  N_SIGNALS
};

static GParamSpec *properties[N_PROPS];
static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(IbiscopeDocument, ibiscope_document, G_TYPE_OBJECT)

/* All that a worker thread may touch. */
typedef struct {
  IbisSnapshot *snapshot;
  char *path;
  IbisReport *previous;
  gboolean may_overwrite;
  IbisSnapshot *expected; /* what the file must hold, or NULL */
} Job;

static Job *
job_new(IbiscopeDocument *self, const char *path) {
  Job *job = g_new0(Job, 1);
  job->snapshot = ibis_snapshot_ref(ibiscope_document_get_snapshot(self));
  job->path = g_strdup(path);
  return job;
}

static void
job_free(gpointer data) {
  Job *job = data;
  ibis_snapshot_unref(job->snapshot);
  g_clear_pointer(&job->previous, ibis_report_unref);
  g_clear_pointer(&job->expected, ibis_snapshot_unref);
  g_free(job->path);
  g_free(job);
}

static void
check_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  const Job *job = data;
  IbisReport *report = ibis_report_new(job->snapshot, job->path, job->previous, cancellable);
  g_task_return_pointer(task, report, report ? (GDestroyNotify)ibis_report_unref : NULL);
}

/* A cancelled task yields no report, so neither a stale result nor a dead document is touched. */
static void
on_check_done(GObject *source, GAsyncResult *result, gpointer user_data) {
  g_autoptr(IbisReport) report = g_task_propagate_pointer(G_TASK(result), NULL);
  if (!report)
    return;

  IbiscopeDocument *self = user_data;
  self->report_is_reusable = TRUE;
  ibiscope_findings_set_report(self->findings, report);
}

static void
stop_checking(IbiscopeDocument *self) {
  g_cancellable_cancel(self->checking);
  g_clear_object(&self->checking);
}

static void
start_checking(IbiscopeDocument *self) {
  stop_checking(self);
  self->checking = g_cancellable_new();

  Job *job = job_new(self, self->path);
  if (self->report_is_reusable)
    job->previous = ibis_report_ref(ibiscope_findings_get_report(self->findings));

  g_autoptr(GTask) task = g_task_new(NULL, self->checking, on_check_done, self);
  g_task_set_task_data(task, job, job_free);
  /* The first check is the long one, and comes just as the file's tab is being built. */
  (job->previous ? g_task_run_in_thread : ibiscope_run_in_background)(task, check_in_thread);
}

static void
announce_change(IbiscopeDocument *self, IbisSnapshot *old) {
  start_checking(self);
  g_signal_emit(self, signals[SIGNAL_CHANGED], 0, old);
  for (guint id = PROP_MODIFIED; id <= PROP_CAN_REDO; id++)
    g_object_notify_by_pspec(G_OBJECT(self), properties[id]);
}

void
ibiscope_document_apply(IbiscopeDocument *self, IbisSnapshot *snapshot) {
  g_autoptr(IbisSnapshot) old = ibis_snapshot_ref(ibiscope_document_get_snapshot(self));
  if (snapshot == old)
    return;
  ibis_history_push(self->history, snapshot);
  announce_change(self, old);
}

static void
travel(IbiscopeDocument *self, void (*step)(IbisHistory *history)) {
  g_autoptr(IbisSnapshot) old = ibis_snapshot_ref(ibiscope_document_get_snapshot(self));
  step(self->history);
  announce_change(self, old);
}

void
ibiscope_document_amend(IbiscopeDocument *self, IbisSnapshot *snapshot) {
  g_autoptr(IbisSnapshot) old = ibis_snapshot_ref(ibiscope_document_get_snapshot(self));
  if (snapshot == old)
    return;
  if (ibiscope_document_get_modified(self))
    ibis_history_retract(self->history);
  if (snapshot != ibis_history_current(self->history))
    ibis_history_push(self->history, snapshot);
  announce_change(self, old);
}

void
ibiscope_document_retract(IbiscopeDocument *self) {
  if (ibiscope_document_get_can_undo(self))
    travel(self, ibis_history_retract);
}

void
ibiscope_document_undo(IbiscopeDocument *self) {
  if (ibiscope_document_get_can_undo(self))
    travel(self, ibis_history_undo);
}

void
ibiscope_document_redo(IbiscopeDocument *self) {
  if (ibiscope_document_get_can_redo(self))
    travel(self, ibis_history_redo);
}

void
ibiscope_document_reload(IbiscopeDocument *self, IbisSnapshot *snapshot) {
  g_autoptr(IbisSnapshot) old = ibis_snapshot_ref(ibiscope_document_get_snapshot(self));
  ibis_history_reload(self->history, snapshot);
  announce_change(self, old);
  g_signal_emit(self, signals[SIGNAL_SYNCED], 0);
}

static void
mark_saved(IbiscopeDocument *self, const Job *job) {
  ibis_history_mark_saved(self->history, job->snapshot);
  if (g_strcmp0(self->path, job->path) != 0) {
    g_free(self->path);
    g_free(self->title);
    self->path = g_strdup(job->path);
    self->title = ibis_visible_basename(job->path);
    /* Some rules are about the file's name and its neighbours. */
    self->report_is_reusable = FALSE;
    start_checking(self);
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_TITLE]);
  }
  g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_MODIFIED]);
  g_signal_emit(self, signals[SIGNAL_SYNCED], 0);
}

static void
write_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  const Job *job = data;
  GError *error = NULL;
  if (ibis_storage_save_over(job->snapshot, job->expected, job->path, cancellable, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void write_next(IbiscopeDocument *self);

static void
on_written(GObject *source, GAsyncResult *result, gpointer user_data) {
  IbiscopeDocument *self = IBISCOPE_DOCUMENT(source);
  g_autoptr(GTask) save = g_queue_peek_head(&self->saves);
  GError *error = NULL;
  gboolean is_written = g_task_propagate_boolean(G_TASK(result), &error);
  if (is_written)
    mark_saved(self, g_task_get_task_data(save));

  g_queue_pop_head(&self->saves);
  if (!g_queue_is_empty(&self->saves))
    write_next(self);
  if (error)
    g_task_return_error(save, error);
  else
    g_task_return_boolean(save, TRUE);
  if (g_queue_is_empty(&self->saves))
    g_signal_emit(self, signals[SIGNAL_SAVES_ENDED], 0, is_written);
}

/* What the file should hold is known only now that the saves before this one have ended. */
static void
write_next(IbiscopeDocument *self) {
  Job *job = g_task_get_task_data(g_queue_peek_head(&self->saves));
  if (!job->may_overwrite && g_strcmp0(job->path, self->path) == 0)
    job->expected = ibis_snapshot_ref(ibiscope_document_get_saved_snapshot(self));

  g_autoptr(GTask) task = g_task_new(self, NULL, on_written, NULL);
  g_task_set_task_data(task, job, NULL);
  g_task_run_in_thread(task, write_in_thread);
}

void
ibiscope_document_save_async(IbiscopeDocument *self, const char *path, gboolean may_overwrite,
                             GAsyncReadyCallback callback, gpointer user_data) {
  g_return_if_fail(path != NULL);

  GTask *save = g_task_new(self, NULL, callback, user_data);
  Job *job = job_new(self, path);
  job->may_overwrite = may_overwrite;
  g_task_set_task_data(save, job, job_free);
  g_queue_push_tail(&self->saves, save);
  if (self->saves.length == 1)
    write_next(self);
}

gboolean
ibiscope_document_save_finish(IbiscopeDocument *self, GAsyncResult *result, GError **error) {
  return g_task_propagate_boolean(G_TASK(result), error);
}

gboolean
ibiscope_document_is_saving(IbiscopeDocument *self) {
  return !g_queue_is_empty(&self->saves);
}

const char *
ibiscope_document_get_title(IbiscopeDocument *self) {
  return self->title;
}

const char *
ibiscope_document_get_path(IbiscopeDocument *self) {
  return self->path;
}

gboolean
ibiscope_document_get_modified(IbiscopeDocument *self) {
  return ibis_history_is_modified(self->history);
}

gboolean
ibiscope_document_get_can_undo(IbiscopeDocument *self) {
  return ibis_history_can_undo(self->history);
}

gboolean
ibiscope_document_get_can_redo(IbiscopeDocument *self) {
  return ibis_history_can_redo(self->history);
}

IbisSnapshot *
ibiscope_document_get_snapshot(IbiscopeDocument *self) {
  return ibis_history_current(self->history);
}

IbisSnapshot *
ibiscope_document_get_saved_snapshot(IbiscopeDocument *self) {
  return ibis_history_saved(self->history);
}

IbiscopeFindings *
ibiscope_document_get_findings(IbiscopeDocument *self) {
  return self->findings;
}

static void
get_property(GObject *object, guint id, GValue *value, GParamSpec *spec) {
  IbiscopeDocument *self = IBISCOPE_DOCUMENT(object);
  switch (id) {
  case PROP_TITLE:
    g_value_set_string(value, self->title);
    break;
  case PROP_MODIFIED:
    g_value_set_boolean(value, ibiscope_document_get_modified(self));
    break;
  case PROP_CAN_UNDO:
    g_value_set_boolean(value, ibiscope_document_get_can_undo(self));
    break;
  case PROP_CAN_REDO:
    g_value_set_boolean(value, ibiscope_document_get_can_redo(self));
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void
finalize(GObject *object) {
  IbiscopeDocument *self = IBISCOPE_DOCUMENT(object);
  stop_checking(self);
  g_clear_object(&self->findings);
  ibiscope_release_in_thread(self->history, (GDestroyNotify)ibis_history_free);
  g_free(self->path);
  g_free(self->title);
  G_OBJECT_CLASS(ibiscope_document_parent_class)->finalize(object);
}

static void
ibiscope_document_class_init(IbiscopeDocumentClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  object_class->get_property = get_property;
  object_class->finalize = finalize;

  const GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;
  properties[PROP_TITLE] = g_param_spec_string("title", NULL, NULL, NULL, flags);
  properties[PROP_MODIFIED] = g_param_spec_boolean("modified", NULL, NULL, FALSE, flags);
  properties[PROP_CAN_UNDO] = g_param_spec_boolean("can-undo", NULL, NULL, FALSE, flags);
  properties[PROP_CAN_REDO] = g_param_spec_boolean("can-redo", NULL, NULL, FALSE, flags);
  g_object_class_install_properties(object_class, N_PROPS, properties);

  signals[SIGNAL_CHANGED] = g_signal_new("changed", IBISCOPE_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  signals[SIGNAL_SYNCED] = g_signal_new("synced", IBISCOPE_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0,
                                        NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[SIGNAL_SAVES_ENDED] =
    g_signal_new("saves-ended", IBISCOPE_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_BOOLEAN);
}

static void
ibiscope_document_init(IbiscopeDocument *self) {
  g_queue_init(&self->saves);
  self->findings = ibiscope_findings_new();
}

IbiscopeDocument *
ibiscope_document_new(IbisSnapshot *snapshot, const char *path, const char *title) {
  IbiscopeDocument *self = g_object_new(IBISCOPE_TYPE_DOCUMENT, NULL);
  self->history = ibis_history_new(snapshot);
  self->path = g_strdup(path);
  self->title = g_strdup(title);
  start_checking(self);
  return self;
}
