/* Shows one IbiscopeItem in a list, and follows its changes. */
#pragma once

#include "app/shell/ibiscope-item.h"

#define IBISCOPE_TYPE_ROW (ibiscope_row_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeRow, ibiscope_row, IBISCOPE, ROW, AdwBin)

/* @row is NULL to show nothing. */
void ibiscope_row_show(IbiscopeRow *self, GtkTreeListRow *row);

/* NULL while it shows nothing. */
GtkTreeListRow *ibiscope_row_get_list_row(IbiscopeRow *self);
