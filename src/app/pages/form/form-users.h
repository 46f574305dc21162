/* What uses a model, a selector or another top-level node. */
#pragma once

#include "app/pages/form/form.h"

/* Links to the pins and keywords that name @node, and to the pins that reach it through a selector.
 * Returns FALSE, and adds nothing, when there are none. */
gboolean ibiscope_form_add_users(IbiscopeForm *form, const IbisNode *node);

/* The IbisPlace of each of those pins, in file order. Unref the array. */
GArray *ibiscope_pins_using(IbisSnapshot *snapshot, const IbisNode *node);
