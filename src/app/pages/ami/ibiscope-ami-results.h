/* What the runs of a bench gave: the eyes, the responses and what the models said. */
#pragma once

#include <gtk/gtk.h>

#include "app/pages/ami/ibiscope-ami-bench.h"

#define IBISCOPE_TYPE_AMI_RESULTS (ibiscope_ami_results_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeAmiResults, ibiscope_ami_results, IBISCOPE, AMI_RESULTS, GtkBox)

/* Takes its own reference, and follows the bench's runs. */
void ibiscope_ami_results_set_bench(IbiscopeAmiResults *self, IbiscopeAmiBench *bench);

/* The first page, which the owner fills with the model's files, and a way to turn to it. */
GtkBox *ibiscope_ami_results_get_files(IbiscopeAmiResults *self);
void ibiscope_ami_results_show_files(IbiscopeAmiResults *self);
