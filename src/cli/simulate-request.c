#include "cli/simulate-request.h"

#include <glib/gi18n.h>

#include "cli/command.h"
#include "cli/lookup.h"
#include "document/error.h"
#include "format/keywords.h"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

static const char *const bench_names[] = {"fixtures", "timing", "line", "test-data", NULL};

void
ibis_simulate_options_clear(IbisSimulateOptions *options) {
  char *texts[] = {options->model,
                   options->corner,
                   options->bench,
                   options->waveform_line,
                   options->stimulus,
                   options->pattern,
                   options->bit_time,
                   options->impedance,
                   options->delay,
                   options->termination,
                   options->termination_voltage,
                   options->receiver,
                   options->receiver_file,
                   options->probe,
                   options->time_limit,
                   options->netlist,
                   options->output};
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
    g_free(texts[i]);
}

/* These two leave the result alone when there is no @text. */
static gboolean
read_choice(const char *text, const char *option, const char *const *words, int *choice,
            GError **error) {
  if (!text)
    return TRUE;
  *choice = ibis_text_choice(ibis_text(text), words);
  g_autofree char *list = g_strjoinv(", ", (char **)words);
  return *choice >= 0 ||
         ibis_usage_error(error, _("The option %s takes one of: %s."), option, list);
}

static gboolean
read_number(const char *text, const char *option, double *value, GError **error) {
  if (!text)
    return TRUE;
  *value = ibis_number_value(ibis_text(text));
  return !isnan(*value) ||
         ibis_usage_error(error, _("The option %s takes a number, such as 50 or 1.5n."), option);
}

static const char *
first_line_option(const IbisSimulateOptions *options) {
  const char *const given[][2] = {
    {options->impedance, "--impedance"},
    {options->delay, "--delay"},
    {options->termination, "--termination"},
    {options->termination_voltage, "--termination-voltage"},
    {options->receiver, "--receiver"},
    {options->probe, "--probe"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(given); i++) {
    if (given[i][0])
      return given[i][1];
  }
  return NULL;
}

static gboolean
read_table(const IbisSimulateOptions *options, const IbisSnapshot *snapshot, const IbisNode **table,
           GError **error) {
  if (!options->waveform_line)
    return TRUE;
  guint64 line;
  if (!g_ascii_string_to_unsigned(options->waveform_line, 10, 1, G_MAXUINT, &line, NULL))
    return ibis_usage_error(error, _("The option --waveform-line takes a line number, from 1."));
  *table = ibis_lookup_line(snapshot, (guint)line, error);
  return *table != NULL;
}

static IbisBenchKind
implied_bench(const IbisSimulateOptions *options, const IbisSnapshot *snapshot,
              const IbisNode *model, const IbisNode *table) {
  if (table)
    return ibis_node_is(table->parent, IBIS_KW_TEST_DATA) ? IBIS_BENCH_TEST_DATA
                                                          : IBIS_BENCH_FIXTURES;
  return first_line_option(options) || ibis_bench_obstacle(IBIS_BENCH_TIMING, snapshot, model)
           ? IBIS_BENCH_LINE
           : IBIS_BENCH_TIMING;
}

/* Refuses an option that the bench would ignore. */
static gboolean
check_relevance(const IbisSimulateOptions *options, IbisBenchKind kind, GError **error) {
  gboolean compares = kind == IBIS_BENCH_FIXTURES || kind == IBIS_BENCH_TEST_DATA;
  const char *idle = kind == IBIS_BENCH_LINE ? NULL : first_line_option(options);
  if (!compares && options->waveform_line)
    idle = "--waveform-line";
  if (compares && options->stimulus)
    idle = "--stimulus";
  if (compares && options->pattern)
    idle = "--pattern";
  if (compares && options->bit_time)
    idle = "--bit-time";
  return !idle || ibis_usage_error(error, _("The option %s does not apply to the “%s” bench."),
                                   idle, bench_names[kind]);
}

static gboolean
read_stimulus(const IbisSimulateOptions *options, IbisBenchRequest *request, GError **error) {
  int stimulus = options->pattern ? IBIS_STIMULUS_PATTERN : IBIS_STIMULUS_RISING;
  if (!read_choice(options->stimulus, "--stimulus", WORDS("rising", "falling", "clock", "pattern"),
                   &stimulus, error))
    return FALSE;
  request->stimulus = (IbisStimulusKind)stimulus;
  if (options->pattern && stimulus != IBIS_STIMULUS_PATTERN)
    return ibis_usage_error(error, _("Give either --stimulus or --pattern."));
  if (options->bit_time && stimulus < IBIS_STIMULUS_CLOCK)
    return ibis_usage_error(error, _("The option --bit-time needs a clock or a pattern."));
  if (options->pattern &&
      g_strlcpy(request->pattern, options->pattern, sizeof request->pattern) > IBIS_BENCH_MAX_BITS)
    return ibis_usage_error(error,
                            ngettext("A pattern has at most %d bit.",
                                     "A pattern has at most %d bits.", IBIS_BENCH_MAX_BITS),
                            IBIS_BENCH_MAX_BITS);
  return read_number(options->bit_time, "--bit-time", &request->bit_time, error);
}

static gboolean
read_line(const IbisSimulateOptions *options, IbisBenchRequest *request, GError **error) {
  if (options->receiver) {
    request->receiver = ibis_lookup_model(request->receiver_snapshot, options->receiver, error);
    if (!request->receiver)
      return FALSE;
  }
  if (ibis_text_is(ibis_text(options->termination), "none"))
    request->termination = NAN;
  else if (!read_number(options->termination, "--termination", &request->termination, error))
    return FALSE;
  if (options->termination_voltage && isnan(request->termination))
    return ibis_usage_error(error, _("The option --termination-voltage needs --termination."));
  return read_number(options->impedance, "--impedance", &request->impedance, error) &&
         read_number(options->delay, "--delay", &request->delay, error) &&
         read_number(options->termination_voltage, "--termination-voltage",
                     &request->termination_voltage, error);
}

static gboolean
check_table(const IbisBenchRequest *request, GError **error) {
  g_autoptr(GPtrArray) tables = ibis_bench_tables(request->kind, request->snapshot, request->model);
  if (!request->table || tables->len == 0 || g_ptr_array_find(tables, request->table, NULL))
    return TRUE;

  g_autoptr(GString) lines = g_string_new(NULL);
  for (guint i = 0; i < tables->len; i++)
    g_string_append_printf(lines, "%s%u", i ? ", " : "",
                           ibis_snapshot_node_line(request->snapshot, tables->pdata[i]));
  g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND,
              _("Line %u starts no waveform of model %s. These lines do: %s."),
              ibis_snapshot_node_line(request->snapshot, request->table),
              IBIS_SHOW(ibis_node_name(request->model)), lines->str);
  return FALSE;
}

gboolean
ibis_simulate_request(const IbisSimulateOptions *options, const IbisSnapshot *snapshot,
                      const IbisSnapshot *receiver_snapshot, IbisBenchRequest *request,
                      GError **error) {
  const IbisNode *model = ibis_lookup_model(snapshot, options->model, error);
  const IbisNode *table = NULL;
  if (!model || !read_table(options, snapshot, &table, error))
    return FALSE;

  int kind = (int)implied_bench(options, snapshot, model, table);
  int corner = IBIS_N_CORNERS;
  if (!read_choice(options->bench, "--bench", bench_names, &kind, error) ||
      !read_choice(options->corner, "--corner", WORDS("typ", "min", "max", "all"), &corner,
                   error) ||
      !check_relevance(options, (IbisBenchKind)kind, error))
    return FALSE;

  *request = ibis_bench_request((IbisBenchKind)kind, snapshot, model);
  request->corner = corner == IBIS_N_CORNERS ? IBIS_CORNER_NONE : (IbisCorner)corner;
  request->table = table;
  request->receiver_snapshot = receiver_snapshot;
  return read_stimulus(options, request, error) && read_line(options, request, error) &&
         read_number(options->time_limit, "--time-limit", &request->time_limit, error) &&
         check_table(request, error) && ibis_bench_validate(request, error);
}
