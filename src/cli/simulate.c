#include <glib/gi18n.h>

#include "cli/command.h"
#include "cli/interruption.h"
#include "cli/simulate-request.h"
#include "document/csv.h"
#include "plot/export.h"

#define MAX_STACKED_TABLES 8

static gboolean
parse_options(IbisCall *call, IbisSimulateOptions *options, GError **error) {
  const GOptionEntry entries[] = {
    {"model", 0, 0, IBIS_OPTION_TEXT, &options->model, N_("The driver"), N_("NAME")},
    {"corner", 0, 0, IBIS_OPTION_TEXT, &options->corner,
     N_("typ, min, max or all; typ for CSV and all for a picture if not given"), N_("CORNER")},
    {"waveform-line", 0, 0, IBIS_OPTION_TEXT, &options->waveform_line,
     N_("Simulate into the load of the waveform on this line, and compare with it"), "N"},
    {"bench", 0, 0, IBIS_OPTION_TEXT, &options->bench, N_("fixtures, timing, line or test-data"),
     N_("BENCH")},
    {"stimulus", 0, 0, IBIS_OPTION_TEXT, &options->stimulus,
     N_("rising, falling, clock or pattern"), N_("KIND")},
    {"pattern", 0, 0, IBIS_OPTION_TEXT, &options->pattern, N_("The bits to send, such as 010011"),
     N_("BITS")},
    {"bit-time", 0, 0, IBIS_OPTION_TEXT, &options->bit_time,
     N_("The length of a bit, or half a clock’s period"), N_("TIME")},
    {"impedance", 0, 0, IBIS_OPTION_TEXT, &options->impedance, N_("Of the line; 50 if not given"),
     N_("OHMS")},
    {"delay", 0, 0, IBIS_OPTION_TEXT, &options->delay, N_("Of the line; 1ns if not given"),
     N_("TIME")},
    {"termination", 0, 0, IBIS_OPTION_TEXT, &options->termination,
     N_("A resistance at the far end, or none"), N_("OHMS")},
    {"termination-voltage", 0, 0, IBIS_OPTION_TEXT, &options->termination_voltage,
     N_("The voltage to which the termination leads"), N_("VOLTS")},
    {"receiver", 0, 0, IBIS_OPTION_TEXT, &options->receiver, N_("The model at the far end"),
     N_("NAME")},
    {"receiver-file", 0, 0, IBIS_OPTION_TEXT, &options->receiver_file,
     N_("The file that holds the receiver, if it is another"), N_("FILE")},
    {"probe", 0, 0, IBIS_OPTION_TEXT, &options->probe,
     N_("The end of the line that CSV holds: far or near"), N_("END")},
    {"time-limit", 0, 0, IBIS_OPTION_TEXT, &options->time_limit,
     N_("For each run of ngspice; 60 if not given"), N_("SECONDS")},
    {"netlist", 0, 0, IBIS_OPTION_TEXT, &options->netlist,
     N_("Also write the netlist of the first run"), N_("FILE")},
    {"output", 'o', 0, IBIS_OPTION_TEXT, &options->output,
     N_("The .csv, .png, .svg or .pdf file to write"), N_("OUT")},
    {NULL},
  };
  if (!ibis_call_parse(call, entries, error) ||
      !ibis_require_option(options->model, "--model", error) ||
      !ibis_require_option(options->output, "-o", error))
    return FALSE;
  if (options->receiver_file && !options->receiver)
    return ibis_usage_error(error, _("The option --receiver-file needs --receiver."));
  if (options->probe && !g_str_equal(options->probe, "far") && !g_str_equal(options->probe, "near"))
    return ibis_usage_error(error, _("The option %s takes one of: %s."), "--probe", "far, near");
  return ibis_figure_can_export(options->output, error);
}

static gboolean
wants_csv(const IbisSimulateOptions *options) {
  return ibis_text_is(ibis_text(strrchr(options->output, '.')), ".csv");
}

/* CSV holds one curve, and a picture a few tables. */
static gboolean
fit_output(const IbisSimulateOptions *options, IbisBenchRequest *request, GError **error) {
  g_autoptr(GPtrArray) tables = ibis_bench_tables(request->kind, request->snapshot, request->model);
  if (!request->table && tables->len > (wants_csv(options) ? 1 : MAX_STACKED_TABLES))
    return ibis_usage_error(
      error, _("The output cannot hold all the waveforms. Choose one with --waveform-line."));
  if (!wants_csv(options) || request->corner != IBIS_CORNER_NONE)
    return TRUE;
  request->corner = IBIS_CORNER_TYP;
  return !options->corner || ibis_usage_error(error, _("CSV holds one corner: typ, min or max."));
}

static GBytes *
make_csv(const IbisBenchTrace *trace) {
  IbisCsv *csv = ibis_csv_new();
  ibis_csv_add_text(csv, ibis_text("time"));
  ibis_csv_add_text(csv, ibis_text("voltage"));
  ibis_csv_end_row(csv);
  for (guint i = 0; i < trace->curve.n_points; i++) {
    ibis_csv_add_number(csv, trace->curve.points[i].x);
    ibis_csv_add_number(csv, trace->curve.points[i].y);
    ibis_csv_end_row(csv);
  }
  return ibis_csv_finish(csv);
}

static GBytes *
render(const IbisSimulateOptions *options, const IbisBenchResult *result, GError **error) {
  if (wants_csv(options))
    return make_csv(result->traces->pdata[g_strcmp0(options->probe, "near") == 0 ? 1 : 0]);
  return ibis_figure_render(result->overview, NULL, options->output, error);
}

static void
print_reading(IbisConsole *console, const IbisBenchReading *reading) {
  g_autofree char *judgement =
    reading->limit ? g_strdup_printf(reading->verdict == IBIS_VERDICT_PASS ? _(" (passes: %s)")
                                                                           : _(" (fails: %s)"),
                                     reading->limit)
                   : g_strdup("");
  ibis_console_print(console, "%s, %s: %s: %s%s", reading->subject,
                     ibis_corner_name(reading->corner), reading->label, reading->text, judgement);
}

static void
print_result(IbisConsole *console, const IbisBenchResult *result) {
  for (guint i = 0; i < result->readings->len; i++)
    print_reading(console, result->readings->pdata[i]);
  for (guint i = 0; i < result->omissions->len; i++)
    ibis_console_print(console, _("Note: %s"), (const char *)result->omissions->pdata[i]);
  ibis_console_print(console, "%s", result->summary);
}

static IbisExit
report_failure(IbisConsole *console, const GError *failure) {
  g_auto(GStrv) lines = g_strsplit(failure->message, "\n", -1);
  for (guint i = 0; lines[i]; i++)
    ibis_console_complain(console, "%s", lines[i]);
  return IBIS_EXIT_FINDINGS;
}

static IbisExit
simulate(IbisConsole *console, const IbisSimulateOptions *options, const IbisBenchRequest *request,
         GError **error) {
  g_autoptr(GError) failure = NULL;
  IbisInterruption *interruption = ibis_interruption_defer();
  g_autoptr(IbisBenchResult) result =
    ibis_bench_run(request, ibis_interruption_cancellable(interruption), &failure);
  ibis_interruption_resume(interruption);
  if (!result)
    return report_failure(console, failure);

  g_autoptr(GBytes) output = render(options, result, error);
  g_autoptr(GBytes) netlist = g_bytes_new(result->netlist, ibis_text(result->netlist).length);
  if (!output || !ibis_write_output(output, options->output, error) ||
      (options->netlist && !ibis_write_output(netlist, options->netlist, error)))
    return IBIS_EXIT_TROUBLE;
  print_result(console, result);
  return IBIS_EXIT_OK;
}

static IbisExit
run(IbisCall *call, GError **error) {
  g_auto(IbisSimulateOptions) options = {NULL};
  if (!parse_options(call, &options, error))
    return IBIS_EXIT_TROUBLE;
  g_autoptr(IbisSnapshot) snapshot = ibis_open_operand(call->operands[0], error);
  if (!snapshot)
    return IBIS_EXIT_TROUBLE;
  g_autoptr(IbisSnapshot) receivers = options.receiver_file
                                        ? ibis_open_operand(options.receiver_file, error)
                                        : ibis_snapshot_ref(snapshot);
  IbisBenchRequest request;
  if (!receivers || !ibis_simulate_request(&options, snapshot, receivers, &request, error) ||
      !fit_output(&options, &request, error))
    return IBIS_EXIT_TROUBLE;
  return simulate(call->console, &options, &request, error);
}

const IbisCommand ibis_simulate_command = {
  .name = "simulate",
  .synopsis = "FILE --model NAME -o OUT",
  .summary = N_("Simulate a buffer with ngspice."),
  .min_operands = 1,
  .max_operands = 1,
  .run = run,
};
