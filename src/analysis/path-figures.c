#include "analysis/path-figures.h"

static double
impedance_of(double inductance, double capacitance) {
  return inductance > 0 && capacitance > 0 ? sqrt(inductance) / sqrt(capacitance) : NAN;
}

static IbisStepFigures
measure_step(const IbisStep *step, const IbisStepFigures *before) {
  double scale = step->length == 0 ? 1 : step->length;
  IbisStepFigures figures = {
    .inductance = scale * step->inductance,
    .resistance = scale * step->resistance,
    .capacitance = scale * step->capacitance,
  };

  figures.impedance = impedance_of(figures.inductance, figures.capacitance);
  if (!isnan(figures.impedance))
    figures.delay = sqrt(figures.inductance) * sqrt(figures.capacitance);
  figures.distance = before->distance + step->length;
  figures.arrival = before->arrival + figures.delay;
  return figures;
}

static void
measure_steps(const GArray *steps, GArray *measured) {
  IbisStepFigures at_fork[IBIS_MAX_FORK_DEPTH + 1] = {0};
  IbisStepFigures here = {0};

  for (guint i = 0; i < steps->len; i++) {
    const IbisStep *step = &g_array_index(steps, IbisStep, i);

    here = measure_step(step, step->kind == IBIS_STEP_ENDFORK ? &at_fork[step->depth] : &here);
    if (step->kind == IBIS_STEP_FORK)
      at_fork[step->depth] = here;
    g_array_append_val(measured, here);
  }
}

static void
add_up(const GArray *steps, IbisPathFigures *figures) {
  for (guint i = 0; i < steps->len; i++) {
    const IbisStep *step = &g_array_index(steps, IbisStep, i);
    const IbisStepFigures *own = &g_array_index(figures->steps, IbisStepFigures, i);

    figures->n_nodes += step->kind == IBIS_STEP_NODE;
    figures->length += step->length;
    figures->inductance += own->inductance;
    figures->resistance += own->resistance;
    figures->capacitance += own->capacitance;
  }
}

/* Each of these returns whether any step was of the kind asked for. */
static gboolean
find_delays(const GArray *steps, gboolean at_terminals_only, IbisPathFigures *figures) {
  for (guint i = at_terminals_only ? 1 : 0; i < steps->len; i++) {
    IbisStepKind kind = g_array_index(steps, IbisStep, i).kind;
    double arrival = g_array_index(figures->steps, IbisStepFigures, i).arrival;

    if (at_terminals_only && kind != IBIS_STEP_PIN && kind != IBIS_STEP_NODE)
      continue;
    if (figures->farthest < 0 || arrival < figures->shortest_delay)
      figures->shortest_delay = arrival;
    if (figures->farthest < 0 || arrival > figures->delay) {
      figures->farthest = (int)i;
      figures->delay = arrival;
    }
  }
  return figures->farthest >= 0;
}

static gboolean
find_impedances(const GArray *steps, gboolean distributed, IbisPathFigures *figures) {
  double inductance = 0;
  double capacitance = 0;

  for (guint i = 0; i < steps->len; i++) {
    const IbisStepFigures *own = &g_array_index(figures->steps, IbisStepFigures, i);

    if (isnan(own->impedance) || (g_array_index(steps, IbisStep, i).length != 0) != distributed)
      continue;
    inductance += own->inductance;
    capacitance += own->capacitance;
    figures->min_impedance = fmin(figures->min_impedance, own->impedance);
    figures->max_impedance = fmax(figures->max_impedance, own->impedance);
  }
  figures->impedance = impedance_of(inductance, capacitance);
  return !isnan(figures->impedance);
}

IbisPathFigures *
ibis_path_measure(const IbisPath *path) {
  IbisPathFigures *figures = g_new(IbisPathFigures, 1);

  *figures = (IbisPathFigures){
    .steps = g_array_sized_new(FALSE, FALSE, sizeof(IbisStepFigures), path->steps->len),
    .farthest = -1,
    .min_impedance = NAN,
    .max_impedance = NAN,
  };
  measure_steps(path->steps, figures->steps);
  add_up(path->steps, figures);
  if (!find_delays(path->steps, TRUE, figures)) {
    find_delays(path->steps, FALSE, figures);
    figures->shortest_delay = figures->delay;
  }
  if (!find_impedances(path->steps, TRUE, figures))
    find_impedances(path->steps, FALSE, figures);
  return figures;
}

void
ibis_path_figures_free(IbisPathFigures *figures) {
  g_array_unref(figures->steps);
  g_free(figures);
}
