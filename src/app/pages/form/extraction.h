/* Writes the page's component, model or selector to a file of its own, which the user chooses. */
#pragma once

#include "app/pages/form/form.h"

/* Asks for the file. @node is of the current snapshot, and can be extracted. */
void ibiscope_offer_extraction(GtkWidget *parent, IbiscopeDocument *document, const IbisNode *node);

/* Adds the command to the current group, if the page's node can be extracted. */
void ibiscope_form_add_extraction(IbiscopeForm *form);
