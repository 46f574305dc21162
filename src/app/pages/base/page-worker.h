/* Runs a widget's slow work off the main thread. One job runs at a time; of those that are asked
 * for meanwhile, only the last follows it, and only its result is shown. */
#pragma once

#include <gio/gio.h>

typedef struct {
  void (*run)(gpointer job);                  /* on another thread; it leaves the result in @job */
  void (*show)(gpointer owner, gpointer job); /* on the main thread */
  GDestroyNotify free;                        /* on either */
} IbiscopeWork;

typedef struct IbiscopeWorker IbiscopeWorker;

/* @work must last for ever. */
IbiscopeWorker *ibiscope_worker_new(const IbiscopeWork *work, gpointer owner);

/* Nothing is shown after this. */
void ibiscope_worker_free(IbiscopeWorker *worker);

/* Takes @job. NULL only drops the jobs before it. */
void ibiscope_worker_start(IbiscopeWorker *worker, gpointer job);

/* The same for a job that reads @n_bytes of the file. A small one is run and shown at once, so that
 * nothing flickers. Returns whether it was. */
gboolean ibiscope_worker_read(IbiscopeWorker *worker, gpointer job, gsize n_bytes);
