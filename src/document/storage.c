#include "document/storage.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <linux/limits.h>
#include <stdint.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "document/archive.h"
#include "document/error.h"
#include "document/headroom.h"
#include "document/memory.h"
#include "document/parallel.h"

#define READ_CHUNK ((gsize)2 << 20)
#define CHUNKS_PER_ROUND 8
#define COMPARED_CHUNK ((gsize)256 << 10)
#define MAX_LINK_DEPTH 40
#define NS_PER_SECOND G_GINT64_CONSTANT(1000000000)

typedef struct {
  int number;
} Descriptor;

static void
descriptor_clear(Descriptor *descriptor) {
  if (descriptor->number >= 0)
    close(descriptor->number);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Descriptor, descriptor_clear)

static gboolean
fail(GError **error, IbisError code, const char *message) {
  g_set_error_literal(error, IBIS_ERROR, code, message);
  return FALSE;
}

static gboolean
fail_to_read(GError **error, int number) {
  if (number == ENOENT)
    return fail(error, IBIS_ERROR_READ, _("The file does not exist."));
  if (number == EACCES)
    return fail(error, IBIS_ERROR_READ, _("You do not have permission to read the file."));
  g_set_error(error, IBIS_ERROR, IBIS_ERROR_READ, _("The file cannot be read: %s."),
              g_strerror(number));
  return FALSE;
}

static gboolean
fail_to_write(GError **error, int number) {
  static const struct {
    int number;
    const char *message;
  } causes[] = {
    {ENOENT, N_("The folder does not exist.")},
    {EACCES, N_("You do not have permission to write in that folder.")},
    {ENOSPC, N_("The disk is full.")},
    {EDQUOT, N_("Your share of the disk is full.")},
    {EROFS, N_("The disk is read-only.")},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(causes); i++)
    if (causes[i].number == number)
      return fail(error, IBIS_ERROR_WRITE, _(causes[i].message));
  g_set_error(error, IBIS_ERROR, IBIS_ERROR_WRITE, _("The file cannot be written: %s."),
              g_strerror(number));
  return FALSE;
}

static gboolean
require_regular(const struct stat *status, IbisError code, GError **error) {
  if (S_ISDIR(status->st_mode))
    return fail(error, code, _("This is a folder, not a file."));
  if (!S_ISREG(status->st_mode))
    return fail(error, code, _("This is a device or a pipe, not a regular file."));
  return TRUE;
}

/* Reading a cached file is mostly the work of clearing and filling memory, which cores can share.
 * Progress and cancellation are seen to between rounds, on the caller's thread. */
typedef struct {
  int descriptor;
  char *buffer;
  gsize start;
  gsize end;
  gssize counts[CHUNKS_PER_ROUND]; /* bytes read, or an errno negated */
} Round;

static void
read_chunk(guint index, gpointer user_data) {
  Round *round = user_data;
  gsize start = round->start + index * READ_CHUNK;
  gssize count;

  do
    count = pread(round->descriptor, round->buffer + start, MIN(READ_CHUNK, round->end - start),
                  (off_t)start);
  while (count < 0 && errno == EINTR);
  round->counts[index] = count < 0 ? -errno : count;
}

/* Returns how many bytes were read with no gap, or an errno negated. */
static gssize
read_round(Round *round) {
  gsize length = round->end - round->start;
  guint n_chunks = (guint)((length + READ_CHUNK - 1) / READ_CHUNK);
  gssize total = 0;

  ibis_parallel_for(n_chunks, length, read_chunk, round);
  for (guint i = 0; i < n_chunks && (gsize)total == i * READ_CHUNK; i++) {
    if (round->counts[i] < 0)
      return round->counts[i];
    total += round->counts[i];
  }
  return total;
}

static GBytes *
read_contents(int descriptor, gsize size, IbisProgressFunc progress, gpointer user_data,
              GCancellable *cancellable, GError **error) {
  g_autofree char *buffer = ibis_memory_try_allocate(size);
  gsize done = 0;

  if (!buffer) {
    fail(error, IBIS_ERROR_LIMIT, _("There is not enough memory to open the file."));
    return NULL;
  }
  while (done < size) {
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
      return NULL;

    Round round = {descriptor, buffer, done, MIN(size, done + CHUNKS_PER_ROUND * READ_CHUNK)};
    gssize count = read_round(&round);

    if (count == 0)
      break;
    if (count < 0) {
      fail_to_read(error, (int)-count);
      return NULL;
    }
    done += count;
    if (progress)
      progress((double)done / (double)size, user_data);
  }
  return g_bytes_new_take(g_steal_pointer(&buffer), done);
}

/* Looking first matters: merely opening a device or a pipe can block or act on it. */
static gboolean
check_regular(const char *path, struct stat *status, GError **error) {
  if (stat(path, status) != 0)
    return fail_to_read(error, errno);
  return require_regular(status, IBIS_ERROR_READ, error);
}

static GBytes *
read_regular(const char *path, gsize size, IbisProgressFunc progress, gpointer user_data,
             GCancellable *cancellable, GError **error) {
  g_auto(Descriptor) file = {open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC)};

  if (file.number < 0) {
    fail_to_read(error, errno);
    return NULL;
  }
  return read_contents(file.number, size, progress, user_data, cancellable, error);
}

static gboolean
check_readable(const char *path, struct stat *status, GError **error) {
  if (!check_regular(path, status, error))
    return FALSE;
  if ((guint64)status->st_size > IBIS_MAX_FILE_SIZE)
    return fail(error, IBIS_ERROR_LIMIT, _("The file is larger than the limit of 1 GiB."));
  return ibis_headroom_require(status->st_size, error);
}

GBytes *
ibis_storage_read(const char *path, IbisProgressFunc progress, gpointer user_data,
                  GCancellable *cancellable, GError **error) {
  struct stat status;

  if (ibis_archive_holds(path))
    return ibis_archive_read(path, progress, user_data, cancellable, error);
  if (!check_readable(path, &status, error))
    return NULL;
  return read_regular(path, status.st_size, progress, user_data, cancellable, error);
}

GBytes *
ibis_storage_read_start(const char *path, gsize limit, GError **error) {
  struct stat status;

  if (ibis_archive_holds(path))
    return ibis_archive_read_start(path, limit, error);
  if (!check_regular(path, &status, error))
    return NULL;
  return read_regular(path, MIN((guint64)status.st_size, limit), NULL, NULL, NULL, error);
}

char *
ibis_storage_identity(const char *path) {
  g_autofree char *archive = path ? ibis_archive_holding(path) : NULL;
  g_autofree char *member = archive ? ibis_archive_spell(path) : NULL;
  struct stat status;

  if (!path || stat(archive ? archive : path, &status) != 0)
    return NULL;
  return g_strdup_printf("%ju %ju%s", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino,
                         member ? member + strlen(archive) : "");
}

gboolean
ibis_storage_are_same(const char *path, const char *other) {
  g_autofree char *first = ibis_storage_identity(path);
  g_autofree char *second = ibis_storage_identity(other);

  return first && g_strcmp0(first, second) == 0;
}

IbisStamp
ibis_storage_stamp(const char *path) {
  g_autofree char *archive = ibis_archive_holding(path);
  struct stat status;

  if (stat(archive ? archive : path, &status) != 0)
    return (IbisStamp){0};
  return (IbisStamp){
    .inode = status.st_ino,
    .size = status.st_size,
    .modified_ns = status.st_mtim.tv_sec * NS_PER_SECOND + status.st_mtim.tv_nsec,
    .changed_ns = status.st_ctim.tv_sec * NS_PER_SECOND + status.st_ctim.tv_nsec,
    .exists = TRUE,
  };
}

gboolean
ibis_stamp_equal(IbisStamp a, IbisStamp b) {
  return a.exists == b.exists && a.inode == b.inode && a.size == b.size &&
         a.modified_ns == b.modified_ns && a.changed_ns == b.changed_ns;
}

/* Unlike realpath(), this also follows a link to a file that does not exist yet. */
static char *
follow_links(const char *path) {
  char *current = g_strdup(path);

  for (int depth = 0; depth < MAX_LINK_DEPTH; depth++) {
    g_autofree char *target = g_file_read_link(current, NULL);

    if (!target)
      break;

    g_autofree char *folder = g_path_get_dirname(current);

    g_free(current);
    current =
      g_path_is_absolute(target) ? g_strdup(target) : g_build_filename(folder, target, NULL);
  }
  return current;
}

static gboolean
write_pieces(int descriptor, const GPtrArray *pieces, GCancellable *cancellable, GError **error) {
  for (guint i = 0; i < pieces->len; i++) {
    IbisText rest = ibis_text_of_bytes(g_ptr_array_index(pieces, i));

    if (g_cancellable_set_error_if_cancelled(cancellable, error))
      return FALSE;
    while (rest.length > 0) {
      gssize count = write(descriptor, rest.data, rest.length);

      if (count < 0 && errno != EINTR)
        return fail_to_write(error, errno);
      rest = ibis_text_between(rest.data + MAX(count, 0), ibis_text_end(rest));
    }
  }
  return fsync(descriptor) == 0 || errno == EINVAL || fail_to_write(error, errno);
}

static gboolean
check_replaceable(const char *path, const struct stat *status, GError **error) {
  if (!require_regular(status, IBIS_ERROR_WRITE, error))
    return FALSE;
  /* A rename would succeed regardless, and so would root. */
  if (!(status->st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) ||
      (access(path, W_OK) != 0 && errno == EACCES))
    return fail(error, IBIS_ERROR_WRITE, _("The file is read-only."));
  return TRUE;
}

static void
inherit_attributes(int descriptor, const char *path) {
  g_autofree char *names = g_malloc(XATTR_LIST_MAX);
  g_autofree char *value = g_malloc(XATTR_SIZE_MAX);
  gssize length = listxattr(path, names, XATTR_LIST_MAX);

  /* The folder's default ACL must not open the file to more people than before. */
  fremovexattr(descriptor, "system.posix_acl_access");
  for (gssize at = 0; at < length; at += (gssize)strlen(names + at) + 1) {
    gssize size = getxattr(path, names + at, value, XATTR_SIZE_MAX);

    if (size < 0 || fsetxattr(descriptor, names + at, value, size, 0) != 0)
      g_debug("The saved file lacks the attribute %s: %s", names + at, g_strerror(errno));
  }
}

/* As far as allowed: only root can give a file away, and some file systems have no modes. */
static void
inherit_metadata(int descriptor, const char *path, const struct stat *status) {
  if (fchown(descriptor, status->st_uid, status->st_gid) != 0 &&
      fchown(descriptor, (uid_t)-1, status->st_gid) != 0)
    g_debug("The saved file keeps its writer's group: %s", g_strerror(errno));
  inherit_attributes(descriptor, path);
  fchmod(descriptor, status->st_mode & ALLPERMS);
}

static gboolean
fail_as_changed(GError **error) {
  g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
                      _("Another program has changed the file."));
  return FALSE;
}

static gboolean
check_unchanged(const char *path, const IbisStamp *stamp, GError **error) {
  return !stamp || ibis_stamp_equal(*stamp, ibis_storage_stamp(path)) || fail_as_changed(error);
}

typedef struct {
  int new_mode;
  const IbisStamp *expected; /* may be NULL */
} Terms;

/* g_file_replace() would fall back to overwriting in place, where a failure loses the file. */
static gboolean
replace_file(const char *path, const GPtrArray *pieces, Terms terms, GCancellable *cancellable,
             GError **error) {
  g_autofree char *target = follow_links(path);
  g_autofree char *folder = g_path_get_dirname(target);
  g_autofree char *temporary = g_build_filename(folder, ".ibiscope-XXXXXX", NULL);
  struct stat status;

  if (ibis_archive_holds(target))
    return fail(error, IBIS_ERROR_WRITE,
                _("A file cannot be written into a zip archive. Save it elsewhere."));

  gboolean exists = stat(target, &status) == 0;

  if (!exists && errno != ENOENT)
    return fail_to_write(error, errno);
  if (exists && !check_replaceable(target, &status, error))
    return FALSE;

  g_auto(Descriptor) file = {
    g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, exists ? 0600 : terms.new_mode)};

  if (file.number < 0)
    return fail_to_write(error, errno);
  if (exists)
    inherit_metadata(file.number, target, &status);
  if (write_pieces(file.number, pieces, cancellable, error) &&
      check_unchanged(target, terms.expected, error) &&
      (rename(temporary, target) == 0 || fail_to_write(error, errno)))
    return TRUE;
  g_unlink(temporary);
  return FALSE;
}

/* The pieces borrow from @snapshot. */
static GPtrArray *
encode_pieces(const IbisSnapshot *snapshot) {
  GPtrArray *pieces = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
  IbisEncoding encoding = ibis_snapshot_encoding(snapshot);
  IbisText prefix = ibis_encoding_prefix(&encoding);
  IbisText suffix = ibis_encoding_suffix(&encoding);

  g_ptr_array_add(pieces, g_bytes_new(prefix.data, prefix.length));
  for (guint i = 0; i < ibis_snapshot_n_sections(snapshot); i++)
    g_ptr_array_add(pieces,
                    ibis_encoding_encode(&encoding, ibis_snapshot_section(snapshot, i)->text));
  g_ptr_array_add(pieces, g_bytes_new(suffix.data, suffix.length));
  return pieces;
}

static gboolean
reads_as(int descriptor, IbisText rest, char *buffer) {
  while (rest.length > 0) {
    gssize count = TEMP_FAILURE_RETRY(read(descriptor, buffer, MIN(rest.length, COMPARED_CHUNK)));

    if (count <= 0 || memcmp(buffer, rest.data, count) != 0)
      return FALSE;
    rest = ibis_text_between(rest.data + count, ibis_text_end(rest));
  }
  return TRUE;
}

static gboolean
member_holds(const char *member, const IbisSnapshot *snapshot) {
  g_autoptr(GBytes) held = ibis_archive_read(member, NULL, NULL, NULL, NULL);
  g_autoptr(GBytes) wanted = held ? ibis_storage_serialize(snapshot) : NULL;

  return held && g_bytes_equal(held, wanted);
}

gboolean
ibis_storage_holds(const char *path, const IbisSnapshot *snapshot) {
  struct stat status;

  if (ibis_archive_holds(path))
    return member_holds(path, snapshot);
  if (!check_readable(path, &status, NULL))
    return FALSE;

  g_auto(Descriptor) file = {open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC)};
  g_autoptr(GPtrArray) pieces = encode_pieces(snapshot);
  g_autofree char *buffer = g_malloc(COMPARED_CHUNK);

  if (file.number < 0)
    return FALSE;
  for (guint i = 0; i < pieces->len; i++)
    if (!reads_as(file.number, ibis_text_of_bytes(g_ptr_array_index(pieces, i)), buffer))
      return FALSE;
  return read(file.number, buffer, 1) == 0;
}

/* Contents decide, since a time can be coarse or merely touched. The stamp then covers the time
 * that writing takes. */
gboolean
ibis_storage_save_over(const IbisSnapshot *snapshot, const IbisSnapshot *expected, const char *path,
                       GCancellable *cancellable, GError **error) {
  IbisStamp stamp = ibis_storage_stamp(path);

  if (expected && stamp.exists && !ibis_storage_holds(path, expected))
    return fail_as_changed(error);

  g_autoptr(GPtrArray) pieces = encode_pieces(snapshot);

  return replace_file(path, pieces, (Terms){0666, expected ? &stamp : NULL}, cancellable, error);
}

gboolean
ibis_storage_write_private(const GPtrArray *pieces, const char *path, GError **error) {
  return replace_file(path, pieces, (Terms){0600}, NULL, error);
}

gboolean
ibis_storage_save(const IbisSnapshot *snapshot, const char *path, GCancellable *cancellable,
                  GError **error) {
  return ibis_storage_save_over(snapshot, NULL, path, cancellable, error);
}

gboolean
ibis_storage_write(GBytes *contents, const char *path, GError **error) {
  g_autoptr(GPtrArray) pieces = g_ptr_array_new();

  g_ptr_array_add(pieces, contents);
  return replace_file(path, pieces, (Terms){0666}, NULL, error);
}

GBytes *
ibis_storage_serialize(const IbisSnapshot *snapshot) {
  g_autoptr(GPtrArray) pieces = encode_pieces(snapshot);
  GString *bytes = g_string_sized_new(ibis_snapshot_length(snapshot));

  for (guint i = 0; i < pieces->len; i++) {
    IbisText piece = ibis_text_of_bytes(g_ptr_array_index(pieces, i));

    g_string_append_len(bytes, piece.data, (gssize)piece.length);
  }
  return g_string_free_to_bytes(bytes);
}
