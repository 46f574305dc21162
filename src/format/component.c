#include "format/component.h"

IbisPinKind
ibis_pin_kind(IbisText model_name) {
  /* In the order of IbisPinKind. */
  static const char *const reserved[] = {"POWER", "GND", "NC", "CIRCUITCALL", NULL};

  return (IbisPinKind)(ibis_text_choice(model_name, reserved) + 1);
}

IbisTextMap *
ibis_table_index(const IbisNode *table) {
  IbisTextMap *index = ibis_text_map_new();

  for (guint row = 0; table && row < table->n_rows; row++)
    ibis_text_map_add(index, ibis_node_cell(table, row, 0), (int)row);
  return index;
}

IbisTextMap *
ibis_diff_pin_index(const IbisNode *table) {
  IbisTextMap *index = ibis_text_map_new();

  for (guint row = 0; table && row < table->n_rows; row++)
    for (guint column = IBIS_DIFF_PIN; column <= IBIS_DIFF_INV_PIN; column++)
      if (ibis_node_cell(table, row, column).data)
        ibis_text_map_add(index, ibis_node_cell(table, row, column), (int)row);
  return index;
}

const IbisKeywordId *
ibis_referent_keywords(IbisReferent referent) {
  static const IbisKeywordId keywords[][3] = {
    [IBIS_REFERS_TO_MODEL] = {IBIS_KW_MODEL},
    [IBIS_REFERS_TO_MODEL_OR_SELECTOR] = {IBIS_KW_MODEL, IBIS_KW_MODEL_SELECTOR},
    [IBIS_REFERS_TO_SUBMODEL] = {IBIS_KW_SUBMODEL},
    [IBIS_REFERS_TO_PACKAGE_MODEL] = {IBIS_KW_DEFINE_PACKAGE_MODEL},
    [IBIS_REFERS_TO_EXTERNAL_CIRCUIT] = {IBIS_KW_EXTERNAL_CIRCUIT},
    [IBIS_REFERS_TO_TEST_LOAD] = {IBIS_KW_TEST_LOAD},
  };

  return keywords[referent];
}

static const IbisNode *
find_referent(const IbisSnapshot *snapshot, IbisReferent referent, IbisText name) {
  const IbisNode *found = NULL;

  for (const IbisKeywordId *id = ibis_referent_keywords(referent); *id && !found; id++)
    found = ibis_snapshot_find(snapshot, *id, name);
  return found;
}

const IbisNode *
ibis_find_model_or_selector(const IbisSnapshot *snapshot, IbisText name) {
  return find_referent(snapshot, IBIS_REFERS_TO_MODEL_OR_SELECTOR, name);
}

static double
parasitic(const IbisNode *pin_table, guint row, guint column, const char *package_param) {
  double own = ibis_node_number(pin_table, row, column);
  const IbisNode *package = ibis_node_child(pin_table->parent, IBIS_KW_PACKAGE);

  return isnan(own) ? ibis_node_param_value(package, package_param, IBIS_CORNER_TYP) : own;
}

IbisPin
ibis_pin_resolve(const IbisSnapshot *snapshot, const IbisNode *pin_table, guint row) {
  IbisPin pin = {
    .name = ibis_node_cell(pin_table, row, IBIS_PIN_NAME),
    .signal = ibis_node_cell(pin_table, row, IBIS_PIN_SIGNAL),
    .model_name = ibis_node_cell(pin_table, row, IBIS_PIN_MODEL),
    .resistance = parasitic(pin_table, row, IBIS_PIN_R, "R_pkg"),
    .inductance = parasitic(pin_table, row, IBIS_PIN_L, "L_pkg"),
    .capacitance = parasitic(pin_table, row, IBIS_PIN_C, "C_pkg"),
  };

  pin.kind = ibis_pin_kind(pin.model_name);
  if (pin.kind == IBIS_PIN_KIND_SIGNAL)
    pin.model = ibis_find_model_or_selector(snapshot, pin.model_name);
  if (ibis_node_is(pin.model, IBIS_KW_MODEL_SELECTOR)) {
    pin.selector = g_steal_pointer(&pin.model);
    if (pin.selector->n_rows > 0)
      pin.model = ibis_snapshot_find(snapshot, IBIS_KW_MODEL,
                                     ibis_node_cell(pin.selector, 0, IBIS_SELECTOR_MODEL));
  }
  return pin;
}

gboolean
ibis_is_reference(const IbisField *field, IbisText name) {
  return field && field->refers_to != IBIS_REFERS_TO_NOTHING && name.length > 0 &&
         ibis_text_choice(name, field->choices) < 0;
}

static void
visit(IbisReference reference, IbisReferenceFunc func, gpointer user_data) {
  if (ibis_is_reference(reference.field, reference.name))
    func(&reference, user_data);
}

void
ibis_node_for_each_reference(const IbisNode *node, IbisReferenceFunc func, gpointer user_data) {
  ibis_node_for_each_reference_but(node, IBIS_REFERS_TO_NOTHING, func, user_data);
}

void
ibis_node_for_each_reference_but(const IbisNode *node, IbisReferent skipped, IbisReferenceFunc func,
                                 gpointer user_data) {
  const IbisField *columns = node->keyword->columns;

  if (node->keyword->argument.refers_to != IBIS_REFERS_TO_NOTHING)
    visit((IbisReference){node, &node->keyword->argument, ibis_node_name(node), NULL, -1, -1}, func,
          user_data);
  for (guint i = 0; i < node->n_params; i++) {
    const IbisParam *param = &node->params[i];
    IbisText rest = param->text;

    if (!param->field || param->field->refers_to == IBIS_REFERS_TO_NOTHING)
      continue;
    do
      visit((IbisReference){node, param->field, ibis_text_next_word(&rest), param, -1, -1}, func,
            user_data);
    while (param->field->type == IBIS_VALUE_WORDS && rest.length > 0);
  }
  for (int row = 0; node->keyword->body == IBIS_BODY_TABLE && row < (int)node->n_rows; row++)
    for (int column = 0; columns[column].name; column++)
      if (columns[column].refers_to != IBIS_REFERS_TO_NOTHING &&
          columns[column].refers_to != skipped)
        visit((IbisReference){node, &columns[column], ibis_node_cell(node, row, column), NULL, row,
                              column},
              func, user_data);
}

static IbisPlace
find_pin(const IbisNode *component, IbisText name) {
  const IbisNode *pins = ibis_node_child(component, IBIS_KW_PIN);

  for (guint row = 0; pins && row < pins->n_rows; row++)
    if (ibis_text_equal(ibis_node_cell(pins, row, IBIS_PIN_NAME), name))
      return (IbisPlace){pins, (int)row};
  return (IbisPlace){NULL, -1};
}

/* A bus leads to the first supply pin on it. */
static IbisPlace
find_bus(const IbisNode *component, IbisText label) {
  const IbisNode *pins = ibis_node_child(component, IBIS_KW_PIN);
  const IbisNode *mapping = ibis_node_child(component, IBIS_KW_PIN_MAPPING);
  g_autoptr(IbisTextMap) index = ibis_table_index(pins);

  for (guint row = 0; mapping && row < mapping->n_rows; row++) {
    int pin = ibis_text_map_get(index, ibis_node_cell(mapping, row, IBIS_MAPPING_PIN));
    IbisPinKind kind =
      pin < 0 ? IBIS_PIN_KIND_NC : ibis_pin_kind(ibis_node_cell(pins, pin, IBIS_PIN_MODEL));
    guint column = kind == IBIS_PIN_KIND_GND ? IBIS_MAPPING_PULLDOWN : IBIS_MAPPING_PULLUP;

    if ((kind == IBIS_PIN_KIND_GND || kind == IBIS_PIN_KIND_POWER) &&
        ibis_text_equal(ibis_node_cell(mapping, row, column), label))
      return (IbisPlace){pins, pin};
  }
  return (IbisPlace){NULL, -1};
}

IbisPlace
ibis_reference_target(const IbisSnapshot *snapshot, const IbisNode *from, const IbisField *field,
                      IbisText name) {
  if (!ibis_is_reference(field, name))
    return (IbisPlace){NULL, -1};
  if (field->refers_to == IBIS_REFERS_TO_PIN)
    return find_pin(ibis_node_root(from), name);
  if (field->refers_to == IBIS_REFERS_TO_BUS)
    return find_bus(ibis_node_root(from), name);
  return (IbisPlace){find_referent(snapshot, field->refers_to, name), -1};
}

typedef struct {
  const IbisNode *target;
  IbisText name;
  GArray *places;
} Search;

static void
collect_reference(const IbisReference *reference, gpointer user_data) {
  Search *search = user_data;
  IbisPlace place = {reference->node, reference->row};

  if (!ibis_text_equal(reference->name, search->name))
    return;
  for (const IbisKeywordId *id = ibis_referent_keywords(reference->field->refers_to); *id; id++)
    if (ibis_node_is(search->target, *id))
      g_array_append_val(search->places, place);
}

GArray *
ibis_references_to(const IbisSnapshot *snapshot, const IbisNode *target) {
  Search search = {target, ibis_node_name(target), g_array_new(FALSE, FALSE, sizeof(IbisPlace))};

  for (guint i = 0; i < ibis_snapshot_n_sections(snapshot); i++)
    for (const IbisNode *node = ibis_snapshot_section(snapshot, i)->nodes; node;
         node = ibis_node_walk(node, NULL))
      ibis_node_for_each_reference(node, collect_reference, &search);
  return search.places;
}
