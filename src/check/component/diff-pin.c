/* [Diff Pin]. */
#include "check/check.h"

enum {
  PIN_REUSED
};

static const IbisRule rules[] = {
  [PIN_REUSED] =
    {"diff-pin-reused", IBIS_SEVERITY_ERROR, "5", N_("Pin paired twice"),
     N_("A differential pair is two different pins, and a pin belongs to one pair at most.")},
  {0},
};

static void
check_pairs(IbisCheck *check, const IbisNode *table) {
  g_autoptr(IbisTextMap) paired = ibis_text_map_new();

  for (guint row = 0; row < table->n_rows; row++) {
    for (guint column = IBIS_DIFF_PIN; column <= IBIS_DIFF_INV_PIN; column++) {
      IbisText pin = ibis_node_cell(table, row, column);

      if (!pin.data || ibis_text_map_add(paired, pin, (int)row))
        continue;

      int first = ibis_text_map_get(paired, pin);

      if (first == (int)row)
        ibis_check_report(check, &rules[PIN_REUSED], ibis_at_cell(table, row, column),
                          _("Pin %s is paired with itself."), IBIS_SHOW(pin));
      else
        ibis_check_report(check, &rules[PIN_REUSED], ibis_at_cell(table, row, column),
                          _("Pin %s is already in the pair %s, %s."), IBIS_SHOW(pin),
                          IBIS_SHOW(ibis_node_cell(table, first, IBIS_DIFF_PIN)),
                          IBIS_SHOW(ibis_node_cell(table, first, IBIS_DIFF_INV_PIN)));
    }
  }
}

static const IbisVisitor visitors[] = {{IBIS_KW_DIFF_PIN, check_pairs}, {0}};

const IbisFamily ibis_diff_pin_family = {rules, visitors};
