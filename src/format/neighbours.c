#include "format/neighbours.h"

#include "document/archive.h"
#include "format/open.h"

struct IbisNeighbours {
  GMutex mutex;
  GHashTable *entries; /* by path */
};

typedef struct {
  IbisStamp stamp;
  IbisSnapshot *snapshot; /* or NULL, with an error */
  GError *error;
} Entry;

static int
compare_paths(gconstpointer first, gconstpointer second) {
  return strcmp(*(const char *const *)first, *(const char *const *)second);
}

static gboolean
ends_with(const char *name, const char *suffix) {
  return strlen(name) >= strlen(suffix) &&
         g_ascii_strcasecmp(name + strlen(name) - strlen(suffix), suffix) == 0;
}

static GPtrArray *
list_in_archive(const char *path, const char *suffix) {
  GPtrArray *paths = ibis_archive_list_beside(path);

  for (guint i = paths->len; i > 0; i--)
    if (!ends_with(paths->pdata[i - 1], suffix) || strstr(paths->pdata[i - 1], "/._"))
      g_ptr_array_remove_index_fast(paths, i - 1);
  return paths;
}

static GPtrArray *
list_on_disk(const char *path, const char *suffix, GFileTest test) {
  GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
  g_autofree char *folder = g_path_get_dirname(path);
  g_autoptr(GDir) names = g_dir_open(folder, 0, NULL);

  for (const char *name; names && (name = g_dir_read_name(names));) {
    g_autofree char *file = ends_with(name, suffix) ? g_build_filename(folder, name, NULL) : NULL;

    if (file && g_file_test(file, test))
      g_ptr_array_add(paths, g_steal_pointer(&file));
  }
  return paths;
}

static GPtrArray *
list_files(const char *path, const char *suffix, GFileTest test) {
  GPtrArray *paths =
    ibis_archive_holds(path) ? list_in_archive(path, suffix) : list_on_disk(path, suffix, test);

  g_ptr_array_sort(paths, compare_paths);
  return paths;
}

GPtrArray *
ibis_neighbours_list(const char *path, const char *suffix) {
  return list_files(path, suffix, G_FILE_TEST_IS_REGULAR);
}

static char *
locate(const char *path, IbisText name, GFileTest test) {
  if (name.length == 0 || memchr(name.data, '\0', name.length))
    return NULL;

  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *relative = g_strndup(name.data, name.length);
  g_autofree char *joined = g_build_filename(folder, g_strdelimit(relative, "\\", '/'), NULL);
  g_autofree char *exact = ibis_archive_spell(joined);

  if (g_file_test(exact, test))
    return g_steal_pointer(&exact);

  g_autofree char *base = g_path_get_basename(exact);
  g_autoptr(GPtrArray) candidates = list_files(exact, base, test);

  if (g_ptr_array_find_with_equal_func(candidates, exact, g_str_equal, NULL))
    return g_steal_pointer(&exact);
  for (guint i = 0; i < candidates->len; i++) {
    g_autofree char *candidate = g_path_get_basename(g_ptr_array_index(candidates, i));

    if (strlen(candidate) == strlen(base))
      return g_ptr_array_steal_index(candidates, i);
  }
  return NULL;
}

char *
ibis_neighbours_locate(const char *path, IbisText name) {
  return locate(path, name, G_FILE_TEST_IS_REGULAR);
}

gboolean
ibis_neighbours_is_special(const char *path, IbisText name) {
  g_autofree char *found = locate(path, name, G_FILE_TEST_EXISTS);

  return found && !ibis_archive_holds(found) && !g_file_test(found, G_FILE_TEST_IS_REGULAR);
}

static void
free_entry(gpointer data) {
  Entry *entry = data;

  g_clear_pointer(&entry->snapshot, ibis_snapshot_unref);
  g_clear_error(&entry->error);
  g_free(entry);
}

IbisNeighbours *
ibis_neighbours_new(void) {
  IbisNeighbours *neighbours = g_atomic_rc_box_new(IbisNeighbours);

  g_mutex_init(&neighbours->mutex);
  neighbours->entries = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_entry);
  return neighbours;
}

IbisNeighbours *
ibis_neighbours_ref(IbisNeighbours *neighbours) {
  return g_atomic_rc_box_acquire(neighbours);
}

static void
clear_neighbours(gpointer data) {
  IbisNeighbours *neighbours = data;

  g_hash_table_unref(neighbours->entries);
  g_mutex_clear(&neighbours->mutex);
}

void
ibis_neighbours_unref(IbisNeighbours *neighbours) {
  g_atomic_rc_box_release_full(neighbours, clear_neighbours);
}

IbisSnapshot *
ibis_neighbours_open(IbisNeighbours *neighbours, const char *path, GError **error) {
  IbisStamp stamp = ibis_storage_stamp(path);
  IbisSnapshot *snapshot = NULL;

  /* Held while reading, so that two threads never read the same file. */
  g_mutex_lock(&neighbours->mutex);

  Entry *entry = g_hash_table_lookup(neighbours->entries, path);

  if (!entry || !ibis_stamp_equal(entry->stamp, stamp)) {
    entry = g_new0(Entry, 1);
    entry->stamp = stamp;
    entry->snapshot = ibis_open_file(path, NULL, NULL, NULL, &entry->error);
    g_hash_table_insert(neighbours->entries, g_strdup(path), entry);
  }
  if (entry->snapshot)
    snapshot = ibis_snapshot_ref(entry->snapshot);
  else
    g_propagate_error(error, g_error_copy(entry->error));
  g_mutex_unlock(&neighbours->mutex);
  return snapshot;
}
