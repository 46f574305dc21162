/* Menu items for names that are known only at run time. */
#pragma once

#include <gio/gio.h>

/* Adds an item that reads @text, underscores and all, and passes @target to @action. */
void ibiscope_menu_append(GMenu *menu, const char *text, const char *action, const char *target);
