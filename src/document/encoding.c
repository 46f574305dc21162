#include "document/encoding.h"

#define SNIFFED_UNITS 64

static const char *const marks[] = {
  [IBIS_ENCODING_BYTES] = "\xEF\xBB\xBF",
  [IBIS_ENCODING_UTF16_LE] = "\xFF\xFE",
  [IBIS_ENCODING_UTF16_BE] = "\xFE\xFF",
};

static gunichar
unit_at(const guchar *bytes, gsize index, IbisEncodingForm form) {
  const guchar *pair = bytes + 2 * index;

  return form == IBIS_ENCODING_UTF16_LE ? pair[0] | pair[1] << 8 : pair[0] << 8 | pair[1];
}

/* Unmarked UTF-16 gives itself away by starting with mostly ASCII. */
static gboolean
looks_like(IbisText file, IbisEncodingForm form) {
  gsize n_units = MIN(file.length / 2, SNIFFED_UNITS);
  gsize n_ascii = 0;

  for (gsize i = 0; i < n_units; i++) {
    gunichar unit = unit_at((const guchar *)file.data, i, form);

    n_ascii += unit > 0 && unit < 0x80;
  }
  return 2 * n_ascii > n_units;
}

static IbisEncoding
detect(IbisText file) {
  for (IbisEncodingForm form = 0; form < G_N_ELEMENTS(marks); form++) {
    IbisText mark = ibis_text(marks[form]);

    if (ibis_text_equal(mark, (IbisText){file.data, MIN(file.length, mark.length)}))
      return (IbisEncoding){.form = form, .has_mark = TRUE};
  }
  for (IbisEncodingForm form = IBIS_ENCODING_UTF16_LE; form <= IBIS_ENCODING_UTF16_BE; form++)
    if (looks_like(file, form))
      return (IbisEncoding){.form = form};
  return (IbisEncoding){.form = IBIS_ENCODING_BYTES};
}

/* GLib's converters refuse a lone surrogate. Here it gets three bytes like any other unit, and so
 * comes back unchanged. */
static GBytes *
decode_utf16(const guchar *bytes, gsize n_units, IbisEncodingForm form) {
  GString *text = g_string_sized_new(n_units);

  for (gsize i = 0; i < n_units; i++) {
    gunichar c = unit_at(bytes, i, form);

    if (c >> 10 == 0xD800 >> 10 && i + 1 < n_units &&
        unit_at(bytes, i + 1, form) >> 10 == 0xDC00 >> 10)
      c = 0x10000 + ((c & 0x3FF) << 10) + (unit_at(bytes, ++i, form) & 0x3FF);
    if (c < 0x80)
      g_string_append_c(text, (char)c);
    else
      g_string_append_unichar(text, c);
  }
  return g_string_free_to_bytes(text);
}

GBytes *
ibis_encoding_decode(GBytes *file, IbisEncoding *encoding) {
  IbisText bytes = ibis_text_of_bytes(file);

  *encoding = detect(bytes);

  gsize skipped = ibis_encoding_prefix(encoding).length;

  if (encoding->form == IBIS_ENCODING_BYTES)
    return g_bytes_new_from_bytes(file, skipped, bytes.length - skipped);
  encoding->has_odd_byte = bytes.length % 2 != 0;
  encoding->odd_byte = encoding->has_odd_byte ? bytes.data[bytes.length - 1] : 0;
  return decode_utf16((const guchar *)bytes.data + skipped, (bytes.length - skipped) / 2,
                      encoding->form);
}

IbisText
ibis_encoding_prefix(const IbisEncoding *encoding) {
  return ibis_text(encoding->has_mark ? marks[encoding->form] : "");
}

IbisText
ibis_encoding_suffix(const IbisEncoding *encoding) {
  return (IbisText){(const char *)&encoding->odd_byte, encoding->has_odd_byte ? 1 : 0};
}

static void
append_unit(GString *bytes, gunichar unit, IbisEncodingForm form) {
  gboolean is_little = form == IBIS_ENCODING_UTF16_LE;

  g_string_append_c(bytes, (char)(is_little ? unit : unit >> 8));
  g_string_append_c(bytes, (char)(is_little ? unit >> 8 : unit));
}

GBytes *
ibis_encoding_encode(const IbisEncoding *encoding, IbisText text) {
  if (encoding->form == IBIS_ENCODING_BYTES)
    return g_bytes_new_static(text.data, text.length);

  GString *bytes = g_string_sized_new(2 * text.length);
  const char *end = ibis_text_end(text);

  for (const char *p = text.data; p < end; p = g_utf8_next_char(p)) {
    gunichar c = g_utf8_next_char(p) <= end ? g_utf8_get_char(p) : G_MAXUINT32;

    if (c > 0x10FFFF) {
      append_unit(bytes, 0xFFFD, encoding->form);
    } else if (c > 0xFFFF) {
      append_unit(bytes, 0xD800 + ((c - 0x10000) >> 10), encoding->form);
      append_unit(bytes, 0xDC00 + (c & 0x3FF), encoding->form);
    } else {
      append_unit(bytes, c, encoding->form);
    }
  }
  return g_string_free_to_bytes(bytes);
}

gboolean
ibis_encoding_equal(IbisEncoding a, IbisEncoding b) {
  return a.form == b.form && a.has_mark == b.has_mark && a.has_odd_byte == b.has_odd_byte &&
         a.odd_byte == b.odd_byte;
}
