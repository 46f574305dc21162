/* One open document: its tree, the current page and its problems, and the way between them. */
#pragma once

#include "app/pages/form/file-link.h"
#include "app/shell/ibiscope-problems.h"
#include "app/source/ibiscope-source-pane.h"

#define IBISCOPE_TYPE_EDITOR (ibiscope_editor_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeEditor, ibiscope_editor, IBISCOPE, EDITOR, AdwBin)

/* Signals:
 *   "moved" ()  It shows another page.
 *   "follow" (GFile *file, IbiscopeFileLink *link)  The user followed a link into that file. */

/* @document is new: its first check has not arrived yet. */
IbiscopeEditor *ibiscope_editor_new(IbiscopeDocument *document);
IbiscopeDocument *ibiscope_editor_get_document(IbiscopeEditor *self);

/* Of the current page; NULL for the file's. */
const IbisNode *ibiscope_editor_get_node(IbiscopeEditor *self);

/* Applies a value that is still being typed. FALSE if it is refused, with the reason in view. */
gboolean ibiscope_editor_commit(IbiscopeEditor *self);

/* Shows @target. FALSE if a refused value holds the user on the page. */
gboolean ibiscope_editor_visit(IbiscopeEditor *self, IbiscopeTarget target);

/* A line past the end stands for the last. */
void ibiscope_editor_go_to_line(IbiscopeEditor *self, guint line);

/* Goes to the place in its own file that @link names, or says that it is missing. */
void ibiscope_editor_go_to_link(IbiscopeEditor *self, const IbiscopeFileLink *link);

/* @steps is -1 for Back and 1 for Forward. */
gboolean ibiscope_editor_can_move(IbiscopeEditor *self, int steps);
void ibiscope_editor_move(IbiscopeEditor *self, int steps);

/* Switching keeps the place. NULL if a refused value holds the user on the page. */
IbiscopeSourcePane *ibiscope_editor_show_source(IbiscopeEditor *self);
IbiscopePage *ibiscope_editor_show_page(IbiscopeEditor *self);
void ibiscope_editor_toggle_source(IbiscopeEditor *self);
gboolean ibiscope_editor_shows_source(IbiscopeEditor *self);

/* In the text while Source is shown, and otherwise in the tree. */
void ibiscope_editor_start_search(IbiscopeEditor *self);
void ibiscope_editor_focus_tree(IbiscopeEditor *self);
IbiscopeProblems *ibiscope_editor_get_problems(IbiscopeEditor *self);
