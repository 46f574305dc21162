#include "app/diagram/ibiscope-pin-field.h"

#include <glib/gi18n.h>

#include "app/dialogs/context-menu.h"
#include "app/dialogs/file-export.h"
#include "app/dialogs/menu.h"
#include "app/dialogs/tab-order.h"
#include "app/plot/widget-style.h"
#include "plot/pin-field-draw.h"

#define FONT_SCALE 0.8
#define ZOOM_STEP 1.5
#define WHEEL_ZOOM_STEP 1.25
#define PIXELS_TO_A_NOTCH 25
#define DRAG_THRESHOLD 4

struct _IbiscopePinField {
  GtkWidget parent_instance;

  GtkBox *tools;
  GtkWidget *canvas;
  GtkInscription *read_out;

  IbisPinField *field;
  IbisFieldView view;
  IbisFieldView view_before_drag;
  int selected;
  int hovered;
  gboolean has_pointer;
  IbisPoint pointer;
  gboolean is_panning;

  /* The drawing is kept, so that a moving cursor costs little. */
  IbisFieldLayout *layout;
  cairo_surface_t *picture;
  IbisStyle picture_style;
  int picture_scale;
};

G_DEFINE_FINAL_TYPE(IbiscopePinField, ibiscope_pin_field, GTK_TYPE_WIDGET)

static void
redraw(IbiscopePinField *self) {
  g_clear_pointer(&self->picture, cairo_surface_destroy);
  gtk_widget_queue_draw(self->canvas);
}

static void
show_read_out(IbiscopePinField *self) {
  int pin = self->hovered != IBIS_NO_PIN ? self->hovered : self->selected;
  g_autofree char *text = pin != IBIS_NO_PIN ? ibis_pin_field_read_out(self->field, pin) : NULL;
  const char *shown = text ? text : self->field ? self->field->title : "";
  gtk_inscription_set_text(self->read_out, shown);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->read_out), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 shown, -1);
  gtk_widget_queue_draw(self->canvas);
}

static void
describe(IbiscopePinField *self) {
  g_autoptr(GString) text = g_string_new(NULL);
  if (self->selected != IBIS_NO_PIN) {
    g_autofree char *pin = ibis_pin_field_read_out(self->field, self->selected);
    g_string_printf(text, _("Selected: %s."), pin);
    g_string_append_c(text, ' ');
  }
  g_autofree char *whole = self->field ? ibis_pin_field_describe(self->field) : g_strdup("");
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->canvas), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 g_string_append(text, whole)->str, -1);
}

static void
paint_picture(IbiscopePinField *self, const IbisStyle *style, int width, int height) {
  int scale = gtk_widget_get_scale_factor(self->canvas);
  if (self->picture && self->picture_style.theme == style->theme &&
      self->picture_style.font_size == style->font_size && self->picture_scale == scale)
    return;
  g_clear_pointer(&self->picture, cairo_surface_destroy);
  g_clear_pointer(&self->layout, ibis_field_layout_free);
  self->picture = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width * scale, height * scale);
  self->picture_style = *style;
  self->picture_scale = scale;
  cairo_surface_set_device_scale(self->picture, scale, scale);
  cairo_t *cr = cairo_create(self->picture);
  IbisPainter painter = ibis_painter_begin(cr, style);
  ibis_painter_shade(&painter, (IbisBox){0, 0, width, height}, style->theme->background, 1);
  self->layout = ibis_field_layout_new(&painter, self->field, &self->view, width, height);
  ibis_pin_field_draw(&painter, self->field, &self->view, self->layout);
  ibis_painter_clear(&painter);
  cairo_destroy(cr);
}

static void
draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  IbiscopePinField *self = data;
  if (!self->field)
    return;
  IbisStyle style = ibiscope_widget_style(self->canvas, 0, FONT_SCALE);
  paint_picture(self, &style, width, height);
  cairo_set_source_surface(cr, self->picture, 0, 0);
  cairo_paint(cr);
  g_auto(IbisPainter) painter = ibis_painter_begin(cr, &style);
  if (self->hovered != IBIS_NO_PIN)
    ibis_pin_field_draw_cursor(&painter, self->field, self->layout, self->hovered, FALSE);
  if (self->selected != IBIS_NO_PIN)
    ibis_pin_field_draw_cursor(&painter, self->field, self->layout, self->selected, TRUE);
}

static void
hover(IbiscopePinField *self, int pin) {
  if (pin == self->hovered)
    return;
  self->hovered = pin;
  show_read_out(self);
}

void
ibiscope_pin_field_select(IbiscopePinField *self, int pin) {
  g_return_if_fail(IBISCOPE_IS_PIN_FIELD(self));
  g_return_if_fail(pin == IBIS_NO_PIN || (self->field && (guint)pin < self->field->pins->len));
  if (pin == self->selected)
    return;
  self->selected = pin;
  self->hovered = IBIS_NO_PIN;
  if (pin != IBIS_NO_PIN && self->layout &&
      ibis_field_view_reveal(&self->view, self->layout, ibis_pin_field_pin(self->field, pin)))
    redraw(self);
  show_read_out(self);
  describe(self);
}

static void
pick(IbiscopePinField *self, int pin) {
  ibiscope_pin_field_select(self, pin);
  g_signal_emit_by_name(self, "pin-picked", pin);
}

static int
class_with_label(const IbisPinField *field, const char *label) {
  for (guint i = 0; i < field->classes->len; i++) {
    const IbisPinClass *kind = &g_array_index(field->classes, IbisPinClass, i);
    if (kind->n_pins > 0 && g_strcmp0(kind->label, label) == 0)
      return (int)i;
  }
  return IBIS_NO_CLASS;
}

static void
carry_view(IbiscopePinField *self, const IbisPinField *old, const IbisPinField *field) {
  if (self->selected != IBIS_NO_PIN) {
    const IbisFieldPin *pin = ibis_pin_field_pin(old, self->selected);
    self->selected = ibis_pin_field_at(field, (int)pin->row, (int)pin->column);
  }
  if (self->view.highlighted != IBIS_NO_CLASS)
    self->view.highlighted = class_with_label(
      field, g_array_index(old->classes, IbisPinClass, self->view.highlighted).label);
  if (old->classes->len != field->classes->len)
    self->view.legend_start = 0;
}

void
ibiscope_pin_field_set_field(IbiscopePinField *self, IbisPinField *field) {
  g_return_if_fail(IBISCOPE_IS_PIN_FIELD(self));
  g_autoptr(IbisPinField) old = self->field;
  self->field = field ? ibis_pin_field_ref(field) : NULL;
  self->hovered = IBIS_NO_PIN;
  if (old && field && old->n_rows == field->n_rows && old->n_columns == field->n_columns) {
    carry_view(self, old, field);
  } else {
    self->view = IBIS_FIELD_VIEW_WHOLE;
    self->selected = IBIS_NO_PIN;
  }
  g_clear_pointer(&self->layout, ibis_field_layout_free);
  redraw(self);
  show_read_out(self);
  describe(self);
}

void
ibiscope_pin_field_add_tool(IbiscopePinField *self, GtkWidget *tool) {
  g_return_if_fail(IBISCOPE_IS_PIN_FIELD(self));
  gtk_box_append(self->tools, tool);
}

static void
zoom_at(IbiscopePinField *self, double factor, IbisPoint at) {
  ibis_field_view_zoom(&self->view, self->layout, factor, at.x, at.y);
  redraw(self);
}

/* Towards the selected pin, if there is one. */
static void
zoom(IbiscopePinField *self, double factor) {
  if (!self->layout)
    return;
  IbisBox box = self->layout->box;
  zoom_at(self, factor, (IbisPoint){box.left + box.width / 2, box.top + box.height / 2});
  if (self->selected != IBIS_NO_PIN) {
    const IbisFieldPin *pin = ibis_pin_field_pin(self->field, self->selected);
    self->view.row = pin->row + 0.5;
    self->view.column = pin->column + 0.5;
  }
  hover(self, IBIS_NO_PIN);
}

static void
zoom_in(IbiscopePinField *self) {
  zoom(self, ZOOM_STEP);
}

static void
zoom_out(IbiscopePinField *self) {
  zoom(self, 1 / ZOOM_STEP);
}

static void
reset_zoom(IbiscopePinField *self) {
  self->view.zoom = 1;
  redraw(self);
}

static void
toggle_highlight(IbiscopePinField *self, int class_index) {
  self->view.highlighted = self->view.highlighted == class_index ? IBIS_NO_CLASS : class_index;
  redraw(self);
}

static void
highlight_selected(IbiscopePinField *self) {
  toggle_highlight(self, self->selected == IBIS_NO_PIN
                           ? IBIS_NO_CLASS
                           : (int)ibis_pin_field_pin(self->field, self->selected)->class_index);
}

static void
turn_legend(IbiscopePinField *self) {
  for (guint i = 0; self->layout && i < self->layout->keys->len; i++) {
    const IbisFieldKey *key = &g_array_index(self->layout->keys, IbisFieldKey, i);
    if (key->kind == IBIS_KEY_MORE)
      self->view.legend_start = key->index;
  }
  redraw(self);
}

static void
activate_selected(IbiscopePinField *self) {
  if (self->selected != IBIS_NO_PIN)
    g_signal_emit_by_name(self, "pin-activated", self->selected);
}

typedef struct {
  IbisPinField *field;
  IbisFieldView view;
} Export;

static void
export_free(gpointer data) {
  ibis_pin_field_unref(((Export *)data)->field);
  g_free(data);
}

static GBytes *
render(gconstpointer data, const char *path, GError **error) {
  const Export *request = data;
  return ibis_pin_field_render(request->field, &request->view, path, error);
}

static void
export_as(IbiscopePinField *self, const char *extension) {
  if (!self->field)
    return;
  Export request = {ibis_pin_field_ref(self->field), self->view};
  ibiscope_export_file(GTK_WIDGET(self), _("Pin Map"), extension, render,
                       g_memdup2(&request, sizeof request), export_free);
}

static void
export_picture(IbiscopePinField *self) {
  export_as(self, ".png");
}

static void
on_export(GtkWidget *widget, const char *action, GVariant *extension) {
  export_as(IBISCOPE_PIN_FIELD(widget), g_variant_get_string(extension, NULL));
}

static void
copy_picture(IbiscopePinField *self) {
  if (!self->field)
    return;
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) png = ibis_pin_field_render(self->field, &self->view, ".png", &error);
  ibiscope_copy_png(GTK_WIDGET(self), png, error);
}

static void
copy_text(IbiscopePinField *self) {
  if (self->selected == IBIS_NO_PIN)
    return;
  g_autofree char *text = ibis_pin_field_read_out(self->field, self->selected);
  gdk_clipboard_set_text(gtk_widget_get_clipboard(self->canvas), text);
}

static void
clear_highlight(IbiscopePinField *self) {
  toggle_highlight(self, IBIS_NO_CLASS);
}

static GMenuModel *
context_menu_new(GtkWidget *widget, const IbiscopeMenuPlace *place) {
  IbiscopePinField *self = IBISCOPE_PIN_FIELD(widget);
  if (!self->layout)
    return NULL;
  int pin = place->has_pointer
              ? ibis_field_layout_pin_at(self->layout, self->field, place->x, place->y)
              : self->selected;
  int lit = self->view.highlighted;
  gboolean can_light =
    pin != IBIS_NO_PIN && (int)ibis_pin_field_pin(self->field, pin)->class_index != lit;
  if (pin != IBIS_NO_PIN)
    pick(self, pin);
  gtk_widget_action_set_enabled(widget, "pins.copy-text", pin != IBIS_NO_PIN);
  gtk_widget_action_set_enabled(widget, "pins.highlight", can_light);
  gtk_widget_action_set_enabled(widget, "pins.clear-highlight", !can_light && lit != IBIS_NO_CLASS);
  gtk_widget_action_set_enabled(widget, "pins.zoom-out", self->view.zoom > 1);
  gtk_widget_action_set_enabled(widget, "pins.reset-zoom", self->view.zoom > 1);
  return g_object_ref(ibiscope_menu_get("pins"));
}

static const struct {
  guint keys[3];
  void (*run)(IbiscopePinField *self);
  const char *action; /* may be NULL */
} commands[] = {
  {{GDK_KEY_plus, GDK_KEY_equal, GDK_KEY_KP_Add}, zoom_in, "pins.zoom-in"},
  {{GDK_KEY_minus, GDK_KEY_KP_Subtract}, zoom_out, "pins.zoom-out"},
  {{GDK_KEY_0, GDK_KEY_KP_0}, reset_zoom, "pins.reset-zoom"},
  {{GDK_KEY_h, GDK_KEY_H, GDK_KEY_space}, highlight_selected, "pins.highlight"},
  {{0}, clear_highlight, "pins.clear-highlight"},
  {{0}, copy_text, "pins.copy-text"},
  {{0}, copy_picture, "pins.copy"},
  {{GDK_KEY_l, GDK_KEY_L}, turn_legend},
  {{GDK_KEY_Return, GDK_KEY_KP_Enter, GDK_KEY_ISO_Enter}, activate_selected},
};

static void
run_command(GtkWidget *widget, const char *action, GVariant *parameter) {
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    if (g_strcmp0(commands[i].action, action) == 0)
      commands[i].run(IBISCOPE_PIN_FIELD(widget));
}

static const struct {
  guint keys[3];
  int down;
  int right;
  gboolean to_end;
} moves[] = {
  {{GDK_KEY_Left, GDK_KEY_KP_Left}, 0, -1},
  {{GDK_KEY_Right, GDK_KEY_KP_Right}, 0, 1},
  {{GDK_KEY_Up, GDK_KEY_KP_Up}, -1, 0},
  {{GDK_KEY_Down, GDK_KEY_KP_Down}, 1, 0},
  {{GDK_KEY_Home, GDK_KEY_KP_Home}, 0, -1, TRUE},
  {{GDK_KEY_End, GDK_KEY_KP_End}, 0, 1, TRUE},
  {{GDK_KEY_Page_Up, GDK_KEY_KP_Page_Up}, -1, 0, TRUE},
  {{GDK_KEY_Page_Down, GDK_KEY_KP_Page_Down}, 1, 0, TRUE},
};

static gboolean
is_among(guint key, const guint keys[3]) {
  return key != 0 && (key == keys[0] || key == keys[1] || key == keys[2]);
}

static gboolean
on_key_pressed(IbiscopePinField *self, guint key, guint code, GdkModifierType state) {
  if (!self->field || self->field->pins->len == 0 || state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return GDK_EVENT_PROPAGATE;
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
    if (is_among(key, commands[i].keys)) {
      commands[i].run(self);
      return GDK_EVENT_STOP;
    }
  }
  for (guint i = 0; i < G_N_ELEMENTS(moves); i++) {
    if (is_among(key, moves[i].keys)) {
      pick(self, self->selected == IBIS_NO_PIN
                   ? 0
                   : ibis_pin_field_step(self->field, self->selected, moves[i].down, moves[i].right,
                                         moves[i].to_end));
      return GDK_EVENT_STOP;
    }
  }
  return GDK_EVENT_PROPAGATE;
}

static const IbisFieldKey *
button_at(IbiscopePinField *self, double x, double y) {
  const IbisFieldKey *key = ibis_field_layout_key_at(self->layout, x, y);
  return key && (key->kind == IBIS_KEY_CLASS || key->kind == IBIS_KEY_MORE) ? key : NULL;
}

/* GTK repeats the last position after a new layout, which must not take the read-out from the
 * keyboard's cursor. */
static void
on_motion(IbiscopePinField *self, double x, double y) {
  if (self->has_pointer && x == self->pointer.x && y == self->pointer.y)
    return;
  self->has_pointer = TRUE;
  self->pointer = (IbisPoint){x, y};
  if (!self->layout || self->is_panning)
    return;
  hover(self, ibis_field_layout_pin_at(self->layout, self->field, x, y));
  gtk_widget_set_cursor_from_name(self->canvas, button_at(self, x, y) ? "pointer" : NULL);

  const IbisFieldKey *key = ibis_field_layout_key_at(self->layout, x, y);
  const char *whole_text = key && key->kind != IBIS_KEY_MORE ? key->text : NULL;
  if (g_strcmp0(whole_text, gtk_widget_get_tooltip_text(self->canvas)) != 0)
    gtk_widget_set_tooltip_text(self->canvas, whole_text);
}

static void
on_leave(IbiscopePinField *self) {
  self->has_pointer = FALSE;
  hover(self, IBIS_NO_PIN);
}

static gboolean
on_scroll(IbiscopePinField *self, double dx, double dy, GtkEventControllerScroll *controller) {
  if (!self->layout || !self->has_pointer)
    return GDK_EVENT_PROPAGATE;
  if (gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_SURFACE)
    dy /= PIXELS_TO_A_NOTCH;
  zoom_at(self, pow(WHEEL_ZOOM_STEP, -dy), self->pointer);
  return GDK_EVENT_STOP;
}

static void
on_released(IbiscopePinField *self, int n_presses, double x, double y) {
  if (!self->layout || self->is_panning)
    return;
  const IbisFieldKey *key = button_at(self, x, y);
  int pin = ibis_field_layout_pin_at(self->layout, self->field, x, y);
  if (key && key->kind == IBIS_KEY_MORE)
    turn_legend(self);
  else if (key)
    toggle_highlight(self, (int)key->index);
  else if (pin != IBIS_NO_PIN && n_presses == 2 && pin == self->selected)
    activate_selected(self);
  else if (pin != IBIS_NO_PIN)
    pick(self, pin);
}

static void
on_drag_begin(IbiscopePinField *self) {
  gtk_widget_grab_focus(self->canvas);
  self->view_before_drag = self->view;
}

static void
on_drag_update(IbiscopePinField *self, double dx, double dy, GtkGesture *gesture) {
  if (!self->layout || self->layout->pitch <= 0 || self->view.zoom <= 1 ||
      (!self->is_panning && hypot(dx, dy) < DRAG_THRESHOLD))
    return;
  self->is_panning = TRUE;
  gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_set_cursor_from_name(self->canvas, "grabbing");
  self->view.column = self->view_before_drag.column - dx / self->layout->pitch;
  self->view.row = self->view_before_drag.row - dy / self->layout->pitch;
  redraw(self);
}

static void
on_drag_end(IbiscopePinField *self) {
  if (self->is_panning)
    gtk_widget_set_cursor(self->canvas, NULL);
  self->is_panning = FALSE;
}

static void
ibiscope_pin_field_dispose(GObject *object) {
  GtkWidget *child = NULL;
  while ((child = gtk_widget_get_first_child(GTK_WIDGET(object))))
    gtk_widget_unparent(child);
  G_OBJECT_CLASS(ibiscope_pin_field_parent_class)->dispose(object);
}

static void
ibiscope_pin_field_finalize(GObject *object) {
  IbiscopePinField *self = IBISCOPE_PIN_FIELD(object);
  g_clear_pointer(&self->field, ibis_pin_field_unref);
  g_clear_pointer(&self->layout, ibis_field_layout_free);
  g_clear_pointer(&self->picture, cairo_surface_destroy);
  G_OBJECT_CLASS(ibiscope_pin_field_parent_class)->finalize(object);
}

static gboolean
ibiscope_pin_field_grab_focus(GtkWidget *widget) {
  return gtk_widget_grab_focus(IBISCOPE_PIN_FIELD(widget)->canvas);
}

static void
ibiscope_pin_field_class_init(IbiscopePinFieldClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_pin_field_dispose;
  G_OBJECT_CLASS(klass)->finalize = ibiscope_pin_field_finalize;
  widget_class->grab_focus = ibiscope_pin_field_grab_focus;
  widget_class->focus = ibiscope_focus_each_part;
  g_signal_new("pin-picked", IBISCOPE_TYPE_PIN_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_INT);
  g_signal_new("pin-activated", IBISCOPE_TYPE_PIN_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_INT);
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    if (commands[i].action)
      gtk_widget_class_install_action(widget_class, commands[i].action, NULL, run_command);
  gtk_widget_class_install_action(widget_class, "pins.export", "s", on_export);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "pins.copy", NULL);
  gtk_widget_class_set_css_name(widget_class, "pinfield");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_template_from_resource(
    widget_class, "/org/ibiscope/Ibiscope/diagram/ibiscope-pin-field.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopePinField, tools);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePinField, canvas);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePinField, read_out);
  gtk_widget_class_bind_template_callback(widget_class, redraw);
  gtk_widget_class_bind_template_callback(widget_class, zoom_in);
  gtk_widget_class_bind_template_callback(widget_class, zoom_out);
  gtk_widget_class_bind_template_callback(widget_class, reset_zoom);
  gtk_widget_class_bind_template_callback(widget_class, export_picture);
  gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
  gtk_widget_class_bind_template_callback(widget_class, on_motion);
  gtk_widget_class_bind_template_callback(widget_class, on_leave);
  gtk_widget_class_bind_template_callback(widget_class, on_scroll);
  gtk_widget_class_bind_template_callback(widget_class, on_released);
  gtk_widget_class_bind_template_callback(widget_class, on_drag_begin);
  gtk_widget_class_bind_template_callback(widget_class, on_drag_update);
  gtk_widget_class_bind_template_callback(widget_class, on_drag_end);
}

static void
ibiscope_pin_field_init(IbiscopePinField *self) {
  self->view = IBIS_FIELD_VIEW_WHOLE;
  self->selected = self->hovered = IBIS_NO_PIN;
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->canvas), draw, self, NULL);
  ibiscope_widget_follow_theme(self->canvas);
  ibiscope_context_menu_add(GTK_WIDGET(self), self->canvas, context_menu_new);
}
