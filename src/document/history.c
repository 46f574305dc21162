#include "document/history.h"

/* Each step holds the sections that it changed. */
#define MAX_STEPS 1000

struct IbisHistory {
  GPtrArray *snapshots;
  guint current;
  IbisSnapshot *saved;
  gboolean saved_is_reloaded;
};

IbisHistory *
ibis_history_new(IbisSnapshot *snapshot) {
  IbisHistory *history = g_new0(IbisHistory, 1);

  history->snapshots = g_ptr_array_new_with_free_func((GDestroyNotify)ibis_snapshot_unref);
  history->saved = ibis_snapshot_ref(snapshot);
  g_ptr_array_add(history->snapshots, ibis_snapshot_ref(snapshot));
  return history;
}

void
ibis_history_free(IbisHistory *history) {
  g_ptr_array_unref(history->snapshots);
  ibis_snapshot_unref(history->saved);
  g_free(history);
}

IbisSnapshot *
ibis_history_current(const IbisHistory *history) {
  return g_ptr_array_index(history->snapshots, history->current);
}

IbisSnapshot *
ibis_history_saved(const IbisHistory *history) {
  return history->saved;
}

void
ibis_history_push(IbisHistory *history, IbisSnapshot *snapshot) {
  ibis_snapshot_ref(snapshot);
  g_ptr_array_set_size(history->snapshots, (int)history->current + 1);
  g_ptr_array_add(history->snapshots, snapshot);
  /* The first snapshot stays, so that undo always leads back to the file as it was opened. */
  if (history->snapshots->len > MAX_STEPS + 1)
    g_ptr_array_remove_index(history->snapshots, 1);
  history->current = history->snapshots->len - 1;
}

void
ibis_history_retract(IbisHistory *history) {
  ibis_history_undo(history);
  g_ptr_array_set_size(history->snapshots, (int)history->current + 1);
}

gboolean
ibis_history_can_undo(const IbisHistory *history) {
  return history->current > 0;
}

gboolean
ibis_history_can_redo(const IbisHistory *history) {
  return history->current + 1 < history->snapshots->len;
}

void
ibis_history_undo(IbisHistory *history) {
  if (ibis_history_can_undo(history))
    history->current--;
}

void
ibis_history_redo(IbisHistory *history) {
  if (ibis_history_can_redo(history))
    history->current++;
}

void
ibis_history_mark_saved(IbisHistory *history, IbisSnapshot *snapshot) {
  ibis_snapshot_ref(snapshot);
  ibis_snapshot_unref(history->saved);
  history->saved = snapshot;
  history->saved_is_reloaded = FALSE;
}

void
ibis_history_reload(IbisHistory *history, IbisSnapshot *snapshot) {
  if (history->saved_is_reloaded && !ibis_history_is_modified(history))
    ibis_history_undo(history);
  ibis_history_push(history, snapshot);
  ibis_history_mark_saved(history, snapshot);
  history->saved_is_reloaded = TRUE;
}

gboolean
ibis_history_is_modified(const IbisHistory *history) {
  return ibis_history_current(history) != history->saved;
}
