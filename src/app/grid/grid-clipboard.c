/* Blocks of cells to and from the clipboard. */
#include <glib/gi18n.h>

#include "app/grid/grid-private.h"
#include "format/edit/block.h"

/* Offered beside the text of rows that were cut, so that a paste can tell them from a block. */
#define CUT_ROWS_TYPE "application/x-ibiscope-cut-rows"

/* For what has no columns in the file: whole lines, and computed figures. */
static char *
copy_lines(IbiscopeGrid *self, const GArray *rows) {
  GString *lines = g_string_new(NULL);
  for (guint i = 0; i < rows->len; i++) {
    guint row = g_array_index(rows, guint, i);
    g_autofree char *line =
      self->table.whole_lines
        ? ibis_text_to_utf8(ibis_node_row(self->table.node, row))
        : ibiscope_grid_table_shown(&self->table, row, (guint)self->cursor.column);
    g_string_append_printf(lines, "%s%s", i > 0 ? "\n" : "", line);
  }
  return g_string_free(lines, FALSE);
}

static char *
selected_text(IbiscopeGrid *self) {
  g_autoptr(GArray) rows = ibiscope_grid_selection_as_shown(self);
  guint first = 0;
  guint n_columns = ibiscope_grid_selection_file_columns(self, &first);
  if (self->table.whole_lines || n_columns == 0)
    return copy_lines(self, rows);
  return ibis_block_copy(self->table.node, &g_array_index(rows, guint, 0), rows->len, first,
                         n_columns);
}

void
ibiscope_grid_copy(IbiscopeGrid *self) {
  g_autofree char *text = selected_text(self);
  gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text);
}

static void
offer_cut_rows(GdkClipboard *clipboard, const char *text) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  GdkContentProvider *forms[] = {gdk_content_provider_new_typed(G_TYPE_STRING, text),
                                 gdk_content_provider_new_for_bytes(CUT_ROWS_TYPE, bytes)};
  g_autoptr(GdkContentProvider) content =
    gdk_content_provider_new_union(forms, G_N_ELEMENTS(forms));
  gdk_clipboard_set_content(clipboard, content);
}

void
ibiscope_grid_cut(IbiscopeGrid *self) {
  g_autofree char *text = selected_text(self);
  GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(self));
  if (ibiscope_grid_selection_is_wide(self)) {
    offer_cut_rows(clipboard, text);
    ibiscope_grid_delete_rows(self);
  } else if (ibiscope_grid_empty_cells(self)) {
    gdk_clipboard_set_text(clipboard, text);
  }
}

/* A single line goes over the selected rows, and a longer block from the first of them down. */
static GArray *
rows_to_paste_over(IbiscopeGrid *self, guint n_lines) {
  GArray *rows = ibiscope_grid_selection_as_shown(self);
  if (n_lines == 1 || rows->len == 0 || rows->len == n_lines)
    return rows;
  guint top = (guint)ibiscope_grid_order_position(&self->order, (int)g_array_index(rows, guint, 0));
  g_array_set_size(rows, 0);
  return g_array_append_vals(rows, &self->order.rows[top], self->order.n_positions - top);
}

/* @rows were pasted over, and any row from @n_before on was added. */
static void
select_pasted(IbiscopeGrid *self, const IbisBlock *block, GArray *rows, guint n_before,
              guint first_column) {
  if (ibis_block_n_rows(block) > 1)
    g_array_set_size(rows, MIN(rows->len, ibis_block_n_rows(block)));
  for (guint row = n_before; row < self->order.n_rows; row++)
    g_array_append_val(rows, row);
  if (rows->len == 0)
    return;
  if (ibis_block_n_columns(block) > 1) {
    guint last =
      ibiscope_grid_table_grid_column(&self->table, first_column + ibis_block_n_columns(block) - 1);
    self->cursor.column = self->selection.first_column;
    self->selection.last_column = (int)MIN(last, self->table.n_columns - 1);
  }
  ibiscope_grid_selection_take(self, &g_array_index(rows, guint, 0), rows->len,
                               (int)g_array_index(rows, guint, 0));
}

static void
paste_text(IbiscopeGrid *self, const char *text) {
  g_autoptr(IbisBlock) block = ibis_block_parse(text);
  guint first = 0;
  guint n_columns = ibiscope_grid_selection_file_columns(self, &first);
  if (ibis_block_n_rows(block) == 0 || n_columns == 0) {
    ibiscope_grid_refuse(
      self, n_columns > 0 ? _("The clipboard holds no text to paste.")
                          : _("This column is worked out from the model, and cannot be set."));
    return;
  }

  g_autoptr(GArray) rows = rows_to_paste_over(self, ibis_block_n_rows(block));
  guint n_before = self->order.n_rows;
  g_autoptr(GError) error = NULL;
  g_autoptr(IbisSnapshot) edited =
    ibis_block_paste(self->table.snapshot, self->table.node, block, (gconstpointer)rows->data,
                     rows->len, first, n_columns, &error);
  if (ibiscope_grid_apply(self, edited, error))
    select_pasted(self, block, rows, n_before, first);
}

/* A paste over no rows checks the values and adds them at the end, where they are read back. */
static IbisSnapshot *
with_rows_inserted(const IbiscopeGridTable *table, const IbisBlock *block, guint position,
                   GError **error) {
  g_autoptr(IbisSnapshot) appended =
    ibis_block_paste(table->snapshot, table->node, block, NULL, 0, 0, 1, error);
  if (!appended)
    return NULL;

  const IbisNode *longer = ibis_snapshot_counterpart(appended, table->snapshot, table->node);
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(IbisRowValues));
  for (guint row = table->node->n_rows; row < longer->n_rows; row++) {
    IbisRowValues values = {0};
    for (guint column = 0; column < ibis_keyword_n_columns(longer->keyword); column++) {
      IbisText text = ibis_node_cell(longer, row, column);
      char *value = text.length > 0 ? ibis_text_to_utf8(text) : NULL;
      g_ptr_array_add(texts, value);
      values.values[column] = value;
    }
    g_array_append_val(rows, values);
  }
  g_autoptr(IbisEdit) edit = ibis_edit_new(table->snapshot);
  if (!ibis_edit_insert_rows(edit, table->node, position, (gconstpointer)rows->data, rows->len,
                             error))
    return NULL;
  return ibis_edit_apply(edit);
}

static void
insert_cut_rows(IbiscopeGrid *self, const char *text) {
  g_autoptr(IbisBlock) block = ibis_block_parse(text);
  guint n_before = self->table.node->n_rows;
  guint position = self->cursor.row >= 0 ? (guint)self->cursor.row : n_before;
  g_autoptr(GError) error = NULL;
  g_autoptr(IbisSnapshot) edited = with_rows_inserted(&self->table, block, position, &error);
  if (!ibiscope_grid_apply(self, edited, error))
    return;

  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint row = position; row < position + self->table.node->n_rows - n_before; row++)
    g_array_append_val(rows, row);
  ibiscope_grid_selection_take(self, (gconstpointer)rows->data, rows->len, (int)position);
  ibiscope_grid_selection_widen(self);
}

static void
on_text_read(GObject *clipboard, GAsyncResult *result, gpointer user_data) {
  g_autoptr(IbiscopeGrid) self = user_data;
  g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
  if (!ibiscope_grid_window(self) || !ibiscope_grid_get_ready(self) ||
      !ibiscope_grid_table_is_editable(&self->table))
    return;
  GdkContentFormats *formats = gdk_clipboard_get_formats(GDK_CLIPBOARD(clipboard));
  if (text && gdk_content_formats_contain_mime_type(formats, CUT_ROWS_TYPE))
    insert_cut_rows(self, text);
  else
    paste_text(self, text ? text : "");
}

void
ibiscope_grid_paste(IbiscopeGrid *self) {
  gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), NULL, on_text_read,
                                g_object_ref(self));
}
