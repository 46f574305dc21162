#include "app/dialogs/menu.h"

#define BUILDER_KEY "ibiscope-menus"

GMenuModel *
ibiscope_menu_get(const char *id) {
  GObject *display = G_OBJECT(gdk_display_get_default());
  GtkBuilder *builder = g_object_get_data(display, BUILDER_KEY);
  if (!builder) {
    builder = gtk_builder_new_from_resource("/org/ibiscope/Ibiscope/dialogs/menus.ui");
    g_object_set_data_full(display, BUILDER_KEY, builder, g_object_unref);
  }
  return G_MENU_MODEL(gtk_builder_get_object(builder, id));
}

static void
create_popup(GtkMenuButton *button, gpointer id) {
  if (!gtk_menu_button_get_menu_model(button))
    gtk_menu_button_set_menu_model(button, ibiscope_menu_get(id));
}

void
ibiscope_menu_attach(GtkMenuButton *button, const char *id) {
  gtk_menu_button_set_create_popup_func(button, create_popup, (gpointer)id, NULL);
}

GMenuItem *
ibiscope_menu_item_new(const char *text) {
  /* A single underscore would mark an access key. */
  g_autoptr(GString) label = g_string_new(text);
  g_string_replace(label, "_", "__", 0);
  return g_menu_item_new(label->str, NULL);
}

void
ibiscope_menu_append(GMenu *menu, const char *text, const char *action, const char *target) {
  g_autoptr(GMenuItem) item = ibiscope_menu_item_new(text);
  g_menu_item_set_action_and_target(item, action, "s", target);
  g_menu_append_item(menu, item);
}
