/* Takes a model out of the window as a SPICE subcircuit. */
#pragma once

#include "app/pages/base/ibiscope-page.h"

/* Asks for a corner and a pin of the page's [Model], says what is left out, and saves the file. */
void ibiscope_offer_spice_export(IbiscopePage *page);

/* Asks for a file name, and writes a copy of @text there. */
void ibiscope_export_netlist(GtkWidget *parent, const char *title, const char *extension,
                             const char *text);

/* The sentences as a list for a label, or a sentence that says that there are none. Free it. */
char *ibiscope_omissions_text(const char *const *omissions, guint n_omissions);
