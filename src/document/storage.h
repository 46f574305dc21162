/* Reading and writing whole files. These block: the window calls them on a worker thread. A path
 * may lead into a zip archive (see archive.h), where files are read but never written. */
#pragma once

#include "document/snapshot.h"

/* Called on the working thread, with a fraction from 0 to 1. */
typedef void (*IbisProgressFunc)(double fraction, gpointer user_data);

/* Reads a regular file of at most IBIS_MAX_FILE_SIZE into memory of its own, so that another
 * program cannot pull it away. @progress may be NULL. */
GBytes *ibis_storage_read(const char *path, IbisProgressFunc progress, gpointer user_data,
                          GCancellable *cancellable, GError **error);

/* The first @limit bytes of a regular file of any size, or all of a shorter one. */
GBytes *ibis_storage_read_start(const char *path, gsize limit, GError **error);

/* Writes @snapshot in its own encoding. The file at @path is replaced whole or not at all; it keeps
 * its permissions, ACL and extended attributes, and a symbolic link is followed. Other hard links
 * keep the old contents. A read-only file is refused. */
gboolean ibis_storage_save(const IbisSnapshot *snapshot, const char *path,
                           GCancellable *cancellable, GError **error);

/* The same, but fails with G_IO_ERROR_WRONG_ETAG if there is a file at @path that does not hold
 * @expected. With a NULL @expected, anything is replaced. */
gboolean ibis_storage_save_over(const IbisSnapshot *snapshot, const IbisSnapshot *expected,
                                const char *path, GCancellable *cancellable, GError **error);

/* Writes any other output, such as a picture or CSV, in the same way. */
gboolean ibis_storage_write(GBytes *contents, const char *path, GError **error);

/* The bytes that ibis_storage_save() writes. */
GBytes *ibis_storage_serialize(const IbisSnapshot *snapshot);

/* Writes @pieces, of GBytes, whole or not at all. A new file is for its owner's eyes alone. */
gboolean ibis_storage_write_private(const GPtrArray *pieces, const char *path, GError **error);

/* Whether the file can be read, and is byte for byte what saving @snapshot would write. */
gboolean ibis_storage_holds(const char *path, const IbisSnapshot *snapshot);

/* The same for every path to one file, or NULL where there is none. Free it. */
char *ibis_storage_identity(const char *path);

/* Whether two paths lead to one file. Either may be NULL, which leads to none. */
gboolean ibis_storage_are_same(const char *path, const char *other);

/* Differs once a file has been written, replaced or removed. All zero where there is none. A member
 * has its archive's. */
typedef struct {
  guint64 inode;
  gint64 size;
  gint64 modified_ns;
  gint64 changed_ns;
  gboolean exists;
} IbisStamp;

IbisStamp ibis_storage_stamp(const char *path);
gboolean ibis_stamp_equal(IbisStamp a, IbisStamp b);
