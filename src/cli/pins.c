#include <glib/gi18n.h>

#include "cli/command.h"
#include "cli/lookup.h"
#include "document/error.h"
#include "format/keywords.h"
#include "format/table-export.h"

static IbisExit
run(IbisCall *call, GError **error) {
  g_autofree char *component_name = NULL;
  const GOptionEntry options[] = {
    {"component", 0, 0, IBIS_OPTION_TEXT, &component_name,
     N_("The component to list; the first by default"), N_("NAME")},
    {NULL},
  };
  if (!ibis_call_parse(call, options, error))
    return IBIS_EXIT_TROUBLE;
  g_autoptr(IbisSnapshot) snapshot = ibis_open_operand(call->operands[0], error);
  g_autoptr(GPtrArray) components =
    snapshot ? ibis_lookup_components(snapshot, component_name, error) : NULL;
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
  g_autoptr(GBytes) csv = ibis_pins_to_csv(snapshot, pin_table);
  ibis_console_write_bytes(call->console, csv);
  return IBIS_EXIT_OK;
}

const IbisCommand ibis_pins_command = {
  .name = "pins",
  .synopsis = "FILE",
  .summary = N_("Print a component’s pins, with their models and R, L and C, as CSV."),
  .min_operands = 1,
  .max_operands = 1,
  .run = run,
};
