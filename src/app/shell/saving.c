/* Each step owns the task, whose data is the document, and hands it on or ends it. */
#include "app/shell/saving.h"

#include <glib/gi18n.h>

#include "app/shell/file-dialog.h"

static void choose_name(GTask *task);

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
                    reason, ibiscope_document_get_title(g_task_get_task_data(task)));
  AdwMessageDialog *dialog = new_dialog(task, _("Could Not Save"), body);
  adw_message_dialog_add_response(dialog, "save-as", _("Save _As…"));
  present(dialog, "save-as", G_CALLBACK(on_failure_response), task);
}

static void
on_saved(GObject *source, GAsyncResult *result, gpointer user_data) {
  g_autoptr(GError) error = NULL;
  if (ibiscope_document_save_finish(IBISCOPE_DOCUMENT(source), result, &error))
    end(user_data, TRUE);
  else
    explain_failure(user_data, error->message);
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
    ibiscope_document_save_async(g_task_get_task_data(task), g_file_peek_path(file), on_saved,
                                 task);
}

static void
choose_name(GTask *task) {
  IbiscopeDocument *document = g_task_get_task_data(task);
  ibiscope_choose_file_to_save(g_task_get_source_object(task), ibiscope_document_get_path(document),
                               ibiscope_document_get_title(document), on_name_chosen, task);
}

static void
save(GTask *task) {
  IbiscopeDocument *document = g_task_get_task_data(task);
  const char *path = ibiscope_document_get_path(document);
  if (path)
    ibiscope_document_save_async(document, path, on_saved, task);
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
  IbiscopeDocument *document = g_task_get_task_data(task);
  g_autofree char *body =
    g_strdup_printf(_("“%s” has unsaved changes. They will be lost if you do not save them."),
                    ibiscope_document_get_title(document));
  AdwMessageDialog *dialog = new_dialog(task, _("Save Changes?"), body);
  adw_message_dialog_add_response(dialog, "discard", _("_Discard"));
  adw_message_dialog_add_response(
    dialog, "save", ibiscope_document_get_path(document) ? _("_Save") : _("_Save As…"));
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  present(dialog, "save", G_CALLBACK(on_close_response), task);
}

void
ibiscope_save_async(GtkWindow *parent, IbiscopeDocument *document, IbiscopeSaveKind kind,
                    GAsyncReadyCallback callback, gpointer user_data) {
  static void (*const first_steps[])(GTask * task) = {
    [IBISCOPE_SAVE] = save,
    [IBISCOPE_SAVE_AS] = choose_name,
    [IBISCOPE_SAVE_TO_CLOSE] = ask_before_closing,
  };

  /* The program must not end in the middle of a write. */
  g_application_hold(g_application_get_default());
  GTask *task = g_task_new(parent, NULL, callback, user_data);
  g_task_set_task_data(task, g_object_ref(document), g_object_unref);
  first_steps[kind](task);
}

gboolean
ibiscope_save_finish(GAsyncResult *result) {
  return g_task_propagate_boolean(G_TASK(result), NULL);
}
