#include "app/source/ibiscope-find-bar.h"

#include <glib/gi18n.h>

/* What to do once the matches are known. */
typedef enum {
  WISH_NONE,
  WISH_NEAREST,
  WISH_NEXT,
  WISH_PREVIOUS,
  WISH_REPLACE,
  WISH_REPLACE_ALL,
} Wish;

struct _IbiscopeFindBar {
  AdwBin parent_instance;

  GtkEditable *query;
  GtkEditable *replacement;
  GtkToggleButton *match_case;
  GtkToggleButton *replacing;
  GtkLabel *count;
  IbiscopeTextView *view;
  IbiscopeSliceBuffer *buffer;
  IbisMatches *matches; /* NULL while they are being sought */
  GCancellable *seeking;
  Wish wish;
};

static guint message_signal;

G_DEFINE_FINAL_TYPE(IbiscopeFindBar, ibiscope_find_bar, ADW_TYPE_BIN)

typedef struct {
  IbisSnapshot *snapshot;
  IbisCharsetKind charset;
  char *query;
  gboolean matches_case;
  char *replacement; /* for all the matches, or NULL */
  IbisMatches *matches;
  IbisSnapshot *replaced;
  GError *error;
} Job;

static void
job_free(gpointer data) {
  Job *job = data;
  ibis_snapshot_unref(job->snapshot);
  g_clear_pointer(&job->matches, ibis_matches_free);
  g_clear_pointer(&job->replaced, ibis_snapshot_unref);
  g_clear_error(&job->error);
  g_free(job->query);
  g_free(job->replacement);
  g_free(job);
}

static void
seek_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Job *job = data;
  job->matches =
    ibis_matches_new(job->snapshot, job->charset, job->query, job->matches_case, cancellable);
  if (job->replacement)
    job->replaced = ibis_matches_replace(job->matches, 0, job->matches->offsets->len,
                                         job->replacement, &job->error);
  g_task_return_boolean(task, TRUE);
}

static IbiscopeDocument *
document_of(IbiscopeFindBar *self) {
  return ibiscope_slice_buffer_get_document(self->buffer);
}

/* The first match from the selection's start on. Returns whether it is the selection. */
static gboolean
find_nearest(IbiscopeFindBar *self, guint *index) {
  gsize cursor;
  gsize bound;
  ibiscope_slice_buffer_get_selection(self->buffer, &cursor, &bound);
  *index = ibis_matches_from(self->matches, MIN(cursor, bound));
  return *index < self->matches->offsets->len &&
         ibis_matches_offset(self->matches, *index) == MIN(cursor, bound) &&
         MAX(cursor, bound) - MIN(cursor, bound) == self->matches->length;
}

static void
show_count(IbiscopeFindBar *self) {
  guint total = self->matches->offsets->len;
  guint index;
  g_autofree char *text = find_nearest(self, &index)
                            ? g_strdup_printf(_("%u of %u"), index + 1, total)
                            : g_strdup_printf(ngettext("%u match", "%u matches", total), total);
  gtk_label_set_text(self->count, *gtk_editable_get_text(self->query) ? text : "");
}

static void
replace_match(IbiscopeFindBar *self, guint index) {
  g_autoptr(GError) error = NULL;
  g_autoptr(IbisSnapshot) snapshot =
    ibis_matches_replace(self->matches, index, 1, gtk_editable_get_text(self->replacement), &error);
  if (!snapshot) {
    g_signal_emit(self, message_signal, 0, error->message);
    return;
  }
  gsize end = ibis_matches_offset(self->matches, index) + self->matches->length +
              ibis_snapshot_length(snapshot) - ibis_snapshot_length(self->matches->snapshot);
  ibiscope_document_apply(document_of(self), snapshot);
  ibiscope_slice_buffer_select(self->buffer, end, end);
  self->wish = WISH_NEAREST;
}

static void
grant(IbiscopeFindBar *self, Wish wish) {
  self->wish = self->matches ? WISH_NONE : wish;
  if (!self->matches)
    return;

  guint total = self->matches->offsets->len;
  guint index;
  gboolean is_on_match = find_nearest(self, &index);
  if (wish == WISH_REPLACE && is_on_match) {
    replace_match(self, index);
    return;
  }
  if (wish != WISH_NONE && total > 0) {
    index += wish == WISH_PREVIOUS ? total - 1 : (guint)(wish == WISH_NEXT && is_on_match);
    gsize offset = ibis_matches_offset(self->matches, index % total);
    ibiscope_text_view_select(self->view, offset + self->matches->length, offset);
  }
  show_count(self);
}

/* A cancelled task yields nothing, so neither a stale result nor a dead bar is touched. */
static void
on_sought(GObject *source, GAsyncResult *result, gpointer user_data) {
  if (!g_task_propagate_boolean(G_TASK(result), NULL))
    return;

  IbiscopeFindBar *self = user_data;
  Job *job = g_task_get_task_data(G_TASK(result));
  guint total = job->matches->offsets->len;
  self->matches = g_steal_pointer(&job->matches);
  ibiscope_text_view_show_matches(self->view, self->matches);
  grant(self, self->wish == WISH_REPLACE_ALL ? WISH_NONE : self->wish);
  if (job->replaced) {
    g_autofree char *text =
      g_strdup_printf(ngettext("Replaced %u match.", "Replaced %u matches.", total), total);
    ibiscope_document_apply(document_of(self), job->replaced);
    g_signal_emit(self, message_signal, 0, text);
  } else if (job->error) {
    g_signal_emit(self, message_signal, 0, job->error->message);
  }
}

static void
forget(IbiscopeFindBar *self) {
  g_cancellable_cancel(self->seeking);
  g_clear_object(&self->seeking);
  if (self->view)
    ibiscope_text_view_show_matches(self->view, NULL);
  g_clear_pointer(&self->matches, ibis_matches_free);
}

static void
seek(IbiscopeFindBar *self, Wish wish) {
  forget(self);
  if (!gtk_widget_get_visible(GTK_WIDGET(self)))
    return;

  Job *job = g_new0(Job, 1);
  job->snapshot = ibis_snapshot_ref(ibiscope_document_get_snapshot(document_of(self)));
  job->charset = ibis_charset_kind(ibiscope_slice_buffer_get_charset(self->buffer));
  job->query = g_strdup(gtk_editable_get_text(self->query));
  job->matches_case = gtk_toggle_button_get_active(self->match_case);
  if (wish == WISH_REPLACE_ALL)
    job->replacement = g_strdup(gtk_editable_get_text(self->replacement));
  self->wish = wish;
  self->seeking = g_cancellable_new();

  g_autoptr(GTask) task = g_task_new(NULL, self->seeking, on_sought, self);
  g_task_set_task_data(task, job, job_free);
  g_task_run_in_thread(task, seek_in_thread);
}

static void
on_document_changed(IbiscopeFindBar *self) {
  seek(self, WISH_NONE);
}

static void
on_query_changed(IbiscopeFindBar *self) {
  seek(self, WISH_NEAREST);
}

static void
on_next(IbiscopeFindBar *self) {
  grant(self, WISH_NEXT);
}

static void
on_previous(IbiscopeFindBar *self) {
  grant(self, WISH_PREVIOUS);
}

static void
on_replace(IbiscopeFindBar *self) {
  grant(self, WISH_REPLACE);
}

static void
on_replace_all(IbiscopeFindBar *self) {
  seek(self, WISH_REPLACE_ALL);
}

void
ibiscope_find_bar_step(IbiscopeFindBar *self, int direction) {
  if (!gtk_widget_get_visible(GTK_WIDGET(self)))
    ibiscope_find_bar_open(self, FALSE);
  grant(self, direction < 0 ? WISH_PREVIOUS : WISH_NEXT);
}

void
ibiscope_find_bar_open(IbiscopeFindBar *self, gboolean with_replace) {
  GtkTextIter start;
  GtkTextIter end;
  if (gtk_text_buffer_get_selection_bounds(GTK_TEXT_BUFFER(self->buffer), &start, &end) &&
      gtk_text_iter_get_line(&start) == gtk_text_iter_get_line(&end)) {
    g_autofree char *selected = gtk_text_iter_get_slice(&start, &end);
    gtk_editable_set_text(self->query, selected);
  }
  gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
  gtk_toggle_button_set_active(self->replacing, with_replace);
  gtk_widget_grab_focus(GTK_WIDGET(self->query));
  gtk_editable_select_region(self->query, 0, -1);
  seek(self, WISH_NONE);
}

void
ibiscope_find_bar_close(IbiscopeFindBar *self) {
  gtk_widget_grab_focus(GTK_WIDGET(self->view));
  gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
  forget(self);
}

void
ibiscope_find_bar_set_view(IbiscopeFindBar *self, IbiscopeTextView *view) {
  self->view = g_object_ref(view);
  self->buffer = ibiscope_text_view_get_buffer(view);
  g_signal_connect_object(document_of(self), "changed", G_CALLBACK(on_document_changed), self,
                          G_CONNECT_SWAPPED);
}

static void
dispose(GObject *object) {
  IbiscopeFindBar *self = IBISCOPE_FIND_BAR(object);
  forget(self);
  g_clear_object(&self->view);
  G_OBJECT_CLASS(ibiscope_find_bar_parent_class)->dispose(object);
}

static void
ibiscope_find_bar_class_init(IbiscopeFindBarClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;
  message_signal = g_signal_new("message", IBISCOPE_TYPE_FIND_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/ibiscope/Ibiscope/source/ibiscope-find-bar.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFindBar, query);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFindBar, replacement);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFindBar, match_case);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFindBar, replacing);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFindBar, count);
  gtk_widget_class_bind_template_callback(widget_class, on_query_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_next);
  gtk_widget_class_bind_template_callback(widget_class, on_previous);
  gtk_widget_class_bind_template_callback(widget_class, on_replace);
  gtk_widget_class_bind_template_callback(widget_class, on_replace_all);
  gtk_widget_class_bind_template_callback(widget_class, ibiscope_find_bar_close);
}

static void
ibiscope_find_bar_init(IbiscopeFindBar *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
