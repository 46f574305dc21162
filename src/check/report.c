#include "check/report.h"

#include "check/check-private.h"
#include "document/parallel.h"

/* What the rules about the whole file take, in bytes of a section that would take as long. */
#define FILE_CHECK_BYTES_PER_SECTION ((gsize)512)

struct IbisReport {
  IbisSnapshot *snapshot;
  IbisNeighbours *neighbours;
  IbisMatrixCache *matrices;
  IbisCheck **checks; /* one for each section, then one for the file; they own the messages */
  guint n_checks;
  GArray *findings;
  GArray *tallies;
};

typedef struct {
  IbisReport *report;
  const GPtrArray *families;
  const char *path;
  GCancellable *cancellable;
} Job;

IbisText
ibis_finding_model(const IbisFinding *finding) {
  const IbisNode *root = finding->node ? ibis_node_root(finding->node) : NULL;

  if (ibis_node_is(root, IBIS_KW_MODEL) || ibis_node_is(root, IBIS_KW_SUBMODEL))
    return ibis_node_name(root);
  return (IbisText){0};
}

static IbisCheck *
reusable_check(const IbisReport *previous, const IbisSnapshot *snapshot,
               const IbisSection *section) {
  if (!previous || ibis_snapshot_version(previous->snapshot) != ibis_snapshot_version(snapshot))
    return NULL;

  int index = ibis_snapshot_section_index(previous->snapshot, section);

  if (index < 0 || !ibis_check_still_holds(previous->checks[index], snapshot))
    return NULL;
  return ibis_check_ref(previous->checks[index]);
}

static void
run_check(guint index, gpointer user_data) {
  const Job *job = user_data;
  IbisReport *report = job->report;

  if (report->checks[index] || g_cancellable_is_cancelled(job->cancellable))
    return;
  if (index + 1 == report->n_checks)
    report->checks[index] =
      ibis_check_run_file(report->snapshot, job->families, job->path, report->neighbours);
  else
    report->checks[index] =
      ibis_check_run_section(report->snapshot, job->families,
                             ibis_snapshot_section(report->snapshot, index), report->matrices);
}

static void
merge_check(IbisReport *report, const IbisCheck *check, GArray *listed) {
  for (guint i = 0; i < check->tallies->len; i++) {
    const IbisTally *tally = &g_array_index(check->tallies, IbisTally, i);

    ibis_tallies_get(report->tallies, tally->rule, tally->severity)->count += tally->count;
  }
  for (guint i = 0; i < check->findings->len; i++) {
    IbisFinding finding = g_array_index(check->findings, IbisFinding, i);

    if (ibis_tallies_get(listed, finding.rule, finding.severity)->count++ >= IBIS_MAX_LISTED)
      continue;
    finding.line = ibis_snapshot_line(report->snapshot, finding.section, finding.line);
    g_array_append_val(report->findings, finding);
  }
}

static int
compare_findings(gconstpointer first, gconstpointer second) {
  const IbisFinding *a = first;
  const IbisFinding *b = second;

  if (a->line != b->line)
    return a->line < b->line ? -1 : 1;
  return (a->column > b->column) - (a->column < b->column);
}

IbisReport *
ibis_report_new(IbisSnapshot *snapshot, const char *path, const IbisReport *previous,
                GCancellable *cancellable) {
  g_autoptr(IbisReport) report = g_atomic_rc_box_new(IbisReport);
  g_autoptr(GPtrArray) families = ibis_families_for(ibis_snapshot_grammar(snapshot));
  g_autoptr(GArray) listed = g_array_new(FALSE, FALSE, sizeof(IbisTally));
  guint n_sections = ibis_snapshot_n_sections(snapshot);
  Job job = {report, families, path, cancellable};
  g_autofree gsize *sizes = g_new(gsize, n_sections + 1);

  *report = (IbisReport){
    .snapshot = ibis_snapshot_ref(snapshot),
    .neighbours = previous ? ibis_neighbours_ref(previous->neighbours) : ibis_neighbours_new(),
    .matrices = previous ? ibis_matrix_cache_ref(previous->matrices) : ibis_matrix_cache_new(),
    .checks = g_new0(IbisCheck *, n_sections + 1),
    .n_checks = n_sections + 1,
    .findings = g_array_new(FALSE, FALSE, sizeof(IbisFinding)),
    .tallies = g_array_new(FALSE, FALSE, sizeof(IbisTally)),
  };
  for (guint i = 0; i < n_sections; i++) {
    const IbisSection *section = ibis_snapshot_section(snapshot, i);

    report->checks[i] = reusable_check(previous, snapshot, section);
    sizes[i] = report->checks[i] ? 0 : section->text.length;
  }
  sizes[n_sections] = n_sections * FILE_CHECK_BYTES_PER_SECTION;
  ibis_parallel_for_sized(report->n_checks, sizes, run_check, &job);
  if (g_cancellable_is_cancelled(cancellable))
    return NULL;
  for (guint i = 0; i < report->n_checks; i++)
    merge_check(report, report->checks[i], listed);
  g_array_sort(report->findings, compare_findings);
  return g_steal_pointer(&report);
}

IbisReport *
ibis_report_ref(IbisReport *report) {
  return g_atomic_rc_box_acquire(report);
}

static void
clear_report(gpointer data) {
  IbisReport *report = data;

  for (guint i = 0; i < report->n_checks; i++)
    g_clear_pointer(&report->checks[i], ibis_check_unref);
  g_free(report->checks);
  g_array_unref(report->findings);
  g_array_unref(report->tallies);
  ibis_neighbours_unref(report->neighbours);
  ibis_matrix_cache_unref(report->matrices);
  ibis_snapshot_unref(report->snapshot);
}

void
ibis_report_unref(IbisReport *report) {
  g_atomic_rc_box_release_full(report, clear_report);
}

IbisSnapshot *
ibis_report_snapshot(const IbisReport *report) {
  return report->snapshot;
}

const IbisFinding *
ibis_report_findings(const IbisReport *report, guint *n_findings) {
  *n_findings = report->findings->len;
  return (const IbisFinding *)report->findings->data;
}

guint
ibis_report_count(const IbisReport *report, const IbisRule *rule, IbisSeverity severity) {
  guint count = 0;

  for (guint i = 0; i < report->tallies->len; i++) {
    const IbisTally *tally = &g_array_index(report->tallies, IbisTally, i);

    if (tally->severity == severity && (!rule || tally->rule == rule))
      count += tally->count;
  }
  return count;
}
