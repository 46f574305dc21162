#include <glib/gi18n.h>

#include "app/dialogs/divider.h"
#include "app/dialogs/tooltip.h"
#include "app/grid/marks.h"
#include "app/pages/base/focus.h"
#include "app/pages/base/form-editing.h"
#include "app/pages/base/ibiscope-headed-view.h"
#include "app/pages/base/page-private.h"

typedef struct {
  IbiscopeAnchor anchor;
  GtkWidget *widget;
  char *tooltip; /* the widget's own, for when it is unmarked */
} Anchored;

typedef struct {
  IbiscopeDocument *document;
  IbisSnapshot *snapshot;
  const IbisNode *node;
  GArray *anchored;
  IbiscopeEditing *editing;
  IbiscopeGrid *grid;
  const IbisNode *grid_table;
  IbiscopeViews *views;
  IbisPlace destination;
  guint navigate_source;
} IbiscopePagePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(IbiscopePage, ibiscope_page, ADW_TYPE_BIN)

static IbiscopePagePrivate *
private_of(IbiscopePage *self) {
  return ibiscope_page_get_instance_private(self);
}

IbiscopeDocument *
ibiscope_page_get_document(IbiscopePage *self) {
  return private_of(self)->document;
}

IbisSnapshot *
ibiscope_page_get_snapshot(IbiscopePage *self) {
  return private_of(self)->snapshot;
}

const IbisNode *
ibiscope_page_get_node(IbiscopePage *self) {
  return private_of(self)->node;
}

static gboolean
emit_navigate(gpointer data) {
  g_autoptr(IbiscopePage) self = g_object_ref(data);
  IbiscopePagePrivate *priv = private_of(self);
  priv->navigate_source = 0;
  if (priv->destination.node)
    g_signal_emit_by_name(self, "navigate", priv->destination.node, priv->destination.row);
  return G_SOURCE_REMOVE;
}

void
ibiscope_page_navigate(IbiscopePage *self, const IbisNode *node, int row) {
  IbiscopePagePrivate *priv = private_of(self);
  priv->destination = (IbisPlace){node, row};
  if (priv->navigate_source == 0)
    priv->navigate_source = g_idle_add_full(G_PRIORITY_HIGH, emit_navigate, self, NULL);
}

void
ibiscope_page_show_grid(IbiscopePage *self, IbiscopeGrid *grid, const IbisNode *table) {
  IbiscopePagePrivate *priv = private_of(self);
  if (!priv->grid)
    g_signal_connect_object(grid, "navigate", G_CALLBACK(ibiscope_page_navigate), self,
                            G_CONNECT_SWAPPED);
  priv->grid = grid;
  priv->grid_table = table;
  ibiscope_grid_set_table(grid, priv->document, table);
}

static void
on_row_picked(IbiscopeGrid *grid, int row) {
  ibiscope_grid_select(grid, row, -1);
}

static void
on_cursor_moved(IbiscopeGrid *grid, IbiscopeViews *views) {
  ibiscope_views_mark_row(views, ibiscope_grid_get_row(grid));
}

gboolean
ibiscope_page_show_views(IbiscopePage *self, IbiscopeViews *views) {
  IbiscopePagePrivate *priv = private_of(self);
  if (!priv->views && priv->grid) {
    g_signal_connect_object(views, "row-picked", G_CALLBACK(on_row_picked), priv->grid,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(priv->grid, "cursor-moved", G_CALLBACK(on_cursor_moved), views, 0);
  }
  priv->views = views;
  gboolean has_views = ibiscope_views_set_node(views, priv->snapshot, priv->node);
  gtk_widget_set_visible(GTK_WIDGET(views), has_views);
  return has_views;
}

void
ibiscope_page_offer_edit(IbiscopePage *self, GtkWidget *widget, IbiscopeValue value) {
  if (value.kind != IBISCOPE_VALUE_NONE)
    ibiscope_editing_offer(private_of(self)->editing, widget, value);
}

void
ibiscope_page_edit(IbiscopePage *self, IbiscopeValue value) {
  ibiscope_editing_open(private_of(self)->editing, value);
}

void
ibiscope_page_anchor(IbiscopePage *self, GtkWidget *widget, IbiscopeAnchor anchor) {
  if (!anchor.node)
    return;
  Anchored anchored = {anchor, g_object_ref(widget), g_strdup(gtk_widget_get_tooltip_text(widget))};
  g_array_append_val(private_of(self)->anchored, anchored);
}

static void
clear_anchored(gpointer data) {
  Anchored *anchored = data;
  g_object_unref(anchored->widget);
  g_free(anchored->tooltip);
}

static const IbiscopeMark *
mark_at(const IbiscopeMarks *marks, const IbiscopeAnchor *anchor) {
  if (anchor->kind == IBISCOPE_ANCHOR_WHOLE)
    return ibiscope_marks_all(marks);
  if (anchor->kind == IBISCOPE_ANCHOR_ROW)
    return ibiscope_marks_cell(marks, (guint)anchor->row, -1);
  if (anchor->is_one_corner)
    return ibiscope_marks_corner(marks, anchor->param, anchor->corner);
  return ibiscope_marks_param(marks, anchor->param);
}

static void
mark_anchors(IbiscopePage *self) {
  IbiscopePagePrivate *priv = private_of(self);
  IbiscopeFindings *findings = ibiscope_document_get_findings(priv->document);
  g_autoptr(IbiscopeMarks) marks = NULL;
  const IbisNode *marked = NULL;
  for (guint i = 0; i < priv->anchored->len; i++) {
    const Anchored *anchored = &g_array_index(priv->anchored, Anchored, i);
    if (anchored->anchor.node != marked) {
      marked = anchored->anchor.node;
      g_clear_pointer(&marks, ibiscope_marks_free);
      marks = ibiscope_marks_new(findings, priv->snapshot, marked);
    }
    const IbiscopeMark *mark = mark_at(marks, &anchored->anchor);
    const char *tooltip = mark ? mark->messages->str : anchored->tooltip;
    ibiscope_mark_apply(mark, anchored->widget);
    if (g_strcmp0(tooltip, gtk_widget_get_tooltip_text(anchored->widget)) != 0)
      ibiscope_set_tooltip(anchored->widget, tooltip);
  }
}

static void
real_show_findings(IbiscopePage *self) {
  IbiscopePagePrivate *priv = private_of(self);
  mark_anchors(self);
  if (priv->grid)
    ibiscope_grid_show_findings(priv->grid);
  if (priv->views)
    ibiscope_views_show_findings(priv->views, ibiscope_document_get_findings(priv->document));
}

static GtkWidget *
widget_at(IbiscopePage *self, IbiscopeSpot spot) {
  IbiscopePagePrivate *priv = private_of(self);
  for (guint i = 0; i < priv->anchored->len; i++) {
    const Anchored *anchored = &g_array_index(priv->anchored, Anchored, i);
    const IbiscopeAnchor *anchor = &anchored->anchor;
    int row = anchor->kind == IBISCOPE_ANCHOR_ROW ? anchor->row : -1;
    if (anchor->is_one_corner && anchor->corner != spot.corner)
      continue;
    if (anchor->node == priv->node && anchor->param == spot.param &&
        (spot.param || row == spot.row))
      return anchored->widget;
  }
  return NULL;
}

static void
turn_to_spot(IbiscopeViews *views, IbiscopeSpot spot) {
  ibiscope_views_uncover_findings(views);
  if (ibiscope_views_show(views, spot.view ? spot.view : IBISCOPE_OVERVIEW))
    return;
  if (spot.row >= 0)
    ibiscope_views_show_rows(views);
}

static void
real_reveal(IbiscopePage *self, IbiscopeSpot spot) {
  IbiscopePagePrivate *priv = private_of(self);
  if (priv->views)
    turn_to_spot(priv->views, spot);
  gboolean has_rows = priv->grid_table && priv->grid_table->n_rows > 0;
  GtkWidget *widget = widget_at(self, spot);
  if (widget && (spot.param || spot.row >= 0 || !has_rows)) {
    gtk_widget_grab_focus(widget);
    ibiscope_scroll_into_view(widget);
  } else if (has_rows) {
    if (priv->grid_table == priv->node)
      ibiscope_grid_select(priv->grid, spot.row, spot.cell);
    gtk_widget_grab_focus(GTK_WIDGET(priv->grid));
  }
}

static gboolean
real_commit(IbiscopePage *self) {
  g_autoptr(IbiscopePage) held = g_object_ref(self);
  if (!ibiscope_editing_commit(private_of(held)->editing))
    return FALSE;
  IbiscopeGrid *grid = private_of(held)->grid;
  if (!grid || ibiscope_grid_commit(grid))
    return TRUE;
  ibiscope_grid_edit(grid);
  return FALSE;
}

static void
on_findings_changed(IbiscopePage *self) {
  IBISCOPE_PAGE_GET_CLASS(self)->show_findings(self);
}

void
ibiscope_page_start(IbiscopePage *self, IbiscopeDocument *document, const IbisNode *node) {
  private_of(self)->document = g_object_ref(document);
  ibiscope_dividers_remember(GTK_WIDGET(self));
  g_signal_connect_swapped(ibiscope_document_get_findings(document), "changed",
                           G_CALLBACK(on_findings_changed), self);
  ibiscope_page_update(self, node);
}

void
ibiscope_page_update(IbiscopePage *self, const IbisNode *node) {
  g_return_if_fail(IBISCOPE_IS_PAGE(self));
  IbiscopePagePrivate *priv = private_of(self);
  g_autoptr(IbisSnapshot) old = priv->snapshot;
  priv->snapshot = ibis_snapshot_ref(ibiscope_document_get_snapshot(priv->document));
  priv->node = node;
  if (priv->navigate_source != 0 && priv->destination.node)
    priv->destination.node = ibis_snapshot_counterpart(priv->snapshot, old, priv->destination.node);

  g_array_set_size(priv->anchored, 0);
  ibiscope_editing_rebuild(priv->editing, old, IBISCOPE_PAGE_GET_CLASS(self)->show_node);
  IBISCOPE_PAGE_GET_CLASS(self)->show_findings(self);
}

void
ibiscope_page_reveal(IbiscopePage *self, IbiscopeSpot spot) {
  g_return_if_fail(IBISCOPE_IS_PAGE(self));
  IBISCOPE_PAGE_GET_CLASS(self)->reveal(self, spot);
}

IbisPlace
ibiscope_page_get_place(IbiscopePage *self) {
  IbiscopePageClass *klass = IBISCOPE_PAGE_GET_CLASS(self);
  return klass->get_place ? klass->get_place(self) : (IbisPlace){NULL, -1};
}

gboolean
ibiscope_page_commit(IbiscopePage *self) {
  g_return_val_if_fail(IBISCOPE_IS_PAGE(self), FALSE);
  return IBISCOPE_PAGE_GET_CLASS(self)->commit(self);
}

static void
ibiscope_page_dispose(GObject *object) {
  IbiscopePagePrivate *priv = private_of(IBISCOPE_PAGE(object));
  g_clear_handle_id(&priv->navigate_source, g_source_remove);
  if (priv->document)
    g_signal_handlers_disconnect_by_data(ibiscope_document_get_findings(priv->document), object);
  g_clear_object(&priv->document);
  g_clear_pointer(&priv->anchored, g_array_unref);
  g_clear_pointer(&priv->editing, ibiscope_editing_free);
  priv->grid = NULL;
  priv->views = NULL;
  G_OBJECT_CLASS(ibiscope_page_parent_class)->dispose(object);
  g_clear_pointer(&priv->snapshot, ibis_snapshot_unref);
}

static void
ibiscope_page_class_init(IbiscopePageClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = ibiscope_page_dispose;
  klass->show_findings = real_show_findings;
  klass->reveal = real_reveal;
  klass->commit = real_commit;
  g_signal_new("navigate", IBISCOPE_TYPE_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               2, G_TYPE_POINTER, G_TYPE_INT);
  g_signal_new("follow", IBISCOPE_TYPE_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
               G_TYPE_FILE, G_TYPE_POINTER);
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "nodepage");
  g_type_ensure(IBISCOPE_TYPE_GRID);
  g_type_ensure(IBISCOPE_TYPE_GRID_BAR);
  g_type_ensure(IBISCOPE_TYPE_HEADED_VIEW);
  g_type_ensure(IBISCOPE_TYPE_VIEWS);
}

static void
ibiscope_page_init(IbiscopePage *self) {
  IbiscopePagePrivate *priv = private_of(self);
  priv->anchored = g_array_new(FALSE, FALSE, sizeof(Anchored));
  g_array_set_clear_func(priv->anchored, clear_anchored);
  priv->editing = ibiscope_editing_new(self);
}
