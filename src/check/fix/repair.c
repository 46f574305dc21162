#include "check/fix/repair.h"

#include <glib/gi18n.h>

#include "analysis/deviation.h"
#include "format/keywords.h"

/* Fixes for notes could in principle undo each other for ever. */
#define MAX_ROUNDS 100

struct IbisRepair {
  IbisReport *before;
  IbisReport *after;
  GArray *steps;
};

typedef struct {
  const IbisFix *fix;
  const IbisFinding *finding;
  gboolean is_settled; /* it was tried, or is not to be */
  IbisStepOutcome outcome;
  const IbisRule *obstacle;
} Candidate;

/* One pass over the findings of one report. */
typedef struct {
  IbisReport *report;
  const char *path;
  GCancellable *cancellable;
  GArray *candidates;
} Round;

typedef enum {
  LINE_FREE,
  LINE_SHARED,
  LINE_TAKEN,
} LineUse;

static guint
count_from(const IbisReport *report, const IbisRule *rule, IbisSeverity least) {
  guint count = 0;

  for (IbisSeverity severity = least; severity < IBIS_N_SEVERITIES; severity++)
    count += ibis_report_count(report, rule, severity);
  return count;
}

/* An error that became a warning is no new problem. */
static const IbisRule *
find_added(const IbisReport *before, const IbisReport *after) {
  g_autoptr(GPtrArray) rules = ibis_rules_list();

  for (guint i = 0; i < rules->len; i++)
    for (IbisSeverity least = IBIS_SEVERITY_WARNING; least < IBIS_N_SEVERITIES; least++)
      if (count_from(after, rules->pdata[i], least) > count_from(before, rules->pdata[i], least))
        return rules->pdata[i];
  return NULL;
}

static gboolean
removes_all(const IbisReport *before, const IbisReport *after, Candidate *const *batch,
            guint size) {
  g_autoptr(GHashTable) counts = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < size; i++) {
    const IbisRule *rule = batch[i]->finding->rule;
    guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, rule)) + 1;

    g_hash_table_insert(counts, (gpointer)rule, GUINT_TO_POINTER(count));
    if (count_from(after, rule, IBIS_SEVERITY_NOTE) + count >
        count_from(before, rule, IBIS_SEVERITY_NOTE))
      return FALSE;
  }
  return TRUE;
}

static IbisSnapshot *
apply(const Round *round, Candidate *const *batch, guint size) {
  IbisSnapshot *old = ibis_report_snapshot(round->report);
  g_autoptr(IbisEdit) edit = ibis_edit_new(old);
  IbisFixFlags flags = 0;

  for (guint i = 0; i < size; i++) {
    flags |= batch[i]->fix->flags;
    if (batch[i]->fix->add)
      batch[i]->fix->add(edit, &(IbisFault){old, round->path, batch[i]->finding});
  }

  g_autoptr(IbisSnapshot) edited = ibis_edit_apply(edit);

  if (!(flags & IBIS_FIX_DROPS_ENCODING))
    return g_steal_pointer(&edited);

  g_autoptr(GBytes) text = ibis_snapshot_slice(edited, 0, ibis_snapshot_length(edited));

  return ibis_snapshot_new(ibis_snapshot_grammar(old), text, (IbisEncoding){0}, NULL);
}

/* The report on the file with those fixes, or NULL if they will not do together. */
static IbisReport *
try_batch(const Round *round, Candidate *const *batch, guint size) {
  g_autoptr(IbisSnapshot) edited = apply(round, batch, size);
  g_autoptr(IbisReport) after =
    ibis_report_new(edited, round->path, round->report, round->cancellable);
  const IbisRule *obstacle = after ? find_added(round->report, after) : NULL;
  gboolean is_good = after && !obstacle && removes_all(round->report, after, batch, size);

  for (guint i = 0; i < size; i++) {
    batch[i]->is_settled = is_good || size == 1;
    batch[i]->outcome = is_good ? IBIS_STEP_MADE : IBIS_STEP_WITHHELD;
    batch[i]->obstacle = obstacle;
  }
  return is_good ? g_steal_pointer(&after) : NULL;
}

typedef struct {
  guint start;
  guint size;
} Part;

/* Halves a batch that failed until the culprits stand alone. Returns the first part that passed. */
static Part
sift(const Round *round, const GPtrArray *batch) {
  g_autoptr(GArray) failed = g_array_new(FALSE, FALSE, sizeof(Part));
  Part whole = {0, batch->len};
  Part first = {0};

  g_array_append_val(failed, whole);
  for (guint i = 0; i < failed->len && !g_cancellable_is_cancelled(round->cancellable); i++) {
    Part part = g_array_index(failed, Part, i);
    guint half = part.size / 2;
    Part halves[] = {{part.start, half}, {part.start + half, part.size - half}};

    for (gsize j = 0; half > 0 && j < G_N_ELEMENTS(halves); j++) {
      g_autoptr(IbisReport) after =
        try_batch(round, (Candidate **)batch->pdata + halves[j].start, halves[j].size);

      if (!after)
        g_array_append_val(failed, halves[j]);
      else if (first.size == 0)
        first = halves[j];
    }
  }
  return first;
}

/* Makes as many of @batch as will do, and returns the new report, or NULL for none. */
static IbisReport *
make_batch(const Round *round, const GPtrArray *batch) {
  IbisReport *after = try_batch(round, (Candidate **)batch->pdata, batch->len);

  if (after)
    return after;

  Part first = sift(round, batch);
  g_autoptr(GPtrArray) passed = g_ptr_array_new();

  if (first.size == 0)
    return NULL;
  for (guint i = 0; i < batch->len; i++)
    if (((Candidate *)batch->pdata[i])->outcome == IBIS_STEP_MADE)
      g_ptr_array_add(passed, batch->pdata[i]);
  after = try_batch(round, (Candidate **)passed->pdata, passed->len);
  /* Parts that pass alone may clash, as when two names are both changed to one. */
  return after ? after : try_batch(round, (Candidate **)batch->pdata + first.start, first.size);
}

static gboolean
claim_lines(const IbisSnapshot *snapshot, const Candidate *candidate, guint8 *uses) {
  const IbisNode *node = candidate->finding->node;
  IbisFixScope scope = candidate->fix->scope;
  LineUse use = scope == IBIS_SCOPE_TEXT ? LINE_SHARED : LINE_TAKEN;
  guint first = candidate->finding->line;
  guint last = first;

  if (scope == IBIS_SCOPE_NODE) {
    first = ibis_snapshot_node_line(snapshot, node);
    last = ibis_snapshot_line(snapshot, node->section, node->last_line);
  }
  for (guint line = first; line <= last; line++)
    if (uses[line] == LINE_TAKEN || (uses[line] == LINE_SHARED && use == LINE_TAKEN))
      return FALSE;
  memset(uses + first, use, last - first + 1);
  return TRUE;
}

/* Untried candidates that cannot meet. One for the whole file goes first, and alone. */
static GPtrArray *
next_batch(const Round *round) {
  const IbisSnapshot *snapshot = ibis_report_snapshot(round->report);
  g_autofree guint8 *uses = g_new0(guint8, ibis_snapshot_n_lines(snapshot) + 2);
  GPtrArray *batch = g_ptr_array_new();

  for (guint i = 0; i < round->candidates->len; i++) {
    Candidate *candidate = &g_array_index(round->candidates, Candidate, i);

    if (candidate->is_settled)
      continue;
    if (candidate->fix->scope == IBIS_SCOPE_FILE) {
      g_ptr_array_set_size(batch, 0);
      g_ptr_array_add(batch, candidate);
      break;
    }
    if (claim_lines(snapshot, candidate, uses))
      g_ptr_array_add(batch, candidate);
  }
  return batch;
}

static IbisReport *
run_round(const Round *round) {
  IbisReport *after = NULL;

  while (!after && !g_cancellable_is_cancelled(round->cancellable)) {
    g_autoptr(GPtrArray) batch = next_batch(round);

    if (batch->len == 0)
      break;
    after = make_batch(round, batch);
  }
  return after;
}

static void
consider(const Round *round, const IbisFinding *finding, IbisFixFlags needed, IbisOffer least) {
  IbisOffer offer;
  const IbisFix *fix =
    ibis_fix_find(&(IbisFault){ibis_report_snapshot(round->report), round->path, finding}, &offer);
  Candidate candidate = {fix, finding, offer < least, IBIS_STEP_DOUBTFUL};

  if (fix && (fix->flags & needed) == needed)
    g_array_append_val(round->candidates, candidate);
}

/* Those that were withheld come up again, so only the round that made nothing records them. */
static void
record(IbisRepair *repair, const Round *round, gboolean made_some) {
  for (guint i = 0; i < round->candidates->len; i++) {
    const Candidate *candidate = &g_array_index(round->candidates, Candidate, i);

    if (made_some && candidate->outcome != IBIS_STEP_MADE)
      continue;

    IbisRepairStep step = {candidate->fix, candidate->outcome, candidate->finding->line,
                           g_strdup(candidate->finding->message), candidate->obstacle};

    if (made_some && (candidate->fix->flags & IBIS_FIX_CHANGES_CURVE))
      step.old_table =
        ibis_snapshot_counterpart(ibis_report_snapshot(repair->before),
                                  ibis_report_snapshot(round->report), candidate->finding->node);
    g_array_append_val(repair->steps, step);
  }
}

/* Returns whether it made any fix. */
static gboolean
advance(IbisRepair *repair, const Round *round) {
  IbisReport *after = run_round(round);

  record(repair, round, after != NULL);
  if (!after)
    return FALSE;
  ibis_report_unref(repair->after);
  repair->after = after;
  return TRUE;
}

static void
clear_step(gpointer step) {
  g_free(((IbisRepairStep *)step)->message);
}

static IbisRepair *
begin(IbisReport *report) {
  IbisRepair *repair = g_new(IbisRepair, 1);

  *repair = (IbisRepair){ibis_report_ref(report), ibis_report_ref(report),
                         g_array_new(FALSE, FALSE, sizeof(IbisRepairStep))};
  g_array_set_clear_func(repair->steps, clear_step);
  return repair;
}

static IbisRepair *
finish(IbisRepair *repair, GCancellable *cancellable) {
  if (g_cancellable_is_cancelled(cancellable)) {
    ibis_repair_free(repair);
    return NULL;
  }
  for (guint i = 0; i < repair->steps->len; i++) {
    IbisRepairStep *step = &g_array_index(repair->steps, IbisRepairStep, i);

    if (step->old_table)
      step->new_table = ibis_snapshot_counterpart(
        ibis_report_snapshot(repair->after), ibis_report_snapshot(repair->before), step->old_table);
    if (!step->new_table)
      step->old_table = NULL;
  }
  return repair;
}

IbisRepair *
ibis_repair_new(IbisReport *report, const char *path, const GPtrArray *rules,
                GCancellable *cancellable) {
  IbisRepair *repair = begin(report);

  for (guint n_rounds = 0; n_rounds < MAX_ROUNDS; n_rounds++) {
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    Round round = {repair->after, path, cancellable, candidates};
    guint n_findings;
    const IbisFinding *findings = ibis_report_findings(repair->after, &n_findings);

    for (guint i = 0; i < n_findings; i++)
      if (!rules || g_ptr_array_find((GPtrArray *)rules, findings[i].rule, NULL))
        consider(&round, &findings[i], rules ? 0 : IBIS_FIX_SAFE, IBIS_OFFER_FREELY);
    if (!advance(repair, &round))
      break;
  }
  return finish(repair, cancellable);
}

IbisRepair *
ibis_repair_new_single(IbisReport *report, const char *path, const IbisFinding *finding,
                       GCancellable *cancellable) {
  IbisRepair *repair = begin(report);
  g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  Round round = {report, path, cancellable, candidates};

  consider(&round, finding, 0, IBIS_OFFER_SINGLY);
  advance(repair, &round);
  return finish(repair, cancellable);
}

void
ibis_repair_free(IbisRepair *repair) {
  ibis_report_unref(repair->before);
  ibis_report_unref(repair->after);
  g_array_unref(repair->steps);
  g_free(repair);
}

IbisReport *
ibis_repair_before(const IbisRepair *repair) {
  return repair->before;
}

IbisReport *
ibis_repair_after(const IbisRepair *repair) {
  return repair->after;
}

const IbisRepairStep *
ibis_repair_steps(const IbisRepair *repair, guint *n_steps) {
  *n_steps = repair->steps->len;
  return (const IbisRepairStep *)repair->steps->data;
}

guint
ibis_repair_count(const IbisRepair *repair, IbisStepOutcome outcome) {
  guint count = 0;

  for (guint i = 0; i < repair->steps->len; i++)
    count += g_array_index(repair->steps, IbisRepairStep, i).outcome == outcome;
  return count;
}

static char *
describe_movement(const IbisRepairStep *step) {
  const IbisField *columns = step->old_table->keyword->columns;
  g_auto(IbisCurve) old = IBIS_CURVE_INIT;
  g_auto(IbisCurve) new = IBIS_CURVE_INIT;
  IbisDeviation worst = {0};
  IbisCorner worst_corner = IBIS_CORNER_NONE;

  IBIS_FOR_EACH_CORNER (corner) {
    if (!ibis_curve_load(&old, step->old_table, corner) ||
        !ibis_curve_load(&new, step->new_table, corner))
      continue;

    IbisDeviation deviation = ibis_curve_deviation(&new, &old, -INFINITY, INFINITY);

    if (fabs(deviation.largest) > fabs(worst.largest)) {
      worst = deviation;
      worst_corner = corner;
    }
  }
  if (worst_corner == IBIS_CORNER_NONE)
    return g_strdup(_("The curves do not move."));
  return g_strdup_printf(
    _("The curves move by at most %s (%s, at %s), which is %s%% of that curve’s range."),
    IBIS_QUANTITY(fabs(worst.largest), columns[IBIS_CORNER_COLUMN(worst_corner)].unit),
    ibis_corner_name(worst_corner), IBIS_QUANTITY(worst.at, columns[0].unit),
    ibis_number_show(100 * worst.relative, "", 3).string);
}

char *
ibis_repair_step_remark(const IbisRepairStep *step) {
  if (step->outcome == IBIS_STEP_DOUBTFUL)
    return g_strdup(_("The fix is a guess, so it is made only by itself."));
  if (step->outcome == IBIS_STEP_MADE)
    return step->old_table ? describe_movement(step) : NULL;
  if (step->obstacle)
    return g_strdup_printf(_("The fix would bring another problem: %s (%s)."),
                           _(step->obstacle->summary), step->obstacle->id);
  return g_strdup(_("The fix would not remove the problem."));
}
