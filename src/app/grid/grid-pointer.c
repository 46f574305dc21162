/* Clicks, drags, hovering, tooltips and the button that follows a cell's link. */
#include <glib/gi18n.h>

#include "app/grid/grid-private.h"

static gboolean
is_over_child(IbiscopeGrid *self, double x, double y) {
  return gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT) != GTK_WIDGET(self);
}

/* Events on the grid's popovers pass through it too. */
static gboolean
is_on_cells(IbiscopeGrid *self, gpointer gesture, double x, double y) {
  GdkEvent *event = gtk_event_controller_get_current_event(gesture);
  GdkSurface *surface = gtk_native_get_surface(gtk_widget_get_native(GTK_WIDGET(self)));
  return event && gdk_event_get_surface(event) == surface && !is_over_child(self, x, y);
}

/* Where a click is needed for editing, the button in the cell follows its link. */
static gboolean
click_follows_link(IbiscopeGrid *self) {
  return !ibiscope_grid_table_is_editable(&self->table);
}

/* On every frame, so that the rows go on scrolling while the pointer rests beyond an edge. */
static gboolean
follow_drag(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
  IbiscopeGrid *self = IBISCOPE_GRID(widget);
  double x = 0;
  double y = 0;
  if (self->edited.row >= 0 || self->order.n_positions == 0 ||
      !gtk_gesture_get_point(self->drag, NULL, &x, &y)) {
    self->drag_tick = 0;
    return G_SOURCE_REMOVE;
  }
  double scroll = gtk_adjustment_get_value(self->layout.adjustments[GTK_ORIENTATION_VERTICAL]);
  double position = floor((y + scroll) / self->layout.row_height) - 1;
  position = CLAMP(position, 0, self->order.n_positions - 1);
  IbiscopeCell cell = {(int)ibiscope_grid_order_row(&self->order, (guint)position),
                       ibiscope_grid_layout_column_at(self, x)};
  if (cell.row != self->cursor.row || cell.column != self->cursor.column)
    ibiscope_grid_selection_extend(self, cell);
  return G_SOURCE_CONTINUE;
}

static void
on_drag_moved(GtkGestureDrag *drag, double across, double down, IbiscopeGrid *self) {
  double x = 0;
  double y = 0;
  gtk_gesture_drag_get_start_point(drag, &x, &y);
  if (self->edited.row >= 0 || y < self->layout.row_height ||
      !gtk_drag_check_threshold(GTK_WIDGET(self), 0, 0, (int)across, (int)down) ||
      (self->drag_tick == 0 && !is_on_cells(self, drag, x, y)))
    return;
  /* On a touch screen, a drag scrolls. */
  if (gtk_gesture_single_get_current_sequence(GTK_GESTURE_SINGLE(drag)))
    return;
  guint tick = self->drag_tick;
  if (!follow_drag(GTK_WIDGET(self), NULL, NULL))
    self->drag_tick = tick;
  else if (tick == 0)
    self->drag_tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), follow_drag, NULL, NULL);
}

static void
click_cell(IbiscopeGrid *self, IbiscopeCell cell, int n_presses, GdkModifierType modifiers) {
  gboolean was_current = cell.row == self->cursor.row && cell.column == self->cursor.column;
  if (modifiers & GDK_SHIFT_MASK)
    ibiscope_grid_selection_extend(self, cell);
  else if (modifiers & GDK_CONTROL_MASK)
    ibiscope_grid_selection_toggle(self, cell);
  else
    ibiscope_grid_cursor_go(self, cell, IBISCOPE_SCROLL_NEAREST);
  gtk_widget_grab_focus(GTK_WIDGET(self));

  if (modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK) ||
      (click_follows_link(self) && ibiscope_grid_follow_link(self, cell)))
    return;
  if (n_presses >= 2 && was_current)
    ibiscope_grid_editor_open(self, NULL);
}

static void
open_menu(GtkGesture *gesture, double x, double y, IbiscopeGrid *self) {
  IbiscopeCell cell = ibiscope_grid_layout_cell_at(self, x, y);
  if (cell.row >= 0 && !ibiscope_grid_selection_has(self, cell))
    ibiscope_grid_cursor_go(self, cell, IBISCOPE_SCROLL_NONE);
  gtk_widget_grab_focus(GTK_WIDGET(self));
  gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  ibiscope_grid_show_menu(self, (GdkRectangle){(int)x, (int)y, 1, 1});
}

static void
on_long_press(GtkGesture *press, double x, double y, IbiscopeGrid *self) {
  if (!is_over_child(self, x, y) && ibiscope_grid_get_ready(self))
    open_menu(press, x, y, self);
}

static void
on_pressed(GtkGestureClick *click, int n_presses, double x, double y, IbiscopeGrid *self) {
  if (!is_on_cells(self, click, x, y) || !ibiscope_grid_get_ready(self))
    return;
  GtkEventController *controller = GTK_EVENT_CONTROLLER(click);
  IbiscopeCell cell = ibiscope_grid_layout_cell_at(self, x, y);
  if (gdk_event_triggers_context_menu(gtk_event_controller_get_current_event(controller))) {
    open_menu(GTK_GESTURE(click), x, y, self);
  } else if (gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(click)) !=
             GDK_BUTTON_PRIMARY) {
    gtk_gesture_set_state(GTK_GESTURE(click), GTK_EVENT_SEQUENCE_DENIED);
  } else if (cell.row >= 0) {
    click_cell(self, cell, n_presses, gtk_event_controller_get_current_event_state(controller));
  } else {
    if (y < self->layout.row_height)
      ibiscope_grid_sort_next(self, ibiscope_grid_layout_column_at(self, x));
    gtk_widget_grab_focus(GTK_WIDGET(self));
  }
}

static void
set_hovered(IbiscopeGrid *self, IbiscopeCell cell) {
  if (cell.row == self->hovered.row && cell.column == self->hovered.column)
    return;
  self->hovered = cell;
  if (ibiscope_grid_table_is_editable(&self->table))
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

static void
on_motion(GtkEventControllerMotion *motion, double x, double y, IbiscopeGrid *self) {
  set_hovered(self, ibiscope_grid_layout_cell_at(self, x, y));
  gboolean leads = click_follows_link(self) && ibiscope_grid_link_at(self, self->hovered).node;
  if (leads != (gtk_widget_get_cursor(GTK_WIDGET(self)) != NULL))
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), leads ? "pointer" : NULL);
}

static void
on_leave(IbiscopeGrid *self) {
  set_hovered(self, IBISCOPE_NO_CELL);
}

static void
append_line(GString *text, const char *line) {
  g_string_append_printf(text, "%s%s", text->len > 0 ? "\n" : "", line);
}

static gboolean
is_cut_short(IbiscopeGrid *self, IbiscopeCell cell, const char *shown) {
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), shown);
  int width = 0;
  pango_layout_get_pixel_size(layout, &width, NULL);
  return width + IBISCOPE_CELL_PADDING > ibiscope_grid_layout_cell_box(self, cell).width;
}

static void
describe_cell(IbiscopeGrid *self, IbiscopeCell cell, GString *text) {
  guint row = (guint)cell.row;
  guint in_file = ibiscope_grid_table_file_column(&self->table, (guint)cell.column);
  const IbiscopeMark *marks[] = {ibiscope_marks_cell(self->marks, row, (int)in_file),
                                 ibiscope_marks_cell(self->marks, row, -1)};
  for (guint i = 0; i < G_N_ELEMENTS(marks); i++)
    if (marks[i])
      append_line(text, marks[i]->messages->str);

  g_autofree char *shown = ibiscope_grid_table_shown(&self->table, row, (guint)cell.column);
  IbisText implied = ibiscope_grid_table_implied(&self->table, row, (guint)cell.column);
  if (implied.length > 0) {
    g_autofree char *line =
      g_strdup_printf(ibis_node_is(self->table.node, IBIS_KW_PIN)
                        ? _("This row gives no value here. [Package] gives %s.")
                        : _("This row gives no value here, so %s applies."),
                      IBIS_SHOW(implied));
    append_line(text, line);
  } else if (self->table.node->numbers || is_cut_short(self, cell, shown)) {
    const IbisNode *node = self->table.node;
    g_autofree char *line = g_strdup_printf(
      _("Line %u: %s"),
      ibis_snapshot_line(self->table.snapshot, node->section, node->rows[row].line),
      IBIS_SHOW(ibiscope_grid_table_written(&self->table, row, (guint)cell.column)));
    append_line(text, line);
  }
}

static gboolean
on_query_tooltip(IbiscopeGrid *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip) {
  IbiscopeCell cell = by_keyboard ? self->cursor : ibiscope_grid_layout_cell_at(self, x, y);
  if (cell.row < 0 || self->edited.row >= 0)
    return FALSE;
  g_autoptr(GString) text = g_string_new(NULL);
  describe_cell(self, cell, text);
  GdkRectangle box = ibiscope_grid_layout_cell_box(self, cell);
  gtk_tooltip_set_text(tooltip, text->str);
  gtk_tooltip_set_tip_area(tooltip, &box);
  return text->len > 0;
}

static void
on_link_clicked(IbiscopeGrid *self) {
  if (self->linked.row >= 0)
    ibiscope_grid_cursor_go(self, self->linked, IBISCOPE_SCROLL_NONE);
  ibiscope_grid_follow_link(self, self->linked);
}

static IbiscopeCell
cell_for_link_button(IbiscopeGrid *self) {
  if (self->edited.row >= 0)
    return IBISCOPE_NO_CELL;
  if (ibiscope_grid_link_at(self, self->hovered).node)
    return self->hovered;
  return ibiscope_grid_link_at(self, self->cursor).node ? self->cursor : IBISCOPE_NO_CELL;
}

static void
create_link_button(IbiscopeGrid *self) {
  g_autoptr(GtkBuilder) builder = ibiscope_grid_builder_new("grid-link.ui");
  self->link_button = GTK_WIDGET(gtk_builder_get_object(builder, "button"));
  gtk_widget_set_parent(self->link_button, GTK_WIDGET(self));
  g_signal_connect_swapped(self->link_button, "clicked", G_CALLBACK(on_link_clicked), self);
}

void
ibiscope_grid_pointer_prepare(IbiscopeGrid *self) {
  if (!self->link_button && ibiscope_grid_table_is_editable(&self->table))
    create_link_button(self);
}

void
ibiscope_grid_pointer_allocate(IbiscopeGrid *self) {
  if (!self->link_button)
    return;
  self->linked = cell_for_link_button(self);
  GdkRectangle box = ibiscope_grid_layout_cell_box(self, self->linked);
  gboolean shown = self->linked.row >= 0 && box.y >= self->layout.row_height;
  gtk_widget_set_child_visible(self->link_button, shown);
  if (!shown)
    return;

  int width = 0;
  int height = 0;
  gtk_widget_measure(self->link_button, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
  gtk_widget_measure(self->link_button, GTK_ORIENTATION_VERTICAL, -1, &height, NULL, NULL, NULL);
  box = (GdkRectangle){box.x + box.width - width, box.y, width, MAX(box.height, height)};
  gtk_widget_size_allocate(self->link_button, &box, -1);
}

void
ibiscope_grid_pointer_init(IbiscopeGrid *self) {
  GtkGesture *click = gtk_gesture_click_new();
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
  g_signal_connect(click, "pressed", G_CALLBACK(on_pressed), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));

  GtkGesture *press = gtk_gesture_long_press_new();
  gtk_gesture_single_set_touch_only(GTK_GESTURE_SINGLE(press), TRUE);
  g_signal_connect(press, "pressed", G_CALLBACK(on_long_press), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(press));

  self->drag = gtk_gesture_drag_new();
  g_signal_connect(self->drag, "drag-update", G_CALLBACK(on_drag_moved), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(self->drag));

  GtkEventController *motion = gtk_event_controller_motion_new();
  g_signal_connect(motion, "motion", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
  gtk_widget_add_controller(GTK_WIDGET(self), motion);

  gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
  g_signal_connect(self, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
}
