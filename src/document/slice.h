/* A run of a file's lines as UTF-8 for a text editor, and the way back from its characters to the
 * bytes. A "position" counts characters of the slice; an "offset" counts bytes of the file. */
#pragma once

#include "document/charset.h"
#include "document/edit.h"

typedef struct {
  IbisSnapshot *snapshot;
  guint first_line; /* of the file, from 1 */
  guint last_line;
  gsize start; /* offsets; the last line's line end is left out */
  gsize end;
  GString *shown;

  /* private */
  IbisCharset *charset;
  GBytes *bytes;
  GArray *lines;
} IbisSlice;

/* The last line that a cursor can stand on, which is empty if the file ends with a line end. */
guint ibis_slice_last_line_of(const IbisSnapshot *snapshot);

/* The line of the file that holds @offset. */
guint ibis_slice_line_of(const IbisSnapshot *snapshot, gsize offset);

/* The lines are brought within the file. @charset must outlive the slice. */
IbisSlice *ibis_slice_new(IbisSnapshot *snapshot, IbisCharset *charset, guint first_line,
                          guint last_line);
void ibis_slice_free(IbisSlice *slice);

/* The slice of @snapshot, a later or earlier state of the file, that shows the same passage. */
IbisSlice *ibis_slice_follow(const IbisSlice *slice, IbisSnapshot *snapshot, IbisCharset *charset);

/* These stop at the slice's ends. */
gsize ibis_slice_offset(const IbisSlice *slice, guint position);
guint ibis_slice_position(const IbisSlice *slice, gsize offset);

/* The offset at which that line of the file starts. It must be in the slice. */
gsize ibis_slice_line_offset(const IbisSlice *slice, guint line);

/* Adds to @edit the replacement of the characters from @from up to @to by the UTF-8 @text. Several
 * in one edit must not touch. Fails as ibis_charset_encode() does. */
gboolean ibis_slice_replace(const IbisSlice *slice, IbisEdit *edit, guint from, guint to,
                            const char *text, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisSlice, ibis_slice_free)
