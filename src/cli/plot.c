#include <glib/gi18n.h>

#include "cli/command.h"
#include "cli/lookup.h"
#include "document/error.h"
#include "plot/export.h"
#include "plot/heat-map-draw.h"
#include "plot/topology-export.h"
#include "plot/views/package-views.h"
#include "plot/views/path-topology.h"
#include "plot/views/views.h"

typedef struct {
  char *line;
  char *model;
  char *view;
  char *at;
  char *output;
} Options;

static void
options_clear(Options *options) {
  g_free(options->line);
  g_free(options->model);
  g_free(options->view);
  g_free(options->at);
  g_free(options->output);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, options_clear)

typedef struct {
  guint line;
  const IbisNamedView *view; /* NULL for the first that applies */
  double instant;            /* NaN for the view's own choice */
} Request;

static gboolean
read_request(const Options *options, Request *request, GError **error) {
  *request = (Request){0, NULL, options->at ? ibis_number_value(ibis_text(options->at)) : NAN};
  if ((options->line == NULL) == (options->model == NULL))
    return ibis_usage_error(error, _("Give either --line or --model."));
  if (options->at && !options->view)
    return ibis_usage_error(error, _("The option --at needs --view."));
  if (options->at && isnan(request->instant))
    return ibis_usage_error(error, _("The option --at takes a time, such as 2.5ns."));
  if (options->line && !ibis_parse_line_option(options->line, &request->line, error))
    return FALSE;
  if (options->view)
    request->view = ibis_named_view_find(options->view, error);
  return request->view || !options->view;
}

static void
append_choices(GError *error, const IbisSnapshot *snapshot, const IbisNode *node) {
  g_autoptr(GPtrArray) views = ibis_named_views_for(snapshot, node);
  g_autoptr(GString) names = g_string_new(NULL);
  for (guint i = 0; i < views->len; i++)
    g_string_append_printf(names, "%s%s", i ? ", " : "", ibis_named_view_name(views->pdata[i]));
  if (views->len == 0)
    return;
  g_autofree char *reason = error->message;
  error->message = g_strdup_printf(_("%s Its views are: %s."), reason, names->str);
}

static gboolean
check_instant(const Request *request, const IbisSnapshot *snapshot, const IbisNode *node,
              GError **error) {
  IbisViewParameter parameter;
  if (isnan(request->instant))
    return TRUE;
  if (!ibis_named_view_parameter(request->view, snapshot, node, &parameter))
    return ibis_refuse(error, _("The “%s” view has no instant for --at to choose."),
                       ibis_named_view_name(request->view));
  if (!ibis_range_contains(parameter.range, request->instant))
    return ibis_refuse(
      error, _("The instant %s is outside the pulse tables, which run from %s to %s."),
      IBIS_QUANTITY(request->instant, "s"), IBIS_QUANTITY(parameter.range.min, "s"),
      IBIS_QUANTITY(parameter.range.max, "s"));
  return TRUE;
}

static IbisFigure *
make_figure(const Request *request, const IbisSnapshot *snapshot, const IbisNode *node,
            GError **error) {
  GError *absence = NULL;
  g_autoptr(IbisFigure) figure =
    ibis_named_view_figure(request->view, snapshot, node, request->instant, &absence);
  if (!figure) {
    append_choices(absence, snapshot, node);
    g_propagate_error(error, absence);
    return NULL;
  }
  return check_instant(request, snapshot, node, error) ? g_steal_pointer(&figure) : NULL;
}

static IbisFigure *
make_package_figure(const IbisNode *package) {
  g_autoptr(IbisPackagePins) pins = ibis_package_pins_read(package, NULL);
  g_autofree IbisPinValues *values = ibis_package_pin_values(package, pins);
  return ibis_package_figure(package, pins, values, IBIS_ALL_PIN_QUANTITIES);
}

static GBytes *
render(const Request *request, IbisSnapshot *snapshot, const IbisNode *node, const char *name,
       GError **error) {
  if (!request->view && ibis_node_is(node, IBIS_KW_PATH_DESCRIPTION)) {
    g_autoptr(IbisPath) path = ibis_path_read(node, NULL);
    g_autoptr(IbisTopology) topology = ibis_path_topology(snapshot, path);
    return ibis_topology_render(topology, name, error);
  }
  if (!request->view && ibis_package_is_matrix(node, NULL)) {
    g_autoptr(IbisHeatMap) map = ibis_package_heat_map(node, error);
    return map ? ibis_heat_map_render(map, ibis_heat_view_whole(map), name, error) : NULL;
  }
  g_autoptr(IbisFigure) figure = !request->view && ibis_node_is(node, IBIS_KW_DEFINE_PACKAGE_MODEL)
                                   ? make_package_figure(node)
                                   : make_figure(request, snapshot, node, error);
  return figure ? ibis_figure_render(figure, NULL, name, error) : NULL;
}

static IbisExit
run(IbisCall *call, GError **error) {
  g_auto(Options) options = {NULL};
  const GOptionEntry entries[] = {
    {"line", 0, 0, IBIS_OPTION_TEXT, &options.line, N_("Plot the keyword that is on this line"),
     "N"},
    {"model", 0, 0, IBIS_OPTION_TEXT, &options.model, N_("Plot a model’s tables together"),
     N_("NAME")},
    {"view", 0, 0, IBIS_OPTION_TEXT, &options.view,
     N_("table, iv, pad, combined, impedance, leakage, vt, ramp, load-line, current, isso, pulse, "
        "shifted-clamps, series, on-resistance, frequency, schedule or test-data"),
     N_("VIEW")},
    {"at", 0, 0, IBIS_OPTION_TEXT, &options.at,
     N_("The instant of the pulse and shifted-clamps views, such as 2.5ns"), N_("TIME")},
    {"output", 'o', 0, IBIS_OPTION_TEXT, &options.output,
     N_("The .png, .svg, .pdf or .csv file to write"), N_("OUT")},
    {NULL},
  };
  Request request;
  if (!ibis_call_parse(call, entries, error) || !read_request(&options, &request, error) ||
      !ibis_require_option(options.output, "-o", error) ||
      !ibis_figure_can_export(options.output, error))
    return IBIS_EXIT_TROUBLE;
  g_autoptr(IbisSnapshot) snapshot = ibis_open_operand(call->operands[0], error);
  if (!snapshot)
    return IBIS_EXIT_TROUBLE;

  const IbisNode *node = options.model ? ibis_lookup_model(snapshot, options.model, error)
                                       : ibis_lookup_line(snapshot, request.line, error);
  g_autoptr(GBytes) picture = node ? render(&request, snapshot, node, options.output, error) : NULL;
  if (!picture)
    return IBIS_EXIT_TROUBLE;
  if (!ibis_write_output(picture, options.output, error))
    return IBIS_EXIT_TROUBLE;
  return IBIS_EXIT_OK;
}

const IbisCommand ibis_plot_command = {
  .name = "plot",
  .synopsis = "FILE (--line N | --model NAME) -o OUT",
  .summary = N_("Draw a table or a model as PNG, SVG or PDF."),
  .min_operands = 1,
  .max_operands = 1,
  .run = run,
};
