/* The package models that components name: where they are, and whether their pins fit. */
#include "check/package/files.h"
#include "format/component.h"
#include "format/package.h"

enum {
  PIN_EXTRA,
  PIN_MISSING
};

static const IbisRule rules[] = {
  [PIN_EXTRA] = {"package-pin-unmatched", IBIS_SEVERITY_WARNING, NULL,
                 N_("Package pin that the component lacks"),
                 N_("A package model is joined to a component by the names of their pins. One that "
                    "[Pin] does not list is left open, which suggests a misspelt name or the "
                    "model of another package.")},
  [PIN_MISSING] = {"package-pin-uncovered", IBIS_SEVERITY_NOTE, NULL,
                   N_("Signal pin outside the package model"),
                   N_("A package model may leave pins out. They get the values of [Pin] or "
                      "[Package], with no coupling, so their crosstalk is not simulated.")},
  {0},
};

typedef struct {
  IbisPackagePins *pins; /* NULL if the package model was not found */
  IbisSnapshot *owner;   /* if it is in another file */
} Package;

typedef struct {
  IbisCheck *check;
  const IbisSnapshot *snapshot;
  const char *path;
  IbisTextMap *names; /* of the package models met so far, to their places in @packages */
  GArray *packages;
} Search;

static gboolean
check_package_pins(IbisCheck *check, IbisSite site, const IbisNode *table,
                   const IbisPackagePins *list) {
  g_autoptr(IbisTextMap) pins = ibis_table_index(table);
  IbisText first = {0};
  guint count = list->pins->len;

  /* Neither loop outlasts the component's pins, since many small ones may share a large package. */
  for (guint i = 0; i < ibis_text_map_size(pins); i++)
    count -= ibis_text_map_get(list->index, ibis_text_map_key(pins, i)) >= 0;
  for (guint i = 0; count > 0 && !first.data; i++)
    if (ibis_text_map_get(pins, ibis_text_map_key(list->index, i)) < 0)
      first = ibis_text_map_key(list->index, i);
  if (count > 0)
    ibis_check_report(
      check, &rules[PIN_EXTRA], site,
      ngettext("Package model %s has %u pin that is not in [Pin]: %s.",
               "Package model %s has %u pins that are not in [Pin], starting with %s.", count),
      IBIS_SHOW(site.text), count, IBIS_SHOW(first));
  return count == 0;
}

static void
check_signal_pins(IbisCheck *check, IbisSite site, const IbisNode *table,
                  const IbisPackagePins *list) {
  IbisText first = {0};
  guint count = 0;

  for (guint row = 0; row < table->n_rows; row++) {
    IbisText name = ibis_node_cell(table, row, IBIS_PIN_NAME);

    if (ibis_text_map_get(list->index, name) < 0 &&
        ibis_pin_kind(ibis_node_cell(table, row, IBIS_PIN_MODEL)) == IBIS_PIN_KIND_SIGNAL &&
        count++ == 0)
      first = name;
  }
  if (count > 0)
    ibis_check_report(check, &rules[PIN_MISSING], site,
                      ngettext("Package model %s leaves out %u signal pin: %s.",
                               "Package model %s leaves out %u signal pins, starting with %s.",
                               count),
                      IBIS_SHOW(site.text), count, IBIS_SHOW(first));
}

static void
report_absent(const Search *search, IbisSite site) {
  static const IbisKeywordId definitions[] = {IBIS_KW_DEFINE_PACKAGE_MODEL, 0};

  ibis_check_report(search->check, ibis_file_not_found_rule, site,
                    _("Package model %s is defined neither in this file nor in a readable .pkg "
                      "file beside it.%s"),
                    IBIS_SHOW(site.text),
                    ibis_hint_from_roots(search->check, definitions, site.text).string);
}

static void
clear_package(gpointer data) {
  Package *package = data;

  g_clear_pointer(&package->pins, ibis_package_pins_free);
  g_clear_pointer(&package->owner, ibis_snapshot_unref);
}

static Package
read_package(const Search *search, IbisSite site) {
  Package package = {0};
  const IbisNode *node =
    ibis_snapshot_find(search->snapshot, IBIS_KW_DEFINE_PACKAGE_MODEL, site.text);

  if (!node && search->path) {
    node = ibis_package_find_beside(ibis_check_neighbours(search->check), search->path, site.text,
                                    &package.owner);
    if (!node)
      report_absent(search, site);
  }
  package.pins = node ? ibis_package_pins_read(node, NULL) : NULL;
  return package;
}

/* The text of @site is the name. */
static void
check_use(const Search *search, IbisSite site) {
  const IbisNode *table = ibis_node_child(ibis_node_root(site.node), IBIS_KW_PIN);

  if (ibis_text_map_add(search->names, site.text, (int)search->packages->len)) {
    Package package = read_package(search, site);

    g_array_append_val(search->packages, package);
  }

  const IbisPackagePins *list =
    g_array_index(search->packages, Package, ibis_text_map_get(search->names, site.text)).pins;

  if (list && list->is_sound && table && table->n_rows > 0 &&
      check_package_pins(search->check, site, table, list))
    check_signal_pins(search->check, site, table, list);
}

static void
check_component(const Search *search, const IbisNode *component) {
  for (const IbisNode *node = component; node; node = ibis_node_walk(node, component)) {
    if (ibis_node_is(node, IBIS_KW_PACKAGE_MODEL) && node->argument.length > 0)
      check_use(search, ibis_at_argument(node));
    if (ibis_node_is(node, IBIS_KW_ALTERNATE_PACKAGE_MODELS))
      for (guint row = 0; row < node->n_rows; row++)
        check_use(search, ibis_at_row(node, row));
  }
}

static void
check_uses(IbisCheck *check, const IbisSnapshot *snapshot, const char *path) {
  g_autoptr(IbisTextMap) names = ibis_text_map_new();
  g_autoptr(GArray) packages = g_array_new(FALSE, FALSE, sizeof(Package));
  Search search = {check, snapshot, path, names, packages};
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);

  g_array_set_clear_func(packages, clear_package);
  for (guint i = 0; i < n_roots; i++)
    if (ibis_node_is(roots[i], IBIS_KW_COMPONENT))
      check_component(&search, roots[i]);
}

const IbisFamily ibis_package_use_family = {rules, .check_file = check_uses};
