#include "analysis/impedance.h"

#include "analysis/load-line.h"
#include "analysis/model-parts.h"
#include "analysis/test-load.h"

#define ECL_WINDOW_VOLTS 0.05
/* Above this a resistance is a weak pull or leakage, and terminates no line. */
#define LARGEST_TERMINATION 5e3
/* A share of the supply. A termination is linear only near the voltage that it pulls to. */
#define TERMINATION_REACH 0.2
#define OPEN_CIRCUIT 1e6
#define POD_RATING_SHARE 0.8
#define SAME_RAIL_SHARE 0.02

static double
resistance(double voltage, double current) {
  double ratio = voltage / current;

  return ratio > 0 && isfinite(ratio) ? ratio : NAN;
}

double
ibis_static_resistance(const IbisCurve *curve, double rail, double voltage) {
  return resistance(voltage - rail, ibis_curve_value(curve, voltage));
}

double
ibis_slope_resistance(const IbisCurve *curve, double voltage, double window) {
  return resistance(window, ibis_curve_value(curve, voltage + window / 2) -
                              ibis_curve_value(curve, voltage - window / 2));
}

static IbisKeywordId
driver_table(IbisDrivingState state) {
  return state == IBIS_DRIVING_HIGH ? IBIS_KW_PULLUP : IBIS_KW_PULLDOWN;
}

gboolean
ibis_model_drives(const IbisNode *model, IbisDrivingState state) {
  IbisModelTraits needed = state == IBIS_DRIVING_HIGH ? IBIS_MODEL_PULLS_UP : IBIS_MODEL_PULLS_DOWN;

  return state != IBIS_DRIVING_OFF && (ibis_model_traits(model) & needed) &&
         ibis_node_child(model, driver_table(state));
}

double
ibis_driving_rail(const IbisNode *model, IbisDrivingState state, IbisCorner corner) {
  return ibis_model_reference(model, driver_table(state), corner);
}

/* With the pad at that @share of the supply. */
static double
impedance_at(const IbisSnapshot *snapshot, const IbisNode *model, IbisDrivingState state,
             IbisCorner corner, double share) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;

  if (!ibis_model_drives(model, state) ||
      !ibis_curve_load(&curve, ibis_node_child(model, driver_table(state)), corner) ||
      !ibis_driving_state_curve(&curve, model, state, corner, ibis_submodel_in_snapshot, snapshot))
    return NAN;
  if (ibis_model_traits(model) & IBIS_MODEL_ECL) {
    double level = ibis_load_line_solve(&curve, ibis_ramp_load(model, IBIS_EDGE_RISING, corner));

    return ibis_slope_resistance(&curve, level, ECL_WINDOW_VOLTS);
  }

  double pad =
    ibis_driving_rail(model, IBIS_DRIVING_LOW, corner) + ibis_model_supply(model, corner) * share;

  return ibis_static_resistance(&curve, ibis_driving_rail(model, state, corner), pad);
}

double
ibis_output_impedance(const IbisSnapshot *snapshot, const IbisNode *model, IbisDrivingState state,
                      IbisCorner corner) {
  return impedance_at(snapshot, model, state, corner, 0.5);
}

static gboolean
is_pseudo_open_drain(const IbisNode *model) {
  IbisFixture load = ibis_timing_load(model, IBIS_EDGE_RISING, IBIS_CORNER_TYP).load;
  double rail = ibis_driving_rail(model, IBIS_DRIVING_HIGH, IBIS_CORNER_TYP);

  return !(ibis_model_traits(model) & IBIS_MODEL_ECL) &&
         ibis_model_drives(model, IBIS_DRIVING_HIGH) &&
         ibis_model_drives(model, IBIS_DRIVING_LOW) && load.resistance > 0 &&
         fabs(load.voltage - rail) < SAME_RAIL_SHARE * ibis_model_supply(model, IBIS_CORNER_TYP);
}

double
ibis_pod_impedance(const IbisSnapshot *snapshot, const IbisNode *model, IbisDrivingState state,
                   IbisCorner corner) {
  return is_pseudo_open_drain(model)
           ? impedance_at(snapshot, model, state, corner, POD_RATING_SHARE)
           : NAN;
}

static gboolean
clamp_covers(const IbisNode *model, const IbisNode *part, IbisKeywordId id, IbisCorner corner,
             double voltage) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;

  ibis_curve_load(&curve, ibis_node_child(part, id), corner);
  ibis_curve_shift(&curve, ibis_model_reference(model, id, corner),
                   ibis_model_table_is_flipped(model, id));
  return !isnan(ibis_curve_extent(&curve, voltage, voltage).least);
}

static gboolean
has_data_at(const IbisSnapshot *snapshot, const IbisNode *model, IbisCorner corner,
            double voltage) {
  g_autoptr(GPtrArray) parts = ibis_model_parts(snapshot, model);

  for (guint i = 0; i < parts->len; i++)
    if (clamp_covers(model, parts->pdata[i], IBIS_KW_GND_CLAMP, corner, voltage) ||
        clamp_covers(model, parts->pdata[i], IBIS_KW_POWER_CLAMP, corner, voltage))
      return TRUE;

  const IbisNode *to_ground = ibis_node_child(model, IBIS_KW_RGND);
  const IbisNode *to_power = ibis_node_child(model, IBIS_KW_RPOWER);

  return (to_ground && !isnan(to_ground->value[corner])) ||
         (to_power && !isnan(to_power->value[corner]));
}

double
ibis_termination_resistance(const IbisSnapshot *snapshot, const IbisNode *model,
                            IbisCorner corner) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  double low = ibis_model_reference(model, IBIS_KW_GND_CLAMP, corner);
  double high = ibis_model_reference(model, IBIS_KW_POWER_CLAMP, corner);
  double middle = (low + high) / 2;

  if (!ibis_model_has_state(model, IBIS_DRIVING_OFF) ||
      !has_data_at(snapshot, model, corner, middle) ||
      !ibis_driving_state_curve(&curve, model, IBIS_DRIVING_OFF, corner, ibis_submodel_in_snapshot,
                                snapshot))
    return NAN;

  double rest = ibis_load_line_solve(&curve, (IbisFixture){OPEN_CIRCUIT, middle});

  if (isnan(rest))
    return NAN;
  rest = CLAMP(rest, low, high);

  double from = fmax(low, rest - TERMINATION_REACH * (high - low));
  double to = fmin(high, rest + TERMINATION_REACH * (high - low));
  double ohms = ibis_slope_resistance(&curve, (from + to) / 2, to - from);

  return ohms <= LARGEST_TERMINATION ? ohms : NAN;
}
