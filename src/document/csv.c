#include "document/csv.h"

#include "document/number.h"

#define DIGITS "0123456789"

/* Spreadsheets show a longer whole number with an exponent, and save what they show. */
#define MAX_PLAIN_DIGITS 11

struct IbisCsv {
  GString *text;
  gboolean in_row;
  char separator;
};

IbisCsv *
ibis_csv_new(void) {
  IbisCsv *csv = g_new0(IbisCsv, 1);
  csv->text = g_string_new(NULL);
  csv->separator = ',';
  return csv;
}

IbisCsv *
ibis_csv_new_tabbed(void) {
  IbisCsv *csv = ibis_csv_new();
  csv->separator = '\t';
  return csv;
}

static void
start_field(IbisCsv *csv) {
  if (csv->in_row)
    g_string_append_c(csv->text, csv->separator);
  csv->in_row = TRUE;
}

static void
add_text(IbisCsv *csv, IbisText text, gboolean needs_mark) {
  start_field(csv);
  if (text.length == 0)
    return;

  g_autofree char *utf8 = ibis_text_to_utf8(text);
  /* Many spreadsheets also split at semicolons and tabs, unless they are within quotes. */
  gboolean quoted = strpbrk(utf8, ",\"\n;\t") != NULL;
  if (quoted)
    g_string_append_c(csv->text, '"');
  if (needs_mark || strspn(utf8, "=+-@'\t\n") > 0)
    g_string_append_c(csv->text, '\'');
  for (const char *at = utf8; *at; at++) {
    if (*at == '"')
      g_string_append_c(csv->text, '"');
    g_string_append_c(csv->text, *at);
  }
  if (quoted)
    g_string_append_c(csv->text, '"');
}

void
ibis_csv_add_text(IbisCsv *csv, IbisText text) {
  add_text(csv, text, FALSE);
}

static gboolean
consists_of(IbisText text, const char *characters) {
  for (gsize i = 0; i < text.length; i++)
    if (!text.data[i] || !strchr(characters, text.data[i]))
      return FALSE;
  return text.length > 0;
}

gboolean
ibis_csv_is_plain_number(IbisText text) {
  return consists_of(text, DIGITS ".eE+-") && !g_ascii_isalpha(text.data[text.length - 1]) &&
         !isnan(ibis_number_value(text));
}

static gboolean
looks_like_date(IbisText name) {
  static const char *const months[] = {"jan", "feb", "mar", "apr", "may", "jun", "jul",
                                       "aug", "sep", "oct", "nov", "dec", NULL};
  const gsize length = strlen(months[0]);

  if (name.length <= length)
    return FALSE;

  gsize rest = name.length - length;

  return (ibis_text_choice((IbisText){name.data, length}, months) >= 0 &&
          consists_of((IbisText){name.data + length, rest}, DIGITS "-/")) ||
         (ibis_text_choice((IbisText){name.data + rest, length}, months) >= 0 &&
          consists_of((IbisText){name.data, rest}, DIGITS "-/"));
}

static gboolean
would_be_respelt(IbisText name) {
  if (consists_of(name, DIGITS))
    return (name.data[0] == '0' && name.length > 1) || name.length > MAX_PLAIN_DIGITS;
  return ibis_csv_is_plain_number(name) || consists_of(name, DIGITS ".,-/:%$()") ||
         looks_like_date(name) || ibis_text_is(name, "true") || ibis_text_is(name, "false");
}

void
ibis_csv_add_name(IbisCsv *csv, IbisText name) {
  add_text(csv, name, would_be_respelt(name));
}

void
ibis_csv_add_spelt_number(IbisCsv *csv, IbisText number) {
  if (!ibis_csv_is_plain_number(number)) {
    ibis_csv_add_name(csv, number);
    return;
  }
  start_field(csv);
  g_string_append_len(csv->text, number.data, (gssize)number.length);
}

void
ibis_csv_add_number(IbisCsv *csv, double value) {
  start_field(csv);
  g_string_append(csv->text, ibis_number_exact(value).string);
}

void
ibis_csv_end_row(IbisCsv *csv) {
  g_string_append(csv->text, csv->separator == '\t' ? "\n" : "\r\n");
  csv->in_row = FALSE;
}

GBytes *
ibis_csv_finish(IbisCsv *csv) {
  GBytes *bytes = g_string_free_to_bytes(csv->text);
  g_free(csv);
  return bytes;
}

typedef struct {
  const char *at;
  const char *end;
  char separator;
  guint line;
} Reader;

static gboolean
ends_field(const Reader *reader, const char *at) {
  return at == reader->end || *at == reader->separator || ibis_is_line_end(*at);
}

static const char *
skip_spaces(const Reader *reader, const char *at) {
  while (!ends_field(reader, at) && *at == ' ')
    at++;
  return at;
}

/* Reads on from @at, just past an opening quote. FALSE if no closing quote ends the field. */
static gboolean
read_quoted(Reader *reader, const char *at, GString *field) {
  guint n_line_ends = 0;

  while (at < reader->end) {
    if (ibis_is_line_end(*at)) {
      g_string_append_c(field, '\n');
      at = ibis_skip_line_end(at, reader->end);
      n_line_ends++;
    } else if (*at != '"' || (at + 1 < reader->end && at[1] == '"')) {
      g_string_append_c(field, *at);
      at += *at == '"' ? 2 : 1;
    } else {
      at = skip_spaces(reader, at + 1);
      if (!ends_field(reader, at))
        return FALSE;
      reader->at = at;
      reader->line += n_line_ends;
      return TRUE;
    }
  }
  return FALSE;
}

static gboolean
is_padding(const char *at) {
  gunichar c = g_utf8_get_char(at);

  return g_unichar_isspace(c) || g_unichar_type(c) == G_UNICODE_FORMAT;
}

static char *
clean_field(const GString *field) {
  gsize length = field->len;

  /* Exports of fixed width fill their fields with NUL. */
  while (length > 0 && field->str[length - 1] == '\0')
    length--;

  g_autofree char *utf8 = ibis_text_to_utf8((IbisText){field->str, length});
  const char *start = utf8;
  const char *end = utf8 + strlen(utf8);

  while (start < end && is_padding(start))
    start = g_utf8_next_char(start);
  while (start < end && is_padding(g_utf8_prev_char(end)))
    end = g_utf8_prev_char(end);
  /* ="007" is the other way to keep text from a spreadsheet. */
  if (end - start > 2 && g_str_has_prefix(start, "=\"") && end[-1] == '"')
    return g_strndup(start + 2, end - start - 3);
  if (start < end && *start == '\'')
    start++;
  return g_strndup(start, end - start);
}

static void
read_field(Reader *reader, IbisCsvRecord *record) {
  g_autoptr(GString) field = g_string_new(NULL);
  const char *start = skip_spaces(reader, reader->at);
  gboolean opens_quote = start < reader->end && *start == '"';

  if (!opens_quote || !read_quoted(reader, start + 1, field)) {
    while (!ends_field(reader, reader->at))
      reader->at++;
    g_string_append_len(g_string_truncate(field, 0), start, reader->at - start);
    record->has_stray_quote |= opens_quote;
  }
  g_ptr_array_add(record->fields, clean_field(field));
}

static void
record_free(gpointer data) {
  IbisCsvRecord *record = data;

  g_ptr_array_unref(record->fields);
  g_free(record);
}

GPtrArray *
ibis_csv_read(IbisText text, char separator) {
  GPtrArray *records = g_ptr_array_new_with_free_func(record_free);

  /* Old DOS programs end a file with Ctrl-Z. */
  if (text.length > 0 && text.data[text.length - 1] == '\x1A')
    text.length--;
  for (Reader reader = {text.data, ibis_text_end(text), separator, 1}; reader.at != reader.end;
       reader.line++) {
    IbisCsvRecord *record = g_new(IbisCsvRecord, 1);

    *record = (IbisCsvRecord){reader.line, g_ptr_array_new_with_free_func(g_free)};
    read_field(&reader, record);
    while (reader.at < reader.end && *reader.at == separator) {
      reader.at++;
      read_field(&reader, record);
    }
    reader.at = ibis_skip_line_end(reader.at, reader.end);
    g_ptr_array_add(records, record);
  }
  return records;
}

const char *
ibis_csv_field(const IbisCsvRecord *record, guint position) {
  return position < record->fields->len ? g_ptr_array_index(record->fields, position) : "";
}

guint
ibis_csv_width(const IbisCsvRecord *record) {
  guint width = record->fields->len;

  while (width > 0 && !*ibis_csv_field(record, width - 1))
    width--;
  return width;
}
