/* Colours lines of a buffer. A language definition could not know the comment character in force at
 * the top of a slice, so this asks the parser. */
#pragma once

#include "app/source/ibiscope-slice-buffer.h"
#include "document/matches.h"

/* Gives @buffer its tags, and keeps them in step with the light or dark style. */
void ibiscope_highlight_prepare(IbiscopeSliceBuffer *buffer);

/* Syntax, stand-ins, findings and @matches, which may be NULL, on those lines of the slice. */
void ibiscope_highlight_lines(IbiscopeSliceBuffer *buffer, guint first_line, guint last_line,
                              const IbisMatches *matches);

/* A colour that reads well in the present style, as "#rrggbb". */
const char *ibiscope_highlight_colour(IbisSeverity severity);

/* The index of the first of @findings that is on @line or later. */
guint ibiscope_findings_from_line(const GPtrArray *findings, guint line);
