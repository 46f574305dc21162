#include "plot/views/package-views.h"

#include <glib/gi18n.h>

#include "document/error.h"
#include "format/label.h"

static const IbisValueColumn columns[1 + IBIS_N_PIN_QUANTITIES] = {
  {N_("Pin"), "pin"},  {N_("R"), "R", "Ω"},         {N_("L"), "L", "H"},
  {N_("C"), "C", "F"}, {N_("Delay"), "delay", "s"}, {N_("Z₀"), "impedance", "Ω"},
};

static double
quantity_of(const IbisPinValues *values, guint quantity) {
  const double all[IBIS_N_PIN_QUANTITIES] = {values->resistance, values->inductance,
                                             values->capacitance, values->delay, values->impedance};

  return all[quantity];
}

IbisValueTable *
ibis_package_table(const IbisPackagePins *pins, const IbisPinValues *values) {
  IbisValueTable *table = ibis_value_table_new(columns, G_N_ELEMENTS(columns));

  for (guint pin = 0; pin < pins->pins->len; pin++) {
    ibis_value_table_add_text(table, ibis_text_map_key(pins->index, pin));
    for (guint quantity = 0; quantity < IBIS_N_PIN_QUANTITIES; quantity++)
      ibis_value_table_add_number(table, quantity_of(&values[pin], quantity));
  }
  return table;
}

static void
add_panel(IbisFigure *figure, const IbisPinValues *values, guint n_pins, guint quantity) {
  const IbisValueColumn *column = &columns[1 + quantity];
  g_autofree IbisPoint *points = g_new(IbisPoint, n_pins);
  guint n_points = 0;

  for (guint pin = 0; pin < n_pins; pin++)
    if (isfinite(quantity_of(&values[pin], quantity)))
      points[n_points++] = (IbisPoint){pin + 1, quantity_of(&values[pin], quantity), (int)pin};
  if (n_points == 0)
    return;

  IbisPanel *panel = ibis_figure_add_panel(figure, _(column->heading), column->unit);
  IbisSeries *series =
    ibis_panel_add_series(panel, 0, IBIS_CORNER_NONE, &(IbisCurve){points, n_points});

  series->flags = IBIS_SERIES_SCATTERED;
  series->name = g_strdup(panel->label);
}

IbisFigure *
ibis_package_figure(const IbisNode *package, const IbisPackagePins *pins,
                    const IbisPinValues *values, guint quantities) {
  g_autofree char *title = ibis_node_path_label(package);
  g_autofree char *key = g_strdup_printf("%s %u", title, quantities);
  IbisFigure *figure = ibis_figure_new(title, _("Place in [Pin Numbers]"), "");

  ibis_figure_set_key(figure, key);
  ibis_figure_add_source(figure, title);
  for (guint quantity = 0; quantity < IBIS_N_PIN_QUANTITIES; quantity++)
    if (quantities & (1U << quantity))
      add_panel(figure, values, pins->pins->len, quantity);
  ibis_figure_finish(figure, IBIS_RANGE_EMPTY);
  /* The first and the last dot would be cut in half by the frame. */
  figure->first_range = figure->full_range = ibis_range_pad(figure->full_range, 0.02);
  return figure;
}

IbisTopology *
ibis_package_pin_topology(const IbisNode *package, const IbisPackagePins *pins, guint index) {
  const IbisPackagePin *pin = &g_array_index(pins->pins, IbisPackagePin, index);
  g_autofree char *title =
    g_strdup_printf("%s › %s", IBIS_SHOW(package->argument), IBIS_SHOW(pin->name));
  IbisTopology *topology = ibis_topology_new(title);

  ibis_topology_add(topology, IBIS_ELEMENT_NODE, _("Die"), (int)pin->row);
  if (pin->n_steps > 0)
    ibis_topology_add_steps(topology, &g_array_index(pins->steps, IbisStep, pin->first_step),
                            pin->n_steps);
  ibis_topology_add(topology, IBIS_ELEMENT_PIN, IBIS_SHOW(pin->name), (int)pin->row);
  ibis_topology_finish(topology);
  return topology;
}

static void
keep_first_fault(IbisFaultKind kind, IbisSpot spot, const char *message, gpointer user_data) {
  char **first = user_data;

  if (!*first)
    *first = g_strdup(message);
}

IbisHeatMap *
ibis_package_heat_map(const IbisNode *node, GError **error) {
  IbisMatrixQuantity quantity = IBIS_MATRIX_RESISTANCE;
  g_autofree char *fault = NULL;
  const IbisFaultSink sink = {keep_first_fault, (gpointer)&fault};
  g_autoptr(IbisPackagePins) pins = ibis_package_pins_read(ibis_node_root(node), &sink);
  g_autoptr(IbisMatrix) matrix = ibis_matrix_read(node, pins->index, &sink);

  if (!ibis_package_is_matrix(node, &quantity) || !matrix->is_sound) {
    ibis_refuse(error, _("[%s] cannot be read. %s"), node->keyword->name,
                fault ? fault : _("Check the file to see why."));
    return NULL;
  }

  g_autofree char *title = ibis_node_path_label(node);
  g_auto(GStrv) names = ibis_matrix_pin_names(pins->index);

  return ibis_heat_map_new(title, matrix, (const char *const *)names, quantity);
}
