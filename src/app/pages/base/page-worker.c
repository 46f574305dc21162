#include "app/pages/base/page-worker.h"

/* A few milliseconds of reading numbers. */
#define QUICK_BYTES ((gsize)512 * 1024)

struct IbiscopeWorker {
  const IbiscopeWork *work;
  gpointer owner; /* NULL once the worker only waits for its last job to end */
  gpointer running;
  gboolean is_outdated;
  gpointer waiting;
};

IbiscopeWorker *
ibiscope_worker_new(const IbiscopeWork *work, gpointer owner) {
  return g_memdup2(&(IbiscopeWorker){work, owner}, sizeof(IbiscopeWorker));
}

static void
run_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  const IbiscopeWorker *worker = data;
  worker->work->run(worker->running);
  g_task_return_boolean(task, TRUE);
}

static void
on_done(GObject *source, GAsyncResult *result, gpointer data) {
  IbiscopeWorker *worker = data;
  const IbiscopeWork *work = worker->work;
  gpointer job = g_steal_pointer(&worker->running);
  if (!worker->owner)
    g_free(worker);
  else if (worker->is_outdated)
    ibiscope_worker_start(worker, g_steal_pointer(&worker->waiting));
  else
    work->show(worker->owner, job);
  work->free(job);
}

void
ibiscope_worker_start(IbiscopeWorker *worker, gpointer job) {
  g_clear_pointer(&worker->waiting, worker->work->free);
  worker->is_outdated = worker->running != NULL;
  if (worker->running) {
    worker->waiting = job;
  } else if (job) {
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_done, worker);
    worker->running = job;
    g_task_set_task_data(task, worker, NULL);
    g_task_run_in_thread(task, run_in_thread);
  }
}

gboolean
ibiscope_worker_read(IbiscopeWorker *worker, gpointer job, gsize n_bytes) {
  const IbiscopeWork *work = worker->work;
  ibiscope_worker_start(worker, n_bytes > QUICK_BYTES ? job : NULL);
  if (n_bytes > QUICK_BYTES)
    return FALSE;
  work->run(job);
  work->show(worker->owner, job);
  work->free(job);
  return TRUE;
}

void
ibiscope_worker_free(IbiscopeWorker *worker) {
  g_clear_pointer(&worker->waiting, worker->work->free);
  worker->owner = NULL;
  if (!worker->running)
    g_free(worker);
}
