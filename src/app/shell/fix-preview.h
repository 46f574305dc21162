/* Works out, on a worker thread, all that the fix dialog shows. */
#pragma once

#include "app/session/ibiscope-document.h"
#include "check/fix/line-changes.h"
#include "check/fix/repair.h"

typedef struct {
  IbisRepair *repair;
  GArray *lines; /* of IbisLineChange */
  guint n_unlisted_lines;
} IbiscopeFixPreview;

void ibiscope_fix_preview_free(IbiscopeFixPreview *preview);

/* Fixes @finding, or all of its rule, in the document's current snapshot. @finding is of the
 * document's report, which may be an edit behind. */
void ibiscope_fix_preview_async(IbiscopeDocument *document, const IbisFinding *finding,
                                gboolean all_of_rule, GCancellable *cancellable,
                                GAsyncReadyCallback callback, gpointer user_data);

/* NULL if it was cancelled. */
IbiscopeFixPreview *ibiscope_fix_preview_finish(GAsyncResult *result);
