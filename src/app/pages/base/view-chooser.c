#include "app/pages/base/view-chooser.h"

#include <glib/gi18n.h>

#include "app/dialogs/tooltip.h"
#include "app/pages/base/ibiscope-views.h"

#define SHOW_ACTION "views.show"
#define TAB_GAP 2
#define MIN_TITLE_CHARS 4

/* A popover is costly to make, and most pages are left without its being opened. */
static void
create_menu(GtkMenuButton *button, gpointer data) {
  const GPtrArray *offered = data;
  g_autoptr(GMenu) menu = g_menu_new();
  for (guint i = 0; i < offered->len; i++) {
    g_autoptr(GMenuItem) item = g_menu_item_new(ibis_named_view_title(offered->pdata[i]), NULL);
    g_menu_item_set_action_and_target(item, SHOW_ACTION, "s",
                                      ibis_named_view_name(offered->pdata[i]));
    g_menu_append_item(menu, item);
  }
  gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

GtkWidget *
ibiscope_view_menu_new(void) {
  GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars",
                                  MIN_TITLE_CHARS, NULL);
  GtkWidget *button =
    g_object_new(GTK_TYPE_MENU_BUTTON, "child", title, "always-show-arrow", TRUE, NULL);
  gtk_widget_add_css_class(button, "view-menu");
  return button;
}

void
ibiscope_view_menu_update(GtkWidget *button, GPtrArray *offered, const IbisNamedView *shown) {
  GtkMenuButton *menu_button = GTK_MENU_BUTTON(button);
  const char *title = ibis_named_view_title(shown);
  /* Translators: %s is the name of a kind of plot, such as "Load Line". */
  g_autofree char *name = g_strdup_printf(_("View: %s"), title);
  gtk_label_set_text(GTK_LABEL(gtk_menu_button_get_child(menu_button)), title);
  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  ibiscope_set_tooltip(button, ibis_named_view_summary(shown));
  gtk_widget_set_visible(button, offered->len > 1);
  gtk_menu_button_set_create_popup_func(menu_button, create_menu, g_ptr_array_ref(offered),
                                        (GDestroyNotify)g_ptr_array_unref);
}

static void
add_tab(GtkWidget *tabs, const char *name, const char *title, const char *summary) {
  GtkWidget *tab = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", title, "has-frame", FALSE, NULL);
  ibiscope_set_tooltip(tab, summary);
  gtk_actionable_set_action_target(GTK_ACTIONABLE(tab), "s", name);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(tab), SHOW_ACTION);
  g_signal_connect_object(tab, "toggled", G_CALLBACK(gtk_widget_queue_allocate), tabs,
                          G_CONNECT_SWAPPED);
  gtk_box_append(GTK_BOX(tabs), tab);
}

static int
natural_size(GtkWidget *widget, GtkOrientation orientation) {
  int natural = 0;
  gtk_widget_measure(widget, orientation, -1, NULL, &natural, NULL, NULL);
  return natural;
}

static int
tab_width(GtkWidget *tab) {
  return natural_size(tab, GTK_ORIENTATION_HORIZONTAL) + TAB_GAP;
}

static gboolean
is_current(GtkWidget *tab) {
  return gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(tab));
}

static void
measure_tabs(GtkWidget *tabs, GtkOrientation orientation, int for_size, int *minimum, int *natural,
             int *minimum_baseline, int *natural_baseline) {
  *minimum = *natural = natural_size(gtk_widget_get_last_child(tabs), orientation);
  if (orientation == GTK_ORIENTATION_VERTICAL)
    *minimum = *natural =
      MAX(*natural, natural_size(gtk_widget_get_first_child(tabs), orientation));
}

/* Returns the room that it took. */
static int
place_tab(GtkWidget *tab, gboolean is_shown, int x) {
  GtkWidget *tabs = gtk_widget_get_parent(tab);
  gtk_widget_set_child_visible(tab, is_shown);
  if (!is_shown)
    return 0;
  GtkAllocation box = {x, 0, tab_width(tab) - TAB_GAP, gtk_widget_get_height(tabs)};
  if (gtk_widget_get_direction(tabs) == GTK_TEXT_DIR_RTL)
    box.x = gtk_widget_get_width(tabs) - x - box.width;
  gtk_widget_size_allocate(tab, &box, -1);
  return box.width + TAB_GAP;
}

/* The last child is the menu. The current tab always has a place. */
static void
allocate_tabs(GtkWidget *tabs, int width, int height, int baseline) {
  GtkWidget *more = gtk_widget_get_last_child(tabs);
  int total = 0;
  int room = width - tab_width(more);
  for (GtkWidget *tab = gtk_widget_get_first_child(tabs); tab != more;
       tab = gtk_widget_get_next_sibling(tab)) {
    total += tab_width(tab);
    room -= is_current(tab) ? tab_width(tab) : 0;
  }

  int x = 0;
  for (GtkWidget *tab = gtk_widget_get_first_child(tabs); tab != more;
       tab = gtk_widget_get_next_sibling(tab)) {
    room -= is_current(tab) ? 0 : tab_width(tab);
    x += place_tab(tab, total <= width || room >= 0 || is_current(tab), x);
  }
  place_tab(more, total > width, x);
}

GtkWidget *
ibiscope_view_tabs_new(GPtrArray *offered) {
  GtkWidget *tabs = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_widget_set_layout_manager(tabs, gtk_custom_layout_new(NULL, measure_tabs, allocate_tabs));
  gtk_widget_add_css_class(tabs, "view-tabs");
  add_tab(tabs, IBISCOPE_OVERVIEW, _("Overview"),
          _("The key figures, and every table at a glance."));
  for (guint i = 0; i < offered->len; i++) {
    const IbisNamedView *view = offered->pdata[i];
    add_tab(tabs, ibis_named_view_name(view), ibis_named_view_title(view),
            ibis_named_view_summary(view));
  }
  GtkWidget *more =
    g_object_new(GTK_TYPE_MENU_BUTTON, "label", _("More"), "has-frame", FALSE, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(more), GTK_ACCESSIBLE_PROPERTY_LABEL, _("More"),
                                 -1);
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(more), create_menu,
                                        g_ptr_array_ref(offered),
                                        (GDestroyNotify)g_ptr_array_unref);
  gtk_box_append(GTK_BOX(tabs), more);
  return tabs;
}
