#include "analysis/modulation.h"

#include "format/keywords.h"

gboolean
ibis_isso_factor(IbisCurve *factor, const IbisNode *table, IbisCorner corner) {
  ibis_curve_load(factor, table, corner);

  double at_rest = ibis_curve_value(factor, 0);

  if (!isnormal(at_rest))
    factor->n_points = 0;
  for (guint i = 0; i < factor->n_points; i++)
    factor->points[i].y /= at_rest;
  return factor->n_points > 0;
}

double
ibis_pulse_offset(const IbisNode *pulse_table, IbisCorner corner, double time) {
  g_auto(IbisCurve) pulse = IBIS_CURVE_INIT;

  if (!ibis_curve_load_or_typ(&pulse, pulse_table, corner))
    return 0;
  return ibis_curve_value(&pulse,
                          CLAMP(time, pulse.points[0].x, pulse.points[pulse.n_points - 1].x));
}

const IbisNode *
ibis_clamp_pulse_table(const IbisNode *clamp) {
  return ibis_node_child(clamp->parent, ibis_node_is(clamp, IBIS_KW_GND_CLAMP)
                                          ? IBIS_KW_GND_PULSE_TABLE
                                          : IBIS_KW_POWER_PULSE_TABLE);
}

gboolean
ibis_shifted_clamp(IbisCurve *curve, const IbisNode *clamp, IbisCorner corner, double time) {
  const IbisNode *pulse_table = ibis_clamp_pulse_table(clamp);
  double offset = ibis_pulse_offset(pulse_table, corner, time);

  if (!ibis_curve_load(curve, clamp, corner) && ibis_curve_load(curve, pulse_table, corner))
    ibis_curve_load(curve, clamp, IBIS_CORNER_TYP);
  ibis_curve_shift(curve, ibis_node_is(clamp, IBIS_KW_GND_CLAMP) ? offset : -offset, FALSE);
  return curve->n_points > 0;
}
