#include "app/source/ibiscope-source-pane.h"

#include <glib/gi18n.h>

#include "app/dialogs/tab-order.h"
#include "app/source/margin.h"

struct _IbiscopeSourcePane {
  AdwBin parent_instance;

  IbiscopeFindBar *find_bar;
  IbiscopeTextView *view;
  GtkScrollbar *scrollbar;
  GtkScrollbar *sideways;
  GtkLabel *message;
  GtkLabel *charset;
  GtkMenuButton *place;
  GtkEditable *line_entry;
  IbiscopeSliceBuffer *buffer;
  guint reporting;
  guint measuring;
};

static guint cursor_moved_signal;

G_DEFINE_FINAL_TYPE(IbiscopeSourcePane, ibiscope_source_pane, ADW_TYPE_BIN)

static const IbisSlice *
slice_of(IbiscopeSourcePane *self) {
  return ibiscope_slice_buffer_get_slice(self->buffer);
}

static gsize
cursor_of(IbiscopeSourcePane *self) {
  gsize cursor;
  gsize bound;
  ibiscope_slice_buffer_get_selection(self->buffer, &cursor, &bound);
  return cursor;
}

guint
ibiscope_source_pane_get_line(IbiscopeSourcePane *self) {
  return ibis_slice_line_of(slice_of(self)->snapshot, cursor_of(self));
}

static gboolean
report_cursor(gpointer data) {
  IbiscopeSourcePane *self = data;
  gsize cursor = cursor_of(self);
  guint line = ibiscope_source_pane_get_line(self);
  GtkTextIter iter = ibiscope_slice_buffer_iter_at(self->buffer, cursor);
  g_autofree char *place =
    cursor >= slice_of(self)->start && cursor <= slice_of(self)->end
      ? g_strdup_printf(_("Line %u, Column %u"), line,
                        gtk_source_view_get_visual_column(GTK_SOURCE_VIEW(self->view), &iter) + 1)
      : g_strdup_printf(_("Line %u"), line);
  gboolean is_utf16 = ibis_snapshot_encoding(slice_of(self)->snapshot).form != IBIS_ENCODING_BYTES;
  self->reporting = 0;
  gtk_menu_button_set_label(self->place, place);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->place), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 place, -1);
  gtk_label_set_text(self->charset,
                     is_utf16 ? "UTF-16"
                              : ibis_charset_name(ibiscope_slice_buffer_get_charset(self->buffer)));
  g_signal_emit(self, cursor_moved_signal, 0);
  return G_SOURCE_REMOVE;
}

static void
queue_report(IbiscopeSourcePane *self) {
  if (!self->reporting)
    self->reporting = g_idle_add_full(G_PRIORITY_HIGH_IDLE, report_cursor, self, NULL);
}

static GtkAdjustment *
across_text(IbiscopeSourcePane *self) {
  return gtk_scrollable_get_hadjustment(GTK_SCROLLABLE(self->view));
}

/* A text view can find a new width while it is being drawn. A scrollbar that shared its adjustment
 * would then miss that frame, with a warning, so this one follows between frames. */
static gboolean
measure_sideways(gpointer data) {
  IbiscopeSourcePane *self = data;
  double width = gtk_adjustment_get_upper(across_text(self));
  double page = gtk_adjustment_get_page_size(across_text(self));
  gtk_adjustment_configure(gtk_scrollbar_get_adjustment(self->sideways),
                           gtk_adjustment_get_value(across_text(self)), 0, width, page / 10, page,
                           page);
  gtk_widget_set_visible(GTK_WIDGET(self->sideways), width > page);
  self->measuring = 0;
  return G_SOURCE_REMOVE;
}

static void
queue_measure(IbiscopeSourcePane *self) {
  if (!self->measuring && self->buffer)
    self->measuring = g_idle_add_full(G_PRIORITY_HIGH_IDLE, measure_sideways, self, NULL);
}

static void
on_sideways_moved(IbiscopeSourcePane *self, GtkAdjustment *adjustment) {
  if (gtk_adjustment_get_value(adjustment) != gtk_adjustment_get_value(across_text(self)))
    gtk_adjustment_set_value(across_text(self), gtk_adjustment_get_value(adjustment));
}

static void
show_message(IbiscopeSourcePane *self, const char *text) {
  gtk_label_set_text(self->message, text);
}

static void
clear_message(IbiscopeSourcePane *self) {
  show_message(self, "");
}

static void
on_select_all(IbiscopeSourcePane *self, gboolean selects) {
  const IbisSlice *slice = slice_of(self);
  g_autofree char *text =
    g_strdup_printf(_("The file is long, so only lines %u to %u are selected."), slice->first_line,
                    slice->last_line);
  if (selects && slice->end - slice->start < ibis_snapshot_length(slice->snapshot))
    show_message(self, text);
}

void
ibiscope_source_pane_go_to_line(IbiscopeSourcePane *self, guint line) {
  gsize offset = ibis_snapshot_line_offset(slice_of(self)->snapshot, line);
  ibiscope_text_view_select(self->view, offset, offset);
}

void
ibiscope_source_pane_ask_for_line(IbiscopeSourcePane *self) {
  gtk_menu_button_popup(self->place);
}

static void
on_line_entered(IbiscopeSourcePane *self) {
  g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(self->line_entry)));
  guint64 line = 0;
  if (!g_ascii_string_to_unsigned(text, 10, 1, G_MAXUINT, &line, NULL)) {
    gtk_widget_add_css_class(GTK_WIDGET(self->line_entry), "error");
    show_message(self, _("Type a line number, counted from 1."));
    return;
  }
  gtk_widget_remove_css_class(GTK_WIDGET(self->line_entry), "error");
  gtk_editable_set_text(self->line_entry, "");
  gtk_menu_button_popdown(self->place);
  clear_message(self);
  ibiscope_source_pane_go_to_line(self, (guint)line);
  gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

IbiscopeFindBar *
ibiscope_source_pane_get_find_bar(IbiscopeSourcePane *self) {
  return self->find_bar;
}

static gboolean
grab_focus(GtkWidget *widget) {
  return gtk_widget_grab_focus(GTK_WIDGET(IBISCOPE_SOURCE_PANE(widget)->view));
}

static gboolean
close_find_bar(GtkWidget *widget, GVariant *arguments, gpointer data) {
  ibiscope_find_bar_close(IBISCOPE_SOURCE_PANE(widget)->find_bar);
  return TRUE;
}

static void
dispose(GObject *object) {
  IbiscopeSourcePane *self = IBISCOPE_SOURCE_PANE(object);
  if (self->buffer) {
    g_signal_handlers_disconnect_by_data(self->buffer, self);
    ibiscope_margin_remove(GTK_SOURCE_VIEW(self->view));
  }
  self->buffer = NULL;
  g_clear_handle_id(&self->measuring, g_source_remove);
  g_clear_handle_id(&self->reporting, g_source_remove);
  G_OBJECT_CLASS(ibiscope_source_pane_parent_class)->dispose(object);
}

static void
ibiscope_source_pane_class_init(IbiscopeSourcePaneClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;
  widget_class->grab_focus = grab_focus;
  widget_class->focus = ibiscope_focus_each_part;
  cursor_moved_signal = g_signal_new("cursor-moved", IBISCOPE_TYPE_SOURCE_PANE, G_SIGNAL_RUN_LAST,
                                     0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_add_binding(widget_class, GDK_KEY_Escape, 0, close_find_bar, NULL);

  gtk_source_init();
  g_type_ensure(IBISCOPE_TYPE_FIND_BAR);
  g_type_ensure(IBISCOPE_TYPE_TEXT_VIEW);
  gtk_widget_class_set_template_from_resource(
    widget_class, "/org/ibiscope/Ibiscope/source/ibiscope-source-pane.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSourcePane, find_bar);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSourcePane, view);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSourcePane, scrollbar);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSourcePane, sideways);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSourcePane, message);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSourcePane, charset);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSourcePane, place);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSourcePane, line_entry);
  gtk_widget_class_bind_template_callback(widget_class, show_message);
  gtk_widget_class_bind_template_callback(widget_class, on_select_all);
  gtk_widget_class_bind_template_callback(widget_class, on_line_entered);
}

static void
ibiscope_source_pane_init(IbiscopeSourcePane *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_signal_connect_object(across_text(self), "notify", G_CALLBACK(queue_measure), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(gtk_scrollbar_get_adjustment(self->sideways), "value-changed",
                          G_CALLBACK(on_sideways_moved), self, G_CONNECT_SWAPPED);
}

IbiscopeSourcePane *
ibiscope_source_pane_new(IbiscopeDocument *document) {
  IbiscopeSourcePane *self = g_object_new(IBISCOPE_TYPE_SOURCE_PANE, NULL);
  ibiscope_text_view_set_document(self->view, document);
  ibiscope_find_bar_set_view(self->find_bar, self->view);
  gtk_scrollbar_set_adjustment(self->scrollbar, ibiscope_text_view_get_file_adjustment(self->view));
  self->buffer = ibiscope_text_view_get_buffer(self->view);
  g_signal_connect_swapped(self->buffer, "sliced", G_CALLBACK(queue_report), self);
  g_signal_connect_swapped(self->buffer, "mark-set", G_CALLBACK(queue_report), self);
  g_signal_connect_swapped(self->buffer, "refused", G_CALLBACK(show_message), self);
  g_signal_connect_object(document, "changed", G_CALLBACK(clear_message), self, G_CONNECT_SWAPPED);
  return self;
}
