#include "app/shell/recent.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#include "app/dialogs/menu.h"
#include "config.h"
#include "document/control.h"
#include "document/storage.h"

#define MAX_RECENT 10
#define MAX_ROWS 4

/* A guess from the name would make a connector a colour profile, and a package an installer. */
static const char *
media_type_of(const char *format) {
  static const char *const types[][2] = {
    {"pkg", "application/x-ibis-package"},
    {"ebd", "application/x-ibis-board"},
    {"icm", "application/x-ibis-connector"},
    {"ami", "application/x-ibis-ami"},
    {"zip", "application/zip"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(types); i++)
    if (g_str_equal(format, types[i][0]))
      return types[i][1];
  return "application/x-ibis";
}

void
ibiscope_recent_add(GFile *file, const char *format) {
  g_autofree char *uri = g_file_get_uri(file);
  GtkRecentData data = {.mime_type = (char *)media_type_of(format),
                        .app_name = (char *)APP_ID,
                        .app_exec = (char *)"ibiscope %u"};
  gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

static int
newest_first(gconstpointer a, gconstpointer b) {
  return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                             gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

static gboolean
still_exists(GtkRecentInfo *info) {
  g_autofree char *path = g_filename_from_uri(gtk_recent_info_get_uri(info), NULL, NULL);
  return path && ibis_storage_stamp(path).exists;
}

GPtrArray *
ibiscope_recent_list(void) {
  GPtrArray *files = g_ptr_array_new_with_free_func(g_object_unref);
  GList *all =
    g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), newest_first);
  for (const GList *link = all; link && files->len < MAX_RECENT; link = link->next)
    if (gtk_recent_info_has_application(link->data, APP_ID) && still_exists(link->data))
      g_ptr_array_add(files, g_file_new_for_uri(gtk_recent_info_get_uri(link->data)));
  g_list_free_full(all, (GDestroyNotify)gtk_recent_info_unref);
  return files;
}

char *
ibiscope_describe_folder(GFile *file) {
  g_autoptr(GFile) folder = g_file_get_parent(file);
  if (!folder || !g_file_peek_path(folder))
    return g_strdup("");

  if (!g_file_has_parent(folder, NULL))
    return g_strdup(_("File System"));
  g_autoptr(GFile) home = g_file_new_for_path(g_get_home_dir());
  if (g_file_equal(folder, home))
    return g_strdup(_("Home"));
  g_autofree char *below = g_file_get_relative_path(home, folder);
  g_autofree char *path = below ? g_build_filename("~", below, NULL) : g_file_get_path(folder);
  return g_filename_display_name(path);
}

void
ibiscope_recent_fill_menu(GMenu *menu, GPtrArray *files) {
  g_menu_remove_all(menu);
  for (guint i = 0; i < files->len; i++) {
    g_autofree char *name = ibis_visible_basename(g_file_peek_path(files->pdata[i]));
    g_autofree char *uri = g_file_get_uri(files->pdata[i]);
    ibiscope_menu_append(menu, name, "win.open-file", uri);
  }
}

static GtkWidget *
new_row(GFile *file) {
  g_autofree char *name = ibis_visible_basename(g_file_peek_path(file));
  g_autofree char *folder = ibiscope_describe_folder(file);
  g_autofree char *title = g_markup_escape_text(name, -1);
  g_autofree char *subtitle = g_markup_escape_text(folder, -1);
  g_autofree char *uri = g_file_get_uri(file);
  GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "subtitle", subtitle,
                                "title-lines", 1, "subtitle-lines", 1, "activatable", TRUE, NULL);
  gtk_actionable_set_action_target(GTK_ACTIONABLE(row), "s", uri);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(row), "win.open-file");
  return row;
}

void
ibiscope_recent_fill_list(GtkListBox *list, GPtrArray *files) {
  while (gtk_list_box_get_row_at_index(list, 0))
    gtk_list_box_remove(list, GTK_WIDGET(gtk_list_box_get_row_at_index(list, 0)));
  for (guint i = 0; i < MIN(files->len, MAX_ROWS); i++)
    gtk_list_box_append(list, new_row(files->pdata[i]));
}
