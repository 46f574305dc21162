/* Reading files, and telling whether they have changed. */
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>

#include "document/archive.h"
#include "document/headroom.h"
#include "document/memory.h"
#include "document/parallel.h"
#include "document/storage-private.h"

#define READ_CHUNK ((gsize)2 << 20)
#define CHUNKS_PER_ROUND 8
#define COMPARED_CHUNK ((gsize)256 << 10)
#define NS_PER_SECOND G_GINT64_CONSTANT(1000000000)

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

gboolean
ibis_storage_reads_as(const char *path, const GPtrArray *pieces) {
  struct stat status;

  if (!check_readable(path, &status, NULL))
    return FALSE;

  g_auto(Descriptor) file = {open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC)};
  g_autofree char *buffer = g_malloc(COMPARED_CHUNK);

  if (file.number < 0)
    return FALSE;
  for (guint i = 0; i < pieces->len; i++)
    if (!reads_as(file.number, ibis_text_of_bytes(g_ptr_array_index(pieces, i)), buffer))
      return FALSE;
  return read(file.number, buffer, 1) == 0;
}
