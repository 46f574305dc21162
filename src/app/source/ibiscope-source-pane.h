/* The Source view of a document: its text, the find bar and the line below them. */
#pragma once

#include "app/source/ibiscope-find-bar.h"

#define IBISCOPE_TYPE_SOURCE_PANE (ibiscope_source_pane_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeSourcePane, ibiscope_source_pane, IBISCOPE, SOURCE_PANE, AdwBin)

/* Signal:
 *   "cursor-moved" ()  The cursor, or the text around it, is different. */

IbiscopeSourcePane *ibiscope_source_pane_new(IbiscopeDocument *document);
IbiscopeFindBar *ibiscope_source_pane_get_find_bar(IbiscopeSourcePane *self);

/* The cursor's line of the file, from 1. */
guint ibiscope_source_pane_get_line(IbiscopeSourcePane *self);

/* A line past the end stands for the last. */
void ibiscope_source_pane_go_to_line(IbiscopeSourcePane *self, guint line);
void ibiscope_source_pane_ask_for_line(IbiscopeSourcePane *self);
