/* Views of a Series or Series_switch model, with [On] beside [Off]. */
#include <glib/gi18n.h>

#include "analysis/series-path.h"
#include "plot/views/builder.h"

/* The frequencies always drawn, and the most that a path's bends can widen them to. */
static const IbisRange usual_band = {1e6, 1e10};
static const IbisRange widest_band = {1, 1e13};
#define STEPS_PER_DECADE 60
#define DECADE 10.0

/* The axis stops at this many times the least on-resistance: beyond it the switch is letting go. */
#define ON_RESISTANCE_SPAN 5

typedef gboolean (*PathCurve)(const IbisViewBuilder *builder, IbisCurve *curve,
                              const IbisNode *holder, IbisCorner corner);

#define N_HOLDERS 3

/* Where series elements can stand; NULL for a state that the model lacks. */
static const IbisNode *
holder_at(const IbisViewBuilder *builder, int index) {
  if (index == 0)
    return builder->owner;
  return ibis_node_child(builder->owner, index == 1 ? IBIS_KW_ON : IBIS_KW_OFF);
}

/* [POWER Clamp Reference] overrides [Voltage Range] as the gate's voltage. */
static double
gate_voltage(const IbisViewBuilder *builder, IbisCorner corner) {
  return ibis_model_reference(builder->owner, IBIS_KW_POWER_CLAMP, corner);
}

static void
add_paths(IbisViewBuilder *builder, IbisPanel *panel, PathCurve load) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  for (int i = 0; i < N_HOLDERS; i++) {
    const IbisNode *holder = holder_at(builder, i);
    guint source = IBIS_NO_SOURCE;
    IBIS_FOR_EACH_CORNER (corner) {
      if (!holder || !load(builder, &curve, holder, corner))
        continue;
      if (source == IBIS_NO_SOURCE)
        source = ibis_builder_add_source(builder, holder);
      ibis_builder_add_curve(builder, panel, source, corner, &curve, NULL);
    }
  }
}

static gboolean
load_dc_current(const IbisViewBuilder *builder, IbisCurve *curve, const IbisNode *holder,
                IbisCorner corner) {
  return ibis_series_dc_current(curve, holder, corner, gate_voltage(builder, corner));
}

static GPtrArray *
mosfet_tables(const IbisViewBuilder *builder) {
  return ibis_builder_tables(builder, IBIS_KEYWORDS(IBIS_KW_SERIES_MOSFET), FALSE);
}

void
ibis_build_series(IbisViewBuilder *builder) {
  add_paths(builder, ibis_figure_add_panel(builder->figure, _("Current into pin 1"), "A"),
            load_dc_current);
  g_autoptr(GPtrArray) mosfets = mosfet_tables(builder);
  if (mosfets->len > 0)
    ibis_figure_add_caption(builder->figure,
                            _("The [Series MOSFET] tables are read with the lower pin at 0 V."));
}

static void
add_on_resistance(IbisViewBuilder *builder, IbisPanel *panel, const IbisNode *table) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  guint source = ibis_builder_add_source(builder, table);
  double least[IBIS_N_CORNERS];
  IBIS_FOR_EACH_CORNER (corner) {
    double supply = gate_voltage(builder, corner);
    ibis_mosfet_resistance(&curve, table, corner, supply);
    ibis_panel_add_series(panel, source, corner, &curve);
    least[corner] = ibis_curve_extent(&curve, 0, supply).least;
    if (!isnan(least[corner]))
      panel->preferred_y = ibis_range_include(ibis_range_include(panel->preferred_y, 0),
                                              ON_RESISTANCE_SPAN * least[corner]);
    builder->preferred = ibis_range_include(ibis_range_include(builder->preferred, 0), supply);
  }
  g_autofree char *list = ibis_list_corners(least, "Ω");
  if (list)
    ibis_figure_add_caption(builder->figure, _("Least resistance of %s: %s."),
                            (const char *)builder->figure->sources->pdata[source], list);
}

void
ibis_build_on_resistance(IbisViewBuilder *builder) {
  g_autoptr(GPtrArray) tables = mosfet_tables(builder);
  IbisPanel *panel = ibis_figure_add_panel(builder->figure, _("Vds over drain current"), "Ω");
  for (guint i = 0; i < tables->len; i++)
    add_on_resistance(builder, panel, tables->pdata[i]);
}

/* Whole decades, reaching at least one beyond every bend. */
static IbisRange
band_of(const IbisViewBuilder *builder) {
  IbisRange band = usual_band;
  for (int i = 0; i < N_HOLDERS; i++) {
    IbisSeriesPath path;
    ibis_series_path_load(&path, holder_at(builder, i), IBIS_CORNER_TYP);
    IbisExtent bends = ibis_series_path_bends(&path);
    band = ibis_range_include(band, pow(DECADE, floor(log10(bends.least)) - 1));
    band = ibis_range_include(band, pow(DECADE, ceil(log10(bends.greatest)) + 1));
  }
  return (IbisRange){fmax(band.min, widest_band.min), fmin(band.max, widest_band.max)};
}

static gboolean
load_impedance(const IbisViewBuilder *builder, IbisCurve *curve, const IbisNode *holder,
               IbisCorner corner) {
  IbisSeriesPath path;
  if (!ibis_series_path_load(&path, holder, corner))
    return FALSE;
  IbisRange band = band_of(builder);
  guint n_steps = (guint)lround(STEPS_PER_DECADE * log10(band.max / band.min));
  ibis_curve_reset(curve, n_steps + 1);
  for (guint step = 0; step <= n_steps; step++) {
    double frequency = band.min * pow(DECADE, (double)step / STEPS_PER_DECADE);
    double ohms = ibis_series_path_impedance(&path, frequency);
    if (isnormal(ohms))
      curve->points[curve->n_points++] = (IbisPoint){frequency, ohms, -1};
  }
  return curve->n_points > 0;
}

void
ibis_build_frequency(IbisViewBuilder *builder) {
  IbisPanel *panel = ibis_figure_add_panel(builder->figure, _("Impedance"), "Ω");
  builder->figure->log_x = TRUE;
  panel->log_y = TRUE;
  add_paths(builder, panel, load_impedance);
  g_autoptr(GPtrArray) tables = ibis_builder_tables(
    builder, IBIS_KEYWORDS(IBIS_KW_SERIES_MOSFET, IBIS_KW_SERIES_CURRENT), FALSE);
  if (tables->len > 0)
    ibis_figure_add_caption(builder->figure,
                            _("This is the R, L and C alone, without the I-V tables beside them."));
}
