#include "app/pages/base/ibiscope-text-editor.h"

#include <glib/gi18n.h>

#include "app/grid/marks.h"
#include "app/pages/base/focus.h"
#include "app/pages/base/page-private.h"
#include "document/value-edit.h"

struct _IbiscopeTextEditor {
  GtkWidget parent_instance;

  GtkTextView *view;
  GtkTextBuffer *buffer;
  GtkWidget *footer;
  GtkLabel *message;

  IbiscopeDocument *document;
  IbisSnapshot *snapshot;
  const IbisNode *node;
  gboolean floats;
  guint leave_source;
};

G_DEFINE_FINAL_TYPE(IbiscopeTextEditor, ibiscope_text_editor, GTK_TYPE_WIDGET)

static char *
shown_text(IbiscopeTextEditor *self) {
  char *text = NULL;
  g_object_get(self->buffer, "text", &text, NULL);
  return text;
}

static void
show_footer(IbiscopeTextEditor *self, const char *refusal) {
  /* A floating editor may cover its own heading and stand below another, so it names its text. */
  g_autofree char *hint =
    self->floats && self->node
      /* Translators: %s is a keyword, such as Notes. */
      ? g_strdup_printf(_("Ctrl+Enter applies the text to [%s]."), self->node->keyword->name)
      : g_strdup(_("Ctrl+Enter applies the text."));
  gtk_label_set_text(self->message, refusal ? refusal : hint);
  ibiscope_set_css_class(GTK_WIDGET(self->message), "error", refusal != NULL);
  gtk_widget_set_visible(self->footer, self->floats || gtk_text_buffer_get_modified(self->buffer));
}

static void
on_changed(IbiscopeTextEditor *self) {
  show_footer(self, NULL);
}

/* Replaces only what differs, so that the cursor and the scroll position stay. */
static void
replace_text(GtkTextBuffer *buffer, const char *old, const char *text) {
  GtkTextIter start;
  GtkTextIter end;
  gtk_text_buffer_get_bounds(buffer, &start, &end);
  for (; *old && g_utf8_get_char(old) == g_utf8_get_char(text); old = g_utf8_next_char(old)) {
    text = g_utf8_next_char(text);
    gtk_text_iter_forward_char(&start);
  }
  const char *text_end = strchr(text, 0);
  for (const char *old_end = strchr(old, 0); old_end > old && text_end > text;) {
    old_end = g_utf8_prev_char(old_end);
    if (g_utf8_get_char(old_end) != g_utf8_get_char(g_utf8_prev_char(text_end)))
      break;
    text_end = g_utf8_prev_char(text_end);
    gtk_text_iter_backward_char(&end);
  }
  gtk_text_buffer_delete(buffer, &start, &end);
  gtk_text_buffer_insert(buffer, &start, text, (int)(text_end - text));
}

/* The buffer's own history ends here, so that Ctrl+Z goes on to the document's. */
static void
load(IbiscopeTextEditor *self) {
  g_autofree char *text = ibis_node_free_text(self->node);
  g_autofree char *shown = shown_text(self);
  gtk_text_buffer_begin_irreversible_action(self->buffer);
  replace_text(self->buffer, shown, text);
  gtk_text_buffer_end_irreversible_action(self->buffer);
  gtk_text_buffer_set_modified(self->buffer, FALSE);
  if (shown[0] == '\0') {
    GtkTextIter start;
    gtk_text_buffer_get_start_iter(self->buffer, &start);
    gtk_text_buffer_place_cursor(self->buffer, &start);
  }
}

void
ibiscope_text_editor_set_node(IbiscopeTextEditor *self, IbiscopeDocument *document,
                              const IbisNode *node) {
  g_return_if_fail(IBISCOPE_IS_TEXT_EDITOR(self));
  g_autoptr(IbisSnapshot) old = self->snapshot;
  g_set_object(&self->document, document);
  self->snapshot = ibis_snapshot_ref(ibiscope_document_get_snapshot(document));
  self->node = node;
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 node->keyword->name, -1);
  if (!gtk_text_buffer_get_modified(self->buffer)) {
    load(self);
    show_footer(self, NULL);
  }
}

void
ibiscope_text_editor_select_row(IbiscopeTextEditor *self, guint row) {
  g_return_if_fail(IBISCOPE_IS_TEXT_EDITOR(self));
  if (gtk_text_buffer_get_modified(self->buffer))
    return;
  /* The row is the last line of the text that ends with it. */
  IbisNode head = *self->node;
  head.n_rows = row + 1;
  g_autofree char *text = ibis_node_free_text(&head);
  int line = 0;
  for (const char *at = text; *at; at++)
    line += *at == '\n';

  GtkTextIter start;
  gtk_text_buffer_get_iter_at_line(self->buffer, &start, line);
  GtkTextIter end = start;
  gtk_text_iter_forward_to_line_end(&end);
  gtk_text_buffer_select_range(self->buffer, &start, &end);
  gtk_text_view_scroll_mark_onscreen(self->view, gtk_text_buffer_get_insert(self->buffer));
}

gboolean
ibiscope_text_editor_commit(IbiscopeTextEditor *self) {
  g_return_val_if_fail(IBISCOPE_IS_TEXT_EDITOR(self), FALSE);
  if (!gtk_text_buffer_get_modified(self->buffer))
    return TRUE;

  IbisSnapshot *current = ibiscope_document_get_snapshot(self->document);
  const IbisNode *node = ibis_snapshot_counterpart(current, self->snapshot, self->node);
  g_autofree char *text = shown_text(self);
  g_autoptr(GError) error = NULL;
  g_autoptr(IbisSnapshot) edited = node ? ibis_free_text_set(current, node, text, &error) : NULL;
  if (error) {
    show_footer(self, error->message);
    return FALSE;
  }
  gtk_text_buffer_set_modified(self->buffer, FALSE);
  if (edited && edited != current)
    ibiscope_document_apply(self->document, edited);
  else
    load(self);
  return TRUE;
}

static void
apply(GtkWidget *widget, const char *action, GVariant *parameter) {
  g_autoptr(IbiscopeTextEditor) self = g_object_ref(IBISCOPE_TEXT_EDITOR(widget));
  gtk_widget_grab_focus(widget);
  if (ibiscope_text_editor_commit(self))
    g_signal_emit_by_name(self, "finished");
}

static void
cancel(GtkWidget *widget, const char *action, GVariant *parameter) {
  gtk_widget_grab_focus(widget);
  load(IBISCOPE_TEXT_EDITOR(widget));
  g_signal_emit_by_name(widget, "finished");
}

static gboolean
commit_if_left(gpointer data) {
  g_autoptr(IbiscopeTextEditor) self = g_object_ref(data);
  self->leave_source = 0;
  if (!ibiscope_focus_within(self))
    ibiscope_text_editor_commit(self);
  return G_SOURCE_REMOVE;
}

/* An edit changes widgets, which must not happen while GTK is still moving the focus. */
static void
on_focus_left(IbiscopeTextEditor *self) {
  if (self->document && self->leave_source == 0)
    self->leave_source = g_idle_add_full(G_PRIORITY_HIGH, commit_if_left, self, NULL);
}

static gboolean
ibiscope_text_editor_grab_focus(GtkWidget *widget) {
  return gtk_widget_grab_focus(GTK_WIDGET(IBISCOPE_TEXT_EDITOR(widget)->view));
}

static void
ibiscope_text_editor_dispose(GObject *object) {
  IbiscopeTextEditor *self = IBISCOPE_TEXT_EDITOR(object);
  g_clear_handle_id(&self->leave_source, g_source_remove);
  g_clear_object(&self->document);
  g_clear_pointer(&self->snapshot, ibis_snapshot_unref);
  GtkWidget *child = NULL;
  while ((child = gtk_widget_get_first_child(GTK_WIDGET(object))))
    gtk_widget_unparent(child);
  G_OBJECT_CLASS(ibiscope_text_editor_parent_class)->dispose(object);
}

static void
ibiscope_text_editor_class_init(IbiscopeTextEditorClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_text_editor_dispose;
  widget_class->grab_focus = ibiscope_text_editor_grab_focus;
  g_signal_new("finished", IBISCOPE_TYPE_TEXT_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
  gtk_widget_class_install_action(widget_class, "free-text.apply", NULL, apply);
  gtk_widget_class_install_action(widget_class, "free-text.cancel", NULL, cancel);
  gtk_widget_class_set_css_name(widget_class, "texteditor");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("base/ibiscope-text-editor"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTextEditor, view);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTextEditor, buffer);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTextEditor, footer);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTextEditor, message);
  gtk_widget_class_bind_template_callback(widget_class, on_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_focus_left);
}

static void
ibiscope_text_editor_init(IbiscopeTextEditor *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

IbiscopeTextEditor *
ibiscope_text_editor_new_floating(void) {
  IbiscopeTextEditor *self = g_object_new(IBISCOPE_TYPE_TEXT_EDITOR, NULL);
  self->floats = TRUE;
  show_footer(self, NULL);
  return self;
}
