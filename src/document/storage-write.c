/* Replacing a file whole or not at all, and the bytes that a snapshot is saved as. */
#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <linux/limits.h>
#include <sys/xattr.h>

#include "document/archive.h"
#include "document/storage-private.h"

#define MAX_LINK_DEPTH 40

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

static gboolean
member_holds(const char *member, const IbisSnapshot *snapshot) {
  g_autoptr(GBytes) held = ibis_archive_read(member, NULL, NULL, NULL, NULL);
  g_autoptr(GBytes) wanted = held ? ibis_storage_serialize(snapshot) : NULL;

  return held && g_bytes_equal(held, wanted);
}

gboolean
ibis_storage_holds(const char *path, const IbisSnapshot *snapshot) {
  if (ibis_archive_holds(path))
    return member_holds(path, snapshot);

  g_autoptr(GPtrArray) pieces = encode_pieces(snapshot);

  return ibis_storage_reads_as(path, pieces);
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

gboolean
ibis_storage_write_private(const GPtrArray *pieces, const char *path, GError **error) {
  return replace_file(path, pieces, (Terms){0600}, NULL, error);
}
