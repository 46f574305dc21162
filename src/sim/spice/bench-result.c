/* Gathers what a bench has found. */
#include <glib/gi18n.h>

#include "sim/spice/bench-private.h"

static void
reading_free(gpointer data) {
  IbisBenchReading *reading = data;
  g_free(reading->subject);
  g_free(reading->label);
  g_free(reading->text);
  g_free(reading->limit);
  g_free(reading);
}

static void
trace_free(gpointer data) {
  IbisBenchTrace *trace = data;
  g_free(trace->name);
  ibis_curve_clear(&trace->curve);
  g_free(trace);
}

IbisBenchResult *
ibis_bench_result_new(void) {
  IbisBenchResult *result = g_new0(IbisBenchResult, 1);
  result->figures = g_ptr_array_new_with_free_func((GDestroyNotify)ibis_figure_unref);
  result->readings = g_ptr_array_new_with_free_func(reading_free);
  result->traces = g_ptr_array_new_with_free_func(trace_free);
  result->omissions = g_ptr_array_new_with_free_func(g_free);
  return result;
}

void
ibis_bench_result_free(IbisBenchResult *result) {
  if (!result)
    return;
  g_ptr_array_unref(result->figures);
  g_clear_pointer(&result->overview, ibis_figure_unref);
  g_ptr_array_unref(result->readings);
  g_ptr_array_unref(result->traces);
  g_ptr_array_unref(result->omissions);
  g_free(result->summary);
  g_free(result->netlist);
  g_free(result);
}

IbisFigure *
ibis_bench_add_figure(IbisBench *bench, const char *subject) {
  g_autofree char *title =
    g_strdup_printf("%s › %s", IBIS_SHOW(ibis_node_name(bench->request->model)), subject);
  IbisFigure *figure = ibis_figure_new(title, _("Time"), "s");
  g_ptr_array_add(bench->result->figures, figure);
  return figure;
}

IbisBenchTrace *
ibis_bench_add_trace(IbisBench *bench, const char *name, IbisCorner corner, IbisCurve *curve) {
  IbisBenchTrace *trace = g_new(IbisBenchTrace, 1);
  *trace = (IbisBenchTrace){g_strdup(name), corner, *curve, NAN};
  *curve = (IbisCurve)IBIS_CURVE_INIT;
  g_ptr_array_add(bench->result->traces, trace);
  return trace;
}

static char *
show_value(double value, const char *unit) {
  if (isnan(value))
    return g_strdup(_("never"));
  if (!unit)
    return g_strdup_printf("%.0f", value);
  if (g_str_equal(unit, IBIS_SHARE_OF_SWING))
    return g_strdup_printf(_("%.2f%% of the swing"), 100 * value);

  /* What is left below a microvolt is the simulator's rounding. */
  gboolean is_noise = g_str_equal(unit, "V") && fabs(value) < 1e-6;
  return g_strdup(IBIS_QUANTITY(is_noise ? 0 : value, unit));
}

IbisBenchReading *
ibis_bench_add_reading(IbisBench *bench, const char *subject, const char *label, IbisCorner corner,
                       double value, const char *unit) {
  IbisBenchReading *reading = g_new(IbisBenchReading, 1);
  *reading =
    (IbisBenchReading){g_strdup(subject), g_strdup(label), corner, value, show_value(value, unit)};
  g_ptr_array_add(bench->result->readings, reading);
  return reading;
}

void
ibis_bench_judge(IbisBench *bench, IbisBenchReading *reading, gboolean passes, char *limit) {
  reading->verdict = passes ? IBIS_VERDICT_PASS : IBIS_VERDICT_FAIL;
  reading->limit = limit;
  bench->result->verdict = MAX(bench->result->verdict, reading->verdict);
}

void
ibis_bench_caption(const IbisBench *bench, IbisFigure *figure, guint first, const char *label) {
  g_autoptr(GString) values = g_string_new(NULL);
  for (guint i = first; i < bench->result->readings->len; i++) {
    const IbisBenchReading *reading = bench->result->readings->pdata[i];
    if (g_str_equal(reading->label, label))
      g_string_append_printf(values, "%s%s %s", values->len ? ", " : "",
                             ibis_corner_name(reading->corner), reading->text);
  }
  if (values->len > 0)
    ibis_figure_add_caption(figure, "%s: %s.", label, values->str);
}

void
ibis_bench_add_limit(IbisPanel *panel, IbisCorner corner, const char *label, double volts) {
  for (guint i = 0; i < panel->guides->len; i++) {
    IbisLevel *level = panel->guides->pdata[i];
    if (level->y == volts && g_str_equal(level->label, label)) {
      level->corner = level->corner == corner ? corner : IBIS_CORNER_NONE;
      return;
    }
  }
  ibis_panel_add_guide(panel, corner, label, volts);
  panel->included_y = ibis_range_include(panel->included_y, volts);
}

void
ibis_bench_crop(IbisCurve *curve, const IbisCurve *source, IbisRange span) {
  ibis_curve_reset(curve, source->n_points + 2);
  curve->points[curve->n_points++] = (IbisPoint){span.min, ibis_curve_value(source, span.min), -1};
  for (guint i = 0; i < source->n_points; i++) {
    if (source->points[i].x > span.min && source->points[i].x < span.max)
      curve->points[curve->n_points++] = source->points[i];
  }
  curve->points[curve->n_points++] = (IbisPoint){span.max, ibis_curve_value(source, span.max), -1};
}
