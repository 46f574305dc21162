#include "format/edit/block.h"

#include "format/edit/edit-private.h"
#include "format/edit/rename.h"

struct IbisBlock {
  GPtrArray *records;
  guint n_columns;
};

char *
ibis_block_copy(const IbisNode *table, const guint *rows, guint n_rows, guint first_column,
                guint n_columns) {
  IbisCsv *csv = ibis_csv_new_tabbed();

  for (guint i = 0; i < n_rows; i++) {
    for (guint column = first_column; column < first_column + n_columns; column++)
      ibis_exchange_write(csv, table, rows[i], column);
    /* A single line may be meant for an entry, where a line end would be in the way. */
    if (n_rows > 1)
      ibis_csv_end_row(csv);
  }

  g_autoptr(GBytes) bytes = ibis_csv_finish(csv);
  IbisText text = ibis_text_of_bytes(bytes);

  return text.length > 0 ? g_strndup(text.data, text.length) : g_strdup("");
}

IbisBlock *
ibis_block_parse(const char *text) {
  IbisBlock *block = g_new0(IbisBlock, 1);
  GPtrArray *records = ibis_csv_read(ibis_text(text), '\t');

  while (records->len > 0 && ibis_csv_width(g_ptr_array_index(records, records->len - 1)) == 0)
    g_ptr_array_remove_index(records, records->len - 1);
  for (guint i = 0; i < records->len; i++) {
    const IbisCsvRecord *record = g_ptr_array_index(records, i);

    block->n_columns = MAX(block->n_columns, record->fields->len);
  }
  block->records = records;
  return block;
}

void
ibis_block_free(IbisBlock *block) {
  g_ptr_array_unref(block->records);
  g_free(block);
}

guint
ibis_block_n_rows(const IbisBlock *block) {
  return block->records->len;
}

guint
ibis_block_n_columns(const IbisBlock *block) {
  return block->n_columns;
}

const char *
ibis_block_cell(const IbisBlock *block, guint row, guint column) {
  return row < block->records->len ? ibis_csv_field(g_ptr_array_index(block->records, row), column)
                                   : "";
}

typedef struct {
  const IbisBlock *block;
  IbisExchange exchange;
  guint first_column;
  guint n_columns;
  gboolean is_one_value;
  GArray *cells; /* IbisCellValue */
  GArray *added; /* IbisRowValues */
} Paste;

static gboolean
starts_with_headings(const IbisNode *table, const IbisBlock *block, guint first_column) {
  guint width = block->records->len > 1 ? ibis_csv_width(g_ptr_array_index(block->records, 0)) : 0;

  for (guint i = 0; i < width; i++)
    if (ibis_heading_column(table, ibis_block_cell(block, 0, i)) != (int)(first_column + i))
      return FALSE;
  /* A lone short form, such as "R" or "net", may well be a name. */
  return width > 1 ||
         (width == 1 &&
          ibis_fields_find(table->keyword->columns, ibis_text(ibis_block_cell(block, 0, 0))) >= 0);
}

/* @row is -1 for a new one. */
static gboolean
read_line(Paste *paste, guint line, int row, GError **error) {
  const IbisCsvRecord *record = g_ptr_array_index(paste->block->records, line);
  const IbisKeyword *keyword = paste->exchange.table->keyword;
  IbisRowValues values = {0};

  if (ibis_csv_width(record) > paste->n_columns)
    return ibis_refuse(error, _("Line %u has “%s” beyond the last column of [%s]."), record->line,
                       IBIS_SHOW(ibis_text(ibis_csv_field(record, ibis_csv_width(record) - 1))),
                       keyword->name);
  for (guint i = 0; i < paste->n_columns; i++) {
    IbisCellValue cell = {row, paste->first_column + i};

    if (!ibis_exchange_read(&paste->exchange, row, cell.column,
                            ibis_csv_field(record, paste->is_one_value ? 0 : i), record->line,
                            &cell.value, error))
      return FALSE;
    if (cell.value && row >= 0)
      g_array_append_val(paste->cells, cell);
    values.values[cell.column] = cell.value;
  }
  if (row >= 0 || ibis_csv_width(record) == 0)
    return TRUE;
  if (!values.values[0])
    return ibis_refuse(
      error,
      _("Line %u would make a new row with no %s. Paste fewer lines, or include the "
        "first column."),
      record->line, keyword->columns[0].name);
  g_array_append_val(paste->added, values);
  return TRUE;
}

/* A column of names renumbers the pins. Whole rows may merely come back in another order, so there
 * a pin is renamed only if its old name goes and its new one is unknown. */
static gboolean
follow_pin_names(IbisEdit *edit, const Paste *paste, GError **error) {
  const IbisNode *table = paste->exchange.table;
  g_autoptr(IbisTextMap) known = ibis_table_index(table);
  g_autoptr(IbisTextMap) pasted = ibis_text_map_new();
  g_autoptr(GArray) renames = g_array_new(FALSE, FALSE, sizeof(IbisCellValue));

  for (guint line = 0; line < ibis_block_n_rows(paste->block); line++)
    ibis_text_map_add(pasted, ibis_text(ibis_block_cell(paste->block, line, 0)), 0);
  for (guint i = 0; i < paste->cells->len; i++) {
    IbisCellValue cell = g_array_index(paste->cells, IbisCellValue, i);

    if (cell.column == IBIS_PIN_NAME &&
        (paste->n_columns == 1 ||
         (ibis_text_map_get(known, ibis_text(cell.value)) < 0 &&
          ibis_text_map_get(pasted, ibis_node_cell(table, cell.row, IBIS_PIN_NAME)) < 0)))
      g_array_append_val(renames, cell);
  }
  return renames->len == 0 || ibis_edit_follow_pin_names(
                                edit, table, (IbisCellValue *)renames->data, renames->len, error);
}

static IbisSnapshot *
apply(IbisSnapshot *snapshot, const Paste *paste, GError **error) {
  const IbisNode *table = paste->exchange.table;
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);

  if (!ibis_edit_set_cells(edit, table, (IbisCellValue *)paste->cells->data, paste->cells->len,
                           error) ||
      (ibis_node_is(table, IBIS_KW_PIN) && !follow_pin_names(edit, paste, error)))
    return NULL;

  g_autoptr(IbisSnapshot) changed = ibis_edit_apply(edit);
  g_autoptr(IbisEdit) growth = ibis_edit_new(changed);

  table = ibis_table_after_edit(changed, snapshot, table);
  return ibis_edit_insert_rows(growth, table, table->n_rows, (IbisRowValues *)paste->added->data,
                               paste->added->len, error)
           ? ibis_edit_apply(growth)
           : NULL;
}

IbisSnapshot *
ibis_block_paste(IbisSnapshot *snapshot, const IbisNode *table, const IbisBlock *block,
                 const guint *rows, guint n_rows, guint first_column, guint n_columns,
                 GError **error) {
  guint width = ibis_keyword_n_columns(table->keyword);

  g_return_val_if_fail(first_column < width, NULL);

  g_autoptr(GStringChunk) strings = g_string_chunk_new(1024);
  g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(IbisCellValue));
  g_autoptr(GArray) added = g_array_new(FALSE, FALSE, sizeof(IbisRowValues));
  guint first_line = starts_with_headings(table, block, first_column) ? 1 : 0;
  guint n_lines = ibis_block_n_rows(block) - first_line;
  gboolean repeats = ibis_block_n_rows(block) == 1;
  gboolean is_one_value = repeats && block->n_columns == 1;
  guint wanted = is_one_value ? MAX(n_columns, 1) : block->n_columns;
  Paste paste = {
    block, {table, strings}, first_column, MIN(wanted, width - first_column), is_one_value, cells,
    added};

  for (guint line = first_line; line < ibis_block_n_rows(block); line++)
    for (guint i = 0; i < paste.n_columns; i++)
      ibis_exchange_observe(&paste.exchange, first_column + i, ibis_block_cell(block, line, i));
  for (guint i = 0; i < (repeats ? MAX(n_rows, 1) : n_lines); i++)
    if (!read_line(&paste, repeats ? 0 : first_line + i, i < n_rows ? (int)rows[i] : -1, error))
      return NULL;
  return apply(snapshot, &paste, error);
}
