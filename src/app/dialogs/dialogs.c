#include "app/dialogs/dialogs.h"

#include <glib/gi18n.h>

#include "document/archive.h"

typedef struct {
  GTask *task;
  char **path;
  GTaskThreadFunc func;
} Choice;

void
ibiscope_tell(GtkWidget *widget, const char *heading, const char *text) {
  GtkWidget *dialog =
    adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(widget)), heading, text);
  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
  adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
  gtk_window_present(GTK_WINDOW(dialog));
}

void
ibiscope_chooser_show(GtkFileChooserNative *chooser, const char *near) {
  g_autofree char *archive = near ? ibis_archive_holding(near) : NULL;
  g_autofree char *path = near ? g_path_get_dirname(archive ? archive : near) : NULL;
  if (path && g_file_test(path, G_FILE_TEST_IS_DIR)) {
    g_autoptr(GFile) folder = g_file_new_for_path(path);
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder, NULL);
  }
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static void
on_response(GtkFileChooserNative *chooser, int response, gpointer user_data) {
  g_autofree Choice *choice = user_data;
  g_autoptr(GTask) task = choice->task;
  g_autoptr(GFile) file =
    response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser)) : NULL;
  g_object_unref(chooser);
  *choice->path = file ? g_file_get_path(file) : NULL;
  if (*choice->path)
    g_task_run_in_thread(task, choice->func);
  else if (file)
    g_task_return_new_error(task, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED, "%s",
                            _("The file must be in a local folder."));
  else
    g_task_return_boolean(task, FALSE);
}

void
ibiscope_choose_and_run(GtkFileChooserNative *chooser, const char *near, GTask *task, char **path,
                        GTaskThreadFunc func) {
  Choice choice = {task, path, func};
  g_signal_connect(chooser, "response", G_CALLBACK(on_response), g_memdup2(&choice, sizeof choice));
  ibiscope_chooser_show(chooser, near);
}

char *
ibiscope_suggest_file_name(const char *title, const char *extension) {
  GString *name = g_string_new(NULL);
  gboolean in_gap = FALSE;
  for (const char *at = title; *at; at++) {
    gboolean kept = g_ascii_isalnum(*at) || *at == '_' || (*at == '.' && name->len > 0);
    if (kept && in_gap && name->len > 0)
      g_string_append_c(name, '-');
    if (kept)
      g_string_append_c(name, *at);
    in_gap = !kept;
  }
  return g_string_free(g_string_append(name, extension), FALSE);
}
