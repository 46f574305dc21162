#include "document/archive.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <sys/stat.h>

#include "document/error.h"
#include "document/zip.h"

#define MAX_FILES 10000
#define MAX_DEPTH 4
#define SIGNATURE_LENGTH 4

char *
ibis_archive_holding(const char *path) {
  struct stat status;

  if (stat(path, &status) == 0 || errno != ENOTDIR)
    return NULL;

  g_autofree char *archive = g_strdup(path);

  for (char *slash; (slash = strrchr(archive, '/')) && stat(archive, &status) != 0;)
    *slash = '\0';

  g_autoptr(GBytes) start = ibis_storage_read_start(archive, SIGNATURE_LENGTH, NULL);

  return start && ibis_zip_begins(ibis_text_of_bytes(start)) ? g_steal_pointer(&archive) : NULL;
}

gboolean
ibis_archive_holds(const char *path) {
  g_autofree char *archive = ibis_archive_holding(path);

  return archive != NULL;
}

/* Against the root, ".." has nowhere to climb. */
static char *
join_confined(const char *archive, const char *name) {
  g_autofree char *slashed = g_strdelimit(g_strdup(name), "\\", '/');
  g_autofree char *confined = g_canonicalize_filename(slashed + strspn(slashed, "/"), "/");

  return g_strconcat(archive, confined, NULL);
}

char *
ibis_archive_spell(const char *path) {
  g_autofree char *archive = ibis_archive_holding(path);

  return archive ? join_confined(archive, path + strlen(archive)) : g_strdup(path);
}

static gboolean
lies_in(const char *path, const char *folder) {
  return g_str_has_prefix(path, folder) && path[strlen(folder)] == '/';
}

/* Walking */

typedef struct Walk Walk;

struct Walk {
  /* Returns FALSE to stop, having set @error or not. */
  gboolean (*visit)(Walk *walk, IbisZip *zip, const char *path);
  gpointer data;
  GCancellable *cancellable;

  char *archive;
  char *goal; /* the archives on the way to this path are entered */
  guint n_files;
  guint64 n_unpacked;
  GError *error;
};

static void
walk_clear(Walk *walk) {
  g_free(walk->archive);
  g_free(walk->goal);
  g_clear_error(&walk->error);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Walk, walk_clear)

static gboolean
pass_limit(Walk *walk, const char *message) {
  g_set_error_literal(&walk->error, IBIS_ERROR, IBIS_ERROR_LIMIT, message);
  return FALSE;
}

static GBytes *
unpack_counted(Walk *walk, IbisZip *zip) {
  if (ibis_zip_size(zip) > IBIS_MAX_FILE_SIZE - walk->n_unpacked) {
    pass_limit(walk, _("Unpacked, the zip archive is larger than the limit of 1 GiB."));
    return NULL;
  }
  walk->n_unpacked += ibis_zip_size(zip);
  return ibis_zip_read(zip, NULL, NULL, walk->cancellable, &walk->error);
}

static gboolean walk_zip(Walk *walk, IbisZip *zip, const char *archive, guint depth);

static gboolean
enter(Walk *walk, IbisZip *outer, const char *archive, guint depth) {
  if (depth == MAX_DEPTH)
    return pass_limit(walk, _("Zip archives lie within each other past the limit of 4 deep."));

  g_autoptr(GBytes) bytes = unpack_counted(walk, outer);
  g_autoptr(IbisZip) zip = bytes ? ibis_zip_open_bytes(bytes, &walk->error) : NULL;

  return zip && walk_zip(walk, zip, archive, depth + 1);
}

static gboolean
is_named_zip(const char *path) {
  const char *period = strrchr(path, '.');

  return period && g_ascii_strcasecmp(period, ".zip") == 0;
}

static gboolean
take_step(Walk *walk, IbisZip *zip, const char *path, guint depth) {
  if (++walk->n_files > MAX_FILES)
    return pass_limit(walk, _("The zip archive has more files than the limit of 10,000."));
  if (g_cancellable_set_error_if_cancelled(walk->cancellable, &walk->error))
    return FALSE;
  if (is_named_zip(path) && lies_in(walk->goal, path))
    return enter(walk, zip, path, depth);

  /* A goal that ends in a slash asks for all below it. */
  if (is_named_zip(path) && g_str_has_suffix(walk->goal, "/") &&
      g_str_has_prefix(path, walk->goal)) {
    if (enter(walk, zip, path, depth))
      return TRUE;
    if (!g_error_matches(walk->error, IBIS_ERROR, IBIS_ERROR_READ))
      return FALSE;
    g_clear_error(&walk->error);
  }
  return walk->visit(walk, zip, path);
}

static gboolean
walk_zip(Walk *walk, IbisZip *zip, const char *archive, guint depth) {
  while (ibis_zip_next(zip, &walk->error)) {
    g_autofree char *path = join_confined(archive, ibis_zip_name(zip));

    if (!g_str_has_suffix(path, "/") && !take_step(walk, zip, path, depth))
      return FALSE;
  }
  return walk->error == NULL;
}

/* FALSE on a failure only. */
static gboolean
walk_to(Walk *walk, const char *goal, GError **error) {
  walk->archive = ibis_archive_holding(goal);
  if (!walk->archive) {
    g_set_error_literal(error, IBIS_ERROR, IBIS_ERROR_READ, _("The file does not exist."));
    return FALSE;
  }
  walk->goal = join_confined(walk->archive, goal + strlen(walk->archive));
  if (g_str_has_suffix(goal, "/") && !g_str_has_suffix(walk->goal, "/")) {
    g_autofree char *folder = walk->goal;

    walk->goal = g_strconcat(folder, "/", NULL);
  }

  g_autoptr(IbisZip) zip = ibis_zip_open(walk->archive, &walk->error);

  if (zip)
    walk_zip(walk, zip, walk->archive, 1);
  if (!walk->error)
    return TRUE;
  g_propagate_error(error, g_steal_pointer(&walk->error));
  return FALSE;
}

/* Listing */

static gboolean
add_member(Walk *walk, IbisZip *zip, const char *path) {
  if (g_str_has_prefix(path, walk->goal)) {
    IbisMember member = {g_strdup(path), ibis_zip_size(zip)};

    g_array_append_val((GArray *)walk->data, member);
  }
  return TRUE;
}

static void
clear_member(gpointer member) {
  g_free(((IbisMember *)member)->path);
}

static int
compare_members(gconstpointer first, gconstpointer second) {
  return strcmp(((const IbisMember *)first)->path, ((const IbisMember *)second)->path);
}

GArray *
ibis_archive_list(const char *path, GCancellable *cancellable, GError **error) {
  g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(IbisMember));
  g_autofree char *inside = g_strconcat(path, "/", NULL);
  g_auto(Walk) walk = {add_member, members, cancellable};

  g_array_set_clear_func(members, clear_member);
  if (!walk_to(&walk, inside, error))
    return NULL;
  g_array_sort(members, compare_members);
  /* A path leads to the first file of that name. */
  for (guint i = members->len; i > 1; i--)
    if (compare_members(&g_array_index(members, IbisMember, i - 2),
                        &g_array_index(members, IbisMember, i - 1)) == 0)
      g_array_remove_index(members, i - 1);
  return g_steal_pointer(&members);
}

static gboolean
add_if_beside(Walk *walk, IbisZip *zip, const char *path) {
  gsize length = strrchr(path, '/') - path + 1;

  if (strncmp(path, walk->goal, length) == 0 && !strchr(walk->goal + length, '/'))
    g_ptr_array_add(walk->data, g_strdup(path));
  return TRUE;
}

GPtrArray *
ibis_archive_list_beside(const char *member) {
  GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
  g_auto(Walk) walk = {add_if_beside, paths};

  walk_to(&walk, member, NULL);
  return paths;
}

/* Reading */

typedef struct {
  gsize limit; /* 0 for the whole file */
  IbisProgressFunc progress;
  gpointer user_data;
  GBytes *contents;
} Reading;

static gboolean
read_if_goal(Walk *walk, IbisZip *zip, const char *path) {
  Reading *reading = walk->data;

  if (!g_str_equal(path, walk->goal))
    return TRUE;
  reading->contents = reading->limit ? ibis_zip_read_start(zip, reading->limit, &walk->error)
                                     : ibis_zip_read(zip, reading->progress, reading->user_data,
                                                     walk->cancellable, &walk->error);
  return FALSE;
}

static GBytes *
read_member(const char *member, Reading reading, GCancellable *cancellable, GError **error) {
  g_auto(Walk) walk = {read_if_goal, &reading, cancellable};

  if (walk_to(&walk, member, error) && !reading.contents)
    g_set_error_literal(error, IBIS_ERROR, IBIS_ERROR_READ,
                        _("The zip archive has no file of that name."));
  return reading.contents;
}

GBytes *
ibis_archive_read(const char *member, IbisProgressFunc progress, gpointer user_data,
                  GCancellable *cancellable, GError **error) {
  return read_member(member, (Reading){0, progress, user_data}, cancellable, error);
}

GBytes *
ibis_archive_read_start(const char *member, gsize limit, GError **error) {
  return read_member(member, (Reading){limit}, NULL, error);
}

/* Unpacking */

static char *
place_of(const Walk *walk, const char *member) {
  return g_strconcat(walk->data, member + strlen(walk->archive), NULL);
}

/* No link is ever made, and no path has "..", so nothing can land outside the folder. */
static gboolean
write_member(Walk *walk, IbisZip *zip, const char *path) {
  g_autofree char *place = place_of(walk, path);
  g_autofree char *folder = g_path_get_dirname(place);

  if (g_file_test(place, G_FILE_TEST_EXISTS))
    return TRUE;

  g_autoptr(GBytes) bytes = unpack_counted(walk, zip);

  if (!bytes)
    return FALSE;

  IbisText contents = ibis_text_of_bytes(bytes);

  g_mkdir_with_parents(folder, 0700);
  return g_file_set_contents_full(place, contents.data, (gssize)contents.length,
                                  G_FILE_SET_CONTENTS_NONE, 0700, &walk->error);
}

char *
ibis_archive_unpack(const char *member, const char *folder, GError **error) {
  g_auto(Walk) walk = {write_member, (gpointer)folder};

  return walk_to(&walk, member, error) ? place_of(&walk, walk.goal) : NULL;
}
