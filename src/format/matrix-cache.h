/* Keeps the last matrix of each kind from one check to the next, so that after an edit only
 * the rows that differ are read. Any thread may use it. */
#pragma once

#include "format/matrix.h"

typedef struct IbisMatrixCache IbisMatrixCache;

IbisMatrixCache *ibis_matrix_cache_new(void);
IbisMatrixCache *ibis_matrix_cache_ref(IbisMatrixCache *cache);
void ibis_matrix_cache_unref(IbisMatrixCache *cache);

/* What ibis_matrix_read() gives without a sink. The caller owns it. */
IbisMatrix *ibis_matrix_cache_take(IbisMatrixCache *cache, const IbisNode *node,
                                   const IbisTextMap *pins);

/* Takes back the @matrix that was read from @node, and keeps that node's section alive. */
void ibis_matrix_cache_put(IbisMatrixCache *cache, const IbisNode *node, IbisMatrix *matrix);
