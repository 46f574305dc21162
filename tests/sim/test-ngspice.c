/* The runner, with the real ngspice and with scripts that stand in its place on PATH. */
#include <glib/gstdio.h>

#include "sim/spice/ngspice.h"

#define DIVIDER "divider\nV1 a 0 3\nR1 a b 1k\nR2 b 0 2k\n.tran 1n 10n\n.end\n"

typedef struct {
  char *folder;
  char *program;
  char *record; /* where the script writes its process id and its working folder */
  char *path;   /* the PATH to restore */
} Mock;

static void
set_up(Mock *mock, gconstpointer unused) {
  mock->folder = g_dir_make_tmp("ibiscope-mock-XXXXXX", NULL);
  mock->program = g_build_filename(mock->folder, "ngspice", NULL);
  mock->record = g_strconcat(mock->program, ".record", NULL);
  mock->path = g_strdup(g_getenv("PATH"));
  g_setenv("PATH", mock->folder, TRUE);
}

static void
tear_down(Mock *mock, gconstpointer unused) {
  g_setenv("PATH", mock->path, TRUE);
  g_remove(mock->program);
  g_remove(mock->record);
  g_rmdir(mock->folder);
  g_free(mock->folder);
  g_free(mock->program);
  g_free(mock->record);
  g_free(mock->path);
}

static void
install(const Mock *mock, const char *commands) {
  g_autofree char *script = g_strconcat("#!/bin/sh\nPATH=/usr/bin:/bin\n", commands, "\n", NULL);
  g_assert_true(
    g_file_set_contents_full(mock->program, script, -1, G_FILE_SET_CONTENTS_NONE, 0700, NULL));
}

static GError *
failure_of(const char *netlist, double seconds, GCancellable *cancellable) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  GError *error = NULL;
  g_assert_false(
    ibis_ngspice_run(netlist, (const char *[]){"b", NULL}, &curve, seconds, cancellable, &error));
  return error;
}

static void
test_divider(void) {
  g_autoptr(GError) error = NULL;
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  ibis_ngspice_run(DIVIDER, (const char *[]){"b", NULL}, &curve, 60, NULL, &error);
  g_assert_no_error(error);
  g_assert_cmpfloat_with_epsilon(curve.points[curve.n_points - 1].x, 1e-8, 1e-15);
  g_assert_cmpfloat_with_epsilon(ibis_curve_value(&curve, 5e-9), 2, 1e-9);
}

/* Once the source passes 0.3 V, no voltage at b satisfies both branches. */
static void
test_no_convergence(void) {
  g_autoptr(GError) error = failure_of("contradiction\nV1 a 0 PWL(0 0 1n 1)\nR1 a b 1\n"
                                       "B1 b 0 I=v(b)>0.3 ? 1e3 : 0\n.tran 10p 2n\n.end\n",
                                       60, NULL);
  g_assert_error(error, IBIS_NGSPICE_ERROR, IBIS_NGSPICE_ERROR_FAILED);
  g_assert_nonnull(strstr(error->message, "Timestep too small"));
}

static void
test_absence(Mock *mock, gconstpointer unused) {
  g_autoptr(GError) error = failure_of(DIVIDER, 60, NULL);
  g_assert_error(error, IBIS_NGSPICE_ERROR, IBIS_NGSPICE_ERROR_ABSENT);
  g_assert_nonnull(strstr(error->message, "apt install ngspice"));
}

static void
test_no_result(Mock *mock, gconstpointer unused) {
  install(mock, "exit 0");
  g_autoptr(GError) error = failure_of(DIVIDER, 60, NULL);
  g_assert_error(error, IBIS_NGSPICE_ERROR, IBIS_NGSPICE_ERROR_FAILED);
  g_assert_nonnull(strstr(error->message, "no result"));
}

static void
test_time_limit(Mock *mock, gconstpointer unused) {
  install(mock, "exec sleep 600");
  g_autoptr(GError) error = failure_of(DIVIDER, 0.05, NULL);
  g_assert_error(error, IBIS_NGSPICE_ERROR, IBIS_NGSPICE_ERROR_TIME_LIMIT);
}

typedef struct {
  const char *record;
  GCancellable *cancellable;
} Canceller;

static gpointer
cancel_once_started(gpointer data) {
  const Canceller *canceller = data;
  while (!g_file_test(canceller->record, G_FILE_TEST_EXISTS))
    g_usleep(1000);
  g_cancellable_cancel(canceller->cancellable);
  return NULL;
}

static void
test_cancel(Mock *mock, gconstpointer unused) {
  install(mock, "printf '/proc/%s\\n%s' $$ \"$PWD\" > \"$0.part\"\n"
                "mv \"$0.part\" \"$0.record\"\nexec sleep 600");
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  Canceller canceller = {mock->record, cancellable};
  GThread *thread = g_thread_new("cancel", cancel_once_started, &canceller);
  g_autoptr(GError) error = failure_of(DIVIDER, 600, cancellable);
  g_thread_join(thread);
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

  g_autofree char *record = NULL;
  g_assert_true(g_file_get_contents(mock->record, &record, NULL, NULL));
  g_auto(GStrv) remains = g_strsplit(record, "\n", 2);
  g_assert_false(g_file_test(remains[0], G_FILE_TEST_EXISTS));
  g_assert_nonnull(strstr(remains[1], "ibiscope-spice-"));
  g_assert_false(g_file_test(remains[1], G_FILE_TEST_EXISTS));
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/ngspice/divider", test_divider);
  g_test_add_func("/ngspice/no-convergence", test_no_convergence);
  g_test_add("/ngspice/absence", Mock, NULL, set_up, test_absence, tear_down);
  g_test_add("/ngspice/no-result", Mock, NULL, set_up, test_no_result, tear_down);
  g_test_add("/ngspice/time-limit", Mock, NULL, set_up, test_time_limit, tear_down);
  g_test_add("/ngspice/cancel", Mock, NULL, set_up, test_cancel, tear_down);
  return g_test_run();
}
