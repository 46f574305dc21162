/* Suggests the name that a misspelt one was meant to be. */
#include "check/check-private.h"

/* Each hint compares a name with all others; a section full of wrong names must stay linear. */
#define MAX_HINTS 50
/* So must a file full of such sections: with more than 2,000, only the first ones get hints. */
#define MAX_ROOTS_WEIGHED 4000000

IbisHint
ibis_hint(IbisText suggestion) {
  IbisHint hint = {""};

  if (suggestion.data) {
    hint.string[0] = ' ';
    g_snprintf(hint.string + 1, sizeof hint.string - 1, _("Did you mean %s?"),
               IBIS_SHOW(suggestion));
  }
  return hint;
}

IbisHint
ibis_hint_from_map(IbisCheck *check, const IbisTextMap *names, IbisText misspelt) {
  return ibis_hint(check->n_hints++ < MAX_HINTS ? ibis_text_map_nearest(names, misspelt)
                                                : (IbisText){0});
}

IbisHint
ibis_hint_from_fields(const IbisField *fields, IbisText misspelt) {
  g_autoptr(IbisTextMap) names = ibis_text_map_new();

  for (const IbisField *field = fields; field && field->name; field++)
    ibis_text_map_add(names, ibis_text(field->name), 0);
  return ibis_hint(ibis_text_map_nearest(names, misspelt));
}

IbisHint
ibis_hint_from_roots(IbisCheck *check, const IbisKeywordId *keyword_ids, IbisText misspelt) {
  g_autoptr(IbisTextMap) names = ibis_text_map_new();
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(check->snapshot, &n_roots);

  int index = check->section ? ibis_snapshot_section_index(check->snapshot, check->section) : 0;

  check->is_volatile = TRUE;
  if ((guint64)index * n_roots > MAX_ROOTS_WEIGHED)
    return ibis_hint((IbisText){0});
  for (guint i = 0; i < n_roots && check->n_hints < MAX_HINTS; i++)
    for (const IbisKeywordId *id = keyword_ids; *id; id++)
      if (ibis_node_is(roots[i], *id))
        ibis_text_map_add(names, ibis_node_name(roots[i]), 0);
  return ibis_hint_from_map(check, names, misspelt);
}
