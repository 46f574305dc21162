#include "app/grid/grid-table.h"

#include <glib/gi18n.h>

#include "format/edit/cell-help.h"

#define SHOWN_DIGITS 5
#define MAX_SHOWN_BYTES 1000
#define MAX_SAMPLED_NAMES 20000
#define MAX_SAMPLED_NUMBERS 50
#define TAB_STOP 8

static const IbiscopeFigureColumn *
column_figure(const IbiscopeGridTable *table, guint column) {
  return column >= 1 && column <= table->n_figures ? &table->figures[column - 1] : NULL;
}

guint
ibiscope_grid_table_file_column(const IbiscopeGridTable *table, guint column) {
  if (column_figure(table, column))
    return IBIS_MAX_COLUMNS;
  return column == 0 ? 0 : column - table->n_figures;
}

guint
ibiscope_grid_table_grid_column(const IbiscopeGridTable *table, guint file_column) {
  return file_column == 0 ? 0 : file_column + table->n_figures;
}

static const IbisField *
column_field(const IbiscopeGridTable *table, guint column) {
  if (table->whole_lines || column_figure(table, column))
    return NULL;
  return &table->node->keyword->columns[ibiscope_grid_table_file_column(table, column)];
}

static gboolean
column_is_used(const IbisNode *node, guint column) {
  for (guint row = 0; row < node->n_rows; row++)
    if (ibis_node_cell(node, row, column).length > 0)
      return TRUE;
  return FALSE;
}

/* Optional columns that no row fills are of use only to someone who can fill them. */
static guint
count_columns(const IbiscopeGridTable *table) {
  if (table->whole_lines)
    return 1;
  guint n_columns = MIN(ibis_keyword_n_columns(table->node->keyword), IBIS_MAX_COLUMNS);
  if (ibiscope_grid_table_is_editable(table) || table->node->numbers)
    return n_columns;
  while (n_columns > 1 && !column_is_used(table->node, n_columns - 1))
    n_columns--;
  return n_columns;
}

void
ibiscope_grid_table_set(IbiscopeGridTable *table, IbisSnapshot *snapshot, const IbisNode *node) {
  ibis_snapshot_ref(snapshot);
  ibiscope_grid_table_clear(table);
  table->snapshot = snapshot;
  table->node = node;
  table->whole_lines = !node || ibis_keyword_n_columns(node->keyword) == 0;
  table->n_figures = ibiscope_figure_columns_find(snapshot, node, table->figures);
  table->n_columns = count_columns(table) + table->n_figures;
}

void
ibiscope_grid_table_clear(IbiscopeGridTable *table) {
  g_clear_pointer(&table->snapshot, ibis_snapshot_unref);
  *table = (IbiscopeGridTable){0};
}

gboolean
ibiscope_grid_table_is_editable(const IbiscopeGridTable *table) {
  return table->node && !table->whole_lines &&
         (table->node->keyword->body == IBIS_BODY_TABLE ||
          table->node->keyword->body == IBIS_BODY_NUMBERS);
}

gboolean
ibiscope_grid_table_can_edit(const IbiscopeGridTable *table, guint column) {
  return ibiscope_grid_table_is_editable(table) && !column_figure(table, column);
}

gboolean
ibiscope_grid_table_is_numeric(const IbiscopeGridTable *table, guint column) {
  const IbisField *field = column_field(table, column);
  return column_figure(table, column) ||
         (field && (field->type == IBIS_VALUE_NUMBER || field->type == IBIS_VALUE_INTEGER));
}

gboolean
ibiscope_grid_table_has_links(const IbiscopeGridTable *table, guint column) {
  const IbisField *field = column_field(table, column);
  return field && field->refers_to != IBIS_REFERS_TO_NOTHING;
}

const char *
ibiscope_grid_table_heading(const IbiscopeGridTable *table, guint column) {
  if (column_figure(table, column))
    return _(column_figure(table, column)->heading);
  const IbisField *field = column_field(table, column);
  return field ? field->name : _("Lines as written");
}

IbisText
ibiscope_grid_table_written(const IbiscopeGridTable *table, guint row, guint column) {
  if (column_figure(table, column))
    return (IbisText){0};
  return table->whole_lines
           ? ibis_node_row(table->node, row)
           : ibis_node_cell(table->node, row, ibiscope_grid_table_file_column(table, column));
}

IbisText
ibiscope_grid_table_implied(const IbiscopeGridTable *table, guint row, guint column) {
  if (!column_field(table, column) || ibiscope_grid_table_written(table, row, column).length > 0)
    return (IbisText){0};
  return ibis_cell_implied(table->node, row, ibiscope_grid_table_file_column(table, column));
}

int
ibiscope_grid_table_compare(const IbiscopeGridTable *table, guint column, guint a, guint b) {
  const IbiscopeFigureColumn *figure = column_figure(table, column);
  if (figure) {
    double first = ibiscope_figure_column_value(figure, table->snapshot, table->node, a);
    double second = ibiscope_figure_column_value(figure, table->snapshot, table->node, b);
    if (isnan(first) || isnan(second))
      return !isnan(second) - !isnan(first);
    return (first > second) - (first < second);
  }
  if (table->whole_lines)
    return ibis_text_compare_natural(ibis_node_row(table->node, a), ibis_node_row(table->node, b));
  return ibis_cell_compare(table->node, ibiscope_grid_table_file_column(table, column), a, b);
}

static char *
expand_tabs(const char *text) {
  GString *expanded = g_string_new(NULL);
  for (const char *at = text; *at; at++) {
    g_string_append_c(expanded, *at == '\t' ? ' ' : *at);
    while (*at == '\t' && expanded->len % TAB_STOP != 0)
      g_string_append_c(expanded, ' ');
  }
  return g_string_free(expanded, FALSE);
}

char *
ibiscope_grid_table_shown(const IbiscopeGridTable *table, guint row, guint column) {
  if (column_figure(table, column))
    return ibiscope_figure_column_text(column_figure(table, column), table->snapshot, table->node,
                                       row);
  const IbisField *field = column_field(table, column);
  if (field && field->unit && table->node->numbers) {
    double value = ibis_node_number(table->node, row, column);
    if (!isnan(value))
      return g_strdup(ibis_number_show(value, field->unit, SHOWN_DIGITS).string);
  }

  IbisText written = ibiscope_grid_table_written(table, row, column);
  if (written.length == 0)
    written = ibiscope_grid_table_implied(table, row, column);
  if (written.length == 0)
    return g_strdup("");
  written.length = MIN(written.length, MAX_SHOWN_BYTES);
  g_autofree char *text = ibis_text_to_utf8(written);
  return expand_tabs(text);
}

static char *
longest_number(const IbiscopeGridTable *table, guint column) {
  char *longest = g_strdup("");
  guint stride = table->node->n_rows / MAX_SAMPLED_NUMBERS + 1;
  for (guint row = 0; row < table->node->n_rows; row += stride) {
    g_autofree char *shown = ibiscope_grid_table_shown(table, row, column);
    if (g_utf8_strlen(shown, -1) > g_utf8_strlen(longest, -1)) {
      g_free(longest);
      longest = g_steal_pointer(&shown);
    }
  }
  return longest;
}

char *
ibiscope_grid_table_longest(const IbiscopeGridTable *table, guint column) {
  if (!table->node || table->node->n_rows == 0)
    return g_strdup("");
  if (table->node->numbers)
    return longest_number(table, column);

  guint longest_row = 0;
  gsize longest = 0;
  for (guint row = 0; row < MIN(table->node->n_rows, MAX_SAMPLED_NAMES); row++) {
    gsize length = ibiscope_grid_table_written(table, row, column).length;
    if (length > longest) {
      longest = length;
      longest_row = row;
    }
  }
  return ibiscope_grid_table_shown(table, longest_row, column);
}

IbisPlace
ibiscope_grid_table_link(const IbiscopeGridTable *table, guint row, guint column) {
  IbisPlace nowhere = {NULL, -1};
  if (!ibiscope_grid_table_has_links(table, column))
    return nowhere;
  IbisText name = ibiscope_grid_table_written(table, row, column);
  if (name.length == 0)
    return nowhere;
  IbisPlace place =
    ibis_reference_target(table->snapshot, table->node, column_field(table, column), name);
  return place.node == table->node && place.row == (int)row ? nowhere : place;
}
