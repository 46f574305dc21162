/* A waveform's fixture over the combined I-V curves, where the two should meet at its ends. */
#include <glib/gi18n.h>

#include "analysis/load-line.h"
#include "format/label.h"
#include "plot/views/builder.h"

#define MICROVOLT 1e-6
#define VOLTAGE_MARGIN 0.2
#define CURRENT_MARGIN 0.5
/* A smaller gap cannot be seen, and is not worth pointing at. */
#define NOTABLE_PERCENT 1

typedef struct {
  IbisFixture fixture;
  double actual[2]; /* at the start and at the end */
  double predicted[2];
  double percent; /* the larger gap, of the predicted swing */
} Ends;

static gboolean
load_driver(const IbisViewBuilder *builder, IbisCurve *curve, IbisDrivingState state,
            IbisCorner corner) {
  gboolean is_high = state == IBIS_DRIVING_HIGH;
  IbisModelTraits pulls = is_high ? IBIS_MODEL_PULLS_UP : IBIS_MODEL_PULLS_DOWN;
  gboolean drives = (ibis_model_traits(builder->model) & pulls) != 0;
  const IbisNode *table =
    ibis_node_child(builder->model, is_high ? IBIS_KW_PULLUP : IBIS_KW_PULLDOWN);
  if (drives && !ibis_curve_load(curve, table, corner))
    return FALSE;
  return ibis_driving_state_curve(curve, builder->model, state, corner, ibis_submodel_in_snapshot,
                                  builder->snapshot) ||
         !drives;
}

static gboolean
find_ends(const IbisViewBuilder *builder, const IbisNode *waveform, IbisCorner corner, Ends *ends) {
  g_auto(IbisCurve) low = IBIS_CURVE_INIT;
  g_auto(IbisCurve) high = IBIS_CURVE_INIT;
  if (waveform->n_rows < 2 || !load_driver(builder, &low, IBIS_DRIVING_LOW, corner) ||
      !load_driver(builder, &high, IBIS_DRIVING_HIGH, corner))
    return FALSE;

  IbisLevels levels = ibis_waveform_levels(&low, &high, waveform, corner);
  double first = ibis_node_number(waveform, 0, IBIS_CORNER_COLUMN(corner));
  double last = ibis_node_number(waveform, waveform->n_rows - 1, IBIS_CORNER_COLUMN(corner));
  *ends =
    (Ends){ibis_waveform_fixture(waveform, corner),
           {first, last},
           {first < last ? levels.low : levels.high, first < last ? levels.high : levels.low}};
  double gap = fmax(fabs(first - ends->predicted[0]), fabs(last - ends->predicted[1]));
  ends->percent = ibis_gap_percent(gap, levels);
  return ends->fixture.resistance > 0 && isfinite(first + last + levels.low + levels.high);
}

static const IbisNode *
worst_waveform(const IbisViewBuilder *builder, const GPtrArray *waveforms) {
  const IbisNode *worst = NULL;
  double largest = -1;
  for (guint i = 0; i < waveforms->len; i++) {
    IBIS_FOR_EACH_CORNER (corner) {
      Ends ends;
      if (find_ends(builder, waveforms->pdata[i], corner, &ends) && ends.percent > largest) {
        worst = waveforms->pdata[i];
        largest = ends.percent;
      }
    }
  }
  return worst;
}

static IbisPoint
on_load_line(IbisFixture fixture, double voltage) {
  return (IbisPoint){voltage, (fixture.voltage - voltage) / fixture.resistance, -1};
}

/* A waveform is taken beyond R_dut, so the curve is drawn as it looks from there. */
static void
add_resistance(IbisCurve *curve, double resistance) {
  guint kept = 0;
  for (guint i = 0; i < curve->n_points; i++) {
    IbisPoint point = curve->points[i];
    point.x += point.y * resistance;
    if (kept == 0 || point.x > curve->points[kept - 1].x)
      curve->points[kept++] = point;
  }
  curve->n_points = kept;
}

static void
add_states(IbisViewBuilder *builder, IbisPanel *panel, const IbisNode *waveform,
           IbisCorner corner) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  double package = ibis_node_param_value(waveform, "R_dut", IBIS_CORNER_TYP);
  for (IbisDrivingState state = IBIS_DRIVING_HIGH; state <= IBIS_DRIVING_LOW; state++) {
    if (!load_driver(builder, &curve, state, corner))
      continue;
    if (package > 0)
      add_resistance(&curve, package);
    ibis_panel_add_series(panel, state, corner, &curve);
  }
}

/* Rounded to microvolts, so that a level at a rail does not read as "-310.9 fV". */
static IbisNumberText
show_level(double voltage) {
  return ibis_number_show(round(voltage / MICROVOLT) * MICROVOLT + 0.0, "V", 4);
}

/* The end that misses its prediction says by how much. Otherwise typ tells the two ends apart. */
static char *
label_end(IbisCorner corner, const Ends *ends, int end) {
  double gap = fabs(ends->actual[end] - ends->predicted[end]);
  if (ends->percent > NOTABLE_PERCENT && gap >= fabs(ends->actual[!end] - ends->predicted[!end]))
    /* Translators: a corner, and a voltage. */
    return g_strdup_printf(end == 0 ? _("%s starts %s off") : _("%s ends %s off"),
                           ibis_corner_name(corner), IBIS_MEASURED(gap, "V"));
  return corner == IBIS_CORNER_TYP ? g_strdup(end == 0 ? _("Start") : _("End")) : NULL;
}

static void
add_ends(IbisViewBuilder *builder, IbisPanel *panel, IbisCorner corner, const Ends *ends) {
  const char *name = ibis_corner_name(corner);
  for (int end = 0; end < 2; end++) {
    IbisPoint predicted = on_load_line(ends->fixture, ends->predicted[end]);
    IbisPoint actual = on_load_line(ends->fixture, ends->actual[end]);
    g_autofree char *tooltip =
      g_strdup_printf(end == 0 ? _("The %s waveform starts at %s, and the I-V tables give %s.")
                               : _("The %s waveform ends at %s, and the I-V tables give %s."),
                      name, show_level(actual.x).string, show_level(predicted.x).string);
    g_autofree char *label = label_end(corner, ends, end);
    ibis_panel_add_mark(panel, IBIS_MARK_PREDICTED, corner, predicted.x, predicted.y, NULL,
                        tooltip);
    ibis_panel_add_mark(panel, IBIS_MARK_ACTUAL, corner, actual.x, actual.y, label, tooltip);
    builder->preferred =
      ibis_range_include(ibis_range_include(builder->preferred, predicted.x), actual.x);
    panel->preferred_y =
      ibis_range_include(ibis_range_include(panel->preferred_y, predicted.y), actual.y);
  }
  builder->preferred = ibis_range_include(builder->preferred, ends->fixture.voltage);
  ibis_figure_add_caption(
    builder->figure,
    _("%s: starts at %s (predicted %s) and ends at %s (predicted %s), a gap of %s%% of the swing."),
    name, show_level(ends->actual[0]).string, show_level(ends->predicted[0]).string,
    show_level(ends->actual[1]).string, show_level(ends->predicted[1]).string,
    IBIS_MEASURED(ends->percent < 1 ? round(ends->percent * 100) / 100 : ends->percent, ""));
}

/* A small plot has room for only the first caption, and the first labels. */
static void
add_ends_worst_first(IbisViewBuilder *builder, IbisPanel *panel, const Ends *ends,
                     const gboolean *known) {
  IbisCorner worst = IBIS_CORNER_NONE;
  double largest = NOTABLE_PERCENT;
  IBIS_FOR_EACH_CORNER (corner) {
    if (known[corner] && ends[corner].percent > largest) {
      worst = corner;
      largest = ends[corner].percent;
    }
  }
  if (worst != IBIS_CORNER_NONE)
    add_ends(builder, panel, worst, &ends[worst]);
  IBIS_FOR_EACH_CORNER (corner)
    if (known[corner] && corner != worst)
      add_ends(builder, panel, corner, &ends[corner]);
}

static void
draw_waveform(IbisViewBuilder *builder, const IbisNode *waveform) {
  IbisPanel *panel = ibis_figure_add_panel(builder->figure, _("Current into the pad"), "A");
  ibis_figure_add_source(builder->figure, ibis_driving_state_title(IBIS_DRIVING_HIGH));
  ibis_figure_add_source(builder->figure, ibis_driving_state_title(IBIS_DRIVING_LOW));
  Ends ends[IBIS_N_CORNERS];
  gboolean known[IBIS_N_CORNERS];
  IBIS_FOR_EACH_CORNER (corner) {
    known[corner] = find_ends(builder, waveform, corner, &ends[corner]);
    if (known[corner])
      add_states(builder, panel, waveform, corner);
  }
  add_ends_worst_first(builder, panel, ends, known);
  if (ibis_range_is_empty(builder->preferred))
    return;
  builder->preferred = ibis_range_pad(ibis_range_drawable(builder->preferred), VOLTAGE_MARGIN);
  panel->preferred_y =
    ibis_range_pad(ibis_range_drawable(ibis_range_include(panel->preferred_y, 0)), CURRENT_MARGIN);

  IbisRange reach = ibis_range_pad(builder->preferred, 2);
  IBIS_FOR_EACH_CORNER (corner) {
    if (known[corner])
      ibis_panel_add_line(panel, IBIS_NO_SOURCE, corner, _("Load line"),
                          on_load_line(ends[corner].fixture, reach.min),
                          on_load_line(ends[corner].fixture, reach.max));
  }
}

void
ibis_build_load_line(IbisViewBuilder *builder) {
  if (builder->owner != builder->model || !(ibis_model_traits(builder->model) & IBIS_MODEL_DRIVES))
    return;
  if (builder->node != builder->model) {
    draw_waveform(builder, builder->node);
    return;
  }
  g_autoptr(GPtrArray) waveforms = ibis_builder_tables(
    builder, IBIS_KEYWORDS(IBIS_KW_RISING_WAVEFORM, IBIS_KW_FALLING_WAVEFORM), FALSE);
  const IbisNode *worst = worst_waveform(builder, waveforms);
  if (!worst)
    return;
  g_autofree char *label = ibis_node_label(worst);
  ibis_figure_add_caption(builder->figure, _("The waveform with the largest gap is “%s”."), label);
  draw_waveform(builder, worst);
}
