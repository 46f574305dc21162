/* A run from start to end: steps 1 to 3, which both flows share, and AMI_Close. */
#include <glib/gi18n.h>

#include "document/error.h"
#include "sim/ami/flow-private.h"
#include "sim/ami/prbs.h"
#include "sim/ami/statistical-eye.h"

/* In volts, or as a gain: absurd for a link, and far from what overflows a transform. */
#define GREATEST_OUTPUT 1e9

void
ibis_ami_run_report(const IbisAmiRun *run, double fraction) {
  if (run->request->progress)
    run->request->progress(fraction, run->request->user_data);
}

void
ibis_ami_run_note(IbisAmiRun *run, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_ptr_array_add(run->result->notes, g_strdup_vprintf(format, arguments));
  va_end(arguments);
}

gboolean
ibis_ami_run_blame(const IbisAmiRun *run, IbisAmiRole role, GError **error) {
  g_prefix_error(error, role == IBIS_AMI_TX ? _("Transmitter %s: ") : _("Receiver %s: "),
                 run->models[role]->name);
  return FALSE;
}

gboolean
ibis_ami_check_magnitude(const double *values, gsize count, const char *function, GError **error) {
  for (gsize i = 0; i < count; i++) {
    if (fabs(values[i]) > GREATEST_OUTPUT) {
      g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_OUTPUT,
                  _("The output of %s reached %s, so the model is probably unstable."), function,
                  IBIS_QUANTITY(values[i], ""));
      return FALSE;
    }
  }
  return TRUE;
}

guint64
ibis_ami_request_ignored_bits(const IbisAmiRequest *request) {
  guint64 tx = request->tx && request->tx->getwave_exists ? request->tx->ignore_bits : 0;
  guint64 rx = request->rx && request->rx->getwave_exists ? request->rx->ignore_bits : 0;
  return MAX(tx, rx);
}

gboolean
ibis_ami_request_validate(const IbisAmiRequest *request, GError **error) {
  if (!(request->bit_rate >= IBIS_AMI_MIN_BIT_RATE && request->bit_rate <= IBIS_AMI_MAX_BIT_RATE))
    return ibis_refuse(error, _("The bit rate must be from %s to %s. Write 10G for 10 Gb/s."),
                       IBIS_QUANTITY(IBIS_AMI_MIN_BIT_RATE, "b/s"),
                       IBIS_QUANTITY(IBIS_AMI_MAX_BIT_RATE, "b/s"));
  if (request->samples_per_bit < IBIS_AMI_MIN_SAMPLES_PER_BIT ||
      request->samples_per_bit > IBIS_AMI_MAX_SAMPLES_PER_BIT)
    return ibis_refuse(error, _("The number of samples in a bit must be from %d to %d."),
                       IBIS_AMI_MIN_SAMPLES_PER_BIT, IBIS_AMI_MAX_SAMPLES_PER_BIT);
  if (!(request->flow & IBIS_AMI_FLOW_TIME_DOMAIN))
    return TRUE;

  if (request->n_bits < IBIS_AMI_MIN_BITS || request->n_bits > IBIS_AMI_MAX_BITS)
    return ibis_refuse(error, _("The number of bits must be from %d to %lu."), IBIS_AMI_MIN_BITS,
                       (gulong)IBIS_AMI_MAX_BITS);
  if (request->block_bits < 1 || request->block_bits > IBIS_AMI_MAX_BLOCK_BITS)
    return ibis_refuse(error, _("The number of bits in a block must be from 1 to %d."),
                       IBIS_AMI_MAX_BLOCK_BITS);
  if (!ibis_prbs_has_order(request->prbs))
    return ibis_refuse(error, _("The order of the PRBS must be 7, 9, 11, 15, 23 or 31."));
  guint64 ignored = ibis_ami_request_ignored_bits(request);
  if (ignored > request->n_bits - IBIS_AMI_MIN_BITS)
    return ibis_refuse(
      error,
      _("Ignore_Bits is %lu, which leaves too few bits for an eye. Raise the number "
        "of bits to %lu or more."),
      (gulong)ignored, (gulong)(ignored + IBIS_AMI_MIN_BITS));
  return TRUE;
}

static char *
copy_unless_empty(const char *text) {
  return *text ? g_strdup(text) : NULL;
}

static void
note_model(IbisAmiRun *run, const IbisAmiModel *model, guint n_left_out) {
  if (!model->init_returns_impulse)
    ibis_ami_run_note(run,
                      _("Init_Returns_Impulse is False for %s, so its equalisation is missing "
                        "from the responses and the statistical eye."),
                      model->name);
  else if (n_left_out > 0)
    ibis_ami_run_note(
      run,
      ngettext("Max_Init_Aggressors is %u for %s, so %u aggressor bypasses its AMI_Init.",
               "Max_Init_Aggressors is %u for %s, so %u aggressors bypass its AMI_Init.",
               n_left_out),
      model->max_init_aggressors, model->name, n_left_out);
}

/* Models take and return responses in 1/s. */
static gboolean
call_init(IbisAmiRun *run, IbisAmiRole role, IbisAmiResponses *responses, GError **error) {
  const IbisAmiModel *model = run->models[role];
  double interval = run->result->sample_interval;
  guint n_aggressors = MIN(responses->n_columns - 1, model->max_init_aggressors);
  gsize count = responses->n_rows * (n_aggressors + 1);
  g_autofree double *matrix = g_new(double, count);
  for (gsize i = 0; i < count; i++)
    matrix[i] = responses->values[i] / interval;
  if (!ibis_ami_host_init(run->hosts[role], matrix, responses->n_rows, n_aggressors, interval,
                          run->result->bit_time, model->parameters_in, error))
    return FALSE;
  for (gsize i = 0; model->init_returns_impulse && i < count; i++)
    responses->values[i] = matrix[i] * interval;
  note_model(run, model, responses->n_columns - 1 - n_aggressors);
  return ibis_ami_check_magnitude(responses->values, count, "AMI_Init", error);
}

/* Step 2 or 3. */
static gboolean
initialise(IbisAmiRun *run, IbisAmiRole role, GError **error) {
  const IbisAmiResponses *before = run->result->responses[role];
  IbisAmiResponses *after = ibis_ami_responses_new(before->n_rows, before->n_columns);
  memcpy(after->values, before->values, before->n_rows * before->n_columns * sizeof(double));
  run->result->responses[role + 1] = after;
  const IbisAmiModel *model = run->models[role];
  if (!model)
    return TRUE;

  IbisAmiLimits limits = {run->request->time_limit,
                          (guint)MIN(run->request->memory_limit >> 20, G_MAXUINT)};
  run->hosts[role] = ibis_ami_host_start(model->library, &limits, run->cancellable, error);
  if (!run->hosts[role] || !call_init(run, role, after, error))
    return ibis_ami_run_blame(run, role, error);
  run->result->models[role] = (IbisAmiModelOutput){
    .name = g_strdup(model->name),
    .parameters_in = ibis_text_to_utf8(ibis_text(model->parameters_in)),
    .message = copy_unless_empty(ibis_ami_host_message(run->hosts[role])),
    .init_parameters_out = copy_unless_empty(ibis_ami_host_parameters_out(run->hosts[role])),
  };
  return TRUE;
}

static gboolean
close_model(IbisAmiRun *run, IbisAmiRole role, GError **error) {
  if (!run->hosts[role])
    return TRUE;
  if (run->result->time_domain_eye && run->models[role]->getwave_exists)
    run->result->models[role].getwave_parameters_out =
      copy_unless_empty(ibis_ami_host_parameters_out(run->hosts[role]));
  return ibis_ami_host_close(run->hosts[role], error) || ibis_ami_run_blame(run, role, error);
}

static gboolean
sample_channel(IbisAmiRun *run, GError **error) {
  g_autoptr(IbisAmiChannel) ideal = ibis_ami_channel_new_line(0);
  const IbisAmiChannel *channel = run->request->channel ? run->request->channel : ideal;
  IbisAmiResult *result = run->result;
  result->channel = ibis_ami_channel_describe(channel);
  IbisAmiResponses *responses =
    ibis_ami_channel_sample(channel, result->bit_time, result->samples_per_bit, error);
  result->responses[IBIS_AMI_STAGE_CHANNEL] = responses;
  if (!responses)
    return FALSE;

  double gain = 0;
  for (gsize row = 0; row < responses->n_rows; row++)
    gain += responses->values[row];
  if (fabs(gain) > 2)
    ibis_ami_run_note(run,
                      _("The channel’s gain at 0 Hz is %s, where a passive one has at most 1. "
                        "Check the scale of its impulse response."),
                      IBIS_QUANTITY(gain, ""));
  return TRUE;
}

static gboolean
run_statistical(IbisAmiRun *run, GError **error) {
  IbisAmiResult *result = run->result;
  result->statistical_eye = ibis_statistical_eye(
    result->responses[IBIS_AMI_STAGE_RX], result->bit_time, result->samples_per_bit,
    &result->worst_case_height, run->cancellable, error);
  return result->statistical_eye != NULL;
}

static gboolean
run_steps(IbisAmiRun *run, GError **error) {
  IbisAmiFlow flow = run->request->flow;
  ibis_ami_run_report(run, 0);
  if (!sample_channel(run, error) || !initialise(run, IBIS_AMI_TX, error) ||
      !initialise(run, IBIS_AMI_RX, error))
    return FALSE;
  ibis_ami_run_report(run, 0.05);
  if (((flow & IBIS_AMI_FLOW_STATISTICAL) && !run_statistical(run, error)) ||
      ((flow & IBIS_AMI_FLOW_TIME_DOMAIN) && !ibis_ami_run_time_domain(run, error)) ||
      !close_model(run, IBIS_AMI_TX, error) || !close_model(run, IBIS_AMI_RX, error))
    return FALSE;
  ibis_ami_run_report(run, 1);
  return TRUE;
}

IbisAmiResult *
ibis_ami_run(const IbisAmiRequest *request, GCancellable *cancellable, GError **error) {
  if (!ibis_ami_request_validate(request, error))
    return NULL;

  g_autoptr(IbisAmiResult) result = g_new0(IbisAmiResult, 1);
  result->bit_time = 1 / request->bit_rate;
  result->samples_per_bit = request->samples_per_bit;
  result->sample_interval = result->bit_time / request->samples_per_bit;
  result->notes = g_ptr_array_new_with_free_func(g_free);
  result->worst_case_height = NAN;

  IbisAmiRun run = {request, cancellable, {request->tx, request->rx}, {NULL}, result};
  gboolean succeeded = run_steps(&run, error);
  for (IbisAmiRole role = 0; role < IBIS_AMI_N_ROLES; role++)
    g_clear_pointer(&run.hosts[role], ibis_ami_host_free);
  return succeeded ? g_steal_pointer(&result) : NULL;
}

void
ibis_ami_result_free(IbisAmiResult *result) {
  if (!result)
    return;
  for (IbisAmiStage stage = 0; stage < IBIS_AMI_N_STAGES; stage++)
    g_free(result->responses[stage]);
  for (IbisAmiRole role = 0; role < IBIS_AMI_N_ROLES; role++) {
    IbisAmiModelOutput *output = &result->models[role];
    g_free(output->name);
    g_free(output->parameters_in);
    g_free(output->message);
    g_free(output->init_parameters_out);
    g_free(output->getwave_parameters_out);
  }
  g_free(result->channel);
  g_ptr_array_unref(result->notes);
  g_clear_pointer(&result->statistical_eye, ibis_eye_unref);
  g_clear_pointer(&result->time_domain_eye, ibis_eye_unref);
  g_clear_pointer(&result->wave, g_array_unref);
  g_free(result);
}
