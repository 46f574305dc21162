#include "document/number.h"

#include <stdlib.h>

#define LEAST_SCALE (-15)
#define GREATEST_SCALE 12

/* From femto to tera. */
static const char *const file_prefixes[] = {"f", "p", "n", "u", "m", "", "k", "M", "G", "T"};
static const char *const shown_prefixes[] = {"f", "p", "n", "µ", "m", "", "k", "M", "G", "T"};

static IbisNumberText
print(double value, char conversion, int precision) {
  IbisNumberText text = {"NA"};
  char format[16];

  if (!isnan(value)) {
    g_snprintf(format, sizeof format, "%%.%d%c", precision, conversion);
    g_ascii_formatd(text.string, sizeof text.string, format, value);
  }
  return text;
}

IbisNumberText
ibis_number_exact(double value) {
  for (int digits = 15; digits < 17; digits++) {
    IbisNumberText text = print(value, 'g', digits);

    if (g_ascii_strtod(text.string, NULL) == value)
      return text;
  }
  return print(value, 'g', 17);
}

/* The multiple of three to take out of @value. It is judged after rounding, so that 0.99999 becomes
 * 1 and not 1000m. */
static int
engineering_exponent(double value, int digits) {
  if (!isfinite(value) || value == 0)
    return 0;

  IbisNumberText rounded = print(value, 'e', digits - 1);
  int exponent = (int)strtol(strchr(rounded.string, 'e') + 1, NULL, 10);
  int scale = 3 * (int)floor(exponent / 3.0);

  return scale < LEAST_SCALE || scale > GREATEST_SCALE ? 0 : scale;
}

static IbisNumberText
print_scaled(double value, int digits, int scale, const char *gap, const char *const *prefixes,
             const char *unit) {
  if (isnan(value))
    return print(value, 'g', digits);

  double rounded = g_ascii_strtod(print(value, 'g', digits).string, NULL);
  double mantissa = rounded == 0 ? 0 : rounded / pow(10, scale);
  IbisNumberText text;

  g_snprintf(text.string, sizeof text.string, "%s%s%s%s",
             print(mantissa, 'g', CLAMP(digits, 3, 15)).string, gap,
             prefixes[(scale - LEAST_SCALE) / 3], unit);
  return text;
}

IbisNumberText
ibis_number_spell(double value, const char *unit, int digits) {
  /* A file holds ASCII alone. */
  if (!unit || !g_str_is_ascii(unit))
    unit = "";
  return print_scaled(value, digits, engineering_exponent(value, digits), "", file_prefixes, unit);
}

IbisNumberText
ibis_number_show(double value, const char *unit, int digits) {
  static const char *const unscaled[] = {"", "°C", "%", "dB", "UI", NULL};

  if (!unit)
    unit = "";

  int scale = g_strv_contains(unscaled, unit) ? 0 : engineering_exponent(value, digits);

  return print_scaled(value, digits, scale, *unit ? " " : "", shown_prefixes, unit);
}
