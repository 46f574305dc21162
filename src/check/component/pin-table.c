#include "check/component/pin-table.h"

IbisPinTable *
ibis_pin_table_new(IbisCheck *check, const IbisNode *component) {
  IbisPinTable *pins = g_new(IbisPinTable, 1);
  const IbisNode *node = ibis_node_child(component, IBIS_KW_PIN);

  *pins = (IbisPinTable){check, node, ibis_check_cells(check, node),
                         ibis_check_table_index(check, node), ibis_text_map_new()};
  return pins;
}

void
ibis_pin_table_free(IbisPinTable *pins) {
  ibis_text_map_free(pins->traits);
  g_free(pins);
}

gboolean
ibis_pin_table_has(const IbisPinTable *pins, IbisText pin) {
  return ibis_text_map_get(pins->rows, pin) >= 0;
}

static IbisText
cell(const IbisPinTable *pins, IbisText pin, guint column) {
  int row = ibis_text_map_get(pins->rows, pin);

  return row < 0 ? (IbisText){0} : ibis_cells_get(pins->cells, row, column);
}

IbisText
ibis_pin_table_signal(const IbisPinTable *pins, IbisText pin) {
  return cell(pins, pin, IBIS_PIN_SIGNAL);
}

IbisText
ibis_pin_table_model(const IbisPinTable *pins, IbisText pin) {
  return cell(pins, pin, IBIS_PIN_MODEL);
}

IbisModelTraits
ibis_pin_table_traits(IbisPinTable *pins, IbisText model_name) {
  int known = ibis_text_map_get(pins->traits, model_name);

  if (known >= 0)
    return (IbisModelTraits)known;

  g_autoptr(GPtrArray) models = ibis_check_find_models(pins->check, model_name);
  IbisModelTraits traits = 0;

  for (guint i = 0; i < models->len; i++)
    traits |= ibis_model_traits(g_ptr_array_index(models, i));
  ibis_text_map_add(pins->traits, model_name, (int)traits);
  return traits;
}

GPtrArray *
ibis_check_find_models(IbisCheck *check, IbisText name) {
  GPtrArray *models = g_ptr_array_new();
  const IbisNode *found = name.length > 0 && ibis_pin_kind(name) == IBIS_PIN_KIND_SIGNAL
                            ? ibis_check_find_model_or_selector(check, name)
                            : NULL;

  if (ibis_node_is(found, IBIS_KW_MODEL)) {
    g_ptr_array_add(models, (gpointer)found);
    return models;
  }
  for (guint row = 0; found && row < found->n_rows; row++) {
    const IbisNode *model = ibis_check_find_outline(
      check, IBIS_KW_MODEL, ibis_node_cell(found, row, IBIS_SELECTOR_MODEL));

    if (model)
      g_ptr_array_add(models, (gpointer)model);
  }
  return models;
}
