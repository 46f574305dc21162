#include "format/archived.h"

#include <glib/gi18n.h>

#include "document/error.h"
#include "document/zip.h"
#include "format/open.h"

#define SIGNATURE_LENGTH 4

/* Files can share their packed bytes, so a small archive could otherwise take hours to check. */
#define MAX_TOTAL_SIZE ((guint64)4 << 30)

gboolean
ibis_is_archive(const char *path) {
  g_autoptr(GBytes) start = ibis_storage_read_start(path, SIGNATURE_LENGTH, NULL);

  return start && ibis_zip_begins(ibis_text_of_bytes(start));
}

/* macOS adds a ._NAME for the attributes of each file. */
static gboolean
is_metadata(const char *path) {
  return g_str_has_prefix(strrchr(path, '/'), "/._");
}

static gboolean
is_listed(const char *path) {
  const char *period = strrchr(path, '.');

  return ibis_grammar_of_name(path) || (period && g_ascii_strcasecmp(period, ".zip") == 0);
}

static gboolean
check_models(const GArray *models, GError **error) {
  guint64 total = 0;

  /* One that is too large is refused alone, and at once. */
  for (guint i = 0; i < models->len; i++)
    if (g_array_index(models, IbisMember, i).size <= IBIS_MAX_FILE_SIZE)
      total += g_array_index(models, IbisMember, i).size;
  if (models->len == 0)
    g_set_error_literal(
      error, IBIS_ERROR, IBIS_ERROR_NOT_IBIS,
      _("The zip archive holds no .ibs, .pkg, .ebd, .ami, .icm, .ims or .emd file."));
  else if (total > MAX_TOTAL_SIZE)
    g_set_error_literal(error, IBIS_ERROR, IBIS_ERROR_LIMIT,
                        _("Unpacked, the models in the zip archive pass the limit of 4 GiB."));
  return models->len > 0 && total <= MAX_TOTAL_SIZE;
}

/* It begins with the end of its directory, and libarchive takes it for no archive. */
static gboolean
is_empty(const char *path) {
  g_autoptr(GBytes) start = ibis_storage_read_start(path, SIGNATURE_LENGTH, NULL);

  return start && ibis_text_equal(ibis_text_of_bytes(start), ibis_text("PK\5\6"));
}

GArray *
ibis_archived_models(const char *path, guint *n_others, GCancellable *cancellable, GError **error) {
  g_autoptr(GArray) members = is_empty(path) ? g_array_new(FALSE, FALSE, sizeof(IbisMember))
                                             : ibis_archive_list(path, cancellable, error);
  guint n_left_out = 0;

  if (!members)
    return NULL;
  for (guint i = members->len; i > 0; i--) {
    const char *member = g_array_index(members, IbisMember, i - 1).path;

    n_left_out += !is_metadata(member) && !is_listed(member);
    if (is_metadata(member) || !is_listed(member))
      g_array_remove_index(members, i - 1);
  }
  if (n_others)
    *n_others = n_left_out;
  return check_models(members, error) ? g_steal_pointer(&members) : NULL;
}
