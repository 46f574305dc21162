#include "document/zip.h"

#include <archive.h>
#include <archive_entry.h>
#include <dlfcn.h>
#include <glib/gi18n.h>
#include <locale.h>

#include "document/error.h"
#include "document/headroom.h"

#define BLOCK_SIZE ((gsize)64 << 10)
#define CHUNK_SIZE ((gsize)1 << 20)

/* libarchive and the libraries that it needs take 5 ms to load, a tenth of checking a 10 MB file.
 * So it is loaded when an archive is opened, and not with the program. */
#define LIBRARY_NAME "libarchive.so.13"
G_STATIC_ASSERT(ARCHIVE_VERSION_NUMBER / 1000000 == 3);

#define EACH_FUNCTION(DO)                                                                          \
  DO(entry_filetype)                                                                               \
  DO(entry_is_encrypted)                                                                           \
  DO(entry_pathname)                                                                               \
  DO(entry_size)                                                                                   \
  DO(error_string)                                                                                 \
  DO(read_data)                                                                                    \
  DO(read_free)                                                                                    \
  DO(read_new)                                                                                     \
  DO(read_next_header)                                                                             \
  DO(read_open_filename)                                                                           \
  DO(read_open_memory)                                                                             \
  DO(read_support_format_zip_seekable)

#define DECLARE(name) __typeof__(archive_##name) *(name);
#define LOOK_UP(name)                                                                              \
  zip->name = dlsym(library, "archive_" #name);                                                    \
  is_whole &= zip->name != NULL;

struct IbisZip {
  EACH_FUNCTION(DECLARE)
  struct archive *archive;
  struct archive_entry *entry;
  const char *name;
  GBytes *bytes; /* of an archive in memory */
  locale_t utf8;
};

gboolean
ibis_zip_begins(IbisText start) {
  static const char *const signatures[] = {"PK\3\4", "PK\5\6" /* empty */, "PK\7\10" /* split */,
                                           "PK00"};

  for (gsize i = 0; start.length >= 4 && i < G_N_ELEMENTS(signatures); i++)
    if (memcmp(start.data, signatures[i], 4) == 0)
      return TRUE;
  return FALSE;
}

static gboolean
load_functions(IbisZip *zip) {
  void *library = dlopen(LIBRARY_NAME, RTLD_LAZY | RTLD_NODELETE);
  gboolean is_whole = TRUE;

  if (!library)
    return FALSE;
  EACH_FUNCTION(LOOK_UP)
  dlclose(library);
  return is_whole;
}

static IbisZip *
zip_new(GError **error) {
  g_autoptr(IbisZip) zip = g_new0(IbisZip, 1);

  if (!load_functions(zip)) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_READ,
                _("Zip archives cannot be read, because %s is not installed."), LIBRARY_NAME);
    return NULL;
  }
  zip->utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
  zip->archive = zip->read_new();
  /* Only the directory at the end tells a link from a file, and that no file is missing. */
  zip->read_support_format_zip_seekable(zip->archive);
  return g_steal_pointer(&zip);
}

static IbisZip *
finish_opening(IbisZip *zip, int status, GError **error) {
  if (status == ARCHIVE_OK)
    return zip;
  ibis_zip_free(zip);
  g_set_error_literal(error, IBIS_ERROR, IBIS_ERROR_READ,
                      _("The zip archive has no list of its files. The download may have been cut "
                        "short, or this is one part of a split archive."));
  return NULL;
}

IbisZip *
ibis_zip_open(const char *path, GError **error) {
  IbisZip *zip = zip_new(error);

  return zip ? finish_opening(zip, zip->read_open_filename(zip->archive, path, BLOCK_SIZE), error)
             : NULL;
}

IbisZip *
ibis_zip_open_bytes(GBytes *archive, GError **error) {
  IbisZip *zip = zip_new(error);
  IbisText bytes = ibis_text_of_bytes(archive);

  if (!zip)
    return NULL;
  zip->bytes = g_bytes_ref(archive);
  return finish_opening(zip, zip->read_open_memory(zip->archive, bytes.data, bytes.length), error);
}

void
ibis_zip_free(IbisZip *zip) {
  if (zip->archive)
    zip->read_free(zip->archive);
  if (zip->utf8)
    freelocale(zip->utf8);
  g_clear_pointer(&zip->bytes, g_bytes_unref);
  g_free(zip);
}

static gboolean
fail_as_damaged(IbisZip *zip, GError **error) {
  const char *cause = zip->error_string(zip->archive);
  g_autofree char *shown = g_strstrip(ibis_text_to_utf8(ibis_text(cause ? cause : "?")));

  /* Translators: %s is a few English words from another library. */
  g_set_error(error, IBIS_ERROR, IBIS_ERROR_READ, _("The zip archive cannot be unpacked: %s."),
              shown);
  return FALSE;
}

/* libarchive converts names to the thread's locale, and drops those that do not fit. */
static int
read_header(IbisZip *zip) {
  locale_t before = uselocale(zip->utf8);
  int status = zip->read_next_header(zip->archive, &zip->entry);

  zip->name =
    status == ARCHIVE_OK || status == ARCHIVE_WARN ? zip->entry_pathname(zip->entry) : NULL;
  uselocale(before);
  return status;
}

gboolean
ibis_zip_next(IbisZip *zip, GError **error) {
  for (;;) {
    int status = read_header(zip);

    if (status == ARCHIVE_EOF)
      return FALSE;
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
      return fail_as_damaged(zip, error);
    if (zip->name && zip->entry_filetype(zip->entry) == AE_IFREG)
      return TRUE;
  }
}

const char *
ibis_zip_name(const IbisZip *zip) {
  return zip->name;
}

guint64
ibis_zip_size(const IbisZip *zip) {
  return (guint64)zip->entry_size(zip->entry);
}

/* Appends up to @wanted bytes. Returns how many, or -1. */
static gssize
unpack_some(IbisZip *zip, GString *contents, gsize wanted, GError **error) {
  gsize before = contents->len;

  if (zip->entry_is_encrypted(zip->entry)) {
    g_set_error_literal(error, IBIS_ERROR, IBIS_ERROR_READ,
                        _("The zip archive has a password. Unpack it with another program."));
    return -1;
  }
  g_string_set_size(contents, before + wanted);

  gssize count = zip->read_data(zip->archive, contents->str + before, wanted);

  g_string_truncate(contents, before + MAX(count, 0));
  if (count < 0)
    fail_as_damaged(zip, error);
  return MAX(count, -1);
}

GBytes *
ibis_zip_read_start(IbisZip *zip, gsize limit, GError **error) {
  g_autoptr(GString) contents = g_string_new(NULL);
  gssize count = 1;

  while (count > 0 && contents->len < limit)
    count = unpack_some(zip, contents, MIN(CHUNK_SIZE, limit - contents->len), error);
  return count < 0 ? NULL : g_string_free_to_bytes(g_steal_pointer(&contents));
}

static gboolean
check_size(guint64 size, GError **error) {
  if (size <= IBIS_MAX_FILE_SIZE)
    return ibis_headroom_require(size, error);
  g_set_error_literal(error, IBIS_ERROR, IBIS_ERROR_LIMIT,
                      _("Unpacked, the file is larger than the limit of 1 GiB."));
  return FALSE;
}

/* Memory follows the bytes that really come, and the declared size only bounds them. */
GBytes *
ibis_zip_read(IbisZip *zip, IbisProgressFunc progress, gpointer user_data,
              GCancellable *cancellable, GError **error) {
  guint64 size = ibis_zip_size(zip);
  g_autoptr(GString) contents = g_string_new(NULL);

  if (!check_size(size, error))
    return NULL;
  while (!g_cancellable_set_error_if_cancelled(cancellable, error)) {
    gssize count = unpack_some(zip, contents, MIN(CHUNK_SIZE, size - contents->len + 1), error);

    if (count <= 0)
      return count == 0 ? g_string_free_to_bytes(g_steal_pointer(&contents)) : NULL;
    if (contents->len > size) {
      g_set_error_literal(error, IBIS_ERROR, IBIS_ERROR_READ,
                          _("The zip archive is damaged: the file is longer than it declares."));
      return NULL;
    }
    if (progress)
      progress((double)contents->len / (double)size, user_data);
  }
  return NULL;
}
