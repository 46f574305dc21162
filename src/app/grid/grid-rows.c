/* Adding, duplicating, moving and deleting rows. */
#include <glib/gi18n.h>

#include "app/grid/grid-private.h"
#include "format/edit/cell-help.h"
#include "format/edit/rename.h"

#define NEW_DIGITS 9

static char *
new_name(IbiscopeGrid *self) {
  const IbisNode *table = self->table.node;
  g_autoptr(IbisTextMap) used = ibis_table_index(table);
  g_auto(GStrv) names = ibis_cell_completions(self->table.snapshot, table, table->n_rows, 0);
  for (guint i = 0; names[i]; i++)
    if (ibis_text_map_get(used, ibis_text(names[i])) < 0)
      return g_strdup(names[i]);
  for (guint number = 1;; number++) {
    g_autofree char *name = g_strdup_printf("N%u", number);
    if (ibis_text_map_get(used, ibis_text(name)) < 0)
      return g_steal_pointer(&name);
  }
}

/* Halfway between its neighbours, or level with the last one a step on: the curve stays as it is.
 */
static char *
new_number(const IbisNode *table, guint position, guint column) {
  double value = position > 0 ? ibis_node_number(table, position - 1, column) : 0;
  if (position < table->n_rows)
    value = (value + ibis_node_number(table, position, column)) / 2;
  else if (column == 0 && position > 1)
    value += value - ibis_node_number(table, position - 2, column);
  const char *unit = table->keyword->columns[column].unit;
  return g_strdup(
    ibis_number_spell(value, unit && g_str_is_ascii(unit) ? unit : "", NEW_DIGITS).string);
}

void
ibiscope_grid_add_row(IbiscopeGrid *self) {
  const IbisNode *table = self->table.node;
  guint position = self->cursor.row >= 0 ? (guint)self->cursor.row + 1 : table->n_rows;
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
  IbisRowValues row = {0};
  for (guint column = 0; column < (table->numbers ? self->table.n_columns : 1); column++) {
    gboolean is_number = table->numbers || ibiscope_grid_table_is_numeric(&self->table, column);
    g_ptr_array_add(texts, is_number ? new_number(table, position, column) : new_name(self));
    row.values[column] = texts->pdata[column];
  }

  g_autoptr(GError) error = NULL;
  g_autoptr(IbisEdit) edit = ibis_edit_new(self->table.snapshot);
  if (!ibis_edit_insert_rows(edit, table, position, &row, 1, &error)) {
    ibiscope_grid_refuse(self, error->message);
  } else if (ibiscope_grid_apply_edit(self, edit)) {
    ibiscope_grid_select(self, (int)position, 0);
    ibiscope_grid_edit(self);
  }
}

void
ibiscope_grid_duplicate_rows(IbiscopeGrid *self) {
  g_autoptr(GArray) selected = ibiscope_grid_selection_ascending(self);
  guint *rows = &g_array_index(selected, guint, 0);
  g_autoptr(IbisEdit) edit = ibis_edit_new(self->table.snapshot);
  ibis_edit_duplicate_rows(edit, self->table.node, rows, selected->len);
  if (!ibiscope_grid_apply_edit(self, edit))
    return;
  guint first = rows[selected->len - 1] + 1;
  for (guint i = 0; i < selected->len; i++)
    rows[i] = first + i;
  ibiscope_grid_selection_take(self, rows, selected->len, (int)first);
}

static void
move_rows(IbiscopeGrid *self, int step) {
  if (!ibiscope_grid_order_is_plain(&self->order)) {
    ibiscope_grid_refuse(self, _("Rows cannot be moved while the table is sorted or filtered."));
    return;
  }
  g_autoptr(GArray) selected = ibiscope_grid_selection_ascending(self);
  guint *rows = &g_array_index(selected, guint, 0);
  int cursor_row = self->cursor.row;
  g_autoptr(IbisEdit) edit = ibis_edit_new(self->table.snapshot);
  if (!ibis_edit_move_rows(edit, self->table.node, rows, selected->len, step) ||
      !ibiscope_grid_apply_edit(self, edit))
    return;
  for (guint i = 0; i < selected->len; i++)
    rows[i] = (guint)((int)rows[i] + step);
  ibiscope_grid_selection_take(self, rows, selected->len, cursor_row + step);
}

void
ibiscope_grid_move_rows_up(IbiscopeGrid *self) {
  move_rows(self, -1);
}

void
ibiscope_grid_move_rows_down(IbiscopeGrid *self) {
  move_rows(self, 1);
}

static void
delete_pins(IbiscopeGrid *self, GtkBuilder *dialog, const char *response) {
  g_autoptr(GArray) rows = ibiscope_grid_selection_ascending(self);
  g_autoptr(IbisSnapshot) edited =
    ibis_pins_delete(self->table.snapshot, self->table.node, &g_array_index(rows, guint, 0),
                     rows->len, g_str_equal(response, "everywhere"));
  ibiscope_grid_apply(self, edited, NULL);
}

/* A line for each table, such as "[Pin Mapping]: 2 rows". */
static char *
count_by_table(const GArray *places) {
  GString *lines = g_string_new(NULL);
  guint n_rows = 0;
  for (guint i = 0; i < places->len; i++) {
    const IbisNode *table = g_array_index(places, IbisPlace, i).node;
    n_rows++;
    if (i + 1 < places->len && g_array_index(places, IbisPlace, i + 1).node == table)
      continue;
    g_string_append_c(lines, '\n');
    /* Translators: %s is a keyword, such as Pin Mapping. */
    g_string_append_printf(lines, ngettext("[%s]: %u row", "[%s]: %u rows", n_rows),
                           IBIS_SHOW(ibis_node_keyword_name(table)), n_rows);
    n_rows = 0;
  }
  return g_string_free(lines, FALSE);
}

static void
ask_about_other_rows(IbiscopeGrid *self, guint n_pins, const GArray *places) {
  g_autoptr(GtkBuilder) builder = ibiscope_grid_builder_new("grid-delete.ui");
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(gtk_builder_get_object(builder, "dialog"));
  g_autofree char *counts = count_by_table(places);
  adw_message_dialog_format_heading(dialog, ngettext("Delete %u Pin?", "Delete %u Pins?", n_pins),
                                    n_pins);
  adw_message_dialog_format_body(dialog, "%s\n%s",
                                 ngettext("Other tables have rows that name this pin.",
                                          "Other tables have rows that name these pins.", n_pins),
                                 counts);
  ibiscope_grid_ask(self, builder, delete_pins);
}

void
ibiscope_grid_delete_rows(IbiscopeGrid *self) {
  g_autoptr(GArray) selected = ibiscope_grid_selection_ascending(self);
  const guint *rows = &g_array_index(selected, guint, 0);
  if (ibis_node_is(self->table.node, IBIS_KW_PIN)) {
    g_autoptr(GArray) places = ibis_pins_other_rows(self->table.node, rows, selected->len);
    if (places->len > 0) {
      ask_about_other_rows(self, selected->len, places);
      return;
    }
  }
  g_autoptr(IbisEdit) edit = ibis_edit_new(self->table.snapshot);
  ibis_edit_delete_rows(edit, self->table.node, rows, selected->len);
  ibiscope_grid_apply_edit(self, edit);
}
