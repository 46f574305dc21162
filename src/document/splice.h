/* Makes an edited section from the old one's tree, parsing only the keyword that changed. */
#pragma once

#include "document/section.h"

/* The section that parsing the joined @texts in the place of @old would give. The first and the
 * last of them count as unchanged where they are the very start and end of @old's bytes. NULL
 * unless all that changed lies in one keyword that has none below it, stays the same keyword, and
 * is a small part of the section. */
const IbisSection *ibis_splice(const IbisGrammar *grammar, const IbisSection *old,
                               const IbisText *texts, guint n_texts);
