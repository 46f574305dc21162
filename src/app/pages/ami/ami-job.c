#include "app/pages/ami/ami-job.h"

#include "app/pages/ami/ami-consent.h"
#include "document/control.h"
#include "format/open.h"

void
ibiscope_ami_source_clear(IbiscopeAmiSource *source) {
  g_clear_pointer(&source->snapshot, ibis_snapshot_unref);
  g_clear_pointer(&source->parameters, ibis_snapshot_unref);
  g_clear_pointer(&source->settings, ibis_ami_settings_free);
  g_clear_pointer(&source->path, g_free);
}

static char *
checksum_of(const char *path, GCancellable *cancellable, GError **error) {
  g_autoptr(GBytes) library = ibis_storage_read(path, NULL, NULL, cancellable, error);
  return library ? g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, library) : NULL;
}

/* FALSE on an error only. */
static gboolean
check_consent(IbiscopeAmiJob *job, const IbisAmiModel *model, GCancellable *cancellable) {
  g_autofree char *checksum = checksum_of(model->library, cancellable, &job->error);
  if (!checksum)
    return FALSE;
  if (g_strcmp0(g_hash_table_lookup(job->accepted, model->library), checksum) == 0)
    return TRUE;
  if (!job->unaccepted)
    job->unaccepted = ibiscope_ami_libraries_new();
  g_hash_table_insert(job->unaccepted, g_strdup(model->library), g_steal_pointer(&checksum));
  return TRUE;
}

static gboolean
configure(IbisAmiModel *model, const IbiscopeAmiSource *source, GError **error) {
  g_autoptr(IbisSnapshot) parameters =
    source->parameters ? ibis_snapshot_ref(source->parameters)
                       : ibis_open_file(model->parameter_file, NULL, NULL, NULL, error);
  if (parameters &&
      ibis_ami_model_configure(model, ibis_ami_file(parameters), source->settings, error))
    return TRUE;
  g_autofree char *name = ibis_visible_basename(model->parameter_file);
  g_prefix_error(error, "%s: ", name);
  return FALSE;
}

/* @model stays NULL for an end that has none. */
static gboolean
prepare(IbiscopeAmiJob *job, IbisAmiRole role, IbisAmiModel **model, GCancellable *cancellable) {
  const IbiscopeAmiSource *source = &job->sources[role];
  if (!source->model)
    return TRUE;
  *model = ibis_ami_model_locate(source->model, role, source->path, &job->error);
  return *model && configure(*model, source, &job->error) &&
         check_consent(job, *model, cancellable);
}

static void
note_progress(double fraction, gpointer data) {
  IbiscopeAmiJob *job = data;
  g_atomic_int_set(&job->thousandths, (int)(fraction * 1000));
}

void
ibiscope_ami_job_run(IbiscopeAmiJob *job, GCancellable *cancellable) {
  g_autoptr(IbisAmiModel) tx = NULL;
  g_autoptr(IbisAmiModel) rx = NULL;
  g_autoptr(IbisAmiChannel) channel = job->impulse_file
                                        ? ibis_ami_channel_open(job->impulse_file, &job->error)
                                        : ibis_ami_channel_new_line(job->loss);
  if (!channel || !prepare(job, IBIS_AMI_TX, &tx, cancellable) ||
      !prepare(job, IBIS_AMI_RX, &rx, cancellable)) {
    g_clear_pointer(&job->unaccepted, g_hash_table_unref);
    return;
  }
  if (job->unaccepted)
    return;
  IbisAmiRequest request = job->request;
  request.tx = tx;
  request.rx = rx;
  request.channel = channel;
  request.progress = note_progress;
  request.user_data = job;
  job->result = ibis_ami_run(&request, cancellable, &job->error);
}

void
ibiscope_ami_job_free(IbiscopeAmiJob *job) {
  for (guint role = 0; role < IBIS_AMI_N_ROLES; role++)
    ibiscope_ami_source_clear(&job->sources[role]);
  g_free(job->impulse_file);
  g_clear_pointer(&job->accepted, g_hash_table_unref);
  g_clear_pointer(&job->unaccepted, g_hash_table_unref);
  g_clear_pointer(&job->result, ibis_ami_result_free);
  g_clear_error(&job->error);
  g_free(job);
}
