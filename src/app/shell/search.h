/* Finds pins, signals, models and keywords by name. */
#pragma once

#include "app/shell/ibiscope-item.h"

#define IBISCOPE_MAX_RESULTS 500

/* The IbiscopeItem results that match every word of @query in any letter case, the closest first.
 * A word may also name the model or component that holds a result: "dq pulldown". At most
 * IBISCOPE_MAX_RESULTS of the @n_matches are returned. Unref the array. */
GPtrArray *ibiscope_search(IbisSnapshot *snapshot, const char *query, guint *n_matches);
