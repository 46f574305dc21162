/* Notices when a document's file no longer holds what was opened or last saved. */
#pragma once

#include "app/session/ibiscope-document.h"

#define IBISCOPE_TYPE_WATCH (ibiscope_watch_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeWatch, ibiscope_watch, IBISCOPE, WATCH, GObject)

typedef enum {
  IBISCOPE_DISK_SAME,
  IBISCOPE_DISK_CHANGED,
  IBISCOPE_DISK_INCOMPLETE, /* changed, and it does not open or has lost its [End] */
  IBISCOPE_DISK_MISSING,
} IbiscopeDiskState;

/* Signals:
 *   "changed" ()                     The state is different.
 *   "replaced" (IbisSnapshot *disk)  The file holds another whole model, and the document has no
 *                                    edits. A handler may reload it. */

/* Stop it with g_object_run_dispose(). */
IbiscopeWatch *ibiscope_watch_new(IbiscopeDocument *document);

IbiscopeDiskState ibiscope_watch_get_state(IbiscopeWatch *self);

/* Looks at the file soon. No monitor reports what another computer does to a shared folder. */
void ibiscope_watch_look(IbiscopeWatch *self);
