/* Differences in curves and in matrices. */
#include "analysis/diff-private.h"
#include "analysis/test-load.h"
#include "format/matrix.h"
#include "format/package.h"

/* What is left of an unchanged line after it was sampled at other points. */
#define ROUNDING 1e-12

/* A clamp's amperes far beyond the rails would make any change within them look like nothing. */
#define BEYOND_THE_RAILS 1.0

static IbisDeviation
deviation_of(const IbisNode *table, const IbisCurve *curve, const IbisCurve *reference) {
  double supply = ibis_model_supply(ibis_node_root(table), IBIS_CORNER_TYP);

  if (supply > 0 && strcmp(table->keyword->columns[0].unit, "V") == 0) {
    IbisDeviation near =
      ibis_curve_deviation(curve, reference, -BEYOND_THE_RAILS, supply + BEYOND_THE_RAILS);

    if (near.relative > ROUNDING)
      return near;
  }
  return ibis_curve_deviation(curve, reference, -INFINITY, INFINITY);
}

static char *
describe_span(const IbisCurve *curve, const char *unit) {
  if (curve->n_points == 0)
    return g_strdup("NA");
  return g_strdup_printf(_("%s to %s"), ibis_number_show(curve->points[0].x, unit, 15).string,
                         ibis_number_show(curve->points[curve->n_points - 1].x, unit, 15).string);
}

static void
diff_span(IbisDiffer *differ, IbisNodePair pair, IbisCorner corner, const IbisCurve *old,
          const IbisCurve *new) {
  g_autofree char *old_span = describe_span(old, pair.new->keyword->columns[0].unit);
  g_autofree char *new_span = describe_span(new, pair.new->keyword->columns[0].unit);

  if (strcmp(old_span, new_span) == 0)
    return;

  IbisChange *change =
    ibis_differ_add(differ, IBIS_CHANGE_OF_CURVE, IBIS_CHANGE_MODIFIED, pair, -1, -1);

  change->corner = corner;
  change->deviation = deviation_of(pair.new, new, old);
  change->name = g_strdup(ibis_corner_name(corner));
  ibis_change_set_values(change, ibis_text(old_span), ibis_text(new_span));
}

static void
add_movement(IbisDiffer *differ, IbisNodePair pair, IbisCorner corner, IbisDeviation deviation) {
  const IbisField *columns = pair.new->keyword->columns;
  IbisChange *change =
    ibis_differ_add(differ, IBIS_CHANGE_OF_CURVE, IBIS_CHANGE_MODIFIED, pair, -1, -1);

  change->corner = corner;
  change->deviation = deviation;
  change->summary = g_strdup_printf(
    _("%s moved by %s at %s (%s of its span), RMS %s"), ibis_corner_name(corner),
    IBIS_QUANTITY(deviation.largest, columns[1].unit), IBIS_QUANTITY(deviation.at, columns[0].unit),
    ibis_number_show(100 * deviation.relative, "%", 3).string,
    IBIS_QUANTITY(deviation.rms, columns[1].unit));
}

/* One change a table: a corner that came or went, else the corner that moved most, else a span. */
void
ibis_diff_curves(IbisDiffer *differ, IbisNodePair pair) {
  g_auto(IbisCurve) old = IBIS_CURVE_INIT;
  g_auto(IbisCurve) new = IBIS_CURVE_INIT;
  IbisDeviation worst = {.relative = ROUNDING};
  IbisCorner moved = IBIS_CORNER_NONE;
  guint n_before = differ->changes->len;

  IBIS_FOR_EACH_CORNER (corner) {
    gboolean has_old = ibis_curve_load(&old, pair.old, corner);
    gboolean has_new = ibis_curve_load(&new, pair.new, corner);
    IbisDeviation deviation = deviation_of(pair.new, &new, &old);

    if (has_old != has_new) {
      diff_span(differ, pair, corner, &old, &new);
      return;
    }
    if (deviation.relative > worst.relative) {
      worst = deviation;
      moved = corner;
    }
  }
  if (moved != IBIS_CORNER_NONE)
    add_movement(differ, pair, moved, worst);
  for (IbisCorner corner = 0; corner < IBIS_N_CORNERS && differ->changes->len == n_before;
       corner++) {
    ibis_curve_load(&old, pair.old, corner);
    ibis_curve_load(&new, pair.new, corner);
    diff_span(differ, pair, corner, &old, &new);
  }
}

typedef struct {
  const IbisTextMap *pins;
  const IbisMatrix *matrix;
} Side;

typedef struct {
  guint count;
  IbisText pins[2]; /* of the entry that changed most */
  double old;
  double new;
} Tally;

static double
entry_of(Side side, IbisText a, IbisText b) {
  int row = ibis_text_map_get(side.pins, a);
  int column = ibis_text_map_get(side.pins, b);

  return row < 0 || column < 0 ? 0 : ibis_matrix_get(side.matrix, row, column);
}

/* Visits the entries of @own. The old side counts only those that the new one lacks. */
static void
tally_entries(Tally *tally, Side own, Side other, gboolean is_old) {
  for (guint i = 0; i < own.matrix->size + own.matrix->couplings->len; i++) {
    IbisCoupling entry = i < own.matrix->size
                           ? (IbisCoupling){i, i, own.matrix->diagonal[i]}
                           : *ibis_matrix_coupling(own.matrix, i - own.matrix->size);
    IbisText a = ibis_text_map_key(own.pins, entry.row);
    IbisText b = ibis_text_map_key(own.pins, entry.column);
    double value = entry_of(other, a, b);

    if (entry.value == 0 || entry.value == value || (is_old && value != 0))
      continue;
    if (fabs(entry.value - value) > fabs(tally->new - tally->old))
      *tally =
        (Tally){tally->count, {a, b}, is_old ? entry.value : value, is_old ? value : entry.value};
    tally->count++;
  }
}

void
ibis_diff_matrices(IbisDiffer *differ, IbisNodePair pair) {
  const char *unit = pair.new->keyword->argument.unit;
  g_autoptr(IbisPackagePins) old_pins = ibis_package_pins_read(ibis_node_root(pair.old), NULL);
  g_autoptr(IbisPackagePins) new_pins = ibis_package_pins_read(ibis_node_root(pair.new), NULL);
  g_autoptr(IbisMatrix) old_matrix = ibis_matrix_read(pair.old, old_pins->index, NULL);
  g_autoptr(IbisMatrix) new_matrix = ibis_matrix_read(pair.new, new_pins->index, NULL);
  Side old = {old_pins->index, old_matrix};
  Side new = {new_pins->index, new_matrix};
  Tally tally = {0};

  tally_entries(&tally, new, old, FALSE);
  tally_entries(&tally, old, new, TRUE);
  if (tally.count == 0)
    return;

  IbisChange *change =
    ibis_differ_add(differ, IBIS_CHANGE_OF_PARAMETER, IBIS_CHANGE_MODIFIED, pair, -1, -1);

  change->name = ibis_text_to_utf8(tally.pins[0]);
  change->column = ibis_text_to_utf8(tally.pins[1]);
  change->old_value = g_strdup(ibis_number_show(tally.old, unit, 6).string);
  change->new_value = g_strdup(ibis_number_show(tally.new, unit, 6).string);
  change->summary = g_strdup_printf(
    ngettext("%u entry differs, at %s, %s: %s → %s", "%u entries differ, most at %s, %s: %s → %s",
             tally.count),
    tally.count, change->name, change->column, change->old_value, change->new_value);
}
