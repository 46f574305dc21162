/* The application's window: a tab for each file, or a welcome when there is none. */
#pragma once

#include <adwaita.h>

#include "document/draft.h"

#define IBISCOPE_TYPE_WINDOW (ibiscope_window_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeWindow, ibiscope_window, IBISCOPE, WINDOW, AdwApplicationWindow)

IbiscopeWindow *ibiscope_window_new(GtkApplication *application);

/* Opens @file in a new tab, or switches to the tab that has it. */
void ibiscope_window_open(IbiscopeWindow *self, GFile *file);

/* Goes to that line of the current tab's file, once it has loaded. */
void ibiscope_window_go_to_line(IbiscopeWindow *self, guint line);

/* Opens the edits in @state, in place of that file's tab unless it has edits too. Takes @draft. */
void ibiscope_window_open_recovered(IbiscopeWindow *self, const IbisDraftState *state,
                                    IbisDraft *draft);

/* Blocks until all unsaved edits are in their drafts, a value that is still being typed included.
 */
void ibiscope_window_flush_drafts(IbiscopeWindow *self);
