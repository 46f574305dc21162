/* What is made of a checked file for others to read: the quality report and subcircuits. */
#include "format/keywords.h"
#include "report/export.h"
#include "report/quality.h"
#include "sim/spice/subcircuit.h"
#include "trial.h"

static void
judge_quality(IbisReport *report) {
  g_autoptr(IbisQuality) quality = ibis_quality_new(report, NULL, NULL);
  guint n_subjects;
  const IbisQualitySubject *subjects = ibis_quality_subjects(quality, &n_subjects);

  for (guint i = 0; i < n_subjects; i++)
    for (guint j = 0; j < subjects[i].n_results; j++)
      g_assert_true(g_utf8_validate(subjects[i].results[j].detail, -1, NULL));
  g_assert_cmpuint(ibis_quality_level(quality), <=, IBIS_QUALITY_TOP_LEVEL);
  trial_take_text(ibis_quality_summary(quality));
}

static void
export_model(Trial *trial, const IbisSnapshot *snapshot, const IbisNode *model) {
  IbisSpiceOptions options = {.corner = (IbisCorner)trial_pick(trial, IBIS_N_CORNERS)};
  g_autoptr(GError) error = NULL;
  g_autoptr(IbisSubcircuit) subcircuit = ibis_subcircuit_new(snapshot, model, &options, &error);

  g_assert_true(!subcircuit != !error);
  g_assert_true(!subcircuit || g_str_is_ascii(subcircuit->text));
}

void
trial_deliver(Trial *trial, IbisReport *report, const char *path) {
  const IbisSnapshot *snapshot = ibis_report_snapshot(report);

  if (!ibis_quality_applies(snapshot))
    return;
  if (trial_affords(trial, 3))
    judge_quality(report);
  /* The report draws every model, which is too slow even for a thorough trial's examples. */
  if (trial_pick(trial, 256) == 0)
    trial_take_bytes(ibis_quality_report_render(report, path, "report.html", NULL, NULL));
  for (guint i = 0; i < ibis_snapshot_n_sections(snapshot); i++) {
    const IbisNode *node = ibis_snapshot_section(snapshot, i)->nodes;

    if (ibis_node_is(node, IBIS_KW_MODEL) && trial_affords(trial, 3))
      export_model(trial, snapshot, node);
  }
}
