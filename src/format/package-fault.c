#include "format/package-fault.h"

#include <glib/gi18n.h>

gboolean
ibis_fault(const IbisFaultSink *sink, IbisFaultKind kind, IbisSpot spot, const char *format, ...) {
  va_list arguments;

  if (!sink)
    return FALSE;
  va_start(arguments, format);

  g_autofree char *message = g_strdup_vprintf(format, arguments);

  va_end(arguments);
  sink->report(kind, spot, message, sink->user_data);
  return FALSE;
}

gboolean
ibis_spot_read_number(IbisSpot spot, const IbisFaultSink *sink, double *value) {
  IbisNumberStatus status = ibis_number_parse(spot.text, value);

  return status == IBIS_NUMBER_OK ||
         ibis_fault(sink, IBIS_FAULT_NUMBER, spot, _("“%s” in [%s] is not a number. %s"),
                    IBIS_SHOW(spot.text), spot.node->keyword->name, ibis_number_fault(status));
}
