/* stringf. The template comes from the file, so it is read here and never by printf. */
#include <glib/gi18n.h>

#include "format/connector/auto-map-private.h"

gboolean
ibis_auto_map_check_template(const char *template, guint n_values, IbisAutoMapPlace place,
                             IbisAutoMapFault *fault) {
  guint n_wanted = 0;

  for (const char *at = strchr(template, '%'); at; at = strchr(at + 2, '%')) {
    if (!at[1] || !strchr("dcs%", at[1])) {
      gsize length = 1 + strspn(at + 1, "0123456789.-+#*$l");

      return ibis_auto_map_fail(
        fault, IBIS_AUTO_MAP_FORMAT, place,
        _("stringf has no substitution “%s”. It knows %%d, %%c, %%s and %%%%."),
        IBIS_SHOW(ibis_text_between(at, at + length + (at[length] != '\0'))));
    }
    n_wanted += at[1] != '%';
  }
  return n_wanted == n_values ||
         ibis_auto_map_fail(fault, IBIS_AUTO_MAP_FORMAT, place,
                            ngettext("The template “%s” takes %u value, and is given %u.",
                                     "The template “%s” takes %u values, and is given %u.",
                                     n_wanted),
                            template, n_wanted, n_values);
}

static gboolean
substitute(GString *result, char letter, IbisAutoMapValue value, IbisAutoMapPlace place,
           IbisAutoMapFault *fault) {
  char digits[sizeof "-2147483648"];

  if (letter == 's' && !value.string)
    return ibis_auto_map_fail(fault, IBIS_AUTO_MAP_FORMAT, place,
                              _("%%s takes a string, and is given the number %d."), value.integer);
  if (letter != 's' && value.string)
    return ibis_auto_map_fail(fault, IBIS_AUTO_MAP_FORMAT, place,
                              _("%%%c takes a number, and is given the string “%s”."), letter,
                              value.string);
  if (letter == 'c' && (value.integer < ' ' || value.integer > '~'))
    return ibis_auto_map_fail(fault, IBIS_AUTO_MAP_FORMAT, place,
                              _("%%c is given %d, which is not a printable ASCII character."),
                              value.integer);
  if (letter == 's') {
    g_string_append(result, value.string);
  } else if (letter == 'c') {
    g_string_append_c(result, (char)value.integer);
  } else {
    g_snprintf(digits, sizeof digits, "%d", value.integer);
    g_string_append(result, digits);
  }
  return TRUE;
}

gboolean
ibis_auto_map_format(GString *result, const char *template, const IbisAutoMapValue *values,
                     guint n_values, IbisAutoMapPlace place, IbisAutoMapFault *fault) {
  if (!ibis_auto_map_check_template(template, n_values, place, fault))
    return FALSE;
  g_string_truncate(result, 0);
  for (const char *at = template; *at; at++) {
    gboolean is_substitution = *at == '%';

    at += is_substitution;
    if (!is_substitution || *at == '%')
      g_string_append_c(result, *at);
    else if (!substitute(result, *at, *values++, place, fault))
      return FALSE;
    if (result->len > IBIS_AUTO_MAP_MAX_STRING)
      return ibis_auto_map_fail(fault, IBIS_AUTO_MAP_LIMIT, place,
                                ngettext("The result of stringf can have at most %d character.",
                                         "The result of stringf can have at most %d characters.",
                                         IBIS_AUTO_MAP_MAX_STRING),
                                IBIS_AUTO_MAP_MAX_STRING);
  }
  return TRUE;
}
