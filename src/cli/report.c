#include <glib/gi18n.h>

#include "cli/command.h"
#include "report/export.h"

static IbisExit
run(IbisCall *call, GError **error) {
  g_autofree char *output = NULL;
  const GOptionEntry options[] = {
    {"output", 'o', 0, IBIS_OPTION_TEXT, &output, N_("The .html or .pdf file to write"), N_("OUT")},
    {NULL},
  };
  if (!ibis_call_parse(call, options, error) || !ibis_require_option(output, "-o", error) ||
      !ibis_quality_report_can_render(output, error))
    return IBIS_EXIT_TROUBLE;
  const char *path = call->operands[0];
  g_autoptr(IbisSnapshot) snapshot = ibis_open_operand(path, error);
  if (!snapshot)
    return IBIS_EXIT_TROUBLE;

  g_autoptr(IbisReport) findings = ibis_report_new(snapshot, path, NULL, NULL);
  g_autoptr(GBytes) document = ibis_quality_report_render(findings, path, output, NULL, error);
  if (!document)
    return IBIS_EXIT_TROUBLE;
  if (!ibis_write_output(document, output, error))
    return IBIS_EXIT_TROUBLE;
  guint n_errors = ibis_report_count(findings, NULL, IBIS_SEVERITY_ERROR);
  if (n_errors == 0)
    return IBIS_EXIT_OK;
  g_autoptr(GString) line = g_string_new(NULL);
  ibis_append_line(line,
                   ngettext("%s has %u error; see %s.", "%s has %u errors; see %s.", n_errors),
                   path, n_errors, output);
  ibis_console_drain(call->console, line);
  return IBIS_EXIT_FINDINGS;
}

const IbisCommand ibis_report_command = {
  .name = "report",
  .synopsis = "FILE -o OUT",
  .summary = N_("Write the quality report as HTML or PDF."),
  .min_operands = 1,
  .max_operands = 1,
  .run = run,
};
