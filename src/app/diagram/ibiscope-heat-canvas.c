#include "app/diagram/ibiscope-heat-canvas.h"

#include "app/plot/widget-style.h"
#include "plot/heat-map-draw.h"

#define FONT_SCALE 0.85
#define WHEEL_ZOOM 1.3
#define TOUCHPAD_PIXELS_PER_STEP 20
#define DRAG_THRESHOLD 4
#define CLOSE_SPAN 32.0

struct _IbiscopeHeatCanvas {
  GtkWidget parent_instance;

  IbisHeatMap *map;
  IbisHeatView view;
  IbiscopeHeatCell cursor;
  graphene_point_t pointer;
  gboolean is_hovering;
  IbisHeatView gesture_start;
  gboolean is_panning;

  /* All but the cursor, kept while the view holds still. */
  GskRenderNode *cells;
  IbisBox frame;
  IbisStyle style;
};

G_DEFINE_FINAL_TYPE(IbiscopeHeatCanvas, ibiscope_heat_canvas, GTK_TYPE_WIDGET)

static gboolean
has_cells(const IbiscopeHeatCanvas *self) {
  return self->map && self->map->matrix.size > 0;
}

static void
redraw(IbiscopeHeatCanvas *self) {
  g_clear_pointer(&self->cells, gsk_render_node_unref);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
set_view(IbiscopeHeatCanvas *self, IbisHeatView view) {
  view = ibis_heat_view_confine(view, self->map);
  if (view.row == self->view.row && view.column == self->view.column &&
      view.span == self->view.span)
    return;
  self->view = view;
  redraw(self);
  g_signal_emit_by_name(self, "view-changed");
}

void
ibiscope_heat_canvas_set_map(IbiscopeHeatCanvas *self, IbisHeatMap *map) {
  g_autoptr(IbisHeatMap) old = self->map;
  self->map = ibis_heat_map_ref(map);
  if (!old || old->matrix.size != map->matrix.size) {
    self->view = ibis_heat_view_whole(map);
    self->cursor = (IbiscopeHeatCell){0};
  }
  redraw(self);
}

IbisHeatView
ibiscope_heat_canvas_get_view(IbiscopeHeatCanvas *self) {
  return self->view;
}

IbiscopeHeatCell
ibiscope_heat_canvas_get_cursor(IbiscopeHeatCanvas *self) {
  return self->cursor;
}

static gboolean
is_on_cells(const IbiscopeHeatCanvas *self, double x, double y) {
  return has_cells(self) && self->frame.width > 0 && ibis_box_holds(self->frame, x, y);
}

static double
row_at(const IbiscopeHeatCanvas *self, double y) {
  return self->view.row + (y - self->frame.top) / self->frame.height * self->view.span;
}

static double
column_at(const IbiscopeHeatCanvas *self, double x) {
  return self->view.column + (x - self->frame.left) / self->frame.width * self->view.span;
}

static IbiscopeHeatCell
nearest_cell(const IbiscopeHeatCanvas *self, double row, double column) {
  double last = self->map->matrix.size - 1;
  return (IbiscopeHeatCell){(guint)CLAMP(row, 0, last), (guint)CLAMP(column, 0, last)};
}

/* Where cells are smaller than the pointer can tell apart, it means the strongest nearby. */
static IbiscopeHeatCell
cell_at(const IbiscopeHeatCanvas *self, double x, double y) {
  IbiscopeHeatCell middle = nearest_cell(self, row_at(self, y), column_at(self, x));
  IbiscopeHeatCell best = middle;
  int reach = (int)fmin(3 * self->view.span / self->frame.height, CLOSE_SPAN);
  double greatest = fabs(ibis_matrix_get(&self->map->matrix, best.row, best.column));
  for (int down = -reach; down <= reach; down++) {
    for (int right = -reach; right <= reach; right++) {
      IbiscopeHeatCell cell =
        nearest_cell(self, (double)middle.row + down, (double)middle.column + right);
      double magnitude = fabs(ibis_matrix_get(&self->map->matrix, cell.row, cell.column));
      if (magnitude > greatest) {
        greatest = magnitude;
        best = cell;
      }
    }
  }
  return best;
}

IbiscopeHeatCell
ibiscope_heat_canvas_get_hovered(IbiscopeHeatCanvas *self) {
  return self->is_hovering && is_on_cells(self, self->pointer.x, self->pointer.y)
           ? cell_at(self, self->pointer.x, self->pointer.y)
           : self->cursor;
}

void
ibiscope_heat_canvas_set_cursor(IbiscopeHeatCanvas *self, IbiscopeHeatCell cell, gboolean closely) {
  if (!has_cells(self))
    return;
  double span = fmin(self->view.span, CLOSE_SPAN);
  cell = nearest_cell(self, cell.row, cell.column);
  self->cursor = cell;
  self->is_hovering = FALSE;
  set_view(self, closely
                   ? (IbisHeatView){cell.column - floor(span / 2), cell.row - floor(span / 2), span}
                   : ibis_heat_view_reveal(self->view, cell.row, cell.column));
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void
ibiscope_heat_canvas_zoom(IbiscopeHeatCanvas *self, double factor) {
  if (!has_cells(self))
    return;
  IbiscopeHeatCell cell = self->cursor;
  IbisHeatView view = factor > 0 ? ibis_heat_view_zoom(self->view, self->map, cell.row + 0.5,
                                                       cell.column + 0.5, factor)
                                 : ibis_heat_view_whole(self->map);
  set_view(self, ibis_heat_view_reveal(view, cell.row, cell.column));
}

static void
move_cursor(IbiscopeHeatCanvas *self, IbiscopeHeatCell cell) {
  ibiscope_heat_canvas_set_cursor(self, cell, FALSE);
  g_signal_emit_by_name(self, "cursor-moved");
}

static void
on_motion(IbiscopeHeatCanvas *self, double x, double y) {
  /* GTK repeats the last motion after a relayout, which must not take the read-out from the keys.
   */
  if (self->pointer.x == (float)x && self->pointer.y == (float)y)
    return;
  self->pointer = GRAPHENE_POINT_INIT((float)x, (float)y);
  self->is_hovering = TRUE;
  g_signal_emit_by_name(self, "hover-changed");
}

static void
on_leave(IbiscopeHeatCanvas *self) {
  self->is_hovering = FALSE;
  g_signal_emit_by_name(self, "hover-changed");
}

static void
zoom_at_pointer(IbiscopeHeatCanvas *self, double factor) {
  set_view(self, ibis_heat_view_zoom(self->view, self->map, row_at(self, self->pointer.y),
                                     column_at(self, self->pointer.x), factor));
  g_signal_emit_by_name(self, "hover-changed");
}

static gboolean
on_scroll(IbiscopeHeatCanvas *self, double dx, double dy, GtkEventControllerScroll *controller) {
  if (!is_on_cells(self, self->pointer.x, self->pointer.y))
    return GDK_EVENT_PROPAGATE;
  if (gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_SURFACE)
    dy /= TOUCHPAD_PIXELS_PER_STEP;
  zoom_at_pointer(self, pow(WHEEL_ZOOM, -dy));
  return GDK_EVENT_STOP;
}

static void
on_gesture_begin(IbiscopeHeatCanvas *self) {
  self->gesture_start = self->view;
  self->is_panning = FALSE;
  gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void
on_pinch(IbiscopeHeatCanvas *self, double scale) {
  if (is_on_cells(self, self->pointer.x, self->pointer.y))
    zoom_at_pointer(self, scale * self->view.span / self->gesture_start.span);
}

static void
on_drag(IbiscopeHeatCanvas *self, double dx, double dy) {
  self->is_panning |= hypot(dx, dy) > DRAG_THRESHOLD;
  if (!self->is_panning || !has_cells(self) || self->frame.width <= 0)
    return;
  IbisHeatView view = self->gesture_start;
  view.column -= dx / self->frame.width * view.span;
  view.row -= dy / self->frame.height * view.span;
  set_view(self, view);
}

static void
on_released(IbiscopeHeatCanvas *self, int n_presses, double x, double y) {
  if (self->is_panning || !is_on_cells(self, x, y))
    return;
  if (n_presses == 2)
    g_signal_emit_by_name(self, "cell-activated");
  else
    move_cursor(self, cell_at(self, x, y));
}

static gboolean
on_key(IbiscopeHeatCanvas *self, guint key, guint code, GdkModifierType state) {
  if (!has_cells(self) || (state & (GDK_ALT_MASK | GDK_CONTROL_MASK)))
    return GDK_EVENT_PROPAGATE;
  double page = floor(fmin(self->view.span, self->map->matrix.size / 10.0)) + 1;
  double size = self->map->matrix.size;
  const struct {
    guint key;
    double down;
    double right;
  } moves[] = {
    {GDK_KEY_Up, -1, 0},
    {GDK_KEY_Down, 1, 0},
    {GDK_KEY_Left, 0, -1},
    {GDK_KEY_Right, 0, 1},
    {GDK_KEY_Page_Up, -page, -page},
    {GDK_KEY_Page_Down, page, page},
    {GDK_KEY_Home, -size, -size},
    {GDK_KEY_End, size, size},
  };
  for (guint i = 0; i < G_N_ELEMENTS(moves); i++) {
    if (moves[i].key == key) {
      move_cursor(self, nearest_cell(self, self->cursor.row + moves[i].down,
                                     self->cursor.column + moves[i].right));
      return GDK_EVENT_STOP;
    }
  }
  if (key != GDK_KEY_Return && key != GDK_KEY_KP_Enter && key != GDK_KEY_F2)
    return GDK_EVENT_PROPAGATE;
  g_signal_emit_by_name(self, "cell-activated");
  return GDK_EVENT_STOP;
}

static void
ibiscope_heat_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  IbiscopeHeatCanvas *self = IBISCOPE_HEAT_CANVAS(widget);
  if (!has_cells(self))
    return;
  IbisStyle style = ibiscope_widget_style(widget, 0, FONT_SCALE);
  graphene_rect_t bounds = GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(widget),
                                              (float)gtk_widget_get_height(widget));
  if (style.theme != self->style.theme || style.font_size != self->style.font_size)
    g_clear_pointer(&self->cells, gsk_render_node_unref);
  if (!self->cells) {
    self->style = style;
    self->cells = gsk_cairo_node_new(&bounds);
    cairo_t *cr = gsk_cairo_node_get_draw_context(self->cells);
    self->frame = ibis_heat_map_draw(cr, self->map, self->view, &style, bounds.size.width,
                                     bounds.size.height, gtk_widget_get_scale_factor(widget));
    cairo_destroy(cr);
  }
  gtk_snapshot_append_node(snapshot, self->cells);
  cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &bounds);
  ibis_heat_map_draw_cursor(cr, self->frame, self->view, &style, self->cursor.row,
                            self->cursor.column);
  cairo_destroy(cr);
}

static void
ibiscope_heat_canvas_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  redraw(IBISCOPE_HEAT_CANVAS(widget));
}

static void
ibiscope_heat_canvas_finalize(GObject *object) {
  IbiscopeHeatCanvas *self = IBISCOPE_HEAT_CANVAS(object);
  g_clear_pointer(&self->map, ibis_heat_map_unref);
  g_clear_pointer(&self->cells, gsk_render_node_unref);
  G_OBJECT_CLASS(ibiscope_heat_canvas_parent_class)->finalize(object);
}

static void
ibiscope_heat_canvas_class_init(IbiscopeHeatCanvasClass *klass) {
  static const char *const signal_names[] = {"cursor-moved", "cell-activated", "hover-changed",
                                             "view-changed"};
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = ibiscope_heat_canvas_finalize;
  widget_class->snapshot = ibiscope_heat_canvas_snapshot;
  widget_class->size_allocate = ibiscope_heat_canvas_size_allocate;
  for (guint i = 0; i < G_N_ELEMENTS(signal_names); i++)
    g_signal_new(signal_names[i], IBISCOPE_TYPE_HEAT_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
  gtk_widget_class_set_css_name(widget_class, "heatmap");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  gtk_widget_class_set_template_from_resource(
    widget_class, "/org/ibiscope/Ibiscope/diagram/ibiscope-heat-canvas.ui");
  gtk_widget_class_bind_template_callback(widget_class, on_motion);
  gtk_widget_class_bind_template_callback(widget_class, on_leave);
  gtk_widget_class_bind_template_callback(widget_class, on_scroll);
  gtk_widget_class_bind_template_callback(widget_class, on_gesture_begin);
  gtk_widget_class_bind_template_callback(widget_class, on_pinch);
  gtk_widget_class_bind_template_callback(widget_class, on_drag);
  gtk_widget_class_bind_template_callback(widget_class, on_released);
  gtk_widget_class_bind_template_callback(widget_class, on_key);
}

static void
ibiscope_heat_canvas_init(IbiscopeHeatCanvas *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_widget_follow_theme(GTK_WIDGET(self));
  g_signal_connect(self, "notify::scale-factor", G_CALLBACK(redraw), NULL);
}
