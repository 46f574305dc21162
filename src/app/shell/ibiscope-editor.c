#include "app/shell/ibiscope-editor.h"

#include <glib/gi18n.h>

#include "app/dialogs/dialogs.h"
#include "app/dialogs/divider.h"
#include "app/grid/ibiscope-grid.h"
#include "app/pages/page-kinds.h"
#include "app/shell/ibiscope-sidebar.h"
#include "app/shell/short-label.h"
#include "app/shell/trail.h"
#include "format/keywords.h"
#include "format/label.h"

struct _IbiscopeEditor {
  AdwBin parent_instance;

  IbiscopeSidebar *sidebar;
  GtkPaned *column;
  GtkLabel *title;
  GtkLabel *line;
  AdwBin *page_bin;
  AdwBin *source_bin;
  GtkToggleButton *data_button;
  GtkToggleButton *source_button;
  IbiscopeProblems *problems;
  IbiscopeDocument *document;
  IbiscopeTrail *trail;
  IbiscopePage *page;         /* NULL once Source has left it behind */
  IbiscopeSourcePane *source; /* NULL until it is first shown */
  gboolean shows_source;
  const IbisNode *node; /* on the page */
};

enum {
  SIGNAL_MOVED,
  SIGNAL_FOLLOW,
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
  g_autofree char *title =
    node ? ibis_node_path_label(node) : ibiscope_file_page_title(current_snapshot(self));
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
on_follow(IbiscopeEditor *self, GFile *file, IbiscopeFileLink *link) {
  g_signal_emit(self, signals[SIGNAL_FOLLOW], 0, file, link);
}

static void
replace_page(IbiscopeEditor *self, const IbisNode *node) {
  gboolean had_focus = page_has_focus(self);
  if (had_focus)
    gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(self)), NULL);

  self->node = node;
  self->page = ibiscope_page_new(self->document, node);
  g_signal_connect_object(self->page, "navigate", G_CALLBACK(on_navigate), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(self->page, "follow", G_CALLBACK(on_follow), self, G_CONNECT_SWAPPED);
  adw_bin_set_child(self->page_bin, GTK_WIDGET(self->page));
  show_title(self);
  ibiscope_sidebar_select(self->sidebar, node);
  if (had_focus)
    focus_page(self);
}

/* A hidden page is not worth keeping up to date with each key. */
static void
drop_page(IbiscopeEditor *self, const IbisNode *node) {
  self->node = node;
  self->page = NULL;
  adw_bin_set_child(self->page_bin, NULL);
  show_title(self);
}

static guint
line_of_target(IbiscopeEditor *self, IbiscopeTarget target) {
  const IbisNode *node = target.node;
  if (!node)
    return 1;
  guint line = target.spot.param ? target.spot.param->line : node->line;
  if (target.spot.row >= 0 && target.spot.row < (int)node->n_rows)
    line = node->rows[target.spot.row].line;
  return ibis_snapshot_line(current_snapshot(self), node->section, line);
}

static IbiscopeTarget
target_at_cursor(IbiscopeEditor *self) {
  const IbisSnapshot *snapshot = current_snapshot(self);
  guint line = MIN(ibiscope_source_pane_get_line(self->source), ibis_snapshot_n_lines(snapshot));
  IbiscopeTarget target = ibiscope_target_for_line(snapshot, line);
  /* The first line is where the file's own page leads. */
  if (line <= 1 && !self->node)
    return ibiscope_target_for_row(NULL, -1);
  return ibiscope_target_visited(target);
}

static void
on_cursor_moved(IbiscopeEditor *self) {
  if (!self->shows_source)
    return;
  const IbisNode *node = ibiscope_shown_node(target_at_cursor(self).node);
  if (node != self->node)
    drop_page(self, node);
  ibiscope_sidebar_select(self->sidebar, node);
}

static void
show_current_step(IbiscopeEditor *self) {
  IbiscopeTarget target = ibiscope_trail_current(self->trail);
  const IbisNode *shown = ibiscope_shown_node(target.node);
  if (self->shows_source) {
    if (shown != self->node)
      drop_page(self, shown);
    ibiscope_source_pane_go_to_line(self->source, line_of_target(self, target));
    g_signal_emit(self, signals[SIGNAL_MOVED], 0);
    return;
  }
  if (shown != self->node || !self->page)
    replace_page(self, shown);
  target.spot.part = shown != target.node ? target.node : NULL;
  if (ibiscope_target_has_spot(target))
    ibiscope_page_reveal(self->page, target.spot);
  g_signal_emit(self, signals[SIGNAL_MOVED], 0);
}

gboolean
ibiscope_editor_visit(IbiscopeEditor *self, IbiscopeTarget target) {
  /* Leaving the page may apply an edit, which the target has to be carried across. */
  g_autoptr(IbisSnapshot) before = ibis_snapshot_ref(current_snapshot(self));
  if (!ibiscope_editor_commit(self)) {
    ibiscope_sidebar_select(self->sidebar, self->node);
    return FALSE;
  }
  target = ibiscope_target_follow(target, current_snapshot(self), before);
  ibiscope_trail_visit(self->trail, ibiscope_target_visited(target));
  show_current_step(self);
  return TRUE;
}

static void
browse(IbiscopeEditor *self, const IbiscopeTarget *target) {
  ibiscope_editor_visit(self, *target);
}

static void
go_to(IbiscopeEditor *self, const IbiscopeTarget *target) {
  guint line = target->line;
  if (!ibiscope_editor_visit(self, *target))
    return;
  if (self->shows_source && line > 0)
    ibiscope_source_pane_go_to_line(self->source, line);
  if (self->shows_source)
    gtk_widget_grab_focus(GTK_WIDGET(self->source));
  else if (!ibiscope_target_has_spot(ibiscope_trail_current(self->trail)) && !page_has_focus(self))
    gtk_widget_child_focus(GTK_WIDGET(self->page), GTK_DIR_TAB_FORWARD);
}

static void
go_to_source(IbiscopeEditor *self, const IbiscopeTarget *target) {
  /* An edit that is applied on the way would leave the target behind. */
  g_autoptr(IbisSnapshot) before = ibis_snapshot_ref(current_snapshot(self));
  if (!ibiscope_editor_show_source(self))
    return;
  IbiscopeTarget followed = ibiscope_target_follow(*target, current_snapshot(self), before);
  go_to(self, &followed);
}

static void
on_navigate(IbiscopeEditor *self, const IbisNode *node, int row) {
  ibiscope_editor_visit(self, ibiscope_target_for_row(node, row));
}

static void
on_changed(IbiscopeEditor *self, const IbisSnapshot *old) {
  ibiscope_trail_follow(self->trail, current_snapshot(self), old);
  if (self->shows_source) {
    drop_page(self, ibis_snapshot_counterpart(current_snapshot(self), old, self->node));
    return;
  }

  const IbisNode *node = ibiscope_shown_node(ibiscope_trail_current(self->trail).node);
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
on_problems_toggled(IbiscopeEditor *self) {
  ibiscope_divider_set_folded(self->column, !ibiscope_problems_is_open(self->problems));
}

static int
current_row(GtkWidget *widget) {
  int row = IBISCOPE_IS_GRID(widget) ? ibiscope_grid_get_row(IBISCOPE_GRID(widget)) : -1;
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child && row < 0;
       child = gtk_widget_get_next_sibling(child))
    row = current_row(child);
  return row;
}

/* The page's current row, or else where the user was led. A component's page lists its pins. */
static IbiscopeTarget
target_on_page(IbiscopeEditor *self) {
  IbisPlace place = ibiscope_page_get_place(self->page);
  if (place.node)
    return ibiscope_target_for_row(place.node, place.row);
  int row = current_row(GTK_WIDGET(self->page));
  const IbisNode *pins = ibis_node_child(self->node, IBIS_KW_PIN);
  return row >= 0 ? ibiscope_target_for_row(pins ? pins : self->node, row)
                  : ibiscope_trail_current(self->trail);
}

static void
enter_source(IbiscopeEditor *self) {
  gboolean is_new = !self->source;
  if (is_new) {
    self->source = ibiscope_source_pane_new(self->document);
    g_signal_connect_object(self->source, "cursor-moved", G_CALLBACK(on_cursor_moved), self,
                            G_CONNECT_SWAPPED);
    adw_bin_set_child(self->source_bin, GTK_WIDGET(self->source));
  }
  IbiscopeTarget target = target_on_page(self);
  guint line = line_of_target(self, target);
  if (is_new || line_of_target(self, target_at_cursor(self)) != line)
    ibiscope_source_pane_go_to_line(self->source, line);
  gtk_widget_grab_focus(GTK_WIDGET(self->source));
}

static void
leave_source(IbiscopeEditor *self) {
  ibiscope_trail_visit(self->trail, target_at_cursor(self));
  show_current_step(self);
  focus_page(self);
}

static void
on_mode_toggled(IbiscopeEditor *self) {
  gboolean wants_source = gtk_toggle_button_get_active(self->source_button);
  if (wants_source == self->shows_source)
    return;
  if (!ibiscope_editor_commit(self)) {
    gtk_toggle_button_set_active(self->data_button, TRUE);
    return;
  }
  gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(self)), NULL);
  self->shows_source = wants_source;
  gtk_widget_set_visible(GTK_WIDGET(self->source_bin), wants_source);
  gtk_widget_set_visible(GTK_WIDGET(self->page_bin), !wants_source);
  gtk_widget_set_visible(GTK_WIDGET(self->line), !wants_source);
  (wants_source ? enter_source : leave_source)(self);
}

IbiscopeSourcePane *
ibiscope_editor_show_source(IbiscopeEditor *self) {
  gtk_toggle_button_set_active(self->source_button, TRUE);
  return self->shows_source ? self->source : NULL;
}

IbiscopePage *
ibiscope_editor_show_page(IbiscopeEditor *self) {
  gtk_toggle_button_set_active(self->data_button, TRUE);
  return self->page;
}

gboolean
ibiscope_editor_shows_source(IbiscopeEditor *self) {
  return self->shows_source;
}

void
ibiscope_editor_toggle_source(IbiscopeEditor *self) {
  gtk_toggle_button_set_active(self->shows_source ? self->data_button : self->source_button, TRUE);
}

gboolean
ibiscope_editor_commit(IbiscopeEditor *self) {
  return self->shows_source || ibiscope_page_commit(self->page);
}

void
ibiscope_editor_go_to_line(IbiscopeEditor *self, guint line) {
  const IbisSnapshot *snapshot = current_snapshot(self);
  ibiscope_editor_visit(
    self, ibiscope_target_for_line(snapshot, MIN(line, ibis_snapshot_n_lines(snapshot))));
  if (self->shows_source)
    ibiscope_source_pane_go_to_line(self->source, line);
}

void
ibiscope_editor_go_to_link(IbiscopeEditor *self, const IbiscopeFileLink *link) {
  IbisPlace place = link->find(current_snapshot(self), (const char *const *)link->names);
  if (place.node)
    ibiscope_editor_visit(self, ibiscope_target_for_row(place.node, place.row));
  else
    ibiscope_tell(GTK_WIDGET(self), _("Could Not Follow the Link"), link->missing);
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
  if (self->shows_source)
    ibiscope_find_bar_open(ibiscope_source_pane_get_find_bar(self->source), FALSE);
  else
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
  signals[SIGNAL_FOLLOW] = g_signal_new("follow", IBISCOPE_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                        NULL, NULL, G_TYPE_NONE, 2, G_TYPE_FILE, G_TYPE_POINTER);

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
  gtk_widget_class_bind_template_child(widget_class, IbiscopeEditor, source_bin);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeEditor, data_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeEditor, source_button);
  gtk_widget_class_bind_template_callback(widget_class, on_mode_toggled);
  gtk_widget_class_bind_template_callback(widget_class, browse);
  gtk_widget_class_bind_template_callback(widget_class, go_to);
  gtk_widget_class_bind_template_callback(widget_class, go_to_source);
  gtk_widget_class_bind_template_callback(widget_class, on_problems_toggled);
}

static void
ibiscope_editor_init(IbiscopeEditor *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_dividers_remember(GTK_WIDGET(self));
  on_problems_toggled(self);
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
