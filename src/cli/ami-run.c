#include <glib/gi18n.h>

#include "cli/ami-output.h"
#include "cli/ami.h"
#include "cli/interruption.h"
#include "document/csv.h"
#include "document/storage.h"
#include "plot/export.h"
#include "plot/eye-draw.h"
#include "plot/picture.h"
#include "sim/ami/figures.h"
#include "sim/ami/host.h"

#define DEFAULT_CSV_BITS 10000

typedef enum {
  OPTION_TX,
  OPTION_RX,
  OPTION_BIT_RATE,
  OPTION_IMPULSE,
  OPTION_LOSS,
  OPTION_BITS,
  OPTION_SAMPLES,
  OPTION_BLOCK,
  OPTION_PRBS,
  OPTION_FLOW,
  OPTION_VIEW,
  OPTION_CSV_BITS,
  OPTION_TIME_LIMIT,
  OPTION_MEMORY_LIMIT,
  OPTION_OUTPUT,
  N_OPTIONS,
} Option;

static const struct {
  const char *name;
  const char *argument;
  const char *description;
} option_texts[N_OPTIONS] = {
  {"tx", N_("FILE.ibs[:MODEL]"), N_("The transmitter")},
  {"rx", N_("FILE.ibs[:MODEL]"), N_("The receiver, if there is one")},
  {"bit-rate", N_("RATE"), N_("Bits per second, such as 10G or 2.5e9")},
  {"impulse", N_("CSV"), N_("The impulse responses of the channel and its aggressors")},
  {"loss", N_("DB"), N_("Use a line with this loss at Nyquist; by default the channel is ideal")},
  {"bits", "N", N_("Bits to send; by default 10000 more than the models ignore")},
  {"samples-per-bit", "N", N_("Samples in each bit; by default 32")},
  {"block-bits", "N", N_("Bits in each call of AMI_GetWave; by default 1024")},
  {"prbs", N_("ORDER"), N_("The stimulus: 7, 9, 11, 15 (the default), 23 or 31")},
  {"flow", N_("FLOW"), N_("statistical, time-domain or both (the default)")},
  {"view", N_("VIEW"), N_("eye, statistical-eye, wave, impulse, pulse or frequency")},
  {"csv-bits", "N", N_("Bits of the waveform to write as CSV; by default the first 10000")},
  {"time-limit", N_("SECONDS"), N_("For each call of a model; by default 60")},
  {"memory-limit", N_("MIB"), N_("For each model, in mebibytes; by default 4096")},
  {"output", N_("OUT"), N_("The .png, .svg, .pdf or .csv file to write")},
};

/* The flows that can give each view. Those without a figure are eyes. */
typedef struct {
  const char *name;
  IbisAmiFlow flows;
  IbisFigure *(*make_figure)(const IbisAmiResult *result);
} View;

static const View views[] = {
  {"eye", IBIS_AMI_FLOW_BOTH},
  {"statistical-eye", IBIS_AMI_FLOW_STATISTICAL},
  {"wave", IBIS_AMI_FLOW_TIME_DOMAIN, ibis_ami_wave_figure},
  {"impulse", IBIS_AMI_FLOW_BOTH, ibis_ami_impulse_figure},
  {"pulse", IBIS_AMI_FLOW_BOTH, ibis_ami_pulse_figure},
  {"frequency", IBIS_AMI_FLOW_BOTH, ibis_ami_frequency_figure},
};

typedef struct {
  char *options[N_OPTIONS];
  GStrv settings[IBIS_AMI_N_ROLES];
  IbisAmiModel *models[IBIS_AMI_N_ROLES];
  IbisAmiChannel *channel;
  IbisAmiRequest request;
  const View *view;
  guint csv_bits;
  IbisWaveFile *wave_file; /* NULL unless the waveform goes to CSV */
} Job;

static void
job_clear(Job *job) {
  for (Option option = 0; option < N_OPTIONS; option++)
    g_free(job->options[option]);
  for (IbisAmiRole role = 0; role < IBIS_AMI_N_ROLES; role++) {
    g_strfreev(job->settings[role]);
    ibis_ami_model_free(job->models[role]);
  }
  ibis_ami_channel_free(job->channel);
  g_clear_pointer(&job->wave_file, ibis_wave_file_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Job, job_clear)

static gboolean
parse_options(Job *job, IbisCall *call, GError **error) {
  GOptionEntry entries[N_OPTIONS + IBIS_AMI_N_ROLES + 1] = {
    [N_OPTIONS] = {"tx-set", 0, 0, IBIS_OPTION_TEXTS, &job->settings[IBIS_AMI_TX],
                   N_("Set a parameter of the transmitter; may be repeated"),
                   N_("BRANCH.NAME=VALUE")},
    {"rx-set", 0, 0, IBIS_OPTION_TEXTS, &job->settings[IBIS_AMI_RX],
     N_("Set a parameter of the receiver; may be repeated"), N_("BRANCH.NAME=VALUE")},
  };
  for (Option option = 0; option < N_OPTIONS; option++)
    entries[option] = (GOptionEntry){.long_name = option_texts[option].name,
                                     .short_name = option == OPTION_OUTPUT ? 'o' : 0,
                                     .arg = IBIS_OPTION_TEXT,
                                     .arg_data = &job->options[option],
                                     .description = option_texts[option].description,
                                     .arg_description = option_texts[option].argument};
  if (!ibis_call_parse(call, entries, error) ||
      !ibis_require_option(job->options[OPTION_TX], "--tx", error) ||
      !ibis_require_option(job->options[OPTION_BIT_RATE], "--bit-rate", error) ||
      !ibis_require_option(job->options[OPTION_OUTPUT], "-o", error))
    return FALSE;
  if (job->options[OPTION_IMPULSE] && job->options[OPTION_LOSS])
    return ibis_usage_error(error, _("Give either --impulse or --loss."));
  if (job->settings[IBIS_AMI_RX] && !job->options[OPTION_RX])
    return ibis_usage_error(error, _("The option --rx-set needs --rx."));
  return ibis_figure_can_export(job->options[OPTION_OUTPUT], error);
}

/* These two leave @value as it is without the option. */
static gboolean
read_number(const Job *job, Option option, IbisRange range, double *value, GError **error) {
  if (!job->options[option])
    return TRUE;
  *value = ibis_number_value(ibis_text(job->options[option]));
  return ibis_range_contains(range, *value) ||
         ibis_usage_error(error, _("The option --%s takes a number from %s to %s."),
                          option_texts[option].name, ibis_number_exact(range.min).string,
                          ibis_number_exact(range.max).string);
}

static gboolean
read_count(const Job *job, Option option, guint *value, GError **error) {
  if (!job->options[option])
    return TRUE;
  IbisText text = ibis_text(job->options[option]);
  IbisText digits = {text.data, text.length - (g_str_has_suffix(text.data, "k") ||
                                               g_str_has_suffix(text.data, "M"))};
  double number = ibis_csv_is_plain_number(digits) ? ibis_number_value(text) : NAN;
  if (!(number >= 1 && number <= G_MAXINT32 && number == floor(number)))
    return ibis_usage_error(error, _("The option --%s takes a whole number above 0."),
                            option_texts[option].name);
  *value = (guint)number;
  return TRUE;
}

/* As in 10G, 10Gbps or 10 Gb/s. */
static gboolean
read_bit_rate(Job *job, GError **error) {
  g_autoptr(GString) text = g_string_new(job->options[OPTION_BIT_RATE]);
  g_string_replace(text, " ", "", 0);
  g_string_replace(text, "/s", "", 0);
  g_string_replace(text, "g", "G", 0);
  job->request.bit_rate = ibis_number_value(ibis_text(text->str));
  return !isnan(job->request.bit_rate) ||
         ibis_usage_error(error, _("The option --bit-rate takes a rate, such as 10G or 2.5e9."));
}

static gboolean
read_numbers(Job *job, GError **error) {
  IbisAmiRequest *request = &job->request;
  guint n_bits = (guint)request->n_bits;
  guint mebibytes = (guint)(request->memory_limit >> 20);
  if (!read_bit_rate(job, error) || !read_count(job, OPTION_BITS, &n_bits, error) ||
      !read_count(job, OPTION_SAMPLES, &request->samples_per_bit, error) ||
      !read_count(job, OPTION_BLOCK, &request->block_bits, error) ||
      !read_count(job, OPTION_PRBS, &request->prbs, error) ||
      !read_count(job, OPTION_CSV_BITS, &job->csv_bits, error) ||
      !read_count(job, OPTION_MEMORY_LIMIT, &mebibytes, error) ||
      !read_number(job, OPTION_TIME_LIMIT, (IbisRange){0.01, 86400}, &request->time_limit, error))
    return FALSE;
  request->n_bits = n_bits;
  request->memory_limit = (guint64)mebibytes << 20;
  return ibis_ami_request_validate(request, error);
}

static gboolean
read_flow(Job *job, GError **error) {
  static const char *const names[] = {"statistical", "time-domain", "both", NULL};
  static const IbisAmiFlow flows[] = {IBIS_AMI_FLOW_STATISTICAL, IBIS_AMI_FLOW_TIME_DOMAIN,
                                      IBIS_AMI_FLOW_BOTH};
  if (!job->options[OPTION_FLOW])
    return TRUE;
  int choice = ibis_text_choice(ibis_text(job->options[OPTION_FLOW]), names);
  if (choice < 0)
    return ibis_usage_error(error, _("The option --flow takes statistical, time-domain or both."));
  job->request.flow = flows[choice];
  return TRUE;
}

static gboolean
read_view(Job *job, GError **error) {
  const char *name = job->options[OPTION_VIEW];
  if (!name && ibis_name_is_csv(job->options[OPTION_OUTPUT]))
    name = job->request.flow & IBIS_AMI_FLOW_TIME_DOMAIN ? "wave" : "pulse";
  for (gsize i = 0; i < G_N_ELEMENTS(views); i++)
    if (g_str_equal(views[i].name, name ? name : "eye"))
      job->view = &views[i];
  if (!job->view)
    return ibis_usage_error(error, _("The option --view takes eye, statistical-eye, wave, impulse, "
                                     "pulse or frequency."));
  return (job->view->flows & job->request.flow) ||
         ibis_usage_error(error, _("That flow does not give the “%s” view."), job->view->name);
}

static gboolean
open_channel(Job *job, GError **error) {
  double loss = 0;
  if (!read_number(job, OPTION_LOSS, (IbisRange){0, IBIS_AMI_MAX_LOSS}, &loss, error))
    return FALSE;
  const char *path = job->options[OPTION_IMPULSE];
  job->channel = path ? ibis_ami_channel_open(path, error) : ibis_ami_channel_new_line(loss);
  job->request.channel = job->channel;
  return job->channel != NULL;
}

static gboolean
open_models(Job *job, GError **error) {
  for (IbisAmiRole role = 0; role < IBIS_AMI_N_ROLES; role++) {
    const char *reference = job->options[role == IBIS_AMI_TX ? OPTION_TX : OPTION_RX];
    if (!reference)
      continue;
    job->models[role] =
      ibis_ami_model_open(reference, role, (const char *const *)job->settings[role], error);
    if (!job->models[role])
      return FALSE;
  }
  job->request.tx = job->models[IBIS_AMI_TX];
  job->request.rx = job->models[IBIS_AMI_RX];
  if (!job->options[OPTION_BITS])
    job->request.n_bits += ibis_ami_request_ignored_bits(&job->request);
  if (!job->options[OPTION_BITS] && !job->options[OPTION_CSV_BITS])
    job->csv_bits = (guint)job->request.n_bits;
  return TRUE;
}

static gboolean
open_wave_file(Job *job, GError **error) {
  IbisAmiRequest *request = &job->request;
  const char *path = job->options[OPTION_OUTPUT];
  if (job->view->make_figure != ibis_ami_wave_figure || !ibis_name_is_csv(path))
    return !job->options[OPTION_CSV_BITS] ||
           ibis_usage_error(error, _("The option --csv-bits is for the wave view as CSV."));
  job->wave_file = ibis_wave_file_open(path, 1 / request->bit_rate / request->samples_per_bit,
                                       (guint64)job->csv_bits * request->samples_per_bit, error);
  request->wave = ibis_wave_file_add;
  request->user_data = job->wave_file;
  return job->wave_file != NULL;
}

static GBytes *
render(const View *view, const IbisAmiResult *result, const char *name, GError **error) {
  if (!view->make_figure) {
    gboolean is_time_domain = result->time_domain_eye && (view->flows & IBIS_AMI_FLOW_TIME_DOMAIN);
    return ibis_eye_render(is_time_domain ? result->time_domain_eye : result->statistical_eye, name,
                           error);
  }
  g_autoptr(IbisFigure) figure = view->make_figure(result);
  if (ibis_name_is_csv(name))
    figure->first_range = figure->full_range;
  return ibis_figure_render(figure, NULL, name, error);
}

static gboolean
write_output(const Job *job, const IbisAmiResult *result, GError **error) {
  const char *path = job->options[OPTION_OUTPUT];
  g_autoptr(GBytes) contents = job->wave_file ? NULL : render(job->view, result, path, error);
  if (job->wave_file ? ibis_wave_file_finish(job->wave_file, error)
                     : contents && ibis_storage_write(contents, path, error))
    return TRUE;
  g_prefix_error(error, "%s: ", path);
  return FALSE;
}

static gboolean
run_job(Job *job, IbisCall *call, GError **error) {
  if (!parse_options(job, call, error) || !read_flow(job, error) || !read_view(job, error) ||
      !read_numbers(job, error) || !open_channel(job, error) || !open_models(job, error) ||
      !open_wave_file(job, error))
    return FALSE;
  IbisInterruption *interruption = ibis_interruption_defer();
  g_autoptr(IbisAmiResult) result =
    ibis_ami_run(&job->request, ibis_interruption_cancellable(interruption), error);
  ibis_interruption_resume(interruption);
  if (!result || !write_output(job, result, error))
    return FALSE;
  ibis_print_ami_summary(call->console, result);
  if (job->wave_file && job->csv_bits < result->n_bits)
    ibis_console_print(call->console,
                       ngettext("Note: The CSV holds the first %u bit; --csv-bits asks for more.",
                                "Note: The CSV holds the first %u bits; --csv-bits asks for more.",
                                job->csv_bits),
                       job->csv_bits);
  return TRUE;
}

static IbisExit
run(IbisCall *call, GError **error) {
  g_auto(Job) job = {.request = IBIS_AMI_REQUEST_INIT, .csv_bits = DEFAULT_CSV_BITS};
  g_autoptr(GError) failure = NULL;
  if (run_job(&job, call, &failure))
    return IBIS_EXIT_OK;
  if (failure->domain == IBIS_AMI_HOST_ERROR) {
    ibis_console_complain(call->console, "%s", failure->message);
    return IBIS_EXIT_FINDINGS;
  }
  g_propagate_error(error, g_steal_pointer(&failure));
  return IBIS_EXIT_TROUBLE;
}

const IbisCommand ibis_ami_run_command = {
  .name = "run",
  .synopsis = "--tx FILE.ibs[:MODEL] --bit-rate RATE -o OUT",
  .summary = N_("Run a transmitter and a receiver. This executes their vendors’ native code."),
  .run = run,
};
