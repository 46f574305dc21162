/* Searches the selectors, models and tables of all open files, and adds the chosen one. */
#pragma once

#include <gtk/gtk.h>

#include "app/compare/ibiscope-sources.h"

#define IBISCOPE_TYPE_SOURCE_CHOOSER (ibiscope_source_chooser_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeSourceChooser, ibiscope_source_chooser, IBISCOPE, SOURCE_CHOOSER,
                     GtkPopover)

/* Call it once, with what to add to. */
void ibiscope_source_chooser_set_sources(IbiscopeSourceChooser *self, IbiscopeSources *sources);
