#include "app/pages/base/focus.h"

#define REVEAL_MARGIN 24

GtkWidget *
ibiscope_focus_within(gpointer widget) {
  GtkRoot *root = gtk_widget_get_root(widget);
  GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
  return focus && (focus == widget || gtk_widget_is_ancestor(focus, widget)) ? focus : NULL;
}

gboolean
ibiscope_focus_in_place(GtkWidget *widget) {
  GtkViewport *viewport = GTK_VIEWPORT(gtk_widget_get_ancestor(widget, GTK_TYPE_VIEWPORT));
  if (!viewport || !gtk_viewport_get_scroll_to_focus(viewport))
    return gtk_widget_grab_focus(widget);
  gtk_viewport_set_scroll_to_focus(viewport, FALSE);
  gboolean took_it = gtk_widget_grab_focus(widget);
  gtk_viewport_set_scroll_to_focus(viewport, TRUE);
  return took_it;
}

static gboolean
scroll_once_laid_out(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
  GtkWidget *viewport = gtk_widget_get_ancestor(widget, GTK_TYPE_VIEWPORT);
  graphene_rect_t box;
  if (gtk_widget_get_height(widget) == 0)
    return G_SOURCE_CONTINUE;
  if (viewport && gtk_widget_compute_bounds(widget, viewport, &box)) {
    GtkAdjustment *adjustment = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport));
    double top = gtk_adjustment_get_value(adjustment) + box.origin.y;
    gtk_adjustment_clamp_page(adjustment, top - REVEAL_MARGIN,
                              top + box.size.height + REVEAL_MARGIN);
  }
  return G_SOURCE_REMOVE;
}

void
ibiscope_scroll_into_view(GtkWidget *widget) {
  gtk_widget_add_tick_callback(widget, scroll_once_laid_out, NULL, NULL);
}

GArray *
ibiscope_widget_path(GtkWidget *top, GtkWidget *widget) {
  GArray *path = g_array_new(FALSE, FALSE, sizeof(guint));
  for (; widget != top; widget = gtk_widget_get_parent(widget)) {
    guint position = 0;
    for (GtkWidget *earlier = gtk_widget_get_prev_sibling(widget); earlier;
         earlier = gtk_widget_get_prev_sibling(earlier))
      position++;
    g_array_prepend_val(path, position);
  }
  return path;
}

GtkWidget *
ibiscope_widget_at_path(GtkWidget *top, const GArray *path) {
  GtkWidget *widget = top;
  for (guint depth = 0; widget && depth < path->len; depth++) {
    widget = gtk_widget_get_first_child(widget);
    for (guint left = g_array_index(path, guint, depth); widget && left > 0; left--)
      widget = gtk_widget_get_next_sibling(widget);
  }
  return widget;
}
