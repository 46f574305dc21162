#include "check/attempts.h"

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
