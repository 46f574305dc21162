/* One file in the window: loading, open in an editor, listed as an archive, or with the reason why
 * it did not open. */
#pragma once

#include "app/shell/ibiscope-editor.h"
#include "document/draft.h"

#define IBISCOPE_TYPE_TAB (ibiscope_tab_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeTab, ibiscope_tab, IBISCOPE, TAB, AdwBin)

/* Signals:
 *   "changed" ()  Its title, its state or what can be done in it may be different.
 *   "follow" (GFile *file, IbiscopeFileLink *link)  The user followed a link into that file.
 *   "redirect" (GFile *file, guint line)  That file should take its place: it is an archive's only
 *     model. The tab counts as failed. */

/* Starts to load @file. Disposing of the tab cancels that. */
IbiscopeTab *ibiscope_tab_new(GFile *file);

/* Shows the edits in @state, which was read from @draft, as an undo step. Takes @draft. */
IbiscopeTab *ibiscope_tab_new_recovered(GFile *file, const IbisDraftState *state, IbisDraft *draft);

/* Both block. The first brings the draft up to date; the second removes it for good. */
void ibiscope_tab_flush_draft(IbiscopeTab *self);
void ibiscope_tab_discard_draft(IbiscopeTab *self);

/* NULL unless the file is open. */
IbiscopeEditor *ibiscope_tab_get_editor(IbiscopeTab *self);

/* Borrowed until the next "changed". */
GFile *ibiscope_tab_get_file(IbiscopeTab *self);

gboolean ibiscope_tab_has_failed(IbiscopeTab *self);

/* Whether it shows @file, by that name or through a symbolic link. */
gboolean ibiscope_tab_shows(IbiscopeTab *self, GFile *file);

/* The file's name, marked if there are unsaved edits. Free it. */
char *ibiscope_tab_dup_title(IbiscopeTab *self);

/* The folder, for people to read; empty for a file that has none. Free it. */
char *ibiscope_tab_dup_folder(IbiscopeTab *self);

/* These go there now, or once the file has loaded. */
void ibiscope_tab_go_to_line(IbiscopeTab *self, guint line);
void ibiscope_tab_go_to_link(IbiscopeTab *self, IbiscopeFileLink *link);
