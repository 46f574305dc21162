#include "format/edit/rename.h"

#include <glib/gi18n.h>

#include "cli/change.h"
#include "cli/lookup.h"
#include "document/error.h"

typedef struct {
  char *component;
  char *pin;
  char *bus;
  char *model;
  char *submodel;
  char *line;
  char *to;
  IbisDestination destination;
} Request;

static void
request_clear(Request *request) {
  g_free(request->component);
  g_free(request->pin);
  g_free(request->bus);
  g_free(request->model);
  g_free(request->submodel);
  g_free(request->line);
  g_free(request->to);
  g_free(request->destination.output);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

static gboolean
parse_request(IbisCall *call, Request *request, GError **error) {
  const GOptionEntry options[] = {
    {"pin", 0, 0, IBIS_OPTION_TEXT, &request->pin, N_("The pin to rename"), N_("NAME")},
    {"bus", 0, 0, IBIS_OPTION_TEXT, &request->bus, N_("The bus label to rename"), N_("NAME")},
    {"model", 0, 0, IBIS_OPTION_TEXT, &request->model, N_("The model or selector to rename"),
     N_("NAME")},
    {"submodel", 0, 0, IBIS_OPTION_TEXT, &request->submodel, N_("The submodel to rename"),
     N_("NAME")},
    {"line", 0, 0, IBIS_OPTION_TEXT, &request->line,
     N_("The line of any named top-level keyword to rename"), "N"},
    {"component", 0, 0, IBIS_OPTION_TEXT, &request->component,
     N_("The component of the pin or bus, when there are several"), N_("NAME")},
    {"to", 0, 0, IBIS_OPTION_TEXT, &request->to, N_("The new name"), N_("NAME")},
    IBIS_DESTINATION_OPTIONS(&request->destination),
    {NULL},
  };
  if (!ibis_call_parse(call, options, error))
    return FALSE;
  if (!!request->pin + !!request->bus + !!request->model + !!request->submodel + !!request->line !=
      1)
    return ibis_usage_error(error, _("Give one of --pin, --bus, --model, --submodel and --line."));
  if (request->component && !request->pin && !request->bus)
    return ibis_usage_error(error, _("--component goes only with --pin or --bus."));
  return ibis_require_option(request->to, "--to", error) &&
         ibis_destination_require(&request->destination, error);
}

static IbisSnapshot *
rename_in_component(IbisSnapshot *snapshot, const Request *request, GError **error) {
  const IbisNode *component = ibis_lookup_one_component(snapshot, request->component, error);
  if (!component)
    return NULL;
  if (request->bus)
    return ibis_rename_bus(snapshot, component, ibis_text(request->bus), request->to, error);

  const IbisNode *pins = ibis_node_child(component, IBIS_KW_PIN);
  g_autoptr(IbisTextMap) index = ibis_table_index(pins);
  int row = ibis_text_map_get(index, ibis_text(request->pin));
  if (row >= 0)
    return ibis_rename_pin(snapshot, pins, (guint)row, request->to, error);
  ibis_set_not_found(error, index, request->pin, _("Component %s has no pin “%s”."),
                     IBIS_SHOW(ibis_node_name(component)), request->pin);
  return NULL;
}

static const IbisNode *
find_node(const IbisSnapshot *snapshot, const Request *request, GError **error) {
  static const guint models[] = {IBIS_KW_MODEL, IBIS_KW_MODEL_SELECTOR, 0};
  static const guint submodels[] = {IBIS_KW_SUBMODEL, 0};
  if (request->model)
    return ibis_lookup_root(snapshot, models, request->model, error);
  if (request->submodel)
    return ibis_lookup_root(snapshot, submodels, request->submodel, error);

  guint line = 0;
  const IbisNode *node = ibis_parse_line_option(request->line, &line, error)
                           ? ibis_lookup_line(snapshot, line, error)
                           : NULL;
  if (!node || ibis_node_can_rename(node))
    return node;
  g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("[%s] on line %u does not define a name."),
              IBIS_SHOW(ibis_node_keyword_name(node)), line);
  return NULL;
}

static IbisSnapshot *
rename_as_asked(IbisSnapshot *snapshot, const Request *request, GError **error) {
  if (request->pin || request->bus)
    return rename_in_component(snapshot, request, error);
  const IbisNode *node = find_node(snapshot, request, error);
  return node ? ibis_rename_node(snapshot, node, request->to, error) : NULL;
}

static IbisExit
run(IbisCall *call, GError **error) {
  g_auto(Request) request = {0};
  if (!parse_request(call, &request, error))
    return IBIS_EXIT_TROUBLE;
  g_autoptr(IbisSnapshot) snapshot = ibis_open_operand(call->operands[0], error);
  g_autoptr(IbisSnapshot) changed = snapshot ? rename_as_asked(snapshot, &request, error) : NULL;
  return changed ? ibis_destination_save(&request.destination, call, snapshot, changed, error)
                 : IBIS_EXIT_TROUBLE;
}

const IbisCommand ibis_rename_command = {
  .name = "rename",
  .synopsis = "FILE (--pin | --bus | --model | --submodel) NAME --to NAME (-o OUT | --in-place)",
  .summary = N_("Change a name and every reference to it."),
  .min_operands = 1,
  .max_operands = 1,
  .run = run,
};
