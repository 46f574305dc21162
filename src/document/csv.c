#include "document/csv.h"

#include "document/number.h"

struct IbisCsv {
  GString *text;
  gboolean in_row;
};

IbisCsv *
ibis_csv_new(void) {
  IbisCsv *csv = g_new0(IbisCsv, 1);
  csv->text = g_string_new(NULL);
  return csv;
}

static void
start_field(IbisCsv *csv) {
  if (csv->in_row)
    g_string_append_c(csv->text, ',');
  csv->in_row = TRUE;
}

void
ibis_csv_add_text(IbisCsv *csv, IbisText text) {
  start_field(csv);
  if (text.length == 0)
    return;

  g_autofree char *utf8 = ibis_text_to_utf8(text);
  /* Many spreadsheets also split at semicolons and tabs, unless they are within quotes. */
  gboolean quoted = strpbrk(utf8, ",\"\n;\t") != NULL;
  if (quoted)
    g_string_append_c(csv->text, '"');
  if (strspn(utf8, "=+-@'\t\n") > 0)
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
ibis_csv_add_number(IbisCsv *csv, double value) {
  start_field(csv);
  g_string_append(csv->text, ibis_number_exact(value).string);
}

void
ibis_csv_end_row(IbisCsv *csv) {
  g_string_append(csv->text, "\r\n");
  csv->in_row = FALSE;
}

GBytes *
ibis_csv_finish(IbisCsv *csv) {
  GBytes *bytes = g_string_free_to_bytes(csv->text);
  g_free(csv);
  return bytes;
}
