/* A dynamic clamp: its pulse tables, and the clamps that they move. */
#include <glib/gi18n.h>

#include "analysis/modulation.h"
#include "analysis/transient.h"
#include "plot/views/builder.h"
#include "plot/views/operating-range.h"

/* The current axis holds what flows this far beyond a rail: the knee, but not the amperes past it.
 */
#define KNEE_VOLTS 0.4
#define KNEE_OF_SUPPLY 0.3

static GPtrArray *
pulse_tables(const IbisViewBuilder *builder) {
  return ibis_builder_tables(
    builder, IBIS_KEYWORDS(IBIS_KW_GND_PULSE_TABLE, IBIS_KW_POWER_PULSE_TABLE), TRUE);
}

gboolean
ibis_pulse_instant(const IbisViewBuilder *builder, IbisViewParameter *parameter) {
  g_autoptr(GPtrArray) tables = pulse_tables(builder);
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  IbisPoint largest = {NAN, -1, -1};
  *parameter = (IbisViewParameter){_("Time after the trigger"), "s", IBIS_RANGE_EMPTY, NAN};
  for (guint i = 0; i < tables->len; i++) {
    IBIS_FOR_EACH_CORNER (corner) {
      if (!ibis_curve_load(&curve, tables->pdata[i], corner))
        continue;
      parameter->range = ibis_range_include(parameter->range, curve.points[0].x);
      parameter->range = ibis_range_include(parameter->range, curve.points[curve.n_points - 1].x);
      IbisPoint peak = ibis_transient_peak(&curve);
      if (isnan(largest.x) || (corner == IBIS_CORNER_TYP && fabs(peak.y) > fabs(largest.y)))
        largest = peak;
    }
  }
  parameter->initial = largest.x;
  return tables->len > 0;
}

static gboolean
is_ground(const IbisNode *pulse_table) {
  return ibis_node_is(pulse_table, IBIS_KW_GND_PULSE_TABLE);
}

static const char *
trigger_name(const IbisNode *pulse_table) {
  return is_ground(pulse_table) ? "V_trigger_f" : "V_trigger_r";
}

static const IbisParam *
trigger_of(const IbisNode *pulse_table) {
  return ibis_node_param(ibis_node_child(pulse_table->parent, IBIS_KW_SUBMODEL_SPEC),
                         trigger_name(pulse_table));
}

static void
caption_trigger(IbisViewBuilder *builder, const IbisNode *table) {
  const IbisParam *trigger = trigger_of(table);
  g_autofree char *list = trigger ? ibis_list_corners(trigger->value, "V") : NULL;
  if (list)
    ibis_figure_add_caption(builder->figure,
                            is_ground(table)
                              ? _("The GND pulse starts as the pad falls through: %s.")
                              : _("The POWER pulse starts as the pad rises through: %s."),
                            list);
  else
    ibis_figure_add_caption(builder->figure, _("[%s] has no %s to start it."), table->keyword->name,
                            trigger_name(table));
}

void
ibis_build_pulse(IbisViewBuilder *builder) {
  g_autoptr(GPtrArray) tables = pulse_tables(builder);
  IbisPanel *panel = ibis_builder_add_tables(builder, _("Clamp offset"), "V", tables);
  double time = builder->parameter;
  for (guint i = 0; i < tables->len; i++) {
    g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
    IBIS_FOR_EACH_CORNER (corner) {
      if (!ibis_curve_load(&curve, tables->pdata[i], corner))
        continue;
      double offset = ibis_pulse_offset(tables->pdata[i], corner, time);
      IbisNumberText label = ibis_number_show(offset, "V", 3);
      IbisMark *mark =
        ibis_panel_add_mark(panel, IBIS_MARK_POINT, corner, time, offset,
                            corner == IBIS_CORNER_TYP ? label.string : NULL, label.string);
      if (mark)
        mark->source = i;
    }
    caption_trigger(builder, tables->pdata[i]);
  }
  ibis_figure_add_guide(builder->figure, IBIS_MEASURED(time, "s"), time);
}

static gboolean
load_at_pad(const IbisViewBuilder *builder, IbisCurve *curve, const IbisNode *clamp,
            IbisCorner corner, double time) {
  IbisKeywordId id = clamp->keyword->id;
  ibis_shifted_clamp(curve, clamp, corner, time);
  ibis_curve_shift(curve, ibis_model_reference(builder->model, id, corner),
                   ibis_model_table_is_flipped(builder->model, id));
  return curve->n_points > 0;
}

/* The axis holds the clamp at every instant, so that the curve moves and the scale does not. */
static void
fit_every_instant(IbisViewBuilder *builder, IbisPanel *panel, const IbisNode *clamp,
                  IbisCorner corner) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  ibis_curve_load_or_typ(&curve, ibis_clamp_pulse_table(clamp), corner);
  IbisRange rails = ibis_corner_rail_range(builder->model, corner);
  double margin = fmin(KNEE_VOLTS, KNEE_OF_SUPPLY * ibis_range_span(rails));
  const double times[] = {-INFINITY, ibis_transient_peak(&curve).x};
  for (guint i = 0; i < G_N_ELEMENTS(times); i++) {
    load_at_pad(builder, &curve, clamp, corner, times[i]);
    IbisExtent current = ibis_curve_extent(&curve, rails.min - margin, rails.max + margin);
    panel->preferred_y =
      ibis_range_include(ibis_range_include(panel->preferred_y, current.least), current.greatest);
  }
}

static void
add_shifted_clamp(IbisViewBuilder *builder, IbisPanel *panel, const IbisNode *clamp) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  const IbisNode *table = ibis_clamp_pulse_table(clamp);
  guint source = ibis_builder_add_source(builder, clamp);
  double offsets[IBIS_N_CORNERS] = {NAN, NAN, NAN};
  IBIS_FOR_EACH_CORNER (corner) {
    if (!load_at_pad(builder, &curve, clamp, corner, builder->parameter))
      continue;
    ibis_builder_add_curve(builder, panel, source, corner, &curve, NULL);
    offsets[corner] = ibis_pulse_offset(table, corner, builder->parameter);
    fit_every_instant(builder, panel, clamp, corner);
  }

  load_at_pad(builder, &curve, clamp, IBIS_CORNER_TYP, -INFINITY);
  for (guint i = 0; i < curve.n_points; i++)
    curve.points[i].row = -1;
  IbisSeries *at_rest = ibis_panel_add_series(panel, IBIS_NO_SOURCE, IBIS_CORNER_TYP, &curve);
  if (at_rest) {
    at_rest->flags = IBIS_SERIES_AUXILIARY;
    at_rest->name = g_strdup(_("At rest"));
  }

  const IbisParam *trigger = trigger_of(table);
  if (trigger)
    ibis_figure_add_guide(builder->figure, trigger_name(table), trigger->value[IBIS_CORNER_TYP]);
  g_autofree char *list = ibis_list_corners(offsets, "V");
  if (list)
    ibis_figure_add_caption(builder->figure,
                            is_ground(table)
                              ? _("At %s, added to the voltages of [GND Clamp]: %s.")
                              : _("At %s, subtracted from the voltages of [POWER Clamp]: %s."),
                            IBIS_MEASURED(builder->parameter, "s"), list);
}

void
ibis_build_shifted_clamps(IbisViewBuilder *builder) {
  if (ibis_range_is_empty(ibis_rail_range(builder->model)))
    return;
  g_autoptr(GPtrArray) tables = pulse_tables(builder);
  IbisPanel *panel = ibis_figure_add_panel(builder->figure, _("Current into the pad"), "A");
  ibis_builder_show_rails(builder);
  for (guint i = 0; i < tables->len; i++) {
    const IbisNode *table = tables->pdata[i];
    const IbisNode *clamp =
      ibis_node_child(table->parent, is_ground(table) ? IBIS_KW_GND_CLAMP : IBIS_KW_POWER_CLAMP);
    if (clamp && ibis_clamp_pulse_table(clamp) == table)
      add_shifted_clamp(builder, panel, clamp);
  }
}
