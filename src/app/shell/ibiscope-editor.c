#include "app/shell/ibiscope-editor.h"

#include <glib/gi18n.h>

#include "app/shell/ibiscope-sidebar.h"
#include "app/shell/short-label.h"
#include "app/shell/trail.h"
#include "format/label.h"

struct _IbiscopeEditor {
  AdwBin parent_instance;

  IbiscopeSidebar *sidebar;
  GtkPaned *column;
  GtkLabel *title;
  GtkLabel *line;
  AdwBin *page_bin;
  IbiscopeProblems *problems;
  IbiscopeDocument *document;
  IbiscopeTrail *trail;
  IbiscopePage *page;
  const IbisNode *node; /* on the page */
};

enum {
  SIGNAL_MOVED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(IbiscopeEditor, ibiscope_editor, ADW_TYPE_BIN)

static IbisSnapshot *
current_snapshot(IbiscopeEditor *self) {
  return ibiscope_document_get_snapshot(self->document);
}

static void
show_title(IbiscopeEditor *self) {
  const IbisNode *node = self->node;
  g_autofree char *title = node ? ibis_node_path_label(node) : g_strdup(_("Header"));
  g_autofree char *line =
    node ? g_strdup_printf(_("Line %u"), ibis_snapshot_node_line(current_snapshot(self), node))
         : g_strdup("");
  ibiscope_label_show(self->title, title, PANGO_ELLIPSIZE_MIDDLE);
  gtk_label_set_text(self->line, line);
}

static gboolean
page_has_focus(IbiscopeEditor *self) {
  return gtk_widget_get_focus_child(GTK_WIDGET(self->page_bin)) != NULL;
}

static void
focus_page(IbiscopeEditor *self) {
  if (!page_has_focus(self) && !gtk_widget_child_focus(GTK_WIDGET(self->page), GTK_DIR_TAB_FORWARD))
    gtk_widget_child_focus(GTK_WIDGET(self->sidebar), GTK_DIR_TAB_BACKWARD);
}

static void on_navigate(IbiscopeEditor *self, const IbisNode *node, int row);

static void
replace_page(IbiscopeEditor *self, const IbisNode *node) {
  gboolean had_focus = page_has_focus(self);
  if (had_focus)
    gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(self)), NULL);

  self->node = node;
  self->page = ibiscope_page_new(self->document, node);
  g_signal_connect_object(self->page, "navigate", G_CALLBACK(on_navigate), self, G_CONNECT_SWAPPED);
  adw_bin_set_child(self->page_bin, GTK_WIDGET(self->page));
  show_title(self);
  ibiscope_sidebar_select(self->sidebar, node);
  if (had_focus)
    focus_page(self);
}

static void
show_current_step(IbiscopeEditor *self) {
  IbiscopeTarget target = ibiscope_trail_current(self->trail);
  if (target.node != self->node)
    replace_page(self, target.node);
  if (ibiscope_target_has_spot(target))
    ibiscope_page_reveal(self->page, target.spot);
  g_signal_emit(self, signals[SIGNAL_MOVED], 0);
}

/* FALSE if a refused value holds the user on the page. */
static gboolean
visit(IbiscopeEditor *self, IbiscopeTarget target) {
  /* Leaving the page may apply an edit, which the target has to be carried across. */
  g_autoptr(IbisSnapshot) before = ibis_snapshot_ref(current_snapshot(self));
  if (!ibiscope_editor_commit(self)) {
    ibiscope_sidebar_select(self->sidebar, self->node);
    return FALSE;
  }
  target = ibiscope_target_follow(target, current_snapshot(self), before);

  const IbisNode *shown = ibiscope_shown_node(target.node);
  ibiscope_trail_visit(self->trail,
                       shown == target.node ? target : ibiscope_target_for_row(shown, -1));
  show_current_step(self);
  return TRUE;
}

static void
browse(IbiscopeEditor *self, const IbiscopeTarget *target) {
  visit(self, *target);
}

static void
go_to(IbiscopeEditor *self, const IbiscopeTarget *target) {
  if (visit(self, *target) && !ibiscope_target_has_spot(ibiscope_trail_current(self->trail)) &&
      !page_has_focus(self))
    gtk_widget_child_focus(GTK_WIDGET(self->page), GTK_DIR_TAB_FORWARD);
}

static void
on_navigate(IbiscopeEditor *self, const IbisNode *node, int row) {
  visit(self, ibiscope_target_for_row(node, row));
}

static void
on_changed(IbiscopeEditor *self, const IbisSnapshot *old) {
  ibiscope_trail_follow(self->trail, current_snapshot(self), old);
  const IbisNode *node = ibiscope_trail_current(self->trail).node;
  gboolean is_same_kind =
    node && self->node ? node->keyword == self->node->keyword : node == self->node;
  if (!is_same_kind) {
    replace_page(self, node);
    return;
  }
  self->node = node;
  ibiscope_page_update(self->page, node);
  show_title(self);
}

static void
on_problems_folded(IbiscopeEditor *self) {
  gtk_paned_set_position(self->column, -1);
}

gboolean
ibiscope_editor_commit(IbiscopeEditor *self) {
  return ibiscope_page_commit(self->page);
}

void
ibiscope_editor_go_to_line(IbiscopeEditor *self, guint line) {
  const IbisSnapshot *snapshot = current_snapshot(self);
  visit(self, ibiscope_target_for_line(snapshot, MIN(line, ibis_snapshot_n_lines(snapshot))));
}

gboolean
ibiscope_editor_can_move(IbiscopeEditor *self, int steps) {
  return ibiscope_trail_can_move(self->trail, steps);
}

void
ibiscope_editor_move(IbiscopeEditor *self, int steps) {
  if (!ibiscope_editor_commit(self))
    return;
  ibiscope_trail_move(self->trail, steps);
  show_current_step(self);
}

void
ibiscope_editor_start_search(IbiscopeEditor *self) {
  ibiscope_sidebar_start_search(self->sidebar);
}

void
ibiscope_editor_focus_tree(IbiscopeEditor *self) {
  ibiscope_sidebar_focus_tree(self->sidebar);
}

IbiscopeProblems *
ibiscope_editor_get_problems(IbiscopeEditor *self) {
  return self->problems;
}

const IbisNode *
ibiscope_editor_get_node(IbiscopeEditor *self) {
  return self->node;
}

IbiscopeDocument *
ibiscope_editor_get_document(IbiscopeEditor *self) {
  return self->document;
}

static void
dispose(GObject *object) {
  IbiscopeEditor *self = IBISCOPE_EDITOR(object);
  if (self->document)
    g_signal_handlers_disconnect_by_data(self->document, self);
  G_OBJECT_CLASS(ibiscope_editor_parent_class)->dispose(object);
  g_clear_object(&self->document);
  g_clear_pointer(&self->trail, ibiscope_trail_free);
}

static void
ibiscope_editor_class_init(IbiscopeEditorClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;

  signals[SIGNAL_MOVED] = g_signal_new("moved", IBISCOPE_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                       NULL, NULL, G_TYPE_NONE, 0);

  g_type_ensure(IBISCOPE_TYPE_SIDEBAR);
  g_type_ensure(IBISCOPE_TYPE_PROBLEMS);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/ibiscope/Ibiscope/shell/ibiscope-editor.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeEditor, sidebar);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeEditor, column);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeEditor, title);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeEditor, line);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeEditor, page_bin);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeEditor, problems);
  gtk_widget_class_bind_template_callback(widget_class, browse);
  gtk_widget_class_bind_template_callback(widget_class, go_to);
  gtk_widget_class_bind_template_callback(widget_class, on_problems_folded);
}

static void
ibiscope_editor_init(IbiscopeEditor *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->trail = ibiscope_trail_new();
}

IbiscopeEditor *
ibiscope_editor_new(IbiscopeDocument *document) {
  IbiscopeEditor *self = g_object_new(IBISCOPE_TYPE_EDITOR, NULL);
  self->document = g_object_ref(document);
  /* The sidebar connects first, so that the tree is up to date when a page is replaced. */
  ibiscope_sidebar_set_document(self->sidebar, document);
  ibiscope_problems_set_document(self->problems, document);
  g_signal_connect_swapped(document, "changed", G_CALLBACK(on_changed), self);
  replace_page(self, NULL);
  return self;
}
