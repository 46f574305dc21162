/* A text buffer that holds a slice of a document. What the user changes in it goes to the document,
 * and what changes there comes back. Lines are those of the file, from 1; offsets are its bytes. */
#pragma once

#include <gtksourceview/gtksource.h>

#include "app/session/ibiscope-document.h"
#include "document/slice.h"

#define IBISCOPE_TYPE_SLICE_BUFFER (ibiscope_slice_buffer_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeSliceBuffer, ibiscope_slice_buffer, IBISCOPE, SLICE_BUFFER,
                     GtkSourceBuffer)

/* Signals:
 *   "sliced" ()                     The slice is another, and the text agrees with it.
 *   "refused" (const char *reason)  A change could not be stored, and was taken back. */

IbiscopeSliceBuffer *ibiscope_slice_buffer_new(IbiscopeDocument *document);
IbiscopeDocument *ibiscope_slice_buffer_get_document(IbiscopeSliceBuffer *self);

/* Borrowed until the next "sliced". */
const IbisSlice *ibiscope_slice_buffer_get_slice(IbiscopeSliceBuffer *self);
const IbisCharset *ibiscope_slice_buffer_get_charset(IbiscopeSliceBuffer *self);

/* Whether the text is changing, and may disagree with the slice. */
gboolean ibiscope_slice_buffer_is_busy(IbiscopeSliceBuffer *self);

/* Holds these lines from now on. Those held already stay untouched, and it then returns TRUE. */
gboolean ibiscope_slice_buffer_hold(IbiscopeSliceBuffer *self, guint first_line, guint last_line);

guint ibiscope_slice_buffer_line_at(IbiscopeSliceBuffer *self, const GtkTextIter *iter);
GtkTextIter ibiscope_slice_buffer_iter_at(IbiscopeSliceBuffer *self, gsize offset);

/* The selection is remembered while it lies outside the slice. */
void ibiscope_slice_buffer_select(IbiscopeSliceBuffer *self, gsize cursor, gsize bound);
void ibiscope_slice_buffer_get_selection(IbiscopeSliceBuffer *self, gsize *cursor, gsize *bound);
