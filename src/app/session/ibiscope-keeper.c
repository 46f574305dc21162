#include "app/session/ibiscope-keeper.h"

/* From the first edit that has no draft, so that typing on cannot put it off. */
#define DELAY_MS 1000
#define RETRY_MS 10000

struct _IbiscopeKeeper {
  GObject parent_instance;

  IbiscopeDocument *document; /* NULL once discarded */
  guint timer;
  gboolean is_stale;
  gboolean is_writing;
  char *failure;
  guint64 n_jobs;

  GMutex disk; /* guards the two below */
  IbisDraft *draft;
  guint64 last_job;
};

enum {
  SIGNAL_CHANGED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(IbiscopeKeeper, ibiscope_keeper, G_TYPE_OBJECT)

typedef struct {
  guint64 number;
  IbisDraftState *state; /* NULL to remove the draft */
} Job;

static Job *
job_new(IbiscopeKeeper *self) {
  IbiscopeDocument *document = self->document;
  Job *job = g_new0(Job, 1);
  job->number = ++self->n_jobs;
  if (document && ibiscope_document_get_modified(document))
    job->state = ibis_draft_state_new(
      ibiscope_document_get_path(document), ibiscope_document_get_title(document),
      ibiscope_document_get_saved_snapshot(document), ibiscope_document_get_snapshot(document));
  self->is_stale = FALSE;
  g_clear_handle_id(&self->timer, g_source_remove);
  return job;
}

static void
job_free(gpointer data) {
  Job *job = data;
  g_clear_pointer(&job->state, ibis_draft_state_free);
  g_free(job);
}

/* On any thread. A job that a flush has overtaken does nothing. */
static gboolean
run_job(IbiscopeKeeper *self, const Job *job, GError **error) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->disk);
  if (job->number < self->last_job)
    return TRUE;
  self->last_job = job->number;
  if (job->state)
    return ibis_draft_write(self->draft, job->state, error);
  ibis_draft_remove(self->draft);
  return TRUE;
}

static void
run_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  GError *error = NULL;
  if (run_job(source, data, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void
set_failure(IbiscopeKeeper *self, const GError *error) {
  if (!error == !self->failure)
    return;
  g_free(self->failure);
  self->failure = error ? g_strdup(error->message) : NULL;
  g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
}

static void start_job(gpointer user_data);

static void
schedule(IbiscopeKeeper *self) {
  if (!self->document || !self->is_stale || self->is_writing)
    return;
  if (!ibiscope_document_get_modified(self->document))
    start_job(self);
  else if (!self->timer)
    self->timer = g_timeout_add_once(self->failure ? RETRY_MS : DELAY_MS, start_job, self);
}

static void
on_job_done(GObject *source, GAsyncResult *result, gpointer user_data) {
  IbiscopeKeeper *self = IBISCOPE_KEEPER(source);
  g_autoptr(GError) error = NULL;
  self->is_writing = FALSE;
  if (!g_task_propagate_boolean(G_TASK(result), &error))
    self->is_stale = TRUE;
  set_failure(self, error);
  schedule(self);
}

static void
start_job(gpointer user_data) {
  IbiscopeKeeper *self = user_data;
  g_autoptr(GTask) task = g_task_new(self, NULL, on_job_done, NULL);
  self->is_writing = TRUE;
  g_task_set_task_data(task, job_new(self), job_free);
  g_task_run_in_thread(task, run_in_thread);
}

static void
on_document_changed(IbiscopeKeeper *self) {
  self->is_stale = TRUE;
  schedule(self);
}

void
ibiscope_keeper_flush(IbiscopeKeeper *self) {
  g_autoptr(GError) error = NULL;
  Job *job = job_new(self);
  self->is_stale = !run_job(self, job, &error);
  job_free(job);
  set_failure(self, error);
  schedule(self);
}

void
ibiscope_keeper_discard(IbiscopeKeeper *self) {
  g_clear_object(&self->document);
  ibiscope_keeper_flush(self);
}

const char *
ibiscope_keeper_get_failure(IbiscopeKeeper *self) {
  return self->failure;
}

static void
finalize(GObject *object) {
  IbiscopeKeeper *self = IBISCOPE_KEEPER(object);
  g_clear_handle_id(&self->timer, g_source_remove);
  g_clear_object(&self->document);
  ibis_draft_free(self->draft);
  g_mutex_clear(&self->disk);
  g_free(self->failure);
  G_OBJECT_CLASS(ibiscope_keeper_parent_class)->finalize(object);
}

static void
ibiscope_keeper_class_init(IbiscopeKeeperClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  signals[SIGNAL_CHANGED] = g_signal_new("changed", IBISCOPE_TYPE_KEEPER, G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
ibiscope_keeper_init(IbiscopeKeeper *self) {
  g_mutex_init(&self->disk);
}

IbiscopeKeeper *
ibiscope_keeper_new(IbiscopeDocument *document, IbisDraft *draft) {
  IbiscopeKeeper *self = g_object_new(IBISCOPE_TYPE_KEEPER, NULL);
  g_autofree char *folder = ibis_drafts_folder();
  self->document = g_object_ref(document);
  self->draft = draft ? draft : ibis_draft_new(folder);
  g_signal_connect_object(document, "notify::modified", G_CALLBACK(on_document_changed), self,
                          G_CONNECT_SWAPPED);
  return self;
}
