/* The About window. */
#pragma once

#include <gtk/gtk.h>

void ibiscope_about_show(GtkWindow *parent);
