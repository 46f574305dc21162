/* Finds the differences of two revisions on a worker thread. */
#pragma once

#include "app/compare/ibiscope-change-view.h"
#include "app/compare/ibiscope-revision.h"

typedef struct {
  IbiscopeSide sides[IBISCOPE_N_SIDES];
  GArray *changes; /* of IbisChange, pointing into the sides' snapshots */
} IbiscopeDifferences;

void ibiscope_differences_find_async(IbiscopeRevision *const revisions[IBISCOPE_N_SIDES],
                                     GCancellable *cancellable, GAsyncReadyCallback callback,
                                     gpointer user_data);

/* NULL once cancelled. Free it. */
IbiscopeDifferences *ibiscope_differences_find_finish(GAsyncResult *result);
void ibiscope_differences_free(IbiscopeDifferences *differences);
