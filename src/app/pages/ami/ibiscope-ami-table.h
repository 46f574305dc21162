/* The cells of a Table or a distribution, a few rows at a time. Only an input's can be edited. */
#pragma once

#include <gtk/gtk.h>

#include "format/ami/settings.h"

#define IBISCOPE_TYPE_AMI_TABLE (ibiscope_ami_table_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeAmiTable, ibiscope_ami_table, IBISCOPE, AMI_TABLE, GtkBox)

/* Whether @parameter has columns, and few enough to give each an entry. */
gboolean ibiscope_ami_table_suits(const IbisAmiEntry *parameter);

/* Signals "chosen" (const char *value) and "refused" (const char *reason). The owner answers a
 * value that it accepts with ibiscope_ami_table_show(). It borrows @parameter. */
IbiscopeAmiTable *ibiscope_ami_table_new(const IbisAmiEntry *parameter);

/* Shows the cells in force, in place of anything typed, and emits nothing. */
void ibiscope_ami_table_show(IbiscopeAmiTable *self, const IbisAmiSettings *settings);

/* Emits a signal for what has been typed, if anything. FALSE if that was refused. */
gboolean ibiscope_ami_table_commit(IbiscopeAmiTable *self);
