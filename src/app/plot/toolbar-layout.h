/* Lays out a plot's toolbar: children flow into as many rows as they need, except the last, which
 * stays at the end of the first row. */
#pragma once

#include <gtk/gtk.h>

GtkLayoutManager *ibiscope_toolbar_layout_new(void);
