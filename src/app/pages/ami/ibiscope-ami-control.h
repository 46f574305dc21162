/* The control for an AMI parameter with a single value: a switch, a drop-down, an entry with or
 * without a slider, or a label for what is not an input. */
#pragma once

#include <gtk/gtk.h>

#include "format/ami/file.h"

#define IBISCOPE_TYPE_AMI_CONTROL (ibiscope_ami_control_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeAmiControl, ibiscope_ami_control, IBISCOPE, AMI_CONTROL, GtkBox)

/* Signal "chosen" (const char *value). It borrows @parameter. */
IbiscopeAmiControl *ibiscope_ami_control_new(const IbisAmiEntry *parameter);

/* Shows @value, which may be NULL, in place of anything typed, and emits nothing. */
void ibiscope_ami_control_show(IbiscopeAmiControl *self, const char *value);

/* After a refusal: what was typed stays to be corrected, and anything else goes back to @value. */
void ibiscope_ami_control_show_refused(IbiscopeAmiControl *self, const char *value);

/* Emits "chosen" for what has been typed, if anything. FALSE if that was refused. */
gboolean ibiscope_ami_control_commit(IbiscopeAmiControl *self);

/* An entry of the form. It emits "activate" on Enter and when the focus leaves, and
 * Escape first brings back the text that was last given to ibiscope_ami_entry_show(). */
GtkWidget *ibiscope_ami_entry_new(const char *name);
void ibiscope_ami_entry_show(GtkWidget *entry, const char *text);
