#include "app/dialogs/preferences.h"

#include "app/session/settings.h"

#define STORE_KEY "ibiscope-preferences"
#define QUIET_MILLISECONDS 500

typedef struct {
  GSettings *settings; /* may be NULL */
  GHashTable *values;  /* from each key that has been used to its GVariant */
  GHashTable *unwritten;
  guint write_source;
} Store;

static void
store_free(gpointer data) {
  Store *store = data;
  g_clear_handle_id(&store->write_source, g_source_remove);
  g_clear_object(&store->settings);
  g_hash_table_unref(store->values);
  g_hash_table_unref(store->unwritten);
  g_free(store);
}

static Store *
get_store(void) {
  GObject *display = G_OBJECT(gdk_display_get_default());
  Store *store = g_object_get_data(display, STORE_KEY);
  if (store)
    return store;
  store = g_new0(Store, 1);
  store->settings = ibiscope_settings_new();
  store->values =
    g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_variant_unref);
  store->unwritten = g_hash_table_new(g_str_hash, g_str_equal);
  g_object_set_data_full(display, STORE_KEY, store, store_free);
  return store;
}

/* GSettings ends the program over a key that the schema of an older version lacks. */
static gboolean
can_keep(const Store *store, const char *key) {
  g_autoptr(GSettingsSchema) schema = NULL;
  if (store->settings)
    g_object_get(store->settings, "settings-schema", &schema, NULL);
  return schema && g_settings_schema_has_key(schema, key);
}

static void
write_values(gpointer data) {
  Store *store = data;
  GHashTableIter iter;
  gpointer key = NULL;
  store->write_source = 0;
  g_hash_table_iter_init(&iter, store->unwritten);
  while (g_hash_table_iter_next(&iter, &key, NULL))
    if (can_keep(store, key))
      g_settings_set_value(store->settings, key, g_hash_table_lookup(store->values, key));
  g_hash_table_remove_all(store->unwritten);
}

GVariant *
ibiscope_preference_get(const char *key) {
  Store *store = get_store();
  if (!g_hash_table_contains(store->values, key) && can_keep(store, key))
    g_hash_table_insert(store->values, (gpointer)key, g_settings_get_value(store->settings, key));
  return g_hash_table_lookup(store->values, key);
}

void
ibiscope_preference_set(const char *key, GVariant *value) {
  g_autoptr(GVariant) held = g_variant_ref_sink(value);
  GVariant *old = ibiscope_preference_get(key);
  if (old && g_variant_equal(old, held))
    return;
  Store *store = get_store();
  g_hash_table_insert(store->values, (gpointer)key, g_steal_pointer(&held));
  g_hash_table_add(store->unwritten, (gpointer)key);
  g_clear_handle_id(&store->write_source, g_source_remove);
  store->write_source = g_timeout_add_once(QUIET_MILLISECONDS, write_values, store);
}

gboolean
ibiscope_preference_is_on(const char *key) {
  GVariant *value = ibiscope_preference_get(key);
  return value && g_variant_get_boolean(value);
}

void
ibiscope_preference_switch(const char *key, gboolean is_on) {
  ibiscope_preference_set(key, g_variant_new_boolean(is_on));
}

void
ibiscope_preferences_flush(void) {
  Store *store = get_store();
  g_clear_handle_id(&store->write_source, g_source_remove);
  write_values(store);
  g_settings_sync();
}
