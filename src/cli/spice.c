#include <glib/gi18n.h>

#include "cli/change.h"
#include "cli/lookup.h"
#include "document/error.h"
#include "document/storage.h"
#include "format/component.h"
#include "sim/spice/subcircuit.h"

typedef struct {
  char *model;
  char *corner;
  char *pin;
  char *component;
  char *output;
} Request;

static void
request_clear(Request *request) {
  g_free(request->model);
  g_free(request->corner);
  g_free(request->pin);
  g_free(request->component);
  g_free(request->output);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

static gboolean
parse_request(IbisCall *call, Request *request, IbisCorner *corner, GError **error) {
  const GOptionEntry options[] = {
    {"model", 0, 0, IBIS_OPTION_TEXT, &request->model,
     N_("The model or selector to export; by default that of --pin"), N_("NAME")},
    {"corner", 0, 0, IBIS_OPTION_TEXT, &request->corner, N_("typ, min or max; typ by default"),
     N_("CORNER")},
    {"pin", 0, 0, IBIS_OPTION_TEXT, &request->pin, N_("The pin whose package R, L and C to add"),
     N_("PIN")},
    {"component", 0, 0, IBIS_OPTION_TEXT, &request->component,
     N_("The component of that pin, where the file has several"), N_("NAME")},
    {"output", 'o', 0, IBIS_OPTION_TEXT, &request->output,
     N_("The file to write; by default the subcircuit is printed"), N_("OUT")},
    {NULL},
  };
  if (!ibis_call_parse(call, options, error))
    return FALSE;
  if (!request->model && !request->pin)
    return ibis_usage_error(error, _("Give --model NAME, --pin PIN or both."));
  if (request->component && !request->pin)
    return ibis_usage_error(error, _("--component applies only with --pin."));
  if (request->output && ibis_storage_are_same(request->output, call->operands[0]))
    return ibis_usage_error(error, _("The subcircuit would replace the IBIS file itself."));
  IBIS_FOR_EACH_CORNER (each) {
    *corner = each;
    if (!request->corner || ibis_text_is(ibis_text(request->corner), ibis_corner_name(each)))
      return TRUE;
  }
  return ibis_usage_error(error, _("--corner takes typ, min or max, not “%s”."),
                          IBIS_SHOW(ibis_text(request->corner)));
}

static gboolean
find_pin(const IbisSnapshot *snapshot, const Request *request, IbisSpiceOptions *options,
         GError **error) {
  const IbisNode *component = ibis_lookup_one_component(snapshot, request->component, error);
  if (!component)
    return FALSE;
  options->pin_table = ibis_node_child(component, IBIS_KW_PIN);
  g_autoptr(IbisTextMap) pins = ibis_table_index(options->pin_table);
  int row = ibis_text_map_get(pins, ibis_text(request->pin));
  if (row < 0) {
    ibis_set_not_found(error, pins, request->pin, _("Component “%s” has no pin “%s”."),
                       IBIS_SHOW(ibis_node_name(component)), IBIS_SHOW(ibis_text(request->pin)));
    return FALSE;
  }
  options->pin_row = (guint)row;
  return TRUE;
}

static const IbisNode *
find_model(const IbisSnapshot *snapshot, const Request *request, const IbisSpiceOptions *options,
           GError **error) {
  if (request->model)
    return ibis_lookup_model(snapshot, request->model, error);
  IbisPin pin = ibis_pin_resolve(snapshot, options->pin_table, options->pin_row);
  if (!pin.model)
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND,
                _("Pin “%s” names “%s”, which is not a model of this file."), IBIS_SHOW(pin.name),
                IBIS_SHOW(pin.model_name));
  return pin.model;
}

static IbisPackageModel *
open_package(IbisSnapshot *snapshot, const char *path, const IbisNode *pin_table) {
  g_autoptr(GArray) names = ibis_component_package_names(pin_table->parent);
  g_autoptr(IbisNeighbours) neighbours = ibis_neighbours_new();
  return names->len
           ? ibis_package_model_open(snapshot, path, g_array_index(names, IbisText, 0), neighbours)
           : NULL;
}

static IbisExit
run(IbisCall *call, GError **error) {
  g_auto(Request) request = {0};
  IbisSpiceOptions options = {0};
  if (!parse_request(call, &request, &options.corner, error))
    return IBIS_EXIT_TROUBLE;
  g_autoptr(IbisSnapshot) snapshot = ibis_open_operand(call->operands[0], error);
  if (!snapshot || (request.pin && !find_pin(snapshot, &request, &options, error)))
    return IBIS_EXIT_TROUBLE;
  g_autoptr(IbisPackageModel) package =
    request.pin ? open_package(snapshot, call->operands[0], options.pin_table) : NULL;
  options.package_model = package;
  const IbisNode *model = find_model(snapshot, &request, &options, error);
  g_autoptr(IbisSubcircuit) subcircuit =
    model ? ibis_subcircuit_new(snapshot, model, &options, error) : NULL;
  if (!subcircuit)
    return IBIS_EXIT_TROUBLE;

  g_autoptr(GBytes) text = g_bytes_new(subcircuit->text, strlen(subcircuit->text));
  if (!request.output)
    ibis_console_write_bytes(call->console, text);
  else if (!ibis_write_output(text, request.output, error))
    return IBIS_EXIT_TROUBLE;
  for (char **omission = subcircuit->omissions; *omission; omission++)
    ibis_console_complain(call->console, "%s", *omission);
  return IBIS_EXIT_OK;
}

const IbisCommand ibis_spice_command = {
  .name = "spice",
  .synopsis = "FILE (--model NAME | --pin PIN) [-o OUT]",
  .summary = N_("Write a model as a SPICE subcircuit for ngspice."),
  .min_operands = 1,
  .max_operands = 1,
  .prints_data = TRUE,
  .run = run,
};
