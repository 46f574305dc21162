/* Buttons that lead to another place in the file. They work within a page, until its next update.
 */
#pragma once

#include "app/pages/base/page-private.h"

/* @text is plain UTF-8. */
GtkWidget *ibiscope_link_new(const char *text, IbisPlace place);

/* A link that leads nowhere until the caller connects to it. */
GtkWidget *ibiscope_link_button_new(const char *text);

/* A button that looks like a link, for a command. */
GtkWidget *ibiscope_command_button_new(const char *text);

/* Makes any button lead to @place. */
void ibiscope_link_attach(GtkWidget *button, IbisPlace place);

/* Returns a link's text, to be freed. */
typedef char *(*IbiscopeLinkText)(IbisPlace place);

/* The label of the place's node. */
char *ibiscope_link_node_text(IbisPlace place);

/* Adds a link for each IbisPlace to a box or IbiscopeWrapBox: @n_first at once, and the rest in
 * batches behind a button. Takes its own reference to @places. */
void ibiscope_link_add_all(GtkWidget *wrap_box, GArray *places, IbiscopeLinkText text,
                           guint n_first);
