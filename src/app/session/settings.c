#include "app/session/settings.h"

#include "config.h"

/* From the program's folder: in the build folder, and under a prefix that GLib does not search. */
static const char *const schema_folders[] = {"../../data", "../share/glib-2.0/schemas"};

static GSettingsSchema *
find_own_schema(void) {
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *home = program ? g_path_get_dirname(program) : NULL;
  for (guint i = 0; home && i < G_N_ELEMENTS(schema_folders); i++) {
    g_autofree char *folder = g_build_filename(home, schema_folders[i], NULL);
    GSettingsSchemaSource *source =
      g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL);
    if (!source)
      continue;
    GSettingsSchema *schema = g_settings_schema_source_lookup(source, APP_ID, FALSE);
    g_settings_schema_source_unref(source);
    if (schema)
      return schema;
  }
  return NULL;
}

GSettings *
ibiscope_settings_new(void) {
  g_autoptr(GSettingsSchema) schema = find_own_schema();
  GSettingsSchemaSource *system = g_settings_schema_source_get_default();
  if (!schema && system)
    schema = g_settings_schema_source_lookup(system, APP_ID, TRUE);
  return schema ? g_settings_new_full(schema, NULL, NULL) : NULL;
}
