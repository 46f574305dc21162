/* What depends on [IBIS Ver], apart from the keywords themselves. */
#pragma once

#include "document/grammar.h"

typedef struct {
  char string[16];
} IbisVersionText;

/* Such as "5.0". */
IbisVersionText ibis_version_text(IbisVersion version);
#define IBIS_VERSION_TEXT(version) (ibis_version_text(version).string)

/* In characters. */
guint ibis_line_length_limit(IbisVersion version);
