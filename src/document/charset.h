/* The characters that a file's bytes stand for, both ways. Unlike ibis_text_to_utf8(), it tells
 * which bytes each character came from, as an editor needs. For one thread at a time. */
#pragma once

#include "document/snapshot.h"

typedef enum {
  IBIS_CHARSET_UTF8,
  IBIS_CHARSET_WESTERN,
  IBIS_CHARSET_JAPANESE,
} IbisCharsetKind;

typedef struct IbisCharset IbisCharset;

/* What most of the first lines beyond ASCII are written in; UTF-8 if there are none. */
IbisCharsetKind ibis_charset_guess(const IbisSnapshot *snapshot);

IbisCharset *ibis_charset_new(IbisCharsetKind kind);
void ibis_charset_free(IbisCharset *charset);

IbisCharsetKind ibis_charset_kind(const IbisCharset *charset);
const char *ibis_charset_name(const IbisCharset *charset);

/* Takes one character off the front of @rest, which is not empty, and returns what to show for it.
 * Every line end is a line feed. What is invisible or invalid gets a stand-in. */
gunichar ibis_charset_next(IbisCharset *charset, IbisText *rest);
gboolean ibis_charset_is_stand_in(gunichar shown);

/* The bytes for the UTF-8 @text, with @line_end for each line end, and control characters for their
 * pictures. Fails with IBIS_ERROR_INVALID_VALUE on a character that the charset lacks. */
GString *ibis_charset_encode(IbisCharset *charset, const char *text, const char *line_end,
                             GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisCharset, ibis_charset_free)
