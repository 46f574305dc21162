/* The context menu of a row in the tree, or of a search result. */
#pragma once

#include "app/shell/ibiscope-list.h"

/* An IbiscopeItemMenuFunc for a list within an editor, which it turns to the page of @item. */
GMenuModel *ibiscope_keyword_menu_prepare(IbiscopeList *list, IbiscopeItem *item);
