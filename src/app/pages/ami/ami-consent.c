#include "app/pages/ami/ami-consent.h"

#include <glib/gi18n.h>

#include "document/control.h"

#define CONSENT_KEY "ibiscope-ami-consent"

GHashTable *
ibiscope_ami_libraries_new(void) {
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

static GHashTable *
accepted_libraries(void) {
  GObject *application = G_OBJECT(g_application_get_default());
  if (!g_object_get_data(application, CONSENT_KEY))
    g_object_set_data_full(application, CONSENT_KEY, ibiscope_ami_libraries_new(),
                           (GDestroyNotify)g_hash_table_unref);
  return g_object_get_data(application, CONSENT_KEY);
}

static void
copy_into(gpointer path, gpointer checksum, gpointer libraries) {
  g_hash_table_insert(libraries, g_strdup(path), g_strdup(checksum));
}

GHashTable *
ibiscope_ami_consent_copy(void) {
  GHashTable *copy = ibiscope_ami_libraries_new();
  g_hash_table_foreach(accepted_libraries(), copy_into, copy);
  return copy;
}

static void
remember(GHashTable *libraries) {
  g_hash_table_foreach(libraries, copy_into, accepted_libraries());
}

static void
release(gpointer libraries, GClosure *closure) {
  g_hash_table_unref(libraries);
}

static char *
warning_for(GHashTable *libraries) {
  GString *text = g_string_new(ngettext(
    "This library is a program from the model’s maker. It can read, change and send your files, "
    "as any program that you start can. Run it only if you trust where it came from.",
    "These libraries are programs from the models’ makers. They can read, change and send your "
    "files, as any program that you start can. Run them only if you trust where they came from.",
    g_hash_table_size(libraries)));
  g_autoptr(GList) paths = g_list_sort(g_hash_table_get_keys(libraries), (GCompareFunc)strcmp);
  for (const GList *path = paths; path; path = path->next) {
    g_autofree char *shown = ibis_visible_string(path->data);
    g_string_append(text, "\n\n");
    if (g_hash_table_contains(accepted_libraries(), path->data))
      g_string_append_printf(text, _("%s has changed since you last ran it."), shown);
    else
      g_string_append(text, shown);
  }
  return g_string_free(text, FALSE);
}

void
ibiscope_ami_consent_ask(GHashTable *libraries, GCallback accepted, gpointer object) {
  g_autofree char *warning = warning_for(libraries);
  GtkWindow *window =
    gtk_application_get_active_window(GTK_APPLICATION(g_application_get_default()));
  AdwMessageDialog *dialog =
    ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, _("Run the Model’s Own Code?"), warning));
  adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "run", _("_Run"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "run", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response(dialog, "cancel");
  adw_message_dialog_set_close_response(dialog, "cancel");
  g_signal_connect_data(dialog, "response::run", G_CALLBACK(remember), g_hash_table_ref(libraries),
                        release, G_CONNECT_SWAPPED);
  g_signal_connect_object(dialog, "response::run", accepted, object, G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
}
