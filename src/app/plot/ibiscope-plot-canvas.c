#include "app/plot/ibiscope-plot-canvas.h"

#include "app/plot/widget-style.h"
#include "plot/draw.h"
#include "plot/overlay.h"

#define FONT_SCALE 0.88
#define ZOOM_PER_STEP 1.3
#define PAN_PER_KEY 0.1
#define TOUCHPAD_PIXELS_PER_STEP 25

/* In pixels: how near a point the crosshair snaps to it, and a click picks it. */
#define SNAP_REACH 8
#define PICK_REACH 40

struct _IbiscopePlotCanvas {
  GtkWidget parent_instance;
  IbisFigure *figure;
  IbisView view;
  IbisLayout *layout; /* of the last drawing of this figure; may be NULL */
  int marked_row;
  double crosshair; /* in the unit of x; NaN for none */
  IbisRange gesture_range;
  gboolean dragged;
};

G_DEFINE_FINAL_TYPE(IbiscopePlotCanvas, ibiscope_plot_canvas, GTK_TYPE_WIDGET)

enum {
  CHANGED,
  ROW_PICKED,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];

static gboolean
has_curves(IbiscopePlotCanvas *self) {
  return self->layout && self->layout->n_frames > 0;
}

static void
changed(IbiscopePlotCanvas *self) {
  ibiscope_widget_describe_figure(GTK_WIDGET(self), self->figure, &self->view);
  gtk_widget_queue_draw(GTK_WIDGET(self));
  g_signal_emit(self, signals[CHANGED], 0);
}

static void
set_crosshair(IbiscopePlotCanvas *self, double x) {
  if (isnan(x) && isnan(self->crosshair))
    return;
  self->crosshair = x;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
pick(IbiscopePlotCanvas *self, int row) {
  if (row < 0)
    return;
  self->marked_row = row;
  gtk_widget_queue_draw(GTK_WIDGET(self));
  g_signal_emit(self, signals[ROW_PICKED], 0, row);
}

static void
pan(IbiscopePlotCanvas *self, double share_of_view) {
  ibis_view_pan(&self->view, self->figure, share_of_view * ibis_range_span(self->view.x));
  changed(self);
}

static void
on_motion(IbiscopePlotCanvas *self, double x, double y) {
  if (!has_curves(self) || self->dragged)
    return;
  const IbisPoint *near =
    ibis_layout_nearest_point(self->layout, self->figure, &self->view, x, y, SNAP_REACH);
  double under = ibis_layout_x_at(self->layout, x, y);
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), isnan(under) ? NULL : "crosshair");
  set_crosshair(self, near ? near->x : under);
}

static void
on_leave(IbiscopePlotCanvas *self) {
  set_crosshair(self, NAN);
}

static gboolean
on_scroll(IbiscopePlotCanvas *self, double dx, double dy, GtkEventControllerScroll *controller) {
  if (!has_curves(self))
    return GDK_EVENT_PROPAGATE;
  gboolean in_pixels = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_SURFACE;
  double per_step = in_pixels ? TOUCHPAD_PIXELS_PER_STEP : 1;
  if (fabs(dx) > fabs(dy))
    pan(self, PAN_PER_KEY * dx / per_step);
  else
    ibiscope_plot_canvas_zoom(self, -dy / per_step);
  return GDK_EVENT_STOP;
}

static void
on_gesture_begin(IbiscopePlotCanvas *self) {
  self->gesture_range = self->view.x;
  gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void
on_drag_update(IbiscopePlotCanvas *self, double dx, double dy) {
  if (!has_curves(self) ||
      !(self->dragged || gtk_drag_check_threshold(GTK_WIDGET(self), 0, 0, (int)dx, (int)dy)))
    return;
  self->dragged = TRUE;
  self->crosshair = NAN;
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "grabbing");
  self->view.x = self->gesture_range;
  pan(self, -dx / self->layout->frames[0].box.width);
}

static void
on_drag_end(IbiscopePlotCanvas *self, double dx, double dy, GtkGestureDrag *gesture) {
  double x = 0;
  double y = 0;
  gboolean was_click = !self->dragged;
  self->dragged = FALSE;
  if (!has_curves(self) || !gtk_gesture_drag_get_start_point(gesture, &x, &y))
    return;
  on_motion(self, x + dx, y + dy);
  const IbisPoint *point =
    ibis_layout_nearest_point(self->layout, self->figure, &self->view, x, y, PICK_REACH);
  if (was_click && point)
    pick(self, point->row);
}

static void
on_pinch(IbiscopePlotCanvas *self, double scale) {
  if (!has_curves(self) || !(scale > 0))
    return;
  self->view.x = self->gesture_range;
  ibiscope_plot_canvas_zoom(self, log(scale) / log(ZOOM_PER_STEP));
}

static void
on_pressed(IbiscopePlotCanvas *self, int n_presses) {
  if (n_presses == 2)
    ibiscope_plot_canvas_reset_zoom(self);
}

/* The crosshair, or else the marked row, or else the middle. */
static double
point_of_interest(IbiscopePlotCanvas *self) {
  if (ibis_range_contains(self->view.x, self->crosshair))
    return self->crosshair;
  double marked = ibis_figure_row_x(self->figure, self->marked_row);
  if (ibis_range_contains(self->view.x, marked))
    return marked;
  return self->view.x.min + ibis_range_span(self->view.x) / 2;
}

static void
step_crosshair(IbiscopePlotCanvas *self, int direction) {
  double x = ibis_view_next_point(&self->view, self->figure, point_of_interest(self), direction);
  if (isnan(x))
    return;
  self->crosshair = x;
  ibis_view_reveal(&self->view, self->figure, x);
  changed(self);
}

static gboolean
on_key_pressed(IbiscopePlotCanvas *self, guint key, guint code, GdkModifierType modifiers) {
  if (!has_curves(self) || (modifiers & (GDK_ALT_MASK | GDK_CONTROL_MASK)))
    return GDK_EVENT_PROPAGATE;
  if (key == GDK_KEY_Left || key == GDK_KEY_Right) {
    int direction = key == GDK_KEY_Right ? 1 : -1;
    if (modifiers & GDK_SHIFT_MASK)
      pan(self, PAN_PER_KEY * direction);
    else
      step_crosshair(self, direction);
  } else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_space) {
    pick(self, ibis_view_row_at(&self->view, self->figure, self->crosshair));
  } else if (key == GDK_KEY_Escape && !isnan(self->crosshair)) {
    set_crosshair(self, NAN);
  } else {
    return GDK_EVENT_PROPAGATE;
  }
  return GDK_EVENT_STOP;
}

static void
ibiscope_plot_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  IbiscopePlotCanvas *self = IBISCOPE_PLOT_CANVAS(widget);
  if (!self->figure)
    return;
  float width = (float)gtk_widget_get_width(widget);
  float height = (float)gtk_widget_get_height(widget);
  IbisStyle style =
    ibiscope_widget_style(widget, IBIS_DRAW_LEGEND | IBIS_DRAW_CAPTIONS, FONT_SCALE);
  cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, width, height));
  g_clear_pointer(&self->layout, ibis_layout_free);
  self->layout = ibis_figure_draw(cr, self->figure, &self->view, &style, width, height);

  IbisPainter painter = ibis_painter_begin(cr, &style);
  ibis_overlay_mark_row(&painter, self->figure, &self->view, self->layout, self->marked_row);
  ibis_overlay_crosshair(&painter, self->figure, &self->view, self->layout, self->crosshair);
  ibis_painter_clear(&painter);
  cairo_destroy(cr);
}

static void
ibiscope_plot_canvas_finalize(GObject *object) {
  IbiscopePlotCanvas *self = IBISCOPE_PLOT_CANVAS(object);
  g_clear_pointer(&self->figure, ibis_figure_unref);
  g_clear_pointer(&self->layout, ibis_layout_free);
  G_OBJECT_CLASS(ibiscope_plot_canvas_parent_class)->finalize(object);
}

static void
ibiscope_plot_canvas_class_init(IbiscopePlotCanvasClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = ibiscope_plot_canvas_finalize;
  widget_class->snapshot = ibiscope_plot_canvas_snapshot;

  signals[CHANGED] = g_signal_new("changed", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
  signals[ROW_PICKED] = g_signal_new("row-picked", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0,
                                     NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);

  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  /* The style sheet gives this name a focus ring, and nothing else. */
  gtk_widget_class_set_css_name(widget_class, "label");
  gtk_widget_class_set_template_from_resource(
    widget_class, "/org/ibiscope/Ibiscope/plot/ibiscope-plot-canvas.ui");
  gtk_widget_class_bind_template_callback(widget_class, on_motion);
  gtk_widget_class_bind_template_callback(widget_class, on_leave);
  gtk_widget_class_bind_template_callback(widget_class, on_scroll);
  gtk_widget_class_bind_template_callback(widget_class, on_gesture_begin);
  gtk_widget_class_bind_template_callback(widget_class, on_drag_update);
  gtk_widget_class_bind_template_callback(widget_class, on_drag_end);
  gtk_widget_class_bind_template_callback(widget_class, on_pinch);
  gtk_widget_class_bind_template_callback(widget_class, on_pressed);
  gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
}

static void
ibiscope_plot_canvas_init(IbiscopePlotCanvas *self) {
  self->marked_row = -1;
  self->crosshair = NAN;
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_widget_follow_theme(GTK_WIDGET(self));
}

IbisFigure *
ibiscope_plot_canvas_get_figure(IbiscopePlotCanvas *self) {
  return self->figure;
}

void
ibiscope_plot_canvas_set_figure(IbiscopePlotCanvas *self, IbisFigure *figure) {
  g_autoptr(IbisFigure) old = self->figure;
  self->figure = figure ? ibis_figure_ref(figure) : NULL;
  g_clear_pointer(&self->layout, ibis_layout_free);
  if (!figure || !ibis_view_follow(&self->view, old, figure)) {
    self->marked_row = -1;
    self->crosshair = NAN;
  }
  changed(self);
}

IbisView
ibiscope_plot_canvas_get_view(IbiscopePlotCanvas *self) {
  return self->view;
}

void
ibiscope_plot_canvas_set_view(IbiscopePlotCanvas *self, IbisView view) {
  self->view = view;
  changed(self);
}

void
ibiscope_plot_canvas_zoom(IbiscopePlotCanvas *self, double steps) {
  if (!self->figure)
    return;
  ibis_view_zoom(&self->view, self->figure, point_of_interest(self),
                 pow(ZOOM_PER_STEP, CLAMP(steps, -20, 20)));
  changed(self);
}

void
ibiscope_plot_canvas_reset_zoom(IbiscopePlotCanvas *self) {
  if (!self->figure)
    return;
  self->view.x = self->figure->first_range;
  changed(self);
}

void
ibiscope_plot_canvas_mark_row(IbiscopePlotCanvas *self, int row) {
  if (!self->figure || row == self->marked_row)
    return;
  self->marked_row = row;
  ibis_view_reveal(&self->view, self->figure, ibis_figure_row_x(self->figure, row));
  changed(self);
}
