#include "check/families.h"

extern const IbisFamily ibis_header_family;
extern const IbisFamily ibis_keywords_family;
extern const IbisFamily ibis_fields_family;
extern const IbisFamily ibis_references_family;

const IbisFamily *const ibis_syntax_families[] = {
  &ibis_header_family, &ibis_keywords_family, &ibis_fields_family, &ibis_references_family, NULL,
};
