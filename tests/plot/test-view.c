#include "plot/view.h"

static void
assert_range(IbisRange range, double min, double max) {
  g_assert_cmpfloat_with_epsilon(range.min, min, 1e-12);
  g_assert_cmpfloat_with_epsilon(range.max, max, 1e-12);
}

/* Typ is y = x and min is y = 2x from 0 to 10, where both leap to 1e17. It opens on 2 to 6. */
static IbisFigure *
new_figure(const char *title) {
  IbisPoint typ[] = {{0, 0, 0}, {4, 4, 1}, {10, 10, 3}, {11, 1e17, 4}};
  IbisPoint min[] = {{0, 0, 0}, {5, 10, 2}, {10, 20, 3}, {11, 1e17, 4}};
  IbisFigure *figure = ibis_figure_new(title, "Voltage", "V");
  guint source = ibis_figure_add_source(figure, title);
  IbisPanel *panel = ibis_figure_add_panel(figure, "Current", "A");
  ibis_panel_add_series(panel, source, IBIS_CORNER_TYP, &(IbisCurve){typ, G_N_ELEMENTS(typ)});
  ibis_panel_add_series(panel, source, IBIS_CORNER_MIN, &(IbisCurve){min, G_N_ELEMENTS(min)});
  ibis_figure_finish(figure, (IbisRange){2, 6});
  return figure;
}

static void
test_y_fits_what_is_visible(void) {
  g_autoptr(IbisFigure) figure = new_figure("A");
  const IbisPanel *panel = figure->panels->pdata[0];
  IbisView view = ibis_view_first(figure);
  assert_range(ibis_view_y_range(&view, panel), 2, 12);
  view.hidden[IBIS_CORNER_MIN] = TRUE;
  assert_range(ibis_view_y_range(&view, panel), 2, 6);
  view.x = (IbisRange){7, 8};
  assert_range(ibis_view_y_range(&view, panel), 7, 8);
}

static void
test_zoom_and_pan_stay_on_the_data(void) {
  g_autoptr(IbisFigure) figure = new_figure("A");
  IbisView view = ibis_view_first(figure);
  ibis_view_zoom(&view, figure, 3, 2);
  assert_range(view.x, 2.5, 4.5);
  ibis_view_pan(&view, figure, 100);
  assert_range(view.x, 9, 11);
  ibis_view_reveal(&view, figure, 4);
  assert_range(view.x, 3.8, 5.8);
  ibis_view_zoom(&view, figure, 4, 0.01);
  assert_range(view.x, 0, 11);
  ibis_view_zoom(&view, figure, 0, 1e300);
  assert_range(view.x, 0, 4e-6);
}

static void
test_zoom_survives_an_edit(void) {
  g_autoptr(IbisFigure) figure = new_figure("A");
  g_autoptr(IbisFigure) edited = new_figure("A");
  g_autoptr(IbisFigure) other = new_figure("B");
  IbisView view = {.x = {7, 8}, .hidden[IBIS_CORNER_MIN] = TRUE};
  g_assert_true(ibis_view_follow(&view, figure, edited));
  assert_range(view.x, 7, 8);
  g_assert_false(ibis_view_follow(&view, edited, other));
  assert_range(view.x, 2, 6);
  g_assert_true(view.hidden[IBIS_CORNER_MIN]);
}

static void
test_steps_through_shown_points(void) {
  g_autoptr(IbisFigure) figure = new_figure("A");
  IbisView view = ibis_view_first(figure);
  g_assert_cmpfloat(ibis_view_next_point(&view, figure, 4, 1), ==, 5);
  g_assert_cmpint(ibis_view_row_at(&view, figure, 5), ==, 2);
  view.hidden[IBIS_CORNER_MIN] = TRUE;
  g_assert_cmpfloat(ibis_view_next_point(&view, figure, 10, -1), ==, 4);
  g_assert_cmpint(ibis_view_row_at(&view, figure, 5), ==, -1);
  g_assert_cmpint(ibis_view_row_at(&view, figure, NAN), ==, -1);
  g_assert_true(isnan(ibis_view_next_point(&view, figure, 11, 1)));
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/view/y-fits-what-is-visible", test_y_fits_what_is_visible);
  g_test_add_func("/view/zoom-and-pan", test_zoom_and_pan_stay_on_the_data);
  g_test_add_func("/view/zoom-survives-an-edit", test_zoom_survives_an_edit);
  g_test_add_func("/view/steps", test_steps_through_shown_points);
  return g_test_run();
}
