/* Cuts text into sections by looking at its keyword lines alone, so that they can be parsed in
 * parallel. */
#pragma once

#include <gio/gio.h>

#include "document/section.h"

/* Whether the first line of @text would start a section, after text that leaves @context. */
gboolean ibis_split_starts_section(const IbisGrammar *grammar, IbisText text, IbisContext context);

/* Parses @text and appends its sections to @sections, which owns them. Once @cancellable is
 * cancelled, some are left out. Returns the context after the text. */
IbisContext ibis_split_and_parse(const IbisGrammar *grammar, GBytes *text, IbisContext context,
                                 GPtrArray *sections, GCancellable *cancellable);
