#pragma once

#include <gtk/gtk.h>

/* A dot in the colour that plots give that source, in the light or dark theme. */
GtkWidget *ibiscope_swatch_new(guint source);
