/* The statistical and time-domain reference flows of section 10. This runs a vendor's native code,
 * in child processes, so call it only when the user has asked. */
#pragma once

#include <gio/gio.h>

#include "plot/eye.h"
#include "sim/ami/channel.h"
#include "sim/ami/model.h"

#define IBIS_AMI_MIN_BIT_RATE 1e3
#define IBIS_AMI_MAX_BIT_RATE 1e13
#define IBIS_AMI_MIN_SAMPLES_PER_BIT 2
#define IBIS_AMI_MAX_SAMPLES_PER_BIT 256
#define IBIS_AMI_MAX_BLOCK_BITS 16384
#define IBIS_AMI_MIN_BITS 16
#define IBIS_AMI_MAX_BITS G_GUINT64_CONSTANT(1000000000)

typedef enum {
  IBIS_AMI_FLOW_STATISTICAL = 1 << 0,
  IBIS_AMI_FLOW_TIME_DOMAIN = 1 << 1,
  IBIS_AMI_FLOW_BOTH = IBIS_AMI_FLOW_STATISTICAL | IBIS_AMI_FLOW_TIME_DOMAIN,
} IbisAmiFlow;

/* The callbacks are made on the thread that runs the flow. @fraction goes from 0 to 1. */
typedef void (*IbisAmiProgressFunc)(double fraction, gpointer user_data);

/* The next part of the waveform at the decision point. Returning FALSE, with @error set, ends the
 * run. */
typedef gboolean (*IbisAmiWaveFunc)(const double *samples, gsize n_samples, gpointer user_data,
                                    GError **error);

/* Start from IBIS_AMI_REQUEST_INIT. It borrows what it points to. */
typedef struct {
  const IbisAmiModel *tx;        /* NULL sends the stimulus as it is */
  const IbisAmiModel *rx;        /* may be NULL */
  const IbisAmiChannel *channel; /* NULL for the ideal one */
  double bit_rate;               /* per second */
  IbisAmiFlow flow;
  guint64 n_bits; /* sent in the time domain, those that are ignored included */
  guint samples_per_bit;
  guint block_bits;             /* in each call of AMI_GetWave */
  guint prbs;                   /* the order of the stimulus: 7, 9, 11, 15, 23 or 31 */
  double time_limit;            /* for each call of a model, in seconds */
  guint64 memory_limit;         /* for each model, in bytes */
  IbisAmiProgressFunc progress; /* may be NULL */
  IbisAmiWaveFunc wave;         /* may be NULL */
  gpointer user_data;
} IbisAmiRequest;

#define IBIS_AMI_REQUEST_INIT                                                                      \
  {                                                                                                \
    .flow = IBIS_AMI_FLOW_BOTH, .n_bits = 10000, .samples_per_bit = 32, .block_bits = 1024,        \
    .prbs = 15, .time_limit = 60, .memory_limit = G_GUINT64_CONSTANT(4) << 30                      \
  }

/* What one model said. Each is valid UTF-8, or NULL. */
typedef struct {
  char *name; /* of the [Model]; NULL where there is no receiver */
  char *parameters_in;
  char *message;
  char *init_parameters_out;
  char *getwave_parameters_out; /* the last that it gave */
} IbisAmiModelOutput;

/* The places at which the through channel's impulse response is known. */
typedef enum {
  IBIS_AMI_STAGE_CHANNEL,
  IBIS_AMI_STAGE_TX, /* after the transmitter's AMI_Init */
  IBIS_AMI_STAGE_RX, /* after the receiver's; the same as the last where there is none */
  IBIS_AMI_N_STAGES,
} IbisAmiStage;

/* It borrows nothing from the request. */
typedef struct {
  double bit_time;
  double sample_interval;
  guint samples_per_bit;
  char *channel;                                  /* described */
  IbisAmiResponses *responses[IBIS_AMI_N_STAGES]; /* with equal numbers of rows */
  IbisAmiModelOutput models[IBIS_AMI_N_ROLES];
  GPtrArray *notes; /* sentences on what the user should know to read the results */

  IbisEye *statistical_eye; /* NULL unless that flow ran */
  double worst_case_height; /* of that eye, for the worst pattern; negative if closed */

  IbisEye *time_domain_eye; /* NULL unless that flow ran, as are the fields below */
  char step_6_case;         /* 'a' to 'd' */
  guint64 n_bits;
  guint64 n_eye_bits; /* how many of them the eye holds */
  GArray *wave;       /* double: the first few hundred bits that the eye holds */
  guint64 wave_start; /* the number of its first sample */
} IbisAmiResult;

/* The greater Ignore_Bits of the models that have AMI_GetWave. More bits than that must be sent. */
guint64 ibis_ami_request_ignored_bits(const IbisAmiRequest *request);

/* Whether the numbers of @request are in range. Fails with IBIS_ERROR_INVALID_VALUE. */
gboolean ibis_ami_request_validate(const IbisAmiRequest *request, GError **error);

/* Blocks, on any thread. A model's failure is told with its role and name; a cancelled run fails
 * with G_IO_ERROR_CANCELLED. No child process outlives the call. */
IbisAmiResult *ibis_ami_run(const IbisAmiRequest *request, GCancellable *cancellable,
                            GError **error);

void ibis_ami_result_free(IbisAmiResult *result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisAmiResult, ibis_ami_result_free)
