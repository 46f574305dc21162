#include "plot/views/operating-range.h"

/* The range reaches this far beyond each rail: enough to show a clamp's knee, but not the amperes
 * that follow it. */
#define MARGIN_VOLTS 1.0
#define MARGIN_OF_SUPPLY 0.6

static const IbisKeywordId railed_tables[] = {IBIS_KW_PULLDOWN, IBIS_KW_PULLUP, IBIS_KW_GND_CLAMP,
                                              IBIS_KW_POWER_CLAMP};

IbisRange
ibis_corner_rail_range(const IbisNode *model, IbisCorner corner) {
  IbisRange rails = IBIS_RANGE_EMPTY;
  for (guint i = 0; model && i < G_N_ELEMENTS(railed_tables); i++)
    rails = ibis_range_include(rails, ibis_model_reference(model, railed_tables[i], corner));
  return rails.min < rails.max ? rails : IBIS_RANGE_EMPTY;
}

IbisRange
ibis_rail_range(const IbisNode *model) {
  return ibis_corner_rail_range(model, IBIS_CORNER_TYP);
}

IbisRange
ibis_operating_range(const IbisNode *model) {
  IbisRange rails = ibis_rail_range(model);
  if (ibis_range_is_empty(rails))
    return rails;
  double margin = fmin(MARGIN_VOLTS, MARGIN_OF_SUPPLY * ibis_range_span(rails));
  return (IbisRange){rails.min - margin, rails.max + margin};
}

double
ibis_table_voltage(const IbisNode *model, IbisKeywordId table_id, double pad_voltage) {
  double rail = ibis_model_reference(model, table_id, IBIS_CORNER_TYP);
  return ibis_model_table_is_flipped(model, table_id) ? rail - pad_voltage : pad_voltage - rail;
}

IbisRange
ibis_table_operating_range(const IbisNode *model, IbisKeywordId table_id) {
  IbisRange pad = ibis_operating_range(model);
  IbisRange range = IBIS_RANGE_EMPTY;
  if (ibis_range_is_empty(pad))
    return range;
  range = ibis_range_include(range, ibis_table_voltage(model, table_id, pad.min));
  return ibis_range_include(range, ibis_table_voltage(model, table_id, pad.max));
}

/* In amperes. Below the first there is no working current to go by, and the second shows a clamp's
 * knee. Below the third nothing is cut off. */
#define LEAST_WORKING_CURRENT 1e-3
#define KNEE_CURRENT 0.1
#define FLATTENING_CURRENT 0.25
#define HEADROOM 2.5

static IbisRange
currents_within(const IbisPanel *panel, IbisRange voltages, gboolean typ_only) {
  IbisRange currents = {0, 0};
  for (guint i = 0; i < panel->series->len; i++) {
    const IbisSeries *series = panel->series->pdata[i];
    IbisCurve curve = ibis_series_curve(series);
    IbisExtent extent = ibis_curve_extent(&curve, voltages.min, voltages.max);
    if (!typ_only || series->corner == IBIS_CORNER_TYP)
      currents = ibis_range_include(ibis_range_include(currents, extent.least), extent.greatest);
  }
  return currents;
}

static double
magnitude(IbisRange range) {
  return fmax(-range.min, range.max);
}

void
ibis_figure_prefer_working_currents(IbisFigure *figure) {
  IbisRange shown = figure->first_range;
  double margin =
    fmin(MARGIN_VOLTS, ibis_range_span(shown) * MARGIN_OF_SUPPLY / (1 + 2 * MARGIN_OF_SUPPLY));
  IbisRange rails = {shown.min + margin, shown.max - margin};
  if (g_strcmp0(figure->x_unit, "V") != 0 || !ibis_figure_is_cropped(figure))
    return;
  for (guint i = 0; i < figure->panels->len; i++) {
    IbisPanel *panel = figure->panels->pdata[i];
    if (g_strcmp0(panel->unit, "A") != 0 || panel->log_y ||
        !ibis_range_is_empty(panel->preferred_y))
      continue;
    IbisRange all = currents_within(panel, shown, FALSE);
    double working = magnitude(currents_within(panel, rails, TRUE));
    double limit = working < LEAST_WORKING_CURRENT ? KNEE_CURRENT : HEADROOM * working;
    if (magnitude(all) > fmax(FLATTENING_CURRENT, 2 * limit))
      panel->preferred_y = (IbisRange){fmax(all.min, -limit), fmin(all.max, limit)};
  }
}
