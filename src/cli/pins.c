#include <glib/gi18n.h>

#include "analysis/board-export.h"
#include "analysis/pin-parasitics.h"
#include "cli/command.h"
#include "cli/connector.h"
#include "cli/lookup.h"
#include "document/error.h"
#include "format/keywords.h"

/* Sets @name to the package model that the user wants, or else the default. It stays absent where
 * the component names none. */
static gboolean
choose_package(const IbisNode *component, const char *wanted, IbisText *name, GError **error) {
  g_autoptr(GArray) names = ibis_component_package_names(component);
  g_autoptr(IbisTextMap) choices = ibis_text_map_new();
  for (guint i = 0; i < names->len; i++)
    ibis_text_map_add(choices, g_array_index(names, IbisText, i), (int)i);
  int chosen = wanted ? ibis_text_map_get(choices, ibis_text(wanted)) : 0;
  if (chosen < 0) {
    ibis_set_not_found(error, choices, wanted, _("Component “%s” has no package model “%s”."),
                       IBIS_SHOW(ibis_node_name(component)), IBIS_SHOW(ibis_text(wanted)));
    return FALSE;
  }
  if (names->len > 0)
    *name = g_array_index(names, IbisText, chosen);
  return TRUE;
}

static IbisExit
print_pins(IbisCall *call, IbisSnapshot *snapshot, const IbisNode *pin_table,
           const char *package_name, GError **error) {
  IbisText name = {0};
  if (!choose_package(pin_table->parent, package_name, &name, error))
    return IBIS_EXIT_TROUBLE;
  g_autoptr(IbisNeighbours) neighbours = ibis_neighbours_new();
  g_autoptr(IbisPackageModel) package =
    name.data ? ibis_package_model_open(snapshot, call->operands[0], name, neighbours) : NULL;
  if (name.data && !package)
    ibis_console_complain(call->console,
                          _("Package model “%s” is not applied: it is neither in this file nor in "
                            "a .pkg file beside it."),
                          IBIS_SHOW(name));
  g_autoptr(GBytes) csv = ibis_pins_to_csv(snapshot, pin_table, package);
  ibis_console_write_bytes(call->console, csv);
  return IBIS_EXIT_OK;
}

static const IbisNode *
choose_board(IbisCall *call, const IbisSnapshot *snapshot, const char *wanted, GError **error) {
  g_autoptr(IbisTextMap) names = ibis_text_map_new();
  guint n_roots = 0;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);
  for (guint i = 0; i < n_roots; i++)
    if (ibis_node_is(roots[i], IBIS_KW_BEGIN_BOARD_DESCRIPTION))
      ibis_text_map_add(names, ibis_node_name(roots[i]), (int)i);
  guint count = ibis_text_map_size(names);
  if (count == 0) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND,
                _("The file has no [Begin Board Description]."));
    return NULL;
  }
  IbisText name = wanted ? ibis_text(wanted) : ibis_text_map_key(names, 0);
  int place = ibis_text_map_get(names, name);
  if (place < 0)
    ibis_set_not_found(error, names, wanted, _("The file has no board “%s”."), IBIS_SHOW(name));
  if (!wanted && count > 1)
    ibis_console_complain(
      call->console,
      ngettext("Listing “%s”, the first of %u board. Choose another with --component.",
               "Listing “%s”, the first of %u boards. Choose another with --component.", count),
      IBIS_SHOW(name), count);
  return place < 0 ? NULL : roots[place];
}

static IbisExit
print_board_pins(IbisCall *call, IbisSnapshot *snapshot, const char *wanted, GError **error) {
  const IbisNode *board = choose_board(call, snapshot, wanted, error);
  if (!board)
    return IBIS_EXIT_TROUBLE;
  if (!ibis_node_child(board, IBIS_KW_PIN_LIST)) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("Board “%s” has no [Pin List]."),
                IBIS_SHOW(ibis_node_name(board)));
    return IBIS_EXIT_TROUBLE;
  }
  g_autoptr(IbisParts) parts = ibis_parts_new(snapshot, board, call->operands[0], NULL);
  g_autoptr(GBytes) csv = ibis_board_pins_to_csv(board, parts);
  ibis_console_write_bytes(call->console, csv);
  return IBIS_EXIT_OK;
}

static IbisExit
print_component_pins(IbisCall *call, IbisSnapshot *snapshot, const char *component_name,
                     const char *package_name, GError **error) {
  g_autoptr(GPtrArray) components = ibis_lookup_components(snapshot, component_name, error);
  if (!components)
    return IBIS_EXIT_TROUBLE;

  const IbisNode *component = components->pdata[0];
  if (!component_name && components->len > 1)
    ibis_console_complain(
      call->console,
      ngettext("Listing “%s”, the first of %u component. Choose another with --component.",
               "Listing “%s”, the first of %u components. Choose another with --component.",
               components->len),
      IBIS_SHOW(ibis_node_name(component)), components->len);
  const IbisNode *pin_table = ibis_node_child(component, IBIS_KW_PIN);
  if (!pin_table) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("Component “%s” has no [Pin] table."),
                IBIS_SHOW(ibis_node_name(component)));
    return IBIS_EXIT_TROUBLE;
  }
  return print_pins(call, snapshot, pin_table, package_name, error);
}

static IbisExit
run(IbisCall *call, GError **error) {
  g_autofree char *component_name = NULL;
  g_autofree char *package_name = NULL;
  g_autofree char *size = NULL;
  const GOptionEntry options[] = {
    {"component", 0, 0, IBIS_OPTION_TEXT, &component_name,
     N_("The component or connector model to list; the first by default"), N_("NAME")},
    {"package-model", 0, 0, IBIS_OPTION_TEXT, &package_name,
     N_("The alternate package model to apply in place of the default"), N_("NAME")},
    {"size", 0, 0, IBIS_OPTION_TEXT, &size, N_("The size of a connector; the smallest by default"),
     N_("ROWSxCOLUMNS")},
    {NULL},
  };
  if (!ibis_call_parse(call, options, error))
    return IBIS_EXIT_TROUBLE;
  g_autoptr(IbisSnapshot) snapshot = ibis_open_operand(call->operands[0], error);
  if (!snapshot)
    return IBIS_EXIT_TROUBLE;

  if (ibis_is_connector_file(snapshot)) {
    if (package_name)
      ibis_usage_error(error, _("--package-model does not apply to a connector file."));
    return package_name ? IBIS_EXIT_TROUBLE
                        : ibis_print_connector_pins(
                            call, snapshot, (IbisConnectorChoice){component_name, size}, error);
  }
  if (size) {
    ibis_usage_error(error, _("--size applies only to a connector file."));
    return IBIS_EXIT_TROUBLE;
  }
  if (ibis_snapshot_grammar(snapshot) == &ibis_ebd_grammar)
    return print_board_pins(call, snapshot, component_name, error);
  return print_component_pins(call, snapshot, component_name, package_name, error);
}

const IbisCommand ibis_pins_command = {
  .name = "pins",
  .synopsis = "FILE",
  .summary = N_("Print a component’s pins, with their models and R, L and C, as CSV."),
  .min_operands = 1,
  .max_operands = 1,
  .prints_data = TRUE,
  .run = run,
};
