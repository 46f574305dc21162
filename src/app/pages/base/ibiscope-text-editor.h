/* Edits the free text of a keyword such as [Notes]. Ctrl+Enter or leaving it applies the text as
 * one undo step, and Escape abandons it. */
#pragma once

#include <gtk/gtk.h>

#include "app/session/ibiscope-document.h"

#define IBISCOPE_TYPE_TEXT_EDITOR (ibiscope_text_editor_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeTextEditor, ibiscope_text_editor, IBISCOPE, TEXT_EDITOR, GtkWidget)

/* Signal "finished" (): the user applied or abandoned the text. */

/* For use over a form: its buttons show even before anything is typed. */
IbiscopeTextEditor *ibiscope_text_editor_new_floating(void);

/* @node is of the document's current snapshot. Text that is not yet applied stays. */
void ibiscope_text_editor_set_node(IbiscopeTextEditor *self, IbiscopeDocument *document,
                                   const IbisNode *node);

/* Selects the line that is that row of the node, unless there is text that is not yet applied. */
void ibiscope_text_editor_select_row(IbiscopeTextEditor *self, guint row);

/* FALSE if the text is refused: it then stays, with the reason below it. */
gboolean ibiscope_text_editor_commit(IbiscopeTextEditor *self);
