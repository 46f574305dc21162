/* Undo and redo, for one thread. A step far from the current one keeps only its changes, so going
 * back to it gives a new snapshot of the same text. The first and the saved one stay as they are.
 */
#pragma once

#include "document/snapshot.h"

typedef struct IbisHistory IbisHistory;

/* @snapshot counts as saved. The history takes its own reference to every snapshot. */
IbisHistory *ibis_history_new(IbisSnapshot *snapshot);
void ibis_history_free(IbisHistory *history);

/* Borrowed. */
IbisSnapshot *ibis_history_current(const IbisHistory *history);
IbisSnapshot *ibis_history_saved(const IbisHistory *history);

/* Makes @snapshot current, and forgets what could be redone. */
void ibis_history_push(IbisHistory *history, IbisSnapshot *snapshot);

/* Forgets the current step, with no redo, and returns to the one before. */
void ibis_history_retract(IbisHistory *history);

gboolean ibis_history_can_undo(const IbisHistory *history);
gboolean ibis_history_can_redo(const IbisHistory *history);
void ibis_history_undo(IbisHistory *history);
void ibis_history_redo(IbisHistory *history);

/* @snapshot is what was written, which need not be current by the time a save ends. */
void ibis_history_mark_saved(IbisHistory *history, IbisSnapshot *snapshot);

/* Pushes @snapshot, which the file holds now, as saved. Reloads with nothing between them make one
 * step, since each holds a whole file. */
void ibis_history_reload(IbisHistory *history, IbisSnapshot *snapshot);

gboolean ibis_history_is_modified(const IbisHistory *history);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisHistory, ibis_history_free)
