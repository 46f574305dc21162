/* Runs one algorithmic model in a process of its own, so that whatever the model does ends in a
 * GError. It is no security sandbox: the model has the user's rights.
 *
 * Every call blocks, so make them on a worker thread. A host may pass between threads, but only one
 * may use it at a time. Error messages are whole sentences that name the library. */
#pragma once

#include <gio/gio.h>

#define IBIS_AMI_HOST_ERROR (ibis_ami_host_error_quark())
GQuark ibis_ami_host_error_quark(void);

/* Cancelling gives G_IO_ERROR_CANCELLED instead. */
typedef enum {
  IBIS_AMI_HOST_ERROR_START,    /* no process could be started for the model */
  IBIS_AMI_HOST_ERROR_PLATFORM, /* the library is for another system, processor or word size */
  IBIS_AMI_HOST_ERROR_LOAD,     /* it is missing, is no library, or needs one that is missing */
  IBIS_AMI_HOST_ERROR_SYMBOL,   /* it lacks a function that is needed */
  IBIS_AMI_HOST_ERROR_CRASH,    /* a signal ended it */
  IBIS_AMI_HOST_ERROR_EXIT,     /* it ended its own process */
  IBIS_AMI_HOST_ERROR_TIME,     /* a call passed the limit on time */
  IBIS_AMI_HOST_ERROR_MEMORY,   /* it passed the limit on memory */
  IBIS_AMI_HOST_ERROR_FAILED,   /* a function returned failure */
  IBIS_AMI_HOST_ERROR_OUTPUT,   /* NaN, infinity, or clock times that do not rise */
} IbisAmiHostError;

#define IBIS_AMI_DEFAULT_SECONDS 60
#define IBIS_AMI_DEFAULT_MEGABYTES 4096

/* Zero stands for the default. */
typedef struct {
  double seconds;  /* for each call, and for loading */
  guint megabytes; /* of 2^20 bytes */
} IbisAmiLimits;

typedef struct IbisAmiHost IbisAmiHost;

/* Loads @library in a new process, which runs the vendor's code. @limits and @cancellable may be
 * NULL. @cancellable holds for all later calls too; cancelling kills the process if a
 * call is under way. */
IbisAmiHost *ibis_ami_host_start(const char *library, const IbisAmiLimits *limits,
                                 GCancellable *cancellable, GError **error);

/* Calls AMI_Close if that is still due and possible, and ends the process. */
void ibis_ami_host_free(IbisAmiHost *host);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisAmiHost, ibis_ami_host_free)

/* AMI_Init, once. @impulse_matrix is 1 + @aggressors columns of @rows samples, one after another,
 * and is changed in place, perhaps even on failure. Its samples are in 1/s: an ideal channel is one
 * sample of 1 / @sample_interval. Times are in seconds. */
gboolean ibis_ami_host_init(IbisAmiHost *host, double *impulse_matrix, gsize rows, guint aggressors,
                            double sample_interval, double bit_time, const char *parameters_in,
                            GError **error);

/* AMI_GetWave, which changes @wave in place. Call it only after AMI_Init has succeeded. */
gboolean ibis_ami_host_get_wave(IbisAmiHost *host, double *wave, gsize size, GError **error);

/* AMI_Close, after which no call is possible. It is skipped if AMI_Init never returned or the
 * process has ended, and has one second once the run is cancelled. */
gboolean ibis_ami_host_close(IbisAmiHost *host, GError **error);

/* The clock times of the latest AMI_GetWave, without the closing -1, valid until the next call.
 * They count seconds from the first sample of the first call, and rise strictly, from call to call
 * too. Data is sampled half a bit time after each. */
const double *ibis_ami_host_clock_times(const IbisAmiHost *host, gsize *count);

/* These three are valid UTF-8, "" if there is none, and valid until @host is next used. */

/* The msg of AMI_Init. */
const char *ibis_ami_host_message(const IbisAmiHost *host);

/* The latest AMI_parameters_out that the model gave. It need not be well formed. */
const char *ibis_ami_host_parameters_out(const IbisAmiHost *host);

/* The end of what the model wrote to its standard output and standard error. */
const char *ibis_ami_host_printed(const IbisAmiHost *host);
