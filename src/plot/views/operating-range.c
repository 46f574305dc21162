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
