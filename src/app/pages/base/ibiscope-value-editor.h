/* Lies over a whole page, and edits one value at a time on top of the widget that shows it. It is
 * no part of a form, so what is being typed outlives the form's being built again. */
#pragma once

#include <gtk/gtk.h>

#include "app/pages/base/value.h"
#include "app/session/ibiscope-document.h"

#define IBISCOPE_TYPE_VALUE_EDITOR (ibiscope_value_editor_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeValueEditor, ibiscope_value_editor, IBISCOPE, VALUE_EDITOR, GtkWidget)

/* Signals:
 *   "step" (int step)  The user wants the next value, for 1, or the one before, for -1.
 *   "remove" ()        The user wants the subparameter removed. */

IbiscopeValueEditor *ibiscope_value_editor_new(IbiscopeDocument *document);

/* @value is of the document's current snapshot, and @target shows it. */
void ibiscope_value_editor_open(IbiscopeValueEditor *self, IbiscopeValue value, GtkWidget *target);

/* After an edit from elsewhere: keeps what is typed, for the value's counterpart. */
void ibiscope_value_editor_follow(IbiscopeValueEditor *self, IbiscopeValue value,
                                  GtkWidget *target);

/* Its kind is NONE while the editor is closed. */
IbiscopeValue ibiscope_value_editor_get_value(IbiscopeValueEditor *self);

/* Applies what is typed and closes. FALSE if it is refused: it then stays, with the reason. */
gboolean ibiscope_value_editor_commit(IbiscopeValueEditor *self);

/* Abandons what is typed. The focus, if the editor has it, returns to the target. */
void ibiscope_value_editor_close(IbiscopeValueEditor *self);
