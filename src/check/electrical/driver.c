#include "check/electrical/driver.h"

static const IbisNode *
find_submodel(IbisText name, gconstpointer user_data) {
  const IbisDriver *driver = user_data;

  return ibis_check_find(driver->check, IBIS_KW_SUBMODEL, name);
}

static void
weigh_submodels(IbisDriver *driver) {
  const IbisNode *added = ibis_node_child(driver->model, IBIS_KW_ADD_SUBMODEL);

  for (guint row = 0; added && row < added->n_rows; row++) {
    if (ibis_text_is(ibis_node_cell(added, row, IBIS_ADD_SUBMODEL_MODE), "Non-Driving"))
      continue;

    const IbisNode *submodel =
      find_submodel(ibis_node_cell(added, row, IBIS_ADD_SUBMODEL_NAME), driver);

    if (!submodel)
      driver->has_levels = FALSE;
    if (ibis_node_child(submodel, IBIS_KW_PULLUP) || ibis_node_child(submodel, IBIS_KW_PULLDOWN))
      driver->is_staged = TRUE;
  }
}

/* Whether the table is as the levels need it. One that the Model_type does not drive with may be
 * absent, and may leave the corner to typ. */
static gboolean
is_usable(IbisDriver *driver, IbisKeywordId id, gboolean drives) {
  const IbisNode *table = ibis_node_child(driver->model, id);

  if (!ibis_curve_load(&driver->scratch, table, driver->corner))
    return !drives;
  return driver->scratch.n_points > 1 &&
         !ibis_table_has_wrong_sign(table, &driver->scratch, driver->corner);
}

static gboolean
load_state(IbisDriver *driver, IbisCurve *curve, IbisDrivingState state, IbisKeywordId id,
           gboolean drives) {
  gboolean conducts =
    ibis_driving_state_curve(curve, driver->model, state, driver->corner, find_submodel, driver);

  return is_usable(driver, id, drives) && (conducts || !drives);
}

void
ibis_driver_load(IbisDriver *driver, IbisCorner corner) {
  const IbisNode *model = driver->model;
  IbisModelTraits traits = ibis_model_traits(model);

  driver->corner = corner;
  driver->is_staged = ibis_node_child(model, IBIS_KW_DRIVER_SCHEDULE) != NULL;
  driver->has_levels =
    !ibis_node_child(model, IBIS_KW_EXTERNAL_MODEL) && !(traits & IBIS_MODEL_TRUE_DIFFERENTIAL) &&
    is_usable(driver, IBIS_KW_GND_CLAMP, FALSE) && is_usable(driver, IBIS_KW_POWER_CLAMP, FALSE) &&
    load_state(driver, &driver->low, IBIS_DRIVING_LOW, IBIS_KW_PULLDOWN,
               (traits & IBIS_MODEL_PULLS_DOWN) != 0) &&
    load_state(driver, &driver->high, IBIS_DRIVING_HIGH, IBIS_KW_PULLUP,
               (traits & IBIS_MODEL_PULLS_UP) != 0);
  weigh_submodels(driver);
}

void
ibis_driver_clear(IbisDriver *driver) {
  ibis_curve_clear(&driver->low);
  ibis_curve_clear(&driver->high);
  ibis_curve_clear(&driver->scratch);
}
