/* The ball grid of a [Pin] table, with the choice of its colours and the pins that lie off it. */
#pragma once

#include "app/pages/base/page-private.h"

#define IBISCOPE_TYPE_PIN_MAP (ibiscope_pin_map_get_type())
G_DECLARE_FINAL_TYPE(IbiscopePinMap, ibiscope_pin_map, IBISCOPE, PIN_MAP, GtkBox)

/* Signal:
 *   "row-picked" (int row)  The user selected the ball of that row of [Pin]. */

/* Call it on each update of @page, which holds @self. Returns whether the pins form a ball grid.
 * @pin_table may be NULL. */
gboolean ibiscope_pin_map_set_table(IbiscopePinMap *self, IbiscopePage *page,
                                    const IbisNode *pin_table);

/* Selects the ball of @row, which may be -1. */
void ibiscope_pin_map_select_row(IbiscopePinMap *self, int row);
