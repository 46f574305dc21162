/* Makes the values in a page's forms editable, and keeps the user's place while they are rebuilt.
 * A value costs no widget or controller of its own: the page has one editor, made on first use. */
#pragma once

#include "app/pages/base/ibiscope-page.h"
#include "app/pages/base/value.h"

typedef struct IbiscopeEditing IbiscopeEditing;

/* Free it when @page is disposed of. */
IbiscopeEditing *ibiscope_editing_new(IbiscopePage *page);
void ibiscope_editing_free(IbiscopeEditing *editing);

/* Until the next rebuild, a click, Enter or F2 on @widget, a label or a button, edits @value. */
void ibiscope_editing_offer(IbiscopeEditing *editing, GtkWidget *widget, IbiscopeValue value);

/* Runs @show_node. The focus and an open editor pass to the new widgets. @old is the snapshot that
 * the page showed before, or NULL. */
void ibiscope_editing_rebuild(IbiscopeEditing *editing, const IbisSnapshot *old,
                              void (*show_node)(IbiscopePage *page));

/* As ibiscope_page_commit(). */
gboolean ibiscope_editing_commit(IbiscopeEditing *editing);

/* Opens the editor on @value, if that has been offered. */
void ibiscope_editing_open(IbiscopeEditing *editing, IbiscopeValue value);
