/* How a grid's values reach the document. */
#include <glib/gi18n.h>

#include "app/grid/grid-private.h"
#include "format/edit/rename.h"

void
ibiscope_grid_catch_up(IbiscopeGrid *self) {
  IbisSnapshot *current = self->document ? ibiscope_document_get_snapshot(self->document) : NULL;
  if (current != self->table.snapshot)
    ibiscope_grid_set_table(
      self, self->document,
      ibis_snapshot_counterpart(current, self->table.snapshot, self->table.node));
}

gboolean
ibiscope_grid_apply(IbiscopeGrid *self, IbisSnapshot *edited, const GError *error) {
  g_return_val_if_fail(edited || error, FALSE);
  if (!edited) {
    ibiscope_grid_refuse(self, error->message);
    return FALSE;
  }
  g_autoptr(IbiscopeGrid) kept = g_object_ref(self);
  g_autoptr(IbiscopeDocument) document = g_object_ref(self->document);
  ibiscope_document_apply(document, edited);
  ibiscope_grid_catch_up(kept);
  return kept->table.node && gtk_widget_get_root(GTK_WIDGET(kept));
}

gboolean
ibiscope_grid_apply_edit(IbiscopeGrid *self, IbisEdit *edit) {
  g_autoptr(IbisSnapshot) edited = ibis_edit_apply(edit);
  return ibiscope_grid_apply(self, edited, NULL);
}

gboolean
ibiscope_grid_is_still_at(IbiscopeGrid *self, IbisSnapshot *snapshot) {
  if (!self->document || !gtk_widget_get_root(GTK_WIDGET(self)))
    return FALSE;
  if (ibiscope_document_get_snapshot(self->document) == snapshot)
    return TRUE;
  ibiscope_grid_refuse(self, _("The file has changed meanwhile, so nothing was done. Try again."));
  return FALSE;
}

IbisSnapshot *
ibiscope_grid_with_cells(IbisSnapshot *snapshot, const IbisNode *table, const GArray *cells,
                         GError **error) {
  const IbisCellValue *values = (const IbisCellValue *)(gconstpointer)cells->data;
  if (cells->len == 0)
    return ibis_snapshot_ref(snapshot);
  if (cells->len == 1)
    return ibis_cell_set_or_rename(snapshot, table, values->row, values->column, values->value,
                                   error);

  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  if (!ibis_edit_set_cells(edit, table, values, cells->len, error))
    return NULL;
  if (ibis_node_is(table, IBIS_KW_PIN) &&
      !ibis_edit_follow_pin_names(edit, table, values, cells->len, error))
    return NULL;
  return ibis_edit_apply(edit);
}

void
ibiscope_grid_add_cell(GArray *cells, const IbisNode *table, IbisCellValue cell) {
  IbisText text = ibis_node_cell(table, cell.row, cell.column);
  g_autofree char *written = text.length > 0 ? ibis_text_to_utf8(text) : g_strdup("");
  /* Text left as it was is not written back, which could change its encoding. */
  if (!g_str_equal(written, cell.value))
    g_array_append_val(cells, cell);
}

/* What the cell holds for no value, or NULL where it must have one. */
static const char *
no_value(const IbisNode *table, guint column) {
  const IbisField *field = &table->keyword->columns[column];
  if (column == 0)
    return NULL;
  if (field->filler)
    return field->filler;
  return field->type == IBIS_VALUE_NUMBER || field->flags & IBIS_FIELD_ALLOWS_NA ? "NA" : NULL;
}

const char *
ibiscope_grid_cell_emptied(const IbisNode *table, guint row, guint column) {
  const char *value = no_value(table, column);
  return value && ibis_node_cell(table, row, column).length > 0 ? value : "";
}

gboolean
ibiscope_grid_empty_cells(IbiscopeGrid *self) {
  const IbisNode *table = self->table.node;
  g_autoptr(GArray) rows = ibiscope_grid_selection_ascending(self);
  g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(IbisCellValue));
  guint first = 0;
  guint n_columns = ibiscope_grid_selection_file_columns(self, &first);
  for (guint column = first; column < first + n_columns; column++) {
    if (!no_value(table, column)) {
      /* Translators: %s is the heading of a column. */
      g_autofree char *reason = g_strdup_printf(
        _("The column %s cannot be empty. To remove whole rows, choose Delete Rows."),
        table->keyword->columns[column].name);
      ibiscope_grid_refuse(self, reason);
      return FALSE;
    }
    for (guint i = 0; i < rows->len; i++) {
      guint row = g_array_index(rows, guint, i);
      IbisCellValue cell = {row, column, ibiscope_grid_cell_emptied(table, row, column)};
      ibiscope_grid_add_cell(cells, table, cell);
    }
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(IbisSnapshot) edited =
    ibiscope_grid_with_cells(self->table.snapshot, table, cells, &error);
  return ibiscope_grid_apply(self, edited, error);
}

void
ibiscope_grid_fill_down(IbiscopeGrid *self) {
  const IbisNode *table = self->table.node;
  g_autoptr(GArray) rows = ibiscope_grid_selection_as_shown(self);
  int position = ibiscope_grid_order_position(&self->order, self->cursor.row);
  if (rows->len == 1 && position > 0)
    g_array_prepend_val(rows, self->order.rows[position - 1]);

  g_autoptr(GPtrArray) values = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(IbisCellValue));
  guint first = 0;
  guint n_columns = ibiscope_grid_selection_file_columns(self, &first);
  for (guint column = first; column < first + n_columns; column++) {
    if (column == 0 && ibis_node_is(table, IBIS_KW_PIN)) {
      ibiscope_grid_refuse(self, _("Each pin needs its own name. Leave the first column out."));
      return;
    }
    IbisText top = ibis_node_cell(table, g_array_index(rows, guint, 0), column);
    char *value = top.length > 0 ? ibis_text_to_utf8(top) : NULL;
    g_ptr_array_add(values, value);
    for (guint i = 1; i < rows->len; i++) {
      guint row = g_array_index(rows, guint, i);
      IbisCellValue cell = {row, column,
                            value ? value : ibiscope_grid_cell_emptied(table, row, column)};
      ibiscope_grid_add_cell(cells, table, cell);
    }
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(IbisSnapshot) edited =
    ibiscope_grid_with_cells(self->table.snapshot, table, cells, &error);
  ibiscope_grid_apply(self, edited, error);
}
