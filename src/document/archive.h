/* Paths that lead through zip archives, as in vendor.zip/models/part.ibs. Such a path stands for
 * the member wherever a file is read, so nothing is unpacked to disk unless it has to be run. An
 * archive may hold further archives. All of it blocks, and is safe on any thread. */
#pragma once

#include "document/storage.h"

typedef struct {
  char *path; /* begins with the archive's, and has no "." or ".." after that */
  guint64 size;
} IbisMember;

/* The archive on disk that @path leads into, or NULL for an ordinary path. Free it. */
char *ibis_archive_holding(const char *path);
gboolean ibis_archive_holds(const char *path);

/* @path, which leads into an archive, as its member's is spelt. It cannot climb out. Free it. */
char *ibis_archive_spell(const char *path);

/* Of IbisMember, sorted: the files of the archive at @path, and those of the archives in it. One of
 * these that cannot be read is listed itself. */
GArray *ibis_archive_list(const char *path, GCancellable *cancellable, GError **error);

/* The paths of the files in the folder of @member, which need not exist. Unref it. */
GPtrArray *ibis_archive_list_beside(const char *member);

/* As ibis_storage_read() and ibis_storage_read_start(), which call these for a member. */
GBytes *ibis_archive_read(const char *member, IbisProgressFunc progress, gpointer user_data,
                          GCancellable *cancellable, GError **error);
GBytes *ibis_archive_read_start(const char *member, gsize limit, GError **error);

/* Writes the archive that holds @member into the empty @folder, as plain files for their owner
 * alone, and returns where @member went. Free it. */
char *ibis_archive_unpack(const char *member, const char *folder, GError **error);
