/* Which page suits which node. */
#pragma once

#include "app/pages/base/ibiscope-page.h"

/* The page that suits @node of the document's current snapshot; NULL stands for the file. */
IbiscopePage *ibiscope_page_new(IbiscopeDocument *document, const IbisNode *node);
