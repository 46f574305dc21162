#include "document/error.h"

G_DEFINE_QUARK(ibis_error, ibis_error)

gboolean
ibis_refuse(GError **error, const char *format, ...) {
  va_list arguments;

  va_start(arguments, format);
  g_propagate_error(error,
                    g_error_new_valist(IBIS_ERROR, IBIS_ERROR_INVALID_VALUE, format, arguments));
  va_end(arguments);
  return FALSE;
}
