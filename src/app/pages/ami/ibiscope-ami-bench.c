#include "app/pages/ami/ibiscope-ami-bench.h"

#include <glib/gi18n.h>

#include "app/pages/ami/ami-consent.h"
#include "app/pages/base/bench-run.h"
#include "app/session/open-documents.h"
#include "document/number.h"

#define BENCHES_KEY "ibiscope-ami-benches"
#define PROGRESS_MILLISECONDS 100
#define FIRST_GIGABITS 10
#define FIRST_LOSS 12

struct _IbiscopeAmiBench {
  GObject parent_instance;

  IbisAmiRole role;
  IbiscopeAmiEnd *ends[IBIS_AMI_N_ROLES];
  IbiscopeAmiChoices choices;
  IbiscopeAmiOutcome outcome;
  char *result_setup; /* see summarise_setup() */

  IbiscopeAmiJob *job; /* the task owns it */
  char *job_setup;
  GCancellable *cancellable;
  guint progress_source;
};

G_DEFINE_FINAL_TYPE(IbiscopeAmiBench, ibiscope_ami_bench, G_TYPE_OBJECT)

static void
emit_ends_changed(IbiscopeAmiBench *self) {
  g_signal_emit_by_name(self, "ends-changed");
}

static gboolean
emit_run_changed(gpointer self) {
  g_signal_emit_by_name(self, "run-changed");
  return G_SOURCE_CONTINUE;
}

/* Views borrow from the old ends until they have heard of the new ones. */
static void
set_ends(IbiscopeAmiBench *self, IbisAmiRole role, IbiscopeAmiEnd *own, IbiscopeAmiEnd *other) {
  g_autoptr(IbiscopeAmiEnd) old_tx = self->ends[IBIS_AMI_TX];
  g_autoptr(IbiscopeAmiEnd) old_rx = self->ends[IBIS_AMI_RX];
  for (guint i = 0; i < IBIS_AMI_N_ROLES; i++) {
    if (self->ends[i])
      g_signal_handlers_disconnect_by_data(self->ends[i], self);
    self->ends[i] = i == role ? own : other;
    if (self->ends[i])
      g_signal_connect_object(g_object_ref(self->ends[i]), "changed", G_CALLBACK(emit_ends_changed),
                              self, G_CONNECT_SWAPPED);
  }
  self->role = role;
  emit_ends_changed(self);
}

void
ibiscope_ami_bench_set_other_end(IbiscopeAmiBench *self, IbiscopeAmiEnd *end) {
  set_ends(self, self->role, self->ends[self->role], end);
}

/* The other end starts as the file's first model that suits. */
static void
take_role(IbiscopeAmiBench *self, IbiscopeDocument *document, const IbisNode *model,
          IbisAmiRole role) {
  IbisAmiRole other = ibiscope_ami_other_role(role);
  g_autoptr(GPtrArray) models =
    ibis_ami_models_for(ibiscope_document_get_snapshot(document), other);
  set_ends(self, role, ibiscope_ami_end_for(document, model, role),
           models->len > 0 ? ibiscope_ami_end_for(document, models->pdata[0], other) : NULL);
}

void
ibiscope_ami_bench_set_role(IbiscopeAmiBench *self, IbisAmiRole role) {
  IbiscopeAmiEnd *own = self->ends[self->role];
  const IbisNode *model = ibiscope_ami_end_get_model(own);
  if (model && role != self->role)
    take_role(self, ibiscope_ami_end_get_document(own), model, role);
}

IbisAmiRole
ibiscope_ami_bench_get_role(IbiscopeAmiBench *self) {
  return self->role;
}

IbiscopeAmiEnd *
ibiscope_ami_bench_get_end(IbiscopeAmiBench *self, IbisAmiRole role) {
  IbiscopeAmiEnd *end = self->ends[role];
  return end && ibiscope_ami_end_get_model(end) ? end : NULL;
}

IbiscopeAmiChoices *
ibiscope_ami_bench_get_choices(IbiscopeAmiBench *self) {
  return &self->choices;
}

const IbiscopeAmiOutcome *
ibiscope_ami_bench_get_outcome(IbiscopeAmiBench *self) {
  return &self->outcome;
}

static void
summarise_end(GString *summary, IbiscopeAmiEnd *end) {
  g_string_append_printf(summary, "%p\n", (void *)end);
  IbisSnapshot *parameters = end ? ibiscope_ami_end_get_parameters(end) : NULL;
  const IbisAmiFile *file = parameters ? ibis_ami_file(parameters) : NULL;
  for (guint i = 0; file && i < file->n_parameters; i++) {
    g_autofree char *value =
      ibis_ami_settings_value(ibiscope_ami_end_get_settings(end), file->parameters[i]);
    g_string_append_printf(summary, "%s\n", value ? value : "");
  }
}

/* Text that differs whenever the set-up does. */
static char *
summarise_setup(IbiscopeAmiBench *self) {
  const IbiscopeAmiChoices *choices = &self->choices;
  GString *summary = g_string_new(choices->impulse_file);
  g_string_append_printf(summary, "\n%u %u", choices->channel, choices->flow);
  for (guint i = 0; i < IBISCOPE_AMI_N_NUMBERS; i++)
    if (i != IBISCOPE_AMI_TIME_LIMIT)
      g_string_append_printf(summary, " %s", ibis_number_exact(choices->numbers[i]).string);
  for (guint role = 0; role < IBIS_AMI_N_ROLES; role++)
    summarise_end(summary, ibiscope_ami_bench_get_end(self, role));
  return g_string_free(summary, FALSE);
}

gboolean
ibiscope_ami_bench_is_outdated(IbiscopeAmiBench *self) {
  if (!self->outcome.result)
    return FALSE;
  g_autofree char *setup = summarise_setup(self);
  return strcmp(setup, self->result_setup) != 0;
}

double
ibiscope_ami_bench_get_progress(IbiscopeAmiBench *self) {
  return self->job ? g_atomic_int_get(&self->job->thousandths) / 1000.0 : -1;
}

static IbiscopeAmiJob *
job_new(IbiscopeAmiBench *self) {
  const IbiscopeAmiChoices *choices = &self->choices;
  IbiscopeAmiJob *job = g_new0(IbiscopeAmiJob, 1);
  for (guint role = 0; role < IBIS_AMI_N_ROLES; role++)
    if (ibiscope_ami_bench_get_end(self, role))
      ibiscope_ami_end_capture(self->ends[role], &job->sources[role]);
  job->request = (IbisAmiRequest)IBIS_AMI_REQUEST_INIT;
  job->request.flow = choices->flow;
  job->request.bit_rate = choices->numbers[IBISCOPE_AMI_GIGABITS] * 1e9;
  job->request.n_bits = (guint64)choices->numbers[IBISCOPE_AMI_BITS];
  job->request.samples_per_bit = (guint)choices->numbers[IBISCOPE_AMI_SAMPLES_PER_BIT];
  job->request.time_limit = choices->numbers[IBISCOPE_AMI_TIME_LIMIT];
  if (choices->channel == IBISCOPE_AMI_CHANNEL_LINE)
    job->loss = choices->numbers[IBISCOPE_AMI_LOSS];
  if (choices->channel == IBISCOPE_AMI_CHANNEL_FILE)
    job->impulse_file = g_strdup(choices->impulse_file);
  job->accepted = ibiscope_ami_consent_copy();
  return job;
}

static void
run_in_thread(GTask *task, gpointer source, gpointer job, GCancellable *cancellable) {
  ibiscope_ami_job_run(job, cancellable);
  g_task_return_boolean(task, TRUE);
}

static void
keep_result(IbiscopeAmiBench *self, IbisAmiResult *result) {
  g_clear_pointer(&self->outcome.previous, ibis_ami_result_free);
  self->outcome.previous = self->outcome.result;
  self->outcome.result = result;
  self->outcome.n_results++;
  g_free(self->result_setup);
  self->result_setup = g_steal_pointer(&self->job_setup);
}

static void
on_job_done(GObject *source, GAsyncResult *result, gpointer data) {
  IbiscopeAmiBench *self = IBISCOPE_AMI_BENCH(source);
  IbiscopeAmiJob *job = g_steal_pointer(&self->job);
  g_clear_handle_id(&self->progress_source, g_source_remove);
  self->outcome.was_cancelled = g_cancellable_is_cancelled(self->cancellable);
  g_clear_object(&self->cancellable);
  if (!self->outcome.was_cancelled) {
    if (job->result)
      keep_result(self, g_steal_pointer(&job->result));
    else if (job->error)
      self->outcome.failure = g_utf8_make_valid(job->error->message, -1);
    else
      ibiscope_ami_consent_ask(job->unaccepted, G_CALLBACK(ibiscope_ami_bench_run), self);
  }
  g_clear_pointer(&self->job_setup, g_free);
  emit_run_changed(self);
}

static void
start_job(IbiscopeAmiBench *self) {
  self->job = job_new(self);
  self->job_setup = summarise_setup(self);
  self->cancellable = g_cancellable_new();
  self->progress_source = g_timeout_add(PROGRESS_MILLISECONDS, emit_run_changed, self);
  GTask *task = g_task_new(self, self->cancellable, on_job_done, NULL);
  g_task_set_task_data(task, self->job, (GDestroyNotify)ibiscope_ami_job_free);
  ibiscope_bench_start_task(task, run_in_thread);
}

void
ibiscope_ami_bench_run(IbiscopeAmiBench *self) {
  if (self->job || !ibiscope_ami_bench_get_end(self, self->role))
    return;
  g_clear_pointer(&self->outcome.failure, g_free);
  self->outcome.was_cancelled = FALSE;
  if (self->choices.channel == IBISCOPE_AMI_CHANNEL_FILE && !self->choices.impulse_file)
    self->outcome.failure = g_strdup(_("Choose the file of impulse responses first."));
  else
    start_job(self);
  emit_run_changed(self);
}

void
ibiscope_ami_bench_cancel(IbiscopeAmiBench *self) {
  g_cancellable_cancel(self->cancellable);
}

static void
on_documents_changed(IbiscopeAmiBench *self) {
  g_autoptr(GPtrArray) documents = ibiscope_open_documents_list();
  IbiscopeAmiEnd *other = self->ends[ibiscope_ami_other_role(self->role)];
  if (!g_ptr_array_find(documents, ibiscope_ami_end_get_document(self->ends[self->role]), NULL))
    ibiscope_ami_bench_cancel(self);
  else if (other && !g_ptr_array_find(documents, ibiscope_ami_end_get_document(other), NULL))
    ibiscope_ami_bench_set_other_end(self, NULL);
  else
    emit_ends_changed(self);
}

IbiscopeAmiBench *
ibiscope_ami_bench_for(IbiscopeDocument *document, const IbisNode *model) {
  GPtrArray *benches = g_object_get_data(G_OBJECT(document), BENCHES_KEY);
  if (!benches) {
    benches = g_ptr_array_new_with_free_func(g_object_unref);
    g_object_set_data_full(G_OBJECT(document), BENCHES_KEY, benches,
                           (GDestroyNotify)g_ptr_array_unref);
  }
  for (guint i = 0; i < benches->len; i++) {
    IbiscopeAmiBench *bench = benches->pdata[i];
    if (ibiscope_ami_end_get_model(bench->ends[bench->role]) == model)
      return bench;
  }
  IbiscopeAmiBench *self = g_object_new(IBISCOPE_TYPE_AMI_BENCH, NULL);
  g_ptr_array_add(benches, self);
  g_autoptr(GPtrArray) transmitters =
    ibis_ami_models_for(ibiscope_document_get_snapshot(document), IBIS_AMI_TX);
  take_role(self, document, model,
            g_ptr_array_find(transmitters, model, NULL) ? IBIS_AMI_TX : IBIS_AMI_RX);
  ibiscope_open_documents_watch(G_CALLBACK(on_documents_changed), self);
  return self;
}

static void
ibiscope_ami_bench_finalize(GObject *object) {
  IbiscopeAmiBench *self = IBISCOPE_AMI_BENCH(object);
  for (guint role = 0; role < IBIS_AMI_N_ROLES; role++)
    g_clear_object(&self->ends[role]);
  g_clear_pointer(&self->outcome.result, ibis_ami_result_free);
  g_clear_pointer(&self->outcome.previous, ibis_ami_result_free);
  g_free(self->outcome.failure);
  g_free(self->choices.impulse_file);
  g_free(self->result_setup);
  G_OBJECT_CLASS(ibiscope_ami_bench_parent_class)->finalize(object);
}

static void
ibiscope_ami_bench_class_init(IbiscopeAmiBenchClass *klass) {
  static const char *const signal_names[] = {"ends-changed", "run-changed"};
  G_OBJECT_CLASS(klass)->finalize = ibiscope_ami_bench_finalize;
  for (guint i = 0; i < G_N_ELEMENTS(signal_names); i++)
    g_signal_new(signal_names[i], IBISCOPE_TYPE_AMI_BENCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void
ibiscope_ami_bench_init(IbiscopeAmiBench *self) {
  const IbisAmiRequest usual = IBIS_AMI_REQUEST_INIT;
  self->choices = (IbiscopeAmiChoices){
    .numbers = {[IBISCOPE_AMI_GIGABITS] = FIRST_GIGABITS,
                [IBISCOPE_AMI_LOSS] = FIRST_LOSS,
                [IBISCOPE_AMI_BITS] = (double)usual.n_bits,
                [IBISCOPE_AMI_SAMPLES_PER_BIT] = usual.samples_per_bit,
                [IBISCOPE_AMI_TIME_LIMIT] = usual.time_limit},
    .channel = IBISCOPE_AMI_CHANNEL_LINE,
    .flow = usual.flow,
  };
}
