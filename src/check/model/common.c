#include "check/model/common.h"

const char *
ibis_check_keyword_name(const IbisCheck *check, IbisKeywordId id) {
  return ibis_grammar_keyword(ibis_check_grammar(check), id)->name;
}

IbisSite
ibis_at_param_corner(const IbisNode *node, const IbisParam *param, IbisCorner corner) {
  IbisSite site = ibis_site_narrow(ibis_at_param(node, param), ibis_param_word(param, corner));

  return param->field->type == IBIS_VALUE_NUMBER ? site : ibis_site_in_corner(site, corner);
}

gboolean
ibis_check_not_above(IbisCheck *check, const IbisRule *rule, const IbisNode *node, const char *low,
                     const char *high) {
  const IbisParam *lower = ibis_node_param(node, low);
  const IbisParam *upper = ibis_node_param(node, high);

  if (!lower || !upper)
    return FALSE;
  IBIS_FOR_EACH_CORNER (corner) {
    double found = lower->value[corner];
    double limit = upper->value[corner];

    if (found > limit) {
      ibis_check_report(check, rule, ibis_at_param_corner(node, lower, corner),
                        _("%s of %s is %s, and should not be above %s, which is %s."), low,
                        IBIS_OWNER(node), IBIS_QUANTITY(found, lower->field->unit), high,
                        IBIS_QUANTITY(limit, upper->field->unit));
      return TRUE;
    }
  }
  return FALSE;
}
