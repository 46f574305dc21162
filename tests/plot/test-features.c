#include "plot/annotations.h"
#include "plot/draw.h"
#include "plot/export.h"
#include "plot/read-out.h"
#include "plot/ticks.h"

static const IbisStyle style = {&ibis_light_theme, IBIS_DRAW_LEGEND | IBIS_DRAW_CAPTIONS,
                                "sans-serif", 13};

static cairo_t *
new_canvas(void) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 600, 400);
  cairo_t *cr = cairo_create(surface);
  cairo_surface_destroy(surface);
  return cr;
}

static guint32
color_at(cairo_t *cr, const IbisFrame *frame, double x, double y) {
  cairo_surface_t *surface = cairo_get_target(cr);
  cairo_surface_flush(surface);
  const guint32 *pixels = (const void *)cairo_image_surface_get_data(surface);
  return pixels[(int)ibis_frame_pixel_y(frame, y) * 600 + (int)ibis_frame_pixel_x(frame, x)] &
         0xffffff;
}

/* Min is y = x and max is y = 3x, from 0 to 4. It is left unfinished. */
static IbisFigure *
new_wedge(void) {
  IbisFigure *figure = ibis_figure_new("Wedge", "Voltage", "V");
  guint source = ibis_figure_add_source(figure, "Wedge");
  IbisPanel *panel = ibis_figure_add_panel(figure, "Current", "A");
  IbisPoint min[] = {{0, 0, 0}, {2, 2, 1}, {4, 4, 3}};
  IbisPoint max[] = {{0, 0, 0}, {3, 9, 2}, {4, 12, 3}};
  ibis_panel_add_series(panel, source, IBIS_CORNER_MIN, &(IbisCurve){min, 3});
  ibis_panel_add_series(panel, source, IBIS_CORNER_MAX, &(IbisCurve){max, 3});
  return figure;
}

static void
test_csv_holds_what_is_in_view(void) {
  g_autoptr(IbisFigure) figure = new_wedge();
  ibis_panel_add_line(figure->panels->pdata[0], 0, IBIS_CORNER_TYP, "Load", (IbisPoint){2.5, 0},
                      (IbisPoint){99, 99});
  ibis_figure_finish(figure, (IbisRange){1, 3});
  g_autoptr(GBytes) csv = ibis_figure_render(figure, NULL, "a.csv", NULL);
  g_autofree char *text = g_strndup(g_bytes_get_data(csv, NULL), g_bytes_get_size(csv));
  g_assert_true(g_str_has_suffix(
    text, "Voltage (V),Current: min (A),Current: max (A)\r\n2,2,NA\r\n3,NA,9\r\n"));
  g_assert_cmpfloat(figure->full_range.max, ==, 4);
}

static void
test_cursor_differences(void) {
  g_autoptr(IbisFigure) figure = new_wedge();
  ibis_figure_finish(figure, IBIS_RANGE_EMPTY);
  IbisView view = {figure->full_range, .shows_cursors = TRUE, .cursors = {1, 3.5}};
  g_autoptr(GArray) rows = ibis_read_out_cursors(style.theme, figure, &view);
  g_assert_cmpstr(g_array_index(rows, IbisReading, 1).cells[2].string, ==, "2.500 V");
  g_assert_cmpstr(g_array_index(rows, IbisReading, 3).cells[2].string, ==, "7.500 A");
}

static void
test_band_and_findings(void) {
  g_autoptr(IbisFigure) plain = new_wedge();
  ibis_figure_finish(plain, IBIS_RANGE_EMPTY);
  IbisRowFinding finding = {2, IBIS_CORNER_NONE, IBIS_SEVERITY_ERROR, "Too steep"};
  g_autoptr(IbisFigure) figure = ibis_figure_with_findings(plain, &finding, 1);
  IbisView view = {figure->full_range, .shows_band = TRUE};
  cairo_t *cr = new_canvas();
  g_autoptr(IbisLayout) layout = ibis_figure_draw(cr, figure, &view, &style, 600, 400);
  const IbisFrame *frame = &layout->frames[0];
  g_assert_cmphex(color_at(cr, frame, 2.7, 5.3), !=, 0xffffff);
  g_assert_cmphex(color_at(cr, frame, 2.7, 1.3), ==, 0xffffff);
  g_assert_cmphex(color_at(cr, frame, 3.04, 9), ==, style.theme->findings[IBIS_SEVERITY_ERROR]);
  g_autofree char *tip = ibis_layout_tooltip(layout, figure, &view, ibis_frame_pixel_x(frame, 3),
                                             ibis_frame_pixel_y(frame, 9), 5);
  g_assert_cmpstr(tip, ==, "Too steep");
  cairo_destroy(cr);
}

static void
test_labels_never_collide(void) {
  g_autoptr(IbisFigure) figure = new_wedge();
  IbisPanel *panel = figure->panels->pdata[0];
  for (int i = 0; i < 30; i++) {
    ibis_panel_add_guide(panel, IBIS_CORNER_NONE, "Vinh", 6 + i * 0.02);
    ibis_panel_add_mark(panel, IBIS_MARK_POINT, IBIS_CORNER_MAX, 2 + i * 0.01, 6, "80%", NULL);
  }
  ibis_figure_finish(figure, IBIS_RANGE_EMPTY);
  IbisView view = ibis_view_first(figure);
  IbisFrame frame = {{0, 0, 600, 400}, {0, 4}, {0, 12}};
  cairo_t *cr = new_canvas();
  IbisPainter painter = ibis_painter_begin(cr, &style);
  g_autoptr(GArray) labels = ibis_annotations_draw(&painter, figure, &view, panel, &frame);
  g_assert_cmpuint(labels->len, >=, 10);
  for (guint i = 0; i < labels->len; i++) {
    for (guint j = 0; j < i; j++)
      g_assert_false(
        ibis_boxes_overlap(g_array_index(labels, IbisBox, i), g_array_index(labels, IbisBox, j)));
  }
  ibis_painter_clear(&painter);
  cairo_destroy(cr);
}

static void
test_log_ticks(void) {
  IbisTicks ticks = ibis_log_ticks_for((IbisRange){5e-10, 2e-3}, 3);
  g_assert_cmpuint(ticks.count, ==, 3);
  g_assert_cmpstr(ibis_ticks_label(&ticks, 0, "A").string, ==, "1 nA");
  ticks = ibis_log_ticks_for((IbisRange){1, 100}, 10);
  g_assert_cmpuint(ticks.count, ==, 7);
  g_assert_cmpstr(ibis_ticks_label(&ticks, 5, "Hz").string, ==, "50 Hz");
}

static void
test_awkward_log_axes(void) {
  IbisPoint cases[][2] = {
    {{1, 2e-3}, {NAN}},
    {{1, 0}, {3, 0}},
    {{1, -5}, {3, -5}},
    {{-1, 1}, {1e9, -1e17}},
    {{1e-250, 1e-320}, {1e308, 1e308}},
  };
  cairo_t *cr = new_canvas();
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(IbisFigure) figure = ibis_figure_new("Log", "Frequency", "Hz");
    IbisPanel *panel = ibis_figure_add_panel(figure, "Current", "A");
    figure->log_x = panel->log_y = TRUE;
    const IbisSeries *series = ibis_panel_add_series(panel, ibis_figure_add_source(figure, "Log"),
                                                     IBIS_CORNER_TYP, &(IbisCurve){cases[i], 2});
    ibis_figure_finish(figure, IBIS_RANGE_EMPTY);
    IbisView view = ibis_view_first(figure);
    g_autoptr(IbisLayout) layout = ibis_figure_draw(cr, figure, &view, &style, 600, 400);
    IbisPoint last = series->points[series->n_points - 1];
    g_assert_true(ibis_frame_holds(&layout->frames[0], last.x, last.y));
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  }
  cairo_destroy(cr);
}

/* Twelve decades remain, with a twentieth of that on each side. */
static void
test_log_floor(void) {
  IbisPoint points[] = {{0, 1e-25}, {1, 1e-20}, {2, 1e-3}};
  g_autoptr(IbisFigure) figure = ibis_figure_new("Log", "Voltage", "V");
  IbisPanel *panel = ibis_figure_add_panel(figure, "Current", "A");
  panel->log_y = TRUE;
  panel->least_log_y = 1e-15;
  ibis_panel_add_series(panel, ibis_figure_add_source(figure, "Log"), IBIS_CORNER_TYP,
                        &(IbisCurve){points, G_N_ELEMENTS(points)});
  ibis_figure_finish(figure, IBIS_RANGE_EMPTY);
  IbisView view = ibis_view_first(figure);
  g_assert_cmpfloat_with_epsilon(log10(ibis_view_y_axis(&view, figure, 0).min), -15.6, 1e-9);
  view.x = (IbisRange){0, 1};
  g_assert_cmpfloat_with_epsilon(log10(ibis_view_y_axis(&view, figure, 0).min), -25.25, 1e-9);
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/features/csv", test_csv_holds_what_is_in_view);
  g_test_add_func("/features/cursors", test_cursor_differences);
  g_test_add_func("/features/band-and-findings", test_band_and_findings);
  g_test_add_func("/features/labels", test_labels_never_collide);
  g_test_add_func("/features/log-ticks", test_log_ticks);
  g_test_add_func("/features/awkward-log-axes", test_awkward_log_axes);
  g_test_add_func("/features/log-floor", test_log_floor);
  return g_test_run();
}
