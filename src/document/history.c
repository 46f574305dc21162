#include "document/history.h"

#include "document/delta.h"

#define MAX_STEPS 1000

/* On each side of the current one. A snapshot holds whole sections, which may be many megabytes. */
#define N_NEAR_STEPS 3

/* A larger change takes too long to make again, so both of its sides keep their snapshots. */
#define MAX_DELTA_BYTES ((gsize)1 << 20)

typedef struct {
  IbisSnapshot *snapshot; /* NULL while it can be made from either neighbour */
  IbisDelta *delta;       /* from the step before; may be NULL */
} Step;

struct IbisHistory {
  GArray *steps;
  guint current;
  IbisSnapshot *saved;
  gboolean saved_is_reloaded;
};

static Step *
step_at(const IbisHistory *history, guint index) {
  return &g_array_index(history->steps, Step, index);
}

static void
clear_step(gpointer data) {
  Step *step = data;

  g_clear_pointer(&step->snapshot, ibis_snapshot_unref);
  g_clear_pointer(&step->delta, ibis_delta_free);
}

IbisHistory *
ibis_history_new(IbisSnapshot *snapshot) {
  IbisHistory *history = g_new0(IbisHistory, 1);
  Step first = {ibis_snapshot_ref(snapshot)};

  history->steps = g_array_new(FALSE, FALSE, sizeof(Step));
  history->saved = ibis_snapshot_ref(snapshot);
  g_array_set_clear_func(history->steps, clear_step);
  g_array_append_val(history->steps, first);
  return history;
}

void
ibis_history_free(IbisHistory *history) {
  g_array_unref(history->steps);
  ibis_snapshot_unref(history->saved);
  g_free(history);
}

IbisSnapshot *
ibis_history_current(const IbisHistory *history) {
  return step_at(history, history->current)->snapshot;
}

IbisSnapshot *
ibis_history_saved(const IbisHistory *history) {
  return history->saved;
}

static void
release_far_snapshots(IbisHistory *history) {
  for (guint i = 0; i < history->steps->len; i++) {
    Step *step = step_at(history, i);
    gboolean is_near = i + N_NEAR_STEPS >= history->current && i <= history->current + N_NEAR_STEPS;
    gboolean is_linked = step->delta && (i + 1 == history->steps->len || step[1].delta);

    if (!is_near && is_linked && step->snapshot != history->saved)
      g_clear_pointer(&step->snapshot, ibis_snapshot_unref);
  }
}

static void
restore_from_previous(Step *step) {
  if (!step->snapshot)
    step->snapshot = ibis_delta_apply(step->delta, step[-1].snapshot);
}

/* The first step stays, so that undo always leads back to the file as it was opened. */
static void
forget_second_step(IbisHistory *history) {
  restore_from_previous(step_at(history, 1));
  restore_from_previous(step_at(history, 2));
  g_clear_pointer(&step_at(history, 2)->delta, ibis_delta_free);
  g_array_remove_index(history->steps, 1);
}

static void
push_step(IbisHistory *history, Step step) {
  g_array_set_size(history->steps, history->current + 1);
  g_array_append_val(history->steps, step);
  if (history->steps->len > MAX_STEPS + 1)
    forget_second_step(history);
  history->current = history->steps->len - 1;
  release_far_snapshots(history);
}

void
ibis_history_push(IbisHistory *history, IbisSnapshot *snapshot) {
  push_step(history,
            (Step){ibis_snapshot_ref(snapshot),
                   ibis_delta_new(ibis_history_current(history), snapshot, MAX_DELTA_BYTES)});
}

void
ibis_history_retract(IbisHistory *history) {
  ibis_history_undo(history);
  g_array_set_size(history->steps, history->current + 1);
}

gboolean
ibis_history_can_undo(const IbisHistory *history) {
  return history->current > 0;
}

gboolean
ibis_history_can_redo(const IbisHistory *history) {
  return history->current + 1 < history->steps->len;
}

void
ibis_history_undo(IbisHistory *history) {
  if (!ibis_history_can_undo(history))
    return;

  Step *step = step_at(history, --history->current);

  if (!step->snapshot)
    step->snapshot = ibis_delta_revert(step[1].delta, step[1].snapshot);
  release_far_snapshots(history);
}

void
ibis_history_redo(IbisHistory *history) {
  if (!ibis_history_can_redo(history))
    return;
  restore_from_previous(step_at(history, ++history->current));
  release_far_snapshots(history);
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
  push_step(history, (Step){ibis_snapshot_ref(snapshot)});
  ibis_history_mark_saved(history, snapshot);
  history->saved_is_reloaded = TRUE;
}

gboolean
ibis_history_is_modified(const IbisHistory *history) {
  return ibis_history_current(history) != history->saved;
}
