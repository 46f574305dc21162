/* Single values, and those given as typ, min and max: their scale, sign and order. A line has one
 * finding at most, since a wrong scale also upsets the order. */
#include "check/model/common.h"
#include "check/model/scale-letter.h"
#include "check/shortcuts.h"
#include "format/component.h"

enum {
  IMPLAUSIBLE,
  NEGATIVE,
  CORNER_ORDER,
};

static const IbisRule rules[] = {
  [IMPLAUSIBLE] = {"value-implausible", IBIS_SEVERITY_WARNING, NULL,
                   N_("Value of an unlikely size"),
                   N_(
                     "A number with no scale letter is in ohms, henries, farads, volts or seconds, "
                     "so C_comp 2.5 is 2.5 farads. The upper limits are 50 Ω, 1 µH and 1 nF for a "
                     "package or signal pin, 1 nF for a buffer's C_comp, and otherwise 10 mH, 10 "
                     "mF, 1 ms and 1 kV. A value can also be scaled twice, as in 2e-12p.")},
  [NEGATIVE] = {"value-negative", IBIS_SEVERITY_WARNING, NULL,
                N_("Negative resistance, inductance, capacitance or time"),
                N_("No passive part has such a value, and a simulation with it may oscillate or "
                   "fail. It is usually left over from subtracting one measurement from another.")},
  [CORNER_ORDER] =
    {"corner-order", IBIS_SEVERITY_WARNING, "9", N_("typ, min and max out of order"),
     N_("The columns are typ, min, max, and for supplies, capacitances, resistances and the "
        "package, min is the smallest in size and max the largest. That holds for C_comp even if "
        "the slow corner has the most; [C Comp Corner] is there to say so. Temperatures and "
        "transit times follow the corner, and may run either way.")},
  {0},
};

typedef struct {
  const char *unit;
  double least; /* of a value other than 0 */
  double most;
  double most_on_chip; /* of a package, a signal pin or a buffer's C_comp */
  gboolean is_signed;
} Range;

static const Range ranges[] = {
  {"Ω", 0, INFINITY, 50},   {"H", 1e-18, 1e-2, 1e-6}, {"F", 1e-20, 1e-2, 1e-9},
  {"s", 1e-17, 1e-3, 1e-3}, {"V", 0, 1e3, 1e3, TRUE}, {"A", 0, INFINITY, INFINITY, TRUE},
};

typedef enum {
  ORDER_FREE,
  ORDER_BY_SIZE,
  ORDER_BY_VALUE,
  ORDER_EITHER_WAY,
} Order;

/* The values on one line that belong together. */
typedef struct {
  const char *name;
  const char *unit;
  gboolean is_on_chip;
  Order order;
  guint count;
  IbisSite sites[IBIS_N_CORNERS];
} Values;

static const Range *
find_range(const char *unit) {
  for (gsize i = 0; i < G_N_ELEMENTS(ranges); i++)
    if (g_strcmp0(ranges[i].unit, unit) == 0)
      return &ranges[i];
  return NULL;
}

/* What the value is of: "R_pin of pin 4", "C_comp of DQ". Free it. */
static char *
describe(const Values *values) {
  const IbisSite *site = &values->sites[0];

  if (ibis_node_is(site->node, IBIS_KW_PIN))
    return g_strdup_printf(_("%s of pin %s"), values->name,
                           IBIS_SHOW(ibis_node_cell(site->node, site->row, IBIS_PIN_NAME)));
  return g_strdup_printf(_("%s of %s"), values->name, IBIS_OWNER(site->node));
}

static void
report_size(IbisCheck *check, const Values *values, IbisSite site, double limit) {
  g_autofree char *subject = describe(values);
  double value = ibis_number_value(site.text);
  const char *unit = values->unit;

  if (fabs(value) < limit)
    ibis_check_report(
      check, &rules[IMPLAUSIBLE], site,
      _("%s is “%s”, which is %s, where at least %s is expected. Is it scaled twice?"), subject,
      IBIS_SHOW(site.text), IBIS_QUANTITY(value, unit), IBIS_QUANTITY(limit, unit));
  else if (strchr(IBIS_SHOW(site.text), 'M'))
    ibis_check_report(
      check, &rules[IMPLAUSIBLE], site,
      _("%s is “%s”, which is %s, where at most %s is expected. M is mega, and m is milli."),
      subject, IBIS_SHOW(site.text), IBIS_QUANTITY(value, unit), IBIS_QUANTITY(limit, unit));
  else
    ibis_check_report(
      check, &rules[IMPLAUSIBLE], site,
      _("%s is “%s”, which is %s, where at most %s is expected. Has it lost its scale letter?"),
      subject, IBIS_SHOW(site.text), IBIS_QUANTITY(value, unit), IBIS_QUANTITY(limit, unit));
}

/* Returns whether there was a finding. */
static gboolean
check_value(IbisCheck *check, const Values *values, IbisSite site) {
  const Range *range = find_range(values->unit);
  double value = ibis_number_value(site.text);
  g_autofree char *subject = NULL;

  if (!range || isnan(value) || value == 0)
    return FALSE;

  char scale = ibis_intended_scale(site.text);
  double most = values->is_on_chip ? range->most_on_chip : range->most;

  if (scale) {
    subject = describe(values);
    ibis_report_scale_letter(check, site, subject, values->unit, scale);
  } else if (value < 0 && !range->is_signed) {
    subject = describe(values);
    ibis_check_report(check, &rules[NEGATIVE], site, _("%s is %s, and should not be negative."),
                      subject, IBIS_QUANTITY(value, values->unit));
  } else if (fabs(value) > most || fabs(value) < range->least) {
    report_size(check, values, site, fabs(value) > most ? most : range->least);
  } else {
    return FALSE;
  }
  return TRUE;
}

/* The column that is on the wrong side of typ, if any. */
static IbisCorner
find_disorder(const double *numbers, Order order) {
  double sizes[IBIS_N_CORNERS];

  IBIS_FOR_EACH_CORNER (corner)
    sizes[corner] = order == ORDER_BY_SIZE ? fabs(numbers[corner]) : numbers[corner];

  double to_min = sizes[IBIS_CORNER_MIN] - sizes[IBIS_CORNER_TYP];
  double to_max = sizes[IBIS_CORNER_MAX] - sizes[IBIS_CORNER_TYP];

  if (order == ORDER_EITHER_WAY)
    return to_min * to_max > 0 ? IBIS_CORNER_TYP : IBIS_CORNER_NONE;
  if (to_min > 0)
    return IBIS_CORNER_MIN;
  return to_max < 0 ? IBIS_CORNER_MAX : IBIS_CORNER_NONE;
}

static void
check_order(IbisCheck *check, const Values *values) {
  double numbers[IBIS_N_CORNERS];
  IbisNumberText shown[IBIS_N_CORNERS];

  IBIS_FOR_EACH_CORNER (corner)
    numbers[corner] = ibis_number_value(values->sites[corner].text);

  /* A rail that is offset about 0 V, such as 0 -0.1 0.1, is in order too. */
  gboolean spans_zero =
    numbers[IBIS_CORNER_MIN] < 0 && numbers[IBIS_CORNER_MAX] >= 0 && values->order == ORDER_BY_SIZE;
  IbisCorner wrong = find_disorder(numbers, spans_zero ? ORDER_BY_VALUE : values->order);

  if (wrong == IBIS_CORNER_NONE)
    return;

  g_autofree char *subject = describe(values);

  IBIS_FOR_EACH_CORNER (corner)
    shown[corner] = ibis_number_show(numbers[corner], values->unit, 6);
  ibis_check_report(check, &rules[CORNER_ORDER], values->sites[wrong],
                    wrong == IBIS_CORNER_TYP
                      ? _("%s has typ %s, min %s and max %s. Typ should lie between the other two.")
                    : wrong == IBIS_CORNER_MIN
                      ? _("%s has typ %s, min %s and max %s. Min should be the smallest.")
                      : _("%s has typ %s, min %s and max %s. Max should be the largest."),
                    subject, shown[IBIS_CORNER_TYP].string, shown[IBIS_CORNER_MIN].string,
                    shown[IBIS_CORNER_MAX].string);
}

static void
check_values(IbisCheck *check, const Values *values) {
  for (guint i = 0; i < values->count; i++)
    if (check_value(check, values, values->sites[i]))
      return;
  if (values->count == IBIS_N_CORNERS && values->order != ORDER_FREE)
    check_order(check, values);
}

/* A terminator's C_comp may stand for a capacitor on the board. */
static gboolean
is_on_chip(const IbisNode *node, const IbisField *field) {
  return ibis_node_is(node, IBIS_KW_PACKAGE) ||
         (g_str_has_prefix(field->name, "C_comp") &&
          !(ibis_model_traits(ibis_node_root(node)) & IBIS_MODEL_TERMINATOR));
}

static Order
order_of_param(const IbisNode *node, const IbisField *field) {
  return ibis_node_is(node, IBIS_KW_MODEL) || ibis_node_is(node, IBIS_KW_PACKAGE) ||
             g_str_equal(field->name, "Off_delay")
           ? ORDER_BY_SIZE
           : ORDER_FREE;
}

static void
check_ramp_times(IbisCheck *check, const IbisNode *node, const IbisParam *param) {
  g_autofree char *name = g_strdup_printf(_("The dt in %s"), param->field->name);
  Values values = {name, "s"};

  IBIS_FOR_EACH_CORNER (corner) {
    IbisSite site = ibis_at_param_corner(node, param, corner);
    IbisText dv;
    IbisText dt;

    /* The rest have a rule of their own. */
    if (param->divisor[corner] > 0 && ibis_ratio_split(site.text, &dv, &dt))
      values.sites[values.count++] = ibis_site_narrow(site, dt);
  }
  check_values(check, &values);
}

static void
check_param(IbisCheck *check, const IbisNode *node, const IbisParam *param) {
  const IbisField *field = param->field;
  Values values = {field->name, field->unit, is_on_chip(node, field), order_of_param(node, field),
                   field->type == IBIS_VALUE_CORNERS ? IBIS_N_CORNERS : 1};

  /* A scale letter that is cut off by a blank has been reported as an extra value. A trigger is
   * disabled by putting it out of reach. */
  if (ibis_text_count_words(param->text) != values.count ||
      g_str_has_prefix(field->name, "V_trigger"))
    return;
  for (guint i = 0; i < values.count; i++)
    values.sites[i] = ibis_at_param_corner(node, param, (IbisCorner)i);
  check_values(check, &values);
}

static void
check_params(IbisCheck *check, const IbisNode *node) {
  for (guint i = 0; i < node->n_params; i++) {
    const IbisField *field = node->params[i].field;

    if (field && field->type == IBIS_VALUE_RATIOS)
      check_ramp_times(check, node, &node->params[i]);
    else if (field && field->unit)
      check_param(check, node, &node->params[i]);
  }
}

static Order
order_of_keyword(guint id) {
  switch (id) {
  case IBIS_KW_TEMPERATURE_RANGE:
    return ORDER_EITHER_WAY;
  case IBIS_KW_TTGND:
  case IBIS_KW_TTPOWER:
    return ORDER_FREE;
  case IBIS_KW_EXTERNAL_REFERENCE:
    return ORDER_BY_VALUE;
  default:
    return ORDER_BY_SIZE;
  }
}

static void
check_argument(IbisCheck *check, const IbisNode *node) {
  g_autofree char *name = g_strdup_printf("[%s]", node->keyword->name);
  Values values = {name, node->keyword->argument.unit, FALSE, order_of_keyword(node->keyword->id),
                   IBIS_N_CORNERS};

  if (ibis_text_count_words(node->argument) != IBIS_N_CORNERS)
    return;
  IBIS_FOR_EACH_CORNER (corner)
    values.sites[corner] = ibis_site_in_corner(
      ibis_site_narrow(ibis_at_argument(node), ibis_text_word(node->argument, corner)), corner);
  check_values(check, &values);
}

static void
check_cell(IbisCheck *check, const IbisNode *table, guint row, guint column, gboolean on_chip) {
  const IbisField *field = &table->keyword->columns[column];
  Values values = {field->name, field->unit, on_chip,
                   ORDER_FREE,  1,           {ibis_at_cell(table, row, column)}};

  check_values(check, &values);
}

/* Whether check_value() is sure to find nothing, even on the chip. */
static gboolean
is_ordinary(const Range *range, IbisText text) {
  double value = ibis_number_value(text);

  return isnan(value) ||
         (value >= range->least && value <= range->most_on_chip && !ibis_intended_scale(text));
}

/* A supply pin may carry the capacitance of a whole plane. */
static void
check_pins(IbisCheck *check, const IbisNode *pins) {
  const IbisCells *cells = ibis_check_cells(check, pins);
  guint n_columns = ibis_keyword_n_columns(pins->keyword);
  const Range *range_of[IBIS_MAX_COLUMNS];

  for (guint column = IBIS_PIN_R; column < n_columns; column++)
    range_of[column] = find_range(pins->keyword->columns[column].unit);
  for (guint row = 0; row < pins->n_rows; row++) {
    if (ibis_cells_count(cells, row) != n_columns)
      continue;
    for (guint column = IBIS_PIN_R; column < n_columns; column++)
      if (range_of[column] && !is_ordinary(range_of[column], ibis_cells_get(cells, row, column)))
        check_cell(check, pins, row, column,
                   ibis_pin_kind(ibis_cells_get(cells, row, IBIS_PIN_MODEL)) ==
                     IBIS_PIN_KIND_SIGNAL);
  }
}

/* A skew may be negative. */
static void
check_pair_delays(IbisCheck *check, const IbisNode *pairs) {
  for (guint row = 0; row < pairs->n_rows; row++)
    for (guint column = IBIS_DIFF_TDELAY_TYP; column <= IBIS_DIFF_TDELAY_MAX; column++)
      if (ibis_node_number(pairs, row, column) > 0)
        check_value(check,
                    &(Values){pairs->keyword->columns[column].name, "s",
                              .sites = {ibis_at_cell(pairs, row, column)}},
                    ibis_at_cell(pairs, row, column));
}

/* A negative delay has a rule of its own. */
static void
check_schedule(IbisCheck *check, const IbisNode *schedule) {
  guint n_columns = ibis_keyword_n_columns(schedule->keyword);

  for (guint row = 0; row < schedule->n_rows; row++) {
    if (ibis_node_n_cells(schedule, row) != n_columns)
      continue;
    for (guint column = IBIS_SCHEDULE_RISE_ON; column < n_columns; column++)
      if (ibis_node_number(schedule, row, column) > 0)
        check_cell(check, schedule, row, column, FALSE);
  }
}

static void
check_model(IbisCheck *check, const IbisNode *model) {
  for (const IbisNode *node = model; node; node = ibis_node_walk(node, model)) {
    if (node->keyword->argument.type == IBIS_VALUE_CORNERS)
      check_argument(check, node);
    check_params(check, node);
  }
}

static const IbisVisitor visitors[] = {
  {IBIS_KW_PACKAGE, check_params},
  {IBIS_KW_TEST_LOAD, check_params},
  {IBIS_KW_BEGIN_EMI_COMPONENT, check_params},
  {IBIS_KW_PIN, check_pins},
  {IBIS_KW_DIFF_PIN, check_pair_delays},
  {IBIS_KW_MODEL, check_model},
  {IBIS_KW_SUBMODEL, check_model},
  {IBIS_KW_DRIVER_SCHEDULE, check_schedule},
  {0},
};

const IbisFamily ibis_values_family = {rules, visitors};
