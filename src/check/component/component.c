/* [Component], its package, and the names that its pins could never reach. */
#include "format/component.h"
#include "check/check.h"
#include "check/shortcuts.h"

enum {
  NAME_BLANK,
  NAME_RESERVED,
  ALTERNATE_ALONE,
  ALTERNATE_LIST
};

static const IbisRule rules[] = {
  [NAME_BLANK] = {"component-name-blank", IBIS_SEVERITY_WARNING, "5",
                  N_("Blank in a component's name"),
                  N_("The specification allows it but advises against it, since netlists and "
                     "library tools often end a name at the first blank. Use an underscore.")},
  [NAME_RESERVED] = {"name-reserved", IBIS_SEVERITY_ERROR, "3", N_("Reserved word used as a name"),
                     N_("POWER, GND, NC, NA and CIRCUITCALL have a fixed meaning, in any letter "
                        "case. A pin that names one of them never reaches a model of that name. "
                        "NA means that a value is not available, so as the name of a component, "
                        "pin or switch group it is a warning.")},
  [ALTERNATE_ALONE] = {"alternate-package-alone", IBIS_SEVERITY_ERROR, "5",
                       N_("Alternate package models with no default"),
                       N_("Alternates are offered in place of the model that [Package Model] "
                          "names, so the component needs that keyword too.")},
  [ALTERNATE_LIST] = {"alternate-package-list", IBIS_SEVERITY_WARNING, "5",
                      N_("Alternate package models missing or repeated"),
                      N_("The list gives the user one choice for each line. An empty list or a "
                         "repeated name usually means that a line was lost or left unedited.")},
  {0},
};

/* Other readers may take it for a gap, though nothing else can be meant in these places. */
static void
check_not_na(IbisCheck *check, IbisSite site) {
  if (ibis_text_is(site.text, "NA"))
    ibis_check_report_as(
      check, &rules[NAME_RESERVED], IBIS_SEVERITY_WARNING, site,
      _("NA is reserved for data that is not available, but this [%s] uses it as a name."),
      site.node->keyword->name);
}

static void
check_pin_names(IbisCheck *check, const IbisNode *pins) {
  const IbisCells *cells = ibis_check_cells(check, pins);

  for (guint row = 0; row < pins->n_rows; row++)
    if (ibis_text_is(ibis_cells_get(cells, row, IBIS_PIN_NAME), "NA"))
      check_not_na(check, ibis_at_cell(pins, row, IBIS_PIN_NAME));
}

static void
check_group_names(IbisCheck *check, const IbisNode *pairs) {
  for (guint row = 0; row < pairs->n_rows; row++)
    check_not_na(check, ibis_at_cell(pairs, row, IBIS_SERIES_GROUP));
}

static void
check_name(IbisCheck *check, const IbisNode *component) {
  check_not_na(check, ibis_at_argument(component));
  if (ibis_text_count_words(component->argument) > 1)
    ibis_check_report(
      check, &rules[NAME_BLANK], ibis_at_argument(component),
      _("The component's name “%s” contains a blank, so some tools will read it as “%s”."),
      IBIS_SHOW(component->argument), IBIS_SHOW(ibis_text_word(component->argument, 0)));
}

static void
check_not_reserved(IbisCheck *check, const IbisNode *node) {
  IbisText name = ibis_node_name(node);

  if (ibis_pin_kind(name) != IBIS_PIN_KIND_SIGNAL || ibis_text_is(name, "NA"))
    ibis_check_report(check, &rules[NAME_RESERVED], ibis_at_argument(node),
                      _("%s is a reserved word, so it cannot be the name of this [%s]."),
                      IBIS_SHOW(name), node->keyword->name);
}

static void
check_alternates(IbisCheck *check, const IbisNode *list) {
  g_autoptr(IbisTextMap) seen = ibis_text_map_new();

  if (!ibis_node_child(ibis_node_root(list), IBIS_KW_PACKAGE_MODEL))
    ibis_check_breach(check, &rules[ALTERNATE_ALONE], ibis_at_node(list),
                      _("Component %s has [Alternate Package Models] but no [Package Model]."),
                      IBIS_SHOW(ibis_node_name(ibis_node_root(list))));
  if (list->n_rows == 0)
    ibis_check_report(check, &rules[ALTERNATE_LIST], ibis_at_node(list),
                      _("[Alternate Package Models] lists no package model."));
  for (guint row = 0; row < list->n_rows; row++)
    if (!ibis_text_map_add(seen, ibis_node_row(list, row), 0))
      ibis_check_report(check, &rules[ALTERNATE_LIST], ibis_at_row(list, row),
                        _("Package model %s is already in this list."),
                        IBIS_SHOW(ibis_node_row(list, row)));
}

static const IbisVisitor visitors[] = {
  {IBIS_KW_COMPONENT, check_name},
  {IBIS_KW_PIN, check_pin_names},
  {IBIS_KW_SERIES_PIN_MAPPING, check_group_names},
  {IBIS_KW_MODEL, check_not_reserved},
  {IBIS_KW_MODEL_SELECTOR, check_not_reserved},
  {IBIS_KW_SUBMODEL, check_not_reserved},
  {IBIS_KW_EXTERNAL_CIRCUIT, check_not_reserved},
  {IBIS_KW_ALTERNATE_PACKAGE_MODELS, check_alternates},
  {0},
};

const IbisFamily ibis_component_family = {rules, visitors};
