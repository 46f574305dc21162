#include "format/matrix-entry.h"

#include <glib/gi18n.h>

#include "document/error.h"
#include "document/line-edit.h"

static gboolean
is_sparse(const IbisNode *node) {
  return ibis_text_is(node->argument, "Sparse_matrix");
}

static int
column_named(const IbisNode *row, const IbisTextMap *pins, guint line) {
  return ibis_text_map_get(pins, ibis_text_word(ibis_node_row(row, line), 0));
}

static IbisSpot
find_pair(const IbisNode *row, const IbisTextMap *pins, guint column) {
  for (guint line = 0; row && line < row->n_rows; line++)
    if (column_named(row, pins, line) == (int)column)
      return (IbisSpot){row, (int)line, ibis_text_word(ibis_node_row(row, line), 1)};
  return (IbisSpot){row, -1};
}

static IbisSpot
find_word(const IbisNode *row, guint position) {
  for (guint line = 0; row && line < row->n_rows; line++) {
    guint count = ibis_text_count_words(ibis_node_row(row, line));

    if (position < count)
      return (IbisSpot){row, (int)line, ibis_text_word(ibis_node_row(row, line), position)};
    position -= count;
  }
  return (IbisSpot){row, -1};
}

IbisSpot
ibis_matrix_find_entry(const IbisNode *node, const IbisTextMap *pins, const IbisMatrix *matrix,
                       guint row, guint column) {
  guint first = MIN(row, column);
  guint second = MAX(row, column);

  if (is_sparse(node))
    return find_pair(matrix->rows[first], pins, second);

  IbisSpot spot = find_word(matrix->rows[first], second - first);
  IbisSpot wrapped = find_word(matrix->rows[second], matrix->size - second + first);

  return !spot.text.data && wrapped.text.data ? wrapped : spot;
}

guint
ibis_matrix_column_at(const IbisNode *node, const IbisTextMap *pins, const IbisMatrix *matrix,
                      guint row, guint line) {
  const IbisNode *written = matrix->rows[row];
  guint column = row;

  if (!written || line >= written->n_rows)
    return row;
  if (is_sparse(node))
    return column_named(written, pins, line) < 0 ? row : (guint)column_named(written, pins, line);
  for (guint before = 0; before < line; before++)
    column += ibis_text_count_words(ibis_node_row(written, before));
  return column % matrix->size;
}

gboolean
ibis_matrix_can_set_entry(const IbisNode *node, IbisSpot entry, GError **error) {
  if (!entry.node) {
    ibis_refuse(error, _("The [Row] that would hold this entry is missing."));
    return FALSE;
  }
  if (entry.text.data || (is_sparse(node) && entry.row < 0))
    return TRUE;
  return ibis_refuse(error, ibis_text_is(node->argument, "Banded_matrix")
                              ? _("This entry lies outside the band.")
                              : _("The [Row] that should hold this entry stops short."));
}

/* It follows the last line for an earlier pin, and is laid out as that line is. */
static void
insert_pair(IbisEdit *edit, const IbisNode *row, const IbisTextMap *pins, guint column,
            const char *value) {
  IbisText name = ibis_text_map_key(pins, column);
  const char *after = row->argument.data;
  gsize indent = 0;
  gsize value_column = 0;

  for (guint line = 0; line < row->n_rows; line++) {
    IbisText text = ibis_node_row(row, line);

    if (column_named(row, pins, line) >= (int)column || !ibis_text_word(text, 1).data)
      continue;
    after = text.data;
    indent = ibis_screen_column(row->section, after);
    value_column = ibis_screen_column(row->section, ibis_text_word(text, 1).data);
  }

  g_autoptr(GString) pair = g_string_new(NULL);

  g_string_append_printf(pair, "%*s", (int)indent, "");
  g_string_append_len(pair, name.data, (gssize)name.length);
  g_string_append_printf(pair, "%*s%s", MAX((int)value_column - (int)pair->len, 1), "", value);
  ibis_edit_insert_after(edit, row->section, after, (IbisText){pair->str, pair->len});
}

IbisSnapshot *
ibis_matrix_set_entry(IbisSnapshot *snapshot, const IbisNode *node, const IbisTextMap *pins,
                      const IbisMatrix *matrix, guint row, guint column, const char *value,
                      GError **error) {
  IbisSpot entry = ibis_matrix_find_entry(node, pins, matrix, row, column);
  double number;
  IbisNumberStatus status = ibis_number_parse(ibis_text(value), &number);

  if (!ibis_matrix_can_set_entry(node, entry, error))
    return NULL;
  if (status != IBIS_NUMBER_OK) {
    ibis_refuse(error, "%s",
                status == IBIS_NUMBER_NA ? _("An entry cannot be NA. Write 0 for no coupling.")
                                         : ibis_number_fault(status));
    return NULL;
  }
  if (!ibis_value_fits(node->section, entry.node->argument.data, value, FALSE, error))
    return NULL;

  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);

  if (entry.text.data)
    ibis_edit_replace_aligned(edit, node->section, entry.text, ibis_text(value));
  else
    insert_pair(edit, entry.node, pins, MAX(row, column), value);
  return ibis_edit_apply(edit);
}
