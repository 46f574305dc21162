/* What the electrical rules share about a table of numbers. */
#pragma once

#include "analysis/curve.h"
#include "check/check.h"

/* Less than this counts as no current. */
#define IBIS_NO_CURRENT 1e-6

#define IBIS_VOLTS(value) IBIS_QUANTITY(value, "V")
#define IBIS_AMPERES(value) IBIS_QUANTITY(value, "A")
#define IBIS_SECONDS(value) IBIS_QUANTITY(value, "s")
#define IBIS_OHMS(value) IBIS_QUANTITY(value, "Ω")

/* How a message names a node in a corner: "[Pullup] of DQ (min)". Returned by value. */
typedef struct {
  char string[384];
} IbisSubject;

IbisSubject ibis_subject(const IbisNode *node, IbisCorner corner);
#define IBIS_SUBJECT(node, corner) (ibis_subject(node, corner).string)

/* The row whose voltage or time is nearest to @x, among those with a value in @corner. */
guint ibis_table_nearest_row(const IbisNode *table, IbisCorner corner, double x);

IbisSite ibis_at_corner_cell(const IbisNode *table, guint row, IbisCorner corner);

/* The keyword's line, for a finding about the whole table that shows best at that row. */
IbisSite ibis_at_table_point(const IbisNode *table, guint row, IbisCorner corner);

/* Whether a number in this model could not be read. Its tables then cannot be held against each
 * other. */
static inline gboolean
ibis_model_is_misread(const IbisCheck *check) {
  return ibis_check_has_found(check, "number-invalid") || ibis_check_has_found(check, "row-width");
}

/* Whether @corner's column has a number. @table may be NULL. */
gboolean ibis_table_has_corner(const IbisNode *table, IbisCorner corner);

/* Whether @curve, as loaded from the I-V @table, has the sign of its currents reversed. */
gboolean ibis_table_has_wrong_sign(const IbisNode *table, const IbisCurve *curve,
                                   IbisCorner corner);
