/* A symmetric R, L or C matrix, the same whichever form it was written in. */
#pragma once

#include "document/text-map.h"
#include "format/package-fault.h"

typedef struct {
  guint row;
  guint column; /* greater than the row */
  double value;
} IbisCoupling;

/* The order of a matrix's couplings. */
int ibis_coupling_compare(gconstpointer first, gconstpointer second);

/* In the order of the keyword tables' choices. Only connectors have the diagonal form. */
typedef enum {
  IBIS_MATRIX_UNKNOWN = -1,
  IBIS_MATRIX_BANDED,
  IBIS_MATRIX_SPARSE,
  IBIS_MATRIX_FULL,
  IBIS_MATRIX_DIAGONAL,
} IbisMatrixForm;

typedef struct {
  guint size;
  double *diagonal;
  GArray *couplings;     /* IbisCoupling: those that are not 0, sorted by row and column */
  const IbisNode **rows; /* the [Row] of each pin, or NULL */
  gboolean is_sound;     /* otherwise it holds only what could be read */
  IbisMatrixForm form;
  guint bandwidth;     /* as read; a full matrix is one band */
  gboolean wraps;      /* the last rows of the band go on with the first pins */
  gboolean has_passed; /* set by the rules, if they found nothing wrong with these very values */
} IbisMatrix;

/* All zeros, with no rows, and not yet sound. */
IbisMatrix *ibis_matrix_new(guint size);

/* Reads a matrix keyword. @pins leads from each name to its position among the keys. Faults in a
 * keyword's argument, which the keyword table describes, are not reported. Never NULL. */
IbisMatrix *ibis_matrix_read(const IbisNode *node, const IbisTextMap *pins,
                             const IbisFaultSink *sink);

/* The same for a @form, one of those with rows, that the caller has read itself. */
IbisMatrix *ibis_matrix_read_as(const IbisNode *node, IbisMatrixForm form, const IbisTextMap *pins,
                                const IbisFaultSink *sink);

/* Places every row, in silence, but reads the entries of the @chosen pins' rows alone. */
IbisMatrix *ibis_matrix_read_some(const IbisNode *node, const IbisTextMap *pins,
                                  const guint *chosen, guint n_chosen);
void ibis_matrix_free(IbisMatrix *matrix);

/* Any entry, on either side of the diagonal. */
double ibis_matrix_get(const IbisMatrix *matrix, guint row, guint column);

/* The index of the first coupling in row @pin or after it. */
guint ibis_matrix_row_start(const IbisMatrix *matrix, guint pin);

static inline const IbisCoupling *
ibis_matrix_coupling(const IbisMatrix *matrix, guint index) {
  return &g_array_index(matrix->couplings, IbisCoupling, index);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisMatrix, ibis_matrix_free)
