#include "app/session/disposal.h"

#include <gio/gio.h>

typedef struct {
  gpointer data;
  GDestroyNotify release;
} Disposal;

/* A task's own data may be freed on either thread, so that cannot do the work. */
static void
run_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  const Disposal *disposal = data;
  disposal->release(disposal->data);
  g_task_return_boolean(task, TRUE);
}

void
ibiscope_release_in_thread(gpointer data, GDestroyNotify release) {
  if (!data)
    return;
  g_autoptr(GTask) task = g_task_new(NULL, NULL, NULL, NULL);
  g_task_set_task_data(task, g_memdup2(&(Disposal){data, release}, sizeof(Disposal)), g_free);
  g_task_run_in_thread(task, run_in_thread);
}
