#include "app/pages/view-chooser.h"

#include <glib/gi18n.h>

#include "app/pages/ibiscope-views.h"
#include "app/pages/ibiscope-wrap-box.h"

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
  gtk_widget_set_tooltip_text(button, ibis_named_view_summary(shown));
  gtk_widget_set_visible(button, offered->len > 1);
  gtk_menu_button_set_create_popup_func(menu_button, create_menu, g_ptr_array_ref(offered),
                                        (GDestroyNotify)g_ptr_array_unref);
}

static void
add_tab(GtkWidget *tabs, const char *name, const char *title, const char *summary) {
  GtkWidget *tab = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", title, "has-frame", FALSE,
                                "tooltip-text", summary, NULL);
  gtk_actionable_set_action_target(GTK_ACTIONABLE(tab), "s", name);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(tab), SHOW_ACTION);
  gtk_widget_set_parent(tab, tabs);
}

GtkWidget *
ibiscope_view_tabs_new(GPtrArray *offered) {
  GtkWidget *tabs = ibiscope_wrap_box_new(TAB_GAP, TAB_GAP, 0);
  gtk_widget_add_css_class(tabs, "view-tabs");
  add_tab(tabs, IBISCOPE_OVERVIEW, _("Overview"),
          _("The key figures, and every table at a glance."));
  for (guint i = 0; i < offered->len; i++) {
    const IbisNamedView *view = offered->pdata[i];
    add_tab(tabs, ibis_named_view_name(view), ibis_named_view_title(view),
            ibis_named_view_summary(view));
  }
  return tabs;
}
