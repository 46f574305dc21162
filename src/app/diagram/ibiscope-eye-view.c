#include "app/diagram/ibiscope-eye-view.h"

#include <glib/gi18n.h>

#include "app/dialogs/context-menu.h"
#include "app/dialogs/file-export.h"
#include "app/dialogs/menu.h"
#include "app/plot/widget-style.h"
#include "plot/describe.h"
#include "plot/eye-draw.h"
#include "plot/ticks.h"

#define FONT_SCALE 0.85
#define DIGITS 3
#define KEY_STEPS 64

struct _IbiscopeEyeView {
  GtkBox parent_instance;

  GtkMenuButton *menu_button;
  GtkDrawingArea *canvas;
  GtkLabel *read_out;

  IbisEye *eye;
  IbisFrame frame;
  double time; /* of the crosshair; NaN while there is none */
  double voltage;
};

G_DEFINE_FINAL_TYPE(IbiscopeEyeView, ibiscope_eye_view, GTK_TYPE_BOX)

static double
share_at_crosshair(const IbiscopeEyeView *self) {
  return self->eye ? ibis_eye_share(self->eye, self->time, self->voltage) : NAN;
}

static void
draw(GtkDrawingArea *canvas, cairo_t *cr, int width, int height, gpointer data) {
  IbiscopeEyeView *self = data;
  if (!self->eye)
    return;
  IbisStyle style =
    ibiscope_widget_style(GTK_WIDGET(canvas), IBIS_DRAW_LEGEND | IBIS_DRAW_CAPTIONS, FONT_SCALE);
  self->frame = ibis_eye_draw(cr, self->eye, &style, width, height);
  IbisBox box = self->frame.box;
  if (box.width <= 0 || isnan(share_at_crosshair(self)))
    return;
  g_auto(IbisPainter) painter = ibis_painter_begin(cr, &style);
  double x = ibis_frame_pixel_x(&self->frame, self->time);
  double y = ibis_frame_pixel_y(&self->frame, self->voltage);
  ibis_painter_rule(&painter, x, box.top, x, box.top + box.height, style.theme->guide);
  ibis_painter_rule(&painter, box.left, y, box.left + box.width, y, style.theme->guide);
}

static char *
describe_crosshair(const IbiscopeEyeView *self, double share) {
  IbisNumberText time = ibis_reading_label(self->time, "s", DIGITS);
  IbisNumberText voltage = ibis_reading_label(self->voltage, "V", DIGITS);
  if (share == 0)
    return g_strdup_printf(_("%s, %s: no trace"), time.string, voltage.string);
  return g_strdup_printf(_("%s, %s: %s %% of the traces"), time.string, voltage.string,
                         ibis_number_show(100 * share, "", 2).string);
}

static void
move_crosshair(IbiscopeEyeView *self, double time, double voltage) {
  self->time = time;
  self->voltage = voltage;
  double share = share_at_crosshair(self);
  g_autofree char *text = isnan(share) ? NULL : describe_crosshair(self, share);
  gtk_label_set_text(self->read_out, text ? text : "");
  gtk_widget_queue_draw(GTK_WIDGET(self->canvas));
}

static void
on_motion(IbiscopeEyeView *self, double x, double y) {
  if (self->frame.box.width > 0)
    move_crosshair(self, ibis_frame_x_at(&self->frame, x), ibis_frame_y_at(&self->frame, y));
}

static void
on_leave(IbiscopeEyeView *self) {
  move_crosshair(self, NAN, NAN);
}

static void
on_pressed(IbiscopeEyeView *self) {
  gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static gboolean
on_key(IbiscopeEyeView *self, guint key, guint code, GdkModifierType state) {
  int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  int up = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
  const IbisEye *eye = self->eye;
  if (!eye || (right == 0 && up == 0) || (state & (GDK_ALT_MASK | GDK_CONTROL_MASK)))
    return GDK_EVENT_PROPAGATE;
  double time = self->time + right * IBIS_EYE_UNIT_INTERVALS * eye->bit_time / KEY_STEPS;
  double voltage = self->voltage + up * ibis_range_span(eye->voltage) / KEY_STEPS;
  if (isnan(share_at_crosshair(self)))
    move_crosshair(self, 0, ibis_range_at(eye->voltage, 0.5, FALSE));
  else if (!isnan(ibis_eye_share(eye, time, voltage)))
    move_crosshair(self, time, voltage);
  return GDK_EVENT_STOP;
}

static void
describe_eye(IbiscopeEyeView *self) {
  g_autofree char *text = ibis_eye_describe(self->eye);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->canvas), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 self->eye->title, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
}

void
ibiscope_eye_view_set_eye(IbiscopeEyeView *self, IbisEye *eye) {
  g_autoptr(IbisEye) old = self->eye;
  self->eye = eye ? ibis_eye_ref(eye) : NULL;
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "eye.copy", eye != NULL);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "eye.export", eye != NULL);
  if (eye)
    describe_eye(self);
  move_crosshair(self, NAN, NAN);
}

static void
copy_picture(GtkWidget *widget, const char *action, GVariant *parameter) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) png = ibis_eye_render(IBISCOPE_EYE_VIEW(widget)->eye, ".png", &error);
  ibiscope_copy_png(widget, png, error);
}

static GBytes *
render(gconstpointer eye, const char *path, GError **error) {
  return ibis_eye_render(eye, path, error);
}

/* The parameter is the extension to suggest. */
static void
export_picture(GtkWidget *widget, const char *action, GVariant *parameter) {
  IbisEye *eye = IBISCOPE_EYE_VIEW(widget)->eye;
  ibiscope_export_file(widget, eye->title, g_variant_get_string(parameter, NULL), render,
                       ibis_eye_ref(eye), (GDestroyNotify)ibis_eye_unref);
}

static void
ibiscope_eye_view_finalize(GObject *object) {
  g_clear_pointer(&IBISCOPE_EYE_VIEW(object)->eye, ibis_eye_unref);
  G_OBJECT_CLASS(ibiscope_eye_view_parent_class)->finalize(object);
}

static void
ibiscope_eye_view_class_init(IbiscopeEyeViewClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = ibiscope_eye_view_finalize;
  gtk_widget_class_install_action(widget_class, "eye.copy", NULL, copy_picture);
  gtk_widget_class_install_action(widget_class, "eye.export", "s", export_picture);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "eye.copy", NULL);
  gtk_widget_class_set_css_name(widget_class, "eyeview");
  gtk_widget_class_set_template_from_resource(
    widget_class, "/org/ibiscope/Ibiscope/diagram/ibiscope-eye-view.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeEyeView, menu_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeEyeView, canvas);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeEyeView, read_out);
  gtk_widget_class_bind_template_callback(widget_class, on_motion);
  gtk_widget_class_bind_template_callback(widget_class, on_leave);
  gtk_widget_class_bind_template_callback(widget_class, on_pressed);
  gtk_widget_class_bind_template_callback(widget_class, on_key);
}

static void
ibiscope_eye_view_init(IbiscopeEyeView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_menu_attach(self->menu_button, "eye");
  ibiscope_context_menu_attach(GTK_WIDGET(self), GTK_WIDGET(self->canvas), "eye");
  gtk_drawing_area_set_draw_func(self->canvas, draw, self, NULL);
  ibiscope_widget_follow_theme(GTK_WIDGET(self->canvas));
  ibiscope_eye_view_set_eye(self, NULL);
}
