/* Each step owns the task, whose data is a Saving, and hands it on or ends it. */
#include "app/shell/saving.h"

#include <glib/gi18n.h>

#include "app/session/ibiscope-loader.h"
#include "app/shell/file-dialog.h"
#include "document/archive.h"
#include "document/line-edit.h"
#include "format/keywords.h"

typedef struct {
  IbiscopeDocument *document;
  IbiscopeSaveKind kind;
  char *path; /* where to write, once that is known */
} Saving;

static void choose_name(GTask *task);
static void write_file(GTask *task, gboolean may_overwrite);
static void ask_before_closing(GTask *task);

static void
saving_free(gpointer data) {
  Saving *saving = data;
  g_object_unref(saving->document);
  g_free(saving->path);
  g_free(saving);
}

static Saving *
saving_of(GTask *task) {
  return g_task_get_task_data(task);
}

static void
set_path(GTask *task, const char *path) {
  g_free(saving_of(task)->path);
  saving_of(task)->path = g_strdup(path);
}

static void
end(GTask *task, gboolean is_safe) {
  g_task_return_boolean(task, is_safe);
  g_object_unref(task);
  g_application_release(g_application_get_default());
}

static AdwMessageDialog *
new_dialog(GTask *task, const char *heading, const char *body) {
  AdwMessageDialog *dialog =
    ADW_MESSAGE_DIALOG(adw_message_dialog_new(g_task_get_source_object(task), heading, body));
  adw_message_dialog_add_response(dialog, "cancel", _("_Cancel"));
  adw_message_dialog_set_close_response(dialog, "cancel");
  return dialog;
}

static void
present(AdwMessageDialog *dialog, const char *suggested, GCallback on_response, GTask *task) {
  adw_message_dialog_set_response_appearance(dialog, suggested, ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, suggested);
  g_signal_connect(dialog, "response", on_response, task);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void
on_failure_response(AdwMessageDialog *dialog, const char *response, GTask *task) {
  g_signal_handlers_disconnect_by_data(dialog, task);
  if (g_str_equal(response, "save-as"))
    choose_name(task);
  else
    end(task, FALSE);
}

static void
explain_failure(GTask *task, const char *reason) {
  /* Translators: %s is a sentence that gives the reason. */
  g_autofree char *body =
    g_strdup_printf(_("%s\n\nYour edits to “%s” are still here, and nothing on disk has changed."),
                    reason, ibiscope_document_get_title(saving_of(task)->document));
  AdwMessageDialog *dialog = new_dialog(task, _("Could Not Save"), body);
  adw_message_dialog_add_response(dialog, "save-as", _("Save _As…"));
  present(dialog, "save-as", G_CALLBACK(on_failure_response), task);
}

static void
on_reloaded(GObject *source, GAsyncResult *result, gpointer user_data) {
  GTask *task = user_data;
  g_autoptr(GError) error = NULL;
  g_autoptr(IbisSnapshot) snapshot =
    ibiscope_loader_load_finish_snapshot(IBISCOPE_LOADER(source), result, &error);
  if (snapshot) {
    ibiscope_document_reload(saving_of(task)->document, snapshot);
    /* The tab stays open, since the edits now live only in its undo history. */
    end(task, FALSE);
    return;
  }
  AdwMessageDialog *dialog = new_dialog(task, _("Could Not Reload"), error->message);
  adw_message_dialog_set_response_label(dialog, "cancel", _("_Close"));
  present(dialog, "cancel", G_CALLBACK(on_failure_response), task);
}

static void
reload(GTask *task) {
  g_autoptr(GFile) file =
    g_file_new_for_path(ibiscope_document_get_path(saving_of(task)->document));
  g_autoptr(IbiscopeLoader) loader = ibiscope_loader_new(file);
  ibiscope_loader_load_async(loader, NULL, on_reloaded, task);
}

static void
on_conflict_response(AdwMessageDialog *dialog, const char *response, GTask *task) {
  g_signal_handlers_disconnect_by_data(dialog, task);
  if (g_str_equal(response, "overwrite"))
    write_file(task, TRUE);
  else if (g_str_equal(response, "save-as"))
    choose_name(task);
  else if (g_str_equal(response, "reload"))
    reload(task);
  else
    end(task, FALSE);
}

static void
ask_about_conflict(GTask *task) {
  g_autofree char *body = g_strdup_printf(
    _("Another program has changed “%s”. Overwriting loses those changes. Reloading shows them in "
      "place of your version, which Undo brings back."),
    ibiscope_document_get_title(saving_of(task)->document));
  AdwMessageDialog *dialog = new_dialog(task, _("File Changed on Disk"), body);
  adw_message_dialog_add_response(dialog, "overwrite", _("_Overwrite"));
  adw_message_dialog_add_response(dialog, "reload", _("_Reload"));
  adw_message_dialog_add_response(dialog, "save-as", _("Save _As…"));
  adw_message_dialog_set_response_appearance(dialog, "overwrite", ADW_RESPONSE_DESTRUCTIVE);
  present(dialog, "save-as", G_CALLBACK(on_conflict_response), task);
}

static void
on_saved(GObject *source, GAsyncResult *result, gpointer user_data) {
  IbiscopeDocument *document = IBISCOPE_DOCUMENT(source);
  GTask *task = user_data;
  g_autoptr(GError) error = NULL;
  ibiscope_document_save_finish(document, result, &error);
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG))
    ask_about_conflict(task);
  else if (error)
    explain_failure(task, error->message);
  else if (saving_of(task)->kind == IBISCOPE_SAVE_TO_CLOSE &&
           ibiscope_document_get_modified(document))
    ask_before_closing(task); /* edited during the write */
  else
    end(task, TRUE);
}

static void
write_file(GTask *task, gboolean may_overwrite) {
  const Saving *saving = saving_of(task);
  ibiscope_document_save_async(saving->document, saving->path, may_overwrite, on_saved, task);
}

/* The [File Name] that says something other than @name and could hold it, or NULL. */
static const IbisNode *
find_stale_name(IbiscopeDocument *document, const char *name) {
  const IbisNode *node =
    ibis_snapshot_first(ibiscope_document_get_snapshot(document), IBIS_KW_FILE_NAME);
  gboolean is_stale = node && node->argument.length > 0 &&
                      !ibis_text_equal(node->argument, ibis_text(name)) &&
                      g_utf8_validate(name, -1, NULL) &&
                      ibis_value_fits(node->section, node->argument.data, name, TRUE, NULL);
  return is_stale ? node : NULL;
}

static void
update_file_name(const Saving *saving) {
  g_autofree char *name = g_path_get_basename(saving->path);
  const IbisNode *node = find_stale_name(saving->document, name);
  if (!node)
    return;
  g_autoptr(IbisEdit) edit = ibis_edit_new(ibiscope_document_get_snapshot(saving->document));
  ibis_edit_replace_aligned(edit, node->section, node->argument, ibis_text(name));
  g_autoptr(IbisSnapshot) renamed = ibis_edit_apply(edit);
  ibiscope_document_apply(saving->document, renamed);
}

static void
on_file_name_response(AdwMessageDialog *dialog, const char *response, GTask *task) {
  g_signal_handlers_disconnect_by_data(dialog, task);
  if (g_str_equal(response, "update"))
    update_file_name(saving_of(task));
  if (g_str_equal(response, "cancel"))
    end(task, FALSE);
  else
    write_file(task, FALSE);
}

static void
write_as(GTask *task, const char *path) {
  g_autofree char *name = g_path_get_basename(path);
  const IbisNode *node = find_stale_name(saving_of(task)->document, name);
  set_path(task, path);
  if (!node) {
    write_file(task, FALSE);
    return;
  }
  g_autofree char *body = g_strdup_printf(
    _("[File Name] says “%s”, but the file will be called “%s”. IBIS requires the two to agree."),
    IBIS_SHOW(node->argument), name);
  AdwMessageDialog *dialog = new_dialog(task, _("Update [File Name]?"), body);
  adw_message_dialog_add_response(dialog, "keep", _("_Keep"));
  adw_message_dialog_add_response(dialog, "update", _("_Update"));
  present(dialog, "update", G_CALLBACK(on_file_name_response), task);
}

static void
on_name_chosen(GListModel *files, gpointer user_data) {
  GTask *task = user_data;
  g_autoptr(GFile) file = files ? g_list_model_get_item(files, 0) : NULL;
  if (!file)
    end(task, FALSE);
  else if (!g_file_peek_path(file))
    explain_failure(task, _("That folder is not on this computer."));
  else
    write_as(task, g_file_peek_path(file));
}

static void
choose_name(GTask *task) {
  IbiscopeDocument *document = saving_of(task)->document;
  ibiscope_choose_file_to_save(g_task_get_source_object(task), ibiscope_document_get_path(document),
                               ibiscope_document_get_title(document), on_name_chosen, task);
}

/* An example, or a member of an archive, can be saved only as a new file. */
static gboolean
has_own_file(IbiscopeDocument *document) {
  const char *path = ibiscope_document_get_path(document);
  return path && !ibis_archive_holds(path);
}

static void
save(GTask *task) {
  set_path(task, ibiscope_document_get_path(saving_of(task)->document));
  if (has_own_file(saving_of(task)->document))
    write_file(task, FALSE);
  else
    choose_name(task);
}

static void
on_close_response(AdwMessageDialog *dialog, const char *response, GTask *task) {
  g_signal_handlers_disconnect_by_data(dialog, task);
  if (g_str_equal(response, "save"))
    save(task);
  else
    end(task, g_str_equal(response, "discard"));
}

static void
ask_before_closing(GTask *task) {
  IbiscopeDocument *document = saving_of(task)->document;
  g_autofree char *body =
    g_strdup_printf(_("“%s” has unsaved changes. They will be lost if you do not save them."),
                    ibiscope_document_get_title(document));
  AdwMessageDialog *dialog = new_dialog(task, _("Save Changes?"), body);
  adw_message_dialog_add_response(dialog, "discard", _("_Discard"));
  adw_message_dialog_add_response(dialog, "save",
                                  has_own_file(document) ? _("_Save") : _("_Save As…"));
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  present(dialog, "save", G_CALLBACK(on_close_response), task);
}

static void
on_saves_ended(IbiscopeDocument *document, gboolean is_written, GTask *task) {
  g_signal_handlers_disconnect_by_data(document, task);
  if (is_written && ibiscope_document_get_modified(document))
    ask_before_closing(task);
  else
    end(task, is_written);
}

/* Whether there is anything to ask is known only once a save that is under way has ended. */
static void
prepare_to_close(GTask *task) {
  IbiscopeDocument *document = saving_of(task)->document;
  if (ibiscope_document_is_saving(document))
    g_signal_connect(document, "saves-ended", G_CALLBACK(on_saves_ended), task);
  else
    on_saves_ended(document, TRUE, task);
}

void
ibiscope_save_async(GtkWindow *parent, IbiscopeDocument *document, IbiscopeSaveKind kind,
                    GAsyncReadyCallback callback, gpointer user_data) {
  static void (*const first_steps[])(GTask * task) = {
    [IBISCOPE_SAVE] = save,
    [IBISCOPE_SAVE_AS] = choose_name,
    [IBISCOPE_SAVE_TO_CLOSE] = prepare_to_close,
    [IBISCOPE_RELOAD] = reload,
  };

  /* The program must not end in the middle of a write. */
  g_application_hold(g_application_get_default());
  GTask *task = g_task_new(parent, NULL, callback, user_data);
  Saving *saving = g_new(Saving, 1);
  *saving = (Saving){g_object_ref(document), kind};
  g_task_set_task_data(task, saving, saving_free);
  first_steps[kind](task);
}

gboolean
ibiscope_save_finish(GAsyncResult *result) {
  return g_task_propagate_boolean(G_TASK(result), NULL);
}
