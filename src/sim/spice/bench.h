/* The test bench: simulates a [Model] with ngspice, and measures what comes out. */
#pragma once

#include "document/snapshot.h"
#include "plot/figure.h"
#include "sim/spice/ngspice.h"

typedef enum {
  IBIS_BENCH_FIXTURES,  /* into the fixtures of its V-T tables, against those tables */
  IBIS_BENCH_TIMING,    /* into Rref, Cref and Vref, with the time to Vmeas */
  IBIS_BENCH_LINE,      /* through a lossless line, against the receiver's limits */
  IBIS_BENCH_TEST_DATA, /* into a [Test Load], against the golden waveforms */
  IBIS_N_BENCHES,
} IbisBenchKind;

/* What the pad is to do, whatever the model's Polarity. */
typedef enum {
  IBIS_STIMULUS_RISING,
  IBIS_STIMULUS_FALLING,
  IBIS_STIMULUS_CLOCK,
  IBIS_STIMULUS_PATTERN,
} IbisStimulusKind;

#define IBIS_BENCH_MAX_BITS 256

/* The share of the swing, RMS, within which a simulation agrees with a table. */
#define IBIS_BENCH_TOLERANCE 0.02

/* Start from ibis_bench_request(). The caller keeps both snapshots alive during the run. */
typedef struct {
  IbisBenchKind kind;
  const IbisSnapshot *snapshot;
  const IbisNode *model;
  IbisCorner corner; /* IBIS_CORNER_NONE for all, overlaid */
  double time_limit; /* in seconds, for each run of ngspice */

  /* The fixture and [Test Data] benches: one of ibis_bench_tables(), or NULL for all of them. */
  const IbisNode *table;

  /* The timing and line benches. */
  IbisStimulusKind stimulus;
  double bit_time;                       /* half a clock's period; not used for an edge */
  char pattern[IBIS_BENCH_MAX_BITS + 1]; /* of 0 and 1 */

  /* The line bench. With neither a termination nor a receiver, the far end is open. */
  double impedance;
  double delay;
  double termination;         /* a resistance at the far end; NaN for none */
  double termination_voltage; /* to which it leads */
  const IbisSnapshot *receiver_snapshot;
  const IbisNode *receiver; /* NULL for none */
} IbisBenchRequest;

/* All corners, a rising edge, and 1 ns of 50 Ω line with no receiver. The line is open unless the
 * model cannot drive both levels, and the bit time suits the model's edges. */
IbisBenchRequest ibis_bench_request(IbisBenchKind kind, const IbisSnapshot *snapshot,
                                    const IbisNode *model);

/* Translated and static. */
const char *ibis_bench_label(IbisBenchKind kind);

/* NULL if @model offers that bench; else a static, translated sentence on why it does not. */
const char *ibis_bench_obstacle(IbisBenchKind kind, const IbisSnapshot *snapshot,
                                const IbisNode *model);

/* The V-T tables or golden waveforms with which that bench compares @model, in file order. Empty
 * for the other benches. Unref the array. */
GPtrArray *ibis_bench_tables(IbisBenchKind kind, const IbisSnapshot *snapshot,
                             const IbisNode *model);

/* Whether @model can stand at the far end of the line. */
gboolean ibis_bench_can_receive(const IbisNode *model);

/* Fails with IBIS_ERROR_INVALID_VALUE and a sentence on what is wrong. It takes no time. */
gboolean ibis_bench_validate(const IbisBenchRequest *request, GError **error);

typedef enum {
  IBIS_VERDICT_NONE, /* there is nothing to judge it by */
  IBIS_VERDICT_PASS,
  IBIS_VERDICT_FAIL,
} IbisVerdict;

/* One stated figure. The texts are translated, plain UTF-8. */
typedef struct {
  char *subject; /* "Rising, 50 Ω to 0 V", or "Far end" */
  char *label;   /* "RMS deviation" */
  IbisCorner corner;
  double value; /* in base units, or a share of the swing; NaN if it never happened */
  char *text;   /* the value for people: "0.31% of the swing" */
  char *limit;  /* what it is judged by, for people; NULL for nothing */
  IbisVerdict verdict;
} IbisBenchReading;

/* One simulated voltage. */
typedef struct {
  char *name; /* "Far end" */
  IbisCorner corner;
  IbisCurve curve; /* against a table, on that table's time axis */
  double rms;      /* its deviation from that table, as a share of the swing; else NaN */
} IbisBenchTrace;

/* It borrows nothing from the snapshots. */
typedef struct {
  GPtrArray *figures;   /* IbisFigure, at least one: one for each table, or a single one */
  IbisFigure *overview; /* all of them in one */
  GPtrArray *readings;  /* IbisBenchReading */
  GPtrArray *traces;    /* IbisBenchTrace; of a line, the far end comes before the near end */
  GPtrArray *omissions; /* sentences on what the simulation left out, each once */
  IbisVerdict verdict;  /* the worst of the readings' */
  char *summary;        /* a sentence that gives the verdict */
  char *netlist;        /* of the first run; ngspice runs it as it is */
} IbisBenchResult;

/* Blocks, on any thread. Fails as ibis_bench_validate() and ibis_ngspice_run() do. */
IbisBenchResult *ibis_bench_run(const IbisBenchRequest *request, GCancellable *cancellable,
                                GError **error);
void ibis_bench_result_free(IbisBenchResult *result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisBenchResult, ibis_bench_result_free)
