#include "app/shell/file-dialog.h"

#include <glib/gi18n.h>

#include "app/dialogs/dialogs.h"

typedef struct {
  IbiscopeFilesChosen chosen;
  gpointer user_data;
} Request;

static void
on_response(GtkFileChooserNative *dialog, int response, gpointer user_data) {
  g_autofree Request *request = user_data;
  g_autoptr(GListModel) files =
    response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_files(GTK_FILE_CHOOSER(dialog)) : NULL;
  g_object_unref(dialog);
  request->chosen(files && g_list_model_get_n_items(files) ? files : NULL, request->user_data);
}

static void
add_filters(GtkFileChooser *chooser) {
  static const struct {
    const char *name;
    const char *suffixes[9]; /* ending with NULL */
  } kinds[] = {
    {N_("All IBIS Files"), {"ibs", "pkg", "ebd", "icm", "ami", "ims", "emd", "zip"}},
    {N_("IBIS Models (.ibs)"), {"ibs"}},
    {N_("Package Models (.pkg)"), {"pkg"}},
    {N_("Board Descriptions (.ebd)"), {"ebd"}},
    {N_("Connector Models (.icm)"), {"icm"}},
    {N_("AMI Parameters (.ami)"), {"ami"}},
    {N_("Zip Archives (.zip)"), {"zip"}},
  };
  for (guint i = 0; i < G_N_ELEMENTS(kinds); i++) {
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, _(kinds[i].name));
    for (const char *const *suffix = kinds[i].suffixes; *suffix; suffix++)
      gtk_file_filter_add_suffix(filter, *suffix);
    gtk_file_chooser_add_filter(chooser, filter);
  }

  g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
  gtk_file_filter_set_name(all, _("All Files"));
  gtk_file_filter_add_pattern(all, "*");
  gtk_file_chooser_add_filter(chooser, all);
}

static void
run(GtkFileChooserNative *dialog, const char *near, Request request) {
  add_filters(GTK_FILE_CHOOSER(dialog));
  g_signal_connect(dialog, "response", G_CALLBACK(on_response),
                   g_memdup2(&request, sizeof request));
  ibiscope_chooser_show(dialog, near);
}

void
ibiscope_choose_files_to_open(GtkWindow *parent, const char *near, IbiscopeFilesChosen chosen,
                              gpointer user_data) {
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new(
    _("Open IBIS File"), parent, GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  gtk_file_chooser_set_select_multiple(GTK_FILE_CHOOSER(dialog), TRUE);
  run(dialog, near, (Request){chosen, user_data});
}

void
ibiscope_choose_file_to_compare(GtkWindow *parent, const char *near, IbiscopeFilesChosen chosen,
                                gpointer user_data) {
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new(
    _("Compare With"), parent, GTK_FILE_CHOOSER_ACTION_OPEN, _("Co_mpare"), NULL);
  run(dialog, near, (Request){chosen, user_data});
}

void
ibiscope_choose_file_to_save(GtkWindow *parent, const char *near, const char *name,
                             IbiscopeFilesChosen chosen, gpointer user_data) {
  GtkFileChooserNative *dialog =
    gtk_file_chooser_native_new(_("Save As"), parent, GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
  gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(dialog), name);
  run(dialog, near, (Request){chosen, user_data});
}
