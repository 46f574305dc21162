/* What a model must be, given that its pins are paired or single. */
#include "check/check.h"
#include "check/component/pin-table.h"
#include "format/model.h"

enum {
  UNPAIRED,
  THRESHOLDS,
  CONVERTER
};

static const IbisRule rules[] = {
  [UNPAIRED] = {"diff-pin-missing", IBIS_SEVERITY_ERROR, "6b",
                N_("True differential model on an unpaired pin"),
                N_("A model whose type ends in _diff has two pads, and only a row of [Diff Pin] "
                   "tells which two pins they are.")},
  [THRESHOLDS] =
    {"diff-pin-thresholds", IBIS_SEVERITY_WARNING, "6",
     N_("Differential thresholds on an unpaired pin"),
     N_("Vcross and Vdiff levels apply only to a pin that is in [Diff Pin]. Any other receiver is "
        "measured by Vth and the levels around it. Most often the row of [Diff Pin] is missing.")},
  [CONVERTER] =
    {"diff-pin-converter", IBIS_SEVERITY_ERROR, "6b",
     N_("Paired external model not read at its pad"),
     N_("Where two single-ended external models form a pair, the receiver sees the difference "
        "between the pads. The A_to_D line must therefore have A_signal as one of its two ports.")},
  {0},
};

static const char *const differential[] = {"Vcross_low", "Vcross_high",  "Vdiff_ac",
                                           "Vdiff_dc",   "Tdiffslew_ac", NULL};
static const char *const single_ended[] = {"Vth",     "Vinh_ac",  "Vinh_dc", "Vinl_ac",
                                           "Vinl_dc", "Tslew_ac", NULL};

static gboolean
has_any(const IbisNode *node, const char *const *names) {
  for (; *names; names++)
    if (ibis_node_param(node, *names))
      return TRUE;
  return FALSE;
}

static gboolean
reads_inside(const IbisNode *external) {
  for (guint i = 0; external && i < external->n_params; i++) {
    const IbisParam *param = &external->params[i];

    if (ibis_text_is(param->name, "A_to_D") && ibis_param_word(param, 2).data &&
        !ibis_text_is(ibis_param_word(param, 1), "A_signal") &&
        !ibis_text_is(ibis_param_word(param, 2), "A_signal"))
      return TRUE;
  }
  return FALSE;
}

/* These two return whether they found anything. */
static gboolean
check_paired(IbisCheck *check, IbisSite site, IbisText pin, const IbisNode *model) {
  if ((ibis_model_traits(model) & IBIS_MODEL_TRUE_DIFFERENTIAL) ||
      !reads_inside(ibis_node_child(model, IBIS_KW_EXTERNAL_MODEL)))
    return FALSE;
  ibis_check_breach(
    check, &rules[CONVERTER], site,
    _("Pin %s is in a pair, so the A_to_D of model %s must have A_signal as port1 or port2."),
    IBIS_SHOW(pin), IBIS_SHOW(ibis_node_name(model)));
  return TRUE;
}

static gboolean
check_single(IbisCheck *check, IbisSite site, IbisText pin, const IbisNode *model) {
  const IbisNode *thresholds = ibis_node_child(model, IBIS_KW_RECEIVER_THRESHOLDS);

  if (ibis_model_traits(model) & IBIS_MODEL_TRUE_DIFFERENTIAL)
    ibis_check_breach(
      check, &rules[UNPAIRED], site, _("Pin %s uses the %s model %s, so it must be in [Diff Pin]."),
      IBIS_SHOW(pin), IBIS_SHOW(ibis_model_type(model)), IBIS_SHOW(ibis_node_name(model)));
  else if (has_any(thresholds, differential) && !has_any(thresholds, single_ended))
    ibis_check_report(
      check, &rules[THRESHOLDS], site,
      _("Pin %s is not in [Diff Pin], but the [Receiver Thresholds] of model %s are differential. "
        "Pair the pin, or give Vth, its four levels and Tslew_ac."),
      IBIS_SHOW(pin), IBIS_SHOW(ibis_node_name(model)));
  else
    return FALSE;
  return TRUE;
}

/* Whether a pin may be single only through a mistake in [Diff Pin] that has its own finding. */
static gboolean
pairs_are_in_doubt(const IbisPinTable *pins, const IbisNode *pairs, const IbisTextMap *paired) {
  for (guint i = 0; i < ibis_text_map_size(paired); i++)
    if (!ibis_pin_table_has(pins, ibis_text_map_key(paired, i)))
      return TRUE;
  return pairs && ibis_text_map_size(paired) != 2 * pairs->n_rows;
}

/* Each model or selector is judged on its first paired pin and on its first single one. */
static void
check_pins(IbisCheck *check, const IbisNode *table) {
  const IbisNode *pairs = ibis_node_child(table->parent, IBIS_KW_DIFF_PIN);
  g_autoptr(IbisPinTable) pins = ibis_pin_table_new(check, table->parent);
  g_autoptr(IbisTextMap) paired = ibis_diff_pin_index(pairs);
  g_autoptr(IbisTextMap) seen_paired = ibis_text_map_new();
  g_autoptr(IbisTextMap) seen_single = ibis_text_map_new();
  const IbisCells *cells = ibis_check_cells(check, table);
  gboolean in_doubt = pairs_are_in_doubt(pins, pairs, paired);

  for (guint row = 0; row < table->n_rows; row++) {
    IbisText pin = ibis_cells_get(cells, row, IBIS_PIN_NAME);
    IbisText model_name = ibis_cells_get(cells, row, IBIS_PIN_MODEL);
    gboolean is_paired = ibis_text_map_get(paired, pin) >= 0;

    if ((!is_paired && in_doubt) ||
        !ibis_text_map_add(is_paired ? seen_paired : seen_single, model_name, 0))
      continue;

    IbisSite site = ibis_at_cell(table, row, IBIS_PIN_MODEL);
    g_autoptr(GPtrArray) models = ibis_check_find_models(check, model_name);

    for (guint i = 0; i < models->len; i++)
      if ((is_paired ? check_paired : check_single)(check, site, pin, g_ptr_array_index(models, i)))
        break;
  }
}

static const IbisVisitor visitors[] = {{IBIS_KW_PIN, check_pins}, {0}};

const IbisFamily ibis_diff_model_family = {rules, visitors};
