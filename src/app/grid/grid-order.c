#include "app/grid/grid-order.h"

void
ibiscope_grid_order_update(IbiscopeGridOrder *order, const IbiscopeGridTable *table) {
  ibiscope_grid_order_clear(order);
  order->n_rows = table->node ? table->node->n_rows : 0;
  order->rows = g_new(guint, order->n_rows);
  order->positions = g_new(int, order->n_rows);
  for (guint row = 0; row < order->n_rows; row++) {
    order->positions[row] = (int)order->n_positions;
    order->rows[order->n_positions++] = row;
  }
}

void
ibiscope_grid_order_clear(IbiscopeGridOrder *order) {
  g_free(order->rows);
  g_free(order->positions);
  *order = (IbiscopeGridOrder){0};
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
