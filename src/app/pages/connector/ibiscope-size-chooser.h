/* Chooses the rows and columns of a connector. It is hidden while there is only one size. */
#pragma once

#include <gtk/gtk.h>

#include "analysis/connector-layout.h"

#define IBISCOPE_TYPE_SIZE_CHOOSER (ibiscope_size_chooser_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeSizeChooser, ibiscope_size_chooser, IBISCOPE, SIZE_CHOOSER, GtkBox)

/* Signal "chosen" (): the user changed the size. */
void ibiscope_size_chooser_set(IbiscopeSizeChooser *self, IbisConnectorSizes sizes,
                               IbisFieldSize size);
IbisFieldSize ibiscope_size_chooser_get(IbiscopeSizeChooser *self);
