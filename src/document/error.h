#pragma once

#include <glib.h>

#define IBIS_ERROR (ibis_error_quark())
GQuark ibis_error_quark(void);

/* Messages are whole translated sentences that name the cause. Those about a file leave its name
 * to the caller. A cancelled operation gives G_IO_ERROR_CANCELLED instead. */
typedef enum {
  IBIS_ERROR_READ,
  IBIS_ERROR_WRITE,
  IBIS_ERROR_NOT_IBIS,
  IBIS_ERROR_LIMIT,
  IBIS_ERROR_INVALID_VALUE,
  IBIS_ERROR_NOT_FOUND,
} IbisError;

/* Sets IBIS_ERROR_INVALID_VALUE, and returns FALSE. */
gboolean ibis_refuse(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
