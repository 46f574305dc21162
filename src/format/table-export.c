#include "format/table-export.h"

gboolean
ibis_field_is_numeric(const IbisField *field) {
  return field->type == IBIS_VALUE_NUMBER || field->type == IBIS_VALUE_INTEGER ||
         field->type == IBIS_VALUE_CORNERS;
}

IbisDatum
ibis_field_datum(const IbisField *field, IbisText text) {
  if (text.length == 0)
    return (IbisDatum){IBIS_DATUM_ABSENT};
  if (ibis_field_is_numeric(field)) {
    double number = NAN;
    IbisNumberStatus status = ibis_number_parse(text, &number);
    if (status == IBIS_NUMBER_OK || status == IBIS_NUMBER_NA)
      return (IbisDatum){IBIS_DATUM_NUMBER, .number = number};
  } else if ((field->flags & IBIS_FIELD_ALLOWS_NA) && ibis_text_is(text, "NA")) {
    return (IbisDatum){IBIS_DATUM_NUMBER, .number = NAN};
  }
  return (IbisDatum){IBIS_DATUM_TEXT, .text = text};
}

IbisDatum
ibis_table_datum(const IbisNode *table, guint row, guint column) {
  if (table->keyword->body == IBIS_BODY_NUMBERS) {
    double number = ibis_node_number(table, row, column);
    if (!isnan(number))
      return (IbisDatum){IBIS_DATUM_NUMBER, .number = number};
  }
  return ibis_field_datum(&table->keyword->columns[column], ibis_node_cell(table, row, column));
}

gboolean
ibis_table_can_export(const IbisNode *node) {
  return node && node->keyword->columns &&
         (node->keyword->body == IBIS_BODY_TABLE || node->keyword->body == IBIS_BODY_NUMBERS);
}

GBytes *
ibis_table_to_csv_with(const IbisNode *table, IbisCellWriter write_cell) {
  g_return_val_if_fail(ibis_table_can_export(table), NULL);

  IbisCsv *csv = ibis_csv_new();
  guint n_columns = ibis_keyword_n_columns(table->keyword);
  for (guint column = 0; column < n_columns; column++)
    ibis_csv_add_text(csv, ibis_text(table->keyword->columns[column].name));
  ibis_csv_end_row(csv);

  for (guint row = 0; row < table->n_rows; row++) {
    for (guint column = 0; column < n_columns; column++)
      write_cell(csv, table, row, column);
    ibis_csv_end_row(csv);
  }
  return ibis_csv_finish(csv);
}

static void
write_datum(IbisCsv *csv, const IbisNode *table, guint row, guint column) {
  IbisDatum datum = ibis_table_datum(table, row, column);
  if (datum.kind == IBIS_DATUM_NUMBER)
    ibis_csv_add_number(csv, datum.number);
  else
    ibis_csv_add_text(csv, datum.text);
}

GBytes *
ibis_table_to_csv(const IbisNode *table) {
  return ibis_table_to_csv_with(table, write_datum);
}
