/* IBIS numbers, read and written without regard to the locale. NaN stands for NA throughout. */
#pragma once

#include <math.h>

#include "document/text.h"

typedef enum {
  IBIS_NUMBER_OK,
  IBIS_NUMBER_NA,
  IBIS_NUMBER_MALFORMED,
  IBIS_NUMBER_DECIMAL_COMMA,
  IBIS_NUMBER_TYPOGRAPHIC_MINUS,
  IBIS_NUMBER_MICRO_SIGN,
  IBIS_NUMBER_OUT_OF_RANGE,
} IbisNumberStatus;

/* Reads all of @text, correctly rounded, in base units. Only the first letter after the digits
 * scales. @value is NaN unless the status is OK. */
IbisNumberStatus ibis_number_parse(IbisText text, double *value);

/* A translated sentence on why text with @status, which is not OK, gave no number. */
const char *ibis_number_fault(IbisNumberStatus status);

/* The same as ibis_number_parse(), NaN for anything but a number. */
double ibis_number_value(IbisText text);

/* Reads the longest number at @start, with its unit letters, and returns where it stopped, or NULL
 * when there is none. The byte at @end is never read. */
const char *ibis_number_scan(const char *start, const char *end, double *value);

/* The results below are returned by value, so that they can be printf arguments. */
typedef struct {
  char string[48];
} IbisNumberText;

/* The shortest text that reads back as exactly @value, such as 2.5e-09; "NA" for NaN. For CSV and
 * JSON. */
IbisNumberText ibis_number_exact(double value);

/* As an IBIS file spells it, to @digits significant digits: 2.5nH, -40mA, NA. @unit may be "". */
IbisNumberText ibis_number_spell(double value, const char *unit, int digits);

/* For people, to @digits significant digits: "2.5 ns", "-40 mA", "50 Ω", "NA". Temperatures and
 * values with no unit take no prefix. */
IbisNumberText ibis_number_show(double value, const char *unit, int digits);
#define IBIS_QUANTITY(value, unit) (ibis_number_show(value, unit, 4).string)
