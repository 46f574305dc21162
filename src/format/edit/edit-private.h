/* What the operations of this folder share. */
#pragma once

#include <glib/gi18n.h>

#include "document/cell-edit.h"
#include "document/csv.h"
#include "document/error.h"
#include "format/component.h"

/* From this version a supply pin without a row in [Pin Mapping] is on the bus its signal names. */
#define IMPLIED_BUS_VERSION 70

/* What @table of @old is in @snapshot, after an edit that added and removed no line above it. */
static inline const IbisNode *
ibis_table_after_edit(const IbisSnapshot *snapshot, const IbisSnapshot *old,
                      const IbisNode *table) {
  return ibis_snapshot_node_at_line(snapshot, ibis_snapshot_node_line(old, table));
}

/* mentions.c: every place where a kind of name stands, apart from a pin's own row and a top-level
 * keyword's own line. Each returns an array of IbisReference, to unref, whose fields may be NULL.
 */

/* Without @snapshot, these two stay within @component. */
GArray *ibis_mentions_of_pins(const IbisSnapshot *snapshot, const IbisNode *component);
GArray *ibis_mentions_of_buses(const IbisSnapshot *snapshot, const IbisNode *component);

/* The names of top-level keywords that stand in @root or below it. */
GArray *ibis_mentions_of_roots(const IbisNode *root);

/* The top-level node that one of those leads to, or NULL. */
const IbisNode *ibis_mention_target(const IbisSnapshot *snapshot, const IbisReference *mention);

/* The labels that @component uses, without NC. Free it. */
IbisTextMap *ibis_bus_labels(const IbisNode *component);

/* exchange.c: cells on their way to and from a spreadsheet. */

void ibis_exchange_write(IbisCsv *csv, const IbisNode *table, guint row, guint column);

typedef struct {
  const IbisNode *table;
  GStringChunk *strings; /* holds the values that are read */
  gboolean has_decimal_comma;
  gboolean has_decimal_point;
} IbisExchange;

/* Shows @exchange a field, so that it learns the decimal mark. Do so for all before reading any. */
void ibis_exchange_observe(IbisExchange *exchange, guint column, const char *field);

/* Sets @value to what @field makes of that cell, or to NULL if it changes nothing. @row is -1 for
 * a new row. The error names @line. */
gboolean ibis_exchange_read(const IbisExchange *exchange, int row, guint column, const char *field,
                            guint line, const char **value, GError **error);

/* Whether both are numbers, and equal to the digits that a spreadsheet keeps. */
gboolean ibis_exchange_same_number(IbisText a, IbisText b);

/* import-headings.c */

typedef struct {
  GPtrArray *records;           /* IbisCsvRecord; unref it */
  guint heading_record;         /* the rows follow it */
  int fields[IBIS_MAX_COLUMNS]; /* where each of the table's columns is, or -1 */
  int selector_field;           /* in the output of ibis_pins_to_csv(); otherwise -1 */
  int source_field;             /* likewise */
} IbisSheet;

/* The column of @table that @heading names, or -1. */
int ibis_heading_column(const IbisNode *table, const char *heading);

/* Finds the encoding, the separator and the headings. */
gboolean ibis_sheet_read(IbisSheet *sheet, const IbisNode *table, GBytes *csv, GError **error);

/* draft-mapping.c */

/* Adds the rows that @mapping lacks, and returns how many, or -1. */
int ibis_edit_complete_mapping(IbisEdit *edit, const IbisNode *mapping, GError **error);
