/* Changes to the cells and rows of a table that keep each line's alignment, comment and line end.
 * A function that returns a snapshot gives a new reference to the old one when nothing changes, and
 * NULL, with IBIS_ERROR_INVALID_VALUE and the reason, when a value would break its line. */
#pragma once

#include "document/edit.h"

/* Whether @value can stand in that cell without breaking its line. A value that is merely wrong
 * passes: the rules flag it. */
gboolean ibis_cell_accepts(const IbisNode *table, guint row, guint column, const char *value,
                           GError **error);

typedef struct {
  guint row;
  guint column;
  const char *value;
} IbisCellValue;

/* Adds the changes to @edit, or none of them; call it once for a table, with each cell once. A row
 * that stops short of a cell grows to the next legal width, and the keyword gains the headings that
 * it then needs. */
gboolean ibis_edit_set_cells(IbisEdit *edit, const IbisNode *table, const IbisCellValue *cells,
                             guint n_cells, GError **error);

/* The same for one cell. */
IbisSnapshot *ibis_cell_set(IbisSnapshot *snapshot, const IbisNode *table, guint row, guint column,
                            const char *value, GError **error);

/* A row's values by the keyword's columns. One that is NULL takes its column's filler, or is left
 * out where the row may stop short. */
typedef struct {
  const char *values[IBIS_MAX_COLUMNS];
} IbisRowValues;

/* Adds new rows before row @position, which may be the number of rows, laid out like their
 * neighbours; or none of them. Headings are completed as above, so that in one edit only one of the
 * two may widen a table. */
gboolean ibis_edit_insert_rows(IbisEdit *edit, const IbisNode *table, guint position,
                               const IbisRowValues *rows, guint n_rows, GError **error);

/* In these three, @rows is ascending. */
void ibis_edit_delete_rows(IbisEdit *edit, const IbisNode *table, const guint *rows, guint n_rows);

/* The copies, with their comments, follow the last of @rows. */
void ibis_edit_duplicate_rows(IbisEdit *edit, const IbisNode *table, const guint *rows,
                              guint n_rows);

/* Moves each of @rows one place up, for a @step of -1, or down, for 1. Lines of comment stay where
 * they are. Returns FALSE, having done nothing, if one is at that end already. */
gboolean ibis_edit_move_rows(IbisEdit *edit, const IbisNode *table, const guint *rows, guint n_rows,
                             int step);

/* Names the first @width columns on the keyword's line, where it does not yet. */
void ibis_edit_complete_headings(IbisEdit *edit, const IbisNode *table, guint width);
