/* [Pin]. */
#include "check/check.h"
#include "check/component/pin-table.h"
#include "check/shortcuts.h"
#include "format/model.h"

#define SERIES_BANNED_VERSION 41

enum {
  EMPTY,
  REPEATED,
  SERIES_MODEL
};

static const IbisRule rules[] = {
  [EMPTY] =
    {"pin-table-empty", IBIS_SEVERITY_ERROR, "5", N_("Component with no pins"),
     N_("[Pin] lists every pin of the part. Without rows, no model can be attached to a net.")},
  [REPEATED] = {"pin-repeated", IBIS_SEVERITY_ERROR, "5", N_("Pin listed twice"),
                N_("A pin has one row in [Pin], and one at most in [Pin Mapping] and [Pin EMI]. "
                   "With two, there is no telling which a simulator takes.")},
  [SERIES_MODEL] =
    {"pin-series-model", IBIS_SEVERITY_ERROR, "5", N_("Series model on a single pin"),
     N_(
       "A series model lies between two pins, so only [Series Pin Mapping] can place it. In [Pin], "
       "give each end a Terminator, another model or NC. Before IBIS 4.1 this is a warning.")},
  {0},
};

static void
check_unique(IbisCheck *check, const IbisNode *table) {
  const IbisTextMap *first_rows = ibis_check_table_index(check, table);

  if (ibis_text_map_size(first_rows) == table->n_rows)
    return;
  for (guint row = 0; row < table->n_rows; row++)
    if (ibis_text_map_get(first_rows, ibis_node_cell(table, row, 0)) != (int)row)
      ibis_check_report(check, &rules[REPEATED], ibis_at_cell(table, row, 0),
                        _("Pin %s is already listed in this [%s]."),
                        IBIS_SHOW(ibis_node_cell(table, row, 0)), table->keyword->name);
}

static void
check_not_series(IbisCheck *check, const IbisNode *table, guint row) {
  g_autoptr(GPtrArray) models =
    ibis_check_find_models(check, ibis_node_cell(table, row, IBIS_PIN_MODEL));
  IbisSeverity severity = ibis_check_version(check) < SERIES_BANNED_VERSION
                            ? IBIS_SEVERITY_WARNING
                            : ibis_check_error_up_to_5(check);

  for (guint i = 0; i < models->len; i++) {
    const IbisNode *model = g_ptr_array_index(models, i);

    if (ibis_model_traits(model) & IBIS_MODEL_SERIES) {
      ibis_check_report_as(
        check, &rules[SERIES_MODEL], severity, ibis_at_cell(table, row, IBIS_PIN_MODEL),
        _("Pin %s uses model %s, but a %s model belongs in [Series Pin Mapping]."),
        IBIS_SHOW(ibis_node_cell(table, row, IBIS_PIN_NAME)), IBIS_SHOW(ibis_node_name(model)),
        IBIS_SHOW(ibis_model_type(model)));
      return;
    }
  }
}

/* Each model is judged once, on its first pin. */
static void
check_pins(IbisCheck *check, const IbisNode *table) {
  const IbisCells *cells = ibis_check_cells(check, table);
  g_autoptr(IbisTextMap) seen = ibis_text_map_new();

  if (table->n_rows == 0)
    ibis_check_report(check, &rules[EMPTY], ibis_at_node(table),
                      _("The [Pin] of component %s lists no pin."),
                      IBIS_SHOW(ibis_node_name(table->parent)));
  for (guint row = 0; row < table->n_rows; row++)
    if (ibis_text_map_add(seen, ibis_cells_get(cells, row, IBIS_PIN_MODEL), 0))
      check_not_series(check, table, row);
}

static const IbisVisitor visitors[] = {
  {IBIS_KW_PIN, check_pins},
  {IBIS_KW_PIN, check_unique},
  {IBIS_KW_PIN_MAPPING, check_unique},
  {IBIS_KW_PIN_EMI, check_unique},
  {0},
};

const IbisFamily ibis_pin_family = {rules, visitors};
