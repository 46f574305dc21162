#include "check/model/common.h"

#define MAX_SLIPS 2

const IbisField *
ibis_param_parted_field(const IbisNode *node, const IbisParam *param) {
  IbisText line = ibis_text_between(param->name.data, ibis_text_end(param->text));
  const IbisField *longest = NULL;

  for (const IbisField *field = node->keyword->params; field && field->name; field++) {
    gsize length = strlen(field->name);

    if (length > param->name.length && length <= line.length &&
        ibis_text_distance((IbisText){line.data, length}, ibis_text(field->name), 1) == 0 &&
        (!longest || length > strlen(longest->name)))
      longest = field;
  }
  return longest;
}

static gboolean
is_attempt_at(const IbisNode *node, const IbisParam *param, const char *name) {
  const IbisField *parted = ibis_param_parted_field(node, param);

  return parted ? g_str_equal(parted->name, name)
                : ibis_text_distance(param->name, ibis_text(name), MAX_SLIPS) <= MAX_SLIPS;
}

gboolean
ibis_node_attempts(const IbisNode *node, const char *name) {
  if (ibis_node_param(node, name))
    return TRUE;
  for (guint i = 0; node && i < node->n_params; i++)
    if (!node->params[i].field && is_attempt_at(node, &node->params[i], name))
      return TRUE;
  return FALSE;
}

guint
ibis_node_count_attempts(const IbisNode *node, const char *const *names) {
  guint count = 0;

  for (; *names; names++)
    count += ibis_node_attempts(node, *names) ? 1 : 0;
  return count;
}

char *
ibis_node_list_lacking(const IbisNode *node, const char *const *names) {
  GString *list = g_string_new(NULL);

  for (; *names; names++)
    if (!ibis_node_attempts(node, *names))
      g_string_append_printf(list, "%s%s", list->len ? ", " : "", *names);
  return g_string_free(list, FALSE);
}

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
