/* The ends of [Rising Waveform] and [Falling Waveform]. */
#include "check/electrical/driver.h"

#define WARNING_PERCENT 2.0
#define ERROR_PERCENT 10.0
#define NO_SWING 1e-3

enum {
  ENDPOINT,
  DIRECTION
};

static const IbisRule rules[] = {
  [ENDPOINT] = {"waveform-endpoint", IBIS_SEVERITY_WARNING, "6",
                N_("Waveform disagrees with the I-V tables"),
                /* xgettext:no-c-format */
                N_("A waveform must start and end at the steady voltages that the I-V tables give "
                   "into its fixture, or a simulator cannot reproduce it. A gap above 2% of the "
                   "swing is a warning, and above 10% an error. Usual causes are a wrong "
                   "R_fixture or V_fixture, a missing V_fixture_min or V_fixture_max, and a "
                   "waveform cut off before it settles.")},
  [DIRECTION] = {"waveform-direction", IBIS_SEVERITY_WARNING, "6",
                 N_("Waveform goes the wrong way"),
                 N_("Rising and falling describe the pad, whatever the model's Polarity. The "
                    "table probably stands under the other edge's keyword.")},
  {0},
};

static void
report_direction(const IbisDriver *driver, const IbisNode *waveform, const IbisPoint *first,
                 const IbisPoint *last) {
  ibis_check_report(driver->check, &rules[DIRECTION],
                    ibis_at_table_point(waveform, (guint)last->row, driver->corner),
                    last->y < first->y ? _("%s falls from %s to %s, but should rise.")
                                       : _("%s rises from %s to %s, but should fall."),
                    IBIS_SUBJECT(waveform, driver->corner), IBIS_VOLTS(first->y),
                    IBIS_VOLTS(last->y));
}

static gboolean
has_number(const IbisNode *table, guint row, IbisCorner corner) {
  return isfinite(ibis_node_number(table, row, 0)) &&
         isfinite(ibis_node_number(table, row, IBIS_CORNER_COLUMN(corner)));
}

static IbisPoint
point_at(const IbisNode *table, guint row, IbisCorner corner) {
  return (IbisPoint){ibis_node_number(table, row, 0),
                     ibis_node_number(table, row, IBIS_CORNER_COLUMN(corner)), (int)row};
}

static void
check_ends(const IbisDriver *driver, const IbisNode *waveform, const IbisPoint *low,
           const IbisPoint *high) {
  IbisCorner corner = driver->corner;
  IbisLevels levels = ibis_waveform_levels(&driver->low, &driver->high, waveform, corner);
  gboolean low_is_worse = fabs(low->y - levels.low) > fabs(high->y - levels.high);
  const IbisPoint *end = low_is_worse ? low : high;
  double level = low_is_worse ? levels.low : levels.high;
  double swing = fabs(levels.high - levels.low);
  double percent = ibis_gap_percent(end->y - level, levels);

  if (isnan(swing) || percent <= WARNING_PERCENT)
    return;

  IbisFixture fixture = ibis_waveform_fixture(waveform, corner);

  ibis_check_report_as(
    driver->check, &rules[ENDPOINT],
    percent > ERROR_PERCENT && !driver->is_staged ? IBIS_SEVERITY_ERROR : IBIS_SEVERITY_WARNING,
    ibis_at_table_point(waveform, (guint)end->row, corner),
    end->row == 0
      ? _("%s starts at %s, but the I-V tables give %s into %s to %s: a gap of %s%% of the "
          "swing.")
      : _("%s ends at %s, but the I-V tables give %s into %s to %s: a gap of %s%% of the swing."),
    IBIS_SUBJECT(waveform, corner), IBIS_VOLTS(end->y), IBIS_VOLTS(level),
    IBIS_OHMS(fixture.resistance), IBIS_VOLTS(fixture.voltage),
    ibis_number_show(percent, "", 3).string);
}

static void
check_waveform(const IbisDriver *driver, const IbisNode *waveform, gboolean should_rise) {
  IbisCorner corner = driver->corner;

  /* An end with no number is another rule's finding, and the row next to it is no steady level. */
  if (waveform->n_rows < 2 || !has_number(waveform, 0, corner) ||
      !has_number(waveform, waveform->n_rows - 1, corner))
    return;

  IbisPoint first = point_at(waveform, 0, corner);
  IbisPoint last = point_at(waveform, waveform->n_rows - 1, corner);

  if ((last.y - first.y) * (should_rise ? 1 : -1) < -NO_SWING)
    report_direction(driver, waveform, &first, &last);
  if (driver->has_levels)
    check_ends(driver, waveform, first.y < last.y ? &first : &last,
               first.y < last.y ? &last : &first);
}

void
ibis_check_waveforms(IbisDriver *driver) {
  IBIS_FOR_EACH_CHILD (child, driver->model)
    if (ibis_node_is(child, IBIS_KW_RISING_WAVEFORM) ||
        ibis_node_is(child, IBIS_KW_FALLING_WAVEFORM))
      check_waveform(driver, child, ibis_node_is(child, IBIS_KW_RISING_WAVEFORM));
}

const IbisFamily ibis_waveform_levels_family = {rules};
