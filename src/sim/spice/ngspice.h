/* Runs ngspice as a child process, in a private folder and with no start-up file of the user's. */
#pragma once

#include <gio/gio.h>

#include "analysis/curve.h"

#define IBIS_NGSPICE_ERROR (ibis_ngspice_error_quark())
GQuark ibis_ngspice_error_quark(void);

typedef enum {
  IBIS_NGSPICE_ERROR_ABSENT, /* the message says how to get it */
  IBIS_NGSPICE_ERROR_TIME_LIMIT,
  IBIS_NGSPICE_ERROR_FAILED, /* ngspice's own reason follows, on lines of its own */
} IbisNgspiceError;

#define IBIS_NGSPICE_TIME_LIMIT 60.0

/* Runs @netlist, which is a whole deck with one .tran, and fills one of @curves with the voltage of
 * each of the NULL-terminated @nodes. It blocks for at most @seconds. Whatever the outcome, the
 * process and its folder are gone. A cancelled run gives G_IO_ERROR_CANCELLED. */
gboolean ibis_ngspice_run(const char *netlist, const char *const *nodes, IbisCurve *curves,
                          double seconds, GCancellable *cancellable, GError **error);
