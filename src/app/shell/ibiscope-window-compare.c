/* The commands that compare. Their names are public, since scripts reach them over D-Bus. */
#include <glib/gi18n.h>

#include "app/compare/ibiscope-comparison-tab.h"
#include "app/compare/ibiscope-differences-tab.h"
#include "app/dialogs/menu.h"
#include "app/shell/file-dialog.h"
#include "app/shell/ibiscope-window-private.h"
#include "format/label.h"

static GListModel *
open_documents(IbiscopeWindow *self) {
  return G_LIST_MODEL(self->documents);
}

static GtkWidget *
nth_child(IbiscopeWindow *self, int position) {
  return adw_tab_page_get_child(adw_tab_view_get_nth_page(self->tabs, position));
}

static void
show_tab(IbiscopeWindow *self, gpointer tab) {
  adw_tab_view_set_selected_page(self->tabs, adw_tab_view_get_page(self->tabs, tab));
  gtk_widget_grab_focus(tab);
}

/* The current file, with any value still being typed applied; NULL if that is refused. */
static IbiscopeDocument *
committed_document(IbiscopeWindow *self) {
  IbiscopeEditor *editor = ibiscope_window_get_editor(self);
  return editor && ibiscope_editor_commit(editor) ? ibiscope_editor_get_document(editor) : NULL;
}

static const IbisNode *
current_node(IbiscopeWindow *self) {
  IbiscopeEditor *editor = ibiscope_window_get_editor(self);
  return editor ? ibiscope_editor_get_node(editor) : NULL;
}

static IbiscopeComparisonTab *
add_comparison(IbiscopeWindow *self, IbiscopeSources *sources, const char *title) {
  IbiscopeComparisonTab *tab = ibiscope_comparison_tab_new(sources, title);
  ibiscope_window_add_compare_tab(self, IBISCOPE_COMPARE_TAB(tab));
  return tab;
}

/* The one that was last in view, or else the last in the row of tabs, or else a new one. */
static IbiscopeComparisonTab *
ensure_comparison(IbiscopeWindow *self) {
  IbiscopeComparisonTab *found = NULL;
  for (int i = 0; i < adw_tab_view_get_n_pages(self->tabs); i++) {
    GtkWidget *child = nth_child(self, i);
    if (child == self->last_comparison)
      return IBISCOPE_COMPARISON_TAB(child);
    if (IBISCOPE_IS_COMPARISON_TAB(child))
      found = IBISCOPE_COMPARISON_TAB(child);
  }
  if (found)
    return found;
  g_autoptr(IbiscopeSources) sources = ibiscope_sources_new(open_documents(self));
  return add_comparison(self, sources, _("Comparison"));
}

/* In a tab of their own, so that no comparison that was put together by hand is lost. */
static void
show_sources(IbiscopeWindow *self, IbiscopeSources *sources, const char *title) {
  for (int i = 0; i < adw_tab_view_get_n_pages(self->tabs); i++) {
    gpointer child = nth_child(self, i);
    if (IBISCOPE_IS_COMPARISON_TAB(child) &&
        ibiscope_sources_equal(sources, ibiscope_comparison_tab_get_sources(child))) {
      show_tab(self, child);
      return;
    }
  }
  show_tab(self, add_comparison(self, sources, title));
}

static void
dismiss_toast(IbiscopeWindow *self) {
  g_autoptr(AdwToast) toast = g_steal_pointer(&self->toast);
  if (toast) {
    g_signal_handlers_disconnect_by_data(toast, self);
    adw_toast_dismiss(toast);
  }
}

static void
forget_toast(IbiscopeWindow *self) {
  g_clear_object(&self->toast);
}

static void
announce_addition(IbiscopeWindow *self, const char *text) {
  g_autofree char *markup = g_markup_escape_text(text, -1);
  dismiss_toast(self);
  self->toast = adw_toast_new(markup);
  adw_toast_set_button_label(self->toast, _("_Show"));
  adw_toast_set_action_name(self->toast, "win.compare-show");
  g_signal_connect_object(self->toast, "dismissed", G_CALLBACK(forget_toast), self,
                          G_CONNECT_SWAPPED);
  adw_toast_overlay_add_toast(self->toasts, g_object_ref(self->toast));
}

static void
add(GSimpleAction *action, GVariant *parameter, gpointer window) {
  IbiscopeDocument *document = committed_document(window);
  if (!document || !current_node(window))
    return;
  IbiscopeSources *sources = ibiscope_comparison_tab_get_sources(ensure_comparison(window));
  guint n_added = ibiscope_sources_add(sources, document, current_node(window), IBIS_CORNER_NONE);
  g_autofree char *label = ibis_node_path_label(current_node(window));
  g_autofree char *text = n_added ? g_strdup_printf(_("Added “%s” to the comparison"), label)
                                  : g_strdup_printf(_("“%s” is in the comparison already"), label);
  announce_addition(window, text);
}

static guint
count_corners(const IbisNode *node) {
  guint count = 0;
  IBIS_FOR_EACH_CORNER (corner) {
    count += ibiscope_node_has_corner(node, corner) ? 1 : 0;
  }
  return count;
}

static void
compare_corners(GSimpleAction *action, GVariant *parameter, gpointer window) {
  IbiscopeDocument *document = committed_document(window);
  const IbisNode *node = current_node(window);
  if (!document || !node)
    return;
  g_autoptr(IbiscopeSources) sources = ibiscope_sources_new(open_documents(window));
  IBIS_FOR_EACH_CORNER (corner) {
    if (ibiscope_node_has_corner(node, corner))
      ibiscope_sources_add(sources, document, node, corner);
  }
  g_autofree char *label = ibis_node_path_label(node);
  g_autofree char *title = g_strdup_printf(_("Corners of %s"), label);
  show_sources(window, sources, title);
}

/* The selector on the page, or else the first that lists the page's model; NULL for none. */
static const IbisNode *
current_selector(IbiscopeWindow *self) {
  const IbisNode *node = current_node(self);
  if (!node)
    return NULL;
  const IbisSnapshot *snapshot =
    ibiscope_document_get_snapshot(ibiscope_editor_get_document(ibiscope_window_get_editor(self)));
  if (ibis_node_is(node, IBIS_KW_MODEL_SELECTOR))
    return ibiscope_sources_accept(snapshot, node) ? node : NULL;
  return ibiscope_find_selector(snapshot, ibis_node_root(node));
}

static void
compare_selector(GSimpleAction *action, GVariant *parameter, gpointer window) {
  IbiscopeDocument *document = committed_document(window);
  const IbisNode *selector = current_selector(window);
  if (!document || !selector)
    return;
  g_autoptr(IbiscopeSources) sources = ibiscope_sources_new(open_documents(window));
  ibiscope_sources_add(sources, document, selector, IBIS_CORNER_NONE);
  g_autofree char *label = ibis_node_label(selector);
  g_autofree char *title = g_strdup_printf(_("Models of %s"), label);
  show_sources(window, sources, title);
}

static void
show_comparison(GSimpleAction *action, GVariant *parameter, gpointer window) {
  if (!ibiscope_window_get_editor(window) || committed_document(window))
    show_tab(window, ensure_comparison(window));
}

static void
show_differences(IbiscopeWindow *self, IbiscopeRevision *old, IbiscopeRevision *new) {
  for (int i = 0; i < adw_tab_view_get_n_pages(self->tabs); i++) {
    gpointer child = nth_child(self, i);
    if (IBISCOPE_IS_DIFFERENCES_TAB(child) && ibiscope_differences_tab_shows(child, old, new)) {
      show_tab(self, child);
      return;
    }
  }
  IbiscopeDifferencesTab *tab = ibiscope_differences_tab_new(old, new);
  ibiscope_window_add_compare_tab(self, IBISCOPE_COMPARE_TAB(tab));
  show_tab(self, tab);
}

/* A file that is compared with itself is compared with its saved state. */
static void
compare_with(IbiscopeWindow *self, GFile *file) {
  IbiscopeDocument *document = committed_document(self);
  if (!document)
    return;
  g_autoptr(IbiscopeRevision) new = ibiscope_revision_new(open_documents(self), document);
  IbiscopeDocument *other = ibiscope_window_find_document(self, file);
  if (other) {
    g_autoptr(IbiscopeRevision) old = other == document
                                        ? ibiscope_revision_new_saved(open_documents(self), other)
                                        : ibiscope_revision_new(open_documents(self), other);
    show_differences(self, old, new);
    return;
  }
  IbiscopeDifferencesTab *tab =
    ibiscope_differences_tab_new_for_file(open_documents(self), file, new);
  ibiscope_window_add_compare_tab(self, IBISCOPE_COMPARE_TAB(tab));
  show_tab(self, tab);
}

static void
compare_saved(GSimpleAction *action, GVariant *parameter, gpointer window) {
  compare_with(window, ibiscope_tab_get_file(ibiscope_window_get_tab(window)));
}

static void
compare_file(GSimpleAction *action, GVariant *parameter, gpointer window) {
  g_autoptr(GFile) file = g_file_new_for_commandline_arg(g_variant_get_string(parameter, NULL));
  compare_with(window, file);
}

static void
on_file_chosen(GListModel *files, gpointer user_data) {
  g_autoptr(IbiscopeWindow) self = user_data;
  g_autoptr(GFile) file = files ? g_list_model_get_item(files, 0) : NULL;
  if (file)
    compare_with(self, file);
}

static void
compare_other_file(GSimpleAction *action, GVariant *parameter, gpointer window) {
  IbiscopeDocument *document = committed_document(window);
  if (document)
    ibiscope_choose_file_to_compare(window, ibiscope_document_get_path(document), on_file_chosen,
                                    g_object_ref(window));
}

static IbiscopeSources *
current_sources(IbiscopeWindow *self) {
  return ibiscope_comparison_tab_get_sources(ibiscope_window_get_child(self));
}

static void
choose_source(GSimpleAction *action, GVariant *parameter, gpointer window) {
  ibiscope_comparison_tab_choose(ibiscope_window_get_child(window));
}

static void
go_to_source(GSimpleAction *action, GVariant *number, gpointer window) {
  ibiscope_comparison_tab_go_to_source(ibiscope_window_get_child(window),
                                       g_variant_get_uint32(number) - 1);
}

static void
make_reference(GSimpleAction *action, GVariant *number, gpointer window) {
  ibiscope_sources_move_first(current_sources(window), g_variant_get_uint32(number) - 1);
}

static void
remove_source(GSimpleAction *action, GVariant *number, gpointer window) {
  ibiscope_sources_remove(current_sources(window), g_variant_get_uint32(number) - 1);
}

static void
pin_source(GSimpleAction *action, GVariant *parameter, gpointer window) {
  guint number = 0;
  const char *name = NULL;
  g_variant_get(parameter, "(u&s)", &number, &name);
  if (g_str_equal(name, "all"))
    ibiscope_sources_pin(current_sources(window), number - 1, IBIS_CORNER_NONE);
  IBIS_FOR_EACH_CORNER (corner) {
    if (g_str_equal(name, ibis_corner_name(corner)))
      ibiscope_sources_pin(current_sources(window), number - 1, corner);
  }
}

static void
swap_sides(GSimpleAction *action, GVariant *parameter, gpointer window) {
  ibiscope_differences_tab_swap(ibiscope_window_get_child(window));
}

static void
go_to_old(GSimpleAction *action, GVariant *parameter, gpointer window) {
  ibiscope_differences_tab_go_to(ibiscope_window_get_child(window), IBISCOPE_SIDE_OLD);
}

static void
go_to_new(GSimpleAction *action, GVariant *parameter, gpointer window) {
  ibiscope_differences_tab_go_to(ibiscope_window_get_child(window), IBISCOPE_SIDE_NEW);
}

static const GActionEntry actions[] = {
  {"compare-add", add},
  {"compare-corners", compare_corners},
  {"compare-selector", compare_selector},
  {"compare-show", show_comparison},
  {"compare-saved", compare_saved},
  {"compare-file", compare_file, "s"},
  {"compare-other-file", compare_other_file},
  {"compare-choose", choose_source},
  {"compare-go-to", go_to_source, "u"},
  {"compare-reference", make_reference, "u"},
  {"compare-remove", remove_source, "u"},
  {"compare-pin", pin_source, "(us)"},
  {"compare-swap", swap_sides},
  {"compare-go-to-old", go_to_old},
  {"compare-go-to-new", go_to_new},
};

/* The menu is filled as it opens, so that edits and changes of page need not. */
static void
list_other_files(GtkMenuButton *button, gpointer window) {
  IbiscopeWindow *self = window;
  g_menu_remove_all(self->other_files_menu);
  for (int i = 0; ibiscope_window_get_editor(self) && i < adw_tab_view_get_n_pages(self->tabs);
       i++) {
    gpointer tab = nth_child(self, i);
    if (!IBISCOPE_IS_TAB(tab) || tab == ibiscope_window_get_tab(self) ||
        !ibiscope_tab_get_editor(tab))
      continue;
    g_autofree char *title = ibiscope_document_dup_title_among(
      ibiscope_editor_get_document(ibiscope_tab_get_editor(tab)), open_documents(self));
    g_autofree char *label = g_strdup_printf(_("Compare With “%s”"), title);
    g_autofree char *uri = g_file_get_uri(ibiscope_tab_get_file(tab));
    ibiscope_menu_append(self->other_files_menu, label, "win.compare-file", uri);
  }
}

void
ibiscope_window_add_compare_actions(IbiscopeWindow *self) {
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  gtk_menu_button_set_create_popup_func(self->compare_button, list_other_files, self, NULL);
}

void
ibiscope_window_update_compare_actions(IbiscopeWindow *self) {
  gpointer child = ibiscope_window_get_child(self);
  IbiscopeEditor *editor = ibiscope_window_get_editor(self);
  IbiscopeDocument *document = editor ? ibiscope_editor_get_document(editor) : NULL;
  const IbisNode *node = current_node(self);
  gboolean is_comparison = IBISCOPE_IS_COMPARISON_TAB(child);
  gboolean has_sides =
    IBISCOPE_IS_DIFFERENCES_TAB(child) && ibiscope_differences_tab_has_both_sides(child);
  if (is_comparison) {
    g_set_weak_pointer(&self->last_comparison, child);
    dismiss_toast(self);
  }

  const IbiscopeActionState states[] = {
    {"compare-add",
     node && ibiscope_sources_accept(ibiscope_document_get_snapshot(document), node)},
    {"compare-corners", ibis_comparison_accepts(node) && count_corners(node) > 1},
    {"compare-selector", current_selector(self) != NULL},
    {"compare-show", child && !is_comparison},
    {"compare-saved", document && ibiscope_document_get_modified(document)},
    {"compare-file", document != NULL},
    {"compare-other-file", document != NULL},
    {"compare-choose", is_comparison && g_list_model_get_n_items(open_documents(self)) > 0},
    {"compare-go-to", is_comparison},
    {"compare-reference", is_comparison},
    {"compare-remove", is_comparison},
    {"compare-pin", is_comparison},
    {"compare-swap", has_sides},
    {"compare-go-to-old", has_sides},
    {"compare-go-to-new", has_sides},
  };
  ibiscope_window_enable_actions(self, states, G_N_ELEMENTS(states));
  gtk_widget_set_sensitive(GTK_WIDGET(self->compare_button), !is_comparison);
}
