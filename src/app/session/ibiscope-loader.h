/* Reads and parses one file on a worker thread. */
#pragma once

#include "app/session/ibiscope-document.h"

#define IBISCOPE_TYPE_LOADER (ibiscope_loader_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeLoader, ibiscope_loader, IBISCOPE, LOADER, GObject)

/* @file is local, or a bundled resource, which gives a document with no path. */
IbiscopeLoader *ibiscope_loader_new(GFile *file);

/* The file's name, for people to read. */
const char *ibiscope_loader_get_title(IbiscopeLoader *self);

/* From 0 to 1. It may be polled at any time. */
double ibiscope_loader_get_progress(IbiscopeLoader *self);

void ibiscope_loader_load_async(IbiscopeLoader *self, GCancellable *cancellable,
                                GAsyncReadyCallback callback, gpointer user_data);

/* Once cancelled, it always fails with G_IO_ERROR_CANCELLED. */
IbiscopeDocument *ibiscope_loader_load_finish(IbiscopeLoader *self, GAsyncResult *result,
                                              GError **error);

/* The same, for a caller that has a document already. Unref it. */
IbisSnapshot *ibiscope_loader_load_finish_snapshot(IbiscopeLoader *self, GAsyncResult *result,
                                                   GError **error);

/* Once loading has failed because the file is a zip archive: what ibis_archived_models() found in
 * it, borrowed. Otherwise NULL. */
GArray *ibiscope_loader_get_models(IbiscopeLoader *self, guint *n_others);
