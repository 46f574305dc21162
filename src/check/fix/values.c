/* Single values: their equals sign, their decimal point and the order of their corners. */
#include "check/fix/families.h"

static void
fix_equals(IbisEdit *edit, const IbisFault *fault) {
  const IbisSection *section = fault->finding->section;
  const IbisParam *param = fault->finding->param;
  const char *gap = ibis_text_end(param->name);
  const char *sign = memchr(gap, '=', (gsize)(ibis_text_end(fault->finding->text) - gap));

  if (param->has_equals && sign)
    ibis_edit_replace(edit, section, (IbisText){sign, 1}, ibis_text(" "));
  else
    ibis_edit_replace_aligned(edit, section, (IbisText){gap, 0}, ibis_text(" ="));
}

static char *
with_point(IbisText number) {
  return g_strdelimit(g_strndup(number.data, number.length), ",", '.');
}

static IbisOffer
offer_point(const IbisFault *fault) {
  g_autofree char *number = with_point(fault->finding->text);
  double value;

  return ibis_offer_if(ibis_number_parse(fault->finding->text, &value) ==
                         IBIS_NUMBER_DECIMAL_COMMA &&
                       !isnan(ibis_number_value(ibis_text(number))));
}

static void
fix_point(IbisEdit *edit, const IbisFault *fault) {
  g_autofree char *number = with_point(fault->finding->text);

  ibis_edit_replace(edit, fault->finding->section, fault->finding->text, ibis_text(number));
}

static IbisText
corner_text(const IbisFinding *finding, IbisCorner corner) {
  return ibis_text_word(finding->param ? finding->param->text : finding->node->argument,
                        (guint)corner);
}

/* Swapping helps only where both are on the wrong side of typ. */
static IbisOffer
offer_swap(const IbisFault *fault) {
  double typ = ibis_number_value(corner_text(fault->finding, IBIS_CORNER_TYP));
  double min = ibis_number_value(corner_text(fault->finding, IBIS_CORNER_MIN));
  double max = ibis_number_value(corner_text(fault->finding, IBIS_CORNER_MAX));

  return ibis_offer_if(fault->finding->row < 0 && (min - typ) * (max - typ) <= 0 && min != max);
}

static void
fix_swap(IbisEdit *edit, const IbisFault *fault) {
  ibis_edit_swap(edit, fault->finding->section, corner_text(fault->finding, IBIS_CORNER_MIN),
                 corner_text(fault->finding, IBIS_CORNER_MAX));
}

const IbisFix ibis_value_fixes[] = {
  {"subparameter-equals", N_("Add or remove the equals sign"), IBIS_FIX_SAFE, IBIS_SCOPE_LINE, NULL,
   fix_equals},
  {"number-invalid", N_("Change the comma to a decimal point"), 0, IBIS_SCOPE_TEXT, offer_point,
   fix_point},
  {"corner-order", N_("Swap min and max"), 0, IBIS_SCOPE_LINE, offer_swap, fix_swap},
  {0},
};
