/* The tree of a document's keywords, and the search that takes its place while there is a query. */
#pragma once

#include "app/shell/target.h"

#define IBISCOPE_TYPE_SIDEBAR (ibiscope_sidebar_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeSidebar, ibiscope_sidebar, IBISCOPE, SIDEBAR, AdwBin)

/* Signals, with targets in the document's current snapshot:
 *   "browse" (IbiscopeTarget *target)  Show its page, and leave the focus here.
 *   "go-to" (IbiscopeTarget *target)   Show it, and give it the focus. */

/* Call it once. The sidebar follows the document's edits and checks. */
void ibiscope_sidebar_set_document(IbiscopeSidebar *self, IbiscopeDocument *document);

/* Selects the row of @node, or of the file, with no signal. */
void ibiscope_sidebar_select(IbiscopeSidebar *self, const IbisNode *node);

void ibiscope_sidebar_start_search(IbiscopeSidebar *self);

/* Ends any search, and gives the tree the focus. */
void ibiscope_sidebar_focus_tree(IbiscopeSidebar *self);
