/* The set-up and the result of simulating one [Model] with ngspice. Its document owns it, so both
 * outlast the page that shows them, and a run goes on meanwhile. */
#pragma once

#include "app/session/ibiscope-document.h"
#include "sim/spice/bench.h"

typedef struct {
  IbisBenchResult *result; /* NULL unless the last run that was not cancelled succeeded */
  GError *failure;         /* why that run gave no result, or NULL */
  guint n_runs;            /* that gave either */
  gboolean was_cancelled;
} IbiscopeSpiceOutcome;

/* What is in view. */
typedef struct {
  gboolean is_open;
  guint figure;
} IbiscopeSpiceSight;

#define IBISCOPE_TYPE_SPICE_BENCH (ibiscope_spice_bench_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeSpiceBench, ibiscope_spice_bench, IBISCOPE, SPICE_BENCH, GObject)

/* Signals:
 *   "models-changed" ()  The model, the receiver or the open files may be different.
 *   "run-changed" ()     A run has started, ended or is still going. */

/* The first bench that @model offers; IBIS_N_BENCHES if it has none. */
IbisBenchKind ibiscope_spice_first_kind(const IbisSnapshot *snapshot, const IbisNode *model);

/* The bench for @model, a [Model] of the current snapshot. Borrowed. The first gives NULL unless
 * the second has made one. */
IbiscopeSpiceBench *ibiscope_spice_bench_find(IbiscopeDocument *document, const IbisNode *model);
IbiscopeSpiceBench *ibiscope_spice_bench_for(IbiscopeDocument *document, const IbisNode *model);

/* The caller may change all but its snapshots and nodes, which are the current ones and last until
 * the next edit. Its model is NULL while the file lacks it. */
IbisBenchRequest *ibiscope_spice_bench_get_request(IbiscopeSpiceBench *self);

IbiscopeSpiceSight *ibiscope_spice_bench_get_sight(IbiscopeSpiceBench *self);

/* @model is of the current snapshot of @document. Both are NULL for no receiver. */
void ibiscope_spice_bench_set_receiver(IbiscopeSpiceBench *self, IbiscopeDocument *document,
                                       const IbisNode *model);

/* Closing the file or the window cancels the run. */
void ibiscope_spice_bench_run(IbiscopeSpiceBench *self);
void ibiscope_spice_bench_cancel(IbiscopeSpiceBench *self);
gboolean ibiscope_spice_bench_is_running(IbiscopeSpiceBench *self);

const IbiscopeSpiceOutcome *ibiscope_spice_bench_get_outcome(IbiscopeSpiceBench *self);

/* A static, translated sentence on what has changed since the result; NULL for nothing. */
const char *ibiscope_spice_bench_get_staleness(IbiscopeSpiceBench *self);
