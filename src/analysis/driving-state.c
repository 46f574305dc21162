#include "analysis/driving-state.h"

#include "format/model.h"

typedef struct {
  const IbisNode *model;
  IbisDrivingState state;
  IbisSubmodelLookup lookup;
  gconstpointer lookup_data;
} Buffer;

/* Returns whether to go on to the next table. */
typedef gboolean (*TableVisitor)(const IbisNode *table, gpointer user_data);

static const IbisKeywordId resistors[] = {IBIS_KW_RGND, IBIS_KW_RPOWER};

const IbisNode *
ibis_submodel_in_snapshot(IbisText name, gconstpointer snapshot) {
  return ibis_snapshot_find(snapshot, IBIS_KW_SUBMODEL, name);
}

gboolean
ibis_model_has_state(const IbisNode *model, IbisDrivingState state) {
  IbisModelTraits traits = ibis_model_traits(model);
  if (traits & (IBIS_MODEL_SERIES | IBIS_MODEL_SWITCH))
    return FALSE;
  gboolean drives = (traits & IBIS_MODEL_DRIVES) != 0;
  if (state != IBIS_DRIVING_OFF)
    return drives;
  return !drives || (traits & (IBIS_MODEL_DISABLES | IBIS_MODEL_RECEIVES)) != 0;
}

static gboolean
visit_child(const IbisNode *node, IbisKeywordId id, TableVisitor visit, gpointer user_data) {
  const IbisNode *table = ibis_node_child(node, id);
  return !table || visit(table, user_data);
}

static gboolean
visit_clamps(const IbisNode *node, TableVisitor visit, gpointer user_data) {
  return visit_child(node, IBIS_KW_GND_CLAMP, visit, user_data) &&
         visit_child(node, IBIS_KW_POWER_CLAMP, visit, user_data);
}

static gboolean
mode_applies(IbisText mode, IbisDrivingState state) {
  return ibis_text_is(mode, "All") ||
         ibis_text_is(mode, state == IBIS_DRIVING_OFF ? "Non-Driving" : "Driving");
}

/* A submodel's [Pullup] and [Pulldown] wait for a trigger, so only its clamps are static. */
static gboolean
visit_tables(const Buffer *buffer, TableVisitor visit, gpointer user_data) {
  IbisKeywordId driver = buffer->state == IBIS_DRIVING_HIGH ? IBIS_KW_PULLUP : IBIS_KW_PULLDOWN;
  if (buffer->state != IBIS_DRIVING_OFF && !visit_child(buffer->model, driver, visit, user_data))
    return FALSE;
  if (!visit_clamps(buffer->model, visit, user_data))
    return FALSE;

  const IbisNode *added = ibis_node_child(buffer->model, IBIS_KW_ADD_SUBMODEL);
  for (guint row = 0; added && row < added->n_rows; row++) {
    if (!mode_applies(ibis_node_cell(added, row, IBIS_ADD_SUBMODEL_MODE), buffer->state))
      continue;
    IbisText name = ibis_node_cell(added, row, IBIS_ADD_SUBMODEL_NAME);
    if (!visit_clamps(buffer->lookup(name, buffer->lookup_data), visit, user_data))
      return FALSE;
  }
  return TRUE;
}

typedef struct {
  const IbisNode *model;
  IbisCorner corner;
  IbisCurve *total;
  IbisCurve term;
} Sum;

static gboolean
add_table(const IbisNode *table, gpointer user_data) {
  Sum *sum = user_data;
  if (!ibis_curve_load_or_typ(&sum->term, table, sum->corner))
    return TRUE;
  IbisKeywordId id = table->keyword->id;
  double rail = ibis_model_reference(sum->model, id, sum->corner);
  if (isnan(rail))
    return FALSE;
  ibis_curve_shift(&sum->term, rail, ibis_model_table_is_flipped(sum->model, id));
  ibis_curve_add(sum->total, &sum->term);
  return TRUE;
}

static gboolean
add_resistor(Sum *sum, IbisKeywordId id) {
  const IbisNode *resistor = ibis_node_child(sum->model, id);
  double resistance = resistor ? ibis_corner_value(resistor->value, sum->corner) : NAN;
  if (!(resistance > 0))
    return TRUE;
  double rail = ibis_model_reference(sum->model, id, sum->corner);
  if (isnan(rail))
    return FALSE;

  /* With no table to follow, the line spans what a table would: -Vcc to 2 Vcc. */
  double supply = fmax(fabs(ibis_model_reference(sum->model, IBIS_KW_RPOWER, sum->corner)), 1);
  const IbisCurve *total = sum->total;
  double from = total->n_points > 1 ? total->points[0].x : -supply;
  double to = total->n_points > 1 ? total->points[total->n_points - 1].x : 2 * supply;
  IbisPoint ends[] = {{from, (from - rail) / resistance, -1}, {to, (to - rail) / resistance, -1}};
  ibis_curve_add(sum->total, &(IbisCurve){ends, G_N_ELEMENTS(ends)});
  return TRUE;
}

gboolean
ibis_driving_state_curve(IbisCurve *curve, const IbisNode *model, IbisDrivingState state,
                         IbisCorner corner, IbisSubmodelLookup lookup, gconstpointer user_data) {
  Sum sum = {model, corner, curve, IBIS_CURVE_INIT};
  curve->n_points = 0;
  gboolean known = visit_tables(&(Buffer){model, state, lookup, user_data}, add_table, &sum);
  for (guint i = 0; known && i < G_N_ELEMENTS(resistors); i++)
    known = add_resistor(&sum, resistors[i]);
  ibis_curve_clear(&sum.term);
  if (!known)
    curve->n_points = 0;
  return curve->n_points > 0;
}

static gboolean
lacks_corner(const IbisNode *table, gpointer user_data) {
  const IbisCorner *corner = user_data;
  for (guint row = 0; row < table->n_rows; row++) {
    if (!isnan(ibis_node_number(table, row, IBIS_CORNER_COLUMN(*corner))))
      return FALSE;
  }
  return TRUE;
}

gboolean
ibis_driving_state_has_corner(const IbisNode *model, IbisDrivingState state, IbisCorner corner,
                              IbisSubmodelLookup lookup, gconstpointer user_data) {
  for (guint i = 0; i < G_N_ELEMENTS(resistors); i++) {
    const IbisNode *resistor = ibis_node_child(model, resistors[i]);
    if (resistor && !isnan(resistor->value[corner]))
      return TRUE;
  }
  return !visit_tables(&(Buffer){model, state, lookup, user_data}, lacks_corner, &corner);
}
