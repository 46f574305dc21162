/* Where rows and columns stand, scrolling, and the reuse of the few rows that have widgets. */
#include "app/grid/grid-private.h"

#define ROW_PADDING 8
#define CELL_PADDING (IBISCOPE_CELL_PADDING + 2)
#define LINK_BUTTON_ROOM 28
#define SORT_ARROW_ROOM 14
#define MIN_EDITABLE_WIDTH 72
#define MAX_COLUMN_WIDTH 480
#define MAX_STRETCH 72
#define SCROLLBAR_ROOM 8
#define MIN_ROWS 2
#define NATURAL_ROWS 12

static int
scroll_offset(IbiscopeGrid *self, GtkOrientation orientation) {
  return (int)gtk_adjustment_get_value(self->layout.adjustments[orientation]);
}

static int
text_width(PangoLayout *text, const char *string) {
  int width = 0;
  pango_layout_set_text(text, string, -1);
  pango_layout_get_pixel_size(text, &width, NULL);
  return width;
}

static int
measure_column(IbiscopeGrid *self, PangoLayout *text, guint column) {
  g_autofree char *longest = ibiscope_grid_table_longest(&self->table, column);
  int width = text_width(text, longest) + CELL_PADDING;
  if (self->table.whole_lines)
    return width;

  /* The longest name need not be the widest, and headings are bold. */
  if (!ibiscope_grid_table_is_numeric(&self->table, column))
    width += width / 10;
  if (ibiscope_grid_table_has_links(&self->table, column))
    width += LINK_BUTTON_ROOM;
  int heading = text_width(text, ibiscope_grid_table_heading(&self->table, column));
  if ((int)column == self->order.sort.column)
    heading += SORT_ARROW_ROOM;
  width = MAX(width, heading + heading / 6 + CELL_PADDING);
  if (ibiscope_grid_table_is_editable(&self->table) && !self->table.node->numbers)
    width = MAX(width, MIN_EDITABLE_WIDTH);
  return column + 1 < self->table.n_columns ? MIN(width, MAX_COLUMN_WIDTH) : width;
}

/* Columns never shrink, so that an edit does not make them jump back and forth. */
static void
measure_text(IbiscopeGrid *self) {
  IbiscopeGridLayout *layout = &self->layout;
  if (layout->is_measured)
    return;
  g_autoptr(PangoLayout) text = gtk_widget_create_pango_layout(GTK_WIDGET(self), "0");
  pango_layout_get_pixel_size(text, NULL, &layout->row_height);
  layout->row_height += ROW_PADDING;
  for (guint column = 0; column < self->table.n_columns; column++) {
    int width = measure_column(self, text, column);
    layout->natural_widths[column] = MAX(layout->natural_widths[column], width);
  }
  layout->is_measured = TRUE;
}

static int
natural_width(IbiscopeGrid *self) {
  int width = SCROLLBAR_ROOM;
  for (guint column = 0; column < self->table.n_columns; column++)
    width += self->layout.natural_widths[column];
  return width;
}

void
ibiscope_grid_layout_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                             int *minimum, int *natural, int *minimum_baseline,
                             int *natural_baseline) {
  IbiscopeGrid *self = IBISCOPE_GRID(widget);
  measure_text(self);
  if (orientation == GTK_ORIENTATION_HORIZONTAL) {
    *minimum = 0;
    *natural = natural_width(self);
  } else {
    *minimum = self->layout.row_height * (1 + MIN_ROWS);
    *natural =
      self->layout.row_height * (1 + (int)CLAMP(self->order.n_positions, MIN_ROWS, NATURAL_ROWS));
  }
}

static void
place_columns(IbiscopeGrid *self, int width) {
  IbiscopeGridLayout *layout = &self->layout;
  int spare = MAX(width - natural_width(self), 0);
  int stretch = self->table.whole_lines ? spare : MAX_STRETCH;
  for (guint column = 0; column < self->table.n_columns; column++) {
    int share = MIN(spare / (int)(self->table.n_columns - column), stretch);
    spare -= share;
    layout->edges[column + 1] = layout->edges[column] + layout->natural_widths[column] + share;
  }
}

/* The scroll offset at which the span from @start to @end is in view. */
static double
offset_showing(double offset, double page, double start, double end, IbiscopeScroll scroll) {
  if (scroll == IBISCOPE_SCROLL_NONE || (start >= offset && end <= offset + page))
    return offset;
  if (scroll == IBISCOPE_SCROLL_CENTRE)
    return floor((start + end - page) / 2);
  return start < offset ? start : MIN(start, end - page);
}

static void
configure_adjustment(IbiscopeGrid *self, GtkOrientation orientation, double offset, double extent,
                     double page) {
  GtkAdjustment *adjustment = self->layout.adjustments[orientation];
  g_signal_handlers_block_by_func(adjustment, gtk_widget_queue_resize, self);
  gtk_adjustment_configure(adjustment, offset, 0, MAX(extent, page), self->layout.row_height,
                           page * 0.9, page);
  g_signal_handlers_unblock_by_func(adjustment, gtk_widget_queue_resize, self);
}

static void
update_scrolling(IbiscopeGrid *self, int width, int height) {
  IbiscopeGridLayout *layout = &self->layout;
  double row_height = layout->row_height;
  double page = MAX(height - row_height, 0);
  double x = gtk_adjustment_get_value(layout->adjustments[GTK_ORIENTATION_HORIZONTAL]);
  double y = gtk_adjustment_get_value(layout->adjustments[GTK_ORIENTATION_VERTICAL]);

  int position = ibiscope_grid_order_position(&self->order, self->cursor.row);
  if (position >= 0) {
    const int *edge = &layout->edges[self->cursor.column];
    x = offset_showing(x, width, edge[0], edge[1],
                       MIN(layout->scroll_to_cursor, IBISCOPE_SCROLL_NEAREST));
    y = offset_showing(y, page, position * row_height, (position + 1) * row_height,
                       layout->scroll_to_cursor);
  }
  layout->scroll_to_cursor = IBISCOPE_SCROLL_NONE;
  configure_adjustment(self, GTK_ORIENTATION_HORIZONTAL, x, layout->edges[self->table.n_columns],
                       width);
  configure_adjustment(self, GTK_ORIENTATION_VERTICAL, y, self->order.n_positions * row_height,
                       page);
}

static void
append_row(IbiscopeGrid *self, GtkWidget *row) {
  GtkWidget *last = g_queue_peek_tail(&self->layout.rows);
  gtk_widget_insert_after(row, GTK_WIDGET(self), last ? last : GTK_WIDGET(self->layout.headings));
  g_queue_push_tail(&self->layout.rows, row);
}

/* Rows that leave at one edge come back at the other, so that the rest keep their contents. The
 * widgets stay in the order of the screen, which is the order that a screen reader follows. */
static void
recycle_rows(IbiscopeGrid *self, guint first, guint count) {
  IbiscopeGridLayout *layout = &self->layout;
  gint64 shift = (gint64)first - layout->first_position;
  if (ABS(shift) >= layout->rows.length)
    shift = 0;
  for (; shift > 0; shift--)
    append_row(self, g_queue_pop_head(&layout->rows));
  for (; shift < 0; shift++) {
    GtkWidget *row = g_queue_pop_tail(&layout->rows);
    gtk_widget_insert_after(row, GTK_WIDGET(self), GTK_WIDGET(layout->headings));
    g_queue_push_head(&layout->rows, row);
  }
  layout->first_position = first;

  while (layout->rows.length > count)
    gtk_widget_unparent(g_queue_pop_tail(&layout->rows));
  while (layout->rows.length < count)
    append_row(self, GTK_WIDGET(ibiscope_grid_row_new(layout->edges)));
}

static int
position_top(IbiscopeGrid *self, int position) {
  gint64 top = ((gint64)position + 1) * self->layout.row_height;
  return (int)(top - scroll_offset(self, GTK_ORIENTATION_VERTICAL));
}

static void
allocate_row(IbiscopeGrid *self, IbiscopeGridRow *row, int top, int width) {
  GtkAllocation box = {-scroll_offset(self, GTK_ORIENTATION_HORIZONTAL), top,
                       MAX(width, self->layout.edges[self->table.n_columns]),
                       self->layout.row_height};
  /* A row's cells can move while the row itself stays. */
  gtk_widget_queue_allocate(GTK_WIDGET(row));
  gtk_widget_measure(GTK_WIDGET(row), GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
  gtk_widget_size_allocate(GTK_WIDGET(row), &box, -1);
}

static guint
selected_columns(IbiscopeGrid *self, guint row) {
  guint columns = 0;
  for (guint column = 0; column < self->table.n_columns; column++)
    if (ibiscope_grid_selection_has(self, (IbiscopeCell){(int)row, (int)column}))
      columns |= 1U << column;
  return columns;
}

static void
allocate_rows(IbiscopeGrid *self, int width, int height) {
  IbiscopeGridLayout *layout = &self->layout;
  guint count = MIN((guint)(height / layout->row_height) + 1, self->order.n_positions);
  guint first = (guint)(scroll_offset(self, GTK_ORIENTATION_VERTICAL) / layout->row_height);
  recycle_rows(self, MIN(first, self->order.n_positions - count), count);

  gboolean is_block = ibiscope_grid_get_n_selected(self) > 1 ||
                      self->selection.first_column != self->selection.last_column;
  guint position = layout->first_position;
  for (GList *link = layout->rows.head; link; link = link->next, position++) {
    guint row = ibiscope_grid_order_row(&self->order, position);
    ibiscope_grid_row_show(link->data, &self->table, self->marks, row, self->revision);
    ibiscope_grid_row_set_current(link->data,
                                  (int)row == self->cursor.row ? self->cursor.column : -1);
    ibiscope_grid_row_set_selected(link->data, selected_columns(self, row), is_block);
    allocate_row(self, link->data, position_top(self, (int)position), width);
  }
  allocate_row(self, layout->headings, 0, width);
}

/* This adds and moves rows, which marks every ancestor as needing an allocation. GTK clears the
 * mark only on those that it is resizing, and leaves the others undrawn with a warning. So the grid
 * asks for its layout with gtk_widget_queue_resize(), never with gtk_widget_queue_allocate(). */
void
ibiscope_grid_layout_allocate(GtkWidget *widget, int width, int height, int baseline) {
  IbiscopeGrid *self = IBISCOPE_GRID(widget);
  measure_text(self);
  place_columns(self, width);
  update_scrolling(self, width, height);
  allocate_rows(self, width, height);
  ibiscope_grid_pointer_allocate(self);
  ibiscope_grid_editor_allocate(self);
  ibiscope_grid_refusal_allocate(self, width, height);
  if (self->menu)
    gtk_popover_present(GTK_POPOVER(self->menu));
}

int
ibiscope_grid_layout_column_at(IbiscopeGrid *self, double x) {
  x += scroll_offset(self, GTK_ORIENTATION_HORIZONTAL);
  guint column = 0;
  while (column + 1 < self->table.n_columns && x >= self->layout.edges[column + 1])
    column++;
  return (int)column;
}

IbiscopeCell
ibiscope_grid_layout_cell_at(IbiscopeGrid *self, double x, double y) {
  const IbiscopeGridLayout *layout = &self->layout;
  if (layout->row_height == 0 || y < layout->row_height)
    return IBISCOPE_NO_CELL;
  guint position =
    (guint)((y + scroll_offset(self, GTK_ORIENTATION_VERTICAL)) / layout->row_height) - 1;
  if (position >= self->order.n_positions)
    return IBISCOPE_NO_CELL;
  return (IbiscopeCell){(int)ibiscope_grid_order_row(&self->order, position),
                        ibiscope_grid_layout_column_at(self, x)};
}

GdkRectangle
ibiscope_grid_layout_cell_box(IbiscopeGrid *self, IbiscopeCell cell) {
  const int *edge = &self->layout.edges[cell.column];
  return (GdkRectangle){edge[0] - scroll_offset(self, GTK_ORIENTATION_HORIZONTAL),
                        position_top(self, ibiscope_grid_order_position(&self->order, cell.row)),
                        edge[1] - edge[0], self->layout.row_height};
}

int
ibiscope_grid_layout_rows_per_page(IbiscopeGrid *self) {
  int n_rows = gtk_widget_get_height(GTK_WIDGET(self)) / MAX(self->layout.row_height, 1) - 2;
  return MAX(n_rows, 1);
}

static void
drop_adjustment(IbiscopeGrid *self, GtkOrientation orientation) {
  GtkAdjustment **slot = &self->layout.adjustments[orientation];
  if (*slot)
    g_signal_handlers_disconnect_by_data(*slot, self);
  g_clear_object(slot);
}

void
ibiscope_grid_layout_set_adjustment(IbiscopeGrid *self, GtkOrientation orientation,
                                    GtkAdjustment *adjustment) {
  adjustment = g_object_ref_sink(adjustment ? adjustment : gtk_adjustment_new(0, 0, 0, 0, 0, 0));
  drop_adjustment(self, orientation);
  self->layout.adjustments[orientation] = adjustment;
  g_signal_connect_swapped(adjustment, "value-changed", G_CALLBACK(gtk_widget_queue_resize), self);
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

void
ibiscope_grid_layout_init(IbiscopeGrid *self) {
  self->layout.headings = ibiscope_grid_row_new(self->layout.edges);
  gtk_widget_add_css_class(GTK_WIDGET(self->layout.headings), "headings");
  gtk_widget_set_parent(GTK_WIDGET(self->layout.headings), GTK_WIDGET(self));
}

void
ibiscope_grid_layout_clear(IbiscopeGrid *self) {
  while (self->layout.rows.length > 0)
    gtk_widget_unparent(g_queue_pop_tail(&self->layout.rows));
  if (self->layout.headings)
    gtk_widget_unparent(GTK_WIDGET(g_steal_pointer(&self->layout.headings)));
  drop_adjustment(self, GTK_ORIENTATION_HORIZONTAL);
  drop_adjustment(self, GTK_ORIENTATION_VERTICAL);
}
