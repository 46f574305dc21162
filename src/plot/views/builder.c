#include "plot/views/builder.h"

#include <glib/gi18n.h>

#include "analysis/model-parts.h"
#include "analysis/transient.h"
#include "format/label.h"
#include "plot/views/operating-range.h"

#define ACTIVITY_MARGIN 0.2
/* Cropping less of the time than this would only hide the ends. */
#define LEAST_CROP 0.15

IbisViewBuilder
ibis_view_builder(const IbisSnapshot *snapshot, const IbisNode *node) {
  return (IbisViewBuilder){.snapshot = snapshot,
                           .node = node,
                           .owner = ibis_node_root(node),
                           .model = ibis_model_for_node(snapshot, node),
                           .parameter = NAN,
                           .preferred = IBIS_RANGE_EMPTY};
}

gboolean
ibis_node_is_any(const IbisNode *node, const IbisKeywordId *ids) {
  for (; *ids != IBIS_KW_UNKNOWN; ids++) {
    if (ibis_node_is(node, *ids))
      return TRUE;
  }
  return FALSE;
}

static gboolean
has_data(const IbisNode *table) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  IBIS_FOR_EACH_CORNER (corner) {
    if (ibis_curve_load(&curve, table, corner))
      return TRUE;
  }
  return FALSE;
}

GPtrArray *
ibis_builder_tables(const IbisViewBuilder *builder, const IbisKeywordId *ids,
                    gboolean with_submodels) {
  g_autoptr(GPtrArray) parts = ibis_model_parts(builder->snapshot, builder->owner);
  GPtrArray *tables = g_ptr_array_new();
  for (guint i = 0; i < (with_submodels ? parts->len : 1); i++) {
    const IbisNode *part = parts->pdata[i];
    for (const IbisNode *table = part; table; table = ibis_node_walk(table, part)) {
      if (ibis_node_is_any(table, ids) && has_data(table))
        g_ptr_array_add(tables, (gpointer)table);
    }
  }
  return tables;
}

guint
ibis_builder_add_source(IbisViewBuilder *builder, const IbisNode *table) {
  g_autofree char *label = ibis_node_label(table);
  if (!table->parent || table->parent == builder->owner)
    return ibis_figure_add_source(builder->figure, label);
  g_autofree char *holder = ibis_node_label(table->parent);
  g_autofree char *name = g_strjoin(" › ", holder, label, NULL);
  return ibis_figure_add_source(builder->figure, name);
}

void
ibis_builder_add_curve(IbisViewBuilder *builder, IbisPanel *panel, guint source, IbisCorner corner,
                       IbisCurve *curve, const IbisNode *table) {
  for (guint i = 0; table != builder->node && i < curve->n_points; i++)
    curve->points[i].row = -1;
  ibis_panel_add_series(panel, source, corner, curve);
}

void
ibis_builder_add_table(IbisViewBuilder *builder, IbisPanel *panel, guint source,
                       const IbisNode *table) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  IBIS_FOR_EACH_CORNER (corner) {
    if (ibis_curve_load(&curve, table, corner))
      ibis_builder_add_curve(builder, panel, source, corner, &curve, table);
  }
}

IbisPanel *
ibis_builder_add_tables(IbisViewBuilder *builder, const char *label, const char *unit,
                        const GPtrArray *tables) {
  IbisPanel *panel = tables->len ? ibis_figure_add_panel(builder->figure, label, unit) : NULL;
  for (guint i = 0; i < tables->len; i++)
    ibis_builder_add_table(builder, panel, ibis_builder_add_source(builder, tables->pdata[i]),
                           tables->pdata[i]);
  return panel;
}

gboolean
ibis_builder_load_state(const IbisViewBuilder *builder, IbisCurve *curve, IbisDrivingState state,
                        IbisCorner corner) {
  const IbisNode *model = builder->model;
  const IbisNode *driver =
    state == IBIS_DRIVING_OFF
      ? NULL
      : ibis_node_child(model, state == IBIS_DRIVING_HIGH ? IBIS_KW_PULLUP : IBIS_KW_PULLDOWN);
  /* A corner of the clamps alone does not make a corner of the driver. */
  if (!model || (driver && !ibis_curve_load(curve, driver, corner)))
    return FALSE;
  return ibis_driving_state_has_corner(model, state, corner, ibis_submodel_in_snapshot,
                                       builder->snapshot) &&
         ibis_driving_state_curve(curve, model, state, corner, ibis_submodel_in_snapshot,
                                  builder->snapshot);
}

const char *
ibis_driving_state_title(IbisDrivingState state) {
  static const char *const titles[IBIS_N_DRIVING_STATES] = {N_("Driving high"), N_("Driving low"),
                                                            N_("Not driving")};
  return _(titles[state]);
}

static void
add_rail_guide(IbisViewBuilder *builder, double rail) {
  g_autofree char *label = g_strdup_printf(_("%s rail"), IBIS_QUANTITY(rail, "V"));
  ibis_figure_add_guide(builder->figure, label, rail);
}

void
ibis_builder_show_rails(IbisViewBuilder *builder) {
  IbisRange rails = ibis_rail_range(builder->model);
  add_rail_guide(builder, rails.min);
  add_rail_guide(builder, rails.max);
  builder->preferred = ibis_operating_range(builder->model);
}

void
ibis_builder_show_activity(IbisViewBuilder *builder) {
  IbisRange active = IBIS_RANGE_EMPTY;
  IbisRange all = IBIS_RANGE_EMPTY;
  for (guint i = 0; i < builder->figure->panels->len; i++) {
    const IbisPanel *panel = builder->figure->panels->pdata[i];
    for (guint j = 0; j < panel->series->len; j++) {
      const IbisSeries *series = panel->series->pdata[j];
      if (series->flags & IBIS_SERIES_AUXILIARY)
        continue;
      IbisCurve curve = ibis_series_curve(series);
      IbisExtent time = ibis_transient_activity(&curve);
      active = ibis_range_include(ibis_range_include(active, time.least), time.greatest);
      all = ibis_range_include(ibis_range_include(all, curve.points[0].x),
                               curve.points[curve.n_points - 1].x);
    }
  }
  if (ibis_range_is_empty(active))
    return;
  active = ibis_range_pad(active, ACTIVITY_MARGIN);
  active = (IbisRange){fmax(active.min, all.min), fmin(active.max, all.max)};
  if (ibis_range_span(active) < (1 - LEAST_CROP) * ibis_range_span(all))
    builder->preferred = active;
}

char *
ibis_list_corners(const double values[IBIS_N_CORNERS], const char *unit) {
  GString *list = g_string_new(NULL);
  IBIS_FOR_EACH_CORNER (corner) {
    if (!isnan(values[corner]))
      g_string_append_printf(list, "%s%s %s", list->len ? ", " : "", ibis_corner_name(corner),
                             IBIS_MEASURED(values[corner], unit));
  }
  return g_string_free(list, list->len == 0);
}

/* The label would not do: it changes when a waveform's fixture is edited. */
char *
ibis_node_figure_key(const IbisNode *node) {
  GString *key = g_string_new(NULL);
  for (; node->parent; node = node->parent) {
    guint position = 0;
    for (const IbisNode *older = node->parent->children; older != node; older = older->next)
      position += older->keyword == node->keyword;
    g_string_append_printf(key, "%s %u/", node->keyword->name, position);
  }
  g_string_append_printf(key, "%u %s", node->keyword->id, IBIS_SHOW(ibis_node_name(node)));
  return g_string_free(key, FALSE);
}
