#include "format/edit/cell-help.h"

#include "format/edit/edit-private.h"
#include "format/model.h"
#include "format/table-export.h"

static void
add_column(IbisTextMap *names, const IbisNode *table, guint column) {
  for (guint row = 0; table && row < table->n_rows; row++)
    ibis_text_map_add(names, ibis_node_cell(table, row, column), 0);
}

/* A series model can stand only in [Series Pin Mapping], where no other can. */
static gboolean
suits(const IbisNode *root, const IbisNode *node) {
  IbisModelTraits traits = ibis_node_is(root, IBIS_KW_MODEL) ? ibis_model_traits(root) : 0;

  if (traits && ibis_node_is(node, IBIS_KW_PIN))
    return !(traits & IBIS_MODEL_SERIES);
  if (traits && ibis_node_is(node, IBIS_KW_SERIES_PIN_MAPPING))
    return (traits & IBIS_MODEL_SERIES) != 0;
  return root != ibis_node_root(node);
}

static IbisTextMap *
find_names(const IbisSnapshot *snapshot, const IbisNode *node, const IbisField *field) {
  if (field->refers_to == IBIS_REFERS_TO_BUS)
    return ibis_bus_labels(ibis_node_root(node));
  if (field->refers_to == IBIS_REFERS_TO_PIN)
    return ibis_table_index(ibis_node_child(ibis_node_root(node), IBIS_KW_PIN));

  IbisTextMap *names = ibis_text_map_new();
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);

  for (guint i = 0; i < n_roots; i++)
    for (const IbisKeywordId *id = ibis_referent_keywords(field->refers_to); *id; id++)
      if (ibis_node_is(roots[i], *id) && suits(roots[i], node))
        ibis_text_map_add(names, ibis_node_name(roots[i]), 0);
  return names;
}

static GStrv
list_completions(const IbisTextMap *names, const IbisTextMap *taken, const IbisField *field) {
  GPtrArray *words = g_ptr_array_new();

  for (guint i = 0; i < ibis_text_map_size(names); i++) {
    IbisText name = ibis_text_map_key(names, i);

    if (name.length > 0 && ibis_text_choice(name, field->choices) < 0 &&
        (!taken || ibis_text_map_get(taken, name) < 0))
      g_ptr_array_add(words, ibis_text_to_utf8(name));
  }
  for (const char *const *choice = field->choices; choice && *choice; choice++)
    g_ptr_array_add(words, g_strdup(*choice));
  g_ptr_array_add(words, NULL);
  return (GStrv)g_ptr_array_free(words, FALSE);
}

GStrv
ibis_field_completions(const IbisSnapshot *snapshot, const IbisNode *node, const IbisField *field) {
  g_autoptr(IbisTextMap) names = find_names(snapshot, node, field);

  return list_completions(names, NULL, field);
}

/* How many of a table's first columns hold names that may stand in them only once. */
static guint
count_exclusive_columns(const IbisNode *table) {
  if (ibis_node_is(table, IBIS_KW_DIFF_PIN))
    return 2;
  return ibis_node_is(table, IBIS_KW_SERIES_PIN_MAPPING) || ibis_node_is(table, IBIS_KW_CLOCK_PINS)
           ? 0
           : 1;
}

GStrv
ibis_cell_completions(const IbisSnapshot *snapshot, const IbisNode *table, guint row,
                      guint column) {
  if (column >= ibis_keyword_n_columns(table->keyword))
    return g_new0(char *, 1);

  const IbisField *field = &table->keyword->columns[column];
  g_autoptr(IbisTextMap) names = find_names(snapshot, table, field);
  g_autoptr(IbisTextMap) taken = ibis_text_map_new();
  guint n_exclusive = count_exclusive_columns(table);

  if (ibis_node_is(table, IBIS_KW_SERIES_PIN_MAPPING) && column == IBIS_SERIES_GROUP)
    add_column(names, table, column);
  for (guint r = 0; column < n_exclusive && r < table->n_rows; r++)
    for (guint c = 0; c < n_exclusive; c++)
      if (r != row || c != column)
        ibis_text_map_add(taken, ibis_node_cell(table, r, c), 0);
  return list_completions(names, taken, field);
}

static gboolean
is_gap(IbisText cell) {
  return cell.length == 0 || ibis_text_is(cell, "NA");
}

static IbisText
implied_parasitic(const IbisNode *table, guint column) {
  static const char *const params[IBIS_MAX_COLUMNS] = {
    [IBIS_PIN_R] = "R_pkg", [IBIS_PIN_L] = "L_pkg", [IBIS_PIN_C] = "C_pkg"};
  const IbisNode *package = ibis_node_child(table->parent, IBIS_KW_PACKAGE);
  const IbisParam *param = params[column] ? ibis_node_param(package, params[column]) : NULL;

  return param && !isnan(param->value[IBIS_CORNER_TYP]) ? ibis_param_word(param, 0) : (IbisText){0};
}

static IbisText
implied_differential(const IbisNode *table, guint row, guint column) {
  IbisText typical = ibis_node_cell(table, row, IBIS_DIFF_TDELAY_TYP);

  if (column == IBIS_DIFF_VDIFF)
    return ibis_text("200mV");
  if (column == IBIS_DIFF_TDELAY_MAX && !is_gap(typical))
    return typical;
  return ibis_text(column >= IBIS_DIFF_TDELAY_TYP ? "0ns" : NULL);
}

static IbisText
implied_clamp_bus(const IbisNode *table, guint row, guint column) {
  IbisText ground = ibis_node_cell(table, row, IBIS_MAPPING_PULLDOWN);
  IbisText power = ibis_node_cell(table, row, IBIS_MAPPING_PULLUP);

  /* NC marks the row of a supply pin or an unused one, which has no clamps. */
  if (ibis_text_is(ground, "NC") || ibis_text_is(power, "NC"))
    return (IbisText){0};
  if (column == IBIS_MAPPING_GND_CLAMP)
    return ground;
  return column == IBIS_MAPPING_POWER_CLAMP ? power : (IbisText){0};
}

IbisText
ibis_cell_implied(const IbisNode *table, guint row, guint column) {
  if (column >= ibis_keyword_n_columns(table->keyword) ||
      !is_gap(ibis_node_cell(table, row, column)))
    return (IbisText){0};
  switch (table->keyword->id) {
  case IBIS_KW_PIN:
    return implied_parasitic(table, column);
  case IBIS_KW_DIFF_PIN:
    return implied_differential(table, row, column);
  case IBIS_KW_PIN_MAPPING:
    return implied_clamp_bus(table, row, column);
  default:
    return (IbisText){0};
  }
}

static int
compare_sizes(gsize a, gsize b) {
  return (a > b) - (a < b);
}

static int
compare_bytes(IbisText a, IbisText b) {
  int order = a.length && b.length ? memcmp(a.data, b.data, MIN(a.length, b.length)) : 0;

  return order ? order : compare_sizes(a.length, b.length);
}

/* Takes the digits at @at, and returns them without their leading zeros. */
static IbisText
take_digits(IbisText text, gsize *at) {
  while (*at < text.length && text.data[*at] == '0')
    ++*at;

  gsize start = *at;

  while (*at < text.length && g_ascii_isdigit(text.data[*at]))
    ++*at;
  return (IbisText){text.data + start, *at - start};
}

int
ibis_text_compare_natural(IbisText a, IbisText b) {
  gsize i = 0;
  gsize j = 0;
  int order = 0;

  while (order == 0 && i < a.length && j < b.length) {
    if (g_ascii_isdigit(a.data[i]) && g_ascii_isdigit(b.data[j])) {
      IbisText first = take_digits(a, &i);
      IbisText second = take_digits(b, &j);

      order = first.length == second.length ? compare_bytes(first, second)
                                            : compare_sizes(first.length, second.length);
    } else {
      order = (guchar)g_ascii_tolower(a.data[i++]) - (guchar)g_ascii_tolower(b.data[j++]);
    }
  }
  if (order == 0)
    order = compare_sizes(a.length - i, b.length - j);
  return order ? order : compare_bytes(a, b);
}

static IbisText
effective_cell(const IbisNode *table, guint row, guint column) {
  IbisText cell = ibis_node_cell(table, row, column);

  return is_gap(cell) ? ibis_cell_implied(table, row, column) : cell;
}

int
ibis_cell_compare(const IbisNode *table, guint column, guint row_a, guint row_b) {
  IbisText a = effective_cell(table, row_a, column);
  IbisText b = effective_cell(table, row_b, column);

  if (a.length == 0 || b.length == 0)
    return (a.length == 0) - (b.length == 0);
  if (column < ibis_keyword_n_columns(table->keyword) &&
      ibis_field_is_numeric(&table->keyword->columns[column])) {
    double first = ibis_number_value(a);
    double second = ibis_number_value(b);

    if (!isnan(first) && !isnan(second))
      return (first > second) - (first < second);
    if (!isnan(first) || !isnan(second))
      return isnan(first) ? 1 : -1;
  }
  return ibis_text_compare_natural(a, b);
}
