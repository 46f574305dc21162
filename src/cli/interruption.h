/* Lets work that holds a child process or a temporary folder clean up after Ctrl+C. */
#pragma once

#include <gio/gio.h>

typedef struct IbisInterruption IbisInterruption;

/* From now on SIGINT, SIGTERM and SIGHUP only cancel, unless they are being ignored. */
IbisInterruption *ibis_interruption_defer(void);

GCancellable *ibis_interruption_cancellable(const IbisInterruption *interruption);

/* If one of the signals came, it now ends the program, so that a calling script stops too. */
void ibis_interruption_resume(IbisInterruption *interruption);
