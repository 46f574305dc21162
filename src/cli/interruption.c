#include "cli/interruption.h"

#include <glib-unix.h>
#include <signal.h>

static const int endings[] = {SIGINT, SIGTERM, SIGHUP};

typedef struct {
  GCancellable *cancellable;
  GSource *source; /* NULL for a signal that is ignored, as under nohup */
  gboolean has_come;
} Watch;

/* A signal handler may not cancel, and the work blocks its thread, so another thread listens. */
struct IbisInterruption {
  GCancellable *cancellable;
  GMainContext *context;
  GThread *listener;
  int is_over; /* atomic */
  Watch watches[G_N_ELEMENTS(endings)];
};

static gboolean
on_signal(gpointer data) {
  Watch *watch = data;
  watch->has_come = TRUE;
  g_cancellable_cancel(watch->cancellable);
  return G_SOURCE_CONTINUE;
}

static gpointer
listen_for_signals(gpointer data) {
  IbisInterruption *interruption = data;
  while (!g_atomic_int_get(&interruption->is_over))
    g_main_context_iteration(interruption->context, TRUE);
  return NULL;
}

static gboolean
is_ignored(int number) {
  struct sigaction action;
  return sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

IbisInterruption *
ibis_interruption_defer(void) {
  IbisInterruption *interruption = g_new0(IbisInterruption, 1);
  interruption->cancellable = g_cancellable_new();
  interruption->context = g_main_context_new();
  for (guint i = 0; i < G_N_ELEMENTS(endings); i++) {
    if (is_ignored(endings[i]))
      continue;
    Watch *watch = &interruption->watches[i];
    *watch = (Watch){interruption->cancellable, g_unix_signal_source_new(endings[i])};
    g_source_set_callback(watch->source, on_signal, watch, NULL);
    g_source_attach(watch->source, interruption->context);
  }
  interruption->listener = g_thread_new("signals", listen_for_signals, interruption);
  return interruption;
}

GCancellable *
ibis_interruption_cancellable(const IbisInterruption *interruption) {
  return interruption->cancellable;
}

void
ibis_interruption_resume(IbisInterruption *interruption) {
  g_atomic_int_set(&interruption->is_over, TRUE);
  g_main_context_wakeup(interruption->context);
  g_thread_join(interruption->listener);
  for (guint i = 0; i < G_N_ELEMENTS(endings); i++) {
    const Watch *watch = &interruption->watches[i];
    if (!watch->source)
      continue;
    g_source_destroy(watch->source);
    g_source_unref(watch->source);
    signal(endings[i], SIG_DFL);
    if (watch->has_come)
      raise(endings[i]);
  }
  g_main_context_unref(interruption->context);
  g_object_unref(interruption->cancellable);
  g_free(interruption);
}
