/* The rows of [Diff Pin]. */
#include "check/check.h"
#include "check/component/pin-table.h"
#include "format/model.h"
#include "format/signal-pair.h"

enum {
  PIN_REUSED,
  NO_BUFFER,
  MODELS,
  REVERSED,
  VDIFF,
  TDELAY,
  IGNORED
};

static const IbisRule rules[] = {
  [PIN_REUSED] =
    {"diff-pin-reused", IBIS_SEVERITY_ERROR, "5", N_("Pin paired twice"),
     N_("A differential pair is two different pins. A pin in a second pair is a warning: the "
        "specification is silent on it, but a simulator can drive only one of them.")},
  [NO_BUFFER] = {"diff-pin-supply", IBIS_SEVERITY_WARNING, "5",
                 N_("Supply or unconnected pin in a pair"),
                 N_("Both halves of a pair need a buffer. A POWER, GND or NC pin here usually "
                    "means a wrong pin name, or a row copied from another package.")},
  [MODELS] = {"diff-pin-models", IBIS_SEVERITY_WARNING, "5",
              N_("The halves of a pair have different models"),
              N_("One model normally serves both pins, since [Diff Pin] inverts the second. Two "
                 "models of the same kind get a note, and two that cannot work together a warning. "
                 "A true differential model must be named by both pins, or it is an error.")},
  [REVERSED] = {"diff-pin-reversed", IBIS_SEVERITY_WARNING, "5", N_("Pair seems reversed"),
                N_("The non-inverting pin comes first. The signal names suggest the opposite, in "
                   "which case every simulated edge of this pair has the wrong polarity.")},
  [VDIFF] =
    {"diff-pin-vdiff", IBIS_SEVERITY_NOTE, "5", N_("Receiver with no differential threshold"),
     N_("With a vdiff of 0 the receiver switches on the smallest difference, so timing and noise "
        "margins look better than they are. Give the data sheet's value, or NA for 200 mV.")},
  [TDELAY] = {"diff-pin-tdelay", IBIS_SEVERITY_WARNING, "5", N_("Launch delays out of order"),
              N_("The delays may have either sign, and are ordered by magnitude: tdelay_min is the "
                 "smallest and tdelay_max the largest.")},
  [IGNORED] = {"diff-pin-ignored", IBIS_SEVERITY_NOTE, "5",
               N_("Value that the pair's model does not use"),
               N_("Only a receiver uses vdiff, and only a driver uses the launch delays. The value "
                  "does no harm, but it may show that the pins have the wrong model.")},
  {0},
};

typedef struct {
  IbisCheck *check;
  IbisPinTable *pins;
  const IbisNode *table;
  guint row;
  IbisText pin;
  IbisText inv_pin;
} Pair;

static gboolean
check_distinct(const Pair *pair, const IbisTextMap *first_rows) {
  if (ibis_text_equal(pair->pin, pair->inv_pin)) {
    ibis_check_report(pair->check, &rules[PIN_REUSED],
                      ibis_at_cell(pair->table, pair->row, IBIS_DIFF_INV_PIN),
                      _("Pin %s is paired with itself."), IBIS_SHOW(pair->pin));
    return FALSE;
  }
  for (guint column = IBIS_DIFF_PIN; column <= IBIS_DIFF_INV_PIN; column++) {
    IbisSite site = ibis_at_cell(pair->table, pair->row, column);
    int first = ibis_text_map_get(first_rows, site.text);

    if (first >= 0 && first != (int)pair->row) {
      ibis_check_report_as(pair->check, &rules[PIN_REUSED], IBIS_SEVERITY_WARNING, site,
                           _("Pin %s is already in the pair %s, %s."), IBIS_SHOW(site.text),
                           IBIS_SHOW(ibis_node_cell(pair->table, first, IBIS_DIFF_PIN)),
                           IBIS_SHOW(ibis_node_cell(pair->table, first, IBIS_DIFF_INV_PIN)));
      return FALSE;
    }
  }
  return TRUE;
}

static gboolean
check_buffers(const Pair *pair) {
  for (guint column = IBIS_DIFF_PIN; column <= IBIS_DIFF_INV_PIN; column++) {
    IbisSite site = ibis_at_cell(pair->table, pair->row, column);
    IbisText model = ibis_pin_table_model(pair->pins, site.text);
    IbisPinKind kind = ibis_pin_kind(model);

    if (!model.data)
      return FALSE;
    if (kind != IBIS_PIN_KIND_SIGNAL && kind != IBIS_PIN_KIND_CIRCUIT_CALL) {
      ibis_check_report(pair->check, &rules[NO_BUFFER], site,
                        _("Pin %s (%s) is %s in [Pin], but each half of a pair needs a model."),
                        IBIS_SHOW(site.text),
                        IBIS_SHOW(ibis_pin_table_signal(pair->pins, site.text)), IBIS_SHOW(model));
      return FALSE;
    }
  }
  return TRUE;
}

static void
check_polarity(const Pair *pair) {
  IbisText first = ibis_pin_table_signal(pair->pins, pair->pin);
  IbisText second = ibis_pin_table_signal(pair->pins, pair->inv_pin);

  if (ibis_signal_is_inverse(second, first))
    ibis_check_report(
      pair->check, &rules[REVERSED], ibis_at_cell(pair->table, pair->row, IBIS_DIFF_PIN),
      _("Pin %s (%s) stands as the non-inverting pin and %s (%s) as the inverting one. Their names "
        "suggest the reverse."),
      IBIS_SHOW(pair->pin), IBIS_SHOW(first), IBIS_SHOW(pair->inv_pin), IBIS_SHOW(second));
}

/* Returns the traits of the pair, or 0 if they are in doubt. */
static IbisModelTraits
check_models(const Pair *pair) {
  IbisText model = ibis_pin_table_model(pair->pins, pair->pin);
  IbisText inv_model = ibis_pin_table_model(pair->pins, pair->inv_pin);
  IbisModelTraits traits = ibis_pin_table_traits(pair->pins, model);
  IbisModelTraits inv_traits = ibis_pin_table_traits(pair->pins, inv_model);
  IbisSite site = ibis_at_cell(pair->table, pair->row, IBIS_DIFF_INV_PIN);

  if (!traits || !inv_traits || ((traits | inv_traits) & IBIS_MODEL_SERIES))
    return 0;
  if (ibis_text_equal(model, inv_model))
    return traits;
  if ((traits | inv_traits) & IBIS_MODEL_TRUE_DIFFERENTIAL)
    ibis_check_breach(
      pair->check, &rules[MODELS], site,
      _("Pin %s has model %s and pin %s has %s, but a true differential model must be on both."),
      IBIS_SHOW(pair->pin), IBIS_SHOW(model), IBIS_SHOW(pair->inv_pin), IBIS_SHOW(inv_model));
  else if ((traits ^ inv_traits) & (IBIS_MODEL_RECEIVES | IBIS_MODEL_DRIVES | IBIS_MODEL_ECL))
    ibis_check_report(pair->check, &rules[MODELS], site,
                      _("Pin %s has model %s and pin %s has %s, which is of another Model_type. "
                        "The same type is expected on both."),
                      IBIS_SHOW(pair->pin), IBIS_SHOW(model), IBIS_SHOW(pair->inv_pin),
                      IBIS_SHOW(inv_model));
  else
    ibis_check_report_as(pair->check, &rules[MODELS], IBIS_SEVERITY_NOTE, site,
                         _("Pin %s has model %s and pin %s has %s. One model for both is usual."),
                         IBIS_SHOW(pair->pin), IBIS_SHOW(model), IBIS_SHOW(pair->inv_pin),
                         IBIS_SHOW(inv_model));
  return traits == inv_traits ? traits : 0;
}

static double
value(const Pair *pair, guint column) {
  return ibis_node_number(pair->table, pair->row, column);
}

static const char *
heading(const Pair *pair, guint column) {
  return pair->table->keyword->columns[column].name;
}

static void
check_delay_order(const Pair *pair) {
  static const guint steps[][2] = {
    {IBIS_DIFF_TDELAY_MIN, IBIS_DIFF_TDELAY_MAX},
    {IBIS_DIFF_TDELAY_MIN, IBIS_DIFF_TDELAY_TYP},
    {IBIS_DIFF_TDELAY_TYP, IBIS_DIFF_TDELAY_MAX},
  };

  /* Vendors write a skew that may fall on either side as a signed range, which is clear enough. */
  if (value(pair, IBIS_DIFF_TDELAY_MIN) < 0 && value(pair, IBIS_DIFF_TDELAY_MAX) > 0 &&
      !(value(pair, IBIS_DIFF_TDELAY_TYP) < value(pair, IBIS_DIFF_TDELAY_MIN)) &&
      !(value(pair, IBIS_DIFF_TDELAY_TYP) > value(pair, IBIS_DIFF_TDELAY_MAX)))
    return;
  for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
    double smaller = value(pair, steps[i][0]);
    double larger = value(pair, steps[i][1]);

    if (fabs(smaller) > fabs(larger)) {
      ibis_check_report(
        pair->check, &rules[TDELAY], ibis_at_cell(pair->table, pair->row, steps[i][0]),
        _("For the pair %s, %s, %s is %s, but its magnitude should not exceed that of %s, %s."),
        IBIS_SHOW(pair->pin), IBIS_SHOW(pair->inv_pin), heading(pair, steps[i][0]),
        IBIS_QUANTITY(smaller, "s"), heading(pair, steps[i][1]), IBIS_QUANTITY(larger, "s"));
      return;
    }
  }
}

static void
check_values_suit(const Pair *pair, IbisModelTraits traits) {
  double vdiff = value(pair, IBIS_DIFF_VDIFF);
  IbisSite site = ibis_at_cell(pair->table, pair->row, IBIS_DIFF_VDIFF);
  IbisText model = ibis_pin_table_model(pair->pins, pair->pin);

  if ((traits & IBIS_MODEL_RECEIVES) && vdiff == 0)
    ibis_check_report(
      pair->check, &rules[VDIFF], site,
      _("The pair %s, %s receives, but its vdiff is 0 V. A threshold above 0, or NA, is expected."),
      IBIS_SHOW(pair->pin), IBIS_SHOW(pair->inv_pin));
  if (!(traits & IBIS_MODEL_RECEIVES) && fabs(vdiff) > 0)
    ibis_check_report(pair->check, &rules[IGNORED], site,
                      _("Model %s does not receive, so the vdiff of %s is not used."),
                      IBIS_SHOW(model), IBIS_QUANTITY(vdiff, "V"));
  for (guint column = IBIS_DIFF_TDELAY_TYP; column <= IBIS_DIFF_TDELAY_MAX; column++) {
    if (!(traits & IBIS_MODEL_DRIVES) && fabs(value(pair, column)) > 0) {
      ibis_check_report(pair->check, &rules[IGNORED], ibis_at_cell(pair->table, pair->row, column),
                        _("Model %s does not drive, so the %s of %s is not used."),
                        IBIS_SHOW(model), heading(pair, column),
                        IBIS_QUANTITY(value(pair, column), "s"));
      return;
    }
  }
}

static void
check_pairs(IbisCheck *check, const IbisNode *table) {
  g_autoptr(IbisPinTable) pins = ibis_pin_table_new(check, table->parent);
  g_autoptr(IbisTextMap) first_rows = ibis_diff_pin_index(table);

  for (guint row = 0; row < table->n_rows; row++) {
    Pair pair = {check,
                 pins,
                 table,
                 row,
                 ibis_node_cell(table, row, IBIS_DIFF_PIN),
                 ibis_node_cell(table, row, IBIS_DIFF_INV_PIN)};

    if (!ibis_keyword_allows_width(table->keyword, ibis_node_n_cells(table, row)))
      continue;
    check_delay_order(&pair);
    if (!check_distinct(&pair, first_rows) || !check_buffers(&pair))
      continue;
    check_polarity(&pair);

    IbisModelTraits traits = check_models(&pair);

    if (traits)
      check_values_suit(&pair, traits);
  }
}

static const IbisVisitor visitors[] = {{IBIS_KW_DIFF_PIN, check_pairs}, {0}};

const IbisFamily ibis_diff_pin_family = {rules, visitors};
