#include "analysis/test-load.h"

#define DEFAULT_R_LOAD 50.0
#define ECL_TERMINATION_DROP 2.0
#define SAME_RESISTANCE 0.01

double
ibis_model_supply(const IbisNode *model, IbisCorner corner) {
  gboolean is_ecl = (ibis_model_traits(model) & IBIS_MODEL_ECL) != 0;

  /* An ECL pulldown is tabulated against the upper rail, so only the clamp names the lower. */
  return ibis_model_reference(model, IBIS_KW_PULLUP, corner) -
         ibis_model_reference(model, is_ecl ? IBIS_KW_GND_CLAMP : IBIS_KW_PULLDOWN, corner);
}

const IbisParam *
ibis_ramp_param(const IbisNode *model, IbisEdgeDirection edge) {
  return ibis_node_param(ibis_node_child(model, IBIS_KW_RAMP),
                         edge == IBIS_EDGE_RISING ? "dV/dt_r" : "dV/dt_f");
}

IbisFixture
ibis_ramp_load(const IbisNode *model, IbisEdgeDirection edge, IbisCorner corner) {
  IbisModelTraits traits = ibis_model_traits(model);
  const IbisParam *given = ibis_node_param(ibis_node_child(model, IBIS_KW_RAMP), "R_load");
  double resistance = given ? given->value[IBIS_CORNER_TYP] : DEFAULT_R_LOAD;
  double power = ibis_model_reference(model, IBIS_KW_PULLUP, corner);

  if (traits & IBIS_MODEL_ECL)
    return (IbisFixture){resistance, power - ECL_TERMINATION_DROP};
  if (!(traits & IBIS_MODEL_PULLS_UP) ||
      ((traits & IBIS_MODEL_PULLS_DOWN) && edge == IBIS_EDGE_FALLING))
    return (IbisFixture){resistance, power};
  return (IbisFixture){resistance, ibis_model_reference(model, IBIS_KW_PULLDOWN, corner)};
}

static gboolean
has_plain_fixture(const IbisNode *waveform) {
  static const char *const extras[] = {"C_fixture", "L_fixture", "R_dut", "L_dut", "C_dut"};

  for (guint i = 0; i < G_N_ELEMENTS(extras); i++)
    if (ibis_node_param_value(waveform, extras[i], IBIS_CORNER_TYP) > 0)
      return FALSE;
  return TRUE;
}

const IbisNode *
ibis_ramp_waveform(const IbisNode *model, IbisEdgeDirection edge) {
  IbisKeywordId id = edge == IBIS_EDGE_RISING ? IBIS_KW_RISING_WAVEFORM : IBIS_KW_FALLING_WAVEFORM;
  IbisFixture load = ibis_ramp_load(model, edge, IBIS_CORNER_TYP);
  const IbisNode *nearest = NULL;
  double distance = INFINITY;

  IBIS_FOR_EACH_CHILD (child, model) {
    if (!ibis_node_is(child, id))
      continue;

    IbisFixture fixture = ibis_waveform_fixture(child, IBIS_CORNER_TYP);

    if (fabs(fixture.resistance - load.resistance) <= SAME_RESISTANCE * load.resistance &&
        fabs(fixture.voltage - load.voltage) < distance && has_plain_fixture(child)) {
      nearest = child;
      distance = fabs(fixture.voltage - load.voltage);
    }
  }
  return nearest;
}

typedef struct {
  const char *plain;
  const char *by_edge[IBIS_N_EDGES];
} Names;

typedef struct {
  const IbisNode *node;
  const IbisParam *param;
  double value;
} Setting;

static Setting
find_setting(const IbisNode *model, const Names *names, IbisEdgeDirection edge, IbisCorner corner) {
  const IbisNode *spec = ibis_node_child(model, IBIS_KW_MODEL_SPEC);
  const Setting places[] = {{spec, ibis_node_param(spec, names->by_edge[edge])},
                            {spec, ibis_node_param(spec, names->plain)},
                            {model, ibis_node_param(model, names->plain)}};

  for (guint i = 0; i < G_N_ELEMENTS(places); i++) {
    double value = places[i].param ? ibis_corner_value(places[i].param->value, corner) : NAN;

    if (!isnan(value))
      return (Setting){places[i].node, places[i].param, value};
  }
  return (Setting){NULL, NULL, NAN};
}

IbisTimingLoad
ibis_timing_load(const IbisNode *model, IbisEdgeDirection edge, IbisCorner corner) {
  static const Names vmeas_names = {"Vmeas", {"Vmeas_rising", "Vmeas_falling"}};
  static const Names rref_names = {"Rref", {"Rref_rising", "Rref_falling"}};
  static const Names vref_names = {"Vref", {"Vref_rising", "Vref_falling"}};
  Setting vmeas = find_setting(model, &vmeas_names, edge, corner);
  Setting rref = find_setting(model, &rref_names, edge, corner);
  Setting vref = find_setting(model, &vref_names, edge, corner);

  return (IbisTimingLoad){
    vmeas.value, {rref.value, vref.param ? vref.value : 0}, vmeas.node, vmeas.param};
}
