/* Finds and replaces plain text in the whole of a file, on any thread. */
#pragma once

#include "document/charset.h"

typedef struct {
  IbisSnapshot *snapshot;
  IbisCharsetKind charset;
  GArray *offsets; /* of guint32, ascending; matches never overlap */
  gsize length;    /* of each, in bytes */
} IbisMatches;

/* @query is UTF-8, and is sought within lines. Only the case of ASCII letters can be ignored. Once
 * @cancellable is cancelled, the result is incomplete. */
IbisMatches *ibis_matches_new(IbisSnapshot *snapshot, IbisCharsetKind charset, const char *query,
                              gboolean matches_case, GCancellable *cancellable);
void ibis_matches_free(IbisMatches *matches);

static inline gsize
ibis_matches_offset(const IbisMatches *matches, guint index) {
  return g_array_index(matches->offsets, guint32, index);
}

/* The index of the first match that starts at @offset or later; their number if there is none. */
guint ibis_matches_from(const IbisMatches *matches, gsize offset);

/* The snapshot with @count matches from index @first replaced by the UTF-8 @text, in which a line
 * end stands for a space. Fails as ibis_charset_encode() does, or if the file grew too large. */
IbisSnapshot *ibis_matches_replace(const IbisMatches *matches, guint first, guint count,
                                   const char *text, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisMatches, ibis_matches_free)
