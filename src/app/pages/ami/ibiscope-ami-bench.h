/* The set-up and the results of running one algorithmic model. Its document owns it, so both
 * outlast the page that shows them, and a run goes on meanwhile. */
#pragma once

#include "app/pages/ami/ibiscope-ami-end.h"

typedef enum {
  IBISCOPE_AMI_CHANNEL_IDEAL,
  IBISCOPE_AMI_CHANNEL_LINE,
  IBISCOPE_AMI_CHANNEL_FILE,
} IbiscopeAmiChannelKind;

typedef enum {
  IBISCOPE_AMI_GIGABITS, /* a second */
  IBISCOPE_AMI_LOSS,
  IBISCOPE_AMI_BITS,
  IBISCOPE_AMI_SAMPLES_PER_BIT,
  IBISCOPE_AMI_TIME_LIMIT,
  IBISCOPE_AMI_N_NUMBERS,
} IbiscopeAmiNumber;

/* What the user has chosen, apart from the models. */
typedef struct {
  double numbers[IBISCOPE_AMI_N_NUMBERS];
  IbiscopeAmiChannelKind channel;
  char *impulse_file; /* owned; may be NULL */
  IbisAmiFlow flow;

  guint setup_page; /* these four say what is in view */
  guint result_page;
  guint response;
  gboolean shows_statistical;
} IbiscopeAmiChoices;

typedef struct {
  IbisAmiResult *result;   /* of the last run that succeeded, or NULL */
  IbisAmiResult *previous; /* of the one before, or NULL */
  guint n_results;
  char *failure; /* why the last run gave no result, or NULL */
  gboolean was_cancelled;
} IbiscopeAmiOutcome;

#define IBISCOPE_TYPE_AMI_BENCH (ibiscope_ami_bench_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeAmiBench, ibiscope_ami_bench, IBISCOPE, AMI_BENCH, GObject)

/* Signals:
 *   "ends-changed" ()  The ends, or something about one of them, may be different.
 *   "run-changed" ()   A run has started, advanced or ended. */

/* The bench for @model, a [Model] of the current snapshot. Borrowed. */
IbiscopeAmiBench *ibiscope_ami_bench_for(IbiscopeDocument *document, const IbisNode *model);

/* The caller may change them. */
IbiscopeAmiChoices *ibiscope_ami_bench_get_choices(IbiscopeAmiBench *self);

/* The role of the bench's own model. Changing it chooses the other end afresh. */
IbisAmiRole ibiscope_ami_bench_get_role(IbiscopeAmiBench *self);
void ibiscope_ami_bench_set_role(IbiscopeAmiBench *self, IbisAmiRole role);

static inline IbisAmiRole
ibiscope_ami_other_role(IbisAmiRole role) {
  return role == IBIS_AMI_TX ? IBIS_AMI_RX : IBIS_AMI_TX;
}

/* NULL where that end has no model. */
IbiscopeAmiEnd *ibiscope_ami_bench_get_end(IbiscopeAmiBench *self, IbisAmiRole role);

/* @end may be NULL. */
void ibiscope_ami_bench_set_other_end(IbiscopeAmiBench *self, IbiscopeAmiEnd *end);

/* Asks first about any library that the user has not agreed to as it is now. Closing the file or
 * the window cancels the run. */
void ibiscope_ami_bench_run(IbiscopeAmiBench *self);
void ibiscope_ami_bench_cancel(IbiscopeAmiBench *self);

/* From 0 to 1; negative while nothing runs. */
double ibiscope_ami_bench_get_progress(IbiscopeAmiBench *self);

const IbiscopeAmiOutcome *ibiscope_ami_bench_get_outcome(IbiscopeAmiBench *self);

/* Whether there is a result, and the set-up has changed since. */
gboolean ibiscope_ami_bench_is_outdated(IbiscopeAmiBench *self);
