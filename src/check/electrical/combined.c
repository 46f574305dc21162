/* A driving state's tables, added up as a simulator adds them. */
#include "analysis/reversal.h"
#include "analysis/test-load.h"
#include "check/electrical/driver.h"

/* A fall is troublesome above this share of the range of currents between the rails, and this
 * current. */
#define TROUBLESOME_SHARE 0.05
#define TROUBLESOME_CURRENT 1e-3

static const IbisRule rules[] = {
  {"iv-combined-non-monotonic", IBIS_SEVERITY_NOTE, "6", N_("Summed I-V tables turn back"),
   /* xgettext:no-c-format */
   N_("A simulator adds the clamps to the driver's table. Where the sum falls as the voltage "
      "rises, the buffer is a negative resistance, and a simulation may fail to converge or find "
      "a second operating point. It is a warning when the fall lies between the rails and exceeds "
      "both 1 mA and 5% of the range of currents there.")},
  {0},
};

static void
check_state(const IbisDriver *driver, const IbisCurve *sum, IbisKeywordId id) {
  const IbisNode *model = driver->model;
  const IbisNode *table = ibis_node_child(model, id);
  IbisCorner corner = driver->corner;
  IbisReversal fall = ibis_curve_deepest_fall(sum, -INFINITY, INFINITY);

  if (fall.depth == 0 || !ibis_table_has_corner(table, corner))
    return;

  double power = ibis_model_reference(model, IBIS_KW_PULLUP, corner);
  double ground = power - ibis_model_supply(model, corner);
  IbisReversal inner = ibis_curve_deepest_fall(sum, ground, power);
  IbisExtent range = ibis_curve_extent(sum, ground, power);
  gboolean troubles = inner.depth > TROUBLESOME_CURRENT &&
                      inner.depth > TROUBLESOME_SHARE * (range.greatest - range.least);

  if (troubles)
    fall = inner;

  double above_rail = fall.to - ibis_model_reference(model, id, corner);
  guint row = ibis_table_nearest_row(
    table, corner, ibis_model_table_is_flipped(model, id) ? -above_rail : above_rail);

  ibis_check_report_as(
    driver->check, rules, troubles ? IBIS_SEVERITY_WARNING : IBIS_SEVERITY_NOTE,
    ibis_at_table_point(table, row, corner),
    _("With the clamps added, the current in %s falls by %s as the pad goes from %s to %s; it "
      "should only rise."),
    IBIS_SUBJECT(table, corner), IBIS_AMPERES(fall.depth), IBIS_VOLTS(fall.from),
    IBIS_VOLTS(fall.to));
}

void
ibis_check_combined(IbisDriver *driver) {
  if (!driver->has_levels)
    return;
  check_state(driver, &driver->low, IBIS_KW_PULLDOWN);
  check_state(driver, &driver->high, IBIS_KW_PULLUP);
}

const IbisFamily ibis_combined_family = {rules};
