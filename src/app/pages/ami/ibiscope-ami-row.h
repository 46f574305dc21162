/* One parameter in the form: its name, control, description and allowed set. */
#pragma once

#include <gtk/gtk.h>

#include "app/grid/marks.h"
#include "format/ami/settings.h"

#define IBISCOPE_TYPE_AMI_ROW (ibiscope_ami_row_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeAmiRow, ibiscope_ami_row, IBISCOPE, AMI_ROW, GtkBox)

/* Signal "changed": the user has changed the setting. It borrows @parameter and @settings. With
 * @is_linked, its name leads to the parameter's page. */
IbiscopeAmiRow *ibiscope_ami_row_new(const IbisAmiEntry *parameter, IbisAmiSettings *settings,
                                     gboolean is_linked);

const IbisAmiEntry *ibiscope_ami_row_get_parameter(IbiscopeAmiRow *self);

/* Shows the value in force, in place of anything typed. */
void ibiscope_ami_row_refresh(IbiscopeAmiRow *self);

/* As ibiscope_ami_form_commit(). */
gboolean ibiscope_ami_row_commit(IbiscopeAmiRow *self);

/* @mark may be NULL. */
void ibiscope_ami_row_show_mark(IbiscopeAmiRow *self, const IbiscopeMark *mark);

/* From now on it leaves its settings alone. */
void ibiscope_ami_row_retire(IbiscopeAmiRow *self);
