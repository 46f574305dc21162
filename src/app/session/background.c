#include "app/session/background.h"

#include <sys/resource.h>
#include <unistd.h>

#define NICENESS 5

typedef struct {
  GTask *task;
  GTaskThreadFunc func;
} Job;

/* A thread cannot regain its priority, so it is not one of GTask's pool. */
static gpointer
run_nicely(gpointer data) {
  const Job *job = data;
  id_t thread = gettid();
  setpriority(PRIO_PROCESS, thread, getpriority(PRIO_PROCESS, thread) + NICENESS);
  job->func(job->task, g_task_get_source_object(job->task), g_task_get_task_data(job->task),
            g_task_get_cancellable(job->task));
  g_object_unref(job->task);
  g_free(data);
  return NULL;
}

void
ibiscope_run_in_background(GTask *task, GTaskThreadFunc func) {
  Job job = {g_object_ref(task), func};
  g_thread_unref(g_thread_new("ibis-background", run_nicely, g_memdup2(&job, sizeof job)));
}
