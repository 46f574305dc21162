#include "document/charset.h"

#include <glib/gi18n.h>

#include "document/error.h"

#define SAMPLED_LINES 200
#define LONGEST_CHARACTER 6
#define CONTROL_PICTURES 0x2400
#define DELETE 0x7F
#define DELETE_PICTURE 0x2421
#define NEWLINE_PICTURE 0x2424
#define REPLACEMENT_CHARACTER 0xFFFD

struct IbisCharset {
  IbisCharsetKind kind;
  GIConv decoder; /* both are NULL for UTF-8 */
  GIConv encoder;
};

static const struct {
  const char *name;
  const char *iconv_name;
} kinds[] = {
  [IBIS_CHARSET_UTF8] = {"UTF-8"},
  [IBIS_CHARSET_WESTERN] = {"Windows-1252", "CP1252"},
  [IBIS_CHARSET_JAPANESE] = {"Shift-JIS", "CP932"},
};

static gboolean
is_ascii(IbisText text) {
  for (gsize i = 0; i < text.length; i++)
    if ((guchar)text.data[i] > DELETE)
      return FALSE;
  return TRUE;
}

/* It asks ibis_text_to_utf8(), so that the pages and the source read a line alike. */
static IbisCharsetKind
guess_line(IbisText line) {
  g_autofree char *bytes = g_strndup(line.data, line.length);

  if (g_utf8_validate(bytes, -1, NULL))
    return IBIS_CHARSET_UTF8;

  g_autofree char *shown = ibis_text_to_utf8(line);

  for (const char *p = shown; *p; p = g_utf8_next_char(p))
    if (g_unichar_iswide(g_utf8_get_char(p)))
      return IBIS_CHARSET_JAPANESE;
  return IBIS_CHARSET_WESTERN;
}

IbisCharsetKind
ibis_charset_guess(const IbisSnapshot *snapshot) {
  guint votes[G_N_ELEMENTS(kinds)] = {0};
  guint n_votes = 0;

  if (ibis_snapshot_encoding(snapshot).has_mark ||
      ibis_snapshot_encoding(snapshot).form != IBIS_ENCODING_BYTES)
    return IBIS_CHARSET_UTF8;
  for (guint i = 0; i < ibis_snapshot_n_sections(snapshot); i++) {
    const IbisSection *section = ibis_snapshot_section(snapshot, i);
    IbisText rest = section->text;

    while (section->flags & IBIS_SECTION_HAS_NON_ASCII && rest.length && n_votes < SAMPLED_LINES) {
      IbisText line = ibis_text_next_line(&rest);

      if (!is_ascii(line)) {
        votes[guess_line(line)]++;
        n_votes++;
      }
    }
  }
  if (2 * votes[IBIS_CHARSET_UTF8] >= n_votes)
    return IBIS_CHARSET_UTF8;
  /* A Japanese line with a lone symbol passes for Western, while the reverse is rare. */
  return 4 * votes[IBIS_CHARSET_JAPANESE] >= votes[IBIS_CHARSET_WESTERN] ? IBIS_CHARSET_JAPANESE
                                                                         : IBIS_CHARSET_WESTERN;
}

static GIConv
open_converter(const char *to, const char *from) {
  GIConv converter = g_iconv_open(to, from);

  return (gintptr)converter == -1 ? NULL : converter;
}

IbisCharset *
ibis_charset_new(IbisCharsetKind kind) {
  IbisCharset *charset = g_new0(IbisCharset, 1);

  charset->kind = kind;
  if (kind != IBIS_CHARSET_UTF8) {
    charset->decoder = open_converter("UTF-8", kinds[kind].iconv_name);
    charset->encoder = open_converter(kinds[kind].iconv_name, "UTF-8");
  }
  return charset;
}

void
ibis_charset_free(IbisCharset *charset) {
  g_clear_pointer(&charset->decoder, g_iconv_close);
  g_clear_pointer(&charset->encoder, g_iconv_close);
  g_free(charset);
}

IbisCharsetKind
ibis_charset_kind(const IbisCharset *charset) {
  return charset->kind;
}

const char *
ibis_charset_name(const IbisCharset *charset) {
  return kinds[charset->kind].name;
}

/* The number of bytes written, or 0 unless all of @text converts exactly. */
static gsize
convert(GIConv converter, IbisText text, char result[LONGEST_CHARACTER]) {
  char *in = (char *)text.data;
  gsize room = LONGEST_CHARACTER;

  if (!converter || g_iconv(converter, &in, &text.length, &result, &room) != 0)
    return 0;
  return LONGEST_CHARACTER - room;
}

static gunichar
decode(IbisCharset *charset, IbisText text, gsize *length) {
  char utf8[LONGEST_CHARACTER];

  if (charset->kind == IBIS_CHARSET_UTF8) {
    gunichar c = g_utf8_get_char_validated(text.data, (gssize)MIN(text.length, sizeof utf8));

    *length = g_unichar_validate(c) ? g_unichar_to_utf8(c, NULL) : 1;
    return g_unichar_validate(c) ? c : REPLACEMENT_CHARACTER;
  }
  for (*length = 1; *length <= MIN(text.length, 2); ++*length)
    if (convert(charset->decoder, (IbisText){text.data, *length}, utf8))
      return g_utf8_get_char(utf8);
  *length = 1;
  return REPLACEMENT_CHARACTER;
}

static gunichar
visible(gunichar c) {
  if (c < ' ')
    return c == '\t' ? c : CONTROL_PICTURES + c;
  if (c == DELETE)
    return DELETE_PICTURE;

  GUnicodeType type = g_unichar_type(c);

  if (type == G_UNICODE_LINE_SEPARATOR || type == G_UNICODE_PARAGRAPH_SEPARATOR)
    return NEWLINE_PICTURE;
  /* A text buffer keeps U+FFFC for the objects in it. */
  return type == G_UNICODE_CONTROL || type == G_UNICODE_FORMAT || c == 0xFFFC
           ? REPLACEMENT_CHARACTER
           : c;
}

gunichar
ibis_charset_next(IbisCharset *charset, IbisText *rest) {
  gunichar c = (guchar)rest->data[0];
  gsize length = 1;

  if (ibis_is_line_end(rest->data[0])) {
    length = ibis_skip_line_end(rest->data, ibis_text_end(*rest)) - rest->data;
    c = '\n';
  } else if (c < ' ' || c >= DELETE) {
    c = visible(c > DELETE ? decode(charset, *rest, &length) : c);
  }
  rest->data += length;
  rest->length -= length;
  return c;
}

gboolean
ibis_charset_is_stand_in(gunichar shown) {
  return (shown >= CONTROL_PICTURES && shown <= NEWLINE_PICTURE) || shown == REPLACEMENT_CHARACTER;
}

static gboolean
append_character(IbisCharset *charset, GString *bytes, gunichar c) {
  char utf8[LONGEST_CHARACTER];
  char legacy[LONGEST_CHARACTER];

  if (c == DELETE_PICTURE)
    c = DELETE;
  else if (c >= CONTROL_PICTURES && c < CONTROL_PICTURES + ' ' &&
           !ibis_is_line_end((char)(c - CONTROL_PICTURES)))
    c -= CONTROL_PICTURES;

  IbisText text = {utf8, g_unichar_to_utf8(c, utf8)};

  if (c > DELETE && charset->kind != IBIS_CHARSET_UTF8)
    text = (IbisText){legacy, convert(charset->encoder, text, legacy)};
  g_string_append_len(bytes, text.data, (gssize)text.length);
  return text.length > 0;
}

GString *
ibis_charset_encode(IbisCharset *charset, const char *text, const char *line_end, GError **error) {
  g_autoptr(GString) bytes = g_string_new(NULL);

  for (const char *p = text; *p; p = g_utf8_next_char(p)) {
    if (ibis_is_line_end(*p)) {
      p += p[0] == '\r' && p[1] == '\n';
      g_string_append(bytes, line_end);
    } else if (!append_character(charset, bytes, g_utf8_get_char(p))) {
      ibis_refuse(error, _("This file is written in %s, which has no “%s”."),
                  ibis_charset_name(charset), IBIS_SHOW(ibis_text_between(p, g_utf8_next_char(p))));
      return NULL;
    }
  }
  return g_steal_pointer(&bytes);
}
