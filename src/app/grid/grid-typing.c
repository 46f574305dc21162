/* The value in the editor, as a change to the document. In a table of numbers each valid value is
 * applied at once, so that the plot follows, and all of them share one undo step. */
#include "app/grid/grid-private.h"

void
ibiscope_grid_typing_forget(IbiscopeGrid *self) {
  g_clear_pointer(&self->typing.before, ibis_snapshot_unref);
  g_clear_pointer(&self->typing.applied, ibis_snapshot_unref);
  self->typing.table = NULL;
}

/* Once anything else has changed the document, the step is no longer ours to replace. */
static gboolean
has_step(IbiscopeGrid *self) {
  if (self->typing.applied &&
      self->typing.applied != ibiscope_document_get_snapshot(self->document))
    ibiscope_grid_typing_forget(self);
  return self->typing.applied != NULL;
}

void
ibiscope_grid_typing_retract(IbiscopeGrid *self) {
  if (!has_step(self))
    return;
  ibiscope_grid_typing_forget(self);
  ibiscope_document_retract(self->document);
  ibiscope_grid_catch_up(self);
}

gboolean
ibiscope_grid_typing_spreads(IbiscopeGrid *self) {
  return ibiscope_grid_get_n_selected(self) > 1 && self->edited.column > 0;
}

IbisSnapshot *
ibiscope_grid_typing_result(IbiscopeGrid *self, const char *value, GError **error) {
  gboolean amends = has_step(self);
  const IbisNode *table = amends ? self->typing.table : self->table.node;
  guint column = ibiscope_grid_table_file_column(&self->table, (guint)self->edited.column);
  g_autoptr(GArray) rows = ibiscope_grid_selection_ascending(self);
  if (!ibiscope_grid_typing_spreads(self))
    g_array_index(g_array_set_size(rows, 1), guint, 0) = (guint)self->edited.row;

  g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(IbisCellValue));
  for (guint i = 0; i < rows->len; i++) {
    IbisCellValue cell = {g_array_index(rows, guint, i), column, value};
    /* An emptied number is NA; an emptied name is more likely a slip, and is refused. */
    if (!*value && ibiscope_grid_table_is_numeric(&self->table, (guint)self->edited.column))
      cell.value = ibiscope_grid_cell_emptied(table, cell.row, column);
    ibiscope_grid_add_cell(cells, table, cell);
  }
  return ibiscope_grid_with_cells(amends ? self->typing.before : self->table.snapshot, table, cells,
                                  error);
}

void
ibiscope_grid_typing_apply(IbiscopeGrid *self, IbisSnapshot *result) {
  IbiscopeGridTyping *typing = &self->typing;
  g_autoptr(IbiscopeDocument) document = g_object_ref(self->document);
  if (!has_step(self)) {
    if (result == self->table.snapshot)
      return;
    *typing = (IbiscopeGridTyping){ibis_snapshot_ref(self->table.snapshot), self->table.node,
                                   ibis_snapshot_ref(result)};
    ibiscope_document_apply(document, result);
  } else if (result == typing->before) {
    ibiscope_grid_typing_retract(self);
  } else {
    ibis_snapshot_unref(typing->applied);
    typing->applied = ibis_snapshot_ref(result);
    ibiscope_document_amend(document, result);
  }
}

void
ibiscope_grid_typing_preview(IbiscopeGrid *self, const char *value) {
  ibiscope_grid_catch_up(self);
  if (self->edited.row < 0 || !self->table.node->numbers ||
      isnan(ibis_number_value(ibis_text(value))))
    return;
  g_autoptr(IbisSnapshot) result = ibiscope_grid_typing_result(self, value, NULL);
  if (result)
    ibiscope_grid_typing_apply(self, result);
}
