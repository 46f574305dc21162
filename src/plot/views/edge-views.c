/* Views of voltage against time: waveforms, [Ramp] and [Test Data]. */
#include <glib/gi18n.h>

#include "analysis/edge.h"
#include "analysis/test-load.h"
#include "plot/views/builder.h"

#define LOW_SHARE 0.2
#define HIGH_SHARE 0.8
/* How long a ramp rests before and after its edge, as a share of the slowest edge. */
#define RAMP_REST 0.25

static IbisEdgeDirection
direction_of(const IbisNode *waveform) {
  return ibis_node_is(waveform, IBIS_KW_RISING_WAVEFORM) ? IBIS_EDGE_RISING : IBIS_EDGE_FALLING;
}

static void
add_threshold(IbisPanel *panel, const char *name, double voltage) {
  g_autofree char *label = g_strjoin(" ", name, IBIS_QUANTITY(voltage, "V"), NULL);
  ibis_panel_add_guide(panel, IBIS_CORNER_NONE, label, voltage);
  /* An edge that falls short of a threshold should be seen to. */
  panel->included_y = ibis_range_include(panel->included_y, voltage);
}

static void
add_input_thresholds(IbisPanel *panel, const IbisNode *model) {
  static const char *const names[] = {"Vinl", "Vinh"};
  const IbisNode *spec = ibis_node_child(model, IBIS_KW_MODEL_SPEC);
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    const IbisNode *holder = ibis_node_param(spec, names[i]) ? spec : model;
    add_threshold(panel, names[i], ibis_node_param_value(holder, names[i], IBIS_CORNER_TYP));
  }
}

static double
vmeas(const IbisNode *model, IbisEdgeDirection edge) {
  return ibis_timing_load(model, edge, IBIS_CORNER_TYP).vmeas;
}

static void
add_thresholds(IbisPanel *panel, const IbisNode *model) {
  double rising = vmeas(model, IBIS_EDGE_RISING);
  double falling = vmeas(model, IBIS_EDGE_FALLING);
  add_input_thresholds(panel, model);
  add_threshold(panel, rising == falling ? "Vmeas" : "Vmeas_rising", rising);
  if (rising != falling)
    add_threshold(panel, "Vmeas_falling", falling);
}

static void
add_share_mark(IbisPanel *panel, guint source, IbisCorner corner, const IbisEdge *edge,
               double share, gboolean labelled) {
  double time = share == LOW_SHARE ? edge->time_20 : edge->time_80;
  double voltage = edge->start + share * (edge->end - edge->start);
  g_autofree char *label = g_strdup_printf(_("%d%%"), (int)lround(100 * share));
  g_autofree char *tooltip =
    g_strdup_printf(_("%s of the %s edge: %s at %s"), label, ibis_corner_name(corner),
                    IBIS_QUANTITY(voltage, "V"), IBIS_QUANTITY(time, "s"));
  IbisMark *mark = ibis_panel_add_mark(panel, IBIS_MARK_POINT, corner, time, voltage,
                                       labelled ? label : NULL, tooltip);
  if (mark)
    mark->source = source;
}

static IbisEdge
mark_edge(IbisPanel *panel, guint source, IbisCorner corner, const IbisCurve *curve,
          gboolean labelled) {
  IbisEdge edge = ibis_edge_measure(curve);
  add_share_mark(panel, source, corner, &edge, LOW_SHARE, labelled);
  add_share_mark(panel, source, corner, &edge, HIGH_SHARE, labelled);
  return edge;
}

/* The line spans the edge's swing, and passes midway between its two marks. */
static void
add_ramp_line(IbisPanel *panel, guint source, IbisCorner corner, const IbisParam *ramp,
              const IbisEdge *edge) {
  double slope = ramp ? ramp->value[corner] / ramp->divisor[corner] : NAN;
  double middle = (edge->time_20 + edge->time_80) / 2;
  double half = fabs(edge->end - edge->start) / slope / 2;
  if (slope > 0 && isfinite(half))
    ibis_panel_add_line(panel, source, corner, _("[Ramp] slope"),
                        (IbisPoint){middle - half, edge->start, -1},
                        (IbisPoint){middle + half, edge->end, -1});
}

static void
caption_ramp(IbisViewBuilder *builder, IbisEdgeDirection direction) {
  const IbisParam *ramp = ibis_ramp_param(builder->owner, direction);
  double slopes[IBIS_N_CORNERS];
  IBIS_FOR_EACH_CORNER (corner)
    slopes[corner] = ramp ? ramp->value[corner] / ramp->divisor[corner] * IBIS_NANOSECOND : NAN;
  g_autofree char *list = ibis_list_corners(slopes, "V/ns");
  if (list)
    ibis_figure_add_caption(
      builder->figure,
      direction == IBIS_EDGE_RISING ? _("[Ramp] rises at: %s.") : _("[Ramp] falls at: %s."), list);
}

void
ibis_annotate_waveform(IbisViewBuilder *builder, IbisPanel *panel) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  IbisEdgeDirection direction = direction_of(builder->node);
  double durations[IBIS_N_CORNERS];
  double slopes[IBIS_N_CORNERS];
  IBIS_FOR_EACH_CORNER (corner) {
    ibis_curve_load(&curve, builder->node, corner);
    IbisEdge edge = mark_edge(panel, 0, corner, &curve, corner == IBIS_CORNER_TYP);
    add_ramp_line(panel, 0, corner, ibis_ramp_param(builder->owner, direction), &edge);
    durations[corner] = edge.duration;
    slopes[corner] =
      IBIS_RAMP_SHARE * fabs(edge.end - edge.start) / edge.duration * IBIS_NANOSECOND;
  }
  add_thresholds(panel, builder->owner);
  g_autofree char *duration_list = ibis_list_corners(durations, "s");
  g_autofree char *slope_list = ibis_list_corners(slopes, "V/ns");
  if (duration_list && slope_list) {
    ibis_figure_add_caption(builder->figure, _("20–80%% time: %s. Slope: %s."), duration_list,
                            slope_list);
    caption_ramp(builder, direction);
  }
}

void
ibis_build_vt(IbisViewBuilder *builder) {
  g_autoptr(GPtrArray) waveforms = ibis_builder_tables(
    builder, IBIS_KEYWORDS(IBIS_KW_RISING_WAVEFORM, IBIS_KW_FALLING_WAVEFORM), FALSE);
  IbisPanel *panel = ibis_builder_add_tables(builder, _("Voltage"), "V", waveforms);
  if (!panel)
    return;
  ibis_builder_show_activity(builder);
  add_thresholds(panel, builder->owner);

  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  const IbisNode *ramp_waveforms[IBIS_N_EDGES] = {
    ibis_ramp_waveform(builder->owner, IBIS_EDGE_RISING),
    ibis_ramp_waveform(builder->owner, IBIS_EDGE_FALLING)};
  for (guint i = 0; i < waveforms->len; i++) {
    IbisEdgeDirection direction = direction_of(waveforms->pdata[i]);
    ibis_curve_load(&curve, waveforms->pdata[i], IBIS_CORNER_TYP);
    IbisEdge edge = mark_edge(panel, i, IBIS_CORNER_TYP, &curve, FALSE);
    if (waveforms->pdata[i] == ramp_waveforms[direction])
      add_ramp_line(panel, IBIS_NO_SOURCE, IBIS_CORNER_TYP,
                    ibis_ramp_param(builder->owner, direction), &edge);
  }
  if (panel->marks->len > 0)
    ibis_figure_add_caption(builder->figure,
                            _("Dots mark 20%% and 80%% of each typ edge. Thresholds are typ."));
}

static gboolean
has_slope(const IbisParam *ramp, IbisCorner corner) {
  return ramp && ramp->value[corner] > 0 && ramp->divisor[corner] > 0;
}

static void
add_ramp(IbisViewBuilder *builder, IbisPanel *panel, IbisEdgeDirection direction, double slowest) {
  const IbisParam *ramp = ibis_ramp_param(builder->owner, direction);
  gboolean rises = direction == IBIS_EDGE_RISING;
  guint source = ibis_figure_add_source(builder->figure, rises ? _("Rising") : _("Falling"));
  IBIS_FOR_EACH_CORNER (corner) {
    if (!has_slope(ramp, corner))
      continue;
    double swing = ramp->value[corner] / IBIS_RAMP_SHARE;
    double start = rises ? 0 : swing;
    IbisPoint points[] = {{-RAMP_REST * slowest, start, -1},
                          {0, start, -1},
                          {ramp->divisor[corner] / IBIS_RAMP_SHARE, swing - start, -1},
                          {(1 + RAMP_REST) * slowest, swing - start, -1}};
    IbisCurve curve = {points, G_N_ELEMENTS(points)};
    ibis_panel_add_series(panel, source, corner, &curve);
    mark_edge(panel, source, corner, &curve, corner == IBIS_CORNER_TYP);
  }
  caption_ramp(builder, direction);
}

void
ibis_build_ramp(IbisViewBuilder *builder) {
  double slowest = 0;
  for (IbisEdgeDirection direction = 0; direction < IBIS_N_EDGES; direction++) {
    const IbisParam *ramp = ibis_ramp_param(builder->owner, direction);
    IBIS_FOR_EACH_CORNER (corner) {
      if (has_slope(ramp, corner))
        slowest = fmax(slowest, ramp->divisor[corner] / IBIS_RAMP_SHARE);
    }
  }
  IbisPanel *panel = ibis_figure_add_panel(builder->figure, _("Voltage above the low level"), "V");
  for (IbisEdgeDirection direction = 0; direction < IBIS_N_EDGES; direction++) {
    if (ibis_ramp_param(builder->owner, direction))
      add_ramp(builder, panel, direction, slowest);
  }
}

void
ibis_build_test_data(IbisViewBuilder *builder) {
  g_autoptr(GPtrArray) single =
    ibis_builder_tables(builder,
                        IBIS_KEYWORDS(IBIS_KW_RISING_WAVEFORM_NEAR, IBIS_KW_FALLING_WAVEFORM_NEAR,
                                      IBIS_KW_RISING_WAVEFORM_FAR, IBIS_KW_FALLING_WAVEFORM_FAR),
                        FALSE);
  g_autoptr(GPtrArray) differential = ibis_builder_tables(
    builder,
    IBIS_KEYWORDS(IBIS_KW_DIFF_RISING_WAVEFORM_NEAR, IBIS_KW_DIFF_FALLING_WAVEFORM_NEAR,
                  IBIS_KW_DIFF_RISING_WAVEFORM_FAR, IBIS_KW_DIFF_FALLING_WAVEFORM_FAR),
    FALSE);
  ibis_builder_add_tables(builder, _("Voltage"), "V", single);
  ibis_builder_add_tables(builder, _("Differential voltage"), "V", differential);
  ibis_builder_show_activity(builder);

  IbisText driver = ibis_param_word(ibis_node_param(builder->owner, "Driver_model"), 0);
  IbisText load = ibis_param_word(ibis_node_param(builder->owner, "Test_load"), 0);
  if (driver.length > 0 && load.length > 0)
    ibis_figure_add_caption(builder->figure, _("Model %s drives test load %s."), IBIS_SHOW(driver),
                            IBIS_SHOW(load));
}
