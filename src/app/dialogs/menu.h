/* The menus of widgets that are made many times. GtkBuilder 4.8 never frees a <menu>, so they are
 * built once, from ui/dialogs/menus.ui, and not with each widget's template. */
#pragma once

#include <gtk/gtk.h>

/* The menu with that id, which the display owns. It is shared, so never change it. */
GMenuModel *ibiscope_menu_get(const char *id);

/* Gives @button that menu when it is first opened. @id must be a static string. */
void ibiscope_menu_attach(GtkMenuButton *button, const char *id);

/* An item that reads @text, underscores and all. Unref it. */
GMenuItem *ibiscope_menu_item_new(const char *text);

/* Adds such an item, which passes @target to @action. */
void ibiscope_menu_append(GMenu *menu, const char *text, const char *action, const char *target);
