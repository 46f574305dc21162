#include "sim/ami/number-sheet.h"

#include <glib/gi18n.h>

#include "document/csv.h"
#include "document/encoding.h"
#include "document/error.h"
#include "document/number.h"

#define COMMENT_SIGNS "#!%*`"

static gboolean
starts_like_number(IbisText line) {
  for (gsize i = 0; i < line.length; i++)
    if (!strchr(" \t,;|\"'=+-.", line.data[i]))
      return g_ascii_isdigit(line.data[i]);
  return FALSE;
}

static char
separator_in(IbisText row) {
  for (const char *separator = ";\t|, "; *separator; separator++)
    if (memchr(row.data, *separator, row.length))
      return *separator;
  return 0;
}

/* Judged from the last row of numbers that has one, since titles hold any punctuation. */
static char
find_separator(IbisText text) {
  char found = ';';
  for (IbisText line = ibis_text_next_line(&text); line.data; line = ibis_text_next_line(&text))
    if (starts_like_number(line) && separator_in(ibis_text_trim(line)))
      found = separator_in(ibis_text_trim(line));
  return found;
}

static void
replace(GString *text, const char *old, const char *new) {
  g_string_replace(text, old, new, 0);
}

/* NaN for anything but a number. */
static double
read_number(const char *field) {
  static const char *const units[] = {"s",  "ms", "us", "ns", "ps", "fs", "V", "mV",
                                      "uV", "m",  "u",  "n",  "p",  "f",  NULL};
  if (ibis_csv_is_plain_number(ibis_text(field)))
    return ibis_number_value(ibis_text(field));

  g_autofree char *normal = g_utf8_normalize(field, -1, G_NORMALIZE_NFKC);
  g_autoptr(GString) text = g_string_new(normal);
  replace(text, " ", "");
  replace(text, "−", "-");
  replace(text, "μ", "u");
  replace(text, ",", ".");
  gsize digits = text->len;
  while (digits > 0 && g_ascii_isalpha(text->str[digits - 1]))
    digits--;
  if (!ibis_csv_is_plain_number((IbisText){text->str, digits}) ||
      (digits < text->len && !g_strv_contains(units, text->str + digits)))
    return NAN;
  return ibis_number_value(ibis_text(text->str));
}

static guint
first_filled(const IbisCsvRecord *record) {
  guint position = 0;
  while (position < record->fields->len && !*ibis_csv_field(record, position))
    position++;
  return position;
}

/* What a program writes in place of a number that it does not have. */
static gboolean
is_lost_number(const char *field) {
  return g_regex_match_simple("^([+-]?(nan|inf|infinity)|n/?a|null|#n/a|#[a-z/0]+[!?])$", field,
                              G_REGEX_CASELESS, 0);
}

static gboolean
is_blank_or_comment(const IbisCsvRecord *record) {
  const char *field = ibis_csv_field(record, first_filled(record));
  return !*field || (strchr(COMMENT_SIGNS, *field) && !is_lost_number(field));
}

/* Up to the last field that is a number. */
static guint
numeric_width(const IbisCsvRecord *record, guint known) {
  guint width = ibis_csv_width(record);
  while (width > known && isnan(read_number(ibis_csv_field(record, width - 1))))
    width--;
  return MAX(width, known);
}

/* Whether the row above the numbers is one of them, gone wrong, rather than their heading. */
static gboolean
is_damaged_row(const IbisCsvRecord *record, const IbisCsvRecord *next) {
  const char *field = ibis_csv_field(record, first_filled(record));
  if (is_blank_or_comment(record) || ibis_csv_width(record) != ibis_csv_width(next))
    return FALSE;
  return numeric_width(record, 0) > 0 || is_lost_number(field) ||
         g_regex_match_simple("^\\D{0,10}\\d\\.\\d+(e[+-]?\\d+)?$", field, G_REGEX_CASELESS, 0);
}

/* Between blanks, a run is one separator. A bracketed unit belongs to the word before it, and the
 * sign of a comment to the word after it. */
static void
join_blank_fields(IbisCsvRecord *record) {
  GPtrArray *fields = record->fields;
  for (guint i = fields->len; i-- > 0;)
    if (!*ibis_csv_field(record, i))
      g_ptr_array_remove_index(fields, i);
  for (guint i = fields->len; i-- > 1;) {
    char *word = fields->pdata[i - 1];
    const char *field = fields->pdata[i];
    if (!strchr("([", *field) && !(strchr(COMMENT_SIGNS, *word) && !word[1]))
      continue;
    fields->pdata[i - 1] = g_strconcat(word, field, NULL);
    g_free(word);
    g_ptr_array_remove_index(fields, i);
  }
}

static guint
find_first_row(const GPtrArray *records) {
  for (guint i = 0; i < records->len; i++) {
    const IbisCsvRecord *record = records->pdata[i];
    if (isnan(read_number(ibis_csv_field(record, first_filled(record)))))
      continue;
    while (i > 0 && is_damaged_row(records->pdata[i - 1], record))
      i--;
    return i;
  }
  return records->len;
}

/* The last row above the numbers that is as wide as they are, with the row before it, since names
 * and units may stand on two rows. */
static char *
read_heading(const GPtrArray *records, guint first_row, guint width, guint position) {
  g_autoptr(GString) heading = g_string_new(NULL);
  for (guint i = first_row, taken = 0; i-- > 0 && taken < 2;) {
    const IbisCsvRecord *record = records->pdata[i];
    gboolean is_full = ibis_csv_width(record) >= width;
    gboolean is_units = i > 0 && taken == 0 && ibis_csv_width(records->pdata[i - 1]) >= width;
    if (is_full || is_units) {
      g_string_prepend(heading, ibis_csv_field(record, position));
      g_string_prepend_c(heading, ' ');
      taken++;
    } else if (taken > 0) {
      break;
    }
  }
  return g_strstrip(g_utf8_strdown(heading->str, -1));
}

static gboolean
read_row(IbisNumberSheet *sheet, const IbisCsvRecord *record, guint margin, GError **error) {
  guint width = margin + sheet->n_columns;
  for (guint position = margin; position < width; position++) {
    const char *field = ibis_csv_field(record, position);
    double value = read_number(field);
    if (!*field)
      ibis_refuse(error, _("Line %u has no value in column %u."), record->line, position + 1);
    else if (isnan(value))
      ibis_refuse(error, _("Line %u has “%s” in column %u, which is not a number."), record->line,
                  IBIS_SHOW(ibis_text(field)), position + 1);
    if (isnan(value))
      return FALSE;
    g_array_append_val(sheet->values, value);
  }
  g_array_append_val(sheet->lines, record->line);
  sheet->n_rows++;
  return TRUE;
}

/* One column of numbers such as 0,25 looks like two of whole numbers, but for its single heading.
 */
static gboolean
is_column_of_decimal_commas(const GPtrArray *records) {
  guint first_row = find_first_row(records);
  if (first_row == 0 || ibis_csv_width(records->pdata[first_row - 1]) != 1)
    return FALSE;
  for (guint i = first_row; i < records->len; i++) {
    const IbisCsvRecord *record = records->pdata[i];
    if (ibis_csv_width(record) > 2 || strpbrk(ibis_csv_field(record, 0), ".eE") ||
        strpbrk(ibis_csv_field(record, 1), ". "))
      return FALSE;
  }
  return TRUE;
}

static GPtrArray *
read_records(GBytes *csv) {
  IbisEncoding encoding;
  g_autoptr(GBytes) decoded = ibis_encoding_decode(csv, &encoding);
  IbisText text = ibis_text_of_bytes(decoded);
  if (text.length > 0 && text.data[text.length - 1] == '\x1a')
    text.length--;
  char separator = find_separator(text);
  g_autoptr(GPtrArray) records = ibis_csv_read(text, separator);
  if (separator == ',' && is_column_of_decimal_commas(records))
    return ibis_csv_read(text, ';');
  for (guint i = 0; separator == ' ' && i < records->len; i++)
    join_blank_fields(records->pdata[i]);
  return g_steal_pointer(&records);
}

IbisNumberSheet *
ibis_number_sheet_read(GBytes *csv, GError **error) {
  g_autoptr(GPtrArray) records = read_records(csv);
  guint first_row = find_first_row(records);
  if (first_row == records->len) {
    ibis_refuse(error, _("The file has no rows of numbers."));
    return NULL;
  }

  guint margin = G_MAXUINT;
  guint width = 0;
  for (guint i = first_row; i < records->len; i++) {
    if (!is_blank_or_comment(records->pdata[i])) {
      margin = MIN(margin, first_filled(records->pdata[i]));
      width = numeric_width(records->pdata[i], width);
    }
  }
  g_autoptr(IbisNumberSheet) sheet = g_new0(IbisNumberSheet, 1);
  sheet->n_columns = width - margin;
  sheet->values = g_array_new(FALSE, FALSE, sizeof(double));
  sheet->lines = g_array_new(FALSE, FALSE, sizeof(guint));
  sheet->headings = g_ptr_array_new_with_free_func(g_free);
  for (guint position = margin; position < width; position++)
    g_ptr_array_add(sheet->headings, read_heading(records, first_row, width, position));
  for (guint i = first_row; i < records->len; i++)
    if (!is_blank_or_comment(records->pdata[i]) &&
        !read_row(sheet, records->pdata[i], margin, error))
      return NULL;
  return g_steal_pointer(&sheet);
}

void
ibis_number_sheet_free(IbisNumberSheet *sheet) {
  g_array_unref(sheet->values);
  g_array_unref(sheet->lines);
  g_ptr_array_unref(sheet->headings);
  g_free(sheet);
}
