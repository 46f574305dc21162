/* Package models: section 7. */
#include "format/keywords-private.h"

#define IN_PACKAGE                                                                                 \
  { IBIS_KW_DEFINE_PACKAGE_MODEL }
#define IN_MATRIX                                                                                  \
  { IBIS_KW_RESISTANCE_MATRIX, IBIS_KW_INDUCTANCE_MATRIX, IBIS_KW_CAPACITANCE_MATRIX }
#define MATRIX(id, name, flags, unit_, help_)                                                      \
  {                                                                                                \
    id, name, {IBIS_KW_MODEL_DATA}, 20, IBIS_KEYWORD_GROUP | (flags),                              \
      {.type = IBIS_VALUE_WORD, .unit = (unit_), .choices = matrix_forms}, .help = (help_)         \
  }

static const char *const matrix_forms[] = {"Banded_matrix", "Sparse_matrix", "Full_matrix", NULL};

const IbisKeyword ibis_package_keywords[] = {
  {IBIS_KW_ROW,
   "Row",
   IN_MATRIX,
   20,
   IBIS_KEYWORD_REQUIRED | IBIS_KEYWORD_REPEATABLE,
   {.type = IBIS_VALUE_WORD},
   IBIS_BODY_WORDS,
   .help = N_("One pin's row of the matrix, from the diagonal on.")},
  {IBIS_KW_DEFINE_PACKAGE_MODEL,
   "Define Package Model",
   {0},
   20,
   IBIS_KEYWORD_REPEATABLE | IBIS_KEYWORD_GROUP,
   TEXT_UP_TO(40),
   .help = N_("A package, as matrices that couple its pins or as sections of line for each pin.")},
  {IBIS_KW_MANUFACTURER,
   "Manufacturer",
   {IBIS_KW_COMPONENT, IBIS_KW_DEFINE_PACKAGE_MODEL, IBIS_KW_INTERCONNECT_MODEL_SET},
   11,
   IBIS_KEYWORD_REQUIRED,
   TEXT_UP_TO(40),
   .help = N_("Who makes the part.")},
  {IBIS_KW_OEM, "OEM", IN_PACKAGE, 20, IBIS_KEYWORD_REQUIRED, TEXT_UP_TO(40),
   .help = N_("Who makes the package.")},
  {IBIS_KW_DESCRIPTION,
   "Description",
   {IBIS_KW_DEFINE_PACKAGE_MODEL, IBIS_KW_INTERCONNECT_MODEL_SET},
   20,
   IBIS_KEYWORD_REQUIRED,
   TEXT_UP_TO(59),
   .help = N_("What is modelled, in one line.")},
  {IBIS_KW_NUMBER_OF_SECTIONS,
   "Number Of Sections",
   IN_PACKAGE,
   30,
   0,
   {.type = IBIS_VALUE_INTEGER},
   .help = N_("The most sections that the path of any pin has.")},
  {IBIS_KW_NUMBER_OF_PINS,
   "Number Of Pins",
   IN_PACKAGE,
   20,
   IBIS_KEYWORD_REQUIRED,
   {.type = IBIS_VALUE_INTEGER},
   .help = N_("How many pins are listed.")},
  {IBIS_KW_PIN_NUMBERS, "Pin Numbers", IN_PACKAGE, 20, IBIS_KEYWORD_REQUIRED,
   .body = IBIS_BODY_WORDS,
   .help = N_("The pins in the order of the matrices, or each with its sections.")},
  {IBIS_KW_MODEL_DATA, "Model Data", IN_PACKAGE, 20, IBIS_KEYWORD_GROUP,
   .help = N_("The package's matrices.")},
  MATRIX(IBIS_KW_RESISTANCE_MATRIX, "Resistance Matrix", 0, "Ω",
         N_("The resistance of each pin, and that shared between pins.")),
  MATRIX(IBIS_KW_INDUCTANCE_MATRIX, "Inductance Matrix", IBIS_KEYWORD_REQUIRED, "H",
         N_("Self and mutual inductance.")),
  MATRIX(IBIS_KW_CAPACITANCE_MATRIX, "Capacitance Matrix", IBIS_KEYWORD_REQUIRED, "F",
         N_("Maxwell capacitance, in which couplings are negative.")),
  {IBIS_KW_BANDWIDTH,
   "Bandwidth",
   IN_MATRIX,
   20,
   0,
   {.type = IBIS_VALUE_INTEGER},
   .help = N_("How many entries follow the diagonal in each row.")},
  END_KEYWORD(IBIS_KW_END_MODEL_DATA, "End Model Data", IBIS_KW_MODEL_DATA, 20, 0),
  END_KEYWORD(IBIS_KW_END_PACKAGE_MODEL, "End Package Model", IBIS_KW_DEFINE_PACKAGE_MODEL, 20, 0),
  {0},
};
