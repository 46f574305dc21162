#include "app/diagram/ibiscope-schematic.h"

#include <glib/gi18n.h>

#include "app/diagram/ibiscope-schematic-canvas.h"
#include "app/dialogs/context-menu.h"
#include "app/dialogs/file-export.h"
#include "app/dialogs/menu.h"
#include "app/dialogs/tab-order.h"
#include "plot/topology-export.h"

struct _IbiscopeSchematic {
  GtkWidget parent_instance;
  GtkMenuButton *menu_button;
  GtkBox *controls;
  GtkLabel *captions;
  IbiscopeSchematicCanvas *canvas;
};

G_DEFINE_FINAL_TYPE(IbiscopeSchematic, ibiscope_schematic, GTK_TYPE_WIDGET)

static IbiscopeSchematicCanvas *
canvas_of(GtkWidget *widget) {
  return IBISCOPE_SCHEMATIC(widget)->canvas;
}

static void
on_picked(IbiscopeSchematic *self, guint element) {
  g_signal_emit_by_name(self, "element-picked", element);
}

static void
on_activated(IbiscopeSchematic *self, guint element) {
  g_signal_emit_by_name(self, "element-activated", element);
}

static void
zoom_in(GtkWidget *widget, const char *action, GVariant *parameter) {
  ibiscope_schematic_canvas_zoom(canvas_of(widget), 1);
}

static void
zoom_out(GtkWidget *widget, const char *action, GVariant *parameter) {
  ibiscope_schematic_canvas_zoom(canvas_of(widget), -1);
}

static void
fit(GtkWidget *widget, const char *action, GVariant *parameter) {
  ibiscope_schematic_canvas_fit(canvas_of(widget));
}

static void
copy_picture(GtkWidget *widget, const char *action, GVariant *parameter) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) png =
    ibis_topology_render(ibiscope_schematic_canvas_get_topology(canvas_of(widget)), ".png", &error);
  ibiscope_copy_png(widget, png, error);
}

static GBytes *
render(gconstpointer topology, const char *path, GError **error) {
  return ibis_topology_render(topology, path, error);
}

/* The parameter is the extension to suggest. */
static void
export_picture(GtkWidget *widget, const char *action, GVariant *parameter) {
  IbisTopology *topology = ibiscope_schematic_canvas_get_topology(canvas_of(widget));
  ibiscope_export_file(widget, topology->title, g_variant_get_string(parameter, NULL), render,
                       ibis_topology_ref(topology), (GDestroyNotify)ibis_topology_unref);
}

static const struct {
  const char *name;
  const char *parameter;
  GtkWidgetActionActivateFunc activate;
  GdkModifierType modifiers;
  guint keys[4]; /* ending with 0 */
} actions[] = {
  {"schematic.zoom-in", NULL, zoom_in, 0, {GDK_KEY_plus, GDK_KEY_equal, GDK_KEY_KP_Add}},
  {"schematic.zoom-out", NULL, zoom_out, 0, {GDK_KEY_minus, GDK_KEY_KP_Subtract}},
  {"schematic.fit", NULL, fit, 0, {GDK_KEY_0, GDK_KEY_KP_0}},
  {"schematic.copy", NULL, copy_picture, GDK_CONTROL_MASK, {GDK_KEY_c}},
  {"schematic.export", "s", export_picture},
};

static gboolean
grab_focus(GtkWidget *widget) {
  return gtk_widget_grab_focus(GTK_WIDGET(canvas_of(widget)));
}

static void
dispose(GObject *object) {
  GtkWidget *widget = GTK_WIDGET(object);
  gtk_widget_dispose_template(widget, IBISCOPE_TYPE_SCHEMATIC);
  while (gtk_widget_get_first_child(widget))
    gtk_widget_unparent(gtk_widget_get_first_child(widget));
  G_OBJECT_CLASS(ibiscope_schematic_parent_class)->dispose(object);
}

static void
ibiscope_schematic_class_init(IbiscopeSchematicClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;
  widget_class->grab_focus = grab_focus;
  widget_class->focus = ibiscope_focus_each_part;

  g_signal_new("element-picked", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_UINT);
  g_signal_new("element-activated", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL,
               NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  for (guint i = 0; i < G_N_ELEMENTS(actions); i++) {
    gtk_widget_class_install_action(widget_class, actions[i].name, actions[i].parameter,
                                    actions[i].activate);
    for (const guint *key = actions[i].keys; *key; key++)
      gtk_widget_class_add_binding_action(widget_class, *key, actions[i].modifiers, actions[i].name,
                                          NULL);
  }

  g_type_ensure(IBISCOPE_TYPE_SCHEMATIC_CANVAS);
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_template_from_resource(
    widget_class, "/org/ibiscope/Ibiscope/diagram/ibiscope-schematic.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSchematic, menu_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSchematic, controls);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSchematic, captions);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSchematic, canvas);
  gtk_widget_class_bind_template_callback(widget_class, on_picked);
  gtk_widget_class_bind_template_callback(widget_class, on_activated);
}

static void
ibiscope_schematic_init(IbiscopeSchematic *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_menu_attach(self->menu_button, "schematic");
  ibiscope_context_menu_attach(GTK_WIDGET(self), GTK_WIDGET(self->canvas), "schematic");
  ibiscope_schematic_set_topology(self, NULL);
}

void
ibiscope_schematic_set_topology(IbiscopeSchematic *self, IbisTopology *topology) {
  g_return_if_fail(IBISCOPE_IS_SCHEMATIC(self));
  ibiscope_schematic_canvas_set_topology(self->canvas, topology);
  for (guint i = 0; i < G_N_ELEMENTS(actions); i++)
    gtk_widget_action_set_enabled(GTK_WIDGET(self), actions[i].name, topology != NULL);

  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; topology && i < topology->captions->len; i++)
    g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "",
                           (const char *)topology->captions->pdata[i]);
  gtk_label_set_text(self->captions, text->str);
}

const IbisTopology *
ibiscope_schematic_get_topology(IbiscopeSchematic *self) {
  return ibiscope_schematic_canvas_get_topology(self->canvas);
}

void
ibiscope_schematic_set_findings(IbiscopeSchematic *self, const IbisRowFinding *findings,
                                guint n_findings) {
  ibiscope_schematic_canvas_set_findings(self->canvas, findings, n_findings);
}

void
ibiscope_schematic_add_control(IbiscopeSchematic *self, GtkWidget *control) {
  gtk_box_append(self->controls, control);
  gtk_widget_set_visible(GTK_WIDGET(self->controls), TRUE);
}

void
ibiscope_schematic_select(IbiscopeSchematic *self, guint element) {
  ibiscope_schematic_canvas_select(self->canvas, element);
}

guint
ibiscope_schematic_get_selected(IbiscopeSchematic *self) {
  return ibiscope_schematic_canvas_get_selected(self->canvas);
}
