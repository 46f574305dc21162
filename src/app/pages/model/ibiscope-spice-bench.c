#include "app/pages/model/ibiscope-spice-bench.h"

#include <glib/gi18n.h>

#include "app/pages/base/bench-run.h"
#include "app/session/open-documents.h"
#include "document/number.h"
#include "format/keywords.h"

#define BENCHES_KEY "ibiscope-spice-benches"
#define PULSE_MILLISECONDS 100

/* A [Model], followed through the edits of its file. */
typedef struct {
  IbiscopeDocument *document; /* weak */
  IbisSnapshot *snapshot;     /* the latest that had the model */
  const IbisNode *node;
} Followed;

/* One run, as data that a worker thread can have to itself. */
typedef struct {
  IbisBenchRequest request;
  IbisSnapshot *snapshot;
  IbisSnapshot *receiver_snapshot; /* may be NULL */
  IbisBenchResult *result;
  GError *error;
} Job;

struct _IbiscopeSpiceBench {
  GObject parent_instance;

  Followed model;
  Followed receiver;
  IbisBenchRequest request;
  IbiscopeSpiceSight sight;
  IbiscopeSpiceOutcome outcome;
  Job *finished; /* that gave the outcome */

  GCancellable *cancellable; /* NULL while nothing runs */
  guint pulse_source;
};

G_DEFINE_FINAL_TYPE(IbiscopeSpiceBench, ibiscope_spice_bench, G_TYPE_OBJECT)

static void
follow(Followed *followed, IbiscopeDocument *document, const IbisNode *node) {
  g_set_weak_pointer(&followed->document, document);
  g_clear_pointer(&followed->snapshot, ibis_snapshot_unref);
  followed->snapshot =
    document ? ibis_snapshot_ref(ibiscope_document_get_snapshot(document)) : NULL;
  followed->node = node;
}

/* NULL while the file lacks the model; an undo may bring it back. */
static const IbisNode *
catch_up(Followed *followed) {
  if (!followed->document)
    return NULL;
  IbisSnapshot *current = ibiscope_document_get_snapshot(followed->document);
  if (current == followed->snapshot)
    return followed->node;
  const IbisNode *node = ibis_snapshot_counterpart(current, followed->snapshot, followed->node);
  if (!ibis_node_is(node, IBIS_KW_MODEL))
    return NULL;
  follow(followed, followed->document, node);
  return node;
}

IbisBenchKind
ibiscope_spice_first_kind(const IbisSnapshot *snapshot, const IbisNode *model) {
  IbisBenchKind kind = 0;
  while (kind < IBIS_N_BENCHES && ibis_bench_obstacle(kind, snapshot, model))
    kind++;
  return kind;
}

IbisBenchRequest *
ibiscope_spice_bench_get_request(IbiscopeSpiceBench *self) {
  IbisBenchRequest *request = &self->request;
  const IbisNode *receiver = catch_up(&self->receiver);
  request->model = catch_up(&self->model);
  request->snapshot = self->model.snapshot;
  request->receiver = receiver && ibis_bench_can_receive(receiver) ? receiver : NULL;
  request->receiver_snapshot = request->receiver ? self->receiver.snapshot : NULL;
  return request;
}

IbiscopeSpiceSight *
ibiscope_spice_bench_get_sight(IbiscopeSpiceBench *self) {
  return &self->sight;
}

const IbiscopeSpiceOutcome *
ibiscope_spice_bench_get_outcome(IbiscopeSpiceBench *self) {
  return &self->outcome;
}

static void
emit_models_changed(IbiscopeSpiceBench *self) {
  ibiscope_spice_bench_get_request(self);
  g_signal_emit_by_name(self, "models-changed");
}

static gboolean
emit_run_changed(gpointer self) {
  g_signal_emit_by_name(self, "run-changed");
  return G_SOURCE_CONTINUE;
}

void
ibiscope_spice_bench_set_receiver(IbiscopeSpiceBench *self, IbiscopeDocument *document,
                                  const IbisNode *model) {
  follow(&self->receiver, document, model);
  emit_models_changed(self);
}

static gboolean
is_same_number(double a, double b) {
  return a == b || (isnan(a) && isnan(b));
}

static gboolean
is_same_setup(const IbisBenchRequest *a, const IbisBenchRequest *b) {
  return a->kind == b->kind && a->corner == b->corner && a->stimulus == b->stimulus &&
         a->bit_time == b->bit_time && g_str_equal(a->pattern, b->pattern) &&
         a->impedance == b->impedance && a->delay == b->delay &&
         is_same_number(a->termination, b->termination) &&
         a->termination_voltage == b->termination_voltage;
}

const char *
ibiscope_spice_bench_get_staleness(IbiscopeSpiceBench *self) {
  if (!self->outcome.result)
    return NULL;
  const IbisBenchRequest *now = ibiscope_spice_bench_get_request(self);
  const IbisBenchRequest *then = &self->finished->request;
  if (now->snapshot != then->snapshot)
    return _("The file has been edited since this result.");
  if (!is_same_setup(now, then))
    return _("The set-up has changed since this result.");
  if (now->kind == IBIS_BENCH_LINE && now->receiver != then->receiver)
    return _("The receiver has changed since this result.");
  if (now->kind == IBIS_BENCH_LINE && now->receiver_snapshot != then->receiver_snapshot)
    return _("The receiver’s file has been edited since this result.");
  return NULL;
}

static void
job_free(Job *job) {
  ibis_snapshot_unref(job->snapshot);
  g_clear_pointer(&job->receiver_snapshot, ibis_snapshot_unref);
  g_clear_pointer(&job->result, ibis_bench_result_free);
  g_clear_error(&job->error);
  g_free(job);
}

static void
run_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Job *job = data;
  job->result = ibis_bench_run(&job->request, cancellable, &job->error);
  g_task_return_boolean(task, TRUE);
}

static void
keep_outcome(IbiscopeSpiceBench *self, Job *job) {
  if (self->finished && self->finished->request.kind != job->request.kind)
    self->sight.figure = 0;
  g_clear_pointer(&self->finished, job_free);
  self->finished = job;
  self->outcome.result = job->result;
  self->outcome.failure = job->error;
  self->outcome.n_runs++;
}

static void
on_job_done(GObject *source, GAsyncResult *result, gpointer job) {
  IbiscopeSpiceBench *self = IBISCOPE_SPICE_BENCH(source);
  g_clear_handle_id(&self->pulse_source, g_source_remove);
  self->outcome.was_cancelled = g_cancellable_is_cancelled(self->cancellable);
  g_clear_object(&self->cancellable);
  if (self->outcome.was_cancelled)
    job_free(job);
  else
    keep_outcome(self, job);
  emit_run_changed(self);
}

void
ibiscope_spice_bench_run(IbiscopeSpiceBench *self) {
  const IbisBenchRequest *request = ibiscope_spice_bench_get_request(self);
  if (self->cancellable || !request->model)
    return;
  Job *job = g_new0(Job, 1);
  job->request = *request;
  job->snapshot = ibis_snapshot_ref(self->model.snapshot);
  job->receiver_snapshot = request->receiver ? ibis_snapshot_ref(self->receiver.snapshot) : NULL;

  self->cancellable = g_cancellable_new();
  self->pulse_source = g_timeout_add(PULSE_MILLISECONDS, emit_run_changed, self);
  GTask *task = g_task_new(self, self->cancellable, on_job_done, job);
  g_task_set_task_data(task, job, NULL);
  ibiscope_bench_start_task(task, run_in_thread);
  emit_run_changed(self);
}

void
ibiscope_spice_bench_cancel(IbiscopeSpiceBench *self) {
  g_cancellable_cancel(self->cancellable);
}

gboolean
ibiscope_spice_bench_is_running(IbiscopeSpiceBench *self) {
  return self->cancellable != NULL;
}

static void
on_documents_changed(IbiscopeSpiceBench *self) {
  g_autoptr(GPtrArray) documents = ibiscope_open_documents_list();
  if (!g_ptr_array_find(documents, self->model.document, NULL)) {
    ibiscope_spice_bench_cancel(self);
    return;
  }
  if (!g_ptr_array_find(documents, self->receiver.document, NULL))
    follow(&self->receiver, NULL, NULL);
  emit_models_changed(self);
}

IbiscopeSpiceBench *
ibiscope_spice_bench_find(IbiscopeDocument *document, const IbisNode *model) {
  GPtrArray *benches = g_object_get_data(G_OBJECT(document), BENCHES_KEY);
  for (guint i = 0; benches && i < benches->len; i++) {
    IbiscopeSpiceBench *bench = benches->pdata[i];
    if (catch_up(&bench->model) == model)
      return bench;
  }
  return NULL;
}

static GPtrArray *
benches_of(IbiscopeDocument *document) {
  if (!g_object_get_data(G_OBJECT(document), BENCHES_KEY))
    g_object_set_data_full(G_OBJECT(document), BENCHES_KEY,
                           g_ptr_array_new_with_free_func(g_object_unref),
                           (GDestroyNotify)g_ptr_array_unref);
  return g_object_get_data(G_OBJECT(document), BENCHES_KEY);
}

IbiscopeSpiceBench *
ibiscope_spice_bench_for(IbiscopeDocument *document, const IbisNode *model) {
  IbiscopeSpiceBench *self = ibiscope_spice_bench_find(document, model);
  if (self)
    return self;
  self = g_object_new(IBISCOPE_TYPE_SPICE_BENCH, NULL);
  g_ptr_array_add(benches_of(document), self);
  follow(&self->model, document, model);
  if (ibis_bench_can_receive(model))
    follow(&self->receiver, document, model);
  self->request = ibis_bench_request(IBIS_BENCH_LINE, self->model.snapshot, model);
  self->request.kind =
    MIN(ibiscope_spice_first_kind(self->model.snapshot, model), IBIS_N_BENCHES - 1);
  g_signal_connect_object(document, "changed", G_CALLBACK(emit_models_changed), self,
                          G_CONNECT_SWAPPED);
  ibiscope_open_documents_watch(G_CALLBACK(on_documents_changed), self);
  return self;
}

static void
ibiscope_spice_bench_finalize(GObject *object) {
  IbiscopeSpiceBench *self = IBISCOPE_SPICE_BENCH(object);
  follow(&self->model, NULL, NULL);
  follow(&self->receiver, NULL, NULL);
  g_clear_pointer(&self->finished, job_free);
  G_OBJECT_CLASS(ibiscope_spice_bench_parent_class)->finalize(object);
}

static void
ibiscope_spice_bench_class_init(IbiscopeSpiceBenchClass *klass) {
  static const char *const signal_names[] = {"models-changed", "run-changed"};
  G_OBJECT_CLASS(klass)->finalize = ibiscope_spice_bench_finalize;
  for (guint i = 0; i < G_N_ELEMENTS(signal_names); i++)
    g_signal_new(signal_names[i], IBISCOPE_TYPE_SPICE_BENCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void
ibiscope_spice_bench_init(IbiscopeSpiceBench *self) {
}
