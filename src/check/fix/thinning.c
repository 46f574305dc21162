/* Tables with too many rows. From the two ends, the row that the curves miss most is taken back
 * until the table is full, so every row that stays is the vendor's own. */
#include "analysis/curve.h"
#include "check/fix/families.h"

#define OLD_WAVEFORM_ROWS 100
#define LONG_WAVEFORMS_SINCE 40

typedef struct {
  double error; /* as a share of its curve's range */
  int row;
} Miss;

static guint
row_limit(const IbisSnapshot *snapshot, const IbisKeyword *keyword) {
  IbisVersion version = ibis_snapshot_version(snapshot);

  return version > 0 && version < LONG_WAVEFORMS_SINCE && keyword->since < LONG_WAVEFORMS_SINCE
           ? OLD_WAVEFORM_ROWS
           : keyword->max_rows;
}

static void
find_miss(const IbisCurve *curve, double range, const guint8 *kept, Miss *worst) {
  const IbisPoint *from = curve->points;

  for (guint i = 1; i < curve->n_points; i++) {
    const IbisPoint *to = &curve->points[i];

    if (!kept[to->row])
      continue;

    double slope = to->x > from->x ? (to->y - from->y) / (to->x - from->x) : 0;

    for (const IbisPoint *point = from + 1; point < to; point++) {
      double error = fabs(from->y + slope * (point->x - from->x) - point->y) / range;

      if (error > worst->error)
        *worst = (Miss){error, point->row};
    }
    from = to;
  }
}

static guint
keep(guint8 *kept, int row) {
  guint n_added = !kept[row];

  kept[row] = TRUE;
  return n_added;
}

static void
choose_rows(const IbisNode *table, guint limit, guint8 *kept) {
  IbisCurve curves[IBIS_N_CORNERS] = {IBIS_CURVE_INIT};
  double ranges[IBIS_N_CORNERS] = {0};
  guint n_kept = keep(kept, 0);

  n_kept += keep(kept, (int)table->n_rows - 1);
  IBIS_FOR_EACH_CORNER (corner) {
    IbisCurve *curve = &curves[corner];

    if (!ibis_curve_load(curve, table, corner))
      continue;

    IbisExtent extent = ibis_curve_extent(curve, -INFINITY, INFINITY);

    ranges[corner] = extent.greatest - extent.least;
    n_kept += keep(kept, curve->points[0].row);
    n_kept += keep(kept, curve->points[curve->n_points - 1].row);
  }
  while (n_kept < limit) {
    Miss worst = {0, -1};

    IBIS_FOR_EACH_CORNER (corner)
      if (ranges[corner] > 0)
        find_miss(&curves[corner], ranges[corner], kept, &worst);
    if (worst.row < 0)
      break;
    n_kept += keep(kept, worst.row);
  }
  IBIS_FOR_EACH_CORNER (corner)
    ibis_curve_clear(&curves[corner]);
}

static IbisOffer
offer_thinning(const IbisFault *fault) {
  const IbisNode *table = fault->finding->node;

  return ibis_offer_if(table->numbers && !(table->flags & IBIS_NODE_BAD_ROWS));
}

static void
fix_length(IbisEdit *edit, const IbisFault *fault) {
  const IbisNode *table = fault->finding->node;
  g_autofree guint8 *kept = g_new0(guint8, table->n_rows);

  choose_rows(table, row_limit(fault->snapshot, table->keyword), kept);
  for (guint row = 0; row < table->n_rows; row++)
    if (!kept[row])
      ibis_edit_delete_line(edit, table->section, ibis_node_row(table, row).data);
}

const IbisFix ibis_thinning_fixes[] = {
  {"table-too-long", N_("Drop the rows that matter least"), IBIS_FIX_CHANGES_CURVE, IBIS_SCOPE_NODE,
   offer_thinning, fix_length},
  {0},
};
