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
  static const char *const causes[] = {
    [IBIS_NUMBER_NA] = N_("NA cannot stand here; write 0 for none."),
    [IBIS_NUMBER_MALFORMED] = N_("Expected a number such as 2.5n or -1e-3."),
    [IBIS_NUMBER_DECIMAL_COMMA] = N_("It has a decimal comma, where IBIS needs a point."),
    [IBIS_NUMBER_TYPOGRAPHIC_MINUS] =
      N_("It has a typographic minus or dash, where IBIS needs the ASCII hyphen “-”."),
    [IBIS_NUMBER_MICRO_SIGN] = N_("It has the sign µ, where IBIS needs the letter u."),
    [IBIS_NUMBER_OUT_OF_RANGE] = N_("It is too large to represent."),
  };
  IbisNumberStatus status = ibis_number_parse(spot.text, value);

  return status == IBIS_NUMBER_OK ||
         ibis_fault(sink, IBIS_FAULT_NUMBER, spot, _("“%s” in [%s] is not a number. %s"),
                    IBIS_SHOW(spot.text), spot.node->keyword->name, _(causes[status]));
}
