/* Opens a file of the IBIS family with the grammar that suits it. */
#pragma once

#include "document/storage.h"

/* Blocks. Fails only for a file that cannot be read, is past a limit or is not IBIS at all; a
 * broken model opens. @progress may be NULL. */
IbisSnapshot *ibis_open_file(const char *path, IbisProgressFunc progress, gpointer user_data,
                             GCancellable *cancellable, GError **error);

/* The same for a file in memory. The extension of @name tells its kind, or else its keywords do. */
IbisSnapshot *ibis_open_bytes(GBytes *file, const char *name, GCancellable *cancellable,
                              GError **error);

/* The kind of file that the extension of @name stands for, or NULL. */
const IbisGrammar *ibis_grammar_of_name(const char *name);
