#include "sim/spice/ngspice.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "document/scratch.h"
#include "sim/spice/raw-file.h"

#define DECK_FILE "bench.cir"
#define RAW_FILE "bench.raw"
#define LOG_FILE "bench.log"
#define MAX_FILE_SIZE ((rlim_t)256 << 20)
#define QUOTED_LINES 8

G_DEFINE_QUARK(ibis_ngspice_error, ibis_ngspice_error)

static char *
find_program(GError **error) {
  g_autofree char *path = g_find_program_in_path("ngspice");
  if (path)
    return g_canonicalize_filename(path, NULL);
  g_set_error_literal(error, IBIS_NGSPICE_ERROR, IBIS_NGSPICE_ERROR_ABSENT,
                      _("Simulation needs the program ngspice, which is not installed. On Debian "
                        "or Ubuntu, get it with “sudo apt install ngspice”."));
  return NULL;
}

/* The signal comes when the starting thread ends, and that thread waits for the child. */
static void
prepare_child(gpointer parent) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != *(const pid_t *)parent)
    _exit(1);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){MAX_FILE_SIZE, MAX_FILE_SIZE});
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}

static GSubprocess *
start(const char *program, const char *folder, GError **error) {
  static const char *const unwanted[] = {"SPICE_SCRIPTS", "SPICE_USERINIT_DIR",
                                         "SPICE_ASCIIRAWFILE", "DISPLAY"};
  g_autoptr(GSubprocessLauncher) launcher =
    g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_SILENCE);
  g_autofree char *log = g_build_filename(folder, LOG_FILE, NULL);
  pid_t parent = getpid();

  for (guint i = 0; i < G_N_ELEMENTS(unwanted); i++)
    g_subprocess_launcher_unsetenv(launcher, unwanted[i]);
  g_subprocess_launcher_setenv(launcher, "HOME", folder, TRUE);
  g_subprocess_launcher_setenv(launcher, "LC_ALL", "C", TRUE);
  g_subprocess_launcher_set_cwd(launcher, folder);
  g_subprocess_launcher_set_stderr_file_path(launcher, log);
  g_subprocess_launcher_set_child_setup(launcher, prepare_child, &parent, NULL);
  return g_subprocess_launcher_spawn(launcher, error, program, "--no-spiceinit", "--batch",
                                     "--rawfile", RAW_FILE, DECK_FILE, NULL);
}

typedef struct {
  GSubprocess *process;
  gboolean has_ended;
  gboolean was_stopped;
} Wait;

static void
on_ended(GObject *process, GAsyncResult *result, gpointer data) {
  Wait *wait = data;
  g_subprocess_wait_finish(G_SUBPROCESS(process), result, NULL);
  wait->has_ended = TRUE;
}

/* The whole group goes, since the ngspice on PATH may be a script that starts the real one. */
static gboolean
stop(gpointer data) {
  Wait *wait = data;
  const char *identifier = g_subprocess_get_identifier(wait->process);
  pid_t group = identifier ? (pid_t)g_ascii_strtoll(identifier, NULL, 10) : 0;
  if (group > 1) {
    kill(-group, SIGKILL);
    wait->was_stopped = TRUE;
  }
  return G_SOURCE_REMOVE;
}

static gboolean
on_cancelled(GCancellable *cancellable, gpointer data) {
  return stop(data);
}

/* Returns once @process is gone: FALSE if it had to be stopped. */
static gboolean
wait_for(GSubprocess *process, double seconds, GCancellable *cancellable) {
  g_autoptr(GMainContext) context = g_main_context_new();
  g_autoptr(GSource) timer = g_timeout_source_new((guint)CLAMP(seconds * 1000, 1, G_MAXINT));
  g_autoptr(GSource) cancel = g_cancellable_source_new(cancellable);
  Wait wait = {process};

  g_main_context_push_thread_default(context);
  g_source_set_callback(timer, stop, &wait, NULL);
  g_source_set_callback(cancel, G_SOURCE_FUNC(on_cancelled), &wait, NULL);
  g_source_attach(timer, context);
  g_source_attach(cancel, context);
  g_subprocess_wait_async(process, NULL, on_ended, &wait);
  while (!wait.has_ended)
    g_main_context_iteration(context, TRUE);
  g_source_destroy(timer);
  g_source_destroy(cancel);
  g_main_context_pop_thread_default(context);
  return !wait.was_stopped;
}

/* Empty if it cannot be read. */
static GBytes *
read_file(const char *folder, const char *name) {
  g_autofree char *path = g_build_filename(folder, name, NULL);
  char *contents = NULL;
  gsize size = 0;
  return g_file_get_contents(path, &contents, &size, NULL) ? g_bytes_new_take(contents, size)
                                                           : g_bytes_new_static("", 0);
}

static gboolean
is_progress(const char *line) {
  return g_str_has_prefix(line, "Reference value") || g_str_has_prefix(line, "Trying gmin") ||
         g_str_has_prefix(line, "Supplies reduced") || g_str_has_prefix(line, "Note:");
}

/* The last lines that ngspice complained in, each once. */
static char *
read_complaints(const char *folder) {
  g_autoptr(GBytes) log = read_file(folder, LOG_FILE);
  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
  IbisText rest = ibis_text_of_bytes(log);

  for (IbisText line = ibis_text_next_line(&rest); line.data; line = ibis_text_next_line(&rest)) {
    IbisShownText shown = ibis_text_show(ibis_text_trim(line));
    if (!*shown.string || is_progress(shown.string) ||
        g_ptr_array_find_with_equal_func(lines, shown.string, g_str_equal, NULL))
      continue;
    if (lines->len == QUOTED_LINES)
      g_ptr_array_remove_index(lines, 0);
    g_ptr_array_add(lines, g_strdup(shown.string));
  }
  g_ptr_array_add(lines, NULL);
  return g_strjoinv("\n", (char **)lines->pdata);
}

static void
explain_failure(GSubprocess *process, const char *folder, GError **error) {
  g_autofree char *complaints = read_complaints(folder);
  const char *sentence = *complaints ? _("ngspice could not finish the simulation. It says:")
                                     : _("ngspice ended with no result, and gave no reason.");
  g_autofree char *crash = g_subprocess_get_if_signaled(process)
                             ? g_strdup_printf(_("ngspice was ended by a signal: %s."),
                                               g_strsignal(g_subprocess_get_term_sig(process)))
                             : NULL;
  g_set_error(error, IBIS_NGSPICE_ERROR, IBIS_NGSPICE_ERROR_FAILED, "%s%s%s",
              crash ? crash : sentence, *complaints ? "\n" : "", complaints);
}

static gboolean
read_curves(const char *folder, const char *const *nodes, IbisCurve *curves) {
  g_autoptr(GBytes) raw = read_file(folder, RAW_FILE);
  for (guint i = 0; nodes[i]; i++) {
    if (!ibis_raw_file_read(ibis_text_of_bytes(raw), nodes[i], &curves[i]))
      return FALSE;
  }
  return TRUE;
}

static gboolean
run_in(const char *folder, const char *program, double seconds, GCancellable *cancellable,
       const char *const *nodes, IbisCurve *curves, GError **error) {
  g_autoptr(GSubprocess) process = start(program, folder, error);
  if (!process)
    return FALSE;

  gboolean has_finished = wait_for(process, seconds, cancellable);
  if (g_cancellable_set_error_if_cancelled(cancellable, error))
    return FALSE;
  if (!has_finished) {
    g_set_error(error, IBIS_NGSPICE_ERROR, IBIS_NGSPICE_ERROR_TIME_LIMIT,
                _("ngspice did not finish within %s, and was stopped."),
                IBIS_QUANTITY(seconds, "s"));
    return FALSE;
  }
  if (g_subprocess_get_successful(process) && read_curves(folder, nodes, curves))
    return TRUE;
  explain_failure(process, folder, error);
  return FALSE;
}

gboolean
ibis_ngspice_run(const char *netlist, const char *const *nodes, IbisCurve *curves, double seconds,
                 GCancellable *cancellable, GError **error) {
  if (g_cancellable_set_error_if_cancelled(cancellable, error))
    return FALSE;
  g_autofree char *program = find_program(error);
  char *folder = program ? ibis_scratch_new("spice", error) : NULL;
  if (!folder)
    return FALSE;

  g_autofree char *deck = g_build_filename(folder, DECK_FILE, NULL);
  gboolean is_done =
    g_file_set_contents_full(deck, netlist, -1, G_FILE_SET_CONTENTS_NONE, 0600, error) &&
    run_in(folder, program, seconds, cancellable, nodes, curves, error);
  ibis_scratch_free(folder);
  return is_done;
}
