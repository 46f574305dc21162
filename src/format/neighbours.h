/* The files beside a file, and a cache of those that were opened. All of it blocks, opens regular
 * files only, and is safe on any thread. */
#pragma once

#include "document/snapshot.h"

/* The path of the file that the file at @path calls @name, or NULL. Where none has exactly that
 * name, one that differs in letter case will do. Free it. */
char *ibis_neighbours_locate(const char *path, IbisText name);

/* For a name that could not be located: whether a folder, a pipe or a device has it. */
gboolean ibis_neighbours_is_special(const char *path, IbisText name);

/* The sorted paths of the files beside @path that end in @suffix, in any letter case. Unref it. */
GPtrArray *ibis_neighbours_list(const char *path, const char *suffix);

typedef struct IbisNeighbours IbisNeighbours;

IbisNeighbours *ibis_neighbours_new(void);
IbisNeighbours *ibis_neighbours_ref(IbisNeighbours *neighbours);
void ibis_neighbours_unref(IbisNeighbours *neighbours);

/* ibis_open_file(), but the file is read again only once its size or time has changed. Unref the
 * result. */
IbisSnapshot *ibis_neighbours_open(IbisNeighbours *neighbours, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisNeighbours, ibis_neighbours_unref)
