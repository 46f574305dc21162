#include "app/pages/base/ibiscope-views.h"

#include <adwaita.h>

#include "app/grid/marks.h"
#include "app/pages/base/page-private.h"
#include "app/pages/base/view-chooser.h"
#include "app/plot/ibiscope-plot.h"

/* The slider counts in percent: assistive technology is not told of changes as small as 1e-9. */
#define SLIDER_END 100
#define SLIDER_DIGITS 3

struct _IbiscopeViews {
  GtkWidget parent_instance;

  AdwBin *tabs;
  GtkBox *plot_box;
  GtkWidget *slider_box;
  GtkLabel *slider_name;
  GtkLabel *slider_value;
  GtkRange *slider;
  GtkWidget *overview; /* may be NULL */
  IbiscopePlot *plot;  /* NULL until a view is first shown */
  GtkWidget *menu;     /* NULL where there are tabs */
  GSimpleAction *show_action;

  IbisSnapshot *snapshot;
  const IbisNode *node;
  IbiscopeFindings *findings;
  GPtrArray *offered;         /* IbisNamedView */
  const IbisNamedView *shown; /* NULL for the overview, or for nothing */
  gboolean has_chosen;
  double parameter; /* NaN until the slider is moved */
  IbisRange parameter_range;
  int marked_row;
};

G_DEFINE_FINAL_TYPE(IbiscopeViews, ibiscope_views, GTK_TYPE_WIDGET)

/* From an IbisKeyword to the IbisNamedView that the user last chose for it in this window. */
static GHashTable *
window_choices(IbiscopeViews *self) {
  static const char key[] = "ibiscope-view-choices";
  GObject *window = G_OBJECT(gtk_widget_get_root(GTK_WIDGET(self)));
  if (!g_object_get_data(window, key))
    g_object_set_data_full(window, key, g_hash_table_new(NULL, NULL),
                           (GDestroyNotify)g_hash_table_unref);
  return g_object_get_data(window, key);
}

static const IbisNamedView *
first_view(IbiscopeViews *self) {
  return self->overview || self->offered->len == 0 ? NULL : self->offered->pdata[0];
}

static gboolean
shows_rows(IbiscopeViews *self) {
  return self->shown && ibis_named_view_shows_rows(self->shown, self->node);
}

static void
on_row_picked(IbiscopeViews *self, int row) {
  if (shows_rows(self))
    g_signal_emit_by_name(self, "row-picked", row);
}

static void
ensure_plot(IbiscopeViews *self) {
  if (self->plot)
    return;
  self->plot = IBISCOPE_PLOT(ibiscope_plot_new());
  ibiscope_plot_carry_choices(self->plot);
  g_signal_connect_swapped(self->plot, "row-picked", G_CALLBACK(on_row_picked), self);
  gtk_box_prepend(self->plot_box, GTK_WIDGET(self->plot));
  if (!self->overview && !self->menu) {
    self->menu = ibiscope_view_menu_new();
    ibiscope_plot_add_control(self->plot, self->menu);
  }
}

/* A model's views draw on all its tables, so the findings below the node count too. */
static IbiscopeCorners
corners_with_findings(IbiscopeViews *self, const GArray *rows) {
  IbiscopeCorners corners = 0;
  const GPtrArray *shown = ibiscope_findings_get_shown(self->findings);
  for (guint i = 0; i < shown->len; i++) {
    const IbisFinding *finding = shown->pdata[i];
    for (const IbisNode *node = finding->node; node; node = node->parent)
      if (node == self->node && finding->corner != IBIS_CORNER_NONE)
        corners |= 1U << finding->corner;
  }
  for (guint i = 0; i < rows->len; i++)
    if (g_array_index(rows, IbisRowFinding, i).corner != IBIS_CORNER_NONE)
      corners |= 1U << g_array_index(rows, IbisRowFinding, i).corner;
  return corners;
}

static void
mark_findings(IbiscopeViews *self) {
  if (!self->findings)
    return;
  g_autoptr(IbiscopeMarks) marks =
    ibiscope_marks_new(self->findings, self->snapshot, shows_rows(self) ? self->node : NULL);
  const GArray *rows = ibiscope_marks_rows(marks);
  ibiscope_plot_set_findings(self->plot, (gconstpointer)rows->data, rows->len);
  ibiscope_plot_flag_corners(self->plot, corners_with_findings(self, rows));
}

static void
draw_figure(IbiscopeViews *self) {
  g_autoptr(IbisFigure) figure =
    ibis_named_view_figure(self->shown, self->snapshot, self->node, self->parameter, NULL);
  ibiscope_plot_set_figure(self->plot, figure);
}

static void on_slider_moved(IbiscopeViews *self);

static void
update_slider(IbiscopeViews *self) {
  IbisViewParameter about = {0};
  gboolean has_one = ibis_named_view_parameter(self->shown, self->snapshot, self->node, &about);
  gtk_widget_set_visible(self->slider_box, has_one);
  if (!has_one)
    return;

  if (!isnan(self->parameter))
    self->parameter = CLAMP(self->parameter, about.range.min, about.range.max);
  double value = isnan(self->parameter) ? about.initial : self->parameter;
  self->parameter_range = about.range;
  double span = about.range.max - about.range.min;
  g_signal_handlers_block_by_func(self->slider, on_slider_moved, self);
  gtk_range_set_value(self->slider, span > 0 ? (value - about.range.min) / span * SLIDER_END : 0);
  g_signal_handlers_unblock_by_func(self->slider, on_slider_moved, self);

  IbisNumberText text = ibis_number_show(value, about.unit, SLIDER_DIGITS);
  gtk_label_set_text(self->slider_name, about.label);
  gtk_label_set_text(self->slider_value, text.string);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->slider), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 about.label, GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT, text.string, -1);
}

static void
on_slider_moved(IbiscopeViews *self) {
  IbisRange range = self->parameter_range;
  self->parameter =
    range.min + (range.max - range.min) * gtk_range_get_value(self->slider) / SLIDER_END;
  update_slider(self);
  draw_figure(self);
}

static void
show_view(IbiscopeViews *self, const IbisNamedView *view) {
  gboolean is_another = view != self->shown;
  self->shown = view;
  self->has_chosen = TRUE;
  g_simple_action_set_state(
    self->show_action, g_variant_new_string(view ? ibis_named_view_name(view) : IBISCOPE_OVERVIEW));
  gtk_widget_set_visible(GTK_WIDGET(self->plot_box), view != NULL);
  if (self->overview)
    gtk_widget_set_visible(self->overview, view == NULL);
  if (!view)
    return;

  if (is_another)
    self->parameter = NAN;
  ensure_plot(self);
  if (self->menu)
    ibiscope_view_menu_update(self->menu, self->offered, view);
  update_slider(self);
  draw_figure(self);
  mark_findings(self);
  /* Marking a row pans to it, which must not undo the user's zoom after an edit. */
  if (is_another)
    ibiscope_views_mark_row(self, self->marked_row);
}

/* Keeps to the view that is shown, or starts with the one that the window remembers. */
static void
refresh(IbiscopeViews *self) {
  if (!self->node || !gtk_widget_get_root(GTK_WIDGET(self)))
    return;
  const IbisNamedView *view =
    self->has_chosen ? self->shown : g_hash_table_lookup(window_choices(self), self->node->keyword);
  show_view(self, g_ptr_array_find(self->offered, view, NULL) ? view : first_view(self));
}

static void
on_show_activated(IbiscopeViews *self, GVariant *name) {
  if (ibiscope_views_show(self, g_variant_get_string(name, NULL)))
    g_hash_table_insert(window_choices(self), (gpointer)self->node->keyword, (gpointer)self->shown);
}

void
ibiscope_views_set_overview(IbiscopeViews *self, GtkWidget *overview) {
  g_return_if_fail(IBISCOPE_IS_VIEWS(self) && !self->overview && !self->node);
  self->overview = overview;
  gtk_widget_set_parent(overview, GTK_WIDGET(self));
}

static void
offer_actions(IbiscopeViews *self, GtkWidget *widget) {
  g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
  g_action_map_add_action(G_ACTION_MAP(actions), G_ACTION(self->show_action));
  gtk_widget_insert_action_group(widget, "views", G_ACTION_GROUP(actions));
}

void
ibiscope_views_set_chooser_holder(IbiscopeViews *self, AdwBin *holder) {
  g_return_if_fail(IBISCOPE_IS_VIEWS(self) && !self->menu && !self->node);
  self->menu = ibiscope_view_menu_new();
  adw_bin_set_child(holder, self->menu);
  offer_actions(self, GTK_WIDGET(holder));
}

static gboolean
are_same_views(const GPtrArray *a, const GPtrArray *b) {
  return a->len == b->len &&
         (a->len == 0 || memcmp(a->pdata, b->pdata, a->len * sizeof(gpointer)) == 0);
}

gboolean
ibiscope_views_set_node(IbiscopeViews *self, IbisSnapshot *snapshot, const IbisNode *node) {
  g_return_val_if_fail(IBISCOPE_IS_VIEWS(self), FALSE);
  g_autoptr(IbisSnapshot) old = self->snapshot;
  g_autoptr(GPtrArray) offered_before = self->offered;
  self->snapshot = ibis_snapshot_ref(snapshot);
  self->node = node;
  self->offered = ibis_named_views_for(snapshot, node);
  if (self->overview && !are_same_views(self->offered, offered_before)) {
    adw_bin_set_child(self->tabs, ibiscope_view_tabs_new(self->offered));
    gtk_widget_set_visible(GTK_WIDGET(self->tabs), self->offered->len > 0);
  }
  refresh(self);
  return self->overview || self->offered->len > 0;
}

void
ibiscope_views_show_findings(IbiscopeViews *self, IbiscopeFindings *findings) {
  g_return_if_fail(IBISCOPE_IS_VIEWS(self));
  g_set_object(&self->findings, findings);
  if (self->shown)
    mark_findings(self);
}

void
ibiscope_views_uncover_findings(IbiscopeViews *self) {
  g_return_if_fail(IBISCOPE_IS_VIEWS(self));
  if (self->plot)
    ibiscope_plot_uncover_flagged(self->plot);
}

gboolean
ibiscope_views_show(IbiscopeViews *self, const char *name) {
  g_return_val_if_fail(IBISCOPE_IS_VIEWS(self), FALSE);
  const IbisNamedView *view = ibis_named_view_find(name, NULL);
  gboolean is_overview = self->overview && g_str_equal(name, IBISCOPE_OVERVIEW);
  if (!is_overview && !g_ptr_array_find(self->offered, view, NULL))
    return FALSE;
  if (!self->has_chosen || view != self->shown)
    show_view(self, view);
  return TRUE;
}

void
ibiscope_views_show_rows(IbiscopeViews *self) {
  g_return_if_fail(IBISCOPE_IS_VIEWS(self));
  if (!shows_rows(self) && self->shown != first_view(self))
    show_view(self, first_view(self));
}

const char *
ibiscope_views_get_shown(IbiscopeViews *self) {
  g_return_val_if_fail(IBISCOPE_IS_VIEWS(self), NULL);
  if (self->shown)
    return ibis_named_view_name(self->shown);
  return self->overview ? IBISCOPE_OVERVIEW : NULL;
}

void
ibiscope_views_mark_row(IbiscopeViews *self, int row) {
  g_return_if_fail(IBISCOPE_IS_VIEWS(self));
  self->marked_row = row;
  if (self->plot)
    ibiscope_plot_mark_row(self->plot, shows_rows(self) ? row : -1);
}

static void
ibiscope_views_root(GtkWidget *widget) {
  GTK_WIDGET_CLASS(ibiscope_views_parent_class)->root(widget);
  if (!IBISCOPE_VIEWS(widget)->has_chosen)
    refresh(IBISCOPE_VIEWS(widget));
}

static void
ibiscope_views_dispose(GObject *object) {
  IbiscopeViews *self = IBISCOPE_VIEWS(object);
  GtkWidget *child = NULL;
  while ((child = gtk_widget_get_first_child(GTK_WIDGET(object))))
    gtk_widget_unparent(child);
  g_clear_object(&self->show_action);
  g_clear_object(&self->findings);
  g_clear_pointer(&self->offered, g_ptr_array_unref);
  g_clear_pointer(&self->snapshot, ibis_snapshot_unref);
  G_OBJECT_CLASS(ibiscope_views_parent_class)->dispose(object);
}

static void
ibiscope_views_class_init(IbiscopeViewsClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_views_dispose;
  widget_class->root = ibiscope_views_root;
  g_signal_new("row-picked", IBISCOPE_TYPE_VIEWS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_INT);
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("base/ibiscope-views"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeViews, tabs);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeViews, plot_box);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeViews, slider_box);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeViews, slider_name);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeViews, slider_value);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeViews, slider);
  gtk_widget_class_bind_template_callback(widget_class, on_slider_moved);
}

static void
ibiscope_views_init(IbiscopeViews *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->offered = g_ptr_array_new();
  self->parameter = NAN;
  self->marked_row = -1;

  self->show_action = g_simple_action_new_stateful("show", G_VARIANT_TYPE_STRING,
                                                   g_variant_new_string(IBISCOPE_OVERVIEW));
  g_signal_connect_object(self->show_action, "activate", G_CALLBACK(on_show_activated), self,
                          G_CONNECT_SWAPPED);
  offer_actions(self, GTK_WIDGET(self));
}
