/* A table's trip through a spreadsheet: out as CSV, and back in as a plan to preview and apply. */
#pragma once

#include "document/cell-edit.h"

/* CSV of the cells as they are written, so that importing it changes nothing. @table is any for
 * which ibis_table_can_export() holds. */
GBytes *ibis_table_to_csv_as_written(const IbisNode *table);

/* To be read only. Its strings are UTF-8, and its own. */
typedef struct {
  IbisSnapshot *snapshot;
  const IbisNode *table;
  GArray *changes;            /* IbisCellValue: the new values, in the order of the CSV */
  GArray *added;              /* IbisRowValues: the rows that the table lacks */
  GArray *absent;             /* guint, ascending: the table's rows that the CSV lacks */
  GPtrArray *ignored_columns; /* char *: the headings that name no column of the table */
  guint n_unchanged;          /* rows of the CSV that change nothing */

  /* private */
  GArray *positions;
  GStringChunk *strings;
} IbisImport;

/* Compares @table with @csv, the bytes of a file. Rows are matched by their first column, and
 * columns by their headings. Fails with IBIS_ERROR_INVALID_VALUE and a message that names the line,
 * the value and the remedy. */
IbisImport *ibis_import_plan(IbisSnapshot *snapshot, const IbisNode *table, GBytes *csv,
                             GError **error);
void ibis_import_free(IbisImport *import);

/* The plan's snapshot with the changes made, as one undo step. New rows go to the end, or, in a
 * table of numbers, to their place in its order. Only this table changes. */
IbisSnapshot *ibis_import_apply(const IbisImport *import, gboolean remove_absent, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisImport, ibis_import_free)
