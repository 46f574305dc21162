#include "plot/views/model-figure.h"

#include <glib/gi18n.h>

#include "analysis/driving-state.h"
#include "document/error.h"
#include "format/label.h"
#include "plot/views/operating-range.h"
#include "plot/views/table-figure.h"

typedef struct {
  const IbisSnapshot *snapshot;
  const IbisNode *model;    /* or submodel */
  const IbisNode *supplied; /* the [Model] whose rails apply; may be NULL */
  IbisFigure *figure;
  IbisRange preferred;
} Builder;

typedef struct {
  const char *title;
  const char *x_label;
  const char *x_unit;
  void (*build)(Builder *builder);
  const char *absence;
} View;

static gboolean
has_data(const IbisNode *table) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  IBIS_FOR_EACH_CORNER (corner) {
    if (ibis_curve_load(&curve, table, corner))
      return TRUE;
  }
  return FALSE;
}

/* A table's label, after that of its submodel or its [On] or [Off] state. */
static char *
source_name(const Builder *builder, const IbisNode *table) {
  g_autofree char *label = ibis_node_label(table);
  if (table->parent == builder->model)
    return g_steal_pointer(&label);
  g_autofree char *owner = ibis_node_label(table->parent);
  return g_strjoin(" › ", owner, label, NULL);
}

/* The tables of two keywords that share a panel, which appears with the first of them. */
typedef struct {
  const char *label;
  const char *unit;
  IbisKeywordId first;
  IbisKeywordId second;
  IbisPanel *panel;
} Group;

static void
add_tables_below(Builder *builder, Group *group, const IbisNode *top) {
  for (const IbisNode *table = top; table; table = ibis_node_walk(table, top)) {
    if (!(ibis_node_is(table, group->first) || ibis_node_is(table, group->second)) ||
        !has_data(table))
      continue;
    if (!group->panel)
      group->panel = ibis_figure_add_panel(builder->figure, group->label, group->unit);
    g_autofree char *name = source_name(builder, table);
    ibis_panel_add_table(group->panel, ibis_figure_add_source(builder->figure, name), table);
  }
}

static void
add_group(Builder *builder, Group group) {
  add_tables_below(builder, &group, builder->model);
}

static void
add_group_with_submodels(Builder *builder, Group group) {
  add_tables_below(builder, &group, builder->model);
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  const IbisNode *added = ibis_node_child(builder->model, IBIS_KW_ADD_SUBMODEL);
  for (guint row = 0; added && row < added->n_rows; row++) {
    const IbisNode *submodel = ibis_submodel_in_snapshot(
      ibis_node_cell(added, row, IBIS_ADD_SUBMODEL_NAME), builder->snapshot);
    if (submodel != builder->model && g_hash_table_add(seen, (gpointer)submodel))
      add_tables_below(builder, &group, submodel);
  }
}

static void
build_iv(Builder *builder) {
  add_group(builder, (Group){_("Driver current"), "A", IBIS_KW_PULLDOWN, IBIS_KW_PULLUP});
  add_group_with_submodels(
    builder, (Group){_("Clamp current"), "A", IBIS_KW_GND_CLAMP, IBIS_KW_POWER_CLAMP});
  if (builder->figure->panels->len > 0)
    builder->preferred = ibis_table_operating_range(builder->supplied, IBIS_KW_GND_CLAMP);
  add_group(builder,
            (Group){_("Series current"), "A", IBIS_KW_SERIES_CURRENT, IBIS_KW_SERIES_MOSFET});
}

static void
add_state(Builder *builder, IbisPanel *panel, IbisDrivingState state, const char *name) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  int source = -1;
  IBIS_FOR_EACH_CORNER (corner) {
    if (!ibis_driving_state_has_corner(builder->model, state, corner, ibis_submodel_in_snapshot,
                                       builder->snapshot) ||
        !ibis_driving_state_curve(&curve, builder->model, state, corner, ibis_submodel_in_snapshot,
                                  builder->snapshot))
      continue;
    if (source < 0)
      source = (int)ibis_figure_add_source(builder->figure, name);
    ibis_panel_add_series(panel, source, corner, &curve);
  }
}

static void
add_rail_guide(Builder *builder, double rail) {
  g_autofree char *label = g_strdup_printf(_("%s rail"), IBIS_QUANTITY(rail, "V"));
  ibis_figure_add_guide(builder->figure, label, rail);
}

static void
build_combined(Builder *builder) {
  static const char *const names[IBIS_N_DRIVING_STATES] = {N_("Driving high"), N_("Driving low"),
                                                           N_("Not driving")};
  if (!ibis_node_is(builder->model, IBIS_KW_MODEL))
    return;
  IbisPanel *panel = ibis_figure_add_panel(builder->figure, _("Current into the pad"), "A");
  for (IbisDrivingState state = 0; state < IBIS_N_DRIVING_STATES; state++) {
    if (ibis_model_has_state(builder->model, state))
      add_state(builder, panel, state, _(names[state]));
  }
  IbisRange rails = ibis_rail_range(builder->model);
  if (!ibis_range_is_empty(rails)) {
    add_rail_guide(builder, rails.min);
    add_rail_guide(builder, rails.max);
  }
  builder->preferred = ibis_operating_range(builder->model);
}

static void
build_vt(Builder *builder) {
  add_group(builder, (Group){_("Voltage"), "V", IBIS_KW_RISING_WAVEFORM, IBIS_KW_FALLING_WAVEFORM});
}

static void
build_current(Builder *builder) {
  IbisPanel *voltages = ibis_figure_add_panel(builder->figure, _("Voltage"), "V");
  IbisPanel *currents = ibis_figure_add_panel(builder->figure, _("Supply current"), "A");
  IBIS_FOR_EACH_CHILD (waveform, builder->model) {
    const IbisNode *current = ibis_node_child(waveform, IBIS_KW_COMPOSITE_CURRENT);
    if (!has_data(current))
      continue;
    g_autofree char *name = source_name(builder, waveform);
    guint source = ibis_figure_add_source(builder->figure, name);
    ibis_panel_add_table(voltages, source, waveform);
    ibis_panel_add_table(currents, source, current);
  }
}

static void
build_isso(Builder *builder) {
  add_group(builder, (Group){_("Effective current"), "A", IBIS_KW_ISSO_PD, IBIS_KW_ISSO_PU});
}

static void
build_pulse(Builder *builder) {
  add_group_with_submodels(
    builder, (Group){_("Clamp offset"), "V", IBIS_KW_GND_PULSE_TABLE, IBIS_KW_POWER_PULSE_TABLE});
}

const char *const ibis_model_views[] = {"iv", "combined", "vt", "current", "isso", "pulse", NULL};

/* In the order of their names. */
static const View views[] = {
  {N_("I-V tables"), N_("Voltage as tabulated"), "V", build_iv,
   N_("It has no I-V table with data.")},
  {N_("Combined I-V"), N_("Pad voltage"), "V", build_combined,
   N_("That needs a [Model] with supply voltages and a pullup, pulldown, clamp or terminator.")},
  {N_("Waveforms"), N_("Time"), "s", build_vt,
   N_("It has no [Rising Waveform] or [Falling Waveform] with data.")},
  {N_("Composite currents"), N_("Time"), "s", build_current,
   N_("It has no [Composite Current] with data.")},
  {N_("ISSO tables"), N_("Shift of the rail"), "V", build_isso,
   N_("It has no [ISSO PD] or [ISSO PU] with data.")},
  {N_("Pulse tables"), N_("Time"), "s", build_pulse,
   N_("It has no [GND Pulse Table] or [POWER Pulse Table] with data, nor adds a submodel that "
      "has.")},
};
G_STATIC_ASSERT(G_N_ELEMENTS(views) == G_N_ELEMENTS(ibis_model_views) - 1);

const char *
ibis_model_view_title(const char *view_name) {
  int index = ibis_text_choice(ibis_text(view_name), ibis_model_views);
  return index < 0 ? NULL : _(views[index].title);
}

/* NULL when the model has no data for @view. */
static IbisFigure *
build(const IbisSnapshot *snapshot, const IbisNode *model, const View *view) {
  g_autofree char *name = ibis_node_label(model);
  g_autofree char *title = g_strjoin(" › ", name, _(view->title), NULL);
  g_autoptr(IbisFigure) figure = ibis_figure_new(title, _(view->x_label), view->x_unit);
  Builder builder = {snapshot, model, ibis_model_for_node(snapshot, model), figure,
                     IBIS_RANGE_EMPTY};
  view->build(&builder);
  /* The legend names sources only when there are several. */
  if (figure->sources->len == 1) {
    g_free(figure->title);
    figure->title = g_strjoin(" › ", title, figure->sources->pdata[0], NULL);
  }
  ibis_figure_finish(figure, builder.preferred);
  return ibis_figure_is_empty(figure) ? NULL : g_steal_pointer(&figure);
}

static IbisFigure *
build_first(const IbisSnapshot *snapshot, const IbisNode *model, GError **error) {
  for (guint i = 0; i < G_N_ELEMENTS(views); i++) {
    IbisFigure *figure = build(snapshot, model, &views[i]);
    if (figure)
      return figure;
  }
  g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("Model %s has no table to plot."),
              IBIS_SHOW(ibis_node_name(model)));
  return NULL;
}

IbisFigure *
ibis_model_figure(const IbisSnapshot *snapshot, const IbisNode *model, const char *view_name,
                  GError **error) {
  if (!view_name)
    return build_first(snapshot, model, error);
  int index = ibis_text_choice(ibis_text(view_name), ibis_model_views);
  if (index < 0) {
    g_autofree char *known = g_strjoinv(", ", (char **)ibis_model_views);
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_INVALID_VALUE,
                _("There is no view called “%s”. The views are: %s."),
                IBIS_SHOW(ibis_text(view_name)), known);
    return NULL;
  }
  IbisFigure *figure = build(snapshot, model, &views[index]);
  if (!figure)
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("Model %s has no “%s” view. %s"),
                IBIS_SHOW(ibis_node_name(model)), ibis_model_views[index], _(views[index].absence));
  return figure;
}
