/* A scrolling tree of IbiscopeItem, with widgets only for the rows near the view. */
#pragma once

#include "app/shell/ibiscope-item.h"

#define IBISCOPE_TYPE_LIST (ibiscope_list_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeList, ibiscope_list, IBISCOPE, LIST, AdwBin)

/* Signals, for items that have a target; the others fold and unfold instead:
 *   "selected" (IbiscopeTarget *target)   The user selected an item.
 *   "clicked" (IbiscopeTarget *target)    The user clicked an item, selected or not.
 *   "activated" (IbiscopeTarget *target)  The user pressed Enter on an item.
 * For any item:
 *   "reached" (IbiscopeItem *item)        The user clicked it or moved to it. */

/* Call it once. @label names the list to a screen reader. */
void ibiscope_list_set_items(IbiscopeList *self, GListStore *items, const char *label);

/* Returns a new reference to the context menu of @item, or NULL for none. The list has moved to the
 * item by then, as for an arrow key. */
typedef GMenuModel *(*IbiscopeItemMenuFunc)(IbiscopeList *list, IbiscopeItem *item);

/* Call it at most once. */
void ibiscope_list_offer_menu(IbiscopeList *self, IbiscopeItemMenuFunc make_menu);

/* Unfolds the items of @path, which leads down from the top level. */
void ibiscope_list_expand(IbiscopeList *self, IbiscopeItem *const *path, guint length);

/* Unfolds all but the last item of @path, then selects that and scrolls to it, with no signal.
 * A list that is on show and has to unfold does so after the next frame. */
void ibiscope_list_select(IbiscopeList *self, IbiscopeItem *const *path, guint length);
