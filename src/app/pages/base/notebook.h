#pragma once

#include <gtk/gtk.h>

/* GTK 4.8 gives a screen reader the same name for every tab. This gives each its label's. */
void ibiscope_notebook_name_tabs(GtkNotebook *notebook);

/* Does nothing while @notebook is in no window, where GTK 4.8 cannot turn its pages. */
void ibiscope_notebook_turn_to(GtkNotebook *notebook, guint page);
