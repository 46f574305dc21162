#include "analysis/series-path.h"

#include <complex.h>

#include "format/keywords.h"

typedef struct {
  const IbisNode *holder;
  IbisCorner corner;
  gboolean has_corner;
} Reader;

static double
read_element(Reader *reader, IbisKeywordId id, double otherwise) {
  const IbisNode *element = ibis_node_child(reader->holder, id);
  double value = element ? ibis_corner_value(element->value, reader->corner) : NAN;

  if (!(value >= 0))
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

gboolean
ibis_mosfet_resistance(IbisCurve *curve, const IbisNode *table, IbisCorner corner, double supply) {
  double vds = ibis_node_param_value(table, "Vds", IBIS_CORNER_TYP);
  guint kept = 0;

  ibis_curve_load(curve, table, corner);
  for (guint i = 0; isfinite(supply) && i < curve->n_points; i++) {
    IbisPoint point = curve->points[i];

    point.y = vds / point.y;
    if (point.y > 0 && isfinite(point.y))
      curve->points[kept++] = point;
  }
  curve->n_points = kept;
  ibis_curve_shift(curve, supply, TRUE);
  return kept > 0;
}
