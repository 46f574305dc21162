#pragma once

#include <gtk/gtk.h>

/* The "focus" function for a widget whose "grab_focus" leads to one of its parts. GTK's own would
 * take Tab straight there, past the parts before it. */
static inline gboolean
ibiscope_focus_each_part(GtkWidget *widget, GtkDirectionType direction) {
  gboolean is_forward = direction == GTK_DIR_TAB_FORWARD;
  if (gtk_widget_get_focus_child(widget) || !(is_forward || direction == GTK_DIR_TAB_BACKWARD))
    return GTK_WIDGET_CLASS(g_type_class_peek(GTK_TYPE_WIDGET))->focus(widget, direction);
  GtkWidget *part =
    is_forward ? gtk_widget_get_first_child(widget) : gtk_widget_get_last_child(widget);
  while (part && !gtk_widget_child_focus(part, direction))
    part = is_forward ? gtk_widget_get_next_sibling(part) : gtk_widget_get_prev_sibling(part);
  return part != NULL;
}
