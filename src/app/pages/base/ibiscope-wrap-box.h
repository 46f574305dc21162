/* Sets its children in lines, as words are set. Add them with gtk_widget_set_parent(). */
#pragma once

#include <gtk/gtk.h>

#define IBISCOPE_TYPE_WRAP_BOX (ibiscope_wrap_box_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeWrapBox, ibiscope_wrap_box, IBISCOPE, WRAP_BOX, GtkWidget)

/* With a @tile_width, the children share each line equally and are at least that wide; with 0, each
 * has its natural width. */
GtkWidget *ibiscope_wrap_box_new(int column_gap, int line_gap, int tile_width);
