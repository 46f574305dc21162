/* The controls of a bench: the link, and the parameters of each end. */
#pragma once

#include <gtk/gtk.h>

#include "app/pages/ami/ibiscope-ami-bench.h"

#define IBISCOPE_TYPE_AMI_SETUP (ibiscope_ami_setup_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeAmiSetup, ibiscope_ami_setup, IBISCOPE, AMI_SETUP, GtkBox)

/* Signal:
 *   "changed" ()  The user has changed the set-up. */

/* Takes its own reference. */
void ibiscope_ami_setup_set_bench(IbiscopeAmiSetup *self, IbiscopeAmiBench *bench);

/* Applies what is still being typed. FALSE if that is refused; it is then in view. */
gboolean ibiscope_ami_setup_commit(IbiscopeAmiSetup *self);
