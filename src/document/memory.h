/* Memory for large files. Faulting in small pages costs more than parsing what they hold, so it
 * comes in huge pages where the system has them. */
#pragma once

#include "document/text.h"

/* Like malloc(): NULL when there is not enough. Free it with g_free(). */
gpointer ibis_memory_try_allocate(gsize size);

/* The same, but it aborts as g_malloc() does. */
gpointer ibis_memory_allocate(gsize size);

/* Asks for huge pages within memory that was allocated elsewhere and is about to be filled. */
void ibis_memory_expect_filling(gpointer start, gsize size);

/* Fills the @length bytes at @joined with @texts in turn, on all cores if they are many. */
void ibis_memory_fill(char *joined, gsize length, const IbisText *texts, guint n_texts);

/* The same into new memory. */
GBytes *ibis_memory_join(const IbisText *texts, guint n_texts);

/* Blocks that are all freed together. Any thread may take from it. */
typedef struct IbisPool IbisPool;

/* Each lane's blocks lie together, so that a walk over all nodes does not wade through rows. */
typedef enum {
  IBIS_POOL_NODES,
  IBIS_POOL_BODIES,
  IBIS_N_POOL_LANES
} IbisPoolLane;

IbisPool *ibis_pool_new(void);
void ibis_pool_free(IbisPool *pool);
gpointer ibis_pool_take(IbisPool *pool, IbisPoolLane lane, gsize size);
