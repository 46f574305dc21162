#include "document/memory.h"

#include <stdalign.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "document/parallel.h"

#define HUGE_PAGE ((gsize)2 << 20)

/* A larger block is allocated alone, which bounds what the end of a slab can waste. */
#define LARGEST_SHARED_BLOCK (HUGE_PAGE / 8)

typedef struct {
  char *next;
  gsize n_left;
} Room;

struct IbisPool {
  GMutex lock;
  GPtrArray *slabs;
  Room rooms[IBIS_N_POOL_LANES];
};

void
ibis_memory_expect_filling(gpointer start, gsize size) {
#ifdef MADV_HUGEPAGE
  gsize skipped = -(guintptr)start % HUGE_PAGE;

  if (size >= skipped + HUGE_PAGE)
    madvise((char *)start + skipped, (size - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
}

gpointer
ibis_memory_try_allocate(gsize size) {
  void *memory = NULL;

  if (size < HUGE_PAGE)
    return malloc(MAX(size, 1));
  /* Filling a quarter of a huge page with small ones already takes longer than clearing it. */
  if (size % HUGE_PAGE > HUGE_PAGE / 4)
    size += HUGE_PAGE - size % HUGE_PAGE;
  if (posix_memalign(&memory, HUGE_PAGE, size) != 0)
    return NULL;
  ibis_memory_expect_filling(memory, size);
  return memory;
}

gpointer
ibis_memory_allocate(gsize size) {
  gpointer memory = ibis_memory_try_allocate(size);

  return memory ? memory : g_malloc(size);
}

typedef struct {
  const IbisText *texts;
  guint n_texts;
  char *joined;
} Join;

static void
fill_page(guint index, gpointer user_data) {
  const Join *join = user_data;
  gsize page = index * HUGE_PAGE;
  gsize start = 0;

  for (guint i = 0; i < join->n_texts && start < page + HUGE_PAGE; i++) {
    gsize end = start + join->texts[i].length;
    gsize from = MAX(start, page);
    gsize to = MIN(end, page + HUGE_PAGE);

    if (from < to)
      memcpy(join->joined + from, join->texts[i].data + (from - start), to - from);
    start = end;
  }
}

void
ibis_memory_fill(char *joined, gsize length, const IbisText *texts, guint n_texts) {
  ibis_parallel_for((guint)((length + HUGE_PAGE - 1) / HUGE_PAGE), length, fill_page,
                    &(Join){texts, n_texts, joined});
}

GBytes *
ibis_memory_join(const IbisText *texts, guint n_texts) {
  gsize length = 0;

  for (guint i = 0; i < n_texts; i++)
    length += texts[i].length;

  char *joined = ibis_memory_allocate(length);

  ibis_memory_fill(joined, length, texts, n_texts);
  return g_bytes_new_take(joined, length);
}

IbisPool *
ibis_pool_new(void) {
  IbisPool *pool = g_new0(IbisPool, 1);

  g_mutex_init(&pool->lock);
  pool->slabs = g_ptr_array_new_with_free_func(g_free);
  return pool;
}

void
ibis_pool_free(IbisPool *pool) {
  g_mutex_clear(&pool->lock);
  g_ptr_array_unref(pool->slabs);
  g_free(pool);
}

static gpointer
add_slab(IbisPool *pool, gsize size) {
  gpointer slab = ibis_memory_allocate(size);

  g_ptr_array_add(pool->slabs, slab);
  return slab;
}

gpointer
ibis_pool_take(IbisPool *pool, IbisPoolLane lane, gsize size) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&pool->lock);
  Room *room = &pool->rooms[lane];

  if (size > LARGEST_SHARED_BLOCK)
    return add_slab(pool, size);
  size += -size % alignof(max_align_t);
  if (size > room->n_left)
    *room = (Room){add_slab(pool, HUGE_PAGE), HUGE_PAGE};
  room->next += size;
  room->n_left -= size;
  return room->next - size;
}
