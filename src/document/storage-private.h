/* What reading and writing share. */
#pragma once

#include <glib/gi18n.h>
#include <sys/stat.h>
#include <unistd.h>

#include "document/error.h"
#include "document/storage.h"

typedef struct {
  int number;
} Descriptor;

static inline void
descriptor_clear(Descriptor *descriptor) {
  if (descriptor->number >= 0)
    close(descriptor->number);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Descriptor, descriptor_clear)

static inline gboolean
fail(GError **error, IbisError code, const char *message) {
  g_set_error_literal(error, IBIS_ERROR, code, message);
  return FALSE;
}

static inline gboolean
require_regular(const struct stat *status, IbisError code, GError **error) {
  if (S_ISDIR(status->st_mode))
    return fail(error, code, _("This is a folder, not a file."));
  if (!S_ISREG(status->st_mode))
    return fail(error, code, _("This is a device or a pipe, not a regular file."));
  return TRUE;
}

/* Whether the file, which is not in an archive, is byte for byte @pieces, of GBytes. */
gboolean ibis_storage_reads_as(const char *path, const GPtrArray *pieces);
