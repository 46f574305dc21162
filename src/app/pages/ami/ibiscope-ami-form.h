/* The parameters of an .ami file, each with the control that suits it. The form changes settings,
 * never the file. It scrolls by itself, and needs about 300 pixels across. */
#pragma once

#include <adwaita.h>

#include "app/session/ibiscope-findings.h"
#include "format/ami/settings.h"

#define IBISCOPE_TYPE_AMI_FORM (ibiscope_ami_form_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeAmiForm, ibiscope_ami_form, IBISCOPE, AMI_FORM, AdwBin)

/* Signal "changed": the user has changed the settings. A moving slider emits it many times. */

/* Shows all of @snapshot, or nothing if that is NULL or no .ami file. The form takes a reference to
 * it, and borrows @settings, which must last until the next call or the form's end. */
void ibiscope_ami_form_set(IbiscopeAmiForm *self, IbisSnapshot *snapshot,
                           IbisAmiSettings *settings);

/* The same for a page, which has the plots beside the form and a page for each name to lead to.
 * Only @top, a branch or a parameter of @snapshot, is shown. */
void ibiscope_ami_form_set_for_page(IbiscopeAmiForm *self, IbisSnapshot *snapshot,
                                    IbisAmiSettings *settings, const IbisAmiEntry *top);

/* A box below the parameters, which scrolls with them, for the owner to fill. */
GtkBox *ibiscope_ami_form_get_footer(IbiscopeAmiForm *self);

/* Shows the settings after someone else has changed them. It does so itself on coming into view. */
void ibiscope_ami_form_refresh(IbiscopeAmiForm *self);

/* Applies a value that is still being typed, as before a run. FALSE if it is refused: it then has
 * the focus, with the reason below it. */
gboolean ibiscope_ami_form_commit(IbiscopeAmiForm *self);

/* The parameter that the user changed last, or NULL. */
const IbisAmiEntry *ibiscope_ami_form_get_last_changed(IbiscopeAmiForm *self);

/* Marks the parameters that have findings. Call it again when they change. */
void ibiscope_ami_form_show_findings(IbiscopeAmiForm *self, IbiscopeFindings *findings);
