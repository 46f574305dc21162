/* Builds one section's tree. The parser never gives up and judges nothing: what is wrong with a
 * line stays in the tree, as a flag, a row or a subparameter, for the rules to report. */
#pragma once

#include "document/memory.h"
#include "document/section.h"

/* @text lies within @bytes, to which the section takes a reference. The tree is built in
 * @pool, which must last as long as @bytes, or in memory of its own if that is NULL. */
const IbisSection *ibis_parse_section(const IbisGrammar *grammar, GBytes *bytes, IbisPool *pool,
                                      IbisText text, IbisContext before);

/* Sets the line count, the longest line and the flags of @section from its text. */
void ibis_measure_section(IbisSection *section);
