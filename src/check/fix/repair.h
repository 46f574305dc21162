/* Makes fixes, and checks the file again to keep only those that remove their finding and add no
 * error or warning. A repair is immutable and safe on any thread. */
#pragma once

#include "check/fix/fix.h"

typedef enum {
  IBIS_STEP_MADE,
  IBIS_STEP_WITHHELD, /* it would add a problem, or leave its own */
  IBIS_STEP_DOUBTFUL, /* it is offered only singly, and was not tried */
} IbisStepOutcome;

typedef struct {
  const IbisFix *fix;
  IbisStepOutcome outcome;
  /* Of the finding. The line counts in the text as it stood: the first for nearly all fixes that
   * were made, and the last for the others. */
  guint line;
  char *message;
  const IbisRule *obstacle; /* the rule that a withheld fix would break, or NULL */
  /* The table whose curve it changed, in the first and last snapshots; both NULL for none. */
  const IbisNode *old_table;
  const IbisNode *new_table;
} IbisRepairStep;

typedef struct IbisRepair IbisRepair;

/* Makes the fixes for @rules, an array of IbisRule, or the safe ones if that is NULL, until none is
 * left. @report must be for @path, which may be NULL. Blocks, and returns NULL once cancelled. */
IbisRepair *ibis_repair_new(IbisReport *report, const char *path, const GPtrArray *rules,
                            GCancellable *cancellable);

/* The same for one finding of @report, even if its fix is a guess. */
IbisRepair *ibis_repair_new_single(IbisReport *report, const char *path, const IbisFinding *finding,
                                   GCancellable *cancellable);
void ibis_repair_free(IbisRepair *repair);

/* Borrowed. They are one and the same when no fix was made. */
IbisReport *ibis_repair_before(const IbisRepair *repair);
IbisReport *ibis_repair_after(const IbisRepair *repair);

/* Those that were made come first. */
const IbisRepairStep *ibis_repair_steps(const IbisRepair *repair, guint *n_steps);
guint ibis_repair_count(const IbisRepair *repair, IbisStepOutcome outcome);

/* A translated sentence on how far the step moved its curve or why it was withheld, or NULL. Free
 * it. */
char *ibis_repair_step_remark(const IbisRepairStep *step);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisRepair, ibis_repair_free)
