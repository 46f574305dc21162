/* The controls that set up a SPICE bench. It shows only those that apply. */
#pragma once

#include <adwaita.h>

#include "app/pages/model/ibiscope-spice-bench.h"

#define IBISCOPE_TYPE_SPICE_SETUP (ibiscope_spice_setup_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeSpiceSetup, ibiscope_spice_setup, IBISCOPE, SPICE_SETUP, AdwBin)

/* Signal "changed" (): the user has changed the bench's request. */

/* Call it once. */
void ibiscope_spice_setup_set_bench(IbiscopeSpiceSetup *self, IbiscopeSpiceBench *bench);

/* Applies the numbers that are still being typed. */
void ibiscope_spice_setup_commit(IbiscopeSpiceSetup *self);
