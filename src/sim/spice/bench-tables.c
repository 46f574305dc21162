/* The benches that compare a simulation with a table of the file. */
#include <glib/gi18n.h>

#include "analysis/deviation.h"
#include "format/label.h"
#include "sim/spice/bench-private.h"

enum {
  SOURCE_TABLE,
  SOURCE_SIMULATION
};

typedef struct {
  const IbisNode *table;
  const char *label;
  IbisPanel *overlay;
  IbisPanel *difference;
} Comparison;

/* From the first value to the last; the whole excursion for a pulse, which ends as it began. */
static double
table_swing(const IbisCurve *table) {
  IbisExtent extent = ibis_curve_extent(table, -INFINITY, INFINITY);
  double excursion = extent.greatest - extent.least;
  double swing = fabs(table->points[table->n_points - 1].y - table->points[0].y);
  return swing > 0.1 * excursion ? swing : excursion;
}

static void
state_deviation(IbisBench *bench, IbisBenchTrace *trace, const IbisCurve *table,
                const IbisCurve *simulated) {
  IbisDeviation deviation = ibis_curve_deviation(simulated, table, -INFINITY, INFINITY);
  double swing = table_swing(table);
  if (!(swing > 0)) {
    ibis_bench_add_reading(bench, trace->name, _("RMS deviation"), trace->corner, deviation.rms,
                           "V");
    return;
  }
  trace->rms = deviation.rms / swing;
  IbisBenchReading *rms = ibis_bench_add_reading(bench, trace->name, _("RMS deviation"),
                                                 trace->corner, trace->rms, IBIS_SHARE_OF_SWING);
  ibis_bench_judge(bench, rms, trace->rms <= IBIS_BENCH_TOLERANCE,
                   g_strdup_printf(_("at most %g%%"), 100 * IBIS_BENCH_TOLERANCE));
  ibis_bench_add_reading(bench, trace->name, _("Greatest deviation"), trace->corner,
                         fabs(deviation.largest) / swing, IBIS_SHARE_OF_SWING);
}

/* Keeps the axis from magnifying a deviation that does not matter. */
static void
show_tolerance(IbisPanel *panel, double swing) {
  double reach = fmax(panel->included_y.max, IBIS_BENCH_TOLERANCE * swing);
  panel->included_y = (IbisRange){-reach, reach};
}

static void
resample(IbisCurve *curve, const IbisCurve *source, const IbisCurve *axis) {
  guint cursor = 0;
  ibis_curve_reset(curve, axis->n_points);
  for (guint i = 0; i < axis->n_points; i++) {
    double time = axis->points[i].x;
    curve->points[curve->n_points++] =
      (IbisPoint){time, ibis_curve_sweep(source, time, &cursor), -1};
  }
}

/* Every time of @table, whichever corners have a value there. */
static void
load_axis(IbisCurve *axis, const IbisNode *table) {
  IBIS_FOR_EACH_CORNER (corner) {
    g_auto(IbisCurve) column = IBIS_CURVE_INIT;
    ibis_curve_load(&column, table, corner);
    ibis_curve_add(axis, &column);
  }
}

static gboolean
compare_corner(IbisBench *bench, const Comparison *comparison, IbisCorner corner, GError **error) {
  const IbisBenchRequest *request = bench->request;
  g_auto(IbisCurve) table = IBIS_CURVE_INIT;
  gboolean has_column = ibis_curve_load(&table, comparison->table, corner) && table.n_points > 1;
  if (!has_column && request->corner != corner)
    return TRUE;

  g_auto(IbisCurve) axis = IBIS_CURVE_INIT;
  g_auto(IbisCurve) whole = IBIS_CURVE_INIT;
  load_axis(&axis, comparison->table);
  IbisRange span = {axis.points[0].x, axis.points[axis.n_points - 1].x};
  IbisTableRun drive =
    request->kind == IBIS_BENCH_FIXTURES ? ibis_bench_drive_fixture : ibis_bench_drive_test_load;
  if (!drive(bench, comparison->table, corner, span, &whole, error))
    return FALSE;

  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  resample(&curve, &whole, &axis);
  IbisBenchTrace *trace = ibis_bench_add_trace(bench, comparison->label, corner, &curve);
  ibis_bench_crop(&curve, &whole, span);
  if (has_column) {
    /* As dots, which a simulation that agrees does not hide. */
    ibis_panel_add_series(comparison->overlay, SOURCE_TABLE, corner, &table)->flags |=
      IBIS_SERIES_SCATTERED;
    g_auto(IbisCurve) difference = IBIS_CURVE_INIT;
    ibis_curve_difference(&difference, &curve, &table);
    ibis_panel_add_series(comparison->difference, SOURCE_SIMULATION, corner, &difference);
    show_tolerance(comparison->difference, table_swing(&table));
    state_deviation(bench, trace, &table, &curve);
  }
  ibis_panel_add_series(comparison->overlay, SOURCE_SIMULATION, corner, &curve);
  return TRUE;
}

static gboolean
compare_table(IbisBench *bench, const IbisNode *table, GError **error) {
  gboolean is_golden = bench->request->kind == IBIS_BENCH_TEST_DATA;
  g_autofree char *label = is_golden ? ibis_node_path_label(table) : ibis_node_label(table);
  IbisFigure *figure = ibis_bench_add_figure(bench, label);
  guint first_reading = bench->result->readings->len;
  Comparison comparison = {table, label};

  ibis_figure_add_source(figure, is_golden ? _("Golden waveform") : _("Table"));
  ibis_figure_add_source(figure, _("Simulation"));
  comparison.overlay = ibis_figure_add_panel(figure, _("Voltage"), "V");
  comparison.difference = ibis_figure_add_panel(figure, _("Deviation"), "V");
  comparison.difference->height = 0.4;
  IBIS_FOR_EACH_CORNER (corner) {
    if (ibis_bench_wants(bench, corner) && !compare_corner(bench, &comparison, corner, error))
      return FALSE;
  }
  ibis_bench_caption(bench, figure, first_reading, _("RMS deviation"));
  ibis_bench_caption(bench, figure, first_reading, _("Greatest deviation"));
  ibis_figure_finish(figure, IBIS_RANGE_EMPTY);
  return TRUE;
}

static char *
summarise(const IbisBenchResult *result) {
  const IbisBenchTrace *worst = NULL;
  for (guint i = 0; i < result->traces->len; i++) {
    const IbisBenchTrace *trace = result->traces->pdata[i];
    if (trace->rms > (worst ? worst->rms : -1))
      worst = trace;
  }
  if (!worst)
    return g_strdup(_("The file gives no edge at this corner to compare the simulation with."));
  if (result->verdict == IBIS_VERDICT_PASS)
    return g_strdup_printf(_("The simulation agrees with the file: at worst it deviates by %.2f%% "
                             "of the swing, RMS."),
                           100 * worst->rms);
  return g_strdup_printf(_("The simulation deviates from “%s” at %s by %.2f%% of the swing, RMS, "
                           "which is more than %g%%."),
                         worst->name, ibis_corner_name(worst->corner), 100 * worst->rms,
                         100 * IBIS_BENCH_TOLERANCE);
}

static void
stack_overlay(IbisFigure *overview, const IbisFigure *figure, const char *label) {
  const IbisPanel *overlay = figure->panels->pdata[0];
  IbisPanel *panel = ibis_figure_add_panel(overview, label, "V");
  for (guint i = 0; i < overlay->series->len; i++) {
    const IbisSeries *series = overlay->series->pdata[i];
    IbisCurve curve = ibis_series_curve(series);
    ibis_panel_add_series(panel, series->source, series->corner, &curve)->flags = series->flags;
  }
}

/* The overlays of all @tables, one above the other. */
static IbisFigure *
make_overview(const IbisBench *bench, const GPtrArray *tables) {
  const IbisFigure *first = bench->result->figures->pdata[0];
  g_autofree char *title =
    g_strdup_printf("%s › %s", IBIS_SHOW(ibis_node_name(bench->request->model)),
                    ibis_bench_label(bench->request->kind));
  IbisFigure *overview = ibis_figure_new(title, first->x_label, first->x_unit);

  for (guint i = 0; i < first->sources->len; i++)
    ibis_figure_add_source(overview, first->sources->pdata[i]);
  for (guint i = 0; i < tables->len; i++) {
    g_autofree char *label = ibis_node_label(tables->pdata[i]);
    stack_overlay(overview, bench->result->figures->pdata[i], label);
  }
  ibis_figure_add_caption(overview, "%s", bench->result->summary);
  ibis_figure_finish(overview, IBIS_RANGE_EMPTY);
  return overview;
}

gboolean
ibis_bench_run_tables(IbisBench *bench, GError **error) {
  const IbisBenchRequest *request = bench->request;
  g_autoptr(GPtrArray) tables = ibis_bench_tables(request->kind, request->snapshot, request->model);

  for (guint i = 0; i < tables->len; i++) {
    const IbisNode *table = tables->pdata[i];
    if ((!request->table || request->table == table) && !compare_table(bench, table, error))
      return FALSE;
  }
  bench->result->summary = summarise(bench->result);
  if (bench->result->figures->len > 1)
    bench->result->overview = make_overview(bench, tables);
  return TRUE;
}
