/* Spans of a file's bytes, and their safe display. */
#pragma once

#include <glib.h>
#include <string.h>

/* Borrowed bytes: not NUL-terminated, and not necessarily UTF-8. A span taken from a node lives as
 * long as the node's section. An absent span has NULL data. */
typedef struct {
  const char *data;
  gsize length;
} IbisText;

static inline IbisText
ibis_text(const char *string) {
  return (IbisText){string, string ? strlen(string) : 0};
}

static inline IbisText
ibis_text_between(const char *start, const char *end) {
  return (IbisText){start, (gsize)(end - start)};
}

static inline IbisText
ibis_text_of_bytes(GBytes *bytes) {
  return (IbisText){g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)};
}

static inline const char *
ibis_text_end(IbisText text) {
  return text.data ? text.data + text.length : NULL;
}

static inline gboolean
ibis_text_equal(IbisText a, IbisText b) {
  return a.length == b.length && (a.length == 0 || memcmp(a.data, b.data, a.length) == 0);
}

static inline gboolean
ibis_is_blank(char c) {
  return c == ' ' || c == '\t';
}

static inline gboolean
ibis_is_line_end(char c) {
  return c == '\n' || c == '\r';
}

/* Steps over the LF, CRLF or CR at @at, unless that is @end. */
static inline const char *
ibis_skip_line_end(const char *at, const char *end) {
  if (at == end)
    return end;
  return at + (at[0] == '\r' && at + 1 < end && at[1] == '\n' ? 2 : 1);
}

/* The form in which the characters of keywords are compared. */
static inline char
ibis_fold(char c) {
  if (c >= 'A' && c <= 'Z')
    return (char)(c - 'A' + 'a');
  return (char)(c == '_' ? ' ' : c);
}

/* Compares without regard to letter case, as reserved words and subparameters are compared. */
gboolean ibis_text_is(IbisText text, const char *word);

/* The position of @text in the NULL-terminated @words, in any letter case, or -1. */
int ibis_text_choice(IbisText text, const char *const *words);

IbisText ibis_text_trim(IbisText text);

/* Takes the next blank-separated word off the front of @rest. Absent when there is none. */
IbisText ibis_text_next_word(IbisText *rest);

/* The word at @position, counted from 0. Absent when there are too few. */
IbisText ibis_text_word(IbisText text, guint position);
guint ibis_text_count_words(IbisText text);

/* Takes the next line off the front of @rest, without its LF, CRLF or CR. Absent at the end. */
IbisText ibis_text_next_line(IbisText *rest);

guint ibis_text_hash(IbisText text);

/* Edits from @a to @b, where a swap of neighbours is one, letter case is ignored and a space equals
 * an underscore. Anything above @limit is returned as @limit + 1. */
guint ibis_text_distance(IbisText a, IbisText b, guint limit);

/* Valid UTF-8 for people to read: Shift-JIS and Windows-1252 are decoded, and control characters
 * other than tab and line feed become their visible pictures. It is not markup. Free it. */
char *ibis_text_to_utf8(IbisText text);

/* The same, cut short with an ellipsis, for use as a printf argument with nothing to free. */
typedef struct {
  char string[256];
} IbisShownText;

IbisShownText ibis_text_show(IbisText text);
#define IBIS_SHOW(text) (ibis_text_show(text).string)
