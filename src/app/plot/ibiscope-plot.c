#include "app/plot/ibiscope-plot.h"

#include <glib/gi18n.h>

#include "app/dialogs/context-menu.h"
#include "app/dialogs/menu.h"
#include "app/dialogs/preferences.h"
#include "app/dialogs/tab-order.h"
#include "app/dialogs/tooltip.h"
#include "app/plot/ibiscope-plot-canvas.h"
#include "app/plot/picture-export.h"
#include "app/plot/toolbar-layout.h"

#define POINTS_PREFERENCE "plot-points"
#define BAND_PREFERENCE "plot-band"
#define RANGE_PREFERENCE "plot-full-range"

struct _IbiscopePlot {
  GtkWidget parent_instance;
  GtkMenuButton *menu_button;
  IbiscopePlotCanvas *canvas;
  GtkCheckButton *corner_switches[IBIS_N_CORNERS];
  GtkToggleButton *full_range_button;
  GtkWidget *toolbar;
  GtkWidget *corners;
  GtkWidget *tools;
  IbisFigure *figure; /* as it was given, without the findings */
  GArray *findings;   /* IbisRowFinding, owning the messages */
  gboolean updating_controls;
  gboolean showed_cursors;
  gboolean carries_choices;
  gboolean has_own_corners; /* the user switched one for this figure */
  IbiscopeCorners flagged;
};

static void buildable_init(GtkBuildableIface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE(IbiscopePlot, ibiscope_plot, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_BUILDABLE, buildable_init))

enum {
  ROW_PICKED,
  N_SIGNALS,
};

enum {
  PROP_SHOWS_POINTS = 1,
  PROP_SHOWS_BAND,
  PROP_SHOWS_CURSORS,
  N_PROPERTIES,
};

static guint signals[N_SIGNALS];
static GParamSpec *properties[N_PROPERTIES];

static void
add_child(GtkBuildable *buildable, GtkBuilder *builder, GObject *child, const char *type) {
  GtkBuildableIface *parent = g_type_interface_peek_parent(GTK_BUILDABLE_GET_IFACE(buildable));
  if (g_strcmp0(type, "control") == 0)
    ibiscope_plot_add_control(IBISCOPE_PLOT(buildable), GTK_WIDGET(child));
  else
    parent->add_child(buildable, builder, child, type);
}

static void
buildable_init(GtkBuildableIface *iface) {
  iface->add_child = add_child;
}

static void
clear_finding(gpointer data) {
  g_free((char *)((IbisRowFinding *)data)->message);
}

static void
show_figure(IbiscopePlot *self) {
  g_autoptr(IbisFigure) marked = NULL;
  if (self->figure && self->findings->len > 0)
    marked = ibis_figure_with_findings(
      self->figure, &g_array_index(self->findings, IbisRowFinding, 0), self->findings->len);
  ibiscope_plot_canvas_set_figure(self->canvas, marked ? marked : self->figure);
}

static void
ibiscope_plot_finalize(GObject *object) {
  IbiscopePlot *self = IBISCOPE_PLOT(object);
  g_clear_pointer(&self->figure, ibis_figure_unref);
  g_array_unref(self->findings);
  G_OBJECT_CLASS(ibiscope_plot_parent_class)->finalize(object);
}

static void
update_corner_switch(GtkCheckButton *button, gboolean has_data, gboolean hidden) {
  gtk_check_button_set_active(button, has_data && !hidden);
  gtk_widget_set_sensitive(GTK_WIDGET(button), has_data);
  ibiscope_set_tooltip(GTK_WIDGET(button), has_data ? NULL : _("This corner has no data"));
}

static void
update_controls(IbiscopePlot *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  const IbisFigure *figure = ibiscope_plot_canvas_get_figure(self->canvas);
  IbisView view = ibiscope_plot_canvas_get_view(self->canvas);
  gboolean has_data = figure && !ibis_figure_is_empty(figure);
  gboolean shows_all = has_data && ibis_range_equal(view.x, figure->full_range);

  gboolean has_corners = !has_data;
  self->updating_controls = TRUE;
  IBIS_FOR_EACH_CORNER (corner) {
    has_corners = has_corners || ibis_figure_has_corner(figure, corner);
    update_corner_switch(self->corner_switches[corner],
                         has_data && ibis_figure_has_corner(figure, corner), view.hidden[corner]);
  }
  gtk_widget_set_visible(GTK_WIDGET(self->full_range_button),
                         has_data && ibis_figure_is_cropped(figure));
  gtk_toggle_button_set_active(self->full_range_button, shows_all);
  gtk_widget_set_visible(self->corners, has_corners);
  self->updating_controls = FALSE;
  if (view.shows_cursors != self->showed_cursors) {
    self->showed_cursors = view.shows_cursors;
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_SHOWS_CURSORS]);
  }

  gtk_widget_action_set_enabled(widget, "plot.zoom-in", has_data);
  gtk_widget_action_set_enabled(widget, "plot.zoom-out", has_data && (!shows_all || view.has_y));
  gtk_widget_action_set_enabled(widget, "plot.reset-zoom",
                                has_data &&
                                  (view.has_y || !ibis_range_equal(view.x, figure->first_range)));
  gtk_widget_action_set_enabled(widget, "plot.show-band",
                                has_data && ibis_figure_has_corner(figure, IBIS_CORNER_MIN) &&
                                  ibis_figure_has_corner(figure, IBIS_CORNER_MAX));
  gtk_widget_action_set_enabled(widget, "plot.copy", has_data);
  gtk_widget_action_set_enabled(widget, "plot.export", has_data);
}

static void
apply_choices(IbiscopePlot *self, gboolean is_new_figure) {
  if (!self->carries_choices || !self->figure)
    return;
  IbisView before = ibiscope_plot_canvas_get_view(self->canvas);
  IbisView view = before;
  if (is_new_figure && ibis_figure_is_cropped(self->figure) &&
      ibiscope_preference_is_on(RANGE_PREFERENCE))
    view.x = self->figure->full_range;
  self->has_own_corners = self->has_own_corners && !is_new_figure;
  if (!self->has_own_corners)
    ibiscope_corner_choice_apply(&view, self->figure, self->flagged);
  if (!ibis_range_equal(view.x, before.x) ||
      memcmp(view.hidden, before.hidden, sizeof view.hidden) != 0)
    ibiscope_plot_canvas_set_view(self->canvas, view);
}

static void
on_corner_toggled(IbiscopePlot *self, GtkCheckButton *button) {
  if (self->updating_controls)
    return;
  IbisView view = ibiscope_plot_canvas_get_view(self->canvas);
  IbiscopeCorners chosen = 0;
  IBIS_FOR_EACH_CORNER (corner) {
    GtkCheckButton *own = self->corner_switches[corner];
    if (own == button)
      view.hidden[corner] = !gtk_check_button_get_active(button);
    /* A corner that is shown for its findings, or has no data, tells nothing of the user's wish. */
    if (own == button ||
        (gtk_widget_get_sensitive(GTK_WIDGET(own)) && !(self->flagged & (1U << corner))))
      chosen |= 1U << corner;
  }
  self->has_own_corners = TRUE;
  if (self->carries_choices)
    ibiscope_corner_choice_store(&view, chosen);
  ibiscope_plot_canvas_set_view(self->canvas, view);
}

static void
on_full_range_toggled(IbiscopePlot *self, GtkToggleButton *button) {
  const IbisFigure *figure = ibiscope_plot_canvas_get_figure(self->canvas);
  if (self->updating_controls || !figure)
    return;
  IbisView view = ibiscope_plot_canvas_get_view(self->canvas);
  view.has_y = FALSE;
  view.x = gtk_toggle_button_get_active(button) ? figure->full_range : figure->first_range;
  if (self->carries_choices)
    ibiscope_preference_switch(RANGE_PREFERENCE, gtk_toggle_button_get_active(button));
  ibiscope_plot_canvas_set_view(self->canvas, view);
}

static void
on_box_zoom_toggled(IbiscopePlot *self, GtkToggleButton *button) {
  ibiscope_plot_canvas_set_drags_boxes(self->canvas, gtk_toggle_button_get_active(button));
}

static void
show_help(GtkWidget *widget, const char *action, GVariant *parameter) {
  g_autoptr(GtkBuilder) builder =
    gtk_builder_new_from_resource("/org/ibiscope/Ibiscope/plot/plot-help.ui");
  GtkWindow *dialog = GTK_WINDOW(gtk_builder_get_object(builder, "dialog"));
  gtk_window_set_transient_for(dialog, GTK_WINDOW(gtk_widget_get_root(widget)));
  gtk_window_present(dialog);
}

static void
on_row_picked(IbiscopePlot *self, int row) {
  g_signal_emit(self, signals[ROW_PICKED], 0, row);
}

static void
zoom_in(GtkWidget *widget, const char *action, GVariant *parameter) {
  ibiscope_plot_canvas_zoom(IBISCOPE_PLOT(widget)->canvas, 2);
}

static void
zoom_out(GtkWidget *widget, const char *action, GVariant *parameter) {
  ibiscope_plot_canvas_zoom(IBISCOPE_PLOT(widget)->canvas, -2);
}

static void
reset_zoom(GtkWidget *widget, const char *action, GVariant *parameter) {
  ibiscope_plot_canvas_reset_zoom(IBISCOPE_PLOT(widget)->canvas);
}

static void
copy_picture(GtkWidget *widget, const char *action, GVariant *parameter) {
  IbiscopePlotCanvas *canvas = IBISCOPE_PLOT(widget)->canvas;
  ibiscope_copy_picture(widget, ibiscope_plot_canvas_get_figure(canvas),
                        ibiscope_plot_canvas_get_view(canvas));
}

/* The parameter is the extension to suggest. */
static void
export_picture(GtkWidget *widget, const char *action, GVariant *parameter) {
  IbiscopePlotCanvas *canvas = IBISCOPE_PLOT(widget)->canvas;
  ibiscope_export_picture(widget, ibiscope_plot_canvas_get_figure(canvas),
                          ibiscope_plot_canvas_get_view(canvas),
                          g_variant_get_string(parameter, NULL));
}

static void
install_actions(GtkWidgetClass *widget_class) {
  static const struct {
    const char *name;
    GtkWidgetActionActivateFunc activate;
    GdkModifierType modifiers;
    guint keys[4]; /* ending with 0 */
  } actions[] = {
    {"plot.zoom-in", zoom_in, 0, {GDK_KEY_plus, GDK_KEY_equal, GDK_KEY_KP_Add}},
    {"plot.zoom-out", zoom_out, 0, {GDK_KEY_minus, GDK_KEY_KP_Subtract}},
    {"plot.reset-zoom", reset_zoom, 0, {GDK_KEY_0, GDK_KEY_KP_0, GDK_KEY_Home}},
    {"plot.copy", copy_picture, GDK_CONTROL_MASK, {GDK_KEY_c}},
    {"plot.help", show_help},
  };
  for (guint i = 0; i < G_N_ELEMENTS(actions); i++) {
    gtk_widget_class_install_action(widget_class, actions[i].name, NULL, actions[i].activate);
    for (const guint *key = actions[i].keys; *key; key++)
      gtk_widget_class_add_binding_action(widget_class, *key, actions[i].modifiers, actions[i].name,
                                          NULL);
  }
  gtk_widget_class_install_action(widget_class, "plot.export", "s", export_picture);
  gtk_widget_class_install_property_action(widget_class, "plot.show-points", "shows-points");
  gtk_widget_class_install_property_action(widget_class, "plot.show-band", "shows-band");
  gtk_widget_class_install_property_action(widget_class, "plot.show-cursors", "shows-cursors");
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, 0, "plot.show-cursors", NULL);
}

static gboolean *
view_switch(IbisView *view, guint property) {
  gboolean *switches[N_PROPERTIES] = {
    [PROP_SHOWS_POINTS] = &view->shows_points,
    [PROP_SHOWS_BAND] = &view->shows_band,
    [PROP_SHOWS_CURSORS] = &view->shows_cursors,
  };
  return switches[property];
}

static void
ibiscope_plot_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec) {
  IbiscopePlot *self = IBISCOPE_PLOT(object);
  /* The toggle buttons ask while the template is still being built. */
  IbisView view = self->canvas ? ibiscope_plot_canvas_get_view(self->canvas) : (IbisView){0};
  g_value_set_boolean(value, *view_switch(&view, id));
}

static void
ibiscope_plot_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec) {
  IbiscopePlot *self = IBISCOPE_PLOT(object);
  IbisView view = ibiscope_plot_canvas_get_view(self->canvas);
  if (id == PROP_SHOWS_CURSORS && !view.shows_cursors && self->figure)
    ibis_view_place_cursors(&view, self->figure);
  *view_switch(&view, id) = g_value_get_boolean(value);
  if (id != PROP_SHOWS_CURSORS)
    ibiscope_preference_switch(id == PROP_SHOWS_POINTS ? POINTS_PREFERENCE : BAND_PREFERENCE,
                               g_value_get_boolean(value));
  ibiscope_plot_canvas_set_view(self->canvas, view);
}

static gboolean
ibiscope_plot_grab_focus(GtkWidget *widget) {
  return gtk_widget_grab_focus(GTK_WIDGET(IBISCOPE_PLOT(widget)->canvas));
}

static void
ibiscope_plot_dispose(GObject *object) {
  GtkWidget *widget = GTK_WIDGET(object);
  gtk_widget_dispose_template(widget, IBISCOPE_TYPE_PLOT);
  while (gtk_widget_get_first_child(widget))
    gtk_widget_unparent(gtk_widget_get_first_child(widget));
  G_OBJECT_CLASS(ibiscope_plot_parent_class)->dispose(object);
}

static void
ibiscope_plot_class_init(IbiscopePlotClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  object_class->dispose = ibiscope_plot_dispose;
  object_class->finalize = ibiscope_plot_finalize;
  object_class->get_property = ibiscope_plot_get_property;
  object_class->set_property = ibiscope_plot_set_property;
  widget_class->grab_focus = ibiscope_plot_grab_focus;
  widget_class->focus = ibiscope_focus_each_part;

  properties[PROP_SHOWS_POINTS] = g_param_spec_boolean("shows-points", NULL, NULL, FALSE,
                                                       G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS);
  properties[PROP_SHOWS_BAND] = g_param_spec_boolean("shows-band", NULL, NULL, FALSE,
                                                     G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS);
  properties[PROP_SHOWS_CURSORS] = g_param_spec_boolean("shows-cursors", NULL, NULL, FALSE,
                                                        G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_properties(object_class, N_PROPERTIES, properties);
  signals[ROW_PICKED] = g_signal_new("row-picked", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0,
                                     NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
  install_actions(widget_class);

  g_type_ensure(IBISCOPE_TYPE_PLOT_CANVAS);
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/ibiscope/Ibiscope/plot/ibiscope-plot.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopePlot, menu_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePlot, toolbar);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePlot, corners);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePlot, tools);
  gtk_widget_class_bind_template_callback(widget_class, on_box_zoom_toggled);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePlot, canvas);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePlot, full_range_button);
  IBIS_FOR_EACH_CORNER (corner) {
    gtk_widget_class_bind_template_child_full(widget_class, ibis_corner_name(corner), FALSE,
                                              G_STRUCT_OFFSET(IbiscopePlot, corner_switches) +
                                                corner * (gssize)sizeof(gpointer));
  }
  gtk_widget_class_bind_template_callback(widget_class, update_controls);
  gtk_widget_class_bind_template_callback(widget_class, on_corner_toggled);
  gtk_widget_class_bind_template_callback(widget_class, on_full_range_toggled);
  gtk_widget_class_bind_template_callback(widget_class, on_row_picked);
}

static void
ibiscope_plot_init(IbiscopePlot *self) {
  self->findings = g_array_new(FALSE, FALSE, sizeof(IbisRowFinding));
  g_array_set_clear_func(self->findings, clear_finding);
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_menu_attach(self->menu_button, "plot");
  gtk_widget_set_layout_manager(self->toolbar, ibiscope_toolbar_layout_new());
  ibiscope_context_menu_attach(GTK_WIDGET(self), GTK_WIDGET(self->canvas), "plot");
  ibiscope_plot_canvas_set_view(
    self->canvas, (IbisView){.shows_points = ibiscope_preference_is_on(POINTS_PREFERENCE),
                             .shows_band = ibiscope_preference_is_on(BAND_PREFERENCE)});
}

GtkWidget *
ibiscope_plot_new(void) {
  return g_object_new(IBISCOPE_TYPE_PLOT, NULL);
}

void
ibiscope_plot_set_figure(IbiscopePlot *self, IbisFigure *figure) {
  g_return_if_fail(IBISCOPE_IS_PLOT(self));
  g_autoptr(IbisFigure) old = self->figure;
  self->figure = figure ? ibis_figure_ref(figure) : NULL;
  if (old == figure)
    return;
  show_figure(self);
  apply_choices(self, !old || !figure || !g_str_equal(old->key, figure->key));
}

void
ibiscope_plot_carry_choices(IbiscopePlot *self) {
  g_return_if_fail(IBISCOPE_IS_PLOT(self));
  self->carries_choices = TRUE;
}

void
ibiscope_plot_flag_corners(IbiscopePlot *self, IbiscopeCorners flagged) {
  g_return_if_fail(IBISCOPE_IS_PLOT(self));
  /* A curve must not vanish at the moment that its last finding is mended. */
  if (flagged & ~self->flagged) {
    self->flagged |= flagged;
    apply_choices(self, FALSE);
  }
}

void
ibiscope_plot_uncover_flagged(IbiscopePlot *self) {
  g_return_if_fail(IBISCOPE_IS_PLOT(self));
  IbisView view = ibiscope_plot_canvas_get_view(self->canvas);
  IBIS_FOR_EACH_CORNER (corner) {
    view.hidden[corner] = view.hidden[corner] && !(self->flagged & (1U << corner));
  }
  if (self->has_own_corners)
    ibiscope_plot_canvas_set_view(self->canvas, view);
}

void
ibiscope_plot_set_findings(IbiscopePlot *self, const IbisRowFinding *findings, guint n_findings) {
  g_return_if_fail(IBISCOPE_IS_PLOT(self));
  if (n_findings == 0 && self->findings->len == 0)
    return;
  g_array_set_size(self->findings, 0);
  for (guint i = 0; i < n_findings; i++) {
    IbisRowFinding copy = findings[i];
    copy.message = g_strdup(copy.message);
    g_array_append_val(self->findings, copy);
  }
  show_figure(self);
}

void
ibiscope_plot_add_control(IbiscopePlot *self, GtkWidget *control) {
  g_return_if_fail(IBISCOPE_IS_PLOT(self));
  gtk_widget_insert_before(control, self->toolbar, self->tools);
}

void
ibiscope_plot_mark_row(IbiscopePlot *self, int row) {
  g_return_if_fail(IBISCOPE_IS_PLOT(self));
  ibiscope_plot_canvas_mark_row(self->canvas, row);
}
