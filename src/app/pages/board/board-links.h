/* Links from a board to the parts on it. */
#pragma once

#include "app/pages/form/file-link.h"

/* To the component or board that this row of a [Reference Designator Map] names or, given a @pin,
 * to the model of that pin. A pin with no model leads to its row, and that of a board to its path.
 * Unref it. */
IbiscopeFileLink *ibiscope_part_link_new(const IbisNode *map, guint row, IbisText pin);

/* Where a pin of @board leads: to its path, or else to its row of [Pin List]. */
IbisPlace ibiscope_board_pin_place(const IbisNode *board, IbisText pin);
