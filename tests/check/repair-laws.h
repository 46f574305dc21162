/* What must hold of every repair, judged on its saved bytes as read and checked afresh. */
#pragma once

#include "check/fix/repair.h"
#include "document/storage.h"
#include "format/open.h"

static inline guint
count_at_least(const IbisReport *report, const IbisRule *rule, IbisSeverity least) {
  guint count = 0;

  for (IbisSeverity severity = least; severity < IBIS_N_SEVERITIES; severity++)
    count += ibis_report_count(report, rule, severity);
  return count;
}

static inline IbisReport *
check_outcome(const IbisRepair *repair, const char *path) {
  const IbisReport *before = ibis_repair_before(repair);
  g_autoptr(GBytes) saved = ibis_storage_serialize(ibis_report_snapshot(ibis_repair_after(repair)));
  g_autoptr(IbisSnapshot) reopened = ibis_open_bytes(saved, path, NULL, NULL);
  IbisReport *after = ibis_report_new(reopened, path, NULL, NULL);
  g_autoptr(GPtrArray) rules = ibis_rules_list();
  guint n_steps;
  const IbisRepairStep *steps = ibis_repair_steps(repair, &n_steps);

  for (guint i = 0; i < rules->len; i++)
    for (IbisSeverity least = IBIS_SEVERITY_WARNING; least < IBIS_N_SEVERITIES; least++)
      g_assert_cmpuint(count_at_least(after, rules->pdata[i], least), <=,
                       count_at_least(before, rules->pdata[i], least));
  for (guint i = 0; i < n_steps && steps[i].outcome == IBIS_STEP_MADE; i++) {
    const IbisRule *rule = ibis_rules_find(steps[i].fix->rule_id);

    g_assert_cmpuint(count_at_least(after, rule, IBIS_SEVERITY_NOTE), <,
                     count_at_least(before, rule, IBIS_SEVERITY_NOTE));
  }
  return after;
}

static inline void
check_batch(IbisReport *report, const char *path, const GPtrArray *rules) {
  g_autoptr(IbisRepair) repair = ibis_repair_new(report, path, rules, NULL);

  if (ibis_repair_count(repair, IBIS_STEP_MADE) == 0) {
    g_assert_true(ibis_repair_after(repair) == report);
    return;
  }

  g_autoptr(IbisReport) after = check_outcome(repair, path);
  g_autoptr(IbisRepair) again = ibis_repair_new(after, path, rules, NULL);

  g_assert_true(ibis_repair_after(again) == after);
}

static inline void
check_repair_laws(IbisReport *report, const char *path, gboolean singly_too) {
  g_autoptr(GPtrArray) rules = ibis_rules_list();
  guint n_findings;
  const IbisFinding *findings = ibis_report_findings(report, &n_findings);

  check_batch(report, path, NULL);
  check_batch(report, path, rules);
  for (guint i = 0; singly_too && i < n_findings; i++) {
    g_autoptr(IbisRepair) repair = ibis_repair_new_single(report, path, &findings[i], NULL);

    if (ibis_repair_count(repair, IBIS_STEP_MADE) > 0)
      ibis_report_unref(check_outcome(repair, path));
  }
}
