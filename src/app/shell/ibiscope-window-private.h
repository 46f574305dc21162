/* What the files that make up the window share. */
#pragma once

#include "app/shell/ibiscope-tab.h"
#include "app/shell/ibiscope-window.h"

struct _IbiscopeWindow { // NOLINT(bugprone-reserved-identifier)
  AdwApplicationWindow parent_instance;

  AdwWindowTitle *title;
  GtkWidget *open_button;
  GtkWidget *history_buttons;
  GtkWidget *save_button;
  GtkStack *stack;
  AdwTabView *tabs;
  GMenu *recent_menu;
  GtkWidget *recent_group;
  GtkListBox *recent_list;
  GQueue
    questions; /* the AdwTabPage being closed with unsaved edits; the first is being asked about */
  gboolean is_closing; /* the window is to close once they are answered */
};

/* Of the current tab; NULL if there is none. */
IbiscopeTab *ibiscope_window_get_tab(IbiscopeWindow *self);
IbiscopeEditor *ibiscope_window_get_editor(IbiscopeWindow *self);

void ibiscope_window_add_actions(IbiscopeWindow *self);
void ibiscope_window_update_actions(IbiscopeWindow *self);

/* Makes closing a tab or the window ask about unsaved edits. */
void ibiscope_window_guard_closing(IbiscopeWindow *self);
