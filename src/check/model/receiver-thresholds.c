/* [Receiver Thresholds], in its single-ended and differential forms. */
#include "check/attempts.h"
#include "check/model/common.h"
#include "check/shortcuts.h"

enum {
  LATE,
  INCOMPLETE,
  NOT_DIFFERENTIAL,
  REFERENCE,
  LEVELS,
};

static const IbisRule rules[] = {
  [LATE] = {"receiver-thresholds-late", IBIS_SEVERITY_ERROR, "6",
            N_("[Receiver Thresholds] after other keywords"),
            N_("Only [Model Spec] may stand between a model's subparameters and its [Receiver "
               "Thresholds].")},
  [INCOMPLETE] =
    {"receiver-thresholds-incomplete", IBIS_SEVERITY_ERROR, "6",
     N_("[Receiver Thresholds] lacks a subparameter"),
     N_("A single-ended receiver needs Vth, Vinh_ac, Vinh_dc, Vinl_ac, Vinl_dc and Tslew_ac. A "
        "differential one needs Vcross_low, Vcross_high, Vdiff_ac, Vdiff_dc and Tdiffslew_ac.")},
  [NOT_DIFFERENTIAL] =
    {"receiver-thresholds-single-ended", IBIS_SEVERITY_WARNING, "6",
     N_("Single-ended thresholds on a differential pin"),
     N_("When [Diff Pin] lists a pin, the specification wants the differential form of [Receiver "
        "Thresholds] in its model, since Vth and its offsets do not apply to a pair. Memory models "
        "often share one model between data and strobe, and the pair is then judged by its vdiff "
        "alone, so this is not an error.")},
  [REFERENCE] = {"receiver-thresholds-reference", IBIS_SEVERITY_ERROR, "6",
                 N_("Threshold that follows an unknown supply"),
                 N_("Threshold_sensitivity says how far Vth moves with a supply, so "
                    "Reference_supply has to name that supply. It is a warning when the name is "
                    "Ext_ref and the model has no [External Reference] to give its voltage.")},
  [LEVELS] = {"receiver-thresholds-levels", IBIS_SEVERITY_WARNING, "6",
              N_("Receiver levels in the wrong order"),
              N_("The AC and DC levels are offsets from Vth: positive for high, negative for low, "
                 "and with the AC level the further out. Vth lies between Vth_min and Vth_max. A "
                 "common slip is to copy absolute voltages from the data sheet.")},
  {0},
};

static const char *const single_ended[] = {"Vth",     "Vinh_ac",  "Vinh_dc", "Vinl_ac",
                                           "Vinl_dc", "Tslew_ac", NULL};
static const char *const differential[] = {"Vcross_low", "Vcross_high",  "Vdiff_ac",
                                           "Vdiff_dc",   "Tdiffslew_ac", NULL};

static const char *const low_and_high[][2] = {
  {"Vinh_dc", "Vinh_ac"}, {"Vinl_ac", "Vinl_dc"},        {"Vth_min", "Vth"},
  {"Vth", "Vth_max"},     {"Vcross_low", "Vcross_high"}, {"Vdiff_dc", "Vdiff_ac"},
};

static guint
count_lacking(const IbisNode *thresholds, const char *const *names) {
  return g_strv_length((char **)names) - ibis_node_count_attempts(thresholds, names);
}

static void
check_place(IbisCheck *check, const IbisNode *thresholds) {
  const IbisNode *before = thresholds->parent->children;

  while (ibis_node_is(before, IBIS_KW_MODEL_SPEC))
    before = before->next;
  if (!ibis_node_is(before, IBIS_KW_RECEIVER_THRESHOLDS))
    ibis_check_breach(check, &rules[LATE], ibis_at_node(thresholds),
                      _("[Receiver Thresholds] of %s must come before [%s]."),
                      IBIS_OWNER(thresholds), IBIS_SHOW(ibis_node_keyword_name(before)));
}

static void
check_completeness(IbisCheck *check, const IbisNode *thresholds) {
  if (count_lacking(thresholds, single_ended) == 0 || count_lacking(thresholds, differential) == 0)
    return;

  gboolean is_differential = ibis_node_count_attempts(thresholds, differential) >
                             ibis_node_count_attempts(thresholds, single_ended);
  g_autofree char *lacking =
    ibis_node_list_lacking(thresholds, is_differential ? differential : single_ended);

  ibis_check_breach(
    check, &rules[INCOMPLETE], ibis_at_node(thresholds),
    is_differential
      ? _("[Receiver Thresholds] of %s lacks %s, which a differential receiver needs.")
      : _("[Receiver Thresholds] of %s lacks %s, which a single-ended receiver needs."),
    IBIS_OWNER(thresholds), lacking);
}

static void
check_reference(IbisCheck *check, const IbisNode *thresholds) {
  const IbisParam *sensitivity = ibis_node_param(thresholds, "Threshold_sensitivity");
  const IbisParam *supply = ibis_node_param(thresholds, "Reference_supply");

  if (sensitivity && !ibis_node_attempts(thresholds, "Reference_supply"))
    ibis_check_breach(check, &rules[REFERENCE], ibis_at_param(thresholds, sensitivity),
                      _("Model %s has Threshold_sensitivity, and so needs Reference_supply too."),
                      IBIS_OWNER(thresholds));
  else if (supply && ibis_text_is(supply->text, "Ext_ref") &&
           !ibis_node_child(thresholds->parent, IBIS_KW_EXTERNAL_REFERENCE))
    ibis_check_report_as(
      check, &rules[REFERENCE], IBIS_SEVERITY_WARNING, ibis_at_param(thresholds, supply),
      _("The threshold of %s follows Ext_ref, but the model has no [External Reference]."),
      IBIS_OWNER(thresholds));
}

/* Returns whether there was a finding. */
static gboolean
check_offset(IbisCheck *check, const IbisNode *thresholds, const char *name, double sign) {
  const IbisParam *offset = ibis_node_param(thresholds, name);

  if (!offset || !(offset->value[0] * sign < 0))
    return FALSE;
  ibis_check_report(check, &rules[LEVELS], ibis_at_param(thresholds, offset),
                    sign > 0
                      ? _("%s of %s is %s. As an offset from Vth, it should not be below 0 V.")
                      : _("%s of %s is %s. As an offset from Vth, it should not be above 0 V."),
                    name, IBIS_OWNER(thresholds), IBIS_QUANTITY(offset->value[0], "V"));
  return TRUE;
}

static void
check_levels(IbisCheck *check, const IbisNode *thresholds) {
  if (check_offset(check, thresholds, "Vinh_ac", 1) ||
      check_offset(check, thresholds, "Vinh_dc", 1) ||
      check_offset(check, thresholds, "Vinl_ac", -1) ||
      check_offset(check, thresholds, "Vinl_dc", -1))
    return;
  for (gsize i = 0; i < G_N_ELEMENTS(low_and_high); i++)
    ibis_check_not_above(check, &rules[LEVELS], thresholds, low_and_high[i][0], low_and_high[i][1]);
}

static void
check_thresholds(IbisCheck *check, const IbisNode *thresholds) {
  IbisModelTraits traits = ibis_model_traits(thresholds->parent);

  /* There, the keyword as a whole is the mistake. */
  if (traits && !(traits & IBIS_MODEL_RECEIVES))
    return;
  check_place(check, thresholds);
  check_completeness(check, thresholds);
  check_reference(check, thresholds);
  check_levels(check, thresholds);
}

/* The models of a component's differential pins that have single-ended thresholds only. */
typedef struct {
  IbisCheck *check;
  IbisTextMap *seen;
  guint count;
  const IbisNode *first;
  IbisSite first_pin;
} Mismatches;

static void
note_model(Mismatches *found, IbisSite pin, const IbisNode *model) {
  const IbisNode *thresholds = ibis_node_child(model, IBIS_KW_RECEIVER_THRESHOLDS);

  if (thresholds && count_lacking(thresholds, single_ended) == 0 &&
      count_lacking(thresholds, differential) > 0 && found->count++ == 0) {
    found->first = thresholds;
    found->first_pin = pin;
  }
}

static void
note_pin(Mismatches *found, IbisSite pin, IbisText model_name) {
  if (!ibis_text_map_add(found->seen, model_name, 0))
    return;

  const IbisNode *target = ibis_check_find_model_or_selector(found->check, model_name);

  note_model(found, pin, target);
  for (guint row = 0; ibis_node_is(target, IBIS_KW_MODEL_SELECTOR) && row < target->n_rows; row++) {
    IbisText choice = ibis_node_cell(target, row, IBIS_SELECTOR_MODEL);

    if (ibis_text_map_add(found->seen, choice, 0))
      note_model(found, pin, ibis_check_find_outline(found->check, IBIS_KW_MODEL, choice));
  }
}

static void
report_mismatches(const Mismatches *found) {
  g_autofree char *lacking = ibis_node_list_lacking(found->first, differential);

  ibis_check_report(found->check, &rules[NOT_DIFFERENTIAL], found->first_pin,
                    ngettext("Pin %s is differential, but the [Receiver Thresholds] of its model "
                             "%s lack %s. This holds for %u model of the component's pairs.",
                             "Pin %s is differential, but the [Receiver Thresholds] of its model "
                             "%s lack %s. This holds for %u models of the component's pairs.",
                             found->count),
                    IBIS_SHOW(found->first_pin.text), IBIS_OWNER(found->first), lacking,
                    found->count);
}

static void
check_pairs(IbisCheck *check, const IbisNode *pairs) {
  const IbisNode *pins = ibis_node_child(pairs->parent, IBIS_KW_PIN);
  const IbisTextMap *pin_rows = ibis_check_table_index(check, pins);
  g_autoptr(IbisTextMap) seen = ibis_text_map_new();
  Mismatches found = {check, seen};

  for (guint row = 0; row < pairs->n_rows; row++) {
    for (guint column = IBIS_DIFF_PIN; column <= IBIS_DIFF_INV_PIN; column++) {
      IbisSite pin = ibis_at_cell(pairs, row, column);
      int pin_row = ibis_text_map_get(pin_rows, pin.text);

      if (pin_row >= 0)
        note_pin(&found, pin, ibis_node_cell(pins, pin_row, IBIS_PIN_MODEL));
    }
  }
  if (found.first)
    report_mismatches(&found);
}

static const IbisVisitor visitors[] = {
  {IBIS_KW_RECEIVER_THRESHOLDS, check_thresholds},
  {IBIS_KW_DIFF_PIN, check_pairs},
  {0},
};

const IbisFamily ibis_receiver_thresholds_family = {rules, visitors};
