#include "app/compare/difference-job.h"

void
ibiscope_differences_free(IbiscopeDifferences *differences) {
  g_clear_pointer(&differences->changes, g_array_unref);
  for (guint side = 0; side < IBISCOPE_N_SIDES; side++) {
    ibis_snapshot_unref(differences->sides[side].snapshot);
    g_free(differences->sides[side].name);
  }
  g_free(differences);
}

static void
find_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  IbiscopeDifferences *differences = data;
  differences->changes = ibis_diff(differences->sides[IBISCOPE_SIDE_OLD].snapshot,
                                   differences->sides[IBISCOPE_SIDE_NEW].snapshot, cancellable);
  g_task_return_pointer(task, differences, (GDestroyNotify)ibiscope_differences_free);
}

void
ibiscope_differences_find_async(IbiscopeRevision *const revisions[IBISCOPE_N_SIDES],
                                GCancellable *cancellable, GAsyncReadyCallback callback,
                                gpointer user_data) {
  IbiscopeDifferences *differences = g_new0(IbiscopeDifferences, 1);
  for (guint side = 0; side < IBISCOPE_N_SIDES; side++)
    differences->sides[side] = (IbiscopeSide){
      .snapshot = ibis_snapshot_ref(ibiscope_revision_get_snapshot(revisions[side])),
      .name = ibiscope_revision_dup_name(revisions[side], revisions[1 - side]),
      .can_be_visited = !ibiscope_revision_is_saved_state(revisions[side]),
    };
  g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, user_data);
  g_task_set_task_data(task, differences, NULL);
  g_task_run_in_thread(task, find_in_thread);
}

IbiscopeDifferences *
ibiscope_differences_find_finish(GAsyncResult *result) {
  return g_task_propagate_pointer(G_TASK(result), NULL);
}
