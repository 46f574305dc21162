/* Finds and replaces across the whole file, on a worker thread. */
#pragma once

#include <adwaita.h>

#include "app/source/ibiscope-text-view.h"

#define IBISCOPE_TYPE_FIND_BAR (ibiscope_find_bar_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeFindBar, ibiscope_find_bar, IBISCOPE, FIND_BAR, AdwBin)

/* Signal:
 *   "message" (const char *text)  There is something to tell the user. */

/* Once, after @view has its document. */
void ibiscope_find_bar_set_view(IbiscopeFindBar *self, IbiscopeTextView *view);

void ibiscope_find_bar_open(IbiscopeFindBar *self, gboolean with_replace);
void ibiscope_find_bar_close(IbiscopeFindBar *self);

/* Selects the next match, or for a negative @direction the one before. It wraps round. */
void ibiscope_find_bar_step(IbiscopeFindBar *self, int direction);
