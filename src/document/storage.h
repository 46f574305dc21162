/* Reading and writing whole files. These block: the window calls them on a worker thread. */
#pragma once

#include "document/snapshot.h"

/* Called on the working thread, with a fraction from 0 to 1. */
typedef void (*IbisProgressFunc)(double fraction, gpointer user_data);

/* Reads a regular file of at most IBIS_MAX_FILE_SIZE into memory of its own, so that another
 * program cannot pull it away. @progress may be NULL. */
GBytes *ibis_storage_read(const char *path, IbisProgressFunc progress, gpointer user_data,
                          GCancellable *cancellable, GError **error);

/* Writes @snapshot in its own encoding. The file at @path is replaced whole or not at all; it keeps
 * its permissions, and a symbolic link is followed. A read-only file is refused. */
gboolean ibis_storage_save(const IbisSnapshot *snapshot, const char *path,
                           GCancellable *cancellable, GError **error);

/* The same for any other output, such as a picture or CSV. */
gboolean ibis_storage_write(GBytes *contents, const char *path, GError **error);

/* The bytes that ibis_storage_save() writes. */
GBytes *ibis_storage_serialize(const IbisSnapshot *snapshot);
