#include <glib/gi18n.h>

#include "app/session/examples.h"
#include "app/session/open-documents.h"
#include "app/shell/ibiscope-item.h"
#include "app/shell/ibiscope-window-private.h"
#include "app/shell/recent.h"
#include "app/shell/recovery.h"
#include "app/shell/tab-menu.h"
#include "app/shell/window-size.h"

enum {
  MOUSE_BUTTON_BACK = 8,
  MOUSE_BUTTON_FORWARD = 9
};

G_DEFINE_FINAL_TYPE(IbiscopeWindow, ibiscope_window, ADW_TYPE_APPLICATION_WINDOW)

static IbiscopeTab *
tab_of(AdwTabPage *page) {
  GtkWidget *child = page ? adw_tab_page_get_child(page) : NULL;
  return IBISCOPE_IS_TAB(child) ? IBISCOPE_TAB(child) : NULL;
}

gpointer
ibiscope_window_get_child(IbiscopeWindow *self) {
  AdwTabPage *page = adw_tab_view_get_selected_page(self->tabs);
  return page ? adw_tab_page_get_child(page) : NULL;
}

IbiscopeTab *
ibiscope_window_get_tab(IbiscopeWindow *self) {
  return tab_of(adw_tab_view_get_selected_page(self->tabs));
}

IbiscopeEditor *
ibiscope_window_get_editor(IbiscopeWindow *self) {
  IbiscopeTab *tab = ibiscope_window_get_tab(self);
  return tab ? ibiscope_tab_get_editor(tab) : NULL;
}

static IbiscopeDocument *
document_of(AdwTabPage *page) {
  IbiscopeEditor *editor = tab_of(page) ? ibiscope_tab_get_editor(tab_of(page)) : NULL;
  return editor ? ibiscope_editor_get_document(editor) : NULL;
}

static char *
dup_title(gpointer child) {
  return IBISCOPE_IS_TAB(child) ? ibiscope_tab_dup_title(child)
                                : ibiscope_compare_tab_dup_title(child);
}

static char *
dup_subtitle(gpointer child) {
  return IBISCOPE_IS_TAB(child) ? ibiscope_tab_dup_folder(child)
                                : ibiscope_compare_tab_dup_subtitle(child);
}

static void
show_current_tab(IbiscopeWindow *self) {
  if (!self->tabs)
    return;
  gpointer child = ibiscope_window_get_child(self);
  g_autofree char *title = child ? dup_title(child) : g_strdup(_("Ibiscope"));
  g_autofree char *subtitle = child ? dup_subtitle(child) : g_strdup("");
  gtk_window_set_title(GTK_WINDOW(self), title);
  adw_window_title_set_title(self->title, title);
  adw_window_title_set_subtitle(self->title, subtitle);

  gtk_stack_set_visible_child_name(self->stack, child ? "tabs" : "welcome");
  gtk_widget_set_visible(self->history_buttons, child != NULL);
  gtk_widget_set_visible(self->save_button, child != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->compare_button), child != NULL);
  ibiscope_window_update_actions(self);
}

static void
on_tabs_changed(IbiscopeWindow *self) {
  if (!self->tabs)
    return;
  g_autoptr(GPtrArray) documents = g_ptr_array_new();
  for (int i = 0; i < adw_tab_view_get_n_pages(self->tabs); i++) {
    IbiscopeDocument *document = document_of(adw_tab_view_get_nth_page(self->tabs, i));
    if (document)
      g_ptr_array_add(documents, document);
  }
  ibiscope_items_reconcile(self->documents, documents);
  show_current_tab(self);
}

/* The tab view only asks for its new page to be placed. If that page then resizes a part of itself,
 * GTK 4.8 leaves the widgets above it undrawn, unless they are being laid out too. */
static void
on_tab_switched(IbiscopeWindow *self) {
  gtk_widget_queue_resize(GTK_WIDGET(self->tabs));
  show_current_tab(self);
}

static void
label_page(AdwTabPage *page, gpointer child) {
  g_autofree char *title = dup_title(child);
  g_autofree char *subtitle = dup_subtitle(child);
  g_autofree char *tooltip =
    g_markup_printf_escaped("%s%s%s", title, *subtitle ? "\n" : "", subtitle);
  adw_tab_page_set_title(page, title);
  adw_tab_page_set_tooltip(page, tooltip);
}

static AdwTabPage *
find_page(IbiscopeWindow *self, GFile *file) {
  for (int i = 0; i < adw_tab_view_get_n_pages(self->tabs); i++) {
    AdwTabPage *page = adw_tab_view_get_nth_page(self->tabs, i);
    if (tab_of(page) && ibiscope_tab_shows(tab_of(page), file))
      return page;
  }
  return NULL;
}

static void
on_follow(IbiscopeWindow *self, GFile *file, IbiscopeFileLink *link) {
  ibiscope_window_open(self, file);
  ibiscope_tab_go_to_link(ibiscope_window_get_tab(self), link);
}

static void
on_redirect(IbiscopeTab *tab, GFile *file, guint line, IbiscopeWindow *self) {
  adw_tab_view_close_page(self->tabs, adw_tab_view_get_page(self->tabs, GTK_WIDGET(tab)));
  ibiscope_window_open(self, file);
  ibiscope_window_go_to_line(self, line);
}

static AdwTabPage *
add_page(IbiscopeWindow *self, gpointer tab) {
  AdwTabPage *page = adw_tab_view_append(self->tabs, GTK_WIDGET(tab));
  g_signal_connect_object(tab, "changed", G_CALLBACK(label_page), page, G_CONNECT_SWAPPED);
  g_signal_connect_object(tab, "changed", G_CALLBACK(on_tabs_changed), self, G_CONNECT_SWAPPED);
  if (IBISCOPE_IS_TAB(tab)) {
    g_signal_connect_object(tab, "follow", G_CALLBACK(on_follow), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(tab, "redirect", G_CALLBACK(on_redirect), self, 0);
  }
  label_page(page, tab);
  return page;
}

/* Only an example has no path. */
static GFile *
file_at(const char *path, const char *title) {
  return path ? g_file_new_for_path(path) : ibiscope_example_file(title);
}

static void
close_if_failed(IbiscopeWindow *self, AdwTabPage *page) {
  if (tab_of(page) && ibiscope_tab_has_failed(tab_of(page)))
    adw_tab_view_close_page(self->tabs, page);
}

void
ibiscope_window_open(IbiscopeWindow *self, GFile *file) {
  /* A message that has been read makes way, and a file that failed is tried again. */
  close_if_failed(self, adw_tab_view_get_selected_page(self->tabs));
  close_if_failed(self, find_page(self, file));

  AdwTabPage *page = find_page(self, file);
  adw_tab_view_set_selected_page(self->tabs, page ? page : add_page(self, ibiscope_tab_new(file)));
  if (!page && g_file_peek_path(file))
    ibiscope_offer_drafts(self, g_file_peek_path(file));
}

void
ibiscope_window_open_recovered(IbiscopeWindow *self, const IbisDraftState *state,
                               IbisDraft *draft) {
  g_autoptr(GFile) file = file_at(state->path, state->title);
  AdwTabPage *earlier = find_page(self, file);
  IbiscopeTab *tab = ibiscope_tab_new_recovered(file, state, draft);
  adw_tab_view_set_selected_page(self->tabs, add_page(self, tab));
  if (earlier && !(document_of(earlier) && ibiscope_document_get_modified(document_of(earlier))))
    adw_tab_view_close_page(self->tabs, earlier);
  on_tabs_changed(self);
  ibiscope_editor_focus_tree(ibiscope_tab_get_editor(tab));
}

void
ibiscope_window_go_to_line(IbiscopeWindow *self, guint line) {
  IbiscopeTab *tab = ibiscope_window_get_tab(self);
  if (tab && line > 0)
    ibiscope_tab_go_to_line(tab, line);
}

IbiscopeDocument *
ibiscope_window_find_document(IbiscopeWindow *self, GFile *file) {
  return document_of(find_page(self, file));
}

static void
go_to_document(IbiscopeWindow *self, IbiscopeDocument *document, guint line) {
  g_autoptr(GFile) file =
    file_at(ibiscope_document_get_path(document), ibiscope_document_get_title(document));
  ibiscope_window_open(self, file);
  ibiscope_window_go_to_line(self, line);
}

void
ibiscope_window_add_compare_tab(IbiscopeWindow *self, IbiscopeCompareTab *tab) {
  g_autoptr(GIcon) icon = g_themed_icon_new("ibiscope-compare-symbolic");
  adw_tab_page_set_icon(add_page(self, tab), icon);
  g_signal_connect_object(tab, "go-to", G_CALLBACK(go_to_document), self, G_CONNECT_SWAPPED);
}

static gboolean
on_drop(IbiscopeWindow *self, const GValue *value) {
  for (const GSList *link = g_value_get_boxed(value); link; link = link->next)
    ibiscope_window_open(self, link->data);
  return TRUE;
}

static void
on_button_pressed(IbiscopeWindow *self, int n_presses, double x, double y, GtkGesture *click) {
  guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(click));
  gboolean navigates = button == MOUSE_BUTTON_BACK || button == MOUSE_BUTTON_FORWARD;
  gtk_gesture_set_state(click, navigates ? GTK_EVENT_SEQUENCE_CLAIMED : GTK_EVENT_SEQUENCE_DENIED);
  if (navigates)
    g_action_group_activate_action(G_ACTION_GROUP(self),
                                   button == MOUSE_BUTTON_BACK ? "go-back" : "go-forward", NULL);
}

static gboolean
are_same_files(const GPtrArray *a, const GPtrArray *b) {
  if (!a || a->len != b->len)
    return FALSE;
  for (guint i = 0; i < a->len; i++)
    if (!g_file_equal(a->pdata[i], b->pdata[i]))
      return FALSE;
  return TRUE;
}

/* The manager reports a change again once it has written it, and any program's changes too. Making
 * the rows anew then would take away the focus, or a click in progress. */
static void
show_recent_files(IbiscopeWindow *self) {
  g_autoptr(GPtrArray) files = ibiscope_recent_list();
  if (are_same_files(self->recent_files, files))
    return;
  g_clear_pointer(&self->recent_files, g_ptr_array_unref);
  self->recent_files = g_ptr_array_ref(files);
  ibiscope_recent_fill_menu(self->recent_menu, files);
  ibiscope_recent_fill_list(self->recent_list, files);
  gtk_widget_set_visible(self->recent_group, files->len > 0);
}

static void
dispose(GObject *object) {
  IbiscopeWindow *self = IBISCOPE_WINDOW(object);
  if (self->tabs) {
    g_signal_handlers_disconnect_by_data(self->tabs, self);
    g_signal_handlers_disconnect_by_data(gtk_recent_manager_get_default(), self);
  }
  self->tabs = NULL;
  g_clear_weak_pointer(&self->last_comparison);
  g_clear_pointer(&self->recent_files, g_ptr_array_unref);
  g_clear_object(&self->toast);
  g_clear_object(&self->documents);
  G_OBJECT_CLASS(ibiscope_window_parent_class)->dispose(object);
}

static void
ibiscope_window_class_init(IbiscopeWindowClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;

  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/ibiscope/Ibiscope/shell/ibiscope-window.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeWindow, title);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeWindow, open_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeWindow, history_buttons);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeWindow, save_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeWindow, compare_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeWindow, other_files_menu);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeWindow, toasts);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeWindow, stack);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeWindow, tabs);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeWindow, recent_menu);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeWindow, recent_group);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeWindow, recent_list);
  gtk_widget_class_bind_template_callback(widget_class, on_button_pressed);
}

static void
ibiscope_window_init(IbiscopeWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_window_size_remember(GTK_WINDOW(self));
  self->documents = g_list_store_new(IBISCOPE_TYPE_DOCUMENT);
  ibiscope_open_documents_share(G_LIST_MODEL(self->documents));
  /* libadwaita 1.2 gives the arrow no name for a screen reader. */
  gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_last_child(self->open_button)),
                                 GTK_ACCESSIBLE_PROPERTY_LABEL, _("Recent Files"), -1);
  ibiscope_window_add_actions(self);
  ibiscope_window_guard_closing(self);
  ibiscope_tab_menu_add_actions(GTK_WIDGET(self), self->tabs);

  /* Tables need these keys more than tabs do, and Ctrl+Tab is the way out of whatever takes Tab. */
  adw_tab_view_remove_shortcuts(
    self->tabs, ADW_TAB_VIEW_SHORTCUT_CONTROL_TAB | ADW_TAB_VIEW_SHORTCUT_CONTROL_SHIFT_TAB |
                  ADW_TAB_VIEW_SHORTCUT_CONTROL_HOME | ADW_TAB_VIEW_SHORTCUT_CONTROL_END |
                  ADW_TAB_VIEW_SHORTCUT_CONTROL_SHIFT_HOME |
                  ADW_TAB_VIEW_SHORTCUT_CONTROL_SHIFT_END);
  g_signal_connect_swapped(self->tabs, "notify::selected-page", G_CALLBACK(on_tab_switched), self);
  g_signal_connect_swapped(self->tabs, "page-detached", G_CALLBACK(on_tabs_changed), self);
  show_current_tab(self);

  GtkDropTarget *drop = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(drop), GTK_PHASE_CAPTURE);
  g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drop));

  g_signal_connect_swapped(gtk_recent_manager_get_default(), "changed",
                           G_CALLBACK(show_recent_files), self);
  show_recent_files(self);
}

IbiscopeWindow *
ibiscope_window_new(GtkApplication *application) {
  return g_object_new(IBISCOPE_TYPE_WINDOW, "application", application, NULL);
}
