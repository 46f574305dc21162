#include "sim/ami/host.h"

#include "sim/ami/host-library.h"
#include "sim/ami/host-process.h"

#include <glib/gi18n.h>
#include <math.h>

/* What AMI_Close is given once the user has asked to stop. */
#define SECONDS_TO_CLOSE_AFTER_CANCEL 1.0

G_DEFINE_QUARK(ibis - ami - host - error - quark, ibis_ami_host_error)

struct IbisAmiHost {
  char *name;
  IbisAmiLimits limits;
  GCancellable *cancellable;
  IbisAmiProcess *process;
  guint64 functions;
  gboolean is_close_due;

  char *message;
  char *parameters_out;
  GArray *clock_times;
  double last_clock_time;
  guint64 samples_done;
};

static gboolean
receive_text(IbisAmiHost *host, gsize size, char **text, GError **error) {
  if (size == 0)
    return TRUE;
  g_autofree char *bytes = g_malloc(size);
  if (!ibis_ami_process_receive(host->process, bytes, size, error))
    return FALSE;
  g_free(*text);
  *text = ibis_ami_clean_text(bytes, size);
  return TRUE;
}

static gboolean
is_sound(const IbisAmiReply *reply, const IbisAmiRequest *request) {
  guint64 room =
    request->call == IBIS_AMI_CALL_GET_WAVE ? request->samples + IBIS_AMI_SPARE_CLOCKS : 0;
  return reply->mark == IBIS_AMI_REPLY_MARK && reply->status <= IBIS_AMI_REPLY_ENDED_NO_MEMORY &&
         reply->message_size <= IBIS_AMI_MAX_TEXT && reply->parameters_size <= IBIS_AMI_MAX_TEXT &&
         reply->clocks <= room;
}

static void
explain_failure(IbisAmiHost *host, IbisAmiCall call, const IbisAmiReply *reply, GError **error) {
  gboolean lacks_memory = reply->status != IBIS_AMI_REPLY_FAILED;
  if (call == IBIS_AMI_CALL_LOAD && !lacks_memory) {
    ibis_ami_explain_load_failure(host->name, host->message, error);
    return;
  }
  if (call == IBIS_AMI_CALL_LOAD)
    g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_MEMORY,
                _("%s ran out of memory while it was being loaded; the limit is %u MB."),
                host->name, host->limits.megabytes);
  else if (lacks_memory)
    g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_MEMORY,
                _("%s ran out of memory in %s; the limit is %u MB."), host->name,
                ibis_ami_call_name(call), host->limits.megabytes);
  else
    g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_FAILED,
                _("%s returned failure from %s."), host->name, ibis_ami_call_name(call));

  /* AMI_GetWave has no msg, so models put their reasons in AMI_parameters_out. */
  if (reply->message_size > 0 || reply->parameters_size > 0)
    ibis_ami_quote_in_error(error, _("It said: %s"),
                            reply->message_size > 0 ? host->message : host->parameters_out);
}

/* Succeeds if the model did, and then @samples has its output. */
static gboolean
receive_reply(IbisAmiHost *host, const IbisAmiRequest *request, double *samples, GError **error) {
  IbisAmiReply reply;
  if (!ibis_ami_process_receive(host->process, &reply, sizeof reply, error))
    return FALSE;
  if (!is_sound(&reply, request)) {
    ibis_ami_process_end(host->process);
    g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_CRASH,
                _("%s damaged the process that runs it in %s, and was stopped."), host->name,
                ibis_ami_call_name(request->call));
    return FALSE;
  }
  if (!receive_text(host, reply.message_size, &host->message, error) ||
      !receive_text(host, reply.parameters_size, &host->parameters_out, error))
    return FALSE;
  if (request->call == IBIS_AMI_CALL_LOAD)
    host->functions = reply.functions;
  if (reply.status == IBIS_AMI_REPLY_ENDED_NO_MEMORY)
    ibis_ami_process_end(host->process);
  if (reply.status != IBIS_AMI_REPLY_DONE) {
    explain_failure(host, request->call, &reply, error);
    return FALSE;
  }
  g_array_set_size(host->clock_times, reply.clocks);
  return ibis_ami_process_receive(host->process, samples, request->samples * sizeof(double),
                                  error) &&
         ibis_ami_process_receive(host->process, host->clock_times->data,
                                  reply.clocks * sizeof(double), error);
}

static gboolean
exchange(IbisAmiHost *host, const IbisAmiRequest *request, const char *parameters_in,
         double *samples, GError **error) {
  IbisAmiProcess *process = host->process;
  return ibis_ami_process_send(process, request, sizeof *request, error) &&
         ibis_ami_process_send(process, parameters_in, request->parameters_size, error) &&
         ibis_ami_process_send(process, samples, request->samples * sizeof(double), error) &&
         receive_reply(host, request, samples, error);
}

static gboolean
require_function(const IbisAmiHost *host, IbisAmiCall call, GError **error) {
  if (host->functions & (1U << call))
    return TRUE;
  g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_SYMBOL, _("%s has no function %s."),
              host->name, ibis_ami_call_name(call));
  return FALSE;
}

static gboolean
begin_call(IbisAmiHost *host, IbisAmiCall call, GError **error) {
  if (g_cancellable_set_error_if_cancelled(host->cancellable, error) ||
      !require_function(host, call, error))
    return FALSE;
  if (!ibis_ami_process_is_running(host->process)) {
    g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_EXIT, _("%s is no longer running."),
                host->name);
    return FALSE;
  }
  ibis_ami_process_begin(host->process, call, host->limits.seconds, host->cancellable);
  return TRUE;
}

static gboolean
check_samples(const IbisAmiHost *host, IbisAmiCall call, const double *samples, gsize count,
              guint64 first, GError **error) {
  for (gsize i = 0; i < count; i++) {
    if (isfinite(samples[i]))
      continue;
    g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_OUTPUT,
                isnan(samples[i]) ? _("%s returned NaN (not a number) from %s, at sample %llu.")
                                  : _("%s returned an infinite value from %s, at sample %llu."),
                host->name, ibis_ami_call_name(call), (unsigned long long)first + i);
    return FALSE;
  }
  return TRUE;
}

static gboolean
check_clock_times(IbisAmiHost *host, gsize samples, GError **error) {
  if (host->clock_times->len == samples + IBIS_AMI_SPARE_CLOCKS) {
    g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_OUTPUT,
                _("%s filled clock_times in AMI_GetWave without ending it with -1."), host->name);
    return FALSE;
  }
  for (guint i = 0; i < host->clock_times->len; i++) {
    double time = g_array_index(host->clock_times, double, i);
    if (!isfinite(time) || time < 0) {
      g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_OUTPUT,
                  _("%s returned %g as a clock time from AMI_GetWave."), host->name, time);
      return FALSE;
    }
    if (time <= host->last_clock_time) {
      g_set_error(
        error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_OUTPUT,
        _("%s returned clock times from AMI_GetWave that do not rise: %g s follows %g s."),
        host->name, time, host->last_clock_time);
      return FALSE;
    }
    host->last_clock_time = time;
  }
  return TRUE;
}

IbisAmiHost *
ibis_ami_host_start(const char *library, const IbisAmiLimits *limits, GCancellable *cancellable,
                    GError **error) {
  g_autoptr(IbisAmiHost) host = g_new(IbisAmiHost, 1);
  *host = (IbisAmiHost){
    .name = g_filename_display_basename(library),
    .limits.seconds = limits && limits->seconds > 0 ? limits->seconds : IBIS_AMI_DEFAULT_SECONDS,
    .limits.megabytes =
      limits && limits->megabytes > 0 ? limits->megabytes : IBIS_AMI_DEFAULT_MEGABYTES,
    .cancellable = cancellable ? g_object_ref(cancellable) : NULL,
    .message = g_strdup(""),
    .parameters_out = g_strdup(""),
    .clock_times = g_array_new(FALSE, FALSE, sizeof(double)),
    .last_clock_time = -1,
  };
  /* Not made canonical, which would misread ".." after a symbolic link. */
  g_autofree char *here = g_get_current_dir();
  g_autofree char *path =
    g_path_is_absolute(library) ? g_strdup(library) : g_build_filename(here, library, NULL);
  if (g_cancellable_set_error_if_cancelled(cancellable, error) ||
      !ibis_ami_check_loadable(path, host->name, error))
    return NULL;
  host->process = ibis_ami_process_start(path, host->name, host->limits.megabytes, error);
  if (!host->process)
    return NULL;

  ibis_ami_process_begin(host->process, IBIS_AMI_CALL_LOAD, host->limits.seconds, cancellable);
  if (!receive_reply(host, &(IbisAmiRequest){.call = IBIS_AMI_CALL_LOAD}, NULL, error) ||
      !require_function(host, IBIS_AMI_CALL_INIT, error) ||
      !require_function(host, IBIS_AMI_CALL_CLOSE, error))
    return NULL;
  return g_steal_pointer(&host);
}

gboolean
ibis_ami_host_init(IbisAmiHost *host, double *impulse_matrix, gsize rows, guint aggressors,
                   double sample_interval, double bit_time, const char *parameters_in,
                   GError **error) {
  g_return_val_if_fail(!host->is_close_due, FALSE);
  IbisAmiRequest request = {.call = IBIS_AMI_CALL_INIT,
                            .parameters_size = strlen(parameters_in),
                            .samples = rows * ((gsize)aggressors + 1),
                            .aggressors = aggressors,
                            .sample_interval = sample_interval,
                            .bit_time = bit_time};
  if (!begin_call(host, IBIS_AMI_CALL_INIT, error))
    return FALSE;
  host->is_close_due = TRUE;
  return exchange(host, &request, parameters_in, impulse_matrix, error) &&
         check_samples(host, IBIS_AMI_CALL_INIT, impulse_matrix, request.samples, 0, error);
}

gboolean
ibis_ami_host_get_wave(IbisAmiHost *host, double *wave, gsize size, GError **error) {
  IbisAmiRequest request = {.call = IBIS_AMI_CALL_GET_WAVE, .samples = size};
  gboolean is_done =
    begin_call(host, IBIS_AMI_CALL_GET_WAVE, error) && exchange(host, &request, "", wave, error) &&
    check_samples(host, IBIS_AMI_CALL_GET_WAVE, wave, size, host->samples_done, error) &&
    check_clock_times(host, size, error);
  host->samples_done += size;
  if (!is_done)
    g_array_set_size(host->clock_times, 0);
  return is_done;
}

gboolean
ibis_ami_host_close(IbisAmiHost *host, GError **error) {
  gboolean is_done = TRUE;
  if (host->is_close_due && ibis_ami_process_is_running(host->process)) {
    if (g_cancellable_is_cancelled(host->cancellable))
      ibis_ami_process_begin(host->process, IBIS_AMI_CALL_CLOSE,
                             MIN(host->limits.seconds, SECONDS_TO_CLOSE_AFTER_CANCEL), NULL);
    else
      ibis_ami_process_begin(host->process, IBIS_AMI_CALL_CLOSE, host->limits.seconds,
                             host->cancellable);
    is_done = exchange(host, &(IbisAmiRequest){.call = IBIS_AMI_CALL_CLOSE}, "", NULL, error);
  }
  ibis_ami_process_end(host->process);
  return is_done;
}

void
ibis_ami_host_free(IbisAmiHost *host) {
  if (!host)
    return;
  if (host->process) {
    ibis_ami_host_close(host, NULL);
    ibis_ami_process_free(host->process);
  }
  g_clear_object(&host->cancellable);
  g_array_unref(host->clock_times);
  g_free(host->parameters_out);
  g_free(host->message);
  g_free(host->name);
  g_free(host);
}

const double *
ibis_ami_host_clock_times(const IbisAmiHost *host, gsize *count) {
  *count = host->clock_times->len;
  return (const double *)host->clock_times->data;
}

const char *
ibis_ami_host_message(const IbisAmiHost *host) {
  return host->message;
}

const char *
ibis_ami_host_parameters_out(const IbisAmiHost *host) {
  return host->parameters_out;
}

const char *
ibis_ami_host_printed(const IbisAmiHost *host) {
  return ibis_ami_process_printed(host->process);
}
