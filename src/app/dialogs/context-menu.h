/* The menu that a right click, a long press, the Menu key or Shift+F10 opens. Its popover exists
 * only while it is open. */
#pragma once

#include <gtk/gtk.h>

/* What a menu is wanted for. */
typedef struct {
  GtkWidget *widget; /* under the pointer, or else with the focus */
  gboolean has_pointer;
  double x; /* within the area */
  double y;
} IbiscopeMenuPlace;

/* May select what is at @place. Returns a new reference, or NULL for no menu. */
typedef GMenuModel *(*IbiscopeMenuFunc)(GtkWidget *owner, const IbiscopeMenuPlace *place);

/* Opens a menu within @area. The popover is a child of @owner, which must have a layout manager and
 * last as long as @area; the menu's actions are looked up from there. */
void ibiscope_context_menu_add(GtkWidget *owner, GtkWidget *area, IbiscopeMenuFunc make_menu);

/* The same for the shared menu (menu.h) with that @id, which must be a static string. */
void ibiscope_context_menu_attach(GtkWidget *owner, GtkWidget *area, const char *id);
