/* The networks into which a file's waveforms were recorded: a fixture, and a [Test Load]. */
#include <glib/gi18n.h>

#include "analysis/deviation.h"
#include "document/error.h"
#include "format/model.h"
#include "sim/spice/bench-private.h"

static double
value_of(const IbisNode *node, const char *name) {
  return ibis_node_param_value(node, name, IBIS_CORNER_TYP);
}

gboolean
ibis_bench_drive_fixture(IbisBench *bench, const IbisNode *table, IbisCorner corner, IbisRange span,
                         IbisCurve *voltage, GError **error) {
  const IbisBenchRequest *request = bench->request;
  IbisFixture fixture = ibis_waveform_fixture(table, corner);
  if (!(fixture.resistance >= 0) || isnan(fixture.voltage))
    return ibis_refuse(error, _("The waveform on line %u has no usable R_fixture or V_fixture."),
                       ibis_snapshot_node_line(request->snapshot, table));
  const IbisSubcircuit *driver =
    ibis_bench_buffer(bench, request->snapshot, request->model, corner, error);
  if (!driver)
    return FALSE;

  g_autoptr(IbisDeck) deck = ibis_deck_new(span);
  IbisStimulus edge = ibis_stimulus_edge(ibis_node_is(table, IBIS_KW_RISING_WAVEFORM));
  ibis_deck_add_buffer(deck, driver, "pad", &edge);
  const char *lead = ibis_deck_add_series(deck, 'L', "pad", "lead", value_of(table, "L_dut"));
  const char *pin = ibis_deck_add_series(deck, 'R', lead, "pin", value_of(table, "R_dut"));
  ibis_deck_add_capacitor(deck, pin, value_of(table, "C_dut"));
  const char *load = ibis_deck_add_series(deck, 'L', pin, "load", value_of(table, "L_fixture"));
  ibis_deck_add_capacitor(deck, load, value_of(table, "C_fixture"));
  ibis_deck_add_termination(deck, load, fixture.resistance, fixture.voltage);
  return ibis_bench_simulate(bench, deck, (const char *[]){pin, NULL}, voltage, error);
}

typedef struct {
  IbisKeywordId id;
  gboolean rises;
  gboolean is_far;
  gboolean is_differential;
} Golden;

static const Golden *
find_golden(const IbisNode *table) {
  static const Golden goldens[] = {
    {IBIS_KW_RISING_WAVEFORM_NEAR, TRUE, FALSE, FALSE},
    {IBIS_KW_FALLING_WAVEFORM_NEAR, FALSE, FALSE, FALSE},
    {IBIS_KW_RISING_WAVEFORM_FAR, TRUE, TRUE, FALSE},
    {IBIS_KW_FALLING_WAVEFORM_FAR, FALSE, TRUE, FALSE},
    {IBIS_KW_DIFF_RISING_WAVEFORM_NEAR, TRUE, FALSE, TRUE},
    {IBIS_KW_DIFF_FALLING_WAVEFORM_NEAR, FALSE, FALSE, TRUE},
    {IBIS_KW_DIFF_RISING_WAVEFORM_FAR, TRUE, TRUE, TRUE},
    {IBIS_KW_DIFF_FALLING_WAVEFORM_FAR, FALSE, TRUE, TRUE},
  };
  guint i = 0;
  while (i + 1 < G_N_ELEMENTS(goldens) && !ibis_node_is(table, goldens[i].id))
    i++;
  return &goldens[i];
}

/* One of the two circuits of a differential load, or the only one. */
typedef struct {
  const char *driver_param;
  const char *receiver_param;
  const char *nodes[6]; /* from the driver on */
} Leg;

static const Leg legs[] = {
  {"Driver_model", "Receiver_model", {"near", "near_r", "near_l", "far_t", "far_l", "far"}},
  {"Driver_model_inv",
   "Receiver_model_inv",
   {"inv_near", "inv_near_r", "inv_near_l", "inv_far_t", "inv_far_l", "inv_far"}},
};

/* What the subparameter @name of @node names. */
static const IbisNode *
follow(const IbisSnapshot *snapshot, const IbisNode *node, const char *name, IbisKeywordId id,
       GError **error) {
  const IbisParam *param = ibis_node_param(node, name);
  const IbisNode *found = ibis_snapshot_find(snapshot, id, ibis_param_word(param, 0));
  if (!found)
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND,
                _("The %s of “%s” names nothing that is in the file."), name,
                IBIS_SHOW(ibis_node_name(node)));
  return found;
}

/* Adds the model that @owner names, if it names one: with a @stimulus as a driver. */
static gboolean
add_model(IbisBench *bench, IbisDeck *deck, IbisCorner corner, const IbisNode *owner,
          const char *name, const char *node, const IbisStimulus *stimulus, GError **error) {
  const IbisSnapshot *snapshot = bench->request->snapshot;
  if (!ibis_node_param(owner, name))
    return TRUE;
  const IbisNode *model = follow(snapshot, owner, name, IBIS_KW_MODEL, error);
  if (!model)
    return FALSE;
  if (stimulus ? !(ibis_model_traits(model) & IBIS_MODEL_DRIVES) : !ibis_bench_can_receive(model))
    return ibis_refuse(error, _("Model %s is of a type that cannot be the %s of “%s”."),
                       IBIS_SHOW(ibis_node_name(model)), name, IBIS_SHOW(ibis_node_name(owner)));
  const IbisSubcircuit *buffer = ibis_bench_buffer(bench, snapshot, model, corner, error);
  if (buffer)
    ibis_deck_add_buffer(deck, buffer, node, stimulus);
  return buffer != NULL;
}

static void
add_parallel(IbisDeck *deck, const IbisNode *load, IbisCorner corner, const char *node,
             const char *resistor, const char *supply) {
  const IbisParam *param = ibis_node_param(load, supply);
  ibis_deck_add_termination(deck, node, value_of(load, resistor),
                            param ? ibis_corner_value(param->value, corner) : 0);
}

/* Returns the far node. */
static const char *
add_network(IbisDeck *deck, const IbisNode *load, IbisCorner corner, const Leg *leg) {
  const char *node = leg->nodes[0];
  ibis_deck_add_capacitor(deck, node, value_of(load, "C1_near"));
  node = ibis_deck_add_series(deck, 'R', node, leg->nodes[1], value_of(load, "Rs_near"));
  node = ibis_deck_add_series(deck, 'L', node, leg->nodes[2], value_of(load, "Ls_near"));
  ibis_deck_add_capacitor(deck, node, value_of(load, "C2_near"));
  add_parallel(deck, load, corner, node, "Rp1_near", "V_term1");
  add_parallel(deck, load, corner, node, "Rp2_near", "V_term2");
  node = ibis_deck_add_line(deck, node, leg->nodes[3], value_of(load, "Zo"), value_of(load, "Td"));
  add_parallel(deck, load, corner, node, "Rp1_far", "V_term1");
  add_parallel(deck, load, corner, node, "Rp2_far", "V_term2");
  ibis_deck_add_capacitor(deck, node, value_of(load, "C2_far"));
  node = ibis_deck_add_series(deck, 'L', node, leg->nodes[4], value_of(load, "Ls_far"));
  node = ibis_deck_add_series(deck, 'R', node, leg->nodes[5], value_of(load, "Rs_far"));
  ibis_deck_add_capacitor(deck, node, value_of(load, "C1_far"));
  return node;
}

/* Returns the far node, or NULL. A leg with no models of its own takes the first leg's. */
static const char *
add_leg(IbisBench *bench, IbisDeck *deck, const IbisNode *table, const IbisNode *load,
        IbisCorner corner, const Leg *leg, GError **error) {
  const IbisNode *data = table->parent;
  IbisStimulus edge = ibis_stimulus_edge(find_golden(table)->rises == (leg == legs));
  const char *driver = (ibis_node_param(data, leg->driver_param) ? leg : legs)->driver_param;
  const char *receiver = (ibis_node_param(load, leg->receiver_param) ? leg : legs)->receiver_param;

  if (!add_model(bench, deck, corner, data, driver, leg->nodes[0], &edge, error))
    return NULL;
  const char *far = add_network(deck, load, corner, leg);
  return add_model(bench, deck, corner, load, receiver, far, NULL, error) ? far : NULL;
}

static gboolean
is_pair(const IbisNode *load) {
  const IbisParam *type = ibis_node_param(load, "Test_load_type");
  return ibis_text_is(ibis_param_word(type, 0), "Differential");
}

static gboolean
check_load(const IbisNode *load, const Golden *golden, GError **error) {
  if (value_of(load, "Td") > 0 && !(value_of(load, "Zo") > 0))
    ibis_refuse(error, _("Test load %s has Td, and so needs a Zo above 0 Ω."),
                IBIS_SHOW(ibis_node_name(load)));
  else if (golden->is_differential && !is_pair(load))
    ibis_refuse(error, _("A differential waveform needs a differential load, which %s is not."),
                IBIS_SHOW(ibis_node_name(load)));
  else
    return TRUE;
  return FALSE;
}

static gboolean
simulate_difference(IbisBench *bench, const IbisDeck *deck, const char *const *nodes,
                    IbisCurve *voltage, GError **error) {
  IbisCurve pair[2] = {IBIS_CURVE_INIT, IBIS_CURVE_INIT};
  gboolean is_done = ibis_bench_simulate(bench, deck, nodes, pair, error);
  if (is_done)
    ibis_curve_difference(voltage, &pair[0], &pair[1]);
  ibis_curve_clear(&pair[0]);
  ibis_curve_clear(&pair[1]);
  return is_done;
}

gboolean
ibis_bench_drive_test_load(IbisBench *bench, const IbisNode *table, IbisCorner corner,
                           IbisRange span, IbisCurve *voltage, GError **error) {
  const Golden *golden = find_golden(table);
  const IbisNode *load =
    follow(bench->request->snapshot, table->parent, "Test_load", IBIS_KW_TEST_LOAD, error);
  if (!load || !check_load(load, golden, error))
    return FALSE;

  g_autoptr(IbisDeck) deck = ibis_deck_new(span);
  const char *near[] = {legs[0].nodes[0], legs[1].nodes[0], NULL};
  const char *far[] = {add_leg(bench, deck, table, load, corner, &legs[0], error), NULL, NULL};
  if (!far[0])
    return FALSE;
  if (is_pair(load)) {
    far[1] = add_leg(bench, deck, table, load, corner, &legs[1], error);
    if (!far[1])
      return FALSE;
    ibis_deck_add_series(deck, 'R', near[0], near[1], value_of(load, "R_diff_near"));
    ibis_deck_add_series(deck, 'R', far[0], far[1], value_of(load, "R_diff_far"));
  }

  const char *const *nodes = golden->is_far ? far : near;
  return golden->is_differential
           ? simulate_difference(bench, deck, nodes, voltage, error)
           : ibis_bench_simulate(bench, deck, (const char *[]){nodes[0], NULL}, voltage, error);
}
