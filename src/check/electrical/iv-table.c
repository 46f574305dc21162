/* Each I-V and ISSO table by itself. */
#include "analysis/reversal.h"
#include "analysis/test-load.h"
#include "check/electrical/table.h"

#define EXTREME_CURRENT 10.0
#define CLAMP_TEST_VOLTAGE (-1.5)
#define ECL_SPAN 2.2
#define SPAN_TOLERANCE 0.05
#define ORDER_TOLERANCE 0.05

enum {
  NON_MONOTONIC,
  WRONG_SIGN,
  EXTREME,
  NEVER_ZERO,
  SHORT_SPAN,
  CORNER_ORDER
};

static const IbisRule rules[] = {
  [NON_MONOTONIC] = {"iv-non-monotonic", IBIS_SEVERITY_NOTE, "6", N_("I-V table turns back"),
                     N_("The current changes direction along the table. That is usual where the "
                        "clamps have been subtracted from a driver, and harmless if the sum of the "
                        "tables is monotonic. Some simulators filter such rows out.")},
  [WRONG_SIGN] = {"iv-current-sign", IBIS_SEVERITY_WARNING, "6", N_("Current has the wrong sign"),
                  N_("Current is positive into the pad, so it rises with the table's voltage in "
                     "[Pulldown] and [GND Clamp]. It falls in [Pullup], [POWER Clamp] and an ECL "
                     "[Pulldown], whose voltage is the rail's minus the pad's. Check the sign of "
                     "the currents and of the voltages.")},
  [EXTREME] = {"iv-extreme-current", IBIS_SEVERITY_NOTE, NULL, N_("Current is implausibly large"),
               N_("A clamp that passes more than 10 A at 1.5 V beyond its rail comes from a diode "
                  "simulated without series resistance, and understates overshoot. More than 10 A "
                  "between the rails is a warning: a scale letter has probably been lost.")},
  [NEVER_ZERO] = {"clamp-never-zero", IBIS_SEVERITY_NOTE, NULL, N_("Clamp always conducts"),
                  N_("A clamp's current normally falls below 1 µA or changes sign somewhere. If "
                     "the buffer has no termination or bias of its own, a leakage current may be "
                     "counted in both clamps, or the table may stop short.")},
  [SHORT_SPAN] = {"iv-voltage-span", IBIS_SEVERITY_NOTE, "9", N_("I-V table stops short"),
                  N_("Reflections can take a pad a whole supply beyond either rail, and outside a "
                     "table each simulator guesses in its own way. It is a warning when a "
                     "driver's table does not even reach from one rail to the other.")},
  [CORNER_ORDER] = {"iv-corner-order", IBIS_SEVERITY_NOTE, "9", N_("I-V corners out of order"),
                    N_("The min column describes the weak buffer and the max column the strong "
                       "one. Columns may have been swapped, though a driver that calibrates its "
                       "impedance can have them in any order.")},
  {0},
};

typedef struct {
  IbisCheck *check;
  const IbisNode *table;
  IbisKeywordId id;
  gboolean is_ecl;
  double supply; /* typ; NaN in a submodel */
} Table;

static gboolean
is_clamp(const Table *table) {
  return table->id == IBIS_KW_GND_CLAMP || table->id == IBIS_KW_POWER_CLAMP;
}

static gboolean
is_driver(const Table *table) {
  return table->id == IBIS_KW_PULLUP || table->id == IBIS_KW_PULLDOWN;
}

static void
check_monotonic(IbisCheck *check, const IbisNode *table, IbisCorner corner) {
  IbisTurn turn = ibis_table_first_turn(table, corner);

  if (turn.row < 0)
    return;

  double before = ibis_node_number(table, (guint)turn.previous_row, IBIS_CORNER_COLUMN(corner));
  double after = ibis_node_number(table, (guint)turn.row, IBIS_CORNER_COLUMN(corner));

  ibis_check_report(
    check, &rules[NON_MONOTONIC], ibis_at_corner_cell(table, (guint)turn.row, corner),
    after < before ? _("%s turns back at %s: the current had been rising, and falls by %s to %s.")
                   : _("%s turns back at %s: the current had been falling, and rises by %s to %s."),
    IBIS_SUBJECT(table, corner), IBIS_VOLTS(ibis_node_number(table, (guint)turn.row, 0)),
    IBIS_AMPERES(fabs(after - before)), IBIS_AMPERES(after));
}

static void
check_sign(const Table *table, const IbisCurve *curve, IbisCorner corner) {
  const IbisPoint *first = curve->points;
  const IbisPoint *last = first + curve->n_points - 1;

  if (ibis_table_has_wrong_sign(table->table, curve, corner))
    ibis_check_report(
      table->check, &rules[WRONG_SIGN], ibis_at_table_point(table->table, (guint)last->row, corner),
      last->y < first->y ? _("%s falls from %s at %s to %s at %s, but its current should rise.")
                         : _("%s rises from %s at %s to %s at %s, but its current should fall."),
      IBIS_SUBJECT(table->table, corner), IBIS_AMPERES(first->y), IBIS_VOLTS(first->x),
      IBIS_AMPERES(last->y), IBIS_VOLTS(last->x));
}

/* The point of greatest current from the table's own rail to the other, or NULL. */
static const IbisPoint *
greatest_between_rails(const IbisCurve *curve, double supply) {
  const IbisPoint *greatest = NULL;

  for (guint i = ibis_curve_search(curve, 0); i < curve->n_points && curve->points[i].x <= supply;
       i++)
    if (!greatest || fabs(curve->points[i].y) > fabs(greatest->y))
      greatest = &curve->points[i];
  return greatest;
}

static void
check_size(const Table *table, const IbisCurve *curve, IbisCorner corner) {
  const IbisNode *node = table->table;
  /* An ECL output is an emitter follower, which conducts without limit far below its levels. */
  const IbisPoint *greatest = table->is_ecl ? NULL : greatest_between_rails(curve, table->supply);
  double clamped = is_clamp(table) ? ibis_curve_value(curve, CLAMP_TEST_VOLTAGE) : 0;

  if (greatest && fabs(greatest->y) > EXTREME_CURRENT)
    ibis_check_report_as(table->check, &rules[EXTREME], IBIS_SEVERITY_WARNING,
                         ibis_at_corner_cell(node, (guint)greatest->row, corner),
                         _("%s passes %s at %s, between the rails, where at most %s is plausible."),
                         IBIS_SUBJECT(node, corner), IBIS_AMPERES(greatest->y),
                         IBIS_VOLTS(greatest->x), IBIS_AMPERES(EXTREME_CURRENT));
  else if (fabs(clamped) > EXTREME_CURRENT)
    ibis_check_report(
      table->check, &rules[EXTREME],
      ibis_at_corner_cell(node, ibis_table_nearest_row(node, corner, CLAMP_TEST_VOLTAGE), corner),
      _("%s passes %s at %s, where at most %s is plausible."), IBIS_SUBJECT(node, corner),
      IBIS_AMPERES(clamped), IBIS_VOLTS(CLAMP_TEST_VOLTAGE), IBIS_AMPERES(EXTREME_CURRENT));
}

static void
check_reaches_zero(const Table *table, const IbisCurve *curve, IbisCorner corner) {
  const IbisPoint *least = curve->points;

  for (const IbisPoint *point = least; point < curve->points + curve->n_points; point++) {
    if (fabs(point->y) <= IBIS_NO_CURRENT || point->y * least->y < 0)
      return;
    if (fabs(point->y) < fabs(least->y))
      least = point;
  }
  ibis_check_report(
    table->check, &rules[NEVER_ZERO], ibis_at_corner_cell(table->table, (guint)least->row, corner),
    _("%s never stops conducting: its least current is %s at %s, where %s or less is expected."),
    IBIS_SUBJECT(table->table, corner), IBIS_AMPERES(least->y), IBIS_VOLTS(least->x),
    IBIS_AMPERES(IBIS_NO_CURRENT));
}

/* The voltages that the table should span; NaN where nothing is prescribed. */
static IbisExtent
expected_span(const Table *table) {
  double supply = table->supply > 0 ? table->supply : NAN;

  if (table->is_ecl)
    return is_driver(table) ? (IbisExtent){0, ECL_SPAN} : (IbisExtent){NAN, NAN};
  if (is_driver(table))
    return (IbisExtent){-supply, 2 * supply};
  return (IbisExtent){-supply, table->id == IBIS_KW_POWER_CLAMP ? 0 : supply};
}

static void
check_span(const Table *table, const IbisCurve *curve) {
  const IbisPoint *first = curve->points;
  const IbisPoint *last = first + curve->n_points - 1;
  IbisExtent expected = expected_span(table);
  double slack = SPAN_TOLERANCE * (table->is_ecl ? ECL_SPAN : table->supply);
  gboolean starts_late = first->x > expected.least + slack;

  if (isnan(expected.least) || (!starts_late && last->x >= expected.greatest - slack))
    return;

  gboolean misses_rail =
    is_driver(table) && !table->is_ecl && (first->x > slack || last->x < table->supply - slack);
  IbisSite site = ibis_at_node(table->table);

  site.row = starts_late ? first->row : last->row;
  site.cell = 0;
  ibis_check_report_as(
    table->check, &rules[SHORT_SPAN], misses_rail ? IBIS_SEVERITY_WARNING : IBIS_SEVERITY_NOTE,
    site, _("[%s] of %s spans %s to %s, but should span %s to %s."),
    IBIS_SHOW(ibis_node_keyword_name(table->table)),
    IBIS_SHOW(ibis_node_name(table->table->parent)), IBIS_VOLTS(first->x), IBIS_VOLTS(last->x),
    IBIS_VOLTS(expected.least), IBIS_VOLTS(expected.greatest));
}

/* @currents are those at half the supply, and NaN for a corner with no data. */
static void
check_order(const Table *table, const double currents[IBIS_N_CORNERS]) {
  double typical = fabs(currents[IBIS_CORNER_TYP]);
  double slack = fmax(ORDER_TOLERANCE * typical, IBIS_NO_CURRENT);
  double voltage = table->supply / 2;

  /* A weak or offset driver may be pushing the other way there, which says nothing of strength. */
  if ((currents[IBIS_CORNER_TYP] < 0) != (table->id == IBIS_KW_PULLUP))
    return;
  for (IbisCorner corner = IBIS_CORNER_MIN; corner <= IBIS_CORNER_MAX; corner++) {
    gboolean is_min = corner == IBIS_CORNER_MIN;

    if ((fabs(currents[corner]) - typical) * (is_min ? 1 : -1) > slack)
      ibis_check_report(
        table->check, &rules[CORNER_ORDER],
        ibis_at_table_point(table->table, ibis_table_nearest_row(table->table, corner, voltage),
                            corner),
        is_min ? _("%s passes %s at %s, but should be no stronger than typ, which passes %s.")
               : _("%s passes %s at %s, but should be no weaker than typ, which passes %s."),
        IBIS_SUBJECT(table->table, corner), IBIS_AMPERES(currents[corner]), IBIS_VOLTS(voltage),
        IBIS_AMPERES(currents[IBIS_CORNER_TYP]));
  }
}

static void
check_table(IbisCheck *check, const IbisNode *node) {
  const IbisNode *model = node->parent;
  Table table = {check, node, node->keyword->id, (ibis_model_traits(model) & IBIS_MODEL_ECL) != 0,
                 ibis_model_supply(model, IBIS_CORNER_TYP)};
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  double halfway[IBIS_N_CORNERS] = {NAN, NAN, NAN};

  IBIS_FOR_EACH_CORNER (corner) {
    if (!ibis_curve_load(&curve, node, corner) || curve.n_points < 2)
      continue;
    check_monotonic(check, node, corner);
    if (corner == IBIS_CORNER_TYP && !(node->flags & IBIS_NODE_BAD_ROWS))
      check_span(&table, &curve);
    if (is_clamp(&table) || is_driver(&table)) {
      check_sign(&table, &curve, corner);
      check_size(&table, &curve, corner);
    }
    if (is_clamp(&table))
      check_reaches_zero(&table, &curve, corner);
    if (is_driver(&table) && !table.is_ecl && table.supply > 0)
      halfway[corner] = ibis_curve_value(&curve, table.supply / 2);
  }
  check_order(&table, halfway);
}

static const IbisVisitor visitors[] = {
  {IBIS_KW_PULLDOWN, check_table},
  {IBIS_KW_PULLUP, check_table},
  {IBIS_KW_GND_CLAMP, check_table},
  {IBIS_KW_POWER_CLAMP, check_table},
  {IBIS_KW_ISSO_PD, check_table},
  {IBIS_KW_ISSO_PU, check_table},
  {0},
};

const IbisFamily ibis_iv_table_family = {rules, visitors};
