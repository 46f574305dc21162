#pragma once

#include <glib.h>

typedef void (*IbisParallelFunc)(guint index, gpointer user_data);

/* Calls @func once for each index below @count, and returns when all have ended. The calls are
 * spread over the cores when @n_bytes, the size of the work, repays starting threads. */
void ibis_parallel_for(guint count, gsize n_bytes, IbisParallelFunc func, gpointer user_data);
