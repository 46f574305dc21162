/* Models, selectors and submodels that nothing in the file names. */
#include "check/model/common.h"
#include "format/component.h"

enum {
  UNUSED
};

static const IbisRule rules[] = {
  [UNUSED] = {"model-unused", IBIS_SEVERITY_WARNING, "6", N_("Unused model, selector or submodel"),
              N_("A simulator reaches a model through a pin, a selector or a schedule, and a "
                 "submodel through [Add Submodel]. One that nothing names cannot be chosen. Look "
                 "for a selector that lacks a row, or for a pin with the wrong model.")},
  {0},
};

/* Each undefined name is compared with every unused one, so their number is bounded. */
#define MAX_UNDEFINED_NAMES 16

typedef struct {
  IbisTextMap *models; /* and selectors, which share their names */
  IbisTextMap *submodels;
} Names;

static void
add_column(IbisTextMap *names, const IbisNode *table, guint column) {
  for (guint row = 0; row < table->n_rows; row++) {
    IbisText name = ibis_node_cell(table, row, column);

    if (name.length > 0)
      ibis_text_map_add(names, name, 0);
  }
}

static void
add_params(IbisTextMap *names, const IbisNode *node) {
  for (guint i = 0; i < node->n_params; i++)
    if (node->params[i].field && node->params[i].field->refers_to == IBIS_REFERS_TO_MODEL)
      ibis_text_map_add(names, ibis_param_word(&node->params[i], 0), 0);
}

static void
add_references(const Names *used, const IbisNode *node) {
  if (node->keyword->body != IBIS_BODY_TABLE)
    return;
  for (const IbisField *field = node->keyword->columns; field->name; field++) {
    guint column = (guint)(field - node->keyword->columns);

    if (field->refers_to == IBIS_REFERS_TO_SUBMODEL)
      add_column(used->submodels, node, column);
    else if (field->refers_to == IBIS_REFERS_TO_MODEL ||
             field->refers_to == IBIS_REFERS_TO_MODEL_OR_SELECTOR)
      add_column(used->models, node, column);
  }
}

static void
collect_references(const Names *used, const IbisNode *root) {
  add_references(used, root);
  if (ibis_node_is(root, IBIS_KW_TEST_DATA) || ibis_node_is(root, IBIS_KW_TEST_LOAD))
    add_params(used->models, root);
  IBIS_FOR_EACH_CHILD (child, root)
    add_references(used, child);
}

/* Counts as used what an undefined name was probably meant to be, since that is one mistake. */
static void
forgive_misspellings(IbisTextMap *used, const IbisTextMap *defined) {
  guint n_used = ibis_text_map_size(used);
  guint n_undefined = 0;

  for (guint i = 0; i < n_used && n_undefined < MAX_UNDEFINED_NAMES; i++) {
    IbisText name = ibis_text_map_key(used, i);

    if (ibis_text_map_get(defined, name) >= 0 || ibis_pin_kind(name) != IBIS_PIN_KIND_SIGNAL)
      continue;

    IbisText meant = ibis_text_map_nearest(defined, name);

    n_undefined++;
    if (meant.data)
      ibis_text_map_add(used, meant, 0);
  }
}

/* The map for the kind of name that @root defines, or NULL. */
static IbisTextMap *
map_for(const Names *names, const IbisNode *root) {
  if (ibis_node_is(root, IBIS_KW_MODEL) || ibis_node_is(root, IBIS_KW_MODEL_SELECTOR))
    return names->models;
  return ibis_node_is(root, IBIS_KW_SUBMODEL) ? names->submodels : NULL;
}

static void
report_unused(IbisCheck *check, const IbisNode *root) {
  if (ibis_node_is(root, IBIS_KW_MODEL))
    ibis_check_report(check, &rules[UNUSED], ibis_at_argument(root),
                      _("No pin, selector or schedule uses model %s."), IBIS_OWNER(root));
  else if (ibis_node_is(root, IBIS_KW_MODEL_SELECTOR))
    ibis_check_report(check, &rules[UNUSED], ibis_at_argument(root), _("No pin uses selector %s."),
                      IBIS_OWNER(root));
  else
    ibis_check_report(check, &rules[UNUSED], ibis_at_argument(root),
                      _("No model adds submodel %s."), IBIS_OWNER(root));
}

static void
check_file(IbisCheck *check, const IbisSnapshot *snapshot, const char *path) {
  g_autoptr(IbisTextMap) used_models = ibis_text_map_new();
  g_autoptr(IbisTextMap) used_submodels = ibis_text_map_new();
  g_autoptr(IbisTextMap) models = ibis_text_map_new();
  g_autoptr(IbisTextMap) submodels = ibis_text_map_new();
  Names used = {used_models, used_submodels};
  Names defined = {models, submodels};
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);

  /* With no pins, every model is unused for the one reason. */
  if (!ibis_node_child(ibis_snapshot_first(snapshot, IBIS_KW_COMPONENT), IBIS_KW_PIN))
    return;
  for (guint i = 0; i < n_roots; i++) {
    collect_references(&used, roots[i]);
    if (map_for(&defined, roots[i]))
      ibis_text_map_add(map_for(&defined, roots[i]), ibis_node_name(roots[i]), 0);
  }
  forgive_misspellings(used_models, models);
  forgive_misspellings(used_submodels, submodels);
  for (guint i = 0; i < n_roots; i++) {
    const IbisTextMap *names = map_for(&used, roots[i]);
    IbisText name = ibis_node_name(roots[i]);

    if (names && name.length > 0 && ibis_text_map_get(names, name) < 0)
      report_unused(check, roots[i]);
  }
}

const IbisFamily ibis_unused_models_family = {rules, .check_file = check_file};
