#include "check/package/values.h"

#include "analysis/passivity.h"

/* A coupling coefficient below this is the noise of a field solver. */
#define NEGLIGIBLE_COUPLING 1e-3

enum {
  NEGATIVE,
  COUPLING_SIGN,
  NOT_PASSIVE
};

static const IbisRule rules[] = {
  [NEGATIVE] = {"package-value-negative", IBIS_SEVERITY_WARNING, NULL,
                N_("Negative length, resistance, inductance or capacitance"),
                N_("The values of a section, and those on the diagonal of a matrix, describe one "
                   "conductor and cannot be below zero. A simulation with them may grow without "
                   "bound.")},
  [COUPLING_SIGN] = {"matrix-coupling-sign", IBIS_SEVERITY_ERROR, "7",
                     N_("Positive mutual capacitance"),
                     /* xgettext:no-c-format */
                     N_("[Capacitance Matrix] is in Maxwell's form, in which entries off the "
                        "diagonal are negative. Positive ones usually are the capacitors of a "
                        "netlist, and then the diagonal needs converting too. One below 0.1% of "
                        "the diagonal is only a note.")},
  [NOT_PASSIVE] = {"matrix-not-passive", IBIS_SEVERITY_WARNING, NULL, N_("Matrix is not passive"),
                   /* xgettext:no-c-format */
                   N_("A package cannot give out energy. So a pin's mutual capacitances add up to "
                      "no more than its total, and no pattern of currents meets negative "
                      "inductance or resistance. A miss of 1% is put down to rounding. Dropping "
                      "small couplings from an extracted matrix is a common cause.")},
  {0},
};

#define PIN_NAME(matrix, pin) IBIS_SHOW((matrix)->rows[pin]->argument)
#define ENTRY(node, value) IBIS_QUANTITY(value, (node)->keyword->argument.unit)

static gboolean
check_diagonal(IbisCheck *check, const IbisNode *node, const IbisMatrix *matrix) {
  for (guint pin = 0; pin < matrix->size; pin++) {
    if (matrix->diagonal[pin] < 0) {
      ibis_check_report(check, &rules[NEGATIVE], ibis_at_argument(matrix->rows[pin]),
                        _("The diagonal of [%s] is %s at pin %s, and should be 0 or more."),
                        node->keyword->name, ENTRY(node, matrix->diagonal[pin]),
                        PIN_NAME(matrix, pin));
      return FALSE;
    }
  }
  return TRUE;
}

/* Returns the greatest positive coefficient, or 0. */
static double
check_coupling_signs(IbisCheck *check, const IbisNode *node, const IbisMatrix *matrix) {
  const IbisCoupling *worst = NULL;
  double greatest = 0;
  guint count = 0;

  for (guint i = 0; i < matrix->couplings->len; i++) {
    const IbisCoupling *coupling = ibis_matrix_coupling(matrix, i);
    double coefficient = coupling->value > 0 ? ibis_coupling_coefficient(matrix, coupling) : 0;

    count += coupling->value > 0;
    if (coefficient > greatest) {
      greatest = coefficient;
      worst = coupling;
    }
  }
  if (worst)
    ibis_check_report_as(
      check, &rules[COUPLING_SIGN],
      greatest < NEGLIGIBLE_COUPLING ? IBIS_SEVERITY_NOTE : ibis_check_error_up_to_5(check),
      ibis_at_argument(matrix->rows[worst->row]),
      ngettext("The capacitance between pins %s and %s is %s, and must be 0 or less. %u coupling "
               "is positive.",
               "The capacitance between pins %s and %s is %s, and must be 0 or less. %u couplings "
               "are positive.",
               count),
      PIN_NAME(matrix, worst->row), PIN_NAME(matrix, worst->column), ENTRY(node, worst->value),
      count);
  return greatest;
}

static gboolean
check_dominance(IbisCheck *check, const IbisNode *node, const IbisMatrix *matrix) {
  IbisDominance dominance = ibis_matrix_dominance(matrix);
  guint pin = dominance.worst_pin;

  if (dominance.n_pins > 0)
    ibis_check_report(check, &rules[NOT_PASSIVE], ibis_at_argument(matrix->rows[pin]),
                      ngettext("The mutual capacitances of pin %s add up to %s, more than its "
                               "total of %s on the diagonal. %u pin has this fault.",
                               "The mutual capacitances of pin %s add up to %s, more than its "
                               "total of %s on the diagonal. %u pins have this fault.",
                               dominance.n_pins),
                      PIN_NAME(matrix, pin), ENTRY(node, dominance.worst_sum),
                      ENTRY(node, matrix->diagonal[pin]), dominance.n_pins);
  return dominance.n_pins == 0;
}

static gboolean
check_energy(IbisCheck *check, const IbisNode *node, const IbisMatrix *matrix) {
  const IbisCoupling *pair = ibis_strongest_coupling(matrix);

  if (pair && fabs(ibis_coupling_coefficient(matrix, pair)) > 1 + IBIS_PASSIVITY_TOLERANCE) {
    ibis_check_report(
      check, &rules[NOT_PASSIVE], ibis_at_argument(matrix->rows[pair->row]),
      _("[%s] couples pins %s and %s by %s, but their diagonal entries allow at most %s."),
      node->keyword->name, PIN_NAME(matrix, pair->row), PIN_NAME(matrix, pair->column),
      ENTRY(node, pair->value),
      ENTRY(node, sqrt(matrix->diagonal[pair->row] * matrix->diagonal[pair->column])));
    return FALSE;
  }

  int pin = ibis_matrix_find_active_pin(matrix);

  if (pin >= 0)
    ibis_check_report(check, &rules[NOT_PASSIVE], ibis_at_node(node),
                      _("[%s] has a negative eigenvalue: the couplings around pin %s are together "
                        "too strong for the diagonal."),
                      node->keyword->name, PIN_NAME(matrix, pin));
  return pin < 0;
}

gboolean
ibis_check_matrix_values(IbisCheck *check, const IbisNode *node, const IbisMatrix *matrix) {
  if (!check_diagonal(check, node, matrix))
    return FALSE;
  if (!ibis_node_is(node, IBIS_KW_CAPACITANCE_MATRIX))
    return check_energy(check, node, matrix);

  double greatest = check_coupling_signs(check, node, matrix);

  if (greatest >= NEGLIGIBLE_COUPLING)
    return FALSE;
  return check_dominance(check, node, matrix) && greatest == 0;
}

static void
check_step(IbisCheck *check, const IbisNode *node, IbisText pin, const IbisStep *step) {
  const struct {
    const char *name;
    const char *unit;
    double value;
  } values[] = {{"Len", "", step->length},
                {"L", "H", step->inductance},
                {"R", "Ω", step->resistance},
                {"C", "F", step->capacitance}};

  for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
    if (values[i].value < 0)
      ibis_check_report(check, &rules[NEGATIVE], ibis_at_row(node, step->row),
                        _("%s is %s in a section of pin %s, and should be 0 or more."),
                        values[i].name, IBIS_QUANTITY(values[i].value, values[i].unit),
                        IBIS_SHOW(pin));
}

void
ibis_check_section_values(IbisCheck *check, const IbisPackagePins *list) {
  for (guint i = 0; i < list->pins->len; i++) {
    const IbisPackagePin *pin = &g_array_index(list->pins, IbisPackagePin, i);

    for (guint step = pin->first_step; step < pin->first_step + pin->n_steps; step++)
      check_step(check, list->node, pin->name, &g_array_index(list->steps, IbisStep, step));
  }
}

const IbisFamily ibis_package_values_family = {rules};
