/* One pin of a component: its signal, its model, and the parasitics that apply with their source.
 * It looks for the package model on a worker, and lets the user choose among the alternates. */
#pragma once

#include "app/pages/base/page-private.h"

#define IBISCOPE_TYPE_PIN_DETAILS (ibiscope_pin_details_get_type())
G_DECLARE_FINAL_TYPE(IbiscopePinDetails, ibiscope_pin_details, IBISCOPE, PIN_DETAILS, GtkBox)

/* Call it on each update of @page, which holds @self. @pin_table may be NULL. */
void ibiscope_pin_details_set_table(IbiscopePinDetails *self, IbiscopePage *page,
                                    const IbisNode *pin_table);

/* @row may be -1. */
void ibiscope_pin_details_show_row(IbiscopePinDetails *self, int row);
