/* [Ramp] against the I-V tables and the waveforms. */
#include "analysis/edge.h"
#include "analysis/test-load.h"
#include "check/electrical/driver.h"

#define DV_TOLERANCE 0.05
#define DT_TOLERANCE 0.10
#define SAME_VOLTAGE 0.1

enum {
  DV_NOT_POSITIVE,
  DV_MISMATCH,
  DT_MISMATCH
};

static const IbisRule rules[] = {
  [DV_NOT_POSITIVE] = {"ramp-dv", IBIS_SEVERITY_ERROR, "6", N_("Ramp has no swing"),
                       N_("The dV of a ramp is the size of the swing from 20% to 80%, so it is "
                          "above zero for the falling edge too.")},
  [DV_MISMATCH] = {"ramp-iv-mismatch", IBIS_SEVERITY_NOTE, "9",
                   N_("Ramp disagrees with the I-V tables"),
                   /* xgettext:no-c-format */
                   N_("The dV of a ramp should be within 5% of three fifths of the swing into "
                      "R_load, which is 50 Ω unless given. The fraction may have been reduced, or "
                      "measured into another load. It matters most to a model with no waveforms.")},
  [DT_MISMATCH] = {"ramp-waveform-mismatch", IBIS_SEVERITY_NOTE, "9",
                   N_("Ramp disagrees with the waveform"),
                   N_("The dt of a ramp should be within 10% of the time that the waveform into "
                      "the same load takes from 20% to 80%. Tools choose time steps and estimate "
                      "crosstalk from the ramp, even when they simulate with the waveforms.")},
  {0},
};

static IbisSite
at_ratio(const IbisNode *ramp, const IbisParam *param, IbisCorner corner) {
  return ibis_site_in_corner(
    ibis_site_narrow(ibis_at_param(ramp, param), ibis_param_word(param, (guint)corner)), corner);
}

static void
check_positive(IbisCheck *check, const IbisNode *ramp) {
  for (IbisEdgeDirection edge = 0; edge < IBIS_N_EDGES; edge++) {
    const IbisParam *param = ibis_ramp_param(ramp->parent, edge);

    IBIS_FOR_EACH_CORNER (corner)
      if (param && param->value[corner] <= 0)
        ibis_check_report(check, &rules[DV_NOT_POSITIVE], at_ratio(ramp, param, corner),
                          _("%s in %s has a dV of %s, which must be above 0 V."),
                          IBIS_SHOW(param->name), IBIS_SUBJECT(ramp, corner),
                          IBIS_VOLTS(param->value[corner]));
  }
}

static gboolean
agrees(double found, double expected, double tolerance) {
  return isnan(expected) || fabs(found - expected) <= tolerance * expected;
}

static double
expected_dv(const IbisDriver *driver, IbisFixture load) {
  IbisLevels levels = ibis_load_line_levels(&driver->low, &driver->high, load);

  return IBIS_RAMP_SHARE * fabs(levels.high - levels.low);
}

/* A vendor may terminate to a voltage of its choice, which only the waveform's fixture reveals. */
static void
check_dv(const IbisDriver *driver, const IbisNode *ramp, IbisEdgeDirection edge,
         const IbisNode *waveform) {
  IbisCorner corner = driver->corner;
  const IbisParam *param = ibis_ramp_param(driver->model, edge);
  IbisFixture load = ibis_ramp_load(driver->model, edge, corner);
  double expected = expected_dv(driver, load);
  double dv = param->value[corner];

  if (agrees(dv, expected, DV_TOLERANCE) ||
      (waveform &&
       agrees(dv, expected_dv(driver, ibis_waveform_fixture(waveform, corner)), DV_TOLERANCE)))
    return;
  ibis_check_report(driver->check, &rules[DV_MISMATCH], at_ratio(ramp, param, corner),
                    _("%s in %s has a dV of %s, but the I-V tables give %s into %s to %s."),
                    IBIS_SHOW(param->name), IBIS_SUBJECT(ramp, corner), IBIS_VOLTS(dv),
                    IBIS_VOLTS(expected), IBIS_OHMS(load.resistance), IBIS_VOLTS(load.voltage));
}

static gboolean
has_ramp_voltage(const IbisNode *waveform, IbisEdgeDirection edge) {
  return fabs(ibis_waveform_fixture(waveform, IBIS_CORNER_TYP).voltage -
              ibis_ramp_load(waveform->parent, edge, IBIS_CORNER_TYP).voltage) <= SAME_VOLTAGE;
}

static void
check_dt(IbisDriver *driver, const IbisNode *ramp, const IbisParam *param,
         const IbisNode *waveform) {
  IbisCorner corner = driver->corner;
  double dt = param->divisor[corner];

  if (!(dt > 0) || !ibis_curve_load(&driver->scratch, waveform, corner))
    return;

  IbisEdge edge = ibis_edge_measure(&driver->scratch);
  IbisFixture load = ibis_waveform_fixture(waveform, corner);

  /* An edge that falls between two rows may be any amount faster than it looks. */
  gboolean is_resolved = ibis_curve_search(&driver->scratch, edge.time_20) !=
                         ibis_curve_search(&driver->scratch, edge.time_80);

  if (!agrees(dt, edge.duration, DT_TOLERANCE) && (is_resolved || dt > edge.duration))
    ibis_check_report(driver->check, &rules[DT_MISMATCH], at_ratio(ramp, param, corner),
                      _("%s in %s has a dt of %s, but the waveform into %s to %s takes %s."),
                      IBIS_SHOW(param->name), IBIS_SUBJECT(ramp, corner), IBIS_SECONDS(dt),
                      IBIS_OHMS(load.resistance), IBIS_VOLTS(load.voltage),
                      IBIS_SECONDS(edge.duration));
}

void
ibis_check_ramp_agreement(IbisDriver *driver) {
  const IbisNode *ramp = ibis_node_child(driver->model, IBIS_KW_RAMP);

  /* Beside [External Model], a ramp may be measured into any load. */
  if (driver->is_staged || ibis_node_child(driver->model, IBIS_KW_EXTERNAL_MODEL))
    return;
  for (IbisEdgeDirection edge = 0; edge < IBIS_N_EDGES; edge++) {
    const IbisParam *param = ibis_ramp_param(driver->model, edge);

    if (!param || !(param->value[driver->corner] > 0))
      continue;

    const IbisNode *waveform = ibis_ramp_waveform(driver->model, edge);

    if (driver->has_levels)
      check_dv(driver, ramp, edge, waveform);
    if (waveform && has_ramp_voltage(waveform, edge))
      check_dt(driver, ramp, param, waveform);
  }
}

static const IbisVisitor visitors[] = {{IBIS_KW_RAMP, check_positive}, {0}};

const IbisFamily ibis_ramp_agreement_family = {rules, visitors};
