/* Finds names in the places that the keyword table describes, and in those that it cannot. */
#include "format/edit/edit-private.h"
#include "format/package.h"

#define PAD_BUS_COLUMN 2

typedef struct {
  GArray *mentions;
  guint referents; /* a bit for each IbisReferent that is wanted */
} Search;

static void
add(GArray *mentions, const IbisNode *node, IbisText name) {
  IbisReference mention = {node, NULL, name, NULL, -1, -1};

  if (name.length > 0)
    g_array_append_val(mentions, mention);
}

static void
add_column(GArray *mentions, const IbisNode *node, guint column) {
  for (guint row = 0; node && row < node->n_rows; row++)
    add(mentions, node, ibis_node_cell(node, row, column));
}

static void
add_param_words(GArray *mentions, const IbisNode *node, const char *name, guint position) {
  for (guint i = 0; i < node->n_params; i++)
    if (ibis_text_is(node->params[i].name, name))
      add(mentions, node, ibis_param_word(&node->params[i], position));
}

static void
collect(const IbisReference *reference, gpointer user_data) {
  Search *search = user_data;

  if (search->referents & (1U << reference->field->refers_to))
    g_array_append_vals(search->mentions, reference, 1);
}

static GArray *
find_references(const IbisNode *root, guint referents) {
  Search search = {g_array_new(FALSE, FALSE, sizeof(IbisReference)), referents};

  for (const IbisNode *node = root; node; node = ibis_node_walk(node, root))
    ibis_node_for_each_reference(node, collect, &search);
  return search.mentions;
}

GArray *
ibis_mentions_of_roots(const IbisNode *root) {
  GArray *mentions = find_references(root, ~(1U << IBIS_REFERS_TO_PIN | 1U << IBIS_REFERS_TO_BUS));

  IBIS_FOR_EACH_CHILD (child, root)
    if (ibis_node_is(child, IBIS_KW_INTERCONNECT_MODEL_GROUP))
      add_column(mentions, child, 0);
  return mentions;
}

const IbisNode *
ibis_mention_target(const IbisSnapshot *snapshot, const IbisReference *mention) {
  if (!mention->field)
    return ibis_snapshot_find(snapshot, IBIS_KW_INTERCONNECT_MODEL_SET, mention->name);
  return ibis_reference_target(snapshot, mention->node, mention->field, mention->name).node;
}

/* The set of top-level nodes that @component names, and no other component does. */
static GHashTable *
find_own_roots(const IbisSnapshot *snapshot, const IbisNode *component) {
  GHashTable *own = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) shared = g_hash_table_new(NULL, NULL);
  guint n_roots = 0;
  const IbisNode *const *roots = snapshot ? ibis_snapshot_roots(snapshot, &n_roots) : NULL;

  for (guint i = 0; i < n_roots; i++) {
    if (!ibis_node_is(roots[i], IBIS_KW_COMPONENT))
      continue;

    g_autoptr(GArray) mentions = ibis_mentions_of_roots(roots[i]);

    for (guint m = 0; m < mentions->len; m++) {
      const IbisNode *target =
        ibis_mention_target(snapshot, &g_array_index(mentions, IbisReference, m));

      if (target && roots[i] != component) {
        g_hash_table_add(shared, (gpointer)target);
        g_hash_table_remove(own, target);
      } else if (target && !g_hash_table_contains(shared, target)) {
        g_hash_table_add(own, (gpointer)target);
      }
    }
  }
  return own;
}

static void
add_merged_pins(GArray *mentions, const IbisNode *node) {
  add(mentions, node, node->argument);
  for (guint row = 0; row < node->n_rows; row++)
    for (IbisText rest = ibis_node_row(node, row); rest.length > 0;)
      add(mentions, node, ibis_text_next_word(&rest));
}

static void
add_package_pins(GArray *mentions, const IbisNode *package) {
  g_autoptr(IbisPackagePins) list = ibis_package_pins_read(package, NULL);

  for (guint i = 0; i < list->pins->len; i++)
    add(mentions, list->node, g_array_index(list->pins, IbisPackagePin, i).name);
  for (const IbisNode *node = package; node; node = ibis_node_walk(node, package)) {
    if (ibis_node_is(node, IBIS_KW_MERGED_PINS))
      add_merged_pins(mentions, node);
    if (!ibis_node_is(node, IBIS_KW_ROW))
      continue;
    add(mentions, node, ibis_node_name(node));
    if (ibis_text_is(ibis_node_name(node->parent), "Sparse_matrix"))
      add_column(mentions, node, 0);
  }
}

/* A terminal's line holds its number, its type, a qualifier and then the name. */
static void
add_terminals(GArray *mentions, const IbisNode *set, const char *qualifier) {
  IBIS_FOR_EACH_CHILD (model, set)
    for (guint row = 0; row < model->n_rows; row++)
      if (ibis_text_is(ibis_node_cell(model, row, 2), qualifier))
        add(mentions, model, ibis_node_cell(model, row, 3));
}

static void
add_from_own_roots(GArray *mentions, const IbisSnapshot *snapshot, const IbisNode *component,
                   IbisReferent referent) {
  g_autoptr(GHashTable) own = find_own_roots(snapshot, component);
  GHashTableIter iter;
  gpointer root;

  g_hash_table_iter_init(&iter, own);
  while (g_hash_table_iter_next(&iter, &root, NULL)) {
    if (ibis_node_is(root, IBIS_KW_INTERCONNECT_MODEL_SET))
      add_terminals(mentions, root, referent == IBIS_REFERS_TO_PIN ? "pin_name" : "bus_label");
    else if (ibis_node_is(root, IBIS_KW_DEFINE_PACKAGE_MODEL) && referent == IBIS_REFERS_TO_PIN)
      add_package_pins(mentions, root);
  }
}

GArray *
ibis_mentions_of_pins(const IbisSnapshot *snapshot, const IbisNode *component) {
  GArray *mentions = find_references(component, 1U << IBIS_REFERS_TO_PIN);

  IBIS_FOR_EACH_CHILD (child, component)
    if (ibis_node_is(child, IBIS_KW_CIRCUIT_CALL))
      add_param_words(mentions, child, "Port_map", 1);
  add_from_own_roots(mentions, snapshot, component, IBIS_REFERS_TO_PIN);
  return mentions;
}

GArray *
ibis_mentions_of_buses(const IbisSnapshot *snapshot, const IbisNode *component) {
  GArray *mentions = find_references(component, 1U << IBIS_REFERS_TO_BUS);

  add_column(mentions, ibis_node_child(component, IBIS_KW_BUS_LABEL), 0);
  add_column(mentions, ibis_node_child(component, IBIS_KW_DIE_SUPPLY_PADS), PAD_BUS_COLUMN);
  IBIS_FOR_EACH_CHILD (child, component)
    if (ibis_node_is(child, IBIS_KW_PDN_DOMAIN))
      add_param_words(mentions, child, "Bus_label", 0);
  add_from_own_roots(mentions, snapshot, component, IBIS_REFERS_TO_BUS);
  return mentions;
}

IbisTextMap *
ibis_bus_labels(const IbisNode *component) {
  g_autoptr(GArray) mentions = ibis_mentions_of_buses(NULL, component);
  IbisTextMap *labels = ibis_text_map_new();

  for (guint i = 0; i < mentions->len; i++)
    ibis_text_map_add(labels, g_array_index(mentions, IbisReference, i).name, 0);
  return labels;
}
