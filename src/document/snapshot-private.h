#pragma once

#include "document/snapshot.h"

/* An array that owns the sections put into it. */
GPtrArray *ibis_section_array_new(void);

/* Takes a reference to @sections, which must not change afterwards. */
IbisSnapshot *ibis_snapshot_new_from_sections(const IbisGrammar *grammar, GPtrArray *sections,
                                              IbisEncoding encoding);
