#include "format/edit/rename.h"

#include "document/line-edit.h"
#include "format/connector/mentions.h"
#include "format/edit/edit-private.h"

static IbisText
trimmed(const char *name) {
  return ibis_text_trim(ibis_text(name));
}

static gboolean
replace_name(IbisEdit *edit, const IbisNode *node, IbisText old, const char *name,
             gboolean takes_blanks, GError **error) {
  if (!ibis_value_fits(node->section, old.data, name, takes_blanks, error))
    return FALSE;
  ibis_edit_replace_aligned(edit, node->section, old, trimmed(name));
  return TRUE;
}

gboolean
ibis_node_can_rename(const IbisNode *node) {
  return node && !node->parent && ibis_keyword_starts_section(node->keyword) &&
         (node->keyword->argument.type == IBIS_VALUE_WORD ||
          node->keyword->argument.type == IBIS_VALUE_TEXT);
}

static gboolean
is_model_or_selector(const IbisNode *node) {
  return ibis_node_is(node, IBIS_KW_MODEL) || ibis_node_is(node, IBIS_KW_MODEL_SELECTOR);
}

/* Another node that @name would be confused with, were it @node's. */
static const IbisNode *
find_namesake(const IbisSnapshot *snapshot, const IbisNode *node, IbisText name) {
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);

  for (guint i = 0; i < n_roots; i++)
    if (roots[i] != node && ibis_text_equal(ibis_node_name(roots[i]), name) &&
        (roots[i]->keyword == node->keyword ||
         (is_model_or_selector(roots[i]) && is_model_or_selector(node))))
      return roots[i];
  return NULL;
}

static gboolean
node_name_is_free(const IbisSnapshot *snapshot, const IbisNode *node, IbisText name,
                  GError **error) {
  const IbisNode *namesake = find_namesake(snapshot, node, name);

  if (namesake)
    return ibis_refuse(error, _("The [%s] on line %u is already called “%s”."),
                       namesake->keyword->name, ibis_snapshot_node_line(snapshot, namesake),
                       IBIS_SHOW(name));
  if (is_model_or_selector(node) &&
      (ibis_pin_kind(name) != IBIS_PIN_KIND_SIGNAL || ibis_text_is(name, "NA")))
    return ibis_refuse(error, _("“%s” is a reserved word."), IBIS_SHOW(name));
  return TRUE;
}

static gboolean
follow_node_name(IbisEdit *edit, const IbisNode *node, const char *name, GError **error) {
  const IbisSnapshot *snapshot = ibis_edit_snapshot(edit);
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);
  g_autoptr(GArray) spots = ibis_cn_mentions(snapshot, node);

  for (guint i = 0; i < spots->len; i++) {
    IbisSpot spot = g_array_index(spots, IbisSpot, i);

    if (!replace_name(edit, spot.node, spot.text, name, FALSE, error))
      return FALSE;
  }
  for (guint i = 0; i < n_roots; i++) {
    g_autoptr(GArray) mentions = ibis_mentions_of_roots(roots[i]);

    for (guint m = 0; m < mentions->len; m++) {
      const IbisReference *mention = &g_array_index(mentions, IbisReference, m);

      if (ibis_mention_target(snapshot, mention) == node &&
          !replace_name(edit, mention->node, mention->name, name,
                        mention->field && mention->field->type == IBIS_VALUE_TEXT, error))
        return FALSE;
    }
  }
  return TRUE;
}

IbisSnapshot *
ibis_rename_node(IbisSnapshot *snapshot, const IbisNode *node, const char *name, GError **error) {
  g_return_val_if_fail(ibis_node_can_rename(node), NULL);

  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  IbisText old = ibis_node_name(node);

  if (old.length > 0 && ibis_text_equal(old, trimmed(name)))
    return ibis_snapshot_ref(snapshot);
  if (old.length == 0 && !ibis_is_blank(old.data[-1]))
    ibis_edit_replace(edit, node->section, old, ibis_text(" "));
  if (!replace_name(edit, node, old, name, node->keyword->argument.type == IBIS_VALUE_TEXT,
                    error) ||
      !node_name_is_free(snapshot, node, trimmed(name), error) ||
      (!find_namesake(snapshot, node, old) && !follow_node_name(edit, node, name, error)))
    return NULL;
  return ibis_edit_apply(edit);
}

static void
add_die_nodes(IbisTextMap *names, const IbisNode *component) {
  const IbisNode *nodes = ibis_node_child(component, IBIS_KW_NODE_DECLARATIONS);

  for (guint row = 0; nodes && row < nodes->n_rows; row++)
    for (IbisText rest = ibis_node_row(nodes, row); rest.length > 0;)
      ibis_text_map_add(names, ibis_text_next_word(&rest), 0);
}

/* Fills @renamed, from each name that leaves its pin to its row. @names has an entry for each row,
 * NULL where the name stays. */
static gboolean
map_pin_names(IbisTextMap *renamed, const IbisNode *pin_table, const char *const *names,
              GError **error) {
  g_autoptr(IbisTextMap) kept = ibis_text_map_new();
  g_autoptr(IbisTextMap) given = ibis_text_map_new();
  g_autoptr(IbisTextMap) die_nodes = ibis_text_map_new();

  add_die_nodes(die_nodes, ibis_node_root(pin_table));
  for (guint row = 0; row < pin_table->n_rows; row++)
    if (!names[row])
      ibis_text_map_add(kept, ibis_node_cell(pin_table, row, IBIS_PIN_NAME), 0);
  for (guint row = 0; row < pin_table->n_rows; row++) {
    if (!names[row])
      continue;

    IbisText old = ibis_node_cell(pin_table, row, IBIS_PIN_NAME);
    IbisText name = trimmed(names[row]);

    if (ibis_text_map_get(kept, name) >= 0 || !ibis_text_map_add(given, name, 0))
      return ibis_refuse(error, _("Another pin is already called “%s”."), IBIS_SHOW(name));
    if (ibis_text_map_get(die_nodes, name) >= 0)
      return ibis_refuse(error, _("A node of the die is already called “%s”."), IBIS_SHOW(name));
    if (ibis_text_map_get(kept, old) < 0)
      ibis_text_map_add(renamed, old, (int)row);
  }
  return TRUE;
}

/* A package may list pins that the component does not. */
static gboolean
packages_stay_distinct(const GArray *mentions, const IbisTextMap *renamed, const char *const *names,
                       GError **error) {
  g_autoptr(IbisTextMap) listed = NULL;
  const IbisNode *list = NULL;

  for (guint i = 0; i < mentions->len; i++) {
    const IbisReference *mention = &g_array_index(mentions, IbisReference, i);
    int row = ibis_text_map_get(renamed, mention->name);
    IbisText name = row < 0 ? mention->name : trimmed(names[row]);

    if (!ibis_node_is(mention->node, IBIS_KW_PIN_NUMBERS))
      continue;
    if (mention->node != list) {
      g_clear_pointer(&listed, ibis_text_map_free);
      listed = ibis_text_map_new();
      list = mention->node;
    }
    if (!ibis_text_map_add(listed, name, 0))
      return ibis_refuse(error, _("Package model %s already has a pin “%s”."),
                         IBIS_SHOW(ibis_node_name(ibis_node_root(list))), IBIS_SHOW(name));
  }
  return TRUE;
}

gboolean
ibis_edit_follow_pin_names(IbisEdit *edit, const IbisNode *pin_table, const IbisCellValue *cells,
                           guint n_cells, GError **error) {
  g_autofree const char **names = g_new0(const char *, pin_table->n_rows);
  g_autoptr(IbisTextMap) renamed = ibis_text_map_new();

  for (const IbisCellValue *cell = cells; cell != cells + n_cells; cell++)
    if (cell->column == IBIS_PIN_NAME &&
        !ibis_text_equal(ibis_node_cell(pin_table, cell->row, IBIS_PIN_NAME), trimmed(cell->value)))
      names[cell->row] = cell->value;
  if (!map_pin_names(renamed, pin_table, names, error))
    return FALSE;

  g_autoptr(GArray) mentions =
    ibis_mentions_of_pins(ibis_edit_snapshot(edit), ibis_node_root(pin_table));

  if (!packages_stay_distinct(mentions, renamed, names, error))
    return FALSE;
  for (guint i = 0; i < mentions->len; i++) {
    const IbisReference *mention = &g_array_index(mentions, IbisReference, i);
    int row = ibis_text_map_get(renamed, mention->name);

    if (row >= 0 && !replace_name(edit, mention->node, mention->name, names[row], FALSE, error))
      return FALSE;
  }
  return TRUE;
}

IbisSnapshot *
ibis_rename_pin(IbisSnapshot *snapshot, const IbisNode *pin_table, guint row, const char *name,
                GError **error) {
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  IbisCellValue cell = {row, IBIS_PIN_NAME, name};

  return ibis_edit_set_cells(edit, pin_table, &cell, 1, error) &&
             ibis_edit_follow_pin_names(edit, pin_table, &cell, 1, error)
           ? ibis_edit_apply(edit)
           : NULL;
}

static gboolean
is_supply(const IbisNode *pins, int row) {
  IbisPinKind kind =
    row < 0 ? IBIS_PIN_KIND_NC : ibis_pin_kind(ibis_node_cell(pins, row, IBIS_PIN_MODEL));

  return kind == IBIS_PIN_KIND_POWER || kind == IBIS_PIN_KIND_GND;
}

/* Whether some supply pin is on bus @label by its signal's name alone. */
static gboolean
is_implied_bus(const IbisSnapshot *snapshot, const IbisNode *component, IbisText label) {
  const IbisNode *pins = ibis_node_child(component, IBIS_KW_PIN);

  if (!pins || ibis_snapshot_version(snapshot) < IMPLIED_BUS_VERSION)
    return FALSE;

  g_autoptr(IbisTextMap) mapped = ibis_table_index(ibis_node_child(component, IBIS_KW_PIN_MAPPING));

  for (guint row = 0; row < pins->n_rows; row++)
    if (is_supply(pins, (int)row) &&
        ibis_text_equal(ibis_node_cell(pins, row, IBIS_PIN_SIGNAL), label) &&
        ibis_text_map_get(mapped, ibis_node_cell(pins, row, IBIS_PIN_NAME)) < 0)
      return TRUE;
  return FALSE;
}

static gboolean
can_rename_bus(const IbisSnapshot *snapshot, const IbisNode *component, IbisText label,
               IbisText name, GError **error) {
  g_autoptr(IbisTextMap) labels = ibis_bus_labels(component);

  if (ibis_text_map_get(labels, label) < 0) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("Component %s has no bus “%s”."),
                IBIS_SHOW(ibis_node_name(component)), IBIS_SHOW(label));
    return FALSE;
  }
  if (ibis_text_equal(label, name))
    return TRUE;
  if (ibis_text_is(name, "NC") || ibis_text_is(name, "NA"))
    return ibis_refuse(error, _("“%s” is a reserved word."), IBIS_SHOW(name));
  if (ibis_text_map_get(labels, name) >= 0 || is_implied_bus(snapshot, component, name))
    return ibis_refuse(error,
                       _("Another bus is already called “%s”, and the two would be shorted."),
                       IBIS_SHOW(name));
  if (is_implied_bus(snapshot, component, label))
    return ibis_refuse(error,
                       _("Bus %s is named by the signal of its supply pins. Give them rows in "
                         "[Pin Mapping] first."),
                       IBIS_SHOW(label));
  return TRUE;
}

IbisSnapshot *
ibis_rename_bus(IbisSnapshot *snapshot, const IbisNode *component, IbisText label, const char *name,
                GError **error) {
  if (!can_rename_bus(snapshot, component, label, trimmed(name), error))
    return NULL;

  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  g_autoptr(GArray) mentions = ibis_mentions_of_buses(snapshot, component);

  for (guint i = 0; i < mentions->len; i++) {
    const IbisReference *mention = &g_array_index(mentions, IbisReference, i);

    if (ibis_text_equal(mention->name, label) &&
        !replace_name(edit, mention->node, mention->name, name, FALSE, error))
      return NULL;
  }
  return ibis_edit_apply(edit);
}

/* Whether that cell of [Pin Mapping] is all that ties its bus to a supply pin. */
static gboolean
defines_bus(const IbisNode *mapping, guint row, guint column) {
  const IbisNode *pins = ibis_node_child(ibis_node_root(mapping), IBIS_KW_PIN);
  g_autoptr(IbisTextMap) index = ibis_table_index(pins);
  IbisText label = ibis_node_cell(mapping, row, column);

  if ((column != IBIS_MAPPING_PULLDOWN && column != IBIS_MAPPING_PULLUP) ||
      !ibis_is_reference(&mapping->keyword->columns[column], label))
    return FALSE;
  for (guint other = 0; other < mapping->n_rows; other++) {
    int pin = ibis_text_map_get(index, ibis_node_cell(mapping, other, IBIS_MAPPING_PIN));
    gboolean supplies =
      is_supply(pins, pin) && ibis_text_equal(ibis_node_cell(mapping, other, column), label);

    if (supplies != (other == row))
      return FALSE;
  }
  return TRUE;
}

IbisSnapshot *
ibis_cell_set_or_rename(IbisSnapshot *snapshot, const IbisNode *table, guint row, guint column,
                        const char *value, GError **error) {
  if (ibis_node_is(table, IBIS_KW_PIN) && column == IBIS_PIN_NAME)
    return ibis_rename_pin(snapshot, table, row, value, error);

  const IbisNode *component = ibis_node_root(table);
  IbisText old = ibis_node_cell(table, row, column);

  if (ibis_node_is(table, IBIS_KW_PIN_MAPPING) && defines_bus(table, row, column) &&
      can_rename_bus(snapshot, component, old, trimmed(value), NULL))
    return ibis_rename_bus(snapshot, component, old, value, error);
  return ibis_cell_set(snapshot, table, row, column, value, error);
}

GArray *
ibis_pins_other_rows(const IbisNode *pin_table, const guint *rows, guint n_rows) {
  g_autofree gboolean *leaves = g_new0(gboolean, pin_table->n_rows);
  g_autoptr(IbisTextMap) fate = ibis_text_map_new();
  g_autoptr(GArray) mentions = ibis_mentions_of_pins(NULL, ibis_node_root(pin_table));
  GArray *places = g_array_new(FALSE, FALSE, sizeof(IbisPlace));
  IbisPlace last = {0};

  for (guint i = 0; i < n_rows; i++)
    leaves[rows[i]] = TRUE;
  /* The map keeps the first value, so a name that stays anywhere counts as staying. */
  for (guint row = 0; row < pin_table->n_rows; row++)
    if (!leaves[row])
      ibis_text_map_add(fate, ibis_node_cell(pin_table, row, IBIS_PIN_NAME), FALSE);
  for (guint i = 0; i < n_rows; i++)
    ibis_text_map_add(fate, ibis_node_cell(pin_table, rows[i], IBIS_PIN_NAME), TRUE);
  for (guint i = 0; i < mentions->len; i++) {
    const IbisReference *mention = &g_array_index(mentions, IbisReference, i);

    if (mention->row >= 0 && ibis_text_map_get(fate, mention->name) == TRUE &&
        (mention->node != last.node || mention->row != last.row)) {
      last = (IbisPlace){mention->node, mention->row};
      g_array_append_val(places, last);
    }
  }
  return places;
}

IbisSnapshot *
ibis_pins_delete(IbisSnapshot *snapshot, const IbisNode *pin_table, const guint *rows, guint n_rows,
                 gboolean with_other_rows) {
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  g_autoptr(GArray) places = ibis_pins_other_rows(pin_table, rows, with_other_rows ? n_rows : 0);

  ibis_edit_delete_rows(edit, pin_table, rows, n_rows);
  for (guint i = 0; i < places->len; i++) {
    IbisPlace place = g_array_index(places, IbisPlace, i);

    ibis_edit_delete_rows(edit, place.node, &(guint){place.row}, 1);
  }
  return ibis_edit_apply(edit);
}
