/* Views of the I-V and ISSO tables. */
#include <glib/gi18n.h>

#include "analysis/impedance.h"
#include "analysis/modulation.h"
#include "analysis/test-load.h"
#include "plot/views/builder.h"
#include "plot/views/operating-range.h"

#define DRIVERS IBIS_KEYWORDS(IBIS_KW_PULLDOWN, IBIS_KW_PULLUP)
#define CLAMPS IBIS_KEYWORDS(IBIS_KW_GND_CLAMP, IBIS_KW_POWER_CLAMP)

#define IMPEDANCE_STEPS 100
/* In amperes. Less is the noise of a simulator, or of adding two clamps. */
#define LEAST_LEAKAGE 1e-15
/* Shares of the supply. Near its own rail a driver's V/I is the ratio of two rounding errors. */
#define SLOPE_WINDOW 0.05
#define RAIL_CLEARANCE 0.03
/* A transistor in saturation has next to no slope, and would dwarf everything else. */
#define LARGEST_SLOPE_RESISTANCE 1e4
#define TYPICAL_BOUNCE 0.1

void
ibis_build_iv(IbisViewBuilder *builder) {
  g_autoptr(GPtrArray) drivers = ibis_builder_tables(builder, DRIVERS, FALSE);
  g_autoptr(GPtrArray) clamps = ibis_builder_tables(builder, CLAMPS, TRUE);
  g_autoptr(GPtrArray) currents =
    ibis_builder_tables(builder, IBIS_KEYWORDS(IBIS_KW_SERIES_CURRENT), FALSE);
  g_autoptr(GPtrArray) mosfets =
    ibis_builder_tables(builder, IBIS_KEYWORDS(IBIS_KW_SERIES_MOSFET), FALSE);
  ibis_builder_add_tables(builder, _("Driver current"), "A", drivers);
  ibis_builder_add_tables(builder, _("Clamp current"), "A", clamps);
  ibis_builder_add_tables(builder, _("Series current"), "A", currents);
  ibis_builder_add_tables(builder, _("Drain current"), "A", mosfets);
  if (drivers->len + clamps->len > 0)
    builder->preferred = ibis_table_operating_range(builder->model, IBIS_KW_GND_CLAMP);
}

static void
add_against_pad(IbisViewBuilder *builder, IbisPanel *panel, const IbisNode *table) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  IbisKeywordId id = table->keyword->id;
  guint source = ibis_builder_add_source(builder, table);
  IBIS_FOR_EACH_CORNER (corner) {
    ibis_curve_load(&curve, table, corner);
    ibis_curve_shift(&curve, ibis_model_reference(builder->model, id, corner),
                     ibis_model_table_is_flipped(builder->model, id));
    ibis_builder_add_curve(builder, panel, source, corner, &curve, table);
  }
}

static void
add_panel_against_pad(IbisViewBuilder *builder, const char *label, const IbisKeywordId *ids) {
  g_autoptr(GPtrArray) tables = ibis_builder_tables(builder, ids, TRUE);
  IbisPanel *panel = tables->len ? ibis_figure_add_panel(builder->figure, label, "A") : NULL;
  for (guint i = 0; i < tables->len; i++)
    add_against_pad(builder, panel, tables->pdata[i]);
}

void
ibis_build_pad(IbisViewBuilder *builder) {
  if (!builder->model)
    return;
  if (builder->node == builder->owner) {
    add_panel_against_pad(builder, _("Driver current"), DRIVERS);
    add_panel_against_pad(builder, _("Clamp current"), CLAMPS);
  } else {
    add_against_pad(builder, ibis_figure_add_panel(builder->figure, _("Current into the pad"), "A"),
                    builder->node);
  }
  ibis_builder_show_rails(builder);
}

static void
add_state(IbisViewBuilder *builder, IbisPanel *panel, IbisDrivingState state) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  guint source = IBIS_NO_SOURCE;
  IBIS_FOR_EACH_CORNER (corner) {
    if (!ibis_builder_load_state(builder, &curve, state, corner))
      continue;
    if (source == IBIS_NO_SOURCE)
      source = ibis_figure_add_source(builder->figure, ibis_driving_state_title(state));
    ibis_panel_add_series(panel, source, corner, &curve);
  }
}

static void
name_submodels(IbisViewBuilder *builder) {
  const IbisNode *added = ibis_node_child(builder->model, IBIS_KW_ADD_SUBMODEL);
  g_autoptr(GString) names = g_string_new(NULL);
  for (guint row = 0; added && row < added->n_rows; row++) {
    IbisText name = ibis_node_cell(added, row, IBIS_ADD_SUBMODEL_NAME);
    if (ibis_submodel_in_snapshot(name, builder->snapshot))
      g_string_append_printf(names, "%s%s (%s)", names->len ? ", " : "", IBIS_SHOW(name),
                             IBIS_SHOW(ibis_node_cell(added, row, IBIS_ADD_SUBMODEL_MODE)));
  }
  if (names->len > 0)
    ibis_figure_add_caption(builder->figure, _("With the clamp tables of %s."), names->str);
}

void
ibis_build_combined(IbisViewBuilder *builder) {
  if (!builder->model)
    return;
  IbisPanel *panel = ibis_figure_add_panel(builder->figure, _("Current into the pad"), "A");
  for (IbisDrivingState state = 0; state < IBIS_N_DRIVING_STATES; state++) {
    if (ibis_model_has_state(builder->model, state))
      add_state(builder, panel, state);
  }
  name_submodels(builder);
  ibis_builder_show_rails(builder);
}

/* Gives the slope resistance for a @rail of NaN, and otherwise the static one. */
static void
add_resistance(IbisPanel *panel, guint source, IbisCorner corner, const IbisCurve *current,
               IbisRange rails, double rail) {
  IbisPoint points[IMPEDANCE_STEPS + 1];
  IbisCurve curve = {points, 0};
  double supply = ibis_range_span(rails);
  for (int step = 0; step <= IMPEDANCE_STEPS; step++) {
    double voltage = rails.min + supply * step / IMPEDANCE_STEPS;
    if (isnan(ibis_curve_extent(current, voltage, voltage).least))
      continue;
    double ohms = isnan(rail) ? ibis_slope_resistance(current, voltage, SLOPE_WINDOW * supply)
                              : ibis_static_resistance(current, rail, voltage);
    if (isnan(rail) ? ohms <= LARGEST_SLOPE_RESISTANCE
                    : fabs(voltage - rail) > RAIL_CLEARANCE * supply)
      points[curve.n_points++] = (IbisPoint){voltage, ohms, -1};
  }
  ibis_panel_add_series(panel, source, corner, &curve);
}

typedef struct {
  IbisPanel *statics; /* NULL where no state pulls to a rail */
  IbisPanel *slopes;
} ImpedancePanels;

static void
add_state_impedance(IbisViewBuilder *builder, ImpedancePanels panels, IbisDrivingState state) {
  const IbisNode *model = builder->model;
  gboolean drives = ibis_model_drives(model, state);
  double figures[IBIS_N_CORNERS];
  IBIS_FOR_EACH_CORNER (corner)
    figures[corner] = state == IBIS_DRIVING_OFF
                        ? ibis_termination_resistance(builder->snapshot, model, corner)
                        : ibis_output_impedance(builder->snapshot, model, state, corner);
  g_autofree char *list = ibis_list_corners(figures, "Ω");
  if (!list)
    return;

  g_auto(IbisCurve) current = IBIS_CURVE_INIT;
  guint source = ibis_figure_add_source(builder->figure, ibis_driving_state_title(state));
  IBIS_FOR_EACH_CORNER (corner) {
    IbisRange rails = ibis_corner_rail_range(model, corner);
    if (ibis_range_is_empty(rails) || !ibis_builder_load_state(builder, &current, state, corner))
      continue;
    add_resistance(panels.slopes, source, corner, &current, rails, NAN);
    if (drives && panels.statics)
      add_resistance(panels.statics, source, corner, &current, rails,
                     ibis_driving_rail(model, state, corner));
  }
  IBIS_FOR_EACH_CORNER (corner)
    figures[corner] = ibis_pod_impedance(builder->snapshot, model, state, corner);
  g_autofree char *rated = ibis_list_corners(figures, "Ω");
  /* Translators: each %s lists the corners' impedances. */
  g_autofree char *both = rated ? g_strdup_printf(_("%s; at 80%%: %s"), list, rated) : NULL;
  ibis_figure_add_caption(builder->figure,
                          state == IBIS_DRIVING_HIGH  ? _("Output impedance, high: %s.")
                          : state == IBIS_DRIVING_LOW ? _("Output impedance, low: %s.")
                                                      : _("Termination resistance: %s."),
                          both ? both : list);
}

void
ibis_build_impedance(IbisViewBuilder *builder) {
  const IbisNode *model = builder->model;
  if (!model)
    return;
  ImpedancePanels panels = {NULL};
  if (!(ibis_model_traits(model) & IBIS_MODEL_ECL) &&
      (ibis_model_drives(model, IBIS_DRIVING_HIGH) || ibis_model_drives(model, IBIS_DRIVING_LOW))) {
    panels.statics = ibis_figure_add_panel(builder->figure, _("V/I from the rail"), "Ω");
    panels.statics->included_y = (IbisRange){0, 0};
  }
  panels.slopes = ibis_figure_add_panel(builder->figure, _("Slope dV/dI"), "Ω");
  panels.slopes->log_y = (ibis_model_traits(model) & IBIS_MODEL_DRIVES) != 0;
  if (!panels.slopes->log_y)
    panels.slopes->included_y = (IbisRange){0, 0};
  for (IbisDrivingState state = 0; state < IBIS_N_DRIVING_STATES; state++)
    add_state_impedance(builder, panels, state);
}

static void
caption_leakage(IbisViewBuilder *builder, const IbisPanel *panel) {
  double largest[IBIS_N_CORNERS] = {NAN, NAN, NAN};
  for (guint i = 0; i < panel->series->len; i++) {
    const IbisSeries *series = panel->series->pdata[i];
    IbisCurve curve = ibis_series_curve(series);
    IbisRange rails = ibis_corner_rail_range(builder->model, series->corner);
    IbisExtent current = ibis_curve_extent(&curve, rails.min, rails.max);
    largest[series->corner] = fmax(fabs(current.least), fabs(current.greatest));
  }
  g_autofree char *list = ibis_list_corners(largest, "A");
  if (list)
    ibis_figure_add_caption(builder->figure, _("Largest current between the rails: %s."), list);
}

static gboolean
conducts(const IbisPanel *panel) {
  for (guint i = 0; i < panel->series->len; i++) {
    IbisCurve curve = ibis_series_curve(panel->series->pdata[i]);
    IbisExtent current = ibis_curve_extent(&curve, -INFINITY, INFINITY);
    if (current.least != 0 || current.greatest != 0)
      return TRUE;
  }
  return FALSE;
}

void
ibis_build_leakage(IbisViewBuilder *builder) {
  if (!builder->model)
    return;
  IbisPanel *panel = ibis_figure_add_panel(builder->figure, _("Size of the current"), "A");
  panel->log_y = TRUE;
  panel->least_log_y = LEAST_LEAKAGE;
  if (ibis_node_is_any(builder->node, CLAMPS))
    add_against_pad(builder, panel, builder->node);
  else
    add_state(builder, panel, IBIS_DRIVING_OFF);
  /* A log scale has no place for zeros. */
  if (!conducts(panel))
    g_ptr_array_set_size(panel->series, 0);
  caption_leakage(builder, panel);
  ibis_builder_show_rails(builder);
}

static void
add_factor(IbisViewBuilder *builder, IbisPanel *panel, guint source, const IbisNode *table) {
  g_auto(IbisCurve) factor = IBIS_CURVE_INIT;
  double bounce =
    builder->model ? TYPICAL_BOUNCE * ibis_model_supply(builder->model, IBIS_CORNER_TYP) : NAN;
  double at_bounce[IBIS_N_CORNERS];
  IBIS_FOR_EACH_CORNER (corner) {
    ibis_isso_factor(&factor, table, corner);
    at_bounce[corner] = ibis_curve_extent(&factor, bounce, bounce).least;
    ibis_builder_add_curve(builder, panel, source, corner, &factor, NULL);
  }
  g_autofree char *list = ibis_list_corners(at_bounce, "");
  if (list)
    ibis_figure_add_caption(builder->figure,
                            ibis_node_is(table, IBIS_KW_ISSO_PD)
                              ? _("With its rail %s higher, the pulldown is scaled by: %s.")
                              : _("With its rail %s lower, the pullup is scaled by: %s."),
                            IBIS_MEASURED(bounce, "V"), list);
}

void
ibis_build_isso(IbisViewBuilder *builder) {
  g_autoptr(GPtrArray) tables =
    ibis_builder_tables(builder, IBIS_KEYWORDS(IBIS_KW_ISSO_PD, IBIS_KW_ISSO_PU), FALSE);
  if (!ibis_builder_add_tables(builder, _("Effective current"), "A", tables))
    return;
  IbisPanel *factors = ibis_figure_add_panel(builder->figure, _("Modulation factor"), "");
  for (guint i = 0; i < tables->len; i++)
    add_factor(builder, factors, i, tables->pdata[i]);
  ibis_panel_add_guide(factors, IBIS_CORNER_NONE, _("No modulation"), 1);
}
