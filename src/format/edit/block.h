/* A rectangle of cells, as the clipboard carries it to and from a spreadsheet. */
#pragma once

#include "document/snapshot.h"

typedef struct IbisBlock IbisBlock;

/* Those cells as they are written, parted by tabs, in UTF-8. Text that a spreadsheet would take for
 * a formula, a number or a date, such as +5V, 1E3 or 007, gains a leading apostrophe, which
 * ibis_block_parse() drops. Free it. */
char *ibis_block_copy(const IbisNode *table, const guint *rows, guint n_rows, guint first_column,
                      guint n_columns);

/* Never NULL. Cells are trimmed, and lines that are empty at the end are dropped. */
IbisBlock *ibis_block_parse(const char *text);
void ibis_block_free(IbisBlock *block);

guint ibis_block_n_rows(const IbisBlock *block);

/* Of its widest row. */
guint ibis_block_n_columns(const IbisBlock *block);

/* "" for a cell that is empty or beyond its row. */
const char *ibis_block_cell(const IbisBlock *block, guint row, guint column);

/* Pastes the block's lines over @rows, which are in the order shown, from @first_column on. Lines
 * beyond @rows are added to the end of the table. A block of one line is repeated over all of
 * @rows, and one of a single value also over @n_columns. So pass the selection for a block of one
 * line, and every row from the cursor down for a longer one.
 *
 * A first line that repeats the columns' names is skipped. An empty cell gives NA where that is
 * allowed, and otherwise leaves the cell alone. A pin of [Pin] that gets a new name is renamed
 * everywhere. Returns NULL, with a reason that names the line, if any value does not fit. */
IbisSnapshot *ibis_block_paste(IbisSnapshot *snapshot, const IbisNode *table,
                               const IbisBlock *block, const guint *rows, guint n_rows,
                               guint first_column, guint n_columns, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisBlock, ibis_block_free)
