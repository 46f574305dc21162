#include "measure.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check/report.h"
#include "document/edit.h"
#include "document/history.h"
#include "format/keywords.h"
#include "format/open.h"

#define N_EDITS 21

typedef double (*Timing)(gconstpointer subject);

typedef struct {
  const char *path;
  BenchEditPlace place;
} EditSubject;

static double
now(void) {
  return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

static double
time_in_child(Timing timing, gconstpointer subject) {
  double seconds = 0;
  int ends[2];

  (void)fflush(stdout);
  if (pipe(ends) != 0)
    g_error("Cannot make a pipe");

  pid_t child = fork();

  if (child == 0) {
    seconds = timing(subject);
    _exit(write(ends[1], &seconds, sizeof seconds) != sizeof seconds);
  }
  close(ends[1]);
  if (child < 0 || read(ends[0], &seconds, sizeof seconds) != sizeof seconds)
    g_error("A timing failed");
  close(ends[0]);
  waitpid(child, NULL, 0);
  return seconds;
}

static double
sum_tokens(const char *p) {
  double sum = 0;

  while (*p) {
    if (*p == '|') {
      p = strchrnul(p, '\n');
    } else if ((guchar)*p <= ' ') {
      p++;
    } else {
      char *stop;

      sum += strtod(p, &stop);
      for (p = stop; (guchar)*p > ' ' && *p != '|';)
        p++;
    }
  }
  return sum;
}

static double
time_baseline(gconstpointer subject) {
  double start = now();
  double end = start;

  for (const char *const *path = subject; *path; path++) {
    g_autoptr(GError) error = NULL;
    g_autofree char *text = NULL;

    if (!g_file_get_contents(*path, &text, NULL, &error))
      g_error("%s", error->message);

    volatile double sum G_GNUC_UNUSED = sum_tokens(text);

    end = now();
  }
  return end - start;
}

double
bench_baseline(const char *const *paths) {
  return time_in_child(time_baseline, paths);
}

static IbisSnapshot *
open_file(const char *path) {
  g_autoptr(GError) error = NULL;
  IbisSnapshot *snapshot = ibis_open_file(path, NULL, NULL, NULL, &error);

  if (!snapshot)
    g_error("%s: %s", path, error->message);
  return snapshot;
}

static double
time_parse(gconstpointer subject) {
  double start = now();
  double end = start;

  for (const char *const *path = subject; *path; path++) {
    g_autoptr(IbisSnapshot) snapshot G_GNUC_UNUSED = open_file(*path);

    end = now();
  }
  return end - start;
}

double
bench_parse(const char *const *paths) {
  return time_in_child(time_parse, paths);
}

BenchRun
bench_check(const char *program, const char *const *paths) {
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  g_autoptr(GError) error = NULL;
  struct rusage usage;
  GPid child;
  int status;

  g_strv_builder_add_many(builder, program, "check", NULL);
  g_strv_builder_addv(builder, (const char **)paths);

  g_auto(GStrv) arguments = g_strv_builder_end(builder);
  double start = now();

  if (!g_spawn_async(NULL, arguments, NULL, G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL,
                     NULL, NULL, &child, &error))
    g_error("%s", error->message);
  if (wait4(child, &status, 0, &usage) < 0 || !WIFEXITED(status) || WEXITSTATUS(status) > 1)
    g_error("%s could not check %s", program, paths[0]);
  return (BenchRun){now() - start, 1024.0 * (double)usage.ru_maxrss, WEXITSTATUS(status) == 1};
}

static const IbisNode *
middle_child(const IbisNode *parent) {
  const IbisNode *middle = parent->children;

  for (const IbisNode *ahead = middle; ahead && ahead->next; ahead = ahead->next->next)
    middle = middle->next;
  return middle;
}

static const IbisNode *
find_place(const IbisSnapshot *snapshot, BenchEditPlace place) {
  const IbisNode *package = ibis_snapshot_first(snapshot, IBIS_KW_DEFINE_PACKAGE_MODEL);

  if (place == BENCH_EDIT_TABLE)
    return ibis_node_child(ibis_snapshot_first(snapshot, IBIS_KW_MODEL), IBIS_KW_PULLDOWN);
  if (place == BENCH_EDIT_PIN)
    return ibis_node_child(ibis_snapshot_first(snapshot, IBIS_KW_COMPONENT), IBIS_KW_PIN);
  return middle_child(
    ibis_node_child(ibis_node_child(package, IBIS_KW_MODEL_DATA), IBIS_KW_INDUCTANCE_MATRIX));
}

/* Types a digit into the last number of the middle row, which moves all that follows. */
static IbisSnapshot *
type_digit(IbisSnapshot *snapshot, BenchEditPlace place) {
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  const IbisNode *node = find_place(snapshot, place);
  IbisText row = ibis_node_row(node, node->n_rows / 2);
  const char *point = memrchr(row.data, '.', row.length);

  ibis_edit_replace(edit, node->section, (IbisText){point + 3, 0}, ibis_text("1"));
  return ibis_edit_apply(edit);
}

static int
compare_seconds(const void *first, const void *second) {
  double a = *(const double *)first;
  double b = *(const double *)second;

  return (a > b) - (a < b);
}

static double
time_edit(gconstpointer data) {
  const EditSubject *subject = data;
  g_autoptr(IbisSnapshot) opened = open_file(subject->path);
  g_autoptr(IbisHistory) history = ibis_history_new(opened);
  g_autoptr(IbisReport) report = ibis_report_new(opened, subject->path, NULL, NULL);
  double seconds[N_EDITS];

  for (guint i = 0; i < N_EDITS; i++) {
    double start = now();
    g_autoptr(IbisSnapshot) edited = type_digit(ibis_history_current(history), subject->place);
    IbisReport *previous = report;

    ibis_history_push(history, edited);
    report = ibis_report_new(edited, subject->path, previous, NULL);
    ibis_report_unref(previous);
    seconds[i] = now() - start;
  }
  qsort(seconds, N_EDITS, sizeof *seconds, compare_seconds);
  return seconds[N_EDITS / 2];
}

double
bench_edit(const char *path, BenchEditPlace place) {
  EditSubject subject = {path, place};

  return time_in_child(time_edit, &subject);
}
