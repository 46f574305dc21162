#include <glib/gi18n.h>

#include "analysis/board-export.h"
#include "cli/command.h"
#include "cli/connector.h"
#include "cli/lookup.h"
#include "document/error.h"
#include "format/table-export.h"
#include "plot/views/package-views.h"

static GBytes *
matrix_to_csv(const IbisNode *node, GError **error) {
  g_autoptr(IbisHeatMap) map = ibis_package_heat_map(node, error);
  return map ? ibis_matrix_to_csv(&map->matrix, (const char *const *)map->names) : NULL;
}

static GBytes *
package_to_csv(const IbisNode *package) {
  g_autoptr(IbisPackagePins) pins = ibis_package_pins_read(package, NULL);
  g_autofree IbisPinValues *values = ibis_package_pin_values(package, pins);
  g_autoptr(IbisValueTable) table = ibis_package_table(pins, values);
  return ibis_value_table_to_csv(table, NULL, 0, FALSE);
}

static GBytes *
to_csv(const IbisSnapshot *snapshot, const IbisNode *node, guint line, GError **error) {
  if (ibis_package_is_matrix(node, NULL))
    return matrix_to_csv(node, error);
  if (ibis_node_is(node, IBIS_KW_DEFINE_PACKAGE_MODEL))
    return package_to_csv(node);
  if (ibis_node_is(node, IBIS_KW_PATH_DESCRIPTION))
    return ibis_path_to_csv(snapshot, node, error);
  if (ibis_node_is(node, IBIS_KW_BEGIN_BOARD_DESCRIPTION))
    return ibis_board_paths_to_csv(node);
  if (ibis_table_can_export(node))
    return ibis_table_to_csv(node);
  g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("[%s] on line %u is not a table."),
              IBIS_SHOW(ibis_node_keyword_name(node)), line);
  return NULL;
}

static IbisExit
run(IbisCall *call, GError **error) {
  g_autofree char *line_option = NULL;
  g_autofree char *model_name = NULL;
  g_autofree char *size = NULL;
  gboolean as_written = FALSE;
  const GOptionEntry options[] = {
    {"line", 0, 0, IBIS_OPTION_TEXT, &line_option, N_("The line of the table’s keyword"), "N"},
    {"component", 0, 0, IBIS_OPTION_TEXT, &model_name,
     N_("The connector model to expand a matrix for"), N_("NAME")},
    {"size", 0, 0, IBIS_OPTION_TEXT, &size, N_("The size of a connector; the smallest by default"),
     N_("ROWSxCOLUMNS")},
    {"as-written", 0, 0, G_OPTION_ARG_NONE, &as_written,
     N_("Do not expand a connector’s matrix, and number its rows")},
    {NULL},
  };
  guint line = 0;
  if (!ibis_call_parse(call, options, error) ||
      !ibis_require_option(line_option, "--line", error) ||
      !ibis_parse_line_option(line_option, &line, error))
    return IBIS_EXIT_TROUBLE;
  g_autoptr(IbisSnapshot) snapshot = ibis_open_operand(call->operands[0], error);
  const IbisNode *table = snapshot ? ibis_lookup_line(snapshot, line, error) : NULL;
  if (!table)
    return IBIS_EXIT_TROUBLE;

  if (ibis_is_connector_matrix(table))
    return ibis_print_connector_matrix(call, snapshot, table,
                                       (IbisConnectorChoice){model_name, size, as_written}, error);
  if (model_name || size || as_written) {
    ibis_usage_error(error,
                     _("--component, --size and --as-written apply only to a connector’s matrix."));
    return IBIS_EXIT_TROUBLE;
  }
  g_autoptr(GBytes) csv = to_csv(snapshot, table, line, error);
  if (!csv)
    return IBIS_EXIT_TROUBLE;
  ibis_console_write_bytes(call->console, csv);
  return IBIS_EXIT_OK;
}

const IbisCommand ibis_export_command = {
  .name = "export",
  .synopsis = "FILE --line N",
  .summary = N_("Print one table or matrix as CSV, in base units."),
  .min_operands = 1,
  .max_operands = 1,
  .prints_data = TRUE,
  .run = run,
};
