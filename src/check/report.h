/* Runs the rules on a snapshot. A report is immutable and safe on any thread. */
#pragma once

#include "check/rule.h"
#include "document/snapshot.h"

typedef struct {
  const IbisRule *rule;
  IbisSeverity severity;
  const char *message; /* translated UTF-8, not markup */
  guint line;          /* of the file, from 1 */
  guint column;        /* in bytes, from 1 */
  guint length;        /* in bytes, of the text that it is about; may be 0 */
  IbisCorner corner;
  const IbisNode *node;   /* NULL when it is about no keyword */
  const IbisParam *param; /* of @node, or NULL */
  int row;                /* of @node, or -1 */
  int cell;               /* the column of @row, as ibis_node_cell() counts, or -1 */
  const IbisSection *section;
  IbisText text;              /* in @section, at that line and column */
  const IbisKeyword *missing; /* the keyword whose absence it is about, or NULL */
} IbisFinding;

/* The name of the [Model] or [Submodel] that it is in; absent outside one. */
IbisText ibis_finding_model(const IbisFinding *finding);

typedef struct IbisReport IbisReport;

/* Blocks, and uses all cores. @path is where the file is or will be saved, or NULL, which skips the
 * rules about its name and its neighbours. With @previous, the report on an earlier snapshot, only
 * the sections that an edit can have affected are checked again, and only the
 * neighbouring files that have changed are read again. Returns NULL once cancelled. */
IbisReport *ibis_report_new(IbisSnapshot *snapshot, const char *path, const IbisReport *previous,
                            GCancellable *cancellable);
IbisReport *ibis_report_ref(IbisReport *report);
void ibis_report_unref(IbisReport *report);

/* The report keeps its snapshot, and so its findings' nodes, alive. */
IbisSnapshot *ibis_report_snapshot(const IbisReport *report);

/* In file order. At most IBIS_MAX_LISTED findings of one rule and severity are listed. */
#define IBIS_MAX_LISTED 10000
const IbisFinding *ibis_report_findings(const IbisReport *report, guint *n_findings);

/* The true count, listed or not, for @rule or, if that is NULL, for all rules. */
guint ibis_report_count(const IbisReport *report, const IbisRule *rule, IbisSeverity severity);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisReport, ibis_report_unref)
