/* Private to this folder: what the views share while they fill in a figure. */
#pragma once

#include "analysis/driving-state.h"
#include "format/model.h"
#include "plot/views/views.h"

typedef struct {
  const IbisSnapshot *snapshot;
  const IbisNode *node;  /* what the view was asked about */
  const IbisNode *owner; /* the top-level node that holds it */
  const IbisNode *model; /* the [Model] whose rails apply; may be NULL */
  double parameter;
  IbisFigure *figure;
  IbisRange preferred; /* of x, to open on */
} IbisViewBuilder;

#define IBIS_KEYWORDS(...) ((const IbisKeywordId[]){__VA_ARGS__, IBIS_KW_UNKNOWN})
#define IBIS_MEASURED(value, unit) (ibis_number_show(value, unit, 3).string)
#define IBIS_NANOSECOND 1e-9

IbisViewBuilder ibis_view_builder(const IbisSnapshot *snapshot, const IbisNode *node);

/* @ids ends in IBIS_KW_UNKNOWN. */
gboolean ibis_node_is_any(const IbisNode *node, const IbisKeywordId *ids);

/* The tables with those keywords that have data, in the owner and, if asked, in the submodels that
 * it adds. Unref the array. */
GPtrArray *ibis_builder_tables(const IbisViewBuilder *builder, const IbisKeywordId *ids,
                               gboolean with_submodels);

/* Names @table after its submodel or its [On] or [Off] state, if it has one. */
guint ibis_builder_add_source(IbisViewBuilder *builder, const IbisNode *table);

/* Adds @curve, made from @table. It loses its rows unless the view is of that table. */
void ibis_builder_add_curve(IbisViewBuilder *builder, IbisPanel *panel, guint source,
                            IbisCorner corner, IbisCurve *curve, const IbisNode *table);
void ibis_builder_add_table(IbisViewBuilder *builder, IbisPanel *panel, guint source,
                            const IbisNode *table);

/* A new panel with each of @tables as a source; NULL when there are none. */
IbisPanel *ibis_builder_add_tables(IbisViewBuilder *builder, const char *label, const char *unit,
                                   const GPtrArray *tables);

/* Loads the model's total current, and returns FALSE for a corner with no data of its own. */
gboolean ibis_builder_load_state(const IbisViewBuilder *builder, IbisCurve *curve,
                                 IbisDrivingState state, IbisCorner corner);
const char *ibis_driving_state_title(IbisDrivingState state);

/* Marks the rails on an axis of pad voltage, and opens on the operating range. */
void ibis_builder_show_rails(IbisViewBuilder *builder);

/* Opens on the time during which any series so far is changing. */
void ibis_builder_show_activity(IbisViewBuilder *builder);

/* "typ 1 V, min 900 mV", leaving out what is NaN; NULL when all are. Free it. */
char *ibis_list_corners(const double values[IBIS_N_CORNERS], const char *unit);

/* The views, by file. One that has nothing to draw leaves the figure empty. */
void ibis_build_iv(IbisViewBuilder *builder);
void ibis_build_pad(IbisViewBuilder *builder);
void ibis_build_combined(IbisViewBuilder *builder);
void ibis_build_impedance(IbisViewBuilder *builder);
void ibis_build_leakage(IbisViewBuilder *builder);
void ibis_build_isso(IbisViewBuilder *builder);

void ibis_build_load_line(IbisViewBuilder *builder);

void ibis_build_vt(IbisViewBuilder *builder);
void ibis_build_ramp(IbisViewBuilder *builder);
void ibis_build_test_data(IbisViewBuilder *builder);
/* Adds the thresholds and measurements to the panel of a lone waveform, the builder's node. */
void ibis_annotate_waveform(IbisViewBuilder *builder, IbisPanel *panel);

void ibis_build_current(IbisViewBuilder *builder);
/* Draws the [Composite Current] of @waveform under it, or of every waveform for NULL. */
void ibis_add_composite_currents(IbisViewBuilder *builder, const IbisNode *waveform);

void ibis_build_pulse(IbisViewBuilder *builder);
void ibis_build_shifted_clamps(IbisViewBuilder *builder);
gboolean ibis_pulse_instant(const IbisViewBuilder *builder, IbisViewParameter *parameter);

void ibis_build_series(IbisViewBuilder *builder);
void ibis_build_on_resistance(IbisViewBuilder *builder);
void ibis_build_frequency(IbisViewBuilder *builder);

void ibis_build_schedule(IbisViewBuilder *builder);

/* Tells @node from every other, and outlasts an edit of its values. Free it. */
char *ibis_node_figure_key(const IbisNode *node);
