/* The parts of the keyword table, and the shorthand in which they are written. */
#pragma once

#include <glib/gi18n.h>

#include "format/keywords.h"

extern const IbisKeyword ibis_header_keywords[];
extern const IbisKeyword ibis_component_keywords[];
extern const IbisKeyword ibis_model_keywords[];
extern const IbisKeyword ibis_test_keywords[];
extern const IbisKeyword ibis_package_keywords[];
extern const IbisKeyword ibis_later_keywords[];

extern const IbisField ibis_vt_columns[];

// clang-format off
#define FIELDS(...) ((const IbisField[]){__VA_ARGS__, {0}})
#define CHOICES(...) ((const char *const[]){__VA_ARGS__, NULL})
#define WIDTH(n) (1U << (n))

#define HEADINGS {.type = IBIS_VALUE_HEADINGS}
#define CORNERS_IN(unit_) {.type = IBIS_VALUE_CORNERS, .unit = (unit_)}
#define TEXT_UP_TO(length) {.type = IBIS_VALUE_TEXT, .max_length = (length)}
#define PIN_COLUMN(name) {name, IBIS_VALUE_WORD, .max_length = 5, .refers_to = IBIS_REFERS_TO_PIN}
#define MODEL_NAME_LENGTHS .max_length = 40, .short_length = 20

#define END_KEYWORD(id, name, parent, since, flags) \
  {id, name, {parent}, since, IBIS_KEYWORD_REQUIRED | IBIS_KEYWORD_CLOSES | (flags), \
   .help = N_("Closes the keyword that it belongs to.")}
// clang-format on
