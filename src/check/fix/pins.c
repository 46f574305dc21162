/* The tables of a component. */
#include "check/fix/families.h"
#include "format/edit/draft.h"

static void
fix_mapping(IbisEdit *edit, const IbisFault *fault) {
  ibis_edit_add_missing_mapping_rows(edit, ibis_node_root(fault->finding->node));
}

/* Only the data sheet can tell whether the pins or their signal names are the wrong way round. */
static IbisOffer
offer_reversal(const IbisFault *fault) {
  return IBIS_OFFER_SINGLY;
}

static void
fix_reversal(IbisEdit *edit, const IbisFault *fault) {
  const IbisNode *table = fault->finding->node;
  guint row = (guint)fault->finding->row;

  ibis_edit_swap(edit, table->section, ibis_node_cell(table, row, IBIS_DIFF_PIN),
                 ibis_node_cell(table, row, IBIS_DIFF_INV_PIN));
}

const IbisFix ibis_pin_fixes[] = {
  {"pin-mapping-missing", N_("Add the missing rows to [Pin Mapping]"), IBIS_FIX_SAFE,
   IBIS_SCOPE_NODE, NULL, fix_mapping},
  {"diff-pin-reversed", N_("Swap the two pins"), 0, IBIS_SCOPE_LINE, offer_reversal, fix_reversal},
  {0},
};
