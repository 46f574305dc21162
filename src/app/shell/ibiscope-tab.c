#include "app/shell/ibiscope-tab.h"

#include <glib/gi18n.h>
#include <stdlib.h>

#include "app/session/ibiscope-loader.h"
#include "app/shell/ibiscope-archive-page.h"
#include "app/shell/ibiscope-banners.h"
#include "app/shell/recent.h"
#include "document/archive.h"

/* Also how long a load may take before any progress is shown. */
#define PROGRESS_INTERVAL_MS 150

struct _IbiscopeTab {
  AdwBin parent_instance;

  GtkBox *column;
  GtkStack *stack;
  AdwStatusPage *loading;
  GtkProgressBar *progress;
  AdwStatusPage *failure;
  GFile *file;
  IbiscopeLoader *loader;
  GCancellable *cancellable; /* NULL once loading has ended */
  guint progress_timer;
  guint wanted_line;
  IbiscopeFileLink *wanted_link;
  IbiscopeEditor *editor;
  IbiscopeKeeper *keeper;
  GtkWidget *archive_page;
};

enum {
  SIGNAL_CHANGED,
  SIGNAL_FOLLOW,
  SIGNAL_REDIRECT,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(IbiscopeTab, ibiscope_tab, ADW_TYPE_BIN)

static void
emit_changed(IbiscopeTab *self) {
  g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
}

static gboolean
show_progress(gpointer user_data) {
  IbiscopeTab *self = user_data;
  gtk_progress_bar_set_fraction(self->progress, ibiscope_loader_get_progress(self->loader));
  gtk_stack_set_visible_child(self->stack, GTK_WIDGET(self->loading));
  return G_SOURCE_CONTINUE;
}

static void
stop_loading(IbiscopeTab *self) {
  g_cancellable_cancel(self->cancellable);
  g_clear_object(&self->cancellable);
  g_clear_handle_id(&self->progress_timer, g_source_remove);
}

static void
show_failure(IbiscopeTab *self, const GError *error) {
  g_autofree char *title =
    g_strdup_printf(_("Could Not Open “%s”"), ibiscope_loader_get_title(self->loader));
  g_autofree char *reason = g_markup_escape_text(error->message, -1);
  adw_status_page_set_title(self->failure, title);
  adw_status_page_set_description(self->failure, reason);
  gtk_stack_set_visible_child(self->stack, GTK_WIDGET(self->failure));
}

/* Save As gives the document another file. */
static void
adopt_path(IbiscopeTab *self) {
  IbiscopeDocument *document = ibiscope_editor_get_document(self->editor);
  const char *path = ibiscope_document_get_path(document);
  if (!path)
    return;
  g_object_unref(self->file);
  self->file = g_file_new_for_path(path);
  ibiscope_recent_add(self->file,
                      ibis_snapshot_grammar(ibiscope_document_get_snapshot(document))->format);
}

static void
on_follow(IbiscopeTab *self, GFile *file, IbiscopeFileLink *link) {
  g_signal_emit(self, signals[SIGNAL_FOLLOW], 0, file, link);
}

static void
show_document(IbiscopeTab *self, IbiscopeDocument *document, IbisDraft *draft) {
  self->editor = ibiscope_editor_new(document);
  self->keeper = ibiscope_keeper_new(document, draft);
  gtk_box_prepend(self->column, ibiscope_banners_new(self->editor, self->keeper));
  gtk_stack_add_child(self->stack, GTK_WIDGET(self->editor));
  gtk_stack_set_visible_child(self->stack, GTK_WIDGET(self->editor));
  adopt_path(self);

  g_signal_connect_object(document, "notify::title", G_CALLBACK(adopt_path), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "notify", G_CALLBACK(emit_changed), self,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_object(self->editor, "moved", G_CALLBACK(emit_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(self->editor, "follow", G_CALLBACK(on_follow), self, G_CONNECT_SWAPPED);

  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    ibiscope_editor_focus_tree(self->editor);
  if (self->wanted_line)
    ibiscope_editor_go_to_line(self->editor, self->wanted_line);
  if (self->wanted_link)
    ibiscope_editor_go_to_link(self->editor, self->wanted_link);
}

/* A list of one would only be a further click. */
static void
show_archive(IbiscopeTab *self, GArray *models, guint n_others) {
  if (models->len == 1) {
    g_autoptr(GFile) model = g_file_new_for_path(g_array_index(models, IbisMember, 0).path);
    g_signal_emit(self, signals[SIGNAL_REDIRECT], 0, model, self->wanted_line);
    return;
  }
  self->archive_page = ibiscope_archive_page_new(g_file_peek_path(self->file), models, n_others);
  gtk_stack_add_child(self->stack, self->archive_page);
  gtk_stack_set_visible_child(self->stack, self->archive_page);
  ibiscope_recent_add(self->file, "zip");
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    gtk_widget_grab_focus(self->archive_page);
}

static void
on_loaded(GObject *source, GAsyncResult *result, gpointer user_data) {
  g_autoptr(GError) error = NULL;
  g_autoptr(IbiscopeDocument) document =
    ibiscope_loader_load_finish(IBISCOPE_LOADER(source), result, &error);
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  g_autoptr(IbiscopeTab) self = g_object_ref(user_data);
  guint n_others = 0;
  GArray *models = ibiscope_loader_get_models(self->loader, &n_others);
  stop_loading(self);
  if (document)
    show_document(self, document, NULL);
  else if (models)
    show_archive(self, models, n_others);
  else
    show_failure(self, error);
  emit_changed(self);
}

IbiscopeEditor *
ibiscope_tab_get_editor(IbiscopeTab *self) {
  return self->editor;
}

GFile *
ibiscope_tab_get_file(IbiscopeTab *self) {
  return self->file;
}

gboolean
ibiscope_tab_has_failed(IbiscopeTab *self) {
  return !self->editor && !self->archive_page && !self->cancellable;
}

static char *
resolve_links(GFile *file) {
  const char *path = g_file_peek_path(file);
  return path ? realpath(path, NULL) : NULL;
}

gboolean
ibiscope_tab_shows(IbiscopeTab *self, GFile *file) {
  if (g_file_equal(self->file, file))
    return TRUE;
  g_autofree char *own = resolve_links(self->file);
  g_autofree char *other = resolve_links(file);
  return own && g_strcmp0(own, other) == 0;
}

char *
ibiscope_tab_dup_title(IbiscopeTab *self) {
  if (!self->editor)
    return g_strdup(ibiscope_loader_get_title(self->loader));
  IbiscopeDocument *document = ibiscope_editor_get_document(self->editor);
  return g_strconcat(ibiscope_document_get_modified(document) ? "• " : "",
                     ibiscope_document_get_title(document), NULL);
}

char *
ibiscope_tab_dup_folder(IbiscopeTab *self) {
  return ibiscope_describe_folder(self->file);
}

void
ibiscope_tab_go_to_line(IbiscopeTab *self, guint line) {
  if (self->editor)
    ibiscope_editor_go_to_line(self->editor, line);
  else
    self->wanted_line = line;
}

void
ibiscope_tab_go_to_link(IbiscopeTab *self, IbiscopeFileLink *link) {
  g_clear_pointer(&self->wanted_link, ibiscope_file_link_unref);
  if (self->editor)
    ibiscope_editor_go_to_link(self->editor, link);
  else
    self->wanted_link = ibiscope_file_link_ref(link);
}

void
ibiscope_tab_flush_draft(IbiscopeTab *self) {
  if (self->keeper)
    ibiscope_keeper_flush(self->keeper);
}

void
ibiscope_tab_discard_draft(IbiscopeTab *self) {
  if (self->keeper)
    ibiscope_keeper_discard(self->keeper);
}

static void
dispose(GObject *object) {
  IbiscopeTab *self = IBISCOPE_TAB(object);
  stop_loading(self);
  G_OBJECT_CLASS(ibiscope_tab_parent_class)->dispose(object);
  self->editor = NULL;
  g_clear_pointer(&self->wanted_link, ibiscope_file_link_unref);
  g_clear_object(&self->keeper);
  g_clear_object(&self->loader);
  g_clear_object(&self->file);
}

static void
ibiscope_tab_class_init(IbiscopeTabClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;

  signals[SIGNAL_CHANGED] = g_signal_new("changed", IBISCOPE_TYPE_TAB, G_SIGNAL_RUN_LAST, 0, NULL,
                                         NULL, NULL, G_TYPE_NONE, 0);
  signals[SIGNAL_FOLLOW] = g_signal_new("follow", IBISCOPE_TYPE_TAB, G_SIGNAL_RUN_LAST, 0, NULL,
                                        NULL, NULL, G_TYPE_NONE, 2, G_TYPE_FILE, G_TYPE_POINTER);
  signals[SIGNAL_REDIRECT] = g_signal_new("redirect", IBISCOPE_TYPE_TAB, G_SIGNAL_RUN_LAST, 0, NULL,
                                          NULL, NULL, G_TYPE_NONE, 2, G_TYPE_FILE, G_TYPE_UINT);

  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/ibiscope/Ibiscope/shell/ibiscope-tab.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTab, column);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTab, stack);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTab, loading);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTab, progress);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTab, failure);
}

static void
ibiscope_tab_init(IbiscopeTab *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

IbiscopeTab *
ibiscope_tab_new(GFile *file) {
  IbiscopeTab *self = g_object_new(IBISCOPE_TYPE_TAB, NULL);
  self->file = g_object_ref(file);
  self->loader = ibiscope_loader_new(file);
  self->cancellable = g_cancellable_new();

  g_autofree char *title =
    g_strdup_printf(_("Opening “%s”…"), ibiscope_loader_get_title(self->loader));
  adw_status_page_set_title(self->loading, title);
  self->progress_timer = g_timeout_add(PROGRESS_INTERVAL_MS, show_progress, self);
  ibiscope_loader_load_async(self->loader, self->cancellable, on_loaded, self);
  return self;
}

IbiscopeTab *
ibiscope_tab_new_recovered(GFile *file, const IbisDraftState *state, IbisDraft *draft) {
  IbiscopeTab *self = g_object_new(IBISCOPE_TYPE_TAB, NULL);
  g_autoptr(IbiscopeDocument) document =
    ibiscope_document_new(state->saved, state->path, state->title);
  self->file = g_object_ref(file);
  ibiscope_document_apply(document, state->edited);
  show_document(self, document, draft);
  return self;
}
