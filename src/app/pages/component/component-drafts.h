/* Offers a component the tables that it lacks. Each is shown in a dialog before it is added. */
#pragma once

#include "app/pages/form/form.h"

/* Adds a command to the current group for each table that the page's component could be given. */
void ibiscope_form_add_drafts(IbiscopeForm *form);
