#include "format/edit/extract.h"

#include <glib/gi18n.h>

#include "cli/change.h"
#include "format/keywords.h"

typedef struct {
  char *component;
  char *model;
  IbisDestination destination;
} Request;

static void
request_clear(Request *request) {
  g_free(request->component);
  g_free(request->model);
  g_free(request->destination.output);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

static gboolean
parse_request(IbisCall *call, Request *request, GError **error) {
  const GOptionEntry options[] = {
    {"component", 0, 0, IBIS_OPTION_TEXT, &request->component, N_("The component to keep"),
     N_("NAME")},
    {"model", 0, 0, IBIS_OPTION_TEXT, &request->model, N_("The model or selector to keep"),
     N_("NAME")},
    IBIS_DESTINATION_OPTIONS(&request->destination),
    {NULL},
  };
  if (!ibis_call_parse(call, options, error))
    return FALSE;
  if (!request->component == !request->model)
    return ibis_usage_error(error, _("Give either --component NAME or --model NAME."));
  return ibis_destination_require(&request->destination, error);
}

static IbisExit
run(IbisCall *call, GError **error) {
  static const guint models[] = {IBIS_KW_MODEL, IBIS_KW_MODEL_SELECTOR, 0};
  g_auto(Request) request = {0};
  if (!parse_request(call, &request, error))
    return IBIS_EXIT_TROUBLE;
  g_autoptr(IbisSnapshot) snapshot = ibis_open_operand(call->operands[0], error);
  if (!snapshot)
    return IBIS_EXIT_TROUBLE;

  const IbisNode *node = request.model
                           ? ibis_lookup_root(snapshot, models, request.model, error)
                           : ibis_lookup_one_component(snapshot, request.component, error);
  const char *path = ibis_destination_path(&request.destination, call);
  g_autoptr(IbisSnapshot) part = node ? ibis_extract(snapshot, node, path, error) : NULL;
  return part ? ibis_destination_save(&request.destination, call, snapshot, part, error)
              : IBIS_EXIT_TROUBLE;
}

const IbisCommand ibis_extract_command = {
  .name = "extract",
  .synopsis = "FILE (--component NAME | --model NAME) (-o OUT | --in-place)",
  .summary = N_("Make a file of one component or model and all that it needs."),
  .min_operands = 1,
  .max_operands = 1,
  .run = run,
};
