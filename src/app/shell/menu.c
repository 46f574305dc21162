#include "app/shell/menu.h"

void
ibiscope_menu_append(GMenu *menu, const char *text, const char *action, const char *target) {
  /* A single underscore would mark an access key. */
  g_autoptr(GString) label = g_string_new(text);
  g_string_replace(label, "_", "__", 0);

  g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
  g_menu_item_set_action_and_target(item, action, "s", target);
  g_menu_append_item(menu, item);
}
