/* The two points at which an ISSO table's current is known beforehand. */
#include "analysis/test-load.h"
#include "check/electrical/table.h"

#define TOLERANCE 0.05
#define SHORT_TABLE_SHARE 0.01

static const IbisRule rules[] = {
  {"isso-mismatch", IBIS_SEVERITY_WARNING, "6", N_("ISSO table disagrees with the driver"),
   /* xgettext:no-c-format */
   N_("At 0 V the rails are undisturbed, so an ISSO table should be within 5% of the driver's "
      "current at that corner's supply voltage. At the supply voltage the rails have collapsed, "
      "and at most 1 µA should flow. If both ends are wrong, the voltages were probably measured "
      "from the other rail.")},
  {0},
};

static void
check_undisturbed(IbisCheck *check, const IbisNode *table, const IbisNode *driver, double found,
                  double expected, IbisCorner corner) {
  if (fabs(found - expected) > fmax(TOLERANCE * fabs(expected), IBIS_NO_CURRENT))
    ibis_check_report(check, rules,
                      ibis_at_table_point(table, ibis_table_nearest_row(table, corner, 0), corner),
                      _("%s passes %s at 0 V, but should match the %s that [%s] passes at %s."),
                      IBIS_SUBJECT(table, corner), IBIS_AMPERES(found), IBIS_AMPERES(expected),
                      IBIS_SHOW(ibis_node_keyword_name(driver)),
                      IBIS_VOLTS(ibis_model_supply(table->parent, corner)));
}

/* A table that stops short of the supply answers with its last row, where a trickle may be left. */
static void
check_collapsed(IbisCheck *check, const IbisNode *table, const IbisCurve *curve, double supply,
                IbisCorner corner) {
  double voltage = fmin(supply, curve->points[curve->n_points - 1].x);
  double found = ibis_curve_value(curve, voltage);
  double trickle = voltage < supply ? SHORT_TABLE_SHARE * fabs(ibis_curve_value(curve, 0)) : 0;
  double limit = fmax(trickle, IBIS_NO_CURRENT);

  if (fabs(found) > limit)
    ibis_check_report(
      check, rules,
      ibis_at_table_point(table, ibis_table_nearest_row(table, corner, voltage), corner),
      _("%s passes %s at %s, where the supply has collapsed and at most %s should flow."),
      IBIS_SUBJECT(table, corner), IBIS_AMPERES(found), IBIS_VOLTS(voltage), IBIS_AMPERES(limit));
}

static void
check_isso(IbisCheck *check, const IbisNode *table) {
  const IbisNode *model = table->parent;
  const IbisNode *driver = ibis_node_child(
    model, ibis_node_is(table, IBIS_KW_ISSO_PU) ? IBIS_KW_PULLUP : IBIS_KW_PULLDOWN);
  g_auto(IbisCurve) isso = IBIS_CURVE_INIT;
  g_auto(IbisCurve) driven = IBIS_CURVE_INIT;

  if ((ibis_model_traits(model) & IBIS_MODEL_ECL) || ibis_model_is_misread(check))
    return;
  IBIS_FOR_EACH_CORNER (corner) {
    double supply = ibis_model_supply(model, corner);

    if (!(supply > 0) || !ibis_curve_load(&isso, table, corner))
      continue;
    if (ibis_curve_load(&driven, driver, corner) &&
        !ibis_table_has_wrong_sign(driver, &driven, corner))
      check_undisturbed(check, table, driver, ibis_curve_value(&isso, 0),
                        ibis_curve_value(&driven, supply), corner);
    check_collapsed(check, table, &isso, supply, corner);
  }
}

static const IbisVisitor visitors[] = {
  {IBIS_KW_ISSO_PU, check_isso}, {IBIS_KW_ISSO_PD, check_isso}, {0}};

const IbisFamily ibis_isso_family = {rules, visitors};
