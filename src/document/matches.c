#include "document/matches.h"

#include <glib/gi18n.h>

#include "document/edit.h"
#include "document/error.h"

/* In Shift-JIS the second byte of a character can look like a letter, so such text is walked by
 * characters. Elsewhere any byte may start a match. */
static void
step(IbisCharset *by_characters, IbisText *rest) {
  if (by_characters)
    ibis_charset_next(by_characters, rest);
  else
    *rest = (IbisText){rest->data + 1, rest->length - 1};
}

static gboolean
starts_with(IbisText text, IbisText query, IbisCharset *by_characters, gboolean matches_case) {
  while (query.length > 0) {
    IbisText before = query;

    step(by_characters, &query);

    gsize length = before.length - query.length;

    if (length == 1 && !matches_case ? g_ascii_tolower(*text.data) != g_ascii_tolower(*before.data)
                                     : memcmp(text.data, before.data, length) != 0)
      return FALSE;
    text.data += length;
  }
  return TRUE;
}

static void
search_section(IbisMatches *matches, const IbisSection *section, IbisText query,
               IbisCharset *charset, gboolean matches_case) {
  gsize end = ibis_snapshot_offset(matches->snapshot, section, ibis_text_end(section->text));
  gboolean has_pairs =
    matches->charset == IBIS_CHARSET_JAPANESE && section->flags & IBIS_SECTION_HAS_NON_ASCII;
  char lower = g_ascii_tolower(*query.data);
  char upper = g_ascii_toupper(*query.data);

  for (IbisText rest = section->text; rest.length >= query.length;) {
    if ((*rest.data == lower || *rest.data == upper) &&
        starts_with(rest, query, has_pairs ? charset : NULL, matches_case)) {
      guint32 offset = end - rest.length;

      g_array_append_val(matches->offsets, offset);
      rest = (IbisText){rest.data + query.length, rest.length - query.length};
    } else {
      step(has_pairs ? charset : NULL, &rest);
    }
  }
}

IbisMatches *
ibis_matches_new(IbisSnapshot *snapshot, IbisCharsetKind charset, const char *query,
                 gboolean matches_case, GCancellable *cancellable) {
  IbisMatches *matches = g_new(IbisMatches, 1);
  g_autoptr(IbisCharset) converter = ibis_charset_new(charset);
  g_autoptr(GString) bytes = ibis_charset_encode(converter, query, " ", NULL);

  *matches = (IbisMatches){ibis_snapshot_ref(snapshot), charset,
                           g_array_new(FALSE, FALSE, sizeof(guint32)), bytes ? bytes->len : 0};
  if (!bytes || bytes->len == 0)
    return matches;
  for (guint i = 0;
       i < ibis_snapshot_n_sections(snapshot) && !g_cancellable_is_cancelled(cancellable); i++)
    search_section(matches, ibis_snapshot_section(snapshot, i), (IbisText){bytes->str, bytes->len},
                   converter, matches_case);
  return matches;
}

void
ibis_matches_free(IbisMatches *matches) {
  ibis_snapshot_unref(matches->snapshot);
  g_array_unref(matches->offsets);
  g_free(matches);
}

guint
ibis_matches_from(const IbisMatches *matches, gsize offset) {
  guint low = 0;

  for (guint high = matches->offsets->len; low < high;) {
    guint middle = low + (high - low) / 2;

    if (ibis_matches_offset(matches, middle) < offset)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

IbisSnapshot *
ibis_matches_replace(const IbisMatches *matches, guint first, guint count, const char *text,
                     GError **error) {
  g_autoptr(IbisCharset) converter = ibis_charset_new(matches->charset);
  g_autoptr(GString) bytes = ibis_charset_encode(converter, text, " ", error);
  g_autoptr(IbisEdit) edit = ibis_edit_new(matches->snapshot);

  if (!bytes)
    return NULL;
  if (ibis_snapshot_length(matches->snapshot) - count * matches->length + count * bytes->len >
      IBIS_MAX_FILE_SIZE) {
    ibis_refuse(error, _("The file would grow past the limit of 1 GiB."));
    return NULL;
  }
  for (guint i = first; i < first + count; i++)
    ibis_edit_replace_range(edit, ibis_matches_offset(matches, i), matches->length,
                            (IbisText){bytes->str, bytes->len});
  return ibis_edit_apply(edit);
}
