/* The models in a zip archive. These block. */
#pragma once

#include "document/archive.h"

/* Whether the file at @path is a zip archive, whatever its name. */
gboolean ibis_is_archive(const char *path);

/* Of IbisMember, sorted: the files in the archive at @path that are named as those of the IBIS
 * family are, and archives in it that cannot be read. It fails if there is none. @n_others, which
 * may be NULL, gets the number of the other files. */
GArray *ibis_archived_models(const char *path, guint *n_others, GCancellable *cancellable,
                             GError **error);
