/* [Pin]. */
#include "check/check.h"
#include "format/component.h"

enum {
  PIN_REPEATED
};

static const IbisRule rules[] = {
  [PIN_REPEATED] = {"pin-repeated", IBIS_SEVERITY_ERROR, "5", N_("Pin listed twice"),
                    N_("A pin has one row in [Pin] and one in [Pin Mapping]. With two, there is no "
                       "telling which a simulator takes.")},
  {0},
};

static void
check_unique(IbisCheck *check, const IbisNode *table) {
  g_autoptr(IbisTextMap) seen = ibis_text_map_new();

  for (guint row = 0; row < table->n_rows; row++)
    if (!ibis_text_map_add(seen, ibis_node_cell(table, row, 0), 0))
      ibis_check_report(check, &rules[PIN_REPEATED], ibis_at_cell(table, row, 0),
                        _("Pin %s is already listed in this [%s]."),
                        IBIS_SHOW(ibis_node_cell(table, row, 0)), table->keyword->name);
}

static const IbisVisitor visitors[] = {
  {IBIS_KW_PIN, check_unique}, {IBIS_KW_PIN_MAPPING, check_unique}, {0}};

const IbisFamily ibis_pin_family = {rules, visitors};
