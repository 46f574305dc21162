/* Moving the focus about a page without surprises. */
#pragma once

#include <gtk/gtk.h>

/* The window's focus, if that is @widget or within it. Unlike the focus flags, this holds while
 * another window is active. */
GtkWidget *ibiscope_focus_within(gpointer widget);

/* Focuses @widget, and leaves the scroll position alone. */
gboolean ibiscope_focus_in_place(GtkWidget *widget);

/* Scrolls to @widget, once it has been laid out. */
void ibiscope_scroll_into_view(GtkWidget *widget);

/* The positions among their siblings of the widgets from below @top down to @widget. Unref it. */
GArray *ibiscope_widget_path(GtkWidget *top, GtkWidget *widget);

/* The widget at @path below @top, or NULL. */
GtkWidget *ibiscope_widget_at_path(GtkWidget *top, const GArray *path);
