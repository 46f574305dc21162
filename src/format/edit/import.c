#include "format/edit/import.h"

#include "format/edit/cell-help.h"
#include "format/edit/edit-private.h"
#include "format/table-export.h"

GBytes *
ibis_table_to_csv_as_written(const IbisNode *table) {
  return ibis_table_to_csv_with(table, ibis_exchange_write);
}

typedef struct {
  IbisImport *import;
  IbisSheet sheet;
  IbisExchange exchange;
  GPtrArray *lines;      /* IbisCsvRecord: those that are rows */
  GHashTable *unmatched; /* from a key to a GQueue of the rows that have it */
  GHashTable *seen;      /* from a key to the first line that has it */
  GHashTable *respelt;   /* from a value to the name, such as 007, that the CSV lacks */
  gboolean *is_matched;  /* for each row */
} Planner;

static void
planner_clear(Planner *planner) {
  g_clear_pointer(&planner->sheet.records, g_ptr_array_unref);
  g_ptr_array_unref(planner->lines);
  g_hash_table_unref(planner->unmatched);
  g_hash_table_unref(planner->seen);
  g_hash_table_unref(planner->respelt);
  g_free(planner->is_matched);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Planner, planner_clear)

static const char *
field_of(const Planner *planner, const IbisCsvRecord *record, guint column) {
  return ibis_csv_field(record, planner->sheet.fields[column]);
}

static gboolean
has_numeric_key(const IbisNode *table) {
  return ibis_field_is_numeric(&table->keyword->columns[0]);
}

static char *
number_key(double value) {
  char key[G_ASCII_DTOSTR_BUF_SIZE];

  return g_strdup(g_ascii_formatd(key, sizeof key, "%.14g", value == 0 ? 0 : value));
}

static char *
key_of(const IbisNode *table, IbisText text) {
  double value = has_numeric_key(table) ? ibis_number_value(text) : NAN;

  return isnan(value) ? ibis_text_to_utf8(text) : number_key(value);
}

static void
index_rows(Planner *planner) {
  const IbisNode *table = planner->import->table;
  g_autoptr(GHashTable) listed = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint i = 0; i < planner->lines->len; i++)
    g_hash_table_add(listed, (gpointer)field_of(planner, planner->lines->pdata[i], 0));
  for (guint row = 0; row < table->n_rows; row++) {
    IbisText name = ibis_node_cell(table, row, 0);
    g_autofree char *key = key_of(table, name);

    if (!g_hash_table_contains(planner->unmatched, key))
      g_hash_table_insert(planner->unmatched, g_strdup(key), g_queue_new());
    g_queue_push_tail(g_hash_table_lookup(planner->unmatched, key), (gpointer)&table->rows[row]);
    if (ibis_csv_is_plain_number(name) && !g_hash_table_contains(listed, key))
      g_hash_table_insert(planner->respelt, number_key(ibis_number_value(name)), g_strdup(key));
  }
}

/* The first row with @key that no line has taken, or -1. */
static int
take_row(Planner *planner, const char *key) {
  GQueue *rows = g_hash_table_lookup(planner->unmatched, key);

  if (!rows && ibis_csv_is_plain_number(ibis_text(key))) {
    g_autofree char *value = number_key(ibis_number_value(ibis_text(key)));
    const char *name = g_hash_table_lookup(planner->respelt, value);

    rows = name ? g_hash_table_lookup(planner->unmatched, name) : NULL;
  }

  const IbisRow *row = rows ? g_queue_pop_head(rows) : NULL;

  return row ? (int)(row - planner->import->table->rows) : -1;
}

static gboolean
is_row(const Planner *planner, const IbisCsvRecord *record, const IbisCsvRecord *headings) {
  const char *first = ibis_csv_field(record, 0);
  guint width = ibis_csv_width(record);
  gboolean repeats_headings = width == ibis_csv_width(headings);

  for (guint i = 0; repeats_headings && i < width; i++)
    repeats_headings = g_str_equal(ibis_csv_field(record, i), ibis_csv_field(headings, i));

  gboolean is_comment = width == 1 && strspn(first, "#|`") > 0 &&
                        ibis_keyword_n_columns(planner->import->table->keyword) > 1;
  gboolean is_total = ibis_text_is(ibis_text(field_of(planner, record, 0)), "Total") &&
                      !*field_of(planner, record, 1);

  return width > 0 && !repeats_headings && !is_comment && !is_total;
}

static gboolean
collect_lines(Planner *planner, GError **error) {
  const IbisSheet *sheet = &planner->sheet;
  const IbisCsvRecord *headings = g_ptr_array_index(sheet->records, sheet->heading_record);

  for (guint i = sheet->heading_record + 1; i < sheet->records->len; i++) {
    IbisCsvRecord *record = g_ptr_array_index(sheet->records, i);

    if (!is_row(planner, record, headings))
      continue;
    if (record->has_stray_quote)
      return ibis_refuse(error,
                         _("Line %u opens a quote that does not close at the end of its value."),
                         record->line);
    if (ibis_csv_width(record) > headings->fields->len)
      return ibis_refuse(
        error,
        _("Line %u has “%s” beyond the last heading. Give its column a heading or, if "
          "a decimal comma has split a number, write a point."),
        record->line, IBIS_SHOW(ibis_text(ibis_csv_field(record, ibis_csv_width(record) - 1))));
    for (guint column = 0; column < IBIS_MAX_COLUMNS; column++)
      if (sheet->fields[column] >= 0)
        ibis_exchange_observe(&planner->exchange, column, field_of(planner, record, column));
    g_ptr_array_add(planner->lines, record);
  }
  return TRUE;
}

static void
list_ignored_columns(const Planner *planner) {
  const IbisSheet *sheet = &planner->sheet;
  const IbisCsvRecord *headings = g_ptr_array_index(sheet->records, sheet->heading_record);

  for (int field = 0; field < (int)headings->fields->len; field++) {
    const char *heading = ibis_csv_field(headings, field);
    int column = ibis_heading_column(planner->import->table, heading);

    if (*heading && field != sheet->selector_field && field != sheet->source_field &&
        (column < 0 || sheet->fields[column] != field))
      g_ptr_array_add(planner->import->ignored_columns, g_strdup(heading));
  }
}

/* A list of pins names both a selector and its default. The selector is what [Pin] holds, unless
 * the model has been changed and the selector has not. */
static const char *
model_field(const Planner *planner, const IbisCsvRecord *record, int row) {
  const IbisImport *import = planner->import;
  const char *model = field_of(planner, record, IBIS_PIN_MODEL);
  const char *name = ibis_csv_field(record, planner->sheet.selector_field);
  const IbisNode *selector =
    ibis_snapshot_find(import->snapshot, IBIS_KW_MODEL_SELECTOR, ibis_text(name));

  if (*model && row >= 0 && selector && selector->n_rows > 0 &&
      ibis_text_equal(ibis_node_cell(import->table, row, IBIS_PIN_MODEL), ibis_text(name)) &&
      !ibis_text_equal(ibis_node_cell(selector, 0, IBIS_SELECTOR_MODEL), ibis_text(model)))
    return model;
  return *name ? name : model;
}

/* Whether @value is only what an export or a spreadsheet has made of that cell. */
static gboolean
is_artefact(const Planner *planner, guint row, guint column, IbisText value) {
  const IbisNode *table = planner->import->table;
  IbisText cell = ibis_node_cell(table, row, column);

  if (planner->sheet.selector_field >= 0 &&
      ibis_exchange_same_number(ibis_cell_implied(table, row, column), value))
    return TRUE;
  return ibis_csv_is_plain_number(cell) && ibis_csv_is_plain_number(value) &&
         ibis_exchange_same_number(cell, value);
}

/* The source is one word for R, L and C, or a word for each. */
static gboolean
is_from_package_model(const IbisSheet *sheet, const IbisCsvRecord *record, guint column) {
  if (sheet->source_field < 0 || column < IBIS_PIN_R)
    return FALSE;

  g_auto(GStrv) sources = g_strsplit(ibis_csv_field(record, sheet->source_field), "/", -1);
  guint place = g_strv_length(sources) > column - IBIS_PIN_R ? column - IBIS_PIN_R : 0;

  return g_strcmp0(sources[place], IBIS_SOURCE_PACKAGE_MODEL) == 0;
}

static gboolean
read_values(const Planner *planner, const IbisCsvRecord *record, int row, IbisRowValues *values,
            GError **error) {
  for (guint column = 1; column < IBIS_MAX_COLUMNS; column++) {
    const char **value = &values->values[column];

    if (planner->sheet.fields[column] < 0 || is_from_package_model(&planner->sheet, record, column))
      continue;

    const char *field = column == IBIS_PIN_MODEL && planner->sheet.selector_field >= 0
                          ? model_field(planner, record, row)
                          : field_of(planner, record, column);

    if (!ibis_exchange_read(&planner->exchange, row, column, field, record->line, value, error))
      return FALSE;
    if (*value && row >= 0 && is_artefact(planner, row, column, ibis_text(*value)))
      *value = NULL;
  }
  return TRUE;
}

static void
add_changes(IbisImport *import, guint row, const IbisRowValues *values) {
  guint n_before = import->changes->len;

  for (guint column = 1; column < IBIS_MAX_COLUMNS; column++)
    if (values->values[column])
      g_array_append_vals(import->changes, &(IbisCellValue){row, column, values->values[column]},
                          1);
  import->n_unchanged += import->changes->len == n_before;
}

/* The row that @record stands for; -1 for a new one, whose first value is then set. */
static gboolean
match_line(Planner *planner, const IbisCsvRecord *record, int *row, IbisRowValues *values,
           GError **error) {
  const IbisNode *table = planner->import->table;
  const char *field = field_of(planner, record, 0);
  const char *name = table->keyword->columns[0].name;
  g_autofree char *key = key_of(table, ibis_text(field));

  *row = take_row(planner, key);
  if (*row < 0) {
    if (!ibis_exchange_read(&planner->exchange, -1, 0, field, record->line, values->values, error))
      return FALSE;
    if (!values->values[0])
      return ibis_refuse(error, _("Line %u has no %s. Fill that cell, or remove the line."),
                         record->line, name);
    g_free(key);
    key = key_of(table, ibis_text(values->values[0]));
    *row = take_row(planner, key);
  }

  const IbisCsvRecord *earlier = g_hash_table_lookup(planner->seen, key);

  if (earlier && *row < 0 && !ibis_node_is(table, IBIS_KW_SERIES_PIN_MAPPING) &&
      !ibis_node_is(table, IBIS_KW_CLOCK_PINS))
    return ibis_refuse(error, _("Lines %u and %u both have “%s” for %s. Remove one of them."),
                       earlier->line, record->line, IBIS_SHOW(ibis_text(field)), name);
  g_hash_table_insert(planner->seen, g_steal_pointer(&key), (gpointer)record);
  return TRUE;
}

static gboolean
plan_line(Planner *planner, const IbisCsvRecord *record, GError **error) {
  IbisRowValues values = {0};
  int row;

  if (!match_line(planner, record, &row, &values, error) ||
      !read_values(planner, record, row, &values, error))
    return FALSE;
  if (row < 0) {
    g_array_append_val(planner->import->added, values);
  } else {
    planner->is_matched[row] = TRUE;
    add_changes(planner->import, row, &values);
  }
  return TRUE;
}

static double
value_of(const IbisRowValues *row) {
  double value = ibis_number_value(ibis_text(row->values[0]));

  return isnan(value) ? INFINITY : value;
}

static int
compare_added(gconstpointer first, gconstpointer second, gpointer user_data) {
  const int *direction = user_data;

  return *direction * ((value_of(first) > value_of(second)) - (value_of(first) < value_of(second)));
}

/* Notes for each new row the old one that it goes before. */
static void
place_added_rows(IbisImport *import) {
  const IbisNode *table = import->table;
  guint position = table->n_rows;
  int direction = 1;

  if (has_numeric_key(table) && table->n_rows > 0) {
    if (ibis_node_number(table, 0, 0) > ibis_node_number(table, table->n_rows - 1, 0))
      direction = -1;
    g_array_sort_with_data(import->added, compare_added, &direction);
    position = 0;
  }
  for (guint i = 0; i < import->added->len; i++) {
    double value = value_of(&g_array_index(import->added, IbisRowValues, i));

    while (position < table->n_rows &&
           !(direction * ibis_node_number(table, position, 0) > direction * value))
      position++;
    g_array_append_val(import->positions, position);
  }
}

static IbisImport *
import_new(IbisSnapshot *snapshot, const IbisNode *table) {
  IbisImport *import = g_new(IbisImport, 1);

  *import = (IbisImport){
    .snapshot = ibis_snapshot_ref(snapshot),
    .table = table,
    .changes = g_array_new(FALSE, FALSE, sizeof(IbisCellValue)),
    .added = g_array_new(FALSE, FALSE, sizeof(IbisRowValues)),
    .absent = g_array_new(FALSE, FALSE, sizeof(guint)),
    .ignored_columns = g_ptr_array_new_with_free_func(g_free),
    .positions = g_array_new(FALSE, FALSE, sizeof(guint)),
    .strings = g_string_chunk_new(1024),
  };
  return import;
}

IbisImport *
ibis_import_plan(IbisSnapshot *snapshot, const IbisNode *table, GBytes *csv, GError **error) {
  g_return_val_if_fail(ibis_table_can_export(table), NULL);

  g_autoptr(IbisImport) import = import_new(snapshot, table);
  g_auto(Planner) planner = {
    .import = import,
    .exchange = {table, import->strings},
    .lines = g_ptr_array_new(),
    .unmatched =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_queue_free),
    .seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
    .respelt = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
    .is_matched = g_new0(gboolean, table->n_rows),
  };

  if (!ibis_sheet_read(&planner.sheet, table, csv, error) || !collect_lines(&planner, error))
    return NULL;
  index_rows(&planner);
  for (guint i = 0; i < planner.lines->len; i++)
    if (!plan_line(&planner, g_ptr_array_index(planner.lines, i), error))
      return NULL;
  for (guint row = 0; row < table->n_rows; row++)
    if (!planner.is_matched[row])
      g_array_append_val(import->absent, row);
  list_ignored_columns(&planner);
  place_added_rows(import);
  return g_steal_pointer(&import);
}

void
ibis_import_free(IbisImport *import) {
  ibis_snapshot_unref(import->snapshot);
  g_array_unref(import->changes);
  g_array_unref(import->added);
  g_array_unref(import->absent);
  g_ptr_array_unref(import->ignored_columns);
  g_array_unref(import->positions);
  g_string_chunk_free(import->strings);
  g_free(import);
}
