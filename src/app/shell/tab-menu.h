/* The actions of the tabs' context menu. */
#pragma once

#include <adwaita.h>

/* Gives @window the "tab." actions, which act on the tab of @tabs whose menu was last opened. */
void ibiscope_tab_menu_add_actions(GtkWidget *window, AdwTabView *tabs);
