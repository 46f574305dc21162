#include "analysis/series-path.h"

#include <complex.h>

#include "format/keywords.h"

/* A current that is straight between two rows makes a resistance that is not. */
#define STEPS_PER_ROW 16

typedef struct {
  const IbisNode *holder;
  IbisCorner corner;
  gboolean has_corner;
} Reader;

static double
read_element(Reader *reader, IbisKeywordId id, double otherwise) {
  const IbisNode *element = ibis_node_child(reader->holder, id);
  double value = element ? ibis_corner_value(element->value, reader->corner) : NAN;

  if (!element || !(value >= 0))
    return otherwise;
  reader->has_corner |= !isnan(element->value[reader->corner]);
  return value;
}

gboolean
ibis_series_path_load(IbisSeriesPath *path, const IbisNode *holder, IbisCorner corner) {
  Reader reader = {holder, corner, FALSE};

  path->r = read_element(&reader, IBIS_KW_R_SERIES, NAN);
  path->l = read_element(&reader, IBIS_KW_L_SERIES, NAN);
  path->rl = read_element(&reader, IBIS_KW_RL_SERIES, 0);
  path->c = read_element(&reader, IBIS_KW_C_SERIES, NAN);
  path->lc = read_element(&reader, IBIS_KW_LC_SERIES, 0);
  path->rc = read_element(&reader, IBIS_KW_RC_SERIES, 0);
  return reader.has_corner && (path->r >= 0 || path->l >= 0 || path->c > 0);
}

double
ibis_series_path_impedance(const IbisSeriesPath *path, double frequency) {
  double omega = 2 * G_PI * frequency;
  const struct {
    gboolean exists;
    double resistance;
    double reactance;
  } branches[] = {{path->r >= 0, path->r, 0},
                  {path->l >= 0, path->rl, omega * path->l},
                  {path->c > 0, path->rc, omega * path->lc - 1 / (omega * path->c)}};
  double complex admittance = 0;

  for (guint i = 0; i < G_N_ELEMENTS(branches); i++) {
    if (!branches[i].exists)
      continue;
    if (branches[i].resistance == 0 && branches[i].reactance == 0)
      return 0;
    admittance += 1 / (branches[i].resistance + I * branches[i].reactance);
  }
  return 1 / cabs(admittance);
}

IbisExtent
ibis_series_path_bends(const IbisSeriesPath *path) {
  const double time_constants[] = {path->l / path->r,       path->l / path->rl,
                                   path->r * path->c,       path->rc * path->c,
                                   sqrt(path->l * path->c), sqrt(path->lc * path->c)};
  IbisExtent bends = {NAN, NAN};

  for (guint i = 0; i < G_N_ELEMENTS(time_constants); i++) {
    double frequency = 1 / (2 * G_PI * time_constants[i]);

    if (isnormal(frequency))
      bends = (IbisExtent){fmin(bends.least, frequency), fmax(bends.greatest, frequency)};
  }
  return bends;
}

static void
append_resistance(IbisCurve *curve, double voltage, double ohms) {
  if (ohms > 0 && isfinite(ohms))
    curve->points[curve->n_points++] = (IbisPoint){voltage, ohms, -1};
}

gboolean
ibis_mosfet_resistance(IbisCurve *curve, const IbisNode *table, IbisCorner corner, double supply) {
  g_auto(IbisCurve) current = IBIS_CURVE_INIT;
  double vds = ibis_node_param_value(table, "Vds", IBIS_CORNER_TYP);

  curve->n_points = 0;
  if (!isfinite(supply) || !ibis_curve_load(&current, table, corner))
    return FALSE;
  ibis_curve_shift(&current, supply, TRUE);
  ibis_curve_reset(curve, current.n_points * STEPS_PER_ROW);
  for (guint i = 0; i < current.n_points; i++) {
    IbisPoint from = current.points[i];

    append_resistance(curve, from.x, vds / from.y);
    for (int step = 1; i + 1 < current.n_points && step < STEPS_PER_ROW; step++) {
      double voltage = from.x + (current.points[i + 1].x - from.x) * step / STEPS_PER_ROW;

      append_resistance(curve, voltage, vds / ibis_curve_value(&current, voltage));
    }
  }
  return curve->n_points > 0;
}

static int
compare_x(gconstpointer first, gconstpointer second) {
  const IbisPoint *a = first;
  const IbisPoint *b = second;

  return (a->x > b->x) - (a->x < b->x);
}

/* The switch is symmetrical, so each table gives a point on either side of the origin. */
static gboolean
add_mosfets(IbisCurve *sum, const IbisNode *holder, IbisCorner corner, double supply) {
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(IbisPoint));
  g_auto(IbisCurve) table = IBIS_CURVE_INIT;
  gboolean has_corner = FALSE;

  IBIS_FOR_EACH_CHILD (child, holder) {
    double vds = ibis_node_param_value(child, "Vds", IBIS_CORNER_TYP);

    if (!ibis_node_is(child, IBIS_KW_SERIES_MOSFET) || !(vds > 0) || !isfinite(supply))
      continue;
    has_corner |= ibis_curve_load(&table, child, corner);
    if (!ibis_curve_load_or_typ(&table, child, corner))
      continue;

    double current = ibis_curve_value(&table, supply);
    IbisPoint pair[] = {{vds, current, -1}, {-vds, -current, -1}};

    g_array_append_vals(points, pair, G_N_ELEMENTS(pair));
  }
  g_array_sort(points, compare_x);
  ibis_curve_add(sum, &(IbisCurve){(IbisPoint *)points->data, points->len});
  return has_corner;
}

gboolean
ibis_series_dc_current(IbisCurve *curve, const IbisNode *holder, IbisCorner corner, double supply) {
  const IbisNode *table = ibis_node_child(holder, IBIS_KW_SERIES_CURRENT);
  gboolean has_corner = ibis_curve_load(curve, table, corner);
  IbisSeriesPath path;

  ibis_curve_load_or_typ(curve, table, corner);
  has_corner |= add_mosfets(curve, holder, corner, supply);
  has_corner |= ibis_series_path_load(&path, holder, corner);

  double siemens = (path.r >= 0 ? 1 / path.r : 0) + (path.l >= 0 ? 1 / path.rl : 0);

  if (siemens > 0 && isfinite(siemens)) {
    double from = curve->n_points > 1 ? curve->points[0].x : -1;
    double to = curve->n_points > 1 ? curve->points[curve->n_points - 1].x : 1;
    IbisPoint ends[] = {{from, from * siemens, -1}, {to, to * siemens, -1}};

    ibis_curve_add(curve, &(IbisCurve){ends, G_N_ELEMENTS(ends)});
  }
  if (!has_corner || !isfinite(siemens))
    curve->n_points = 0;
  return curve->n_points > 0;
}
