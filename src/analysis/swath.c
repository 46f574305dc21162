#include "analysis/swath.h"

#include <glib/gi18n.h>

#include "document/error.h"
#include "format/connector/auto-map.h"

#define MAX_COUPLINGS 10000000

/* Rows and columns are treated alike, and each without regard to the other. A line is either. */
typedef struct {
  guint length; /* of the swath */
  guint first_edge;
  guint last_edge;
  guint full_length; /* of the connector */
} Axis;

typedef struct {
  guint start;
  guint length;
} Span;

static Axis
rows_of(const IbisSwathShape *swath, IbisFieldSize size) {
  return (Axis){swath->size.n_rows, swath->top, swath->bottom, size.n_rows};
}

static Axis
columns_of(const IbisSwathShape *swath, IbisFieldSize size) {
  return (Axis){swath->size.n_columns, swath->left, swath->right, size.n_columns};
}

guint
ibis_field_index(IbisFieldSize size, gboolean by_columns, IbisFieldPosition position) {
  return by_columns ? position.column * size.n_rows + position.row
                    : position.row * size.n_columns + position.column;
}

IbisFieldPosition
ibis_field_position(IbisFieldSize size, gboolean by_columns, guint index) {
  return by_columns ? (IbisFieldPosition){index % size.n_rows, index / size.n_rows}
                    : (IbisFieldPosition){index / size.n_columns, index % size.n_columns};
}

static gboolean
has_centre(Axis axis) {
  return axis.first_edge < axis.length && axis.last_edge < axis.length - axis.first_edge;
}

/* The middle, or the nearest line to it that is not an edge. Of two, the first sees further ahead.
 */
static guint
centre_of(Axis axis) {
  guint middle = (axis.length - 1) / 2;

  return has_centre(axis) ? CLAMP(middle, axis.first_edge, axis.length - 1 - axis.last_edge)
                          : middle;
}

/* The line of the swath that @line of the connector copies. A smaller connector drops the middle.
 */
static guint
source_on(Axis axis, guint line) {
  guint centre = centre_of(axis);

  if (axis.full_length < axis.length)
    return line < (axis.full_length + 1) / 2 ? line : line + axis.length - axis.full_length;
  if (line <= centre)
    return line;
  return line - MIN(line - centre, axis.full_length - axis.length);
}

IbisFieldPosition
ibis_swath_source(const IbisSwathShape *swath, IbisFieldSize size, IbisFieldPosition position) {
  return (IbisFieldPosition){source_on(rows_of(swath, size), position.row),
                             source_on(columns_of(swath, size), position.column)};
}

/* The lines of the connector at which a coupling between two lines of the swath starts again. It
 * belongs to the first of its lines, as the draft copies forward references only. */
static Span
copies_on(Axis axis, guint one, guint other) {
  guint line = MIN(one, other);
  guint centre = centre_of(axis);
  guint kept = (axis.full_length + 1) / 2;

  if (axis.full_length >= axis.length) {
    guint growth = axis.full_length - axis.length;

    return (Span){line > centre ? line + growth : line, line == centre ? growth + 1 : 1};
  }

  guint loss = axis.length - axis.full_length;

  if (line < kept)
    return (Span){line, MAX(one, other) < axis.full_length};
  return line >= kept + loss ? (Span){line - loss, 1} : (Span){0, 0};
}

static Span
place_on(Axis axis, Span chosen) {
  if (axis.length >= axis.full_length)
    return (Span){0, axis.full_length};

  gint64 full_length = axis.full_length;
  gint64 first_edge = has_centre(axis) ? axis.first_edge : 0;
  gint64 last_edge = has_centre(axis) ? axis.last_edge : 0;
  gint64 end = (gint64)chosen.start + chosen.length;
  gint64 needed_start = MAX(chosen.start - first_edge, 0);
  gint64 needed_end = MIN(end + last_edge, full_length);
  gint64 length = MAX(needed_end - needed_start, axis.length);
  gint64 start = (chosen.start + end - 1) / 2 - centre_of(axis);

  start = CLAMP(start, needed_end - length, needed_start);
  return (Span){(guint)CLAMP(start, 0, full_length - length), (guint)length};
}

IbisFieldArea
ibis_swath_place(const IbisSwathShape *swath, IbisFieldSize size, IbisFieldArea chosen) {
  Span rows = place_on(rows_of(swath, size), (Span){chosen.origin.row, chosen.size.n_rows});
  Span columns =
    place_on(columns_of(swath, size), (Span){chosen.origin.column, chosen.size.n_columns});

  return (IbisFieldArea){{rows.start, columns.start}, {rows.length, columns.length}};
}

static gboolean
is_inner_edge(Axis axis, Span placed, guint line) {
  guint end = placed.start + placed.length;

  return (placed.start > 0 && line - placed.start < axis.first_edge) ||
         (end < axis.full_length && end - line <= axis.last_edge);
}

gboolean
ibis_swath_is_approximate(const IbisSwathShape *swath, IbisFieldSize size, IbisFieldArea placed,
                          IbisFieldPosition position) {
  return is_inner_edge(rows_of(swath, size), (Span){placed.origin.row, placed.size.n_rows},
                       position.row) ||
         is_inner_edge(columns_of(swath, size), (Span){placed.origin.column, placed.size.n_columns},
                       position.column);
}

/* A coupling of the swath, and where its top left corner goes in the connector. */
typedef struct {
  IbisFieldPosition ends[2]; /* from that corner */
  Span rows;
  Span columns;
} Pattern;

static Pattern
pattern_of(const IbisSwathShape *swath, IbisFieldSize size, const IbisCoupling *coupling) {
  IbisFieldPosition a = ibis_field_position(swath->size, swath->by_columns, coupling->row);
  IbisFieldPosition b = ibis_field_position(swath->size, swath->by_columns, coupling->column);
  guint top = MIN(a.row, b.row);
  guint left = MIN(a.column, b.column);

  return (Pattern){{{a.row - top, a.column - left}, {b.row - top, b.column - left}},
                   copies_on(rows_of(swath, size), a.row, b.row),
                   copies_on(columns_of(swath, size), a.column, b.column)};
}

static void
repeat(const IbisSwathShape *swath, IbisFieldSize size, const IbisCoupling *coupling,
       GArray *couplings) {
  Pattern pattern = pattern_of(swath, size, coupling);
  guint first = ibis_field_index(size, swath->by_columns, pattern.ends[0]);
  guint second = ibis_field_index(size, swath->by_columns, pattern.ends[1]);

  for (guint row = 0; row < pattern.rows.length; row++) {
    for (guint column = 0; column < pattern.columns.length; column++) {
      IbisFieldPosition corner = {pattern.rows.start + row, pattern.columns.start + column};
      guint offset = ibis_field_index(size, swath->by_columns, corner);
      IbisCoupling copy = {first + offset, second + offset, coupling->value};

      g_array_append_val(couplings, copy);
    }
  }
}

static guint64
count_couplings(const IbisSwathShape *swath, const IbisMatrix *matrix, IbisFieldSize size) {
  guint64 count = 0;

  for (guint i = 0; i < matrix->couplings->len; i++) {
    Pattern pattern = pattern_of(swath, size, ibis_matrix_coupling(matrix, i));

    count += (guint64)pattern.rows.length * pattern.columns.length;
  }
  return count;
}

static gboolean
can_grow(Axis axis) {
  return axis.full_length <= axis.length || has_centre(axis);
}

gboolean
ibis_swath_can_expand(const IbisSwathShape *swath, IbisFieldSize size, GError **error) {
  guint64 n_pins = (guint64)size.n_rows * size.n_columns;

  if (n_pins == 0 || n_pins > IBIS_AUTO_MAP_MAX_PINS) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_LIMIT,
                ngettext("A connector can have from 1 to %d pin, not %u × %u.",
                         "A connector can have from 1 to %d pins, not %u × %u.",
                         IBIS_AUTO_MAP_MAX_PINS),
                IBIS_AUTO_MAP_MAX_PINS, size.n_rows, size.n_columns);
    return FALSE;
  }
  if (!can_grow(rows_of(swath, size)) || !can_grow(columns_of(swath, size)))
    return ibis_refuse(
      error, _("The swath’s edges leave no centre to repeat, so it cannot grow to %u × %u."),
      size.n_rows, size.n_columns);
  return TRUE;
}

IbisMatrix *
ibis_swath_expand(const IbisSwathShape *swath, const IbisMatrix *matrix, IbisFieldSize size,
                  GError **error) {
  if (matrix->size == 0 || matrix->size != (guint64)swath->size.n_rows * swath->size.n_columns) {
    ibis_refuse(error, _("A matrix of size %u does not fit a swath of %u × %u."), matrix->size,
                swath->size.n_rows, swath->size.n_columns);
    return NULL;
  }
  if (!ibis_swath_can_expand(swath, size, error))
    return NULL;
  if (count_couplings(swath, matrix, size) > MAX_COUPLINGS) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_LIMIT,
                ngettext("An expanded matrix can have at most %d coupling. Choose a smaller size.",
                         "An expanded matrix can have at most %d couplings. Choose a smaller size.",
                         MAX_COUPLINGS),
                MAX_COUPLINGS);
    return NULL;
  }

  IbisMatrix *full = ibis_matrix_new(size.n_rows * size.n_columns);

  for (guint pin = 0; pin < full->size; pin++) {
    IbisFieldPosition source =
      ibis_swath_source(swath, size, ibis_field_position(size, swath->by_columns, pin));

    full->diagonal[pin] =
      matrix->diagonal[ibis_field_index(swath->size, swath->by_columns, source)];
  }
  for (guint i = 0; i < matrix->couplings->len; i++)
    repeat(swath, size, ibis_matrix_coupling(matrix, i), full->couplings);
  g_array_sort(full->couplings, ibis_coupling_compare);
  full->is_sound = matrix->is_sound;
  return full;
}
