/* Each [Composite Current] under its own waveform. */
#include <glib/gi18n.h>

#include "analysis/transient.h"
#include "plot/views/builder.h"

typedef struct {
  IbisPoint peak;
  guint peak_source;
  IbisSteepest steepest;
  guint steepest_source;
} Extremes;

static Extremes
find_extremes(const IbisPanel *panel, IbisCorner corner) {
  Extremes found = {{NAN, NAN, -1}, 0, {NAN, NAN, NAN}, 0};
  for (guint i = 0; i < panel->series->len; i++) {
    const IbisSeries *series = panel->series->pdata[i];
    if (series->corner != corner)
      continue;
    IbisCurve curve = ibis_series_curve(series);
    IbisPoint peak = ibis_transient_peak(&curve);
    IbisSteepest steepest = ibis_transient_steepest(&curve);
    if (isnan(found.peak.y) || fabs(peak.y) > fabs(found.peak.y)) {
      found.peak = peak;
      found.peak_source = series->source;
    }
    if (isnan(found.steepest.slope) || fabs(steepest.slope) > fabs(found.steepest.slope)) {
      found.steepest = steepest;
      found.steepest_source = series->source;
    }
  }
  return found;
}

static void
add_mark(IbisPanel *panel, guint source, IbisCorner corner, IbisPoint at, const char *label,
         const char *value) {
  g_autofree char *tooltip = g_strdup_printf(_("%s, %s: %s at %s"), label, ibis_corner_name(corner),
                                             value, IBIS_QUANTITY(at.x, "s"));
  IbisMark *mark = ibis_panel_add_mark(panel, IBIS_MARK_POINT, corner, at.x, at.y,
                                       corner == IBIS_CORNER_TYP ? label : NULL, tooltip);
  if (mark)
    mark->source = source;
}

static void
mark_extremes(IbisViewBuilder *builder, IbisPanel *panel) {
  double peaks[IBIS_N_CORNERS];
  double slopes[IBIS_N_CORNERS];
  IBIS_FOR_EACH_CORNER (corner) {
    Extremes found = find_extremes(panel, corner);
    peaks[corner] = found.peak.y;
    slopes[corner] = found.steepest.slope * IBIS_NANOSECOND;
    add_mark(panel, found.peak_source, corner, found.peak, _("Peak current"),
             IBIS_MEASURED(peaks[corner], "A"));
    add_mark(panel, found.steepest_source, corner,
             (IbisPoint){found.steepest.x, found.steepest.y, -1}, _("Peak di/dt"),
             IBIS_MEASURED(slopes[corner], "A/ns"));
  }
  g_autofree char *peak_list = ibis_list_corners(peaks, "A");
  g_autofree char *slope_list = ibis_list_corners(slopes, "A/ns");
  if (peak_list)
    ibis_figure_add_caption(builder->figure, _("Peak current: %s."), peak_list);
  if (slope_list)
    ibis_figure_add_caption(builder->figure, _("Peak di/dt: %s."), slope_list);
}

void
ibis_add_composite_currents(IbisViewBuilder *builder, const IbisNode *waveform) {
  g_autoptr(GPtrArray) tables =
    ibis_builder_tables(builder, IBIS_KEYWORDS(IBIS_KW_COMPOSITE_CURRENT), FALSE);
  IbisPanel *voltages = ibis_figure_add_panel(builder->figure, _("Voltage"), "V");
  IbisPanel *currents = ibis_figure_add_panel(builder->figure, _("Supply current"), "A");
  for (guint i = 0; i < tables->len; i++) {
    const IbisNode *table = tables->pdata[i];
    if (!table->parent || (waveform && table->parent != waveform))
      continue;
    guint source = ibis_builder_add_source(builder, table->parent);
    ibis_builder_add_table(builder, voltages, source, table->parent);
    ibis_builder_add_table(builder, currents, source, table);
  }
  ibis_builder_show_activity(builder);
  mark_extremes(builder, currents);
}

void
ibis_build_current(IbisViewBuilder *builder) {
  gboolean is_waveform = ibis_node_is_any(
    builder->node, IBIS_KEYWORDS(IBIS_KW_RISING_WAVEFORM, IBIS_KW_FALLING_WAVEFORM));
  ibis_add_composite_currents(builder, is_waveform ? builder->node : NULL);
}
