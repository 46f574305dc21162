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

/* Unfolds the items of @path, which leads down from the top level. */
void ibiscope_list_expand(IbiscopeList *self, IbiscopeItem *const *path, guint length);

/* Unfolds all but the last item of @path, then selects that and scrolls to it, with no signal.
 * A list that is on show and has to unfold does so after the next frame. */
void ibiscope_list_select(IbiscopeList *self, IbiscopeItem *const *path, guint length);
