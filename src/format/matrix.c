#include "format/matrix.h"

#include <stdlib.h>

int
ibis_coupling_compare(gconstpointer first, gconstpointer second) {
  const IbisCoupling *a = first;
  const IbisCoupling *b = second;

  if (a->row != b->row)
    return a->row < b->row ? -1 : 1;
  return (a->column > b->column) - (a->column < b->column);
}

IbisMatrix *
ibis_matrix_new(guint size) {
  IbisMatrix *matrix = g_new(IbisMatrix, 1);

  *matrix = (IbisMatrix){
    .size = size,
    .bandwidth = size,
    .diagonal = g_new0(double, size),
    .couplings = g_array_new(FALSE, FALSE, sizeof(IbisCoupling)),
    .rows = g_new0(const IbisNode *, size),
  };
  return matrix;
}

void
ibis_matrix_free(IbisMatrix *matrix) {
  g_free(matrix->diagonal);
  g_array_unref(matrix->couplings);
  g_free(matrix->rows);
  g_free(matrix);
}

double
ibis_matrix_get(const IbisMatrix *matrix, guint row, guint column) {
  g_return_val_if_fail(row < matrix->size && column < matrix->size, NAN);

  IbisCoupling key = {MIN(row, column), MAX(row, column)};

  if (row == column)
    return matrix->diagonal[row];
  if (matrix->couplings->len == 0)
    return 0;

  const IbisCoupling *found = bsearch(&key, matrix->couplings->data, matrix->couplings->len,
                                      sizeof key, ibis_coupling_compare);

  return found ? found->value : 0;
}

guint
ibis_matrix_row_start(const IbisMatrix *matrix, guint pin) {
  guint low = 0;
  guint high = matrix->couplings->len;

  while (low < high) {
    guint middle = low + (high - low) / 2;

    if (ibis_matrix_coupling(matrix, middle)->row < pin)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}
