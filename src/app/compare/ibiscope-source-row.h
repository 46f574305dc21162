/* Shows the source at one position of a comparison, with a menu of the window's commands for it. */
#pragma once

#include <gtk/gtk.h>

#include "app/compare/ibiscope-sources.h"

#define IBISCOPE_TYPE_SOURCE_ROW (ibiscope_source_row_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeSourceRow, ibiscope_source_row, IBISCOPE, SOURCE_ROW, GtkListBoxRow)

GtkWidget *ibiscope_source_row_new(guint index);
void ibiscope_source_row_show(IbiscopeSourceRow *self, IbiscopeSources *sources);
