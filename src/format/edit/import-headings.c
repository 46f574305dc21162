/* Finds a table's columns in a CSV file, however a spreadsheet has saved it. */
#include "format/edit/edit-private.h"

static const struct {
  const char *alias;
  const char *column;
} aliases[] = {
  {"pin name", "pin"},
  {"pin number", "pin"},
  {"pin no", "pin"},
  {"ball", "pin"},
  {"net", "signal_name"},
  {"net name", "signal_name"},
  {"signal", "signal_name"},
  {"model", "model_name"},
  {"R", "R_pin"},
  {"L", "L_pin"},
  {"C", "C_pin"},
};

/* Only letters and digits count, so that "Signal Name" is signal_name and "[Pin]" is pin. */
static gboolean
same_heading(const char *a, const char *b) {
  for (;; a++, b++) {
    while (*a && !g_ascii_isalnum(*a))
      a++;
    while (*b && !g_ascii_isalnum(*b))
      b++;
    if (!*a || g_ascii_tolower(*a) != g_ascii_tolower(*b))
      return !*a && !*b;
  }
}

static int
exact_column(const IbisNode *table, const char *heading) {
  for (int column = 0; table->keyword->columns[column].name; column++)
    if (same_heading(heading, table->keyword->columns[column].name))
      return column;
  return same_heading(heading, table->keyword->name) ? 0 : -1;
}

int
ibis_heading_column(const IbisNode *table, const char *heading) {
  int column = exact_column(table, heading);

  for (gsize i = 0; column < 0 && i < G_N_ELEMENTS(aliases); i++)
    if (same_heading(heading, aliases[i].alias))
      column = exact_column(table, aliases[i].column);
  return column;
}

/* Reads @record as headings, a column's own name before a short form. Returns how many columns it
 * names, or 0 without the first. */
static guint
match_headings(IbisSheet *sheet, const IbisNode *table, const IbisCsvRecord *record) {
  guint n_matched = 0;

  sheet->selector_field = sheet->source_field = -1;
  for (guint column = 0; column < IBIS_MAX_COLUMNS; column++)
    sheet->fields[column] = -1;
  for (int field = 0; field < (int)record->fields->len; field++) {
    const char *heading = ibis_csv_field(record, field);
    int column = ibis_heading_column(table, heading);

    if (column >= 0 && (sheet->fields[column] < 0 || exact_column(table, heading) >= 0)) {
      n_matched += sheet->fields[column] < 0;
      sheet->fields[column] = field;
    }
    if (ibis_node_is(table, IBIS_KW_PIN) && same_heading(heading, "selector"))
      sheet->selector_field = field;
    else if (sheet->selector_field >= 0 && same_heading(heading, "source"))
      sheet->source_field = field;
  }
  return sheet->fields[0] < 0 ? 0 : n_matched;
}

static guint
find_headings(IbisSheet *sheet, const IbisNode *table) {
  guint needed = MIN(ibis_keyword_n_columns(table->keyword), 2);

  for (; sheet->heading_record < sheet->records->len; sheet->heading_record++) {
    guint n_matched =
      match_headings(sheet, table, g_ptr_array_index(sheet->records, sheet->heading_record));

    if (n_matched >= needed)
      return n_matched;
  }
  return 0;
}

static gboolean
headings_are_distinct(const IbisSheet *sheet, const IbisNode *table, GError **error) {
  const IbisCsvRecord *record = g_ptr_array_index(sheet->records, sheet->heading_record);

  for (int field = 0; field < (int)record->fields->len; field++) {
    const char *heading = ibis_csv_field(record, field);
    int column = ibis_heading_column(table, heading);

    if (column >= 0 && sheet->fields[column] != field &&
        same_heading(heading, ibis_csv_field(record, sheet->fields[column])))
      return ibis_refuse(error, _("Line %u has two columns headed “%s”. Remove or rename one."),
                         record->line, IBIS_SHOW(ibis_text(heading)));
  }
  return TRUE;
}

static gboolean
refuse_without_headings(const IbisNode *table, IbisText text, GError **error) {
  g_autoptr(GString) names = g_string_new(NULL);

  if (text.length > 0 && memchr(text.data, '\0', text.length))
    return ibis_refuse(error, _("The file is not text. In the spreadsheet, save it as CSV."));
  for (const IbisField *field = table->keyword->columns; field->name; field++)
    g_string_append_printf(names, "%s%s", names->len ? "," : "", field->name);
  return ibis_refuse(error,
                     _("No line has the headings of [%s]. Add one above the rows, such as: %s"),
                     table->keyword->name, names->str);
}

/* The separator that a first line of "sep=;" declares, or 0. */
static char
declared_separator(IbisText text) {
  IbisText line = ibis_text_next_line(&text);
  gsize start = line.length > 0 && line.data[0] == '"' ? 1 : 0;
  gsize length = strlen("sep=");

  if (line.length > start + length && ibis_text_is((IbisText){line.data + start, length}, "sep="))
    return line.data[start + length];
  return 0;
}

gboolean
ibis_sheet_read(IbisSheet *sheet, const IbisNode *table, GBytes *csv, GError **error) {
  IbisEncoding encoding;
  g_autoptr(GBytes) decoded = ibis_encoding_decode(csv, &encoding);
  IbisText text = ibis_text_of_bytes(decoded);
  const char separators[] = {declared_separator(text), ',', ';', '\t', '|'};

  for (gsize i = 0; i < G_N_ELEMENTS(separators); i++) {
    if (!separators[i])
      continue;
    *sheet = (IbisSheet){ibis_csv_read(text, separators[i])};
    if (find_headings(sheet, table) > 0)
      return headings_are_distinct(sheet, table, error);
    g_clear_pointer(&sheet->records, g_ptr_array_unref);
  }
  return refuse_without_headings(table, text, error);
}
