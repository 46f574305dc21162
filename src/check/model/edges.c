/* [Ramp], the waveforms and their fixtures, as far as no I-V table is involved. */
#include "check/attempts.h"
#include "check/model/common.h"

enum {
  RAMP_DT,
  LOAD_ZERO,
  PARAM_AFTER_ROWS,
  TOO_MANY,
  UNPAIRED,
  FIXTURE_REPEATED,
  FIXTURE_CORNER,
  FIXTURE_DUT,
};

static const IbisRule rules[] = {
  [RAMP_DT] = {"ramp-dt", IBIS_SEVERITY_ERROR, "6", N_("Ramp time not above zero"),
               /* xgettext:no-c-format */
               N_("The dt of a ramp is the time from 20% to 80% of the edge, and a simulator "
                  "divides by it. It is positive for falling edges too.")},
  [LOAD_ZERO] =
    {"load-shorted", IBIS_SEVERITY_WARNING, "6", N_("Test load of zero ohms"),
     N_("With R_load or R_fixture at 0, the pad is tied to a fixed voltage, and no edge could have "
        "been measured. For an unloaded edge, give a large resistance such as 1M.")},
  [PARAM_AFTER_ROWS] =
    {"subparameter-after-rows", IBIS_SEVERITY_ERROR, "6",
     N_("Subparameter below the first row of its table"),
     N_("A waveform's fixture, and the Vds of a [Series MOSFET], stand between the keyword and the "
        "first row. If a second table was meant to start here, it needs its own keyword.")},
  [TOO_MANY] = {"waveform-count", IBIS_SEVERITY_ERROR, "6", N_("Too many waveforms"),
                N_("A model may have 100 waveform tables, rising and falling together. Most "
                   "simulators use two of each.")},
  [UNPAIRED] = {"waveform-unpaired", IBIS_SEVERITY_NOTE, NULL, N_("Waveforms for one edge only"),
                N_("The other edge is simulated from [Ramp], which has no delay or shape. The two "
                   "edges then do not line up in time, and the duty cycle is distorted.")},
  [FIXTURE_REPEATED] =
    {"fixture-repeated", IBIS_SEVERITY_WARNING, NULL,
     N_("Two waveforms of one edge into the same fixture"),
     N_("A simulator separates the pullup's switching from the pulldown's by comparing two "
        "different loads. With the same load twice, its equations have no single solution. Usually "
        "V_fixture was not changed in a copied table.")},
  [FIXTURE_CORNER] =
    {"fixture-corner-missing", IBIS_SEVERITY_WARNING, "6",
     N_("Fixture voltage for only one of min and max"),
     N_("A corner with no fixture voltage of its own uses V_fixture. If the fixture follows the "
        "supply in one corner, it most likely does so in the other too.")},
  [FIXTURE_DUT] = {"fixture-dut", IBIS_SEVERITY_NOTE, "6", N_("Waveform that includes a package"),
                   N_("The specification discourages R_dut, L_dut and C_dut. Some simulators "
                      "ignore them, and then count the package twice.")},
  {0},
};

#define MAX_WAVEFORMS 100

static void
check_load(IbisCheck *check, const IbisNode *node, const char *name) {
  const IbisParam *load = ibis_node_param(node, name);

  if (load && load->value[0] == 0)
    ibis_check_report(check, &rules[LOAD_ZERO], ibis_at_param(node, load),
                      _("%s in [%s] of %s is 0 Ω, and should be above that."), name,
                      node->keyword->name, IBIS_OWNER(node));
}

static void
check_ramp_times(IbisCheck *check, const IbisNode *ramp, const char *name) {
  const IbisParam *slope = ibis_node_param(ramp, name);

  IBIS_FOR_EACH_CORNER (corner)
    if (slope && slope->divisor[corner] <= 0)
      ibis_check_report(check, &rules[RAMP_DT], ibis_at_param_corner(ramp, slope, corner),
                        _("The %s dt in %s of %s is %s, and must be above 0 s."),
                        ibis_corner_name(corner), name, IBIS_OWNER(ramp),
                        IBIS_QUANTITY(slope->divisor[corner], "s"));
}

static void
check_ramp(IbisCheck *check, const IbisNode *ramp) {
  check_ramp_times(check, ramp, "dV/dt_r");
  check_ramp_times(check, ramp, "dV/dt_f");
  check_load(check, ramp, "R_load");
}

static void
check_params_lead(IbisCheck *check, const IbisNode *table) {
  for (guint i = 0; i < table->n_params; i++) {
    const IbisParam *param = &table->params[i];

    if (param->field && param->after_rows) {
      ibis_check_breach(check, &rules[PARAM_AFTER_ROWS], ibis_at_param(table, param),
                        _("%s must come before the first row of this [%s] of %s."),
                        param->field->name, table->keyword->name, IBIS_OWNER(table));
      return;
    }
  }
}

static gboolean
has_corner(const IbisNode *table, IbisCorner corner) {
  return table->n_rows > 0 && !isnan(ibis_node_number(table, 0, IBIS_CORNER_COLUMN(corner)));
}

static void
check_fixture_corner(IbisCheck *check, const IbisNode *waveform, const char *given,
                     const char *other, IbisCorner other_corner) {
  const IbisParam *param = ibis_node_param(waveform, given);
  double typical = ibis_node_param_value(waveform, "V_fixture", IBIS_CORNER_TYP);

  if (param && fabs(param->value[0] - typical) > 0 && !ibis_node_attempts(waveform, other) &&
      has_corner(waveform, other_corner))
    ibis_check_report(
      check, &rules[FIXTURE_CORNER],
      ibis_site_in_corner(ibis_at_param(waveform, param), other_corner),
      _("This [%s] of %s has %s but no %s, so its %s column is taken as loaded to %s."),
      waveform->keyword->name, IBIS_OWNER(waveform), given, other, ibis_corner_name(other_corner),
      IBIS_QUANTITY(typical, "V"));
}

static void
check_dut(IbisCheck *check, const IbisNode *waveform) {
  static const char *const names[] = {"R_dut", "L_dut", "C_dut"};

  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    const IbisParam *param = ibis_node_param(waveform, names[i]);

    if (param && param->value[0] > 0) {
      ibis_check_report(check, &rules[FIXTURE_DUT], ibis_at_param(waveform, param),
                        _("This [%s] of %s has %s of %s, which some simulators ignore."),
                        waveform->keyword->name, IBIS_OWNER(waveform), names[i],
                        IBIS_QUANTITY(param->value[0], param->field->unit));
      return;
    }
  }
}

static void
check_waveform(IbisCheck *check, const IbisNode *waveform) {
  check_params_lead(check, waveform);
  check_load(check, waveform, "R_fixture");
  check_fixture_corner(check, waveform, "V_fixture_min", "V_fixture_max", IBIS_CORNER_MAX);
  check_fixture_corner(check, waveform, "V_fixture_max", "V_fixture_min", IBIS_CORNER_MIN);
  check_dut(check, waveform);
}

static double
value_or_zero(const IbisNode *waveform, const char *name) {
  return ibis_node_param(waveform, name) ? ibis_node_param_value(waveform, name, IBIS_CORNER_TYP)
                                         : 0;
}

static gboolean
have_same_fixture(const IbisNode *a, const IbisNode *b) {
  static const char *const optional[] = {"C_fixture", "L_fixture", "R_dut", "L_dut", "C_dut"};

  IBIS_FOR_EACH_CORNER (corner) {
    IbisFixture one = ibis_waveform_fixture(a, corner);
    IbisFixture other = ibis_waveform_fixture(b, corner);

    if (one.resistance != other.resistance || one.voltage != other.voltage)
      return FALSE;
  }
  for (gsize i = 0; i < G_N_ELEMENTS(optional); i++)
    if (value_or_zero(a, optional[i]) != value_or_zero(b, optional[i]))
      return FALSE;
  return TRUE;
}

static void
check_fixture_is_new(IbisCheck *check, const IbisNode *waveform) {
  IbisFixture fixture = ibis_waveform_fixture(waveform, IBIS_CORNER_TYP);

  for (const IbisNode *earlier = waveform->parent->children; earlier != waveform;
       earlier = earlier->next) {
    if (earlier->keyword == waveform->keyword && have_same_fixture(earlier, waveform)) {
      ibis_check_report(check, &rules[FIXTURE_REPEATED], ibis_at_node(waveform),
                        _("%s already has a [%s] into %s to %s."), IBIS_OWNER(waveform),
                        waveform->keyword->name, IBIS_QUANTITY(fixture.resistance, "Ω"),
                        IBIS_QUANTITY(fixture.voltage, "V"));
      return;
    }
  }
}

static void
check_waveform_set(IbisCheck *check, const IbisNode *model) {
  const IbisNode *rising = ibis_node_child(model, IBIS_KW_RISING_WAVEFORM);
  const IbisNode *falling = ibis_node_child(model, IBIS_KW_FALLING_WAVEFORM);
  const IbisNode *first_extra = NULL;
  guint count = 0;

  IBIS_FOR_EACH_CHILD (child, model) {
    if (!ibis_node_is(child, IBIS_KW_RISING_WAVEFORM) &&
        !ibis_node_is(child, IBIS_KW_FALLING_WAVEFORM))
      continue;
    if (++count <= MAX_WAVEFORMS)
      check_fixture_is_new(check, child);
    else if (!first_extra)
      first_extra = child;
  }
  if (first_extra)
    ibis_check_breach(check, &rules[TOO_MANY], ibis_at_node(first_extra),
                      _("%s has %u waveforms, and may have %u."), IBIS_OWNER(model), count,
                      MAX_WAVEFORMS);
  if (rising && !falling)
    ibis_check_report(check, &rules[UNPAIRED], ibis_at_node(rising),
                      _("%s has a [Rising Waveform] but no [Falling Waveform]."),
                      IBIS_OWNER(model));
  else if (falling && !rising)
    ibis_check_report(check, &rules[UNPAIRED], ibis_at_node(falling),
                      _("%s has a [Falling Waveform] but no [Rising Waveform]."),
                      IBIS_OWNER(model));
}

static const IbisVisitor visitors[] = {
  {IBIS_KW_RAMP, check_ramp},
  {IBIS_KW_RISING_WAVEFORM, check_waveform},
  {IBIS_KW_FALLING_WAVEFORM, check_waveform},
  {IBIS_KW_SERIES_MOSFET, check_params_lead},
  {IBIS_KW_MODEL, check_waveform_set},
  {IBIS_KW_SUBMODEL, check_waveform_set},
  {0},
};

const IbisFamily ibis_edges_family = {rules, visitors};
