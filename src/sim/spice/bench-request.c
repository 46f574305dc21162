/* What can be asked of the test bench. */
#include <glib/gi18n.h>

#include "analysis/test-load.h"
#include "document/error.h"
#include "sim/spice/bench-private.h"

#define DEFAULT_IMPEDANCE 50.0
#define DEFAULT_DELAY 1e-9
#define DEFAULT_PATTERN "0101100111000010"
#define EDGES_PER_BIT 4
#define CLOCK_EDGES 8
#define SHORTEST_TIME 1e-12
#define LONGEST_TIME 1e-3

/* The next of 1, 2 and 5 times a power of ten. */
static double
round_up(double value) {
  double decade = pow(10, floor(log10(value)));
  double digit = value / decade;
  return decade * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

static double
default_bit_time(const IbisNode *model) {
  double slowest = 0;
  for (IbisEdgeDirection edge = 0; edge < IBIS_N_EDGES; edge++) {
    const IbisParam *ramp = ibis_ramp_param(model, edge);
    IBIS_FOR_EACH_CORNER (corner)
      slowest = fmax(slowest, ramp ? ramp->divisor[corner] / IBIS_RAMP_SHARE : 0);
  }
  return slowest > 0 ? round_up(CLAMP(EDGES_PER_BIT * slowest, 1e-10, LONGEST_TIME)) : 1e-8;
}

IbisBenchRequest
ibis_bench_request(IbisBenchKind kind, const IbisSnapshot *snapshot, const IbisNode *model) {
  IbisModelTraits traits = ibis_model_traits(model);
  gboolean needs_load =
    (traits & IBIS_MODEL_DRIVES) != IBIS_MODEL_DRIVES || (traits & IBIS_MODEL_ECL);
  double voltage = ibis_ramp_load(model, IBIS_EDGE_RISING, IBIS_CORNER_TYP).voltage;

  return (IbisBenchRequest){
    .kind = kind,
    .snapshot = snapshot,
    .model = model,
    .corner = IBIS_CORNER_NONE,
    .time_limit = IBIS_NGSPICE_TIME_LIMIT,
    .stimulus = IBIS_STIMULUS_RISING,
    .bit_time = default_bit_time(model),
    .pattern = DEFAULT_PATTERN,
    .impedance = DEFAULT_IMPEDANCE,
    .delay = DEFAULT_DELAY,
    .termination = needs_load ? DEFAULT_IMPEDANCE : NAN,
    .termination_voltage = needs_load && isfinite(voltage) ? voltage : 0,
  };
}

const char *
ibis_bench_label(IbisBenchKind kind) {
  static const char *const labels[IBIS_N_BENCHES] = {N_("Own fixtures"), N_("Timing load"),
                                                     N_("Transmission line"), N_("Test data")};
  return _(labels[kind]);
}

static gboolean
spans_time(const IbisNode *table) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  return ibis_curve_load(&curve, table, IBIS_CORNER_TYP) &&
         curve.points[curve.n_points - 1].x > curve.points[0].x;
}

/* Single-ended test data ignores its differential waveforms. */
static gboolean
is_ignored(const IbisNode *table) {
  const IbisParam *type = ibis_node_param(table->parent, "Test_data_type");
  return g_str_has_prefix(table->keyword->name, "Diff") &&
         !ibis_text_is(ibis_param_word(type, 0), "Differential");
}

static void
add_golden_waveforms(GPtrArray *tables, const IbisSnapshot *snapshot, const IbisNode *model) {
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);

  for (guint i = 0; i < n_roots; i++) {
    const IbisParam *driver =
      ibis_node_is(roots[i], IBIS_KW_TEST_DATA) ? ibis_node_param(roots[i], "Driver_model") : NULL;
    if (!driver || !ibis_text_equal(ibis_param_word(driver, 0), ibis_node_name(model)))
      continue;
    IBIS_FOR_EACH_CHILD (child, roots[i]) {
      if (child->keyword->body == IBIS_BODY_NUMBERS && !is_ignored(child) && spans_time(child))
        g_ptr_array_add(tables, (gpointer)child);
    }
  }
}

GPtrArray *
ibis_bench_tables(IbisBenchKind kind, const IbisSnapshot *snapshot, const IbisNode *model) {
  GPtrArray *tables = g_ptr_array_new();
  if (kind == IBIS_BENCH_TEST_DATA)
    add_golden_waveforms(tables, snapshot, model);
  if (kind != IBIS_BENCH_FIXTURES)
    return tables;
  IBIS_FOR_EACH_CHILD (child, model) {
    if ((ibis_node_is(child, IBIS_KW_RISING_WAVEFORM) ||
         ibis_node_is(child, IBIS_KW_FALLING_WAVEFORM)) &&
        spans_time(child))
      g_ptr_array_add(tables, (gpointer)child);
  }
  return tables;
}

const char *
ibis_bench_obstacle(IbisBenchKind kind, const IbisSnapshot *snapshot, const IbisNode *model) {
  if (!ibis_node_is(model, IBIS_KW_MODEL) || !(ibis_model_traits(model) & IBIS_MODEL_DRIVES))
    return _("This model does not drive. Simulate a driver, with this model as its receiver.");
  if (kind == IBIS_BENCH_LINE)
    return NULL;
  if (kind == IBIS_BENCH_TIMING)
    return ibis_timing_load(model, IBIS_EDGE_RISING, IBIS_CORNER_TYP).param ||
               ibis_timing_load(model, IBIS_EDGE_FALLING, IBIS_CORNER_TYP).param
             ? NULL
             : _("This model gives no Vmeas, so it has no timing load.");

  g_autoptr(GPtrArray) tables = ibis_bench_tables(kind, snapshot, model);
  if (tables->len > 0)
    return NULL;
  return kind == IBIS_BENCH_FIXTURES
           ? _("This model has no [Rising Waveform] or [Falling Waveform].")
           : _("No [Test Data] with a golden waveform names this model as its driver.");
}

gboolean
ibis_bench_can_receive(const IbisNode *model) {
  return ibis_node_is(model, IBIS_KW_MODEL) &&
         (ibis_model_traits(model) &
          (IBIS_MODEL_RECEIVES | IBIS_MODEL_DISABLES | IBIS_MODEL_TERMINATOR));
}

static gboolean
is_usable_time(double time) {
  return time >= SHORTEST_TIME && time <= LONGEST_TIME;
}

static const char *
stimulus_fault(const IbisBenchRequest *request) {
  const char *pattern = request->pattern;
  if (request->stimulus < IBIS_STIMULUS_CLOCK)
    return NULL;
  if (!is_usable_time(request->bit_time))
    return _("The bit time must be between 1 ps and 1 ms.");
  if (request->stimulus == IBIS_STIMULUS_PATTERN &&
      (pattern[strspn(pattern, "01")] || !strchr(pattern, '0') || !strchr(pattern, '1')))
    return _("A bit pattern is made of 0 and 1, and has at least one of each.");
  return NULL;
}

static const char *
line_fault(const IbisBenchRequest *request) {
  if (!(request->impedance > 0) || isinf(request->impedance))
    return _("The line’s impedance must be above 0 Ω.");
  if (!is_usable_time(request->delay))
    return _("The line’s delay must be between 1 ps and 1 ms.");
  if (request->termination <= 0 || isinf(request->termination))
    return _("The termination must be above 0 Ω.");
  if (!isnan(request->termination) && !isfinite(request->termination_voltage))
    return _("The termination needs a voltage.");
  if (request->receiver && !ibis_bench_can_receive(request->receiver))
    return _("The receiver must be an input, a terminator, or a driver that can be turned off.");
  return stimulus_fault(request);
}

static const char *
request_fault(const IbisBenchRequest *request) {
  const char *obstacle = ibis_bench_obstacle(request->kind, request->snapshot, request->model);
  if (obstacle)
    return obstacle;
  if (!(request->time_limit > 0))
    return _("The time limit must be above 0 s.");
  if (request->kind == IBIS_BENCH_LINE)
    return line_fault(request);
  if (request->kind == IBIS_BENCH_TIMING)
    return stimulus_fault(request);

  g_autoptr(GPtrArray) tables = ibis_bench_tables(request->kind, request->snapshot, request->model);
  return request->table && !g_ptr_array_find(tables, request->table, NULL)
           ? _("That table is not one of this model’s waveforms.")
           : NULL;
}

gboolean
ibis_bench_validate(const IbisBenchRequest *request, GError **error) {
  const char *fault = request_fault(request);
  if (fault)
    ibis_refuse(error, "%s", fault);
  return !fault;
}

IbisStimulus
ibis_bench_stimulus(const IbisBenchRequest *request) {
  IbisStimulus stimulus = {0};
  if (request->stimulus == IBIS_STIMULUS_CLOCK) {
    for (guint i = 0; i < CLOCK_EDGES; i++)
      stimulus.edges[stimulus.n_edges++] = i * request->bit_time;
    return stimulus;
  }
  if (request->stimulus != IBIS_STIMULUS_PATTERN)
    return ibis_stimulus_edge(request->stimulus == IBIS_STIMULUS_RISING);

  stimulus.starts_high = request->pattern[0] == '1';
  for (guint i = 1; request->pattern[i]; i++) {
    if (request->pattern[i] != request->pattern[i - 1])
      stimulus.edges[stimulus.n_edges++] = i * request->bit_time;
  }
  return stimulus;
}
