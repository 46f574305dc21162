/* A file's text, which seems whole however long it is: the slice moves along as the user does. It
 * belongs directly in a GtkScrolledWindow. */
#pragma once

#include "app/source/highlight.h"

#define IBISCOPE_TYPE_TEXT_VIEW (ibiscope_text_view_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeTextView, ibiscope_text_view, IBISCOPE, TEXT_VIEW, GtkSourceView)

/* Once, before anything else. */
void ibiscope_text_view_set_document(IbiscopeTextView *self, IbiscopeDocument *document);
IbiscopeSliceBuffer *ibiscope_text_view_get_buffer(IbiscopeTextView *self);

/* For a scrollbar that spans the whole file. It counts lines. */
GtkAdjustment *ibiscope_text_view_get_file_adjustment(IbiscopeTextView *self);

/* Selects between two offsets of the file, and brings the cursor into view. */
void ibiscope_text_view_select(IbiscopeTextView *self, gsize cursor, gsize bound);

/* @matches are borrowed until the next call, and may be NULL. */
void ibiscope_text_view_show_matches(IbiscopeTextView *self, const IbisMatches *matches);
