/* Keeps a draft of a document for as long as it has unsaved edits. */
#pragma once

#include "app/session/ibiscope-document.h"
#include "document/draft.h"

#define IBISCOPE_TYPE_KEEPER (ibiscope_keeper_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeKeeper, ibiscope_keeper, IBISCOPE, KEEPER, GObject)

/* Signal:
 *   "changed" ()  Writing the draft has begun to fail, or no longer does. */

/* Takes @draft, which @document was recovered from, or which is NULL. */
IbiscopeKeeper *ibiscope_keeper_new(IbiscopeDocument *document, IbisDraft *draft);

/* Why the edits have no draft, or NULL. Borrowed until the next "changed". */
const char *ibiscope_keeper_get_failure(IbiscopeKeeper *self);

/* These two block until the disk is up to date. After the second, no draft is kept any more. */
void ibiscope_keeper_flush(IbiscopeKeeper *self);
void ibiscope_keeper_discard(IbiscopeKeeper *self);
