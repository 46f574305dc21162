/* The size of the main window, from run to run. */
#pragma once

#include <gtk/gtk.h>

/* Gives @window the size that it last had, and follows its changes. Call it before it is shown. */
void ibiscope_window_size_remember(GtkWindow *window);
