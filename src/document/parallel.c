#include "document/parallel.h"

/* About a third of a millisecond of parsing, several times the cost of a thread. */
#define BYTES_PER_THREAD ((gsize)256 * 1024)

typedef struct {
  IbisParallelFunc func;
  gpointer user_data;
  guint count;
  gint next;
} Work;

static gpointer
take_work(gpointer data) {
  Work *work = data;

  for (;;) {
    guint index = (guint)g_atomic_int_add(&work->next, 1);

    if (index >= work->count)
      return NULL;
    work->func(index, work->user_data);
  }
}

void
ibis_parallel_for(guint count, gsize n_bytes, IbisParallelFunc func, gpointer user_data) {
  Work work = {func, user_data, count, 0};
  gsize n_threads = MIN(count, n_bytes / BYTES_PER_THREAD);
  g_autoptr(GPtrArray) threads = g_ptr_array_new();

  if (n_threads > 1)
    n_threads = MIN(n_threads, g_get_num_processors());
  for (gsize i = 1; i < n_threads; i++) {
    GThread *thread = g_thread_try_new("ibis-worker", take_work, &work, NULL);

    if (thread)
      g_ptr_array_add(threads, thread);
  }
  take_work(&work);
  for (guint i = 0; i < threads->len; i++)
    g_thread_join(g_ptr_array_index(threads, i));
}
