#include "document/parallel.h"

#include <pthread.h>
#include <sched.h>

#include "document/headroom.h"

/* About a third of a millisecond of parsing, several times the cost of a thread. */
#define BYTES_PER_THREAD ((gsize)256 * 1024)

typedef struct {
  IbisParallelFunc func;
  gpointer user_data;
  guint count;
  gint next;
  cpu_set_t cores; /* those that the caller may use; none if that is unknown */
} Work;

static void
take_work(Work *work) {
  for (guint index; (index = (guint)g_atomic_int_add(&work->next, 1)) < work->count;)
    work->func(index, work->user_data);
}

static gpointer
run_worker(gpointer data) {
  Work *work = data;

  pthread_setname_np(pthread_self(), "ibis-worker");
  if (CPU_COUNT(&work->cores) > 0)
    sched_setaffinity(0, sizeof work->cores, &work->cores);
  take_work(work);
  return NULL;
}

/* Linux often queues a new thread behind its parent until the next tick, which is as long as most
 * of this work takes. So a worker starts on another core, and may then move to any. */
static gboolean
start_worker(Work *work, pthread_t *thread) {
  cpu_set_t others = work->cores;
  int own = sched_getcpu();
  pthread_attr_t attributes;

  if (own >= 0)
    CPU_CLR(own, &others);
  pthread_attr_init(&attributes);
#ifdef __GLIBC__
  if (CPU_COUNT(&others) > 0)
    pthread_attr_setaffinity_np(&attributes, sizeof others, &others);
#endif

  gboolean is_started = pthread_create(thread, &attributes, run_worker, work) == 0;

  pthread_attr_destroy(&attributes);
  /* A sandbox may forbid the choice of a core. */
  return is_started || pthread_create(thread, NULL, run_worker, work) == 0;
}

void
ibis_parallel_for(guint count, gsize n_bytes, IbisParallelFunc func, gpointer user_data) {
  Work work = {func, user_data, count};
  gsize n_threads = MIN(count, n_bytes / BYTES_PER_THREAD);
  g_autofree pthread_t *workers = NULL;
  guint n_workers = 0;

  if (n_threads > 1) {
    n_threads = MIN(n_threads, ibis_headroom_threads());
    workers = g_new(pthread_t, n_threads);
    sched_getaffinity(0, sizeof work.cores, &work.cores);
  }
  while (n_workers + 1 < n_threads && start_worker(&work, &workers[n_workers]))
    n_workers++;
  take_work(&work);
  for (guint i = 0; i < n_workers; i++)
    pthread_join(workers[i], NULL);
}

typedef struct {
  IbisParallelFunc func;
  gpointer user_data;
  const guint *order;
} Ordered;

static void
call_in_order(guint place, gpointer user_data) {
  const Ordered *ordered = user_data;

  ordered->func(ordered->order[place], ordered->user_data);
}

static int
compare_sizes(gconstpointer first, gconstpointer second, gpointer user_data) {
  const gsize *sizes = user_data;
  gsize a = sizes[*(const guint *)first];
  gsize b = sizes[*(const guint *)second];

  return (a < b) - (a > b);
}

void
ibis_parallel_for_sized(guint count, const gsize *sizes, IbisParallelFunc func,
                        gpointer user_data) {
  g_autoptr(GArray) order = g_array_sized_new(FALSE, FALSE, sizeof(guint), count);
  gsize n_bytes = 0;

  for (guint i = 0; i < count; i++) {
    n_bytes += sizes[i];
    if (sizes[i] >= BYTES_PER_THREAD)
      g_array_append_val(order, i);
  }
  g_array_sort_with_data(order, compare_sizes, (gpointer)sizes);
  /* The small parts keep their order, which is that of their memory. */
  for (guint i = 0; i < count; i++)
    if (sizes[i] < BYTES_PER_THREAD)
      g_array_append_val(order, i);

  Ordered ordered = {func, user_data, (const guint *)order->data};

  ibis_parallel_for(count, n_bytes, call_in_order, &ordered);
}
