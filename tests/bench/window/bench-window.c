/* Times the real window: its start, its pages, its frames and the stalls of its main loop. */
#include <malloc.h>
#include <stdio.h>
#include <time.h>

#include "app/pages/base/ibiscope-views.h"
#include "app/pages/component/ibiscope-pin-map.h"
#include "app/plot/ibiscope-plot-canvas.h"
#include "app/shell/ibiscope-application.h"
#include "app/shell/ibiscope-sidebar.h"
#include "document/edit.h"
#include "format/keywords.h"
#include "generator.h"
#include "pages/driver.h"

#define N_STARTS 5
#define N_VISITS 9
#define N_FRAMES 60
#define N_OPENINGS 100
#define N_WARMING_OPENINGS 20
/* Longer than a frame, and than the wait before a plot is drawn finely. */
#define PAUSE_MS 200
#define GLANCE_MS 30
/* Longer than the waits before a draft is written and before the file on disk is compared. */
#define AFTERMATH_MS 2000

typedef struct {
  clockid_t clock;
  const char *program;
  char *home;
  IbiscopeWindow *window;
} Bench;

static double
now_ms(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  return (double)time.tv_sec * 1e3 + (double)time.tv_nsec / 1e6;
}

static void
report(const char *what, double value, const char *unit, double target) {
  g_print("  %-54s %8.1f %-2s", what, value, unit);
  if (!isnan(target))
    g_print("  <= %6.1f %-2s  %s", target, unit, value <= target ? "met" : "MISSED");
  g_print("\n");
}

static int
compare_doubles(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double
percentile(double *values, guint n_values, guint percent) {
  qsort(values, n_values, sizeof *values, compare_doubles);
  return values[(n_values - 1) * percent / 100];
}

static char *
generate(const Bench *bench, BenchShape shape) {
  char *path = g_build_filename(bench->home, "bench.ibs", NULL);
  g_autoptr(GError) error = NULL;
  bench_generate(&shape, path, &error);
  g_assert_no_error(error);
  return path;
}

/* The start */

static void
tell_when_ready(GdkFrameClock *clock, IbiscopeWindow *window) {
  if (ibiscope_window_get_tab(window) && !stage_find(window, IBISCOPE_TYPE_SIDEBAR, NULL))
    return;
  g_print("%.0f %.0f\n", now_ms(CLOCK_MONOTONIC), now_ms(CLOCK_PROCESS_CPUTIME_ID));
  _exit(EXIT_SUCCESS);
}

static void
on_window_realized(GtkWidget *window) {
  g_signal_connect_after(gtk_widget_get_frame_clock(window), "after-paint",
                         G_CALLBACK(tell_when_ready), window);
}

static void
on_window_added(GtkApplication *application, GtkWindow *window) {
  g_signal_connect_after(window, "realize", G_CALLBACK(on_window_realized), NULL);
}

/* The program's own main(), up to the first frame that has the tree, if it was given a file. */
static int
run_as_program(int argc, char **argv) {
  g_autoptr(IbiscopeApplication) application = ibiscope_application_new();
  g_signal_connect(application, "window-added", G_CALLBACK(on_window_added), NULL);
  return g_application_run(G_APPLICATION(application), argc, argv);
}

static double
time_start(const Bench *bench, const char *path) {
  const char *arguments[] = {bench->program, "--as-program", path, NULL};
  g_autofree char *told = NULL;
  double start = now_ms(CLOCK_MONOTONIC);
  g_assert_true(
    g_spawn_sync(NULL, (char **)arguments, NULL, 0, NULL, NULL, &told, NULL, NULL, NULL));
  char *rest = NULL;
  double end = g_ascii_strtod(told, &rest);
  g_assert_cmpfloat(end, >, 0);
  return bench->clock == CLOCK_MONOTONIC ? end - start : g_ascii_strtod(rest, NULL);
}

static void
measure_start(Bench *bench) {
  g_autofree char *path = generate(bench, bench_vendor_shape(10));
  double empty[N_STARTS];
  double with_file[N_STARTS];
  for (guint i = 0; i < N_STARTS; i++) {
    empty[i] = time_start(bench, NULL);
    with_file[i] = time_start(bench, path);
  }
  double base = percentile(empty, N_STARTS, 50);
  report("start to an empty window", base, "ms", NAN);
  report("start to a tree, 10 MB, beyond that", percentile(with_file, N_STARTS, 50) - base, "ms",
         250);
}

/* Pages and frames */

/* 5,000 pins, and models whose waveforms have the most rows that IBIS allows. */
static void
open_long_tables(const Bench *bench) {
  BenchShape shape = bench_vendor_shape(10);
  shape.n_rows = 1000;
  g_autofree char *path = generate(bench, shape);
  driver_open(bench->window, path);
  driver_settle(bench->window);
}

static const IbisNode *
find_model(const Bench *bench, guint index) {
  g_autofree char *name = g_strdup_printf("IO_%u", index);
  return ibis_snapshot_find(driver_snapshot(bench->window), IBIS_KW_MODEL, ibis_text(name));
}

static double
time_visit(const Bench *bench, const IbisNode *node) {
  driver_rest(PAUSE_MS);
  double start = now_ms(bench->clock);
  driver_visit(bench->window, node);
  return now_ms(bench->clock) - start;
}

static void
report_visits(const char *what, double *times, double target) {
  g_autofree char *first = g_strconcat(what, ", the first time", NULL);
  report(first, times[0], "ms", NAN);
  report(what, percentile(times, N_VISITS, 50), "ms", target);
}

static void
measure_pages(Bench *bench) {
  double models[N_VISITS];
  double currents[N_VISITS];
  double waveforms[N_VISITS];
  double pins[N_VISITS];
  open_long_tables(bench);
  for (guint i = 0; i < N_VISITS; i++) {
    const IbisNode *model = find_model(bench, i);
    models[i] = time_visit(bench, model);
    currents[i] = time_visit(bench, ibis_node_child(model, IBIS_KW_PULLDOWN));
    waveforms[i] = time_visit(bench, ibis_node_child(model, IBIS_KW_RISING_WAVEFORM));
    g_assert_nonnull(stage_find(bench->window, IBISCOPE_TYPE_PLOT_CANVAS, NULL));
  }
  for (guint i = 0; i < N_VISITS; i++) {
    pins[i] =
      time_visit(bench, ibis_snapshot_first(driver_snapshot(bench->window), IBIS_KW_COMPONENT));
    g_assert_nonnull(stage_find(bench->window, IBISCOPE_TYPE_PIN_MAP, NULL));
    driver_visit(bench->window, find_model(bench, 0));
  }
  report_visits("a model's page, 8 plots", models, 50);
  report_visits("an I-V table's page", currents, 50);
  report_visits("a waveform's page, 1,000 rows", waveforms, 50);
  report_visits("a component's grid and map, 5,000 pins", pins, 200);
  driver_act(bench->window, "close-tab");
}

static void
pan(IbiscopePlotCanvas *canvas, guint frame) {
  IbisView view = ibiscope_plot_canvas_get_view(canvas);
  ibis_view_pan(&view, ibiscope_plot_canvas_get_figure(canvas),
                ibis_range_span(view.x) * (frame % 20 < 10 ? -0.01 : 0.01));
  ibiscope_plot_canvas_set_view(canvas, view);
}

static void
zoom(IbiscopePlotCanvas *canvas, guint frame) {
  ibiscope_plot_canvas_zoom(canvas, frame % 20 < 10 ? 0.5 : -0.5);
}

static void
point(IbiscopePlotCanvas *canvas, guint frame) {
  double x = gtk_widget_get_width(GTK_WIDGET(canvas)) * (0.2 + 0.6 * frame / N_FRAMES);
  double y = gtk_widget_get_height(GTK_WIDGET(canvas)) * 0.4;
  g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(GTK_WIDGET(canvas));
  for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
    g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
    if (GTK_IS_EVENT_CONTROLLER_MOTION(controller))
      g_signal_emit_by_name(controller, "motion", x, y);
  }
}

typedef struct {
  clockid_t clock;
  void (*move)(IbiscopePlotCanvas *canvas, guint frame);
  guint frame;
  double start;
} Movement;

/* Input is handled at the start of a frame too, so the wait for that frame is no part of it. */
static gboolean
move_once(GtkWidget *canvas, GdkFrameClock *clock, gpointer data) {
  Movement *movement = data;
  movement->start = now_ms(movement->clock);
  movement->move(IBISCOPE_PLOT_CANVAS(canvas), movement->frame);
  return G_SOURCE_REMOVE;
}

static void
time_frames(const Bench *bench, const char *what, Movement movement) {
  GtkWidget *canvas = stage_find(bench->window, IBISCOPE_TYPE_PLOT_CANVAS, NULL);
  double times[N_FRAMES];
  driver_rest(PAUSE_MS);
  for (; movement.frame < N_FRAMES; movement.frame++) {
    gtk_widget_add_tick_callback(canvas, move_once, &movement, NULL);
    stage_wait_for_frame(GTK_WINDOW(bench->window));
    times[movement.frame] = now_ms(bench->clock) - movement.start;
  }
  report(what, percentile(times, N_FRAMES, 90), "ms", 16);
}

static void
measure_frames(Bench *bench) {
  open_long_tables(bench);
  driver_visit(bench->window, find_model(bench, 0));
  g_assert_true(ibiscope_views_show(
    IBISCOPE_VIEWS(stage_find(bench->window, IBISCOPE_TYPE_VIEWS, NULL)), "vt"));
  stage_wait_for_frame(GTK_WINDOW(bench->window));
  IbiscopePlotCanvas *canvas =
    IBISCOPE_PLOT_CANVAS(stage_find(bench->window, IBISCOPE_TYPE_PLOT_CANVAS, NULL));
  g_assert_cmpuint(ibiscope_plot_canvas_get_figure(canvas)->series->len, >=, 12);

  time_frames(bench, "a frame of zoom, 12 curves of 1,000 points", (Movement){bench->clock, zoom});
  ibiscope_plot_canvas_zoom(canvas, 1);
  time_frames(bench, "a frame of pan", (Movement){bench->clock, pan});
  time_frames(bench, "a frame of crosshair", (Movement){bench->clock, point});
  driver_act(bench->window, "close-tab");
}

/* Stalls */

typedef struct {
  clockid_t clock;
  double last_beat;
  double longest;
} Heart;

static gboolean
beat(gpointer data) {
  Heart *heart = data;
  double now = now_ms(heart->clock);
  heart->longest = fmax(heart->longest, now - heart->last_beat);
  heart->last_beat = now;
  return G_SOURCE_CONTINUE;
}

static void
report_stall(Heart *heart, const char *during, guint rest_ms) {
  g_autofree char *what = g_strconcat("longest stall, 100 MB: ", during, NULL);
  driver_rest(rest_ms);
  report(what, heart->longest, "ms", 100);
  heart->longest = 0;
}

static void
add_comment(IbiscopeDocument *document, const IbisNode *node) {
  IbisSnapshot *snapshot = ibiscope_document_get_snapshot(document);
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  gsize offset = ibis_snapshot_line_offset(snapshot, ibis_snapshot_node_line(snapshot, node) + 1);
  ibis_edit_replace_range(edit, offset, 0, ibis_text("| edited\n"));
  g_autoptr(IbisSnapshot) edited = ibis_edit_apply(edit);
  ibiscope_document_apply(document, edited);
}

static void
measure_stalls(Bench *bench) {
  IbiscopeWindow *window = bench->window;
  BenchShape shape = bench_vendor_shape(100);
  shape.n_faults = 5000;
  g_autofree char *path = generate(bench, shape);
  Heart heart = {bench->clock, now_ms(bench->clock)};
  guint pulse = g_timeout_add_full(G_PRIORITY_HIGH, 1, beat, &heart, NULL);

  IbiscopeDocument *document = ibiscope_editor_get_document(driver_open(window, path));
  driver_settle(window);
  report_stall(&heart, "open and check", AFTERMATH_MS);

  driver_visit(window, ibis_node_child(find_model(bench, shape.n_models / 2), IBIS_KW_PULLDOWN));
  report_stall(&heart, "unfold the models", PAUSE_MS);

  add_comment(document, find_model(bench, shape.n_models / 2));
  driver_settle(window);
  report_stall(&heart, "edit, check and keep a draft", AFTERMATH_MS);

  driver_act(window, "save");
  DRIVE_UNTIL(!ibiscope_document_get_modified(document));
  report_stall(&heart, "save", AFTERMATH_MS);

  GtkWidget *sidebar = stage_find(window, IBISCOPE_TYPE_SIDEBAR, NULL);
  gtk_editable_set_text(GTK_EDITABLE(stage_find(sidebar, GTK_TYPE_SEARCH_ENTRY, NULL)), "io");
  report_stall(&heart, "search", 3 * PAUSE_MS);

  driver_act(window, "close-tab");
  report_stall(&heart, "close", PAUSE_MS);
  g_source_remove(pulse);
}

/* Growth */

/* Each opening draws another of the file's pages. With no rest between them, what waits for an idle
 * main loop to be freed would pile up, and GLib's slice allocator would then keep its memory. */
static void
open_and_close(const Bench *bench, const char *path, guint n_times) {
  for (guint i = 0; i < n_times; i++) {
    driver_open(bench->window, path);
    g_autoptr(GPtrArray) nodes = driver_distinct_nodes(driver_snapshot(bench->window));
    driver_visit(bench->window, nodes->pdata[i % nodes->len]);
    driver_act(bench->window, "close-tab");
    driver_rest(GLANCE_MS);
  }
  driver_rest(PAUSE_MS);
}

static double
allocated_megabytes(void) {
  struct mallinfo2 heap = mallinfo2();
  return (double)(heap.uordblks + heap.hblkhd) / 1e6;
}

static void
measure_growth(Bench *bench) {
  static const char *const names[] = {"example.ibs", "package.pkg", "board.ebd", "connector.icm",
                                      "serdes_rx.ami"};
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autofree char *path = g_build_filename(EXAMPLES_FOLDER, names[i], NULL);
    g_autofree char *what = g_strconcat("growth in 100 openings of ", names[i], NULL);
    open_and_close(bench, path, N_WARMING_OPENINGS);
    double before = allocated_megabytes();
    open_and_close(bench, path, N_OPENINGS);
    report(what, allocated_megabytes() - before, "MB", 1);
  }
}

static const struct {
  const char *name;
  void (*measure)(Bench *bench);
} parts[] = {
  {"start", measure_start},   {"stalls", measure_stalls}, {"pages", measure_pages},
  {"frames", measure_frames}, {"growth", measure_growth},
};

int
main(int argc, char **argv) {
  if (g_strcmp0(argv[1], "--as-program") == 0)
    return run_as_program(argc - 1, argv + 1);

  const char *const *words = (const char *const *)argv;
  Bench bench = {g_strv_contains(words, "--cpu") ? CLOCK_THREAD_CPUTIME_ID : CLOCK_MONOTONIC,
                 argv[0], driver_make_home()};
  gboolean has_measured = FALSE;
  bench.window = driver_start();
  for (guint i = 0; i < G_N_ELEMENTS(parts); i++) {
    if (g_strv_contains(words, parts[i].name)) {
      parts[i].measure(&bench);
      has_measured = TRUE;
    }
  }
  driver_end(bench.window);
  driver_remove_home(bench.home);
  if (!has_measured)
    g_printerr("Usage: bench-window [--cpu] [start] [stalls] [pages] [frames] [growth]\n");
  return has_measured ? EXIT_SUCCESS : 2;
}
