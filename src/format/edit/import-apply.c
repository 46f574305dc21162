/* Carries out the plan of an import. */
#include "format/edit/edit-private.h"
#include "format/edit/import.h"

static IbisSnapshot *
add_rows(const IbisImport *import, IbisSnapshot *snapshot, GError **error) {
  const IbisNode *table = ibis_table_after_edit(snapshot, import->snapshot, import->table);
  const guint *positions = (const guint *)import->positions->data;
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);

  for (guint first = 0, end = 0; first < import->added->len; first = end) {
    while (end < import->added->len && positions[end] == positions[first])
      end++;
    if (!ibis_edit_insert_rows(edit, table, positions[first],
                               &g_array_index(import->added, IbisRowValues, first), end - first,
                               error))
      return NULL;
  }
  return ibis_edit_apply(edit);
}

static IbisSnapshot *
remove_rows(const IbisImport *import, IbisSnapshot *snapshot) {
  const IbisNode *table = ibis_table_after_edit(snapshot, import->snapshot, import->table);
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  guint n_added_before = 0;

  for (guint i = 0; i < import->absent->len; i++) {
    guint row = g_array_index(import->absent, guint, i);

    while (n_added_before < import->positions->len &&
           g_array_index(import->positions, guint, n_added_before) <= row)
      n_added_before++;
    ibis_edit_delete_rows(edit, table, &(guint){row + n_added_before}, 1);
  }
  return ibis_edit_apply(edit);
}

/* In three edits, since new rows are laid out like neighbours that may have changed or may go. */
IbisSnapshot *
ibis_import_apply(const IbisImport *import, gboolean remove_absent, GError **error) {
  g_autoptr(IbisEdit) edit = ibis_edit_new(import->snapshot);

  if (!ibis_edit_set_cells(edit, import->table, (IbisCellValue *)import->changes->data,
                           import->changes->len, error))
    return NULL;

  g_autoptr(IbisSnapshot) changed = ibis_edit_apply(edit);
  g_autoptr(IbisSnapshot) grown = add_rows(import, changed, error);

  return grown && remove_absent ? remove_rows(import, grown) : g_steal_pointer(&grown);
}
