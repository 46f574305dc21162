/* Reads the regular files of one zip archive, in order. Links, folders and devices are passed over.
 * It blocks, and is for one thread at a time. */
#pragma once

#include "document/storage.h"

typedef struct IbisZip IbisZip;

/* Whether a file that begins with @start is a zip archive. */
gboolean ibis_zip_begins(IbisText start);

IbisZip *ibis_zip_open(const char *path, GError **error);
IbisZip *ibis_zip_open_bytes(GBytes *archive, GError **error);
void ibis_zip_free(IbisZip *zip);

/* Moves to the next file. FALSE at the end, which sets no error, and on a failure. */
gboolean ibis_zip_next(IbisZip *zip, GError **error);

/* As the archive has them, and not to be trusted. The name is borrowed until the next move. */
const char *ibis_zip_name(const IbisZip *zip);
guint64 ibis_zip_size(const IbisZip *zip);

/* Unpacks the file, which may have at most IBIS_MAX_FILE_SIZE bytes. @progress may be NULL. */
GBytes *ibis_zip_read(IbisZip *zip, IbisProgressFunc progress, gpointer user_data,
                      GCancellable *cancellable, GError **error);

/* Unpacks no more than its first @limit bytes. */
GBytes *ibis_zip_read_start(IbisZip *zip, gsize limit, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisZip, ibis_zip_free)
