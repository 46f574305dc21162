/* The values in an entry of an .ami file, each judged against the type that belongs there. */
#pragma once

#include "format/ami/file.h"

typedef enum {
  IBIS_AMI_LITERAL_SOUND,
  IBIS_AMI_LITERAL_MISTYPED,
  IBIS_AMI_LITERAL_SCALED, /* a number with a scale letter or a unit */
  IBIS_AMI_LITERAL_NOT_INTEGER,
  IBIS_AMI_LITERAL_UNQUOTED,
  IBIS_AMI_N_VERDICTS,
} IbisAmiVerdict;

typedef struct {
  const IbisAmiToken *token;
  const IbisAmiLeaf *leaf;
  IbisAmiType type;
  IbisAmiVerdict verdict;
} IbisAmiLiteral;

/* Each IbisAmiLiteral of @entry, descriptions and labels too. Leaves and rows with the wrong number
 * of values are left out, and so is all that a type which is not credible would govern. Unref the
 * array. */
GArray *ibis_ami_literals(const IbisAmiFile *file, const IbisAmiEntry *entry);

/* Whether all that the format and Default hold is there, and of a known and credible type. */
gboolean ibis_ami_values_are_sound(const IbisAmiFile *file, const IbisAmiEntry *parameter);
