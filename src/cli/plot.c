#include <glib/gi18n.h>

#include "cli/command.h"
#include "cli/lookup.h"
#include "document/error.h"
#include "format/keywords.h"
#include "plot/export.h"
#include "plot/views/model-figure.h"
#include "plot/views/table-figure.h"

static IbisFigure *
figure_at_line(const IbisSnapshot *snapshot, guint line, GError **error) {
  const IbisNode *node = ibis_lookup_line(snapshot, line, error);
  if (!node)
    return NULL;
  if (ibis_table_has_figure(node))
    return ibis_table_figure(snapshot, node);
  if (ibis_node_is(node, IBIS_KW_MODEL) || ibis_node_is(node, IBIS_KW_SUBMODEL))
    return ibis_model_figure(snapshot, node, NULL, error);
  g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("[%s] on line %u has no curve to plot."),
              IBIS_SHOW(ibis_node_keyword_name(node)), line);
  return NULL;
}

static IbisFigure *
figure_of_model(const IbisSnapshot *snapshot, const char *name, const char *view, GError **error) {
  const IbisNode *model = ibis_lookup_model(snapshot, name, error);
  return model ? ibis_model_figure(snapshot, model, view, error) : NULL;
}

static gboolean
check_subject(const char *line, const char *model, const char *view, GError **error) {
  if ((line == NULL) == (model == NULL))
    return ibis_usage_error(error, _("Give either --line or --model."));
  if (view && !model)
    return ibis_usage_error(error, _("The option --view needs --model."));
  return TRUE;
}

static IbisExit
run(IbisCall *call, GError **error) {
  g_autofree char *line_option = NULL;
  g_autofree char *model = NULL;
  g_autofree char *view = NULL;
  g_autofree char *output = NULL;
  const GOptionEntry options[] = {
    {"line", 0, 0, IBIS_OPTION_TEXT, &line_option,
     N_("Plot the table whose keyword is on this line"), "N"},
    {"model", 0, 0, IBIS_OPTION_TEXT, &model, N_("Plot a model’s tables together"), N_("NAME")},
    {"view", 0, 0, IBIS_OPTION_TEXT, &view, N_("iv, combined, vt, current, isso or pulse"),
     N_("VIEW")},
    {"output", 'o', 0, IBIS_OPTION_TEXT, &output, N_("The .png, .svg or .pdf file to write"),
     N_("OUT")},
    {NULL},
  };
  guint line = 0;
  if (!ibis_call_parse(call, options, error) || !check_subject(line_option, model, view, error) ||
      (line_option && !ibis_parse_line_option(line_option, &line, error)) ||
      !ibis_require_option(output, "-o", error) || !ibis_figure_can_export(output, error))
    return IBIS_EXIT_TROUBLE;
  g_autoptr(IbisSnapshot) snapshot = ibis_open_operand(call->operands[0], error);
  if (!snapshot)
    return IBIS_EXIT_TROUBLE;

  g_autoptr(IbisFigure) figure =
    model ? figure_of_model(snapshot, model, view, error) : figure_at_line(snapshot, line, error);
  if (!figure)
    return IBIS_EXIT_TROUBLE;
  if (!ibis_figure_export(figure, NULL, output, error)) {
    g_prefix_error(error, "%s: ", output);
    return IBIS_EXIT_TROUBLE;
  }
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
