/* [Composite Current] against the waveform that it belongs to. */
#include "analysis/edge.h"
#include "check/electrical/table.h"
#include "format/model.h"

#define SPAN_TOLERANCE 0.01
#define QUIET_SHARE 0.05
/* A smaller load current can be lost among the pre-driver's. */
#define LEAST_LOAD_CURRENT 1e-3

enum {
  SPAN,
  MISALIGNED
};

static const IbisRule rules[] = {
  [SPAN] = {"composite-current-span", IBIS_SEVERITY_NOTE, "6",
            N_("Composite current and waveform span different times"),
            N_("The two tables count time from the same stimulus. They need not share their rows, "
               "but when their ends differ, one may have been trimmed or shifted without the "
               "other.")},
  [MISALIGNED] = {"composite-current-misaligned", IBIS_SEVERITY_WARNING, "6",
                  N_("Composite current misses its edge"),
                  N_("The current must be recorded on the waveform's time axis. Into a load to "
                     "ground, the supply's current changes as the pad does; if it changes at "
                     "another time, simulated supply noise is wrong.")},
  {0},
};

static void
check_span(IbisCheck *check, const IbisNode *table) {
  const IbisNode *waveform = table->parent;
  double from = ibis_node_number(table, 0, 0);
  double to = ibis_node_number(table, table->n_rows - 1, 0);
  double expected_from = ibis_node_number(waveform, 0, 0);
  double expected_to = ibis_node_number(waveform, waveform->n_rows - 1, 0);
  double slack = SPAN_TOLERANCE * fabs(expected_to - expected_from);
  gboolean starts_apart = fabs(from - expected_from) > slack;

  if (starts_apart || fabs(to - expected_to) > slack)
    ibis_check_report(
      check, &rules[SPAN], ibis_at_cell(table, starts_apart ? 0 : table->n_rows - 1, 0),
      _("[Composite Current] of %s runs from %s to %s, but its waveform from %s to %s."),
      IBIS_SHOW(ibis_node_name(ibis_node_root(table))), IBIS_SECONDS(from), IBIS_SECONDS(to),
      IBIS_SECONDS(expected_from), IBIS_SECONDS(expected_to));
}

/* Whether the load draws a current worth seeing from the supply, and the edge changes it. */
static gboolean
loads_supply(const IbisNode *waveform, const IbisEdge *edge, IbisCorner corner) {
  IbisFixture load = ibis_waveform_fixture(waveform, corner);

  return (ibis_model_traits(waveform->parent) & IBIS_MODEL_PULLS_UP) &&
         load.voltage < (edge->start + edge->end) / 2 &&
         fabs(edge->end - edge->start) > LEAST_LOAD_CURRENT * load.resistance;
}

static void
check_aligned(IbisCheck *check, const IbisNode *table, const IbisCurve *current,
              const IbisEdge *edge, IbisCorner corner) {
  IbisExtent during =
    ibis_curve_extent(current, edge->time_20 - edge->duration, edge->time_80 + edge->duration);
  double change = isnan(during.least) ? 0 : during.greatest - during.least;
  double expected =
    fabs(edge->end - edge->start) / ibis_waveform_fixture(table->parent, corner).resistance;

  if (isfinite(expected) && change < QUIET_SHARE * expected)
    ibis_check_report(
      check, &rules[MISALIGNED],
      ibis_at_table_point(table, ibis_table_nearest_row(table, corner, edge->time_20), corner),
      _("%s changes by %s around the edge from %s to %s, while the load's current changes by %s."),
      IBIS_SUBJECT(table, corner), IBIS_AMPERES(change), IBIS_SECONDS(edge->time_20),
      IBIS_SECONDS(edge->time_80), IBIS_AMPERES(expected));
}

static void
check_composite(IbisCheck *check, const IbisNode *table) {
  const IbisNode *waveform = table->parent;
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;

  if (table->n_rows < 2 || waveform->n_rows < 2)
    return;
  check_span(check, table);
  IBIS_FOR_EACH_CORNER (corner) {
    ibis_curve_load(&curve, waveform, corner);

    IbisEdge edge = ibis_edge_measure(&curve);

    if (loads_supply(waveform, &edge, corner) && ibis_curve_load(&curve, table, corner))
      check_aligned(check, table, &curve, &edge, corner);
  }
}

static const IbisVisitor visitors[] = {{IBIS_KW_COMPOSITE_CURRENT, check_composite}, {0}};

const IbisFamily ibis_composite_current_family = {rules, visitors};
