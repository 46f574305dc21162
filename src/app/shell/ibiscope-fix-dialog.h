/* The preview of a fix: the lines that change and, for a table, its curves before and after. */
#pragma once

#include <adwaita.h>

#include "app/session/ibiscope-document.h"

#define IBISCOPE_TYPE_FIX_DIALOG (ibiscope_fix_dialog_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeFixDialog, ibiscope_fix_dialog, IBISCOPE, FIX_DIALOG, AdwWindow)

/* Offers to fix @finding, of the document's report, or all of its rule, as one undo step. It closes
 * if the document changes meanwhile. */
void ibiscope_fix_dialog_present(GtkWindow *parent, IbiscopeDocument *document,
                                 const IbisFinding *finding, gboolean all_of_rule);
