#include "app/shell/ibiscope-sidebar.h"

#include <glib/gi18n.h>

#include "app/shell/ibiscope-list.h"
#include "app/shell/keyword-menu.h"
#include "app/shell/outline.h"
#include "app/shell/search.h"
#include "format/ami/file.h"
#include "format/keywords.h"

/* A longer group starts folded, unless it is the last, so that it hides no other. */
#define MAX_UNFOLDED 12

struct _IbiscopeSidebar {
  AdwBin parent_instance;

  GtkEditable *entry;
  GtkStack *stack;
  IbiscopeList *tree;
  IbiscopeList *result_list;
  GtkLabel *result_count;
  IbiscopeDocument *document;
  IbiscopeOutline *outline;
  GListStore *results;
};

enum {
  SIGNAL_BROWSE,
  SIGNAL_GO_TO,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(IbiscopeSidebar, ibiscope_sidebar, ADW_TYPE_BIN)

static void
browse(IbiscopeSidebar *self, IbiscopeTarget *target) {
  g_signal_emit(self, signals[SIGNAL_BROWSE], 0, target);
}

static void
go_to(IbiscopeSidebar *self, IbiscopeTarget *target) {
  g_signal_emit(self, signals[SIGNAL_GO_TO], 0, target);
}

static char *
count_results(guint n_matches) {
  if (n_matches > IBISCOPE_MAX_RESULTS)
    return g_strdup_printf(ngettext("First %u of %u result", "First %u of %u results", n_matches),
                           IBISCOPE_MAX_RESULTS, n_matches);
  return g_strdup_printf(ngettext("%u result", "%u results", n_matches), n_matches);
}

static void
run_search(IbiscopeSidebar *self) {
  if (!self->document)
    return;

  g_autofree char *query = g_strstrip(g_strdup(gtk_editable_get_text(self->entry)));
  if (*query == '\0') {
    gtk_stack_set_visible_child_name(self->stack, "tree");
    g_list_store_remove_all(self->results);
    return;
  }

  guint n_matches = 0;
  g_autoptr(GPtrArray) found =
    ibiscope_search(ibiscope_document_get_snapshot(self->document), query, &n_matches);
  g_autofree char *count = count_results(n_matches);
  ibiscope_items_reconcile(self->results, found);
  gtk_label_set_text(self->result_count, count);
  gtk_stack_set_visible_child_name(self->stack, n_matches ? "results" : "nothing");
}

/* Enter may come before the entry's short delay has run out. */
static void
on_search_activated(IbiscopeSidebar *self) {
  IbiscopeTarget target;
  run_search(self);
  g_autoptr(IbiscopeItem) first = g_list_model_get_item(G_LIST_MODEL(self->results), 0);
  if (first && ibiscope_item_get_target(first, &target)) {
    ibiscope_list_select(self->result_list, &first, 1);
    go_to(self, &target);
  }
}

static void
on_changed(IbiscopeSidebar *self) {
  ibiscope_outline_set_snapshot(self->outline, ibiscope_document_get_snapshot(self->document));
  run_search(self);
}

/* A rule may be muted while a check is under way; the badges then wait for that check. */
static void
on_findings_changed(IbiscopeSidebar *self, IbiscopeFindings *findings) {
  if (ibis_report_snapshot(ibiscope_findings_get_report(findings)) ==
      ibiscope_document_get_snapshot(self->document))
    ibiscope_outline_set_findings(self->outline, findings);
}

/* Opens the short groups, and the component if there is only one. */
static void
unfold_at_first(IbiscopeSidebar *self) {
  GListModel *groups = G_LIST_MODEL(ibiscope_outline_get_items(self->outline));
  guint n_groups = g_list_model_get_n_items(groups);
  for (guint i = 1; i < n_groups; i++) {
    g_autoptr(IbiscopeItem) group = g_list_model_get_item(groups, i);
    GListModel *members = G_LIST_MODEL(ibiscope_item_get_children(group));
    guint n_members = g_list_model_get_n_items(members);
    if (n_members > MAX_UNFOLDED && i + 1 < n_groups)
      continue;

    IbiscopeTarget target;
    g_autoptr(IbiscopeItem) first = g_list_model_get_item(members, 0);
    IbiscopeItem *path[] = {group, first};
    gboolean is_only_component = n_members == 1 && ibiscope_item_get_target(first, &target) &&
                                 ibis_node_is(target.node, IBIS_KW_COMPONENT);
    ibiscope_list_expand(self->tree, path, is_only_component ? 2 : 1);
  }
}

static void
prepare_for_ami(IbiscopeSidebar *self) {
  const IbisAmiFile *file = ibis_ami_file(ibiscope_document_get_snapshot(self->document));
  if (!file)
    return;
  g_object_set(self->entry, "placeholder-text", _("Find parameters"), NULL);
  g_autoptr(GPtrArray) path =
    ibiscope_outline_find(self->outline, file->specific ? &file->specific->node : NULL);
  ibiscope_list_expand(self->tree, (IbiscopeItem *const *)path->pdata, path->len);
}

void
ibiscope_sidebar_set_document(IbiscopeSidebar *self, IbiscopeDocument *document) {
  self->document = g_object_ref(document);
  self->outline = ibiscope_outline_new(ibiscope_document_get_snapshot(document));
  ibiscope_list_set_items(self->tree, ibiscope_outline_get_items(self->outline), _("Keywords"));
  unfold_at_first(self);
  prepare_for_ami(self);
  g_signal_connect_swapped(document, "changed", G_CALLBACK(on_changed), self);
  g_signal_connect_swapped(ibiscope_document_get_findings(document), "changed",
                           G_CALLBACK(on_findings_changed), self);
}

void
ibiscope_sidebar_select(IbiscopeSidebar *self, const IbisNode *node) {
  g_autoptr(GPtrArray) path = ibiscope_outline_find(self->outline, node);
  ibiscope_list_select(self->tree, (IbiscopeItem **)path->pdata, path->len);
}

void
ibiscope_sidebar_start_search(IbiscopeSidebar *self) {
  gtk_widget_grab_focus(GTK_WIDGET(self->entry));
  gtk_editable_select_region(self->entry, 0, -1);
}

void
ibiscope_sidebar_focus_tree(IbiscopeSidebar *self) {
  gtk_editable_set_text(self->entry, "");
  run_search(self);
  gtk_widget_grab_focus(GTK_WIDGET(self->tree));
}

static void
dispose(GObject *object) {
  IbiscopeSidebar *self = IBISCOPE_SIDEBAR(object);
  if (self->document) {
    g_signal_handlers_disconnect_by_data(self->document, self);
    g_signal_handlers_disconnect_by_data(ibiscope_document_get_findings(self->document), self);
  }
  g_clear_object(&self->document);
  g_clear_pointer(&self->outline, ibiscope_outline_free);
  g_clear_object(&self->results);
  G_OBJECT_CLASS(ibiscope_sidebar_parent_class)->dispose(object);
}

static void
ibiscope_sidebar_class_init(IbiscopeSidebarClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;

  const char *const names[N_SIGNALS] = {"browse", "go-to"};
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new(names[i], IBISCOPE_TYPE_SIDEBAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                              NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);

  g_type_ensure(IBISCOPE_TYPE_LIST);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/ibiscope/Ibiscope/shell/ibiscope-sidebar.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSidebar, entry);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSidebar, stack);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSidebar, tree);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSidebar, result_list);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSidebar, result_count);
  gtk_widget_class_bind_template_callback(widget_class, browse);
  gtk_widget_class_bind_template_callback(widget_class, go_to);
  gtk_widget_class_bind_template_callback(widget_class, run_search);
  gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
  gtk_widget_class_bind_template_callback(widget_class, ibiscope_sidebar_focus_tree);
}

static void
ibiscope_sidebar_init(IbiscopeSidebar *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_list_offer_menu(self->tree, ibiscope_keyword_menu_prepare);
  ibiscope_list_offer_menu(self->result_list, ibiscope_keyword_menu_prepare);
  self->results = g_list_store_new(IBISCOPE_TYPE_ITEM);
  ibiscope_list_set_items(self->result_list, self->results, _("Search Results"));
}
