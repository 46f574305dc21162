#include "app/shell/tab-menu.h"

#include "app/shell/ibiscope-tab.h"

typedef struct {
  AdwTabView *tabs;
  AdwTabPage *page; /* weak */
} Subject;

static void
subject_free(gpointer data) {
  g_autofree Subject *subject = data;
  g_clear_weak_pointer(&subject->page);
}

/* NULL for a comparison or a bundled example. */
static const char *
path_of(AdwTabPage *page) {
  GtkWidget *child = page ? adw_tab_page_get_child(page) : NULL;
  return IBISCOPE_IS_TAB(child) ? g_file_peek_path(ibiscope_tab_get_file(IBISCOPE_TAB(child)))
                                : NULL;
}

static void
close_tab(GSimpleAction *action, GVariant *parameter, gpointer data) {
  const Subject *subject = data;
  if (subject->page)
    adw_tab_view_close_page(subject->tabs, subject->page);
}

static void
close_others(GSimpleAction *action, GVariant *parameter, gpointer data) {
  const Subject *subject = data;
  if (subject->page)
    adw_tab_view_close_other_pages(subject->tabs, subject->page);
}

static void
copy_path(GSimpleAction *action, GVariant *parameter, gpointer data) {
  const Subject *subject = data;
  if (!path_of(subject->page))
    return;
  g_autofree char *text = g_filename_display_name(path_of(subject->page));
  gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(subject->tabs)), text);
}

static const GActionEntry entries[] = {
  {"close", close_tab},
  {"close-others", close_others},
  {"copy-path", copy_path},
};

/* @page is NULL when the menu closes. */
static void
on_setup_menu(GActionMap *actions, AdwTabPage *page) {
  if (!page)
    return;
  Subject *subject = g_object_get_data(G_OBJECT(actions), "subject");
  g_set_weak_pointer(&subject->page, page);
  g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, "copy-path")),
                              path_of(page) != NULL);
}

void
ibiscope_tab_menu_add_actions(GtkWidget *window, AdwTabView *tabs) {
  g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
  Subject *subject = g_new0(Subject, 1);
  subject->tabs = tabs;
  g_object_set_data_full(G_OBJECT(actions), "subject", subject, subject_free);
  g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, G_N_ELEMENTS(entries), subject);
  g_signal_connect_object(tabs, "setup-menu", G_CALLBACK(on_setup_menu), actions,
                          G_CONNECT_SWAPPED);
  gtk_widget_insert_action_group(window, "tab", G_ACTION_GROUP(actions));
}
