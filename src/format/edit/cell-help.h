/* What an editor of cells needs to know: what may be typed, what a gap means, and the order. */
#pragma once

#include "document/snapshot.h"

/* All that may stand in that cell, each once, as UTF-8, reserved words last; empty where anything
 * may. @row may be the number of rows, for a row that is yet to be added. Free it. */
GStrv ibis_cell_completions(const IbisSnapshot *snapshot, const IbisNode *table, guint row,
                            guint column);

/* The same for @field, which is a subparameter or the argument of @node. */
GStrv ibis_field_completions(const IbisSnapshot *snapshot, const IbisNode *node,
                             const IbisField *field);

/* The value that applies to a cell that is omitted or NA, as a file would spell it. Absent where
 * the cell has a value of its own or nothing applies. It lives as long as @table. */
IbisText ibis_cell_implied(const IbisNode *table, guint row, guint column);

/* A2 before A10, whatever the letter case. Only equal texts give 0. */
int ibis_text_compare_natural(IbisText a, IbisText b);

/* Orders two rows by one column: numbers by value, before anything else, and names naturally. A gap
 * counts as the value that applies to it, or else comes last. */
int ibis_cell_compare(const IbisNode *table, guint column, guint row_a, guint row_b);
