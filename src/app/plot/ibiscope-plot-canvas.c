#include "app/plot/ibiscope-plot-canvas.h"

#include "app/plot/figure-layer.h"
#include "app/plot/widget-style.h"
#include "plot/overlay.h"

#define FONT_SCALE 0.88
#define ZOOM_PER_STEP 1.3
#define PAN_PER_KEY 0.1
#define TOUCHPAD_PIXELS_PER_STEP 25

/* In pixels: how near a point the crosshair snaps to it, and a click picks it. */
#define SNAP_REACH 8
#define PICK_REACH 40
#define TOOLTIP_REACH 10

/* A box thinner than this leaves that axis alone. */
#define THINNEST_BOX 12

typedef enum {
  DRAG_PAN,
  DRAG_BOX,
  DRAG_CURSOR,
} DragKind;

typedef struct {
  DragKind kind;
  gboolean moved; /* too far to be a click */
  int cursor;
  double x; /* where it began */
  double y;
  guint panel;
  IbisView view;
  IbisBox box;
} Drag;

struct _IbiscopePlotCanvas {
  GtkWidget parent_instance;
  IbisFigure *figure;
  IbisView view;
  IbiscopeFigureLayer layer;
  int marked_row;
  double crosshair; /* in the unit of x; NaN for none */
  double pointer_y; /* in pixels; NaN when the pointer is elsewhere */
  gboolean drags_boxes;
  Drag drag;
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
  return self->layer.layout && self->layer.layout->n_frames > 0;
}

static void
changed(IbiscopePlotCanvas *self) {
  ibiscope_figure_layer_invalidate(&self->layer);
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
  IbisRange axis = ibis_range_to_axis(self->view.x, self->figure->log_x);
  ibis_view_pan(&self->view, self->figure, share_of_view * ibis_range_span(axis));
  changed(self);
}

/* Shows the stretch between two shares of a panel's present y axis, counted from its bottom. */
static void
move_y(IbiscopePlotCanvas *self, guint panel, double from, double to) {
  IbisRange y = ibis_view_y_axis(&self->view, self->figure, panel);
  gboolean log_y = self->layer.layout->frames[panel].log_y;
  ibis_view_set_y(&self->view, panel,
                  (IbisRange){ibis_range_at(y, from, log_y), ibis_range_at(y, to, log_y)});
  changed(self);
}

/* The one under the pointer, or else the one last zoomed, or else the first. */
static guint
panel_of_interest(IbiscopePlotCanvas *self) {
  if (isnan(self->pointer_y) && self->view.has_y)
    return self->view.y_panel;
  return ibis_layout_panel_at(self->layer.layout, self->pointer_y);
}

static void
zoom_y(IbiscopePlotCanvas *self, double steps) {
  guint panel = panel_of_interest(self);
  const IbisBox *box = &self->layer.layout->frames[panel].box;
  double anchor = 1 - (self->pointer_y - box->top) / box->height;
  anchor = anchor >= 0 && anchor <= 1 ? anchor : 0.5;
  IbisRange kept =
    ibis_range_zoom((IbisRange){0, 1}, anchor, pow(ZOOM_PER_STEP, CLAMP(steps, -20, 20)));
  move_y(self, panel, kept.min, kept.max);
}

/* The cursor whose line is at that pixel, or -1. */
static int
cursor_at(IbiscopePlotCanvas *self, double x) {
  int nearest = -1;
  double reach = SNAP_REACH;
  for (int i = 0; self->view.shows_cursors && i < IBIS_N_CURSORS; i++) {
    double distance =
      fabs(ibis_frame_pixel_x(&self->layer.layout->frames[0], self->view.cursors[i]) - x);
    nearest = distance <= reach ? i : nearest;
    reach = fmin(reach, distance);
  }
  return nearest;
}

static double
snapped(IbiscopePlotCanvas *self, double x, double y, double otherwise) {
  const IbisPoint *near =
    ibis_layout_nearest_point(self->layer.layout, self->figure, &self->view, x, y, SNAP_REACH);
  return near ? near->x : otherwise;
}

static void
on_motion(IbiscopePlotCanvas *self, double x, double y) {
  if (!has_curves(self) || self->drag.moved)
    return;
  double under = ibis_layout_x_at(self->layer.layout, x, y);
  gboolean on_cursor = cursor_at(self, x) >= 0;
  const char *shape = on_cursor ? "col-resize" : "crosshair";
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), isnan(under) ? NULL : shape);
  self->pointer_y = y;
  set_crosshair(self, on_cursor ? NAN : snapped(self, x, y, under));
}

static void
on_leave(IbiscopePlotCanvas *self) {
  self->pointer_y = NAN;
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
  else if (gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(controller)) &
           GDK_CONTROL_MASK)
    zoom_y(self, -dy / per_step);
  else
    ibiscope_plot_canvas_zoom(self, -dy / per_step);
  return GDK_EVENT_STOP;
}

static void
on_gesture_begin(IbiscopePlotCanvas *self) {
  self->drag.view = self->view;
  gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void
on_drag_begin(IbiscopePlotCanvas *self, double x, double y, GtkEventController *gesture) {
  if (!has_curves(self))
    return;
  gboolean shifted = (gtk_event_controller_get_current_event_state(gesture) & GDK_SHIFT_MASK) != 0;
  self->drag =
    (Drag){shifted == self->drags_boxes ? DRAG_PAN : DRAG_BOX, FALSE, cursor_at(self, x), x, y,
           ibis_layout_panel_at(self->layer.layout, y)};
  if (self->drag.cursor >= 0 && !shifted)
    self->drag.kind = DRAG_CURSOR;
  on_gesture_begin(self);
}

static IbisRange
dragged_stretch(double from, double distance, double start, double length) {
  if (fabs(distance) < THINNEST_BOX)
    return (IbisRange){start, start + length};
  return (IbisRange){fmax(fmin(from, from + distance), start),
                     fmin(fmax(from, from + distance), start + length)};
}

static gboolean
is_dragging_curves(IbiscopePlotCanvas *self) {
  return has_curves(self) && self->drag.panel < self->layer.layout->n_frames;
}

static void
drag_view(IbiscopePlotCanvas *self, double dx, double dy) {
  const IbisLayout *layout = self->layer.layout;
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "grabbing");
  self->view.x = self->drag.view.x;
  if (self->view.has_y && self->view.y_panel == self->drag.panel) {
    double share = dy / layout->frames[self->drag.panel].box.height;
    self->view.y = self->drag.view.y;
    move_y(self, self->drag.panel, share, 1 + share);
  }
  pan(self, -dx / layout->frames[0].box.width);
}

static void
on_drag_update(IbiscopePlotCanvas *self, double dx, double dy) {
  Drag *drag = &self->drag;
  if (!is_dragging_curves(self) ||
      !(drag->moved || drag->kind == DRAG_CURSOR ||
        gtk_drag_check_threshold(GTK_WIDGET(self), 0, 0, (int)dx, (int)dy)))
    return;
  const IbisFrame *frame = &self->layer.layout->frames[drag->panel];
  drag->moved = TRUE;
  self->crosshair = NAN;
  if (drag->kind == DRAG_PAN) {
    drag_view(self, dx, dy);
  } else if (drag->kind == DRAG_CURSOR) {
    double x = snapped(self, drag->x + dx, drag->y + dy, ibis_frame_x_at(frame, drag->x + dx));
    self->view.cursors[drag->cursor] = CLAMP(x, self->view.x.min, self->view.x.max);
    changed(self);
  } else {
    IbisRange across = dragged_stretch(drag->x, dx, frame->box.left, frame->box.width);
    IbisRange down = dragged_stretch(drag->y, dy, frame->box.top, frame->box.height);
    drag->box = (IbisBox){across.min, down.min, ibis_range_span(across), ibis_range_span(down)};
    gtk_widget_queue_draw(GTK_WIDGET(self));
  }
}

static gboolean
has_box(IbiscopePlotCanvas *self) {
  return self->drag.box.width > 0 && self->drag.box.height > 0;
}

static void
zoom_to_box(IbiscopePlotCanvas *self) {
  const IbisFrame *frame = &self->layer.layout->frames[self->drag.panel];
  IbisBox box = self->drag.box;
  if (box.width < frame->box.width)
    ibis_view_set_x(
      &self->view, self->figure,
      (IbisRange){ibis_frame_x_at(frame, box.left), ibis_frame_x_at(frame, box.left + box.width)});
  if (box.height < frame->box.height)
    ibis_view_set_y(
      &self->view, self->drag.panel,
      (IbisRange){ibis_frame_y_at(frame, box.top + box.height), ibis_frame_y_at(frame, box.top)});
  changed(self);
}

static void
on_drag_end(IbiscopePlotCanvas *self) {
  Drag drag = self->drag;
  if (is_dragging_curves(self) && has_box(self))
    zoom_to_box(self);
  self->drag.moved = FALSE;
  self->drag.box = (IbisBox){0};
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), NULL);
  if (drag.moved || !has_curves(self))
    return;
  const IbisPoint *point = ibis_layout_nearest_point(self->layer.layout, self->figure, &self->view,
                                                     drag.x, drag.y, PICK_REACH);
  if (point)
    pick(self, point->row);
}

static void
on_pinch(IbiscopePlotCanvas *self, double scale) {
  if (!has_curves(self) || !(scale > 0))
    return;
  self->view.x = self->drag.view.x;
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
  return ibis_range_at(self->view.x, 0.5, self->figure->log_x);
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

static void
put_cursor(IbiscopePlotCanvas *self, guint cursor) {
  if (!self->view.shows_cursors)
    ibis_view_place_cursors(&self->view, self->figure);
  self->view.cursors[cursor] = point_of_interest(self);
  changed(self);
}

static void
on_arrow_key(IbiscopePlotCanvas *self, guint key, gboolean shifted) {
  int direction = key == GDK_KEY_Right || key == GDK_KEY_Up ? 1 : -1;
  gboolean across = key == GDK_KEY_Left || key == GDK_KEY_Right;
  if (across && shifted)
    pan(self, PAN_PER_KEY * direction);
  else if (across)
    step_crosshair(self, direction);
  else if (shifted)
    move_y(self, panel_of_interest(self), PAN_PER_KEY * direction, 1 + PAN_PER_KEY * direction);
  else
    zoom_y(self, direction);
}

static gboolean
on_key_pressed(IbiscopePlotCanvas *self, guint key, guint code, GdkModifierType modifiers) {
  if (!has_curves(self) || (modifiers & (GDK_ALT_MASK | GDK_CONTROL_MASK)))
    return GDK_EVENT_PROPAGATE;
  key = gdk_keyval_to_lower(key);
  if (key >= GDK_KEY_Left && key <= GDK_KEY_Down)
    on_arrow_key(self, key, (modifiers & GDK_SHIFT_MASK) != 0);
  else if (key == GDK_KEY_a || key == GDK_KEY_b)
    put_cursor(self, key - GDK_KEY_a);
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_space)
    pick(self, ibis_view_row_at(&self->view, self->figure, self->crosshair));
  else if (key == GDK_KEY_Escape && !isnan(self->crosshair))
    set_crosshair(self, NAN);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static gboolean
ibiscope_plot_canvas_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                                   GtkTooltip *tooltip) {
  IbiscopePlotCanvas *self = IBISCOPE_PLOT_CANVAS(widget);
  if (!has_curves(self))
    return FALSE;
  g_autofree char *text =
    ibis_layout_tooltip(self->layer.layout, self->figure, &self->view, x, y, TOOLTIP_REACH);
  gtk_tooltip_set_text(tooltip, text);
  return text != NULL;
}

static void
ibiscope_plot_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  IbiscopePlotCanvas *self = IBISCOPE_PLOT_CANVAS(widget);
  if (!self->figure)
    return;
  IbisStyle style =
    ibiscope_widget_style(widget, IBIS_DRAW_LEGEND | IBIS_DRAW_CAPTIONS, FONT_SCALE);
  ibiscope_figure_layer_snapshot(&self->layer, widget, snapshot, self->figure, &self->view, &style);
  if (!has_curves(self) || (self->marked_row < 0 && isnan(self->crosshair) && !has_box(self)))
    return;

  float width = (float)gtk_widget_get_width(widget);
  float height = (float)gtk_widget_get_height(widget);
  cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, width, height));
  const IbisLayout *layout = self->layer.layout;
  IbisPainter painter = ibis_painter_begin(cr, &style);
  ibis_overlay_mark_row(&painter, self->figure, &self->view, layout, self->marked_row);
  ibis_overlay_crosshair(&painter, self->figure, &self->view, layout, self->crosshair,
                         self->pointer_y);
  if (has_box(self))
    ibis_painter_shade(&painter, self->drag.box, style.theme->sources[0], 0.2);
  ibis_painter_clear(&painter);
  cairo_destroy(cr);
}

static void
ibiscope_plot_canvas_finalize(GObject *object) {
  IbiscopePlotCanvas *self = IBISCOPE_PLOT_CANVAS(object);
  g_clear_pointer(&self->figure, ibis_figure_unref);
  ibiscope_figure_layer_clear(&self->layer);
  G_OBJECT_CLASS(ibiscope_plot_canvas_parent_class)->finalize(object);
}

static void
ibiscope_plot_canvas_class_init(IbiscopePlotCanvasClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = ibiscope_plot_canvas_finalize;
  widget_class->query_tooltip = ibiscope_plot_canvas_query_tooltip;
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
  gtk_widget_class_bind_template_callback(widget_class, on_drag_begin);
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
  self->pointer_y = NAN;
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
  ibiscope_figure_layer_clear(&self->layer);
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
  /* Zooming out from a box leads back to curves that fill the panel. */
  if (steps < 0)
    self->view.has_y = FALSE;
  ibis_view_zoom(&self->view, self->figure, point_of_interest(self),
                 pow(ZOOM_PER_STEP, CLAMP(steps, -20, 20)));
  changed(self);
}

void
ibiscope_plot_canvas_reset_zoom(IbiscopePlotCanvas *self) {
  if (!self->figure)
    return;
  self->view.x = self->figure->first_range;
  self->view.has_y = FALSE;
  changed(self);
}

void
ibiscope_plot_canvas_mark_row(IbiscopePlotCanvas *self, int row) {
  if (!self->figure || row == self->marked_row)
    return;
  self->marked_row = row;
  double x = ibis_figure_row_x(self->figure, row);
  if (!isnan(x) && !ibis_range_contains(self->view.x, x))
    self->view.has_y = FALSE;
  ibis_view_reveal(&self->view, self->figure, x);
  changed(self);
}

void
ibiscope_plot_canvas_set_drags_boxes(IbiscopePlotCanvas *self, gboolean drags_boxes) {
  self->drags_boxes = drags_boxes;
}
