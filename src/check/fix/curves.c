/* The currents of an I-V table. These change what a simulator sees, so none is safe. */
#include "check/electrical/table.h"
#include "check/fix/families.h"

#define INTERPOLATED_DIGITS 6
/* Finding the points to keep takes the square of this. */
#define MAX_SMOOTHED_ROWS 5000

static IbisText
cell_of(const IbisNode *table, const IbisPoint *point, IbisCorner corner) {
  return ibis_node_cell(table, (guint)point->row, IBIS_CORNER_COLUMN(corner));
}

static IbisOffer
offer_if_readable(const IbisFault *fault) {
  return ibis_offer_if(!(fault->finding->node->flags & IBIS_NODE_BAD_ROWS));
}

static void
negate(IbisEdit *edit, const IbisSection *section, IbisText cell) {
  int n_signs = cell.data[0] == '-' || cell.data[0] == '+';
  g_autofree char *text = g_strdup_printf("%s%.*s", cell.data[0] == '-' ? "" : "-",
                                          (int)cell.length - n_signs, cell.data + n_signs);

  ibis_edit_replace_aligned(edit, section, cell, ibis_text(text));
}

static void
fix_sign(IbisEdit *edit, const IbisFault *fault) {
  const IbisNode *table = fault->finding->node;
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;

  IBIS_FOR_EACH_CORNER (corner) {
    if (!ibis_curve_load(&curve, table, corner) || curve.n_points < 2 ||
        !ibis_table_has_wrong_sign(table, &curve, corner))
      continue;
    for (guint i = 0; i < curve.n_points; i++)
      if (curve.points[i].y != 0)
        negate(edit, table->section, cell_of(table, &curve.points[i], corner));
  }
}

/* Swapping helps only where min is the strongest and max the weakest. */
static IbisOffer
offer_swap(const IbisFault *fault) {
  const IbisNode *table = fault->finding->node;
  double voltage = ibis_node_number(table, (guint)fault->finding->row, 0);
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  double sizes[IBIS_N_CORNERS];

  IBIS_FOR_EACH_CORNER (corner)
    sizes[corner] =
      ibis_curve_load(&curve, table, corner) ? fabs(ibis_curve_value(&curve, voltage)) : NAN;
  if (sizes[IBIS_CORNER_MIN] >= sizes[IBIS_CORNER_TYP] &&
      sizes[IBIS_CORNER_TYP] >= sizes[IBIS_CORNER_MAX])
    return offer_if_readable(fault);
  return IBIS_OFFER_NONE;
}

static void
fix_swap(IbisEdit *edit, const IbisFault *fault) {
  const IbisNode *table = fault->finding->node;

  for (guint row = 0; row < table->n_rows; row++)
    ibis_edit_swap(edit, table->section,
                   ibis_node_cell(table, row, IBIS_CORNER_COLUMN(IBIS_CORNER_MIN)),
                   ibis_node_cell(table, row, IBIS_CORNER_COLUMN(IBIS_CORNER_MAX)));
}

/* Links the longest run of points, neighbours or not, that never turns against the way from the
 * first to the last. Returns its start; @next gives the following point of each, or -1. */
static int
link_monotonic(const IbisCurve *curve, int *next) {
  const IbisPoint *points = curve->points;
  int n_points = (int)curve->n_points;
  double direction = points[n_points - 1].y >= points[0].y ? 1 : -1;
  g_autofree guint *lengths = g_new0(guint, n_points);
  int start = n_points - 1;

  for (int i = n_points - 1; i >= 0; i--) {
    next[i] = -1;
    for (int j = i + 1; j < n_points; j++) {
      if ((points[j].y - points[i].y) * direction >= 0 && lengths[j] + 1 > lengths[i]) {
        lengths[i] = lengths[j] + 1;
        next[i] = j;
      }
    }
    if (lengths[i] >= lengths[start])
      start = i;
  }
  return start;
}

/* Puts the points between two that are kept on the line that joins them. */
static void
bridge(IbisEdit *edit, const IbisFinding *finding, const IbisPoint *from, const IbisPoint *to) {
  const IbisNode *table = finding->node;

  for (const IbisPoint *point = from + 1; point < to; point++) {
    double share = to->x > from->x ? (point->x - from->x) / (to->x - from->x) : 0;
    IbisNumberText spelt =
      ibis_number_spell(from->y + share * (to->y - from->y), "A", INTERPOLATED_DIGITS);
    IbisText text = ibis_text(spelt.string);
    double rounded = ibis_number_value(text);

    /* Rounding must not carry it past either end. */
    if ((rounded - from->y) * (rounded - to->y) >= 0)
      text = cell_of(table, fabs(rounded - from->y) <= fabs(rounded - to->y) ? from : to,
                     finding->corner);
    ibis_edit_replace_aligned(edit, table->section, cell_of(table, point, finding->corner), text);
  }
}

/* Gives the points from @start up to @end the current of @kept. */
static void
level(IbisEdit *edit, const IbisFinding *finding, const IbisPoint *start, const IbisPoint *end,
      const IbisPoint *kept) {
  for (const IbisPoint *point = start; point < end; point++)
    ibis_edit_replace_aligned(edit, finding->section,
                              cell_of(finding->node, point, finding->corner),
                              cell_of(finding->node, kept, finding->corner));
}

static IbisOffer
offer_smoothing(const IbisFault *fault) {
  return fault->finding->node->n_rows <= MAX_SMOOTHED_ROWS ? offer_if_readable(fault)
                                                           : IBIS_OFFER_NONE;
}

static void
fix_turns(IbisEdit *edit, const IbisFault *fault) {
  const IbisFinding *finding = fault->finding;
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;

  if (!ibis_curve_load(&curve, finding->node, finding->corner))
    return;

  g_autofree int *next = g_new0(int, curve.n_points);
  const IbisPoint *points = curve.points;
  int kept = link_monotonic(&curve, next);

  level(edit, finding, points, points + kept, points + kept);
  for (; next[kept] >= 0; kept = next[kept])
    bridge(edit, finding, points + kept, points + next[kept]);
  level(edit, finding, points + kept + 1, points + curve.n_points, points + kept);
}

const IbisFix ibis_curve_fixes[] = {
  {"iv-current-sign", N_("Reverse the sign of the currents"), IBIS_FIX_CHANGES_CURVE,
   IBIS_SCOPE_NODE, offer_if_readable, fix_sign},
  {"iv-corner-order", N_("Swap the min and max columns"), IBIS_FIX_CHANGES_CURVE, IBIS_SCOPE_NODE,
   offer_swap, fix_swap},
  {"iv-non-monotonic", N_("Move the points that turn back"), IBIS_FIX_CHANGES_CURVE,
   IBIS_SCOPE_NODE, offer_smoothing, fix_turns},
  {0},
};
