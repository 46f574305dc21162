#include "analysis/model-figures.h"

#include <glib/gi18n.h>

#include "analysis/edge.h"
#include "analysis/impedance.h"
#include "analysis/load-line.h"
#include "analysis/test-load.h"

typedef struct {
  const IbisSnapshot *snapshot;
  const IbisNode *model;
  IbisModelTraits traits;
  IbisCorner corner;
} Subject;

typedef double (*Measure)(const Subject *subject);

static double
keyword_value(const Subject *subject, IbisKeywordId id) {
  const IbisNode *node = ibis_node_child(subject->model, id);

  return node ? node->value[subject->corner] : NAN;
}

static double
supply(const Subject *subject) {
  gboolean has_reference = ibis_node_child(subject->model, IBIS_KW_PULLUP_REFERENCE) != NULL;
  double given =
    keyword_value(subject, has_reference ? IBIS_KW_PULLUP_REFERENCE : IBIS_KW_VOLTAGE_RANGE);
  double volts = ibis_model_supply(subject->model, subject->corner);

  return isnan(given) || volts == 0 ? NAN : volts;
}

static double
clamp_supply(const Subject *subject) {
  return keyword_value(subject, IBIS_KW_POWER_CLAMP_REFERENCE) -
         ibis_model_reference(subject->model, IBIS_KW_GND_CLAMP, subject->corner);
}

/* NULL for a series model, whose C_comp simulators ignore. */
static const IbisNode *
capacitance_holder(const Subject *subject) {
  const IbisNode *by_corner = ibis_node_child(subject->model, IBIS_KW_C_COMP_CORNER);

  if (subject->traits & IBIS_MODEL_SERIES)
    return NULL;
  return by_corner ? by_corner : subject->model;
}

static double
whole_capacitance(const Subject *subject) {
  return ibis_node_param_value(capacitance_holder(subject), "C_comp", subject->corner);
}

static double
split_capacitance(const Subject *subject) {
  static const char *const names[] = {"C_comp_pullup", "C_comp_pulldown", "C_comp_power_clamp",
                                      "C_comp_gnd_clamp"};
  gboolean has_corner = FALSE;
  double sum = 0;

  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    const IbisParam *part = ibis_node_param(capacitance_holder(subject), names[i]);

    if (part) {
      has_corner |= !isnan(part->value[subject->corner]);
      sum += ibis_corner_value(part->value, subject->corner);
    }
  }
  return has_corner ? sum : NAN;
}

static double
impedance(const Subject *subject, IbisDrivingState state, gboolean of_ecl) {
  if (((subject->traits & IBIS_MODEL_ECL) != 0) != of_ecl)
    return NAN;
  return ibis_output_impedance(subject->snapshot, subject->model, state, subject->corner);
}

static double
impedance_high(const Subject *subject) {
  return impedance(subject, IBIS_DRIVING_HIGH, FALSE);
}

static double
impedance_low(const Subject *subject) {
  return impedance(subject, IBIS_DRIVING_LOW, FALSE);
}

static double
ecl_impedance_high(const Subject *subject) {
  return impedance(subject, IBIS_DRIVING_HIGH, TRUE);
}

static double
ecl_impedance_low(const Subject *subject) {
  return impedance(subject, IBIS_DRIVING_LOW, TRUE);
}

static double
pod_high(const Subject *subject) {
  return ibis_pod_impedance(subject->snapshot, subject->model, IBIS_DRIVING_HIGH, subject->corner);
}

static double
pod_low(const Subject *subject) {
  return ibis_pod_impedance(subject->snapshot, subject->model, IBIS_DRIVING_LOW, subject->corner);
}

static double
level(const Subject *subject, IbisDrivingState state, IbisKeywordId id, IbisModelTraits pulls) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;

  if ((subject->traits & pulls) &&
      !ibis_curve_load(&curve, ibis_node_child(subject->model, id), subject->corner))
    return NAN;
  ibis_driving_state_curve(&curve, subject->model, state, subject->corner,
                           ibis_submodel_in_snapshot, subject->snapshot);
  return ibis_load_line_solve(&curve,
                              ibis_ramp_load(subject->model, IBIS_EDGE_RISING, subject->corner));
}

static double
swing(const Subject *subject) {
  if (!(subject->traits & IBIS_MODEL_DRIVES) ||
      isnan(ibis_model_supply(subject->model, subject->corner)))
    return NAN;
  return level(subject, IBIS_DRIVING_HIGH, IBIS_KW_PULLUP, IBIS_MODEL_PULLS_UP) -
         level(subject, IBIS_DRIVING_LOW, IBIS_KW_PULLDOWN, IBIS_MODEL_PULLS_DOWN);
}

static double
waveform_time(const Subject *subject, IbisEdgeDirection edge) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;

  ibis_curve_load(&curve, ibis_ramp_waveform(subject->model, edge), subject->corner);
  return ibis_edge_measure(&curve).duration;
}

static double
waveform_rise(const Subject *subject) {
  return waveform_time(subject, IBIS_EDGE_RISING);
}

static double
waveform_fall(const Subject *subject) {
  return waveform_time(subject, IBIS_EDGE_FALLING);
}

static double
ramp_time(const Subject *subject, IbisEdgeDirection edge) {
  const IbisParam *ramp = ibis_ramp_param(subject->model, edge);

  return ramp ? ramp->divisor[subject->corner] : NAN;
}

static double
ramp_rise(const Subject *subject) {
  return ramp_time(subject, IBIS_EDGE_RISING);
}

static double
ramp_fall(const Subject *subject) {
  return ramp_time(subject, IBIS_EDGE_FALLING);
}

static double
termination(const Subject *subject) {
  return ibis_termination_resistance(subject->snapshot, subject->model, subject->corner);
}

static double
series_termination(const Subject *subject) {
  return keyword_value(subject, IBIS_KW_R_SERIES);
}

static const struct {
  const char *label;
  const char *unit;
} captions[IBIS_N_KEY_FIGURES] = {
  [IBIS_KEY_SUPPLY] = {N_("Supply"), "V"},
  [IBIS_KEY_C_COMP] = {N_("C_comp"), "F"},
  [IBIS_KEY_IMPEDANCE_HIGH] = {N_("Output impedance, high"), "Ω"},
  [IBIS_KEY_IMPEDANCE_LOW] = {N_("Output impedance, low"), "Ω"},
  /* xgettext:no-c-format */
  [IBIS_KEY_POD_HIGH] = {N_("At 80% of supply, high"), "Ω"},
  /* xgettext:no-c-format */
  [IBIS_KEY_POD_LOW] = {N_("At 80% of supply, low"), "Ω"},
  [IBIS_KEY_SWING] = {N_("Swing"), "V"},
  /* xgettext:no-c-format */
  [IBIS_KEY_RISE_TIME] = {N_("Rise time, 20–80%"), "s"},
  /* xgettext:no-c-format */
  [IBIS_KEY_FALL_TIME] = {N_("Fall time, 20–80%"), "s"},
  [IBIS_KEY_TERMINATION] = {N_("Termination resistance"), "Ω"},
};

static const char pod_method[] =
  /* xgettext:no-c-format */
  N_("The output impedance with the pad at 80% of the supply, where DDR4 and other drivers that "
     "are terminated to the supply are rated.");

/* Of a figure's methods, the first that gives a value serves for every corner. */
static const struct {
  IbisKeyFigureId id;
  Measure measure;
  const char *method;
} methods[] = {
  {IBIS_KEY_SUPPLY, supply, N_("The voltage between the pullup’s and the pulldown’s rails.")},
  {IBIS_KEY_SUPPLY, clamp_supply, N_("The voltage between the two clamps’ rails.")},
  {IBIS_KEY_C_COMP, whole_capacitance,
   N_("The die’s capacitance as the model states it, without the package.")},
  {IBIS_KEY_C_COMP, split_capacitance,
   N_("The sum of the die’s capacitances to each rail, without the package.")},
  {IBIS_KEY_IMPEDANCE_HIGH, impedance_high,
   N_("The drop from the pullup’s rail over the total current, with the pad at half the supply.")},
  {IBIS_KEY_IMPEDANCE_HIGH, ecl_impedance_high,
   N_("The slope dV/dI while driving high into R_load to 2 V below the supply.")},
  {IBIS_KEY_IMPEDANCE_LOW, impedance_low,
   N_("The rise from the pulldown’s rail over the total current, with the pad at half the "
      "supply.")},
  {IBIS_KEY_IMPEDANCE_LOW, ecl_impedance_low,
   N_("The slope dV/dI while driving low into R_load to 2 V below the supply.")},
  {IBIS_KEY_POD_HIGH, pod_high, pod_method},
  {IBIS_KEY_POD_LOW, pod_low, pod_method},
  {IBIS_KEY_SWING, swing,
   N_("The high level less the low one, from the I-V tables, into the load of the rising [Ramp].")},
  {IBIS_KEY_RISE_TIME, waveform_rise,
   N_("Measured on the rising waveform whose fixture is nearest to the load of [Ramp].")},
  {IBIS_KEY_RISE_TIME, ramp_rise, N_("The dt of dV/dt_r, as [Ramp] states it.")},
  {IBIS_KEY_FALL_TIME, waveform_fall,
   N_("Measured on the falling waveform whose fixture is nearest to the load of [Ramp].")},
  {IBIS_KEY_FALL_TIME, ramp_fall, N_("The dt of dV/dt_f, as [Ramp] states it.")},
  {IBIS_KEY_TERMINATION, termination,
   N_("The slope dV/dI while not driving, submodels included, within a fifth of the supply "
      "of where the pad rests.")},
  {IBIS_KEY_TERMINATION, series_termination, N_("The [R Series] between the two pins.")},
};

static gboolean
measure_corners(Subject subject, Measure measure, double values[IBIS_N_CORNERS]) {
  gboolean found = FALSE;

  IBIS_FOR_EACH_CORNER (corner) {
    subject.corner = corner;
    values[corner] = measure(&subject);
    found |= !isnan(values[corner]);
  }
  return found;
}

GArray *
ibis_model_key_figures(const IbisSnapshot *snapshot, const IbisNode *model) {
  GArray *figures = g_array_new(FALSE, FALSE, sizeof(IbisKeyFigure));
  IbisKeyFigureId done = IBIS_N_KEY_FIGURES;

  if (!ibis_node_is(model, IBIS_KW_MODEL))
    return figures;

  Subject subject = {snapshot, model, ibis_model_traits(model), IBIS_CORNER_TYP};

  for (guint i = 0; i < G_N_ELEMENTS(methods); i++) {
    IbisKeyFigureId id = methods[i].id;
    IbisKeyFigure figure = {id, _(captions[id].label), captions[id].unit, _(methods[i].method)};

    if (id != done && measure_corners(subject, methods[i].measure, figure.values)) {
      g_array_append_val(figures, figure);
      done = id;
    }
  }
  return figures;
}
