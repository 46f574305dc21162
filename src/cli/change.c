#include "cli/change.h"

#include <glib/gi18n.h>

#include "cli/lookup.h"
#include "document/error.h"
#include "document/storage.h"
#include "format/keywords.h"

static const struct {
  const char *name;
  IbisKeywordId keyword_id;
} tables[] = {
  {"pin", IBIS_KW_PIN},
  {"pin-mapping", IBIS_KW_PIN_MAPPING},
  {"diff-pin", IBIS_KW_DIFF_PIN},
};

gboolean
ibis_destination_require(const IbisDestination *destination, GError **error) {
  return (destination->output != NULL) != destination->in_place ||
         ibis_usage_error(error, _("Give either -o OUT or --in-place."));
}

const char *
ibis_destination_path(const IbisDestination *destination, const IbisCall *call) {
  return destination->in_place ? call->operands[0] : destination->output;
}

IbisExit
ibis_destination_save(const IbisDestination *destination, const IbisCall *call,
                      const IbisSnapshot *original, const IbisSnapshot *changed, GError **error) {
  const char *path = ibis_destination_path(destination, call);
  if ((destination->in_place && changed == original) ||
      ibis_storage_save(changed, path, NULL, error))
    return IBIS_EXIT_OK;
  g_prefix_error(error, "%s: ", path);
  return IBIS_EXIT_TROUBLE;
}

const IbisNode *
ibis_lookup_one_component(const IbisSnapshot *snapshot, const char *name, GError **error) {
  g_autoptr(GPtrArray) components = ibis_lookup_components(snapshot, name, error);
  if (!components)
    return NULL;
  if (name || components->len == 1)
    return components->pdata[0];

  g_autoptr(IbisTextMap) names = ibis_text_map_new();
  for (guint i = 0; i < components->len; i++)
    ibis_text_map_add(names, ibis_node_name(components->pdata[i]), 0);
  g_autofree char *list = ibis_list_names(names);
  ibis_refuse(error, _("The file has several components. Choose one with --component: %s"), list);
  return NULL;
}

/* The keyword asked for may be one that this kind of file cannot have. */
static const char *
keyword_name(const IbisSnapshot *snapshot, guint id) {
  const IbisKeyword *keyword = ibis_grammar_keyword(ibis_snapshot_grammar(snapshot), id);
  return (keyword ? keyword : ibis_grammar_keyword(&ibis_ibs_grammar, id))->name;
}

const IbisNode *
ibis_lookup_root(const IbisSnapshot *snapshot, const guint *keyword_ids, const char *name,
                 GError **error) {
  g_autoptr(IbisTextMap) names = ibis_text_map_new();
  guint n_roots = 0;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);
  for (guint i = 0; i < n_roots; i++)
    for (const guint *id = keyword_ids; *id; id++)
      if (ibis_node_is(roots[i], *id))
        ibis_text_map_add(names, ibis_node_name(roots[i]), (int)i);

  int found = ibis_text_map_get(names, ibis_text(name));
  if (found >= 0)
    return roots[found];
  ibis_set_not_found(error, names, name, _("The file has no [%s] “%s”."),
                     keyword_name(snapshot, keyword_ids[0]), name);
  return NULL;
}

const IbisKeyword *
ibis_lookup_pin_table(const char *table_name, GError **error) {
  g_autoptr(IbisTextMap) names = ibis_text_map_new();
  for (guint i = 0; i < G_N_ELEMENTS(tables); i++) {
    if (!table_name || g_str_equal(table_name, tables[i].name))
      return ibis_grammar_keyword(&ibis_ibs_grammar, tables[i].keyword_id);
    ibis_text_map_add(names, ibis_text(tables[i].name), 0);
  }
  ibis_set_not_found(error, names, table_name, _("There is no table “%s”."), table_name);
  return NULL;
}
