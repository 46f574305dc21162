/* Whatever a model does ends in a clear error, and leaves no process behind. */
#include "config.h"
#include "sim/ami/host-paths.h"
#include "sim/ami/host.h"

#include <glib/gstdio.h>
#include <stdio.h>
#include <unistd.h>

#define SAMPLES 8

static const char *
model_path(const char *name) {
  return g_test_get_filename(G_TEST_BUILT, "sim", "models", name, NULL);
}

static IbisAmiHost *
start_faulty(const IbisAmiLimits *limits, GCancellable *cancellable) {
  g_autoptr(GError) error = NULL;
  IbisAmiHost *host = ibis_ami_host_start(model_path("faulty.so"), limits, cancellable, &error);
  g_assert_no_error(error);
  return host;
}

static gboolean
init(IbisAmiHost *host, const char *fault, const char *call, const char *more, GError **error) {
  g_autofree char *parameters =
    g_strdup_printf("(faulty (fault \"%s\") (call \"%s\") %s)", fault, call, more);
  double impulse[SAMPLES] = {0};
  return ibis_ami_host_init(host, impulse, SAMPLES, 0, 1e-12, 4e-12, parameters, error);
}

static gboolean
get_wave(IbisAmiHost *host, GError **error) {
  double wave[SAMPLES] = {0};
  return ibis_ami_host_get_wave(host, wave, SAMPLES, error);
}

static void
assert_failure(const GError *error, IbisAmiHostError code, const char *pattern) {
  g_assert_error(error, IBIS_AMI_HOST_ERROR, (int)code);
  if (!g_pattern_match_simple(pattern, error->message))
    g_assert_cmpstr(error->message, ==, pattern);
}

typedef struct {
  const char *fault;
  const char *call;
  IbisAmiHostError code;
  const char *message;
  gboolean is_closed; /* AMI_Close is reached all the same */
} Fault;

#define FAULT(fault, call, code, ...)                                                              \
  { fault, "AMI_" call, IBIS_AMI_HOST_ERROR_##code, __VA_ARGS__ }
static const Fault faults[] = {
  FAULT("crash", "Init", CRASH, "faulty.so crashed in AMI_Init with SIGSEGV (*)."),
  FAULT("crash", "GetWave", CRASH, "* crashed in AMI_GetWave with SIGSEGV *"),
  FAULT("crash", "Close", CRASH, "* crashed in AMI_Close with SIGSEGV *", TRUE),
  FAULT("abort", "Init", CRASH, "* with SIGABRT (*). It last printed: no licence"),
  FAULT("overrun", "Init", CRASH, "* crashed in AMI_Init *"),
  FAULT("overrun", "GetWave", CRASH, "* crashed in AMI_GetWave *"),
  FAULT("wild_text", "Init", CRASH, "* crashed in AMI_Init *"),
  FAULT("garble", "GetWave", CRASH, "* damaged the process that runs it in AMI_GetWave*"),
  FAULT("exit", "GetWave", EXIT, "* exited with status 3 instead of returning from AMI_GetWave."),
  FAULT("memory", "Init", MEMORY, "* ran out of memory in AMI_Init; the limit is 64 MB."),
  FAULT("memory_fail", "GetWave", MEMORY, "* ran out of memory in AMI_GetWave*", TRUE),
  FAULT("fail", "Init", FAILED, "* from AMI_Init. It said: The PLL is 100%s unlocked.", TRUE),
  FAULT("fail", "GetWave", FAILED, "* from AMI_GetWave. It said: The PLL *", TRUE),
  FAULT("fail", "Close", FAILED, "faulty.so returned failure from AMI_Close.", TRUE),
  FAULT("nan", "Init", OUTPUT, "* returned NaN * from AMI_Init, at sample 7.", TRUE),
  FAULT("nan", "GetWave", OUTPUT, "* returned NaN * from AMI_GetWave, at sample 7.", TRUE),
  FAULT("infinity", "GetWave", OUTPUT, "* returned an infinite value * at sample 0.", TRUE),
  FAULT("clocks_full", "GetWave", OUTPUT, "* without ending it with -1.", TRUE),
  FAULT("clocks_stuck", "GetWave", OUTPUT, "* do not rise: 1e-09 s follows 1e-09 s.", TRUE),
  FAULT("clocks_nan", "GetWave", OUTPUT, "* returned nan as a clock time *", TRUE),
  FAULT("hang", "Init", TIME, "* did not return from AMI_Init within the limit of 0.3 s*"),
  FAULT("babble", "GetWave", TIME, "* did not return from AMI_GetWave *"),
  FAULT("hang", "Close", TIME, "* did not return from AMI_Close *", TRUE),
};

static void
test_fault(gconstpointer data) {
  const Fault *fault = data;
  IbisAmiLimits limits = {fault->code == IBIS_AMI_HOST_ERROR_TIME ? 0.3 : 0, 64};
  g_autoptr(GError) error = NULL;
  g_autoptr(IbisAmiHost) host = NULL;
  /* On a busy computer a short limit may run out before the faulty call. */
  for (int attempt = 0; attempt < 20 && !(error && strstr(error->message, fault->call)) &&
                        (attempt == 0 || limits.seconds > 0);
       attempt++) {
    g_clear_error(&error);
    ibis_ami_host_free(host);
    host = ibis_ami_host_start(model_path("faulty.so"), &limits, NULL, &error);
    g_assert_false(host && init(host, fault->fault, fault->call, "", &error) &&
                   get_wave(host, &error) && ibis_ami_host_close(host, &error));
  }
  assert_failure(error, fault->code, fault->message);
  g_assert_true(ibis_ami_host_close(host, NULL));
  g_assert_cmpint(g_str_has_suffix(ibis_ami_host_printed(host), "closed"), ==, fault->is_closed);
  g_clear_error(&error);
  g_assert_false(get_wave(host, &error));
  assert_failure(error, IBIS_AMI_HOST_ERROR_EXIT, "faulty.so is no longer running.");
}

static IbisAmiHost *
init_with(const char *fault, const char *call) {
  IbisAmiHost *host = start_faulty(NULL, NULL);
  g_assert_true(init(host, fault, call, "", NULL));
  return host;
}

static void
test_text_is_made_safe(void) {
  g_autoptr(IbisAmiHost) silent = init_with("none", "AMI_Init");
  g_assert_cmpstr(ibis_ami_host_message(silent), ==, "");
  g_assert_cmpstr(ibis_ami_host_parameters_out(silent), ==, "");
  g_autoptr(IbisAmiHost) bad = init_with("bad_text", "AMI_Init");
  g_assert_cmpstr(ibis_ami_host_message(bad), ==, "5 \uFFFDs [2J\nnext");
  g_autoptr(IbisAmiHost) wordy = init_with("long_text", "AMI_Init");
  g_assert_cmpuint(strlen(ibis_ami_host_message(wordy)), ==, 1 << 20);
  g_assert_true(get_wave(wordy, NULL));
}

static void
test_clock_list_is_ended(void) {
  g_autoptr(IbisAmiHost) host = init_with("clocks_open", "AMI_GetWave");
  g_assert_true(get_wave(host, NULL));
  gsize count;
  g_assert_cmpfloat(*ibis_ami_host_clock_times(host, &count), ==, 1e-9);
  g_assert_cmpuint(count, ==, 1);
  g_autoptr(GError) error = NULL;
  g_assert_false(get_wave(host, &error));
  assert_failure(error, IBIS_AMI_HOST_ERROR_OUTPUT, "* do not rise*");
}

static void
test_printing_is_kept_apart(void) {
  if (!g_test_subprocess()) {
    g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_DEFAULT);
    g_test_trap_assert_passed();
    g_test_trap_assert_stdout_unmatched("*noise*");
    g_test_trap_assert_stderr_unmatched("*last word*");
    return;
  }
  g_autoptr(IbisAmiHost) host = init_with("print", "AMI_GetWave");
  g_assert_true(get_wave(host, NULL));
  g_assert_true(g_str_has_suffix(ibis_ami_host_printed(host), "noise\nthe last word"));
  g_assert_cmpuint(strlen(ibis_ami_host_printed(host)), <=, 16384);
}

static void
test_works_beside_the_library(void) {
  g_autoptr(IbisAmiHost) host = init_with("folder", "AMI_Init");
  g_assert_true(g_str_has_suffix(ibis_ami_host_message(host), "/tests/sim/models"));
}

static gboolean
is_running(long pid) {
  g_autofree char *path = g_strdup_printf("/proc/%ld/stat", pid);
  g_autofree char *status = NULL;
  return g_file_get_contents(path, &status, NULL, NULL) && !strstr(status, ") Z ");
}

/* @pids is what the fault "fork" prints. */
static void
assert_both_end(const char *pids) {
  char *rest;
  long model = strtol(pids, &rest, 10), child = strtol(rest, NULL, 10);
  g_assert_cmpint(child, >, 0);
  for (int i = 0; i < 3000 && (is_running(model) || is_running(child)); i++)
    g_usleep(10000);
  g_assert_false(is_running(model));
  g_assert_false(is_running(child));
}

/* The pause only makes it likely that the model is hanging by then; the test holds either way. */
static gpointer
cancel_soon(gpointer cancellable) {
  g_usleep(50000);
  g_cancellable_cancel(cancellable);
  return NULL;
}

static void
test_cancel_ends_the_group(void) {
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(IbisAmiHost) host = start_faulty(NULL, cancellable);
  g_assert_true(init(host, "fork", "AMI_Init", "(hang_in AMI_GetWave)", NULL));
  GThread *thread = g_thread_new("cancel", cancel_soon, cancellable);
  g_autoptr(GError) error = NULL;
  g_assert_false(get_wave(host, &error));
  g_thread_join(thread);
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  ibis_ami_host_close(host, NULL);
  assert_both_end(ibis_ami_host_printed(host));
}

static void
test_cancel_between_calls_closes(void) {
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(IbisAmiHost) host = start_faulty(NULL, cancellable);
  g_assert_true(init(host, "none", "AMI_Init", "", NULL));
  g_cancellable_cancel(cancellable);
  g_autoptr(GError) error = NULL;
  g_assert_false(get_wave(host, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_true(ibis_ami_host_close(host, NULL));
  g_assert_cmpstr(ibis_ami_host_printed(host), ==, "closed");
}

static gpointer
exit_soon(gpointer unused) {
  g_usleep(50000);
  _exit(0);
}

static void
be_a_parent_that_dies(const char *library) {
  g_autoptr(IbisAmiHost) host = ibis_ami_host_start(library, NULL, NULL, NULL);
  g_assert_true(init(host, "fork", "AMI_Init", "(hang_in AMI_GetWave)", NULL));
  dprintf(STDOUT_FILENO, "%s", ibis_ami_host_printed(host));
  g_thread_new("exit", exit_soon, NULL);
  get_wave(host, NULL);
}

/* Runs a copy of this program in one of the roles that main() knows. */
static char *
output_of(const char *program, const char *role) {
  const char *arguments[] = {program, role, model_path("faulty.so"), NULL};
  char *output = NULL;
  int status;
  g_assert_true(
    g_spawn_sync(NULL, (char **)arguments, NULL, 0, NULL, NULL, &output, NULL, &status, NULL));
  g_assert_cmpint(status, ==, 0);
  return output;
}

static void
test_dies_with_its_parent(void) {
  g_autofree char *pids = output_of("/proc/self/exe", "die");
  assert_both_end(pids);
}

static gpointer
start_in_thread(gpointer library) {
  return ibis_ami_host_start(library, NULL, NULL, NULL);
}

static void
test_outlives_its_thread(void) {
  g_autoptr(IbisAmiHost) host =
    g_thread_join(g_thread_new("start", start_in_thread, (char *)model_path("faulty.so")));
  g_assert_true(init(host, "none", "AMI_Init", "", NULL));
}

static void
assert_refused(const char *path, IbisAmiHostError code, const char *pattern) {
  g_autoptr(GError) error = NULL;
  g_assert_null(ibis_ami_host_start(path, NULL, NULL, &error));
  assert_failure(error, code, pattern);
}

static void
test_bad_libraries(void) {
  assert_refused(model_path("absent.so"), IBIS_AMI_HOST_ERROR_LOAD, "* absent.so does not exist.");
  assert_refused(model_path("faulty.ami"), IBIS_AMI_HOST_ERROR_LOAD, "* is not a shared library.");
  assert_refused(model_path("no_init.so"), IBIS_AMI_HOST_ERROR_SYMBOL, "* no function AMI_Init.");
  assert_refused(model_path("no_close.so"), IBIS_AMI_HOST_ERROR_SYMBOL, "* no function AMI_Close.");
  assert_refused(model_path("crash_on_load.so"), IBIS_AMI_HOST_ERROR_CRASH,
                 "* crashed with SIGFPE * while it was being loaded.");
}

static void
remove_file(gpointer path) {
  g_remove(path);
  g_free(path);
}

static const char *
make_folder(void) {
  char *folder = g_dir_make_tmp("ibiscope-XXXXXX", NULL);
  g_assert_nonnull(folder);
  g_test_queue_destroy(remove_file, folder);
  return folder;
}

/* These last until the test ends. */
static void
make_parents(const char *path) {
  g_autofree char *parent = g_path_get_dirname(path);
  if (g_file_test(parent, G_FILE_TEST_IS_DIR))
    return;
  make_parents(parent);
  g_assert_cmpint(g_mkdir(parent, 0700), ==, 0);
  g_test_queue_destroy(remove_file, g_steal_pointer(&parent));
}

static char *
write_file(const char *folder, const char *name, const char *bytes, gsize size) {
  char *path = g_canonicalize_filename(name, folder);
  make_parents(path);
  g_test_queue_destroy(remove_file, g_strdup(path));
  g_assert_true(g_file_set_contents_full(path, bytes, (gssize)size, 0, 0700, NULL));
  return path;
}

static char *
copy_file(const char *source, const char *folder, const char *name) {
  g_autofree char *bytes = NULL;
  gsize size;
  g_assert_true(g_file_get_contents(source, &bytes, &size, NULL));
  return write_file(folder, name, bytes, size);
}

static void
test_other_platforms(void) {
  static const char pe[256] = {
    'M',        'Z',           [0x3c] = 0x40, [0x40] = 'P', 'E', [0x44] = 0x64,
    (char)0x86, [0x54] = 0x70, [0x57] = 0x20, 0x0b,         0x02};
  g_autofree char *windows = write_file(make_folder(), "tx.dll", pe, sizeof pe);
  assert_refused(windows, IBIS_AMI_HOST_ERROR_PLATFORM, "tx.dll is a 64-bit Windows library*");
  if (GLIB_SIZEOF_VOID_P == 8) {
    static const char elf[256] = {0x7f, 'E', 'L', 'F', 1, 1, 1, [16] = 3, [18] = 3, [20] = 1};
    g_autofree char *narrow = write_file(make_folder(), "tx.so", elf, sizeof elf);
    assert_refused(narrow, IBIS_AMI_HOST_ERROR_PLATFORM, "tx.so is a 32-bit *");
  }
}

static void
test_dependency(void) {
  const char *folder = make_folder();
  g_autofree char *library = copy_file(model_path("dependent.so"), folder, "a b:c/dependent.so");
  assert_refused(library, IBIS_AMI_HOST_ERROR_LOAD,
                 "dependent.so needs the library libcompanion.so, which is neither *");
  g_free(copy_file(model_path("libcompanion.so"), folder, "a b:c/libcompanion.so"));
  g_autoptr(IbisAmiHost) host = ibis_ami_host_start(library, NULL, NULL, NULL);
  g_assert_nonnull(host);
}

static void
test_moved_installation(void) {
  const char *folder = make_folder();
  g_autofree char *built = ibis_ami_find_host_program();
  g_autofree char *program = copy_file("/proc/self/exe", folder, "moved/usr/bin/program");
  g_autofree char *installed =
    copy_file(built, folder, "moved/usr/bin/" BINDIR_TO_LIBEXECDIR "/ibiscope-ami-host");
  g_autofree char *found = output_of(program, "find");
  g_assert_cmpstr(found, ==, installed);
}

int
main(int argc, char **argv) {
  if (g_strcmp0(argv[1], "find") == 0) {
    g_autofree char *program = ibis_ami_find_host_program();
    return !program || fputs(program, stdout) < 0;
  }
  if (g_strcmp0(argv[1], "die") == 0) {
    be_a_parent_that_dies(argv[2]);
    return 1;
  }
  /* Meson points it at the models, where the library that should be missing would be found. */
  g_unsetenv("LD_LIBRARY_PATH");
  g_test_init(&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
    g_autofree char *path = g_strdup_printf("/host/fault/%s/%s", faults[i].fault, faults[i].call);
    g_test_add_data_func(path, &faults[i], test_fault);
  }
  g_test_add_func("/host/text", test_text_is_made_safe);
  g_test_add_func("/host/clock-list", test_clock_list_is_ended);
  g_test_add_func("/host/printing", test_printing_is_kept_apart);
  g_test_add_func("/host/folder", test_works_beside_the_library);
  g_test_add_func("/host/cancel-in-call", test_cancel_ends_the_group);
  g_test_add_func("/host/cancel-between-calls", test_cancel_between_calls_closes);
  g_test_add_func("/host/parent", test_dies_with_its_parent);
  g_test_add_func("/host/thread", test_outlives_its_thread);
  g_test_add_func("/host/bad-libraries", test_bad_libraries);
  g_test_add_func("/host/other-platforms", test_other_platforms);
  g_test_add_func("/host/dependency", test_dependency);
  g_test_add_func("/host/moved", test_moved_installation);
  return g_test_run();
}
