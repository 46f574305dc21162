#pragma once

#include <gtk/gtk.h>

/* Shows @text, cut short as @mode says where room is lacking. A label that may be cut short makes
 * GTK 4.8 warn when its text, such as pin 1, is narrower than the ellipsis. */
static inline void
ibiscope_label_show(GtkLabel *label, const char *text, PangoEllipsizeMode mode) {
  gtk_label_set_ellipsize(label, g_utf8_strlen(text, -1) > 4 ? mode : PANGO_ELLIPSIZE_NONE);
  gtk_label_set_text(label, text);
}
