/* [Series Pin Mapping]. */
#include "check/check.h"
#include "check/component/pin-table.h"
#include "format/model.h"

enum {
  SAME_PIN,
  MODEL_TYPE,
  GROUP,
  GROUPS_MISSING
};

static const IbisRule rules[] = {
  [SAME_PIN] =
    {"series-pin-same", IBIS_SEVERITY_ERROR, "5", N_("Series model from a pin to itself"),
     N_("A series model joins two different pins. With both ends on one, it carries no current.")},
  [MODEL_TYPE] = {"series-pin-model", IBIS_SEVERITY_ERROR, "5", N_("Not a series model"),
                  N_("Only a Series or Series_switch model has two ends. A selector named here may "
                     "offer no other kind.")},
  [GROUP] =
    {"series-pin-group", IBIS_SEVERITY_WARNING, "5", N_("Switch group missing or out of place"),
     N_(
       "The fourth column names the group with which a Series_switch turns on and off, and without "
       "one no state can reach it. A plain Series model is never switched, and has none.")},
  [GROUPS_MISSING] =
    {"switch-groups-missing", IBIS_SEVERITY_ERROR, "5", N_("Switch groups with no states"),
     N_("Once switches are put in groups, [Series Switch Groups] must say which groups can be on "
        "together. Its first state is the one that a simulator starts from.")},
  {0},
};

static void
check_model(IbisCheck *check, IbisSite site) {
  g_autoptr(GPtrArray) models = ibis_check_find_models(check, site.text);

  for (guint i = 0; i < models->len; i++) {
    const IbisNode *model = g_ptr_array_index(models, i);
    IbisModelTraits traits = ibis_model_traits(model);

    if (traits && !(traits & IBIS_MODEL_SERIES)) {
      ibis_check_breach(
        check, &rules[MODEL_TYPE], site,
        _("Model %s is of type %s, but [Series Pin Mapping] needs Series or Series_switch."),
        IBIS_SHOW(ibis_node_name(model)), IBIS_SHOW(ibis_model_type(model)));
      return;
    }
  }
}

/* Returns whether the row puts a switch in a group. */
static gboolean
check_group(IbisPinTable *pins, const IbisNode *table, guint row) {
  IbisText model = ibis_node_cell(table, row, IBIS_SERIES_MODEL);
  IbisModelTraits traits = ibis_pin_table_traits(pins, model);
  IbisSite site = ibis_at_cell(table, row, IBIS_SERIES_GROUP);
  gboolean has_group = site.text.length > 0;

  if ((traits & IBIS_MODEL_SWITCH) && !has_group)
    ibis_check_report(pins->check, &rules[GROUP], ibis_at_row(table, row),
                      _("Switch %s between pins %s and %s has no function_table_group."),
                      IBIS_SHOW(model), IBIS_SHOW(ibis_node_cell(table, row, IBIS_SERIES_PIN)),
                      IBIS_SHOW(ibis_node_cell(table, row, IBIS_SERIES_PIN_2)));
  else if (traits == IBIS_MODEL_SERIES && has_group)
    ibis_check_report(pins->check, &rules[GROUP], site,
                      _("Model %s is not a switch, so its row should end before “%s”."),
                      IBIS_SHOW(model), IBIS_SHOW(site.text));
  return has_group && (traits & IBIS_MODEL_SWITCH);
}

static void
check_mapping(IbisCheck *check, const IbisNode *table) {
  g_autoptr(IbisPinTable) pins = ibis_pin_table_new(check, table->parent);
  g_autoptr(IbisTextMap) models = ibis_text_map_new();
  IbisText group = {0};

  for (guint row = 0; row < table->n_rows; row++) {
    IbisSite second = ibis_at_cell(table, row, IBIS_SERIES_PIN_2);
    IbisSite model = ibis_at_cell(table, row, IBIS_SERIES_MODEL);

    if (!ibis_keyword_allows_width(table->keyword, ibis_node_n_cells(table, row)))
      continue;
    if (ibis_text_equal(ibis_node_cell(table, row, IBIS_SERIES_PIN), second.text))
      ibis_check_report(check, &rules[SAME_PIN], second, _("Both ends of %s are on pin %s."),
                        IBIS_SHOW(model.text), IBIS_SHOW(second.text));
    if (ibis_text_map_add(models, model.text, 0))
      check_model(check, model);
    if (check_group(pins, table, row) && !group.data)
      group = ibis_node_cell(table, row, IBIS_SERIES_GROUP);
  }
  if (group.data && !ibis_node_child(table->parent, IBIS_KW_SERIES_SWITCH_GROUPS))
    ibis_check_breach(
      check, &rules[GROUPS_MISSING], ibis_at_node(table),
      _("[Series Pin Mapping] names group %s, but the component has no [Series Switch Groups]."),
      IBIS_SHOW(group));
}

static const IbisVisitor visitors[] = {{IBIS_KW_SERIES_PIN_MAPPING, check_mapping}, {0}};

const IbisFamily ibis_series_pin_family = {rules, visitors};
