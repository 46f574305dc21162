#include "app/source/ibiscope-text-view.h"

#include "app/source/completion.h"
#include "app/source/margin.h"

/* A text view scrolls truly only once all its lines are laid out, which is slow for many. */
#define MAX_WHOLE_LINES 5000
#define LINES_AROUND 500
#define NEAR_EDGE 150
#define PAINTED_AROUND 20

struct _IbiscopeTextView {
  GtkSourceView parent_instance;

  IbiscopeSliceBuffer *buffer;
  GtkAdjustment *file_adjustment;
  const IbisMatches *matches;
  guint wanted_top; /* the line to scroll to once the text is laid out, or 0 */
  gboolean wants_cursor;
  gboolean is_reporting;
  guint painted_first;
  guint painted_last;
  guint painting;
  guint settling;
};

G_DEFINE_FINAL_TYPE(IbiscopeTextView, ibiscope_text_view, GTK_SOURCE_TYPE_VIEW)

static const IbisSlice *
slice_of(IbiscopeTextView *self) {
  return ibiscope_slice_buffer_get_slice(self->buffer);
}

static guint
lines_back(guint line, guint count) {
  return line > count ? line - count : 1;
}

static guint
n_visible_lines(IbiscopeTextView *self) {
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), "0");
  int height = 0;
  pango_layout_get_pixel_size(layout, NULL, &height);
  return MAX(gtk_widget_get_height(GTK_WIDGET(self)) / MAX(height, 1), 1);
}

static guint
top_line(IbiscopeTextView *self) {
  GdkRectangle visible;
  GtkTextIter iter;
  if (self->wanted_top)
    return self->wanted_top;
  gtk_text_view_get_visible_rect(GTK_TEXT_VIEW(self), &visible);
  gtk_text_view_get_line_at_y(GTK_TEXT_VIEW(self), &iter, visible.y, NULL);
  return ibiscope_slice_buffer_line_at(self->buffer, &iter);
}

static gboolean
paint(gpointer data) {
  IbiscopeTextView *self = data;
  const IbisSlice *slice = slice_of(self);
  guint top = CLAMP(top_line(self), slice->first_line, slice->last_line);
  guint n_visible = n_visible_lines(self);
  self->painting = 0;
  self->is_reporting = TRUE;
  gtk_adjustment_configure(self->file_adjustment, top, 1,
                           ibis_slice_last_line_of(slice->snapshot) + 1, 1, n_visible, n_visible);
  self->is_reporting = FALSE;
  if (ibiscope_slice_buffer_is_busy(self->buffer) ||
      (top >= self->painted_first && top + n_visible <= self->painted_last))
    return G_SOURCE_REMOVE;

  self->painted_first = MAX(lines_back(top, PAINTED_AROUND), slice->first_line);
  self->painted_last = top + n_visible + PAINTED_AROUND;
  ibiscope_highlight_lines(self->buffer, self->painted_first,
                           MIN(self->painted_last, slice->last_line), self->matches);
  return G_SOURCE_REMOVE;
}

static void
queue_paint(IbiscopeTextView *self) {
  if (!self->painting && self->buffer && gtk_widget_get_mapped(GTK_WIDGET(self)))
    self->painting = g_idle_add_full(G_PRIORITY_HIGH_IDLE, paint, self, NULL);
}

static void
repaint(IbiscopeTextView *self) {
  self->painted_last = 0;
  queue_paint(self);
}

/* With @keeps_selection, the slice grows so that a selection can be drawn out past its end. */
static void
hold_around(IbiscopeTextView *self, guint line, gboolean keeps_selection) {
  const IbisSlice *slice = slice_of(self);
  guint limit = ibis_slice_last_line_of(slice->snapshot);
  guint reach = limit <= MAX_WHOLE_LINES ? limit : LINES_AROUND;
  guint margin = limit <= MAX_WHOLE_LINES ? limit : NEAR_EDGE;
  if (slice->first_line <= lines_back(line, margin) &&
      slice->last_line >= MIN(line + n_visible_lines(self) + margin, limit))
    return;

  guint first = lines_back(line, reach);
  guint last = line + n_visible_lines(self) + reach;
  if (keeps_selection && gtk_text_buffer_get_has_selection(GTK_TEXT_BUFFER(self->buffer))) {
    first = MIN(first, slice->first_line);
    last = MAX(last, slice->last_line);
  }
  self->wanted_top = line;
  ibiscope_slice_buffer_hold(self->buffer, first, last);
}

static void
scroll_to_wanted(IbiscopeTextView *self) {
  GtkTextIter iter;
  int y = 0;
  gtk_text_buffer_get_iter_at_line(GTK_TEXT_BUFFER(self->buffer), &iter,
                                   (int)(self->wanted_top - slice_of(self)->first_line));
  gtk_text_view_get_line_yrange(GTK_TEXT_VIEW(self), &iter, &y, NULL);
  gtk_adjustment_set_value(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self)), y);
}

/* Runs at a lower priority than the layout, and so after it. */
static gboolean
settle(gpointer data) {
  IbiscopeTextView *self = data;
  if (self->wanted_top) {
    scroll_to_wanted(self);
    self->wanted_top = 0;
    if (self->wants_cursor)
      gtk_text_view_scroll_mark_onscreen(GTK_TEXT_VIEW(self),
                                         gtk_text_buffer_get_insert(GTK_TEXT_BUFFER(self->buffer)));
    self->wants_cursor = FALSE;
    queue_paint(self);
  }
  if (!ibiscope_slice_buffer_is_busy(self->buffer))
    hold_around(self, top_line(self), TRUE);
  if (self->wanted_top)
    return G_SOURCE_CONTINUE;
  self->settling = 0;
  return G_SOURCE_REMOVE;
}

static void
on_view_moved(IbiscopeTextView *self) {
  queue_paint(self);
  if (!self->settling && self->buffer && gtk_widget_get_mapped(GTK_WIDGET(self)) &&
      gtk_widget_get_height(GTK_WIDGET(self)) > 0)
    self->settling = g_idle_add(settle, self);
}

static void
on_sliced(IbiscopeTextView *self) {
  if (self->wanted_top)
    self->wanted_top =
      CLAMP(self->wanted_top, slice_of(self)->first_line, slice_of(self)->last_line);
  repaint(self);
  on_view_moved(self);
}

static void
scroll_to(IbiscopeTextView *self, guint top) {
  self->wanted_top = top;
  hold_around(self, top, FALSE);
  scroll_to_wanted(self);
  on_view_moved(self);
}

static void
on_scrollbar_moved(IbiscopeTextView *self) {
  if (!self->is_reporting)
    scroll_to(self, (guint)gtk_adjustment_get_value(self->file_adjustment));
}

void
ibiscope_text_view_select(IbiscopeTextView *self, gsize cursor, gsize bound) {
  guint line = ibis_slice_line_of(slice_of(self)->snapshot, cursor);
  guint top = top_line(self);
  guint n_visible = n_visible_lines(self);
  ibiscope_slice_buffer_select(self->buffer, cursor, bound);
  self->wants_cursor = TRUE;
  scroll_to(self, line >= top && line + 1 < top + n_visible
                    ? top
                    : lines_back(line, MAX(n_visible / 4, 2)));
}

/* Scrolling may have left the selection outside the slice, where no key could act on it. */
static void
return_to_cursor(IbiscopeTextView *self) {
  const IbisSlice *slice = slice_of(self);
  gsize cursor;
  gsize bound;
  ibiscope_slice_buffer_get_selection(self->buffer, &cursor, &bound);
  if (MIN(cursor, bound) >= slice->start && MAX(cursor, bound) <= slice->end)
    return;

  guint first = ibis_slice_line_of(slice->snapshot, MIN(cursor, bound));
  guint last = ibis_slice_line_of(slice->snapshot, MAX(cursor, bound));
  ibiscope_slice_buffer_hold(self->buffer, lines_back(first, LINES_AROUND), last + LINES_AROUND);
  ibiscope_text_view_select(self, cursor, bound);
}

static gboolean
on_key_pressed(IbiscopeTextView *self, guint key, guint code, GdkModifierType state,
               GtkEventController *controller) {
  if (!gdk_key_event_is_modifier(gtk_event_controller_get_current_event(controller)))
    return_to_cursor(self);
  return GDK_EVENT_PROPAGATE;
}

static void
move_cursor(GtkTextView *view, GtkMovementStep step, int count, gboolean extends) {
  IbiscopeTextView *self = IBISCOPE_TEXT_VIEW(view);
  gsize end = count < 0 ? 0 : ibis_snapshot_length(slice_of(self)->snapshot);
  if (step == GTK_MOVEMENT_BUFFER_ENDS && !extends)
    ibiscope_text_view_select(self, end, end);
  else
    GTK_TEXT_VIEW_CLASS(ibiscope_text_view_parent_class)->move_cursor(view, step, count, extends);
}

static void
size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  GTK_WIDGET_CLASS(ibiscope_text_view_parent_class)->size_allocate(widget, width, height, baseline);
  on_view_moved(IBISCOPE_TEXT_VIEW(widget));
}

void
ibiscope_text_view_show_matches(IbiscopeTextView *self, const IbisMatches *matches) {
  self->matches = matches;
  repaint(self);
}

IbiscopeSliceBuffer *
ibiscope_text_view_get_buffer(IbiscopeTextView *self) {
  return self->buffer;
}

GtkAdjustment *
ibiscope_text_view_get_file_adjustment(IbiscopeTextView *self) {
  return self->file_adjustment;
}

static void
follow(IbiscopeTextView *self, gpointer object, const char *signal,
       void (*handler)(IbiscopeTextView *)) {
  g_signal_connect_object(object, signal, G_CALLBACK(handler), self, G_CONNECT_SWAPPED);
}

void
ibiscope_text_view_set_document(IbiscopeTextView *self, IbiscopeDocument *document) {
  self->buffer = ibiscope_slice_buffer_new(document);
  ibiscope_highlight_prepare(self->buffer);
  gtk_text_view_set_buffer(GTK_TEXT_VIEW(self), GTK_TEXT_BUFFER(self->buffer));
  ibiscope_margin_add(GTK_SOURCE_VIEW(self));
  ibiscope_completion_add(GTK_SOURCE_VIEW(self));
  follow(self, self->buffer, "sliced", on_sliced);
  follow(self, self, "map", on_sliced);
  follow(self, ibiscope_document_get_findings(document), "changed", repaint);
  follow(self, gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self)), "value-changed",
         on_view_moved);
  follow(self, self->file_adjustment, "value-changed", on_scrollbar_moved);
}

static void
dispose(GObject *object) {
  IbiscopeTextView *self = IBISCOPE_TEXT_VIEW(object);
  g_clear_handle_id(&self->painting, g_source_remove);
  g_clear_handle_id(&self->settling, g_source_remove);
  g_clear_object(&self->buffer);
  g_clear_object(&self->file_adjustment);
  G_OBJECT_CLASS(ibiscope_text_view_parent_class)->dispose(object);
}

static void
ibiscope_text_view_class_init(IbiscopeTextViewClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;
  GTK_TEXT_VIEW_CLASS(klass)->move_cursor = move_cursor;
  widget_class->size_allocate = size_allocate;
}

static void
ibiscope_text_view_init(IbiscopeTextView *self) {
  GtkEventController *keys = gtk_event_controller_key_new();
  gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key_pressed), self);
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
  self->file_adjustment = g_object_ref_sink(gtk_adjustment_new(1, 1, 1, 1, 1, 1));
}
