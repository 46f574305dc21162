/* Names that must lead somewhere, and must lead to one place only. */
#include "check/check.h"
#include "check/shortcuts.h"
#include "format/component.h"

enum {
  MODEL_UNDEFINED,
  PIN_UNDEFINED,
  NAME_UNDEFINED,
  NAME_REPEATED
};

static const IbisRule rules[] = {
  [MODEL_UNDEFINED] = {"model-undefined", IBIS_SEVERITY_ERROR, "5", N_("No such model"),
                       N_("Every model that a pin, selector or other keyword names has to be "
                          "defined in the same file. Names are case-sensitive.")},
  [PIN_UNDEFINED] = {"pin-undefined", IBIS_SEVERITY_ERROR, "5", N_("No such pin"),
                     N_("The other tables of a component can name only pins that its [Pin] table "
                        "lists. Names are case-sensitive.")},
  [NAME_UNDEFINED] = {"name-undefined", IBIS_SEVERITY_ERROR, "6a",
                      N_("No such submodel, circuit or load"),
                      N_("A submodel, external circuit or test load has to be defined in the file "
                         "that uses it. Names are case-sensitive.")},
  [NAME_REPEATED] = {"name-repeated", IBIS_SEVERITY_ERROR, "6", N_("Name defined twice"),
                     N_("Two components, models or selectors with one name cannot be told apart. "
                        "Ibiscope takes the first.")},
  {0},
};

typedef struct {
  IbisCheck *check;
  const IbisTextMap *pins; /* NULL outside a component with pins */
} Scope;

static IbisSite
at_reference(const IbisReference *reference) {
  if (reference->row >= 0)
    return ibis_at_cell(reference->node, reference->row, reference->column);
  if (reference->param)
    return ibis_site_narrow(ibis_at_param(reference->node, reference->param), reference->name);
  return ibis_at_argument(reference->node);
}

static void
report_undefined(IbisCheck *check, const IbisReference *reference, const IbisKeywordId *ids) {
  const IbisNode *node = reference->node;
  IbisHint hint = ibis_hint_from_roots(check, ids, reference->name);
  const IbisRule *rule = &rules[ids[0] == IBIS_KW_MODEL ? MODEL_UNDEFINED : NAME_UNDEFINED];

  if (ibis_node_is(node, IBIS_KW_PIN) && ibis_text_is(reference->name, "NA"))
    ibis_check_report(check, rule, at_reference(reference),
                      _("Pin %s has NA for its model. Write NC for a pin that has none."),
                      IBIS_SHOW(ibis_node_cell(node, reference->row, IBIS_PIN_NAME)));
  else if (ibis_pin_kind(reference->name) != IBIS_PIN_KIND_SIGNAL)
    ibis_check_report(
      check, rule, at_reference(reference),
      _("[%s] cannot use the reserved word %s, which stands for a model only in [Pin]."),
      node->keyword->name, IBIS_SHOW(reference->name));
  else if (ibis_node_is(node, IBIS_KW_PIN))
    ibis_check_report(check, rule, at_reference(reference),
                      _("Pin %s names model %s, which the file does not define.%s"),
                      IBIS_SHOW(ibis_node_cell(node, reference->row, IBIS_PIN_NAME)),
                      IBIS_SHOW(reference->name), hint.string);
  else
    ibis_check_report(check, rule, at_reference(reference),
                      _("[%s] names %s, but the file has no [%s] of that name.%s"),
                      node->keyword->name, IBIS_SHOW(reference->name),
                      ibis_grammar_keyword(ibis_check_grammar(check), ids[0])->name, hint.string);
}

static void
check_reference(const IbisReference *reference, gpointer user_data) {
  const Scope *scope = user_data;
  IbisReferent referent = reference->field->refers_to;
  const IbisKeywordId *ids = ibis_referent_keywords(referent);

  if (referent == IBIS_REFERS_TO_PIN && scope->pins &&
      ibis_text_map_get(scope->pins, reference->name) < 0)
    ibis_check_report(scope->check, &rules[PIN_UNDEFINED], at_reference(reference),
                      _("[%s] names pin %s, which is not in [Pin].%s"),
                      reference->node->keyword->name, IBIS_SHOW(reference->name),
                      ibis_hint_from_map(scope->check, scope->pins, reference->name).string);
  /* A package model may be in another file. */
  if (!ids[0] || referent == IBIS_REFERS_TO_PACKAGE_MODEL)
    return;
  for (const IbisKeywordId *id = ids; *id; id++)
    if (ibis_check_find_outline(scope->check, *id, reference->name))
      return;
  report_undefined(scope->check, reference, ids);
}

static void
check_section(IbisCheck *check, const IbisSection *section) {
  const IbisNode *pin_table = ibis_node_child(section->nodes, IBIS_KW_PIN);
  const IbisTextMap *pins = pin_table ? ibis_check_table_index(check, pin_table) : NULL;
  Scope scope = {check, pins};

  /* Buses have rules of their own. */
  for (const IbisNode *node = section->nodes; node; node = ibis_node_walk(node, NULL))
    ibis_node_for_each_reference_but(node, IBIS_REFERS_TO_BUS, check_reference, &scope);
}

/* The keyword that defined the same name earlier, or that shares its names with this one. */
static const IbisNode *
find_rival(const IbisSnapshot *snapshot, const IbisNode *node) {
  IbisText name = ibis_node_name(node);
  const IbisNode *first = ibis_snapshot_find(snapshot, node->keyword->id, name);

  if (first != node)
    return first;
  if (ibis_node_is(node, IBIS_KW_MODEL_SELECTOR))
    return ibis_snapshot_find(snapshot, IBIS_KW_MODEL, name);
  if (!ibis_node_is(node, IBIS_KW_EXTERNAL_CIRCUIT))
    return NULL;

  const IbisNode *model = ibis_snapshot_find(snapshot, IBIS_KW_MODEL, name);

  return model ? model : ibis_snapshot_find(snapshot, IBIS_KW_SUBMODEL, name);
}

static void
check_definitions(IbisCheck *check, const IbisSnapshot *snapshot, const char *path) {
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);

  for (guint i = 0; i < n_roots; i++) {
    const IbisNode *rival =
      ibis_keyword_starts_section(roots[i]->keyword) ? find_rival(snapshot, roots[i]) : NULL;

    if (rival)
      ibis_check_report(check, &rules[NAME_REPEATED], ibis_at_argument(roots[i]),
                        _("%s is also the name of the [%s] on line %u."),
                        IBIS_SHOW(ibis_node_name(rival)), rival->keyword->name,
                        ibis_snapshot_node_line(snapshot, rival));
  }
}

const IbisFamily ibis_references_family = {rules, .check_section = check_section,
                                           .check_file = check_definitions};
