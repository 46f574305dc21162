/* Changes to the cells of a table that keep each line's alignment, comment and line end. */
#pragma once

#include "document/edit.h"

/* Whether @value can stand in that cell without breaking its line. A value that is merely wrong
 * passes: the rules flag it. Fails with IBIS_ERROR_INVALID_VALUE and the reason. */
gboolean ibis_cell_accepts(const IbisNode *table, guint row, guint column, const char *value,
                           GError **error);

/* Returns @snapshot with one cell changed, or NULL if the cell does not accept @value. A row that
 * stops short of @column grows to the next legal width, and the keyword gains the headings that
 * it then needs. When nothing changes, the result is a new reference to @snapshot itself. */
IbisSnapshot *ibis_cell_set(IbisSnapshot *snapshot, const IbisNode *table, guint row, guint column,
                            const char *value, GError **error);
