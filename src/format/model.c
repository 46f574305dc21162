#include "format/model.h"

#define INPUT IBIS_MODEL_RECEIVES
#define OUTPUT IBIS_MODEL_DRIVES
#define BIDIRECTIONAL (IBIS_MODEL_RECEIVES | IBIS_MODEL_DISABLES)

// clang-format off
#define MODEL_TYPES(X) \
  X("Input", INPUT) \
  X("Output", OUTPUT) \
  X("I/O", OUTPUT | BIDIRECTIONAL) \
  X("3-state", OUTPUT | IBIS_MODEL_DISABLES) \
  X("Open_drain", IBIS_MODEL_PULLS_DOWN) \
  X("I/O_open_drain", IBIS_MODEL_PULLS_DOWN | BIDIRECTIONAL) \
  X("Open_sink", IBIS_MODEL_PULLS_DOWN) \
  X("I/O_open_sink", IBIS_MODEL_PULLS_DOWN | BIDIRECTIONAL) \
  X("Open_source", IBIS_MODEL_PULLS_UP) \
  X("I/O_open_source", IBIS_MODEL_PULLS_UP | BIDIRECTIONAL) \
  X("Input_ECL", INPUT | IBIS_MODEL_ECL) \
  X("Output_ECL", OUTPUT | IBIS_MODEL_ECL) \
  X("I/O_ECL", OUTPUT | BIDIRECTIONAL | IBIS_MODEL_ECL) \
  X("3-state_ECL", OUTPUT | IBIS_MODEL_DISABLES | IBIS_MODEL_ECL) \
  X("Terminator", IBIS_MODEL_TERMINATOR) \
  X("Series", IBIS_MODEL_SERIES) \
  X("Series_switch", IBIS_MODEL_SERIES | IBIS_MODEL_SWITCH) \
  X("Input_diff", INPUT | IBIS_MODEL_TRUE_DIFFERENTIAL) \
  X("Output_diff", OUTPUT | IBIS_MODEL_TRUE_DIFFERENTIAL) \
  X("I/O_diff", OUTPUT | BIDIRECTIONAL | IBIS_MODEL_TRUE_DIFFERENTIAL) \
  X("3-state_diff", OUTPUT | IBIS_MODEL_DISABLES | IBIS_MODEL_TRUE_DIFFERENTIAL)
// clang-format on

#define NAME_OF(name, traits) (name),
#define TRAITS_OF(name, traits) (traits),

const char *const ibis_model_types[] = {MODEL_TYPES(NAME_OF) NULL};
static const IbisModelTraits type_traits[] = {MODEL_TYPES(TRAITS_OF)};

IbisText
ibis_model_type(const IbisNode *model) {
  const IbisParam *type =
    ibis_node_param(model, ibis_node_is(model, IBIS_KW_SUBMODEL) ? "Submodel_type" : "Model_type");

  return ibis_param_word(type, 0);
}

IbisModelTraits
ibis_model_traits(const IbisNode *model) {
  int index = ibis_text_choice(ibis_model_type(model), ibis_model_types);

  return index < 0 ? 0 : type_traits[index];
}

static double
keyword_value(const IbisNode *model, IbisKeywordId id, IbisCorner corner, double otherwise) {
  const IbisNode *node = ibis_node_child(model, id);

  return node ? ibis_corner_value(node->value, corner) : otherwise;
}

double
ibis_model_reference(const IbisNode *model, IbisKeywordId table_id, IbisCorner corner) {
  double supply = keyword_value(model, IBIS_KW_VOLTAGE_RANGE, corner, NAN);
  double pullup = keyword_value(model, IBIS_KW_PULLUP_REFERENCE, corner, supply);

  if (table_id == IBIS_KW_PULLUP || table_id == IBIS_KW_ISSO_PU)
    return pullup;
  if (table_id == IBIS_KW_POWER_CLAMP || table_id == IBIS_KW_RPOWER)
    return keyword_value(model, IBIS_KW_POWER_CLAMP_REFERENCE, corner, supply);
  if (table_id == IBIS_KW_GND_CLAMP || table_id == IBIS_KW_RGND)
    return keyword_value(model, IBIS_KW_GND_CLAMP_REFERENCE, corner, 0);
  return keyword_value(model, IBIS_KW_PULLDOWN_REFERENCE, corner,
                       ibis_model_table_is_flipped(model, table_id) ? pullup : 0);
}

gboolean
ibis_model_table_is_flipped(const IbisNode *model, IbisKeywordId table_id) {
  if (table_id == IBIS_KW_PULLDOWN)
    return (ibis_model_traits(model) & IBIS_MODEL_ECL) != 0;
  return table_id == IBIS_KW_PULLUP || table_id == IBIS_KW_POWER_CLAMP ||
         table_id == IBIS_KW_ISSO_PU;
}

static gboolean
adds_submodel(const IbisNode *model, IbisText name) {
  const IbisNode *table = ibis_node_child(model, IBIS_KW_ADD_SUBMODEL);

  for (guint row = 0; table && row < table->n_rows; row++)
    if (ibis_text_equal(ibis_node_cell(table, row, IBIS_ADD_SUBMODEL_NAME), name))
      return TRUE;
  return FALSE;
}

const IbisNode *
ibis_model_for_node(const IbisSnapshot *snapshot, const IbisNode *node) {
  const IbisNode *root = ibis_node_root(node);
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);

  if (!ibis_node_is(root, IBIS_KW_SUBMODEL))
    return ibis_node_is(root, IBIS_KW_MODEL) ? root : NULL;
  for (guint i = 0; i < n_roots; i++)
    if (ibis_node_is(roots[i], IBIS_KW_MODEL) && adds_submodel(roots[i], ibis_node_name(root)))
      return roots[i];
  return NULL;
}

IbisFixture
ibis_waveform_fixture(const IbisNode *waveform, IbisCorner corner) {
  static const char *const names[] = {"V_fixture", "V_fixture_min", "V_fixture_max"};
  double voltages[IBIS_N_CORNERS];

  IBIS_FOR_EACH_CORNER (each)
    voltages[each] = ibis_node_param_value(waveform, names[each], IBIS_CORNER_TYP);
  return (IbisFixture){ibis_node_param_value(waveform, "R_fixture", IBIS_CORNER_TYP),
                       ibis_corner_value(voltages, corner)};
}
