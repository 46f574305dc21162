#include "plot/views/table-figure.h"

#include <glib/gi18n.h>

#include "format/label.h"
#include "plot/views/builder.h"
#include "plot/views/operating-range.h"

/* Where a keyword has more to say than "Voltage", "Current" or "Time". */
static const struct {
  IbisKeywordId id;
  const char *x_label;
  const char *y_label;
} captions[] = {
  {IBIS_KW_ISSO_PD, N_("Rise of the pulldown rail"), N_("Effective current")},
  {IBIS_KW_ISSO_PU, N_("Drop of the pullup rail"), N_("Effective current")},
  {IBIS_KW_SERIES_CURRENT, N_("Voltage from pin 1 to pin 2"), N_("Current into pin 1")},
  {IBIS_KW_SERIES_MOSFET, N_("Supply minus source voltage"), N_("Drain current")},
  {IBIS_KW_COMPOSITE_CURRENT, N_("Time"), N_("Supply current")},
  {IBIS_KW_GND_PULSE_TABLE, N_("Time"), N_("Clamp offset")},
  {IBIS_KW_POWER_PULSE_TABLE, N_("Time"), N_("Clamp offset")},
};

static const struct {
  const char *unit;
  const char *name;
} quantities[] = {{"V", N_("Voltage")}, {"A", N_("Current")}, {"s", N_("Time")}};

static const char *
quantity_of(const IbisField *column) {
  for (guint i = 0; i < G_N_ELEMENTS(quantities); i++) {
    if (g_strcmp0(column->unit, quantities[i].unit) == 0)
      return _(quantities[i].name);
  }
  return column->name;
}

static gboolean
is_pad_table(IbisKeywordId id) {
  return id == IBIS_KW_PULLDOWN || id == IBIS_KW_PULLUP || id == IBIS_KW_GND_CLAMP ||
         id == IBIS_KW_POWER_CLAMP;
}

typedef struct {
  const char *x;
  const char *y;
} Captions;

static Captions
captions_for(const IbisNode *table, const IbisNode *model) {
  IbisKeywordId id = table->keyword->id;
  if (is_pad_table(id)) {
    gboolean flipped = ibis_model_table_is_flipped(model ? model : ibis_node_root(table), id);
    return (Captions){flipped ? _("Reference minus pad voltage") : _("Pad voltage minus reference"),
                      _("Current into the pad")};
  }
  for (guint i = 0; i < G_N_ELEMENTS(captions); i++) {
    if (captions[i].id == id)
      return (Captions){_(captions[i].x_label), _(captions[i].y_label)};
  }
  return (Captions){quantity_of(&table->keyword->columns[0]),
                    quantity_of(&table->keyword->columns[1])};
}

static void
add_rail_guide(IbisFigure *figure, const IbisNode *model, IbisKeywordId id, double rail) {
  g_autofree char *label = g_strdup_printf(_("Pad at %s"), IBIS_QUANTITY(rail, "V"));
  ibis_figure_add_guide(figure, label, ibis_table_voltage(model, id, rail));
}

gboolean
ibis_table_has_figure(const IbisNode *table) {
  return table && table->keyword->body == IBIS_BODY_NUMBERS &&
         ibis_keyword_n_columns(table->keyword) > 1;
}

/* Adds each corner of @table that has data to a figure being built. */
static void
add_table(IbisPanel *panel, guint source, const IbisNode *table) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  IBIS_FOR_EACH_CORNER (corner) {
    if (ibis_curve_load(&curve, table, corner))
      ibis_panel_add_series(panel, source, corner, &curve);
  }
}

IbisFigure *
ibis_table_figure(const IbisSnapshot *snapshot, const IbisNode *table) {
  g_return_val_if_fail(ibis_table_has_figure(table), NULL);

  IbisKeywordId id = table->keyword->id;
  const IbisField *columns = table->keyword->columns;
  IbisViewBuilder builder = ibis_view_builder(snapshot, table);
  const IbisNode *model = is_pad_table(id) ? builder.model : NULL;
  Captions axis = captions_for(table, model);
  g_autofree char *title = ibis_node_path_label(table);
  IbisFigure *figure = ibis_figure_new(title, axis.x, columns[0].unit);
  g_autofree char *key = ibis_node_figure_key(table);
  ibis_figure_set_key(figure, key);
  IbisPanel *panel = ibis_figure_add_panel(figure, axis.y, columns[1].unit);
  add_table(panel, ibis_figure_add_source(figure, title), table);

  IbisRange rails = ibis_rail_range(model);
  if (!ibis_range_is_empty(rails)) {
    add_rail_guide(figure, model, id, rails.min);
    add_rail_guide(figure, model, id, rails.max);
  }
  builder.figure = figure;
  builder.preferred = ibis_table_operating_range(model, id);
  if (g_strcmp0(columns[0].unit, "s") == 0)
    ibis_builder_show_activity(&builder);
  if (id == IBIS_KW_RISING_WAVEFORM || id == IBIS_KW_FALLING_WAVEFORM)
    ibis_annotate_waveform(&builder, panel);
  ibis_figure_finish(figure, builder.preferred);
  ibis_figure_prefer_working_currents(figure);
  return figure;
}
