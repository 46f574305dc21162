#include "analysis/model-parts.h"

#include "format/keywords.h"

GPtrArray *
ibis_model_parts(const IbisSnapshot *snapshot, const IbisNode *model) {
  GPtrArray *parts = g_ptr_array_new();
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  const IbisNode *added = ibis_node_child(model, IBIS_KW_ADD_SUBMODEL);

  g_ptr_array_add(parts, (gpointer)model);
  for (guint row = 0; added && row < added->n_rows; row++) {
    const IbisNode *submodel = ibis_snapshot_find(
      snapshot, IBIS_KW_SUBMODEL, ibis_node_cell(added, row, IBIS_ADD_SUBMODEL_NAME));

    if (submodel && submodel != model && g_hash_table_add(seen, (gpointer)submodel))
      g_ptr_array_add(parts, (gpointer)submodel);
  }
  return parts;
}
