/* Spreads the check of one large section over the cores. */
#pragma once

#include "check/check.h"
#include "format/matrix-cache.h"

/* @check starts with no findings. It cannot look up names in other sections. */
typedef void (*IbisCheckPartFunc)(IbisCheck *check, guint index, gpointer user_data);

/* Calls @func for each index below @count, at the same time if @sizes, the bytes of each part,
 * repay it. Their findings are added to @check in the order of the indices. */
void ibis_check_parts(IbisCheck *check, guint count, const gsize *sizes, IbisCheckPartFunc func,
                      gpointer user_data);

/* The cache that lasts from one report to the next. Only for the check of a section or a part. */
IbisMatrixCache *ibis_check_matrices(const IbisCheck *check);
