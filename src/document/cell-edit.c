#include "document/cell-edit.h"

#include "document/line-edit.h"

#define DEFAULT_GAP 2

/* How far to look for a row that shows where a new column belongs. */
#define NEIGHBOURHOOD 50

static gboolean
accepts_at(const IbisNode *table, const char *at, guint column, const char *value, GError **error) {
  g_return_val_if_fail(column < ibis_keyword_n_columns(table->keyword), FALSE);
  return ibis_value_fits(table->section, at, value,
                         table->keyword->columns[column].type == IBIS_VALUE_TEXT, error);
}

gboolean
ibis_cell_accepts(const IbisNode *table, guint row, guint column, const char *value,
                  GError **error) {
  g_return_val_if_fail(row < table->n_rows, FALSE);
  return accepts_at(table, ibis_node_row(table, row).data, column, value, error);
}

/* A word at @place in that row or a nearby one, or else in the headings. */
static IbisText
find_model_word(const IbisNode *table, guint row, guint place) {
  for (guint distance = 0; distance <= NEIGHBOURHOOD; distance++) {
    const guint candidates[] = {row - distance, row + distance};

    for (gsize i = 0; i < G_N_ELEMENTS(candidates); i++) {
      IbisText word = candidates[i] < table->n_rows
                        ? ibis_text_word(ibis_node_row(table, candidates[i]), place)
                        : (IbisText){0};

      if (word.data)
        return word;
    }
  }
  if (place == 0 || table->keyword->argument.type != IBIS_VALUE_HEADINGS)
    return (IbisText){0};
  return ibis_text_word(table->argument, place - 1);
}

static guint
column_at(const IbisNode *table, guint place) {
  guint column = 0;

  while (table->position[column] != place)
    column++;
  return column;
}

/* The least legal width that holds the values given. */
static guint
width_for(const IbisNode *table, const IbisRowValues *row) {
  guint n_columns = ibis_keyword_n_columns(table->keyword);
  guint width = 1;

  for (guint column = 0; column < n_columns; column++)
    if (row->values[column])
      width = MAX(width, table->position[column] + 1U);
  while (!ibis_keyword_allows_width(table->keyword, width) && width < n_columns)
    width++;
  return width;
}

/* Appends the values from place @from on, as they would follow screen column @start near @row. */
static void
lay_out(GString *words, const IbisNode *table, guint row, gsize start, guint from,
        const IbisRowValues *values) {
  IbisText neighbour = row < table->n_rows ? ibis_node_row(table, row) : ibis_text("");
  gboolean uses_tabs = memchr(neighbour.data, '\t', neighbour.length) != NULL;
  gsize origin = words->len;
  guint width = width_for(table, values);

  for (guint place = from; place < width; place++) {
    guint column = column_at(table, place);
    const char *filler = table->keyword->columns[column].filler;
    IbisText model = find_model_word(table, row, place);
    gsize here = start + words->len - origin;
    gsize wanted = model.data ? ibis_screen_column(table->section, model.data)
                              : here + (place ? DEFAULT_GAP : 0);
    IbisText value = ibis_text_trim(ibis_text(values->values[column] ? values->values[column]
                                              : filler               ? filler
                                                                     : "NA"));

    if (uses_tabs && place > 0)
      g_string_append_c(words, '\t');
    else
      g_string_append_printf(words, "%*s", (int)(wanted > here ? wanted - here : place > 0), "");
    g_string_append_len(words, value.data, (gssize)value.length);
  }
}

void
ibis_edit_complete_headings(IbisEdit *edit, const IbisNode *table, guint width) {
  g_autoptr(GString) words = g_string_new(NULL);

  if (table->keyword->argument.type != IBIS_VALUE_HEADINGS)
    return;

  guint n_given = ibis_text_count_words(table->argument);

  for (guint place = n_given + 1; place < width; place++)
    g_string_append_printf(words, "%*s%s", DEFAULT_GAP, "",
                           table->keyword->columns[column_at(table, place)].name);
  if (words->len > 0)
    ibis_edit_replace_aligned(edit, table->section, (IbisText){ibis_text_end(table->argument), 0},
                              (IbisText){words->str, words->len});
}

/* Returns the width to which the row grew, or 0. */
static guint
set_row(IbisEdit *edit, const IbisNode *table, guint row, const IbisRowValues *values) {
  IbisText line = ibis_node_row(table, row);
  guint n_cells = ibis_node_n_cells(table, row);
  g_autoptr(GString) tail = g_string_new(NULL);
  IbisText replaced = {ibis_text_end(line), 0};
  gboolean grows = FALSE;

  for (guint column = 0; column < IBIS_MAX_COLUMNS; column++)
    grows |= values->values[column] && table->position[column] >= n_cells;
  for (guint place = 0; place < MIN(n_cells, IBIS_MAX_COLUMNS); place++) {
    const char *value = values->values[column_at(table, place)];
    IbisText cell = value ? ibis_node_cell(table, row, column_at(table, place)) : (IbisText){0};
    IbisText trimmed = ibis_text_trim(ibis_text(value));

    /* The last cell and what follows it share the spaces before a comment. */
    if (value && grows && place + 1 == n_cells) {
      replaced = cell;
      g_string_append_len(tail, trimmed.data, (gssize)trimmed.length);
    } else if (value) {
      ibis_edit_replace_aligned(edit, table->section, cell, trimmed);
    }
  }
  if (!grows)
    return 0;
  lay_out(tail, table, row, ibis_screen_column(table->section, replaced.data) + tail->len, n_cells,
          values);
  ibis_edit_replace_aligned(edit, table->section, replaced, (IbisText){tail->str, tail->len});
  return width_for(table, values);
}

static int
compare_rows(gconstpointer first, gconstpointer second) {
  const IbisCellValue *a = first;
  const IbisCellValue *b = second;

  return (a->row > b->row) - (a->row < b->row);
}

gboolean
ibis_edit_set_cells(IbisEdit *edit, const IbisNode *table, const IbisCellValue *cells,
                    guint n_cells, GError **error) {
  g_autoptr(GArray) sorted = g_array_new(FALSE, FALSE, sizeof(IbisCellValue));
  IbisRowValues values = {0};
  guint width = 0;

  for (guint i = 0; i < n_cells; i++)
    if (!ibis_cell_accepts(table, cells[i].row, cells[i].column, cells[i].value, error))
      return FALSE;
  g_array_sort(g_array_append_vals(sorted, cells, n_cells), compare_rows);
  for (guint i = 0; i < n_cells; i++) {
    const IbisCellValue *cell = &g_array_index(sorted, IbisCellValue, i);

    values.values[cell->column] = cell->value;
    if (i + 1 == n_cells || cell[1].row != cell->row) {
      guint grown = set_row(edit, table, cell->row, &values);

      width = MAX(width, grown);
      values = (IbisRowValues){0};
    }
  }
  ibis_edit_complete_headings(edit, table, width);
  return TRUE;
}

IbisSnapshot *
ibis_cell_set(IbisSnapshot *snapshot, const IbisNode *table, guint row, guint column,
              const char *value, GError **error) {
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);

  return ibis_edit_set_cells(edit, table, &(IbisCellValue){row, column, value}, 1, error)
           ? ibis_edit_apply(edit)
           : NULL;
}

gboolean
ibis_edit_insert_rows(IbisEdit *edit, const IbisNode *table, guint position,
                      const IbisRowValues *rows, guint n_rows, GError **error) {
  g_return_val_if_fail(position <= table->n_rows, FALSE);

  guint neighbour = position > 0 ? position - 1 : 0;
  const char *at =
    table->n_rows > 0 ? ibis_node_row(table, neighbour).data : ibis_node_last_text(table, FALSE);
  g_autoptr(GString) lines = g_string_new(NULL);
  guint width = 0;

  for (guint i = 0; i < n_rows; i++) {
    for (guint column = 0; column < IBIS_MAX_COLUMNS; column++)
      if (rows[i].values[column] && !accepts_at(table, at, column, rows[i].values[column], error))
        return FALSE;
    if (i > 0)
      g_string_append_c(lines, '\n');
    lay_out(lines, table, neighbour, 0, 0, &rows[i]);
    width = MAX(width, width_for(table, &rows[i]));
  }
  ibis_edit_complete_headings(edit, table, width);
  if (n_rows > 0)
    (position == 0 && table->n_rows > 0 ? ibis_edit_insert_before : ibis_edit_insert_after)(
      edit, table->section, at, (IbisText){lines->str, lines->len});
  return TRUE;
}

static IbisText
whole_line(const IbisNode *table, guint row) {
  return ibis_section_line_around(table->section, ibis_node_row(table, row).data);
}

void
ibis_edit_delete_rows(IbisEdit *edit, const IbisNode *table, const guint *rows, guint n_rows) {
  for (guint i = 0; i < n_rows; i++)
    ibis_edit_delete_line(edit, table->section, ibis_node_row(table, rows[i]).data);
}

void
ibis_edit_duplicate_rows(IbisEdit *edit, const IbisNode *table, const guint *rows, guint n_rows) {
  for (guint i = 0; i < n_rows; i++)
    ibis_edit_insert_after(edit, table->section, ibis_node_row(table, rows[n_rows - 1]).data,
                           whole_line(table, rows[i]));
}

gboolean
ibis_edit_move_rows(IbisEdit *edit, const IbisNode *table, const guint *rows, guint n_rows,
                    int step) {
  if (n_rows == 0 || (step < 0 ? rows[0] == 0 : rows[n_rows - 1] + 1 >= table->n_rows))
    return FALSE;
  /* Each run of neighbours trades places with the one row beyond it. */
  for (guint first = 0, last = 0; first < n_rows; first = ++last) {
    while (last + 1 < n_rows && rows[last + 1] == rows[last] + 1)
      last++;
    for (guint row = rows[first]; row <= rows[last]; row++)
      ibis_edit_replace(edit, table->section, whole_line(table, row + step),
                        whole_line(table, row));
    ibis_edit_replace(edit, table->section, whole_line(table, step < 0 ? rows[last] : rows[first]),
                      whole_line(table, step < 0 ? rows[first] - 1 : rows[last] + 1));
  }
  return TRUE;
}
