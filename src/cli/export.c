#include <glib/gi18n.h>

#include "cli/command.h"
#include "cli/lookup.h"
#include "document/error.h"
#include "format/table-export.h"

static IbisExit
run(IbisCall *call, GError **error) {
  g_autofree char *line_option = NULL;
  const GOptionEntry options[] = {
    {"line", 0, 0, IBIS_OPTION_TEXT, &line_option, N_("The line of the table’s keyword"), "N"},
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

  if (!ibis_table_can_export(table)) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("[%s] on line %u is not a table."),
                IBIS_SHOW(ibis_node_keyword_name(table)), line);
    return IBIS_EXIT_TROUBLE;
  }
  g_autoptr(GBytes) csv = ibis_table_to_csv(table);
  ibis_console_write_bytes(call->console, csv);
  return IBIS_EXIT_OK;
}

const IbisCommand ibis_export_command = {
  .name = "export",
  .synopsis = "FILE --line N",
  .summary = N_("Print one table as CSV, in base units."),
  .min_operands = 1,
  .max_operands = 1,
  .run = run,
};
