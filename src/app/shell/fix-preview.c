#include "app/shell/fix-preview.h"

#define MAX_LISTED_LINES 2000

typedef struct {
  IbisSnapshot *snapshot;
  char *path;
  IbisReport *listed;
  const IbisFinding *finding; /* of @listed */
  gboolean all_of_rule;
} Job;

static void
job_free(gpointer data) {
  Job *job = data;
  ibis_snapshot_unref(job->snapshot);
  g_free(job->path);
  ibis_report_unref(job->listed);
  g_free(job);
}

void
ibiscope_fix_preview_free(IbiscopeFixPreview *preview) {
  ibis_repair_free(preview->repair);
  g_array_unref(preview->lines);
  g_free(preview);
}

/* The nearest finding of @report that says the same in the same column, or NULL. */
static const IbisFinding *
find_again(const IbisReport *report, const IbisFinding *listed) {
  guint n_findings = 0;
  const IbisFinding *findings = ibis_report_findings(report, &n_findings);
  const IbisFinding *nearest = NULL;
  int least = G_MAXINT;
  for (guint i = 0; i < n_findings; i++) {
    int distance = ABS((int)findings[i].line - (int)listed->line);
    if (distance < least && findings[i].column == listed->column &&
        g_str_equal(findings[i].message, listed->message)) {
      nearest = &findings[i];
      least = distance;
    }
  }
  return nearest;
}

static IbisRepair *
make_repair(const Job *job, GCancellable *cancellable) {
  g_autoptr(IbisReport) report =
    ibis_report_new(job->snapshot, job->path, job->listed, cancellable);
  if (!report)
    return NULL;

  const IbisFinding *single = job->all_of_rule ? NULL : find_again(report, job->finding);
  if (single)
    return ibis_repair_new_single(report, job->path, single, cancellable);

  g_autoptr(GPtrArray) rules = g_ptr_array_new();
  if (job->all_of_rule)
    g_ptr_array_add(rules, (gpointer)job->finding->rule);
  return ibis_repair_new(report, job->path, rules, cancellable);
}

static void
run(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  const Job *job = data;
  IbisRepair *repair = make_repair(job, cancellable);
  if (!repair) {
    g_task_return_error_if_cancelled(task);
    return;
  }

  IbiscopeFixPreview *preview = g_new0(IbiscopeFixPreview, 1);
  preview->repair = repair;
  preview->lines = ibis_line_changes(job->snapshot, ibis_report_snapshot(ibis_repair_after(repair)),
                                     MAX_LISTED_LINES, &preview->n_unlisted_lines);
  g_task_return_pointer(task, preview, (GDestroyNotify)ibiscope_fix_preview_free);
}

void
ibiscope_fix_preview_async(IbiscopeDocument *document, const IbisFinding *finding,
                           gboolean all_of_rule, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer user_data) {
  g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, user_data);
  Job *job = g_new(Job, 1);
  *job = (Job){
    .snapshot = ibis_snapshot_ref(ibiscope_document_get_snapshot(document)),
    .path = g_strdup(ibiscope_document_get_path(document)),
    .listed =
      ibis_report_ref(ibiscope_findings_get_report(ibiscope_document_get_findings(document))),
    .finding = finding,
    .all_of_rule = all_of_rule,
  };
  g_task_set_task_data(task, job, job_free);
  g_task_run_in_thread(task, run);
}

IbiscopeFixPreview *
ibiscope_fix_preview_finish(GAsyncResult *result) {
  return g_task_propagate_pointer(G_TASK(result), NULL);
}
