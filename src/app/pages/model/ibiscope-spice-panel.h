/* A SPICE bench as the model's page shows it: the set-up beside the result. */
#pragma once

#include <adwaita.h>

#include "app/pages/model/ibiscope-spice-bench.h"

#define IBISCOPE_TYPE_SPICE_PANEL (ibiscope_spice_panel_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeSpicePanel, ibiscope_spice_panel, IBISCOPE, SPICE_PANEL, AdwBin)

/* Signal "left" (): the user wants the model's overview back. */
GtkWidget *ibiscope_spice_panel_new(IbiscopeSpiceBench *bench);

/* Focuses the Run button, and presses it if the bench has never been run. */
void ibiscope_spice_panel_begin(IbiscopeSpicePanel *self);
