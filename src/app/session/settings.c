#include "app/session/settings.h"

#include "config.h"
#include "document/installation.h"

/* Under a prefix that GLib does not search, or in the build folder. */
static GSettingsSchema *
find_own_schema(void) {
  static const char *const folders[] = {(BINDIR_TO_DATADIR "/glib-2.0/schemas"), "../../data",
                                        NULL};
  g_autofree char *path = ibis_installation_find(folders, "gschemas.compiled");
  g_autofree char *folder = path ? g_path_get_dirname(path) : NULL;
  GSettingsSchemaSource *source =
    folder ? g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL) : NULL;
  if (!source)
    return NULL;
  GSettingsSchema *schema = g_settings_schema_source_lookup(source, APP_ID, FALSE);
  g_settings_schema_source_unref(source);
  return schema;
}

GSettings *
ibiscope_settings_new(void) {
  g_autoptr(GSettingsSchema) schema = find_own_schema();
  GSettingsSchemaSource *system = g_settings_schema_source_get_default();
  if (!schema && system)
    schema = g_settings_schema_source_lookup(system, APP_ID, TRUE);
  return schema ? g_settings_new_full(schema, NULL, NULL) : NULL;
}
