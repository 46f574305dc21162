#include "app/grid/grid-order.h"

typedef struct {
  const IbiscopeGridTable *table;
  IbiscopeGridSort sort;
} Sorting;

static int
compare_rows(gconstpointer a, gconstpointer b, gpointer data) {
  const Sorting *sorting = data;
  int order = ibiscope_grid_table_compare(sorting->table, (guint)sorting->sort.column,
                                          *(const guint *)a, *(const guint *)b);
  return sorting->sort.is_descending ? -order : order;
}

static gboolean
row_has_words(const IbisNode *node, guint row, GStrv words) {
  g_autofree char *text = ibis_text_to_utf8(ibis_node_row(node, row));
  g_autofree char *folded = g_utf8_casefold(text, -1);
  for (; *words; words++)
    if (!strstr(folded, *words))
      return FALSE;
  return TRUE;
}

/* Shows the rows that are not @hidden, which has a flag for each. */
static void
arrange(IbiscopeGridOrder *order, const IbiscopeGridTable *table, const gboolean *hidden) {
  order->n_rows = table->node ? table->node->n_rows : 0;
  order->rows = g_renew(guint, order->rows, order->n_rows);
  order->positions = g_renew(int, order->positions, order->n_rows);
  order->n_positions = 0;
  for (guint row = 0; row < order->n_rows; row++) {
    order->positions[row] = -1;
    if (!hidden[row])
      order->rows[order->n_positions++] = row;
  }

  if (order->sort.column >= (int)table->n_columns)
    order->sort = IBISCOPE_FILE_ORDER;
  Sorting sorting = {table, order->sort};
  if (order->sort.column >= 0 && order->n_positions > 1)
    g_qsort_with_data(order->rows, (int)order->n_positions, sizeof(guint), compare_rows, &sorting);
  for (guint position = 0; position < order->n_positions; position++)
    order->positions[order->rows[position]] = (int)position;
}

void
ibiscope_grid_order_update(IbiscopeGridOrder *order, const IbiscopeGridTable *table) {
  guint n_rows = table->node ? table->node->n_rows : 0;
  g_autofree gboolean *hidden = g_new0(gboolean, n_rows);
  if (order->filter) {
    g_autofree char *folded = g_utf8_casefold(order->filter, -1);
    g_auto(GStrv) words = g_strsplit_set(folded, " \t", -1);
    for (guint row = 0; row < n_rows; row++)
      hidden[row] = !row_has_words(table->node, row, words);
  }
  arrange(order, table, hidden);
}

void
ibiscope_grid_order_follow(IbiscopeGridOrder *order, const IbiscopeGridTable *table,
                           const int *new_rows) {
  gboolean have_moved =
    table->node->n_rows != order->n_rows || order->sort.column >= (int)table->n_columns;
  g_autofree gboolean *hidden = g_new0(gboolean, table->node->n_rows);
  for (guint row = 0; row < order->n_rows; row++) {
    have_moved |= new_rows[row] != (int)row;
    if (new_rows[row] >= 0 && order->positions[row] < 0)
      hidden[new_rows[row]] = TRUE;
  }
  if (have_moved)
    arrange(order, table, hidden);
}

void
ibiscope_grid_order_clear(IbiscopeGridOrder *order) {
  g_free(order->rows);
  g_free(order->positions);
  g_free(order->filter);
  *order = (IbiscopeGridOrder){.sort = IBISCOPE_FILE_ORDER};
}

gboolean
ibiscope_grid_order_is_plain(const IbiscopeGridOrder *order) {
  return order->sort.column < 0 && order->n_positions == order->n_rows;
}

guint
ibiscope_grid_order_row(const IbiscopeGridOrder *order, guint position) {
  g_return_val_if_fail(position < order->n_positions, 0);
  return order->rows[position];
}

int
ibiscope_grid_order_position(const IbiscopeGridOrder *order, int row) {
  return row >= 0 && (guint)row < order->n_rows ? order->positions[row] : -1;
}

static gboolean
rows_equal(const IbisNode *a, guint row_a, const IbisNode *b, guint row_b) {
  return ibis_text_equal(ibis_node_row(a, row_a), ibis_node_row(b, row_b));
}

/* Whether some row, from @start up to @end, reads as no row did before: then cells were edited,
 * where otherwise rows were moved. */
static gboolean
has_new_text(const IbisNode *before, const IbisNode *after, guint start, guint end) {
  g_autoptr(IbisTextMap) known = ibis_text_map_new();
  for (guint row = start; row < end; row++)
    ibis_text_map_add(known, ibis_node_row(before, row), 0);
  for (guint row = start; row < end; row++)
    if (ibis_text_map_get(known, ibis_node_row(after, row)) < 0)
      return TRUE;
  return FALSE;
}

int *
ibiscope_grid_match_rows(const IbisNode *before, const IbisNode *after) {
  int *new_rows = g_new(int, before->n_rows + 1);
  guint start = 0;
  guint old_end = before->n_rows;
  guint new_end = after->n_rows;
  for (; start < MIN(old_end, new_end) && rows_equal(before, start, after, start); start++)
    new_rows[start] = (int)start;
  while (start < MIN(old_end, new_end) && rows_equal(before, old_end - 1, after, new_end - 1))
    new_rows[--old_end] = (int)--new_end;

  gboolean stay = old_end == new_end && has_new_text(before, after, start, old_end);
  g_autoptr(IbisTextMap) by_text = ibis_text_map_new();
  for (guint row = start; row < new_end && !stay; row++)
    ibis_text_map_add(by_text, ibis_node_row(after, row), (int)row);
  for (guint row = start; row < old_end; row++)
    new_rows[row] = stay ? (int)row : ibis_text_map_get(by_text, ibis_node_row(before, row));
  return new_rows;
}
