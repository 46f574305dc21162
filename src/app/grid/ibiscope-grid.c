#include <glib/gi18n.h>

#include "app/grid/grid-private.h"

enum {
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY,
};

static gboolean
get_border(GtkScrollable *scrollable, GtkBorder *border) {
  *border = (GtkBorder){.top = (gint16)IBISCOPE_GRID(scrollable)->layout.row_height};
  return TRUE;
}

static void
scrollable_init(GtkScrollableInterface *iface) {
  iface->get_border = get_border;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(IbiscopeGrid, ibiscope_grid, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, scrollable_init))

static void
update_accessible_name(IbiscopeGrid *self) {
  if (!self->table.node)
    return;
  /* Translators: %s is a keyword, such as Pin. */
  g_autofree char *name =
    g_strdup_printf(_("%s table"), IBIS_SHOW(ibis_node_keyword_name(self->table.node)));
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                 GTK_ACCESSIBLE_PROPERTY_READ_ONLY,
                                 !ibiscope_grid_table_is_editable(&self->table), -1);
}

/* The current cell after an edit. Where its row is gone, the next one shown takes its place, or
 * failing that the one before. */
static IbiscopeCell
surviving_cursor(IbiscopeGrid *self, const int *new_rows) {
  int start = ibiscope_grid_order_position(&self->order, self->cursor.row);
  for (int step = 1; start >= 0 && step >= -1; step -= 2)
    for (int at = start; at >= 0 && at < (int)self->order.n_positions; at += step)
      if (new_rows[self->order.rows[at]] >= 0)
        return (IbiscopeCell){new_rows[self->order.rows[at]], self->cursor.column};
  return (IbiscopeCell){start >= 0 ? 0 : -1, self->cursor.column};
}

static void
follow_table(IbiscopeGrid *self, IbisSnapshot *snapshot, const IbisNode *node) {
  g_autofree int *new_rows = ibiscope_grid_match_rows(self->table.node, node);
  IbiscopeCell cursor = surviving_cursor(self, new_rows);
  int edited_row = self->edited.row >= 0 ? new_rows[self->edited.row] : -1;
  ibiscope_grid_table_set(&self->table, snapshot, node);
  ibiscope_grid_order_follow(&self->order, &self->table, new_rows);
  if (ibiscope_grid_order_position(&self->order, edited_row) < 0 ||
      self->edited.column >= (int)self->table.n_columns)
    ibiscope_grid_editor_close(self);
  else
    self->edited.row = edited_row;
  ibiscope_grid_cursor_follow(self, &cursor);
  ibiscope_grid_selection_follow(self, new_rows);
}

static void
start_table(IbiscopeGrid *self, IbisSnapshot *snapshot, const IbisNode *node) {
  ibiscope_grid_editor_close(self);
  ibiscope_grid_table_set(&self->table, snapshot, node);
  ibiscope_grid_order_clear(&self->order);
  ibiscope_grid_order_update(&self->order, &self->table);
  ibiscope_grid_cursor_go(self, IBISCOPE_NO_CELL, IBISCOPE_SCROLL_NONE);
}

void
ibiscope_grid_set_table(IbiscopeGrid *self, IbiscopeDocument *document, const IbisNode *node) {
  g_return_if_fail(IBISCOPE_IS_GRID(self));
  g_set_object(&self->document, document);
  if (node && self->table.node && node->keyword == self->table.node->keyword)
    follow_table(self, ibiscope_document_get_snapshot(document), node);
  else
    start_table(self, ibiscope_document_get_snapshot(document), node);
  ibiscope_grid_show_findings(self);
  ibiscope_grid_pointer_prepare(self);

  ibiscope_grid_row_show_headings(self->layout.headings, &self->table, self->order.sort);
  ibiscope_set_css_class(GTK_WIDGET(self), "lines", self->table.whole_lines);
  ibiscope_set_css_class(GTK_WIDGET(self), "numbers", node && node->numbers);
  update_accessible_name(self);
  self->layout.is_measured = FALSE;
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

void
ibiscope_grid_show_findings(IbiscopeGrid *self) {
  g_return_if_fail(IBISCOPE_IS_GRID(self));
  g_clear_pointer(&self->marks, ibiscope_marks_free);
  self->marks = ibiscope_marks_new(ibiscope_document_get_findings(self->document),
                                   self->table.snapshot, self->table.node);
  self->revision++;
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

IbisPlace
ibiscope_grid_link_at(IbiscopeGrid *self, IbiscopeCell cell) {
  if (ibiscope_grid_order_position(&self->order, cell.row) < 0 ||
      (guint)cell.column >= self->table.n_columns)
    return (IbisPlace){NULL, -1};
  return ibiscope_grid_table_link(&self->table, (guint)cell.row, (guint)cell.column);
}

gboolean
ibiscope_grid_follow_link(IbiscopeGrid *self, IbiscopeCell cell) {
  IbisPlace place = ibiscope_grid_link_at(self, cell);
  if (place.node)
    g_signal_emit_by_name(self, "navigate", place.node, place.row);
  return place.node != NULL;
}

/* The headings come first for a screen reader, but are drawn over what scrolls beneath them. */
static void
ibiscope_grid_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  IbiscopeGrid *self = IBISCOPE_GRID(widget);
  GtkWidget *headings = GTK_WIDGET(self->layout.headings);
  for (GtkWidget *child = gtk_widget_get_next_sibling(headings); child;
       child = gtk_widget_get_next_sibling(child))
    if (child != self->refusal)
      gtk_widget_snapshot_child(widget, child, snapshot);
  gtk_widget_snapshot_child(widget, headings, snapshot);
  if (self->refusal)
    gtk_widget_snapshot_child(widget, self->refusal, snapshot);
}

/* Called when the font changes, among other things. */
static void
ibiscope_grid_css_changed(GtkWidget *widget, GtkCssStyleChange *change) {
  IbiscopeGrid *self = IBISCOPE_GRID(widget);
  PangoContext *context = gtk_widget_get_pango_context(widget);
  guint serial = pango_context_get_serial(context);
  GTK_WIDGET_CLASS(ibiscope_grid_parent_class)->css_changed(widget, change);
  if (pango_context_get_serial(context) != serial) {
    self->layout.is_measured = FALSE;
    memset(self->layout.natural_widths, 0, sizeof self->layout.natural_widths);
    gtk_widget_queue_resize(widget);
  }
}

static void
ibiscope_grid_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec) {
  IbiscopeGrid *self = IBISCOPE_GRID(object);
  if (id == PROP_HADJUSTMENT)
    g_value_set_object(value, self->layout.adjustments[GTK_ORIENTATION_HORIZONTAL]);
  else if (id == PROP_VADJUSTMENT)
    g_value_set_object(value, self->layout.adjustments[GTK_ORIENTATION_VERTICAL]);
  else
    g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

/* The scroll policies make no difference to a grid, whose columns never shrink. */
static void
ibiscope_grid_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec) {
  if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
    ibiscope_grid_layout_set_adjustment(IBISCOPE_GRID(object),
                                        id == PROP_HADJUSTMENT ? GTK_ORIENTATION_HORIZONTAL
                                                               : GTK_ORIENTATION_VERTICAL,
                                        g_value_get_object(value));
}

static void
ibiscope_grid_dispose(GObject *object) {
  IbiscopeGrid *self = IBISCOPE_GRID(object);
  ibiscope_grid_editor_clear(self);
  g_clear_pointer(&self->menu, gtk_widget_unparent);
  g_clear_object(&self->actions);
  self->cursor = IBISCOPE_NO_CELL;
  g_clear_pointer(&self->link_button, gtk_widget_unparent);
  ibiscope_grid_layout_clear(self);
  ibiscope_grid_order_clear(&self->order);
  ibiscope_grid_table_clear(&self->table);
  g_clear_pointer(&self->marks, ibiscope_marks_free);
  g_clear_object(&self->document);
  G_OBJECT_CLASS(ibiscope_grid_parent_class)->dispose(object);
}

static void
ibiscope_grid_finalize(GObject *object) {
  IbiscopeGrid *self = IBISCOPE_GRID(object);
  gtk_bitset_unref(self->selection.rows);
  gtk_bitset_unref(self->selection.earlier);
  G_OBJECT_CLASS(ibiscope_grid_parent_class)->finalize(object);
}

static void
ibiscope_grid_class_init(IbiscopeGridClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  object_class->get_property = ibiscope_grid_get_property;
  object_class->set_property = ibiscope_grid_set_property;
  object_class->dispose = ibiscope_grid_dispose;
  object_class->finalize = ibiscope_grid_finalize;
  g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");

  g_signal_new("navigate", IBISCOPE_TYPE_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               2, G_TYPE_POINTER, G_TYPE_INT);
  static const char *const plain_signals[] = {"cursor-moved", "view-changed", "filter-wanted"};
  for (guint i = 0; i < G_N_ELEMENTS(plain_signals); i++)
    g_signal_new(plain_signals[i], IBISCOPE_TYPE_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);

  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  widget_class->measure = ibiscope_grid_layout_measure;
  widget_class->size_allocate = ibiscope_grid_layout_allocate;
  widget_class->snapshot = ibiscope_grid_snapshot;
  widget_class->css_changed = ibiscope_grid_css_changed;
  gtk_widget_class_set_css_name(widget_class, "cellgrid");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
}

static void
ibiscope_grid_init(IbiscopeGrid *self) {
  self->cursor = self->hovered = self->linked = self->edited = IBISCOPE_NO_CELL;
  self->order.sort = IBISCOPE_FILE_ORDER;
  self->selection =
    (IbiscopeGridSelection){gtk_bitset_new_empty(), gtk_bitset_new_empty(), IBISCOPE_NO_CELL};
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_MULTI_SELECTABLE,
                                 TRUE, -1);
  gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
  gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
  ibiscope_grid_layout_init(self);
  ibiscope_grid_commands_init(self);
  ibiscope_grid_keys_init(self);
  ibiscope_grid_pointer_init(self);
}
