#include "plot/describe.h"

/* Typ dips to -1 V and peaks at 3 V on its way from 0 to 2 V. Min is a straight line. */
static IbisFigure *
new_edge(void) {
  IbisPoint typ[] = {{0, 0}, {1e-9, -1}, {2e-9, 3}, {4e-9, 2}};
  IbisPoint min[] = {{0, 0}, {4e-9, 1}};
  IbisFigure *figure = ibis_figure_new("Edge", "Time", "s");
  guint source = ibis_figure_add_source(figure, "Edge");
  IbisPanel *panel = ibis_figure_add_panel(figure, "Voltage", "V");
  ibis_panel_add_series(panel, source, IBIS_CORNER_TYP, &(IbisCurve){typ, G_N_ELEMENTS(typ)});
  ibis_panel_add_series(panel, source, IBIS_CORNER_MIN, &(IbisCurve){min, G_N_ELEMENTS(min)});
  ibis_panel_add_mark(panel, IBIS_MARK_POINT, IBIS_CORNER_MIN, 2e-9, 0.5, "Half", NULL);
  ibis_figure_add_caption(figure, "Into 50 Ω");
  ibis_figure_finish(figure, IBIS_RANGE_EMPTY);
  return figure;
}

static void
test_figure(void) {
  g_autoptr(IbisFigure) figure = new_edge();
  IbisView view = ibis_view_first(figure);
  g_autofree char *text = ibis_view_describe(&view, figure);
  g_assert_cmpstr(text, ==,
                  "Edge. Time from 0 s to 4.000 ns. Curves: typ, min.\n"
                  "Voltage from −1.000 V to 3.000 V.\n"
                  "typ: from 0 V at 0 s to 2.000 V at 4.000 ns. "
                  "Highest: 3.000 V at 2.000 ns. Lowest: −1.000 V at 1.000 ns.\n"
                  "min: from 0 V at 0 s to 1.000 V at 4.000 ns.\n"
                  "Half: 500.0 mV at 2.000 ns.\n"
                  "Into 50 Ω");
}

static void
test_only_what_is_in_view(void) {
  g_autoptr(IbisFigure) figure = new_edge();
  IbisView view = {.x = {1.5e-9, 3e-9}, .hidden[IBIS_CORNER_MIN] = TRUE};
  g_autofree char *text = ibis_view_describe(&view, figure);
  g_assert_cmpstr(text, ==,
                  "Edge. Time from 1.500 ns to 3.000 ns. Curves: typ.\n"
                  "Voltage from 1.000 V to 3.000 V.\n"
                  "typ: from 1.000 V at 1.500 ns to 2.500 V at 3.000 ns. "
                  "Highest: 3.000 V at 2.000 ns.\n"
                  "Into 50 Ω");
}

static void
test_eye(void) {
  g_autoptr(IbisEye) eye = ibis_eye_new("Eye", 100e-12, (IbisRange){-0.5, 0.5}, 4, 4);
  eye->height = 0.25;
  eye->width = 60e-12;
  eye->caption = g_strdup("1000 bits");
  g_autofree char *text = ibis_eye_describe(eye);
  g_assert_cmpstr(text, ==,
                  "Height: 250 mV. Width: 60.0 ps (0.60 UI).\n"
                  "Voltage from −500.0 mV to 500.0 mV, over two unit intervals of 100.0 ps each.\n"
                  "1000 bits");
}

static void
test_heat_map(void) {
  static const char *const names[] = {"A1", "A2", "B1"};
  static const double diagonal[] = {2e-12, 1e-12, 4e-12};
  static const IbisCoupling couplings[] = {{0, 1, -0.1e-12}, {1, 2, -0.3e-12}};
  g_autoptr(IbisMatrix) matrix = ibis_matrix_new(G_N_ELEMENTS(names));
  memcpy(matrix->diagonal, diagonal, sizeof diagonal);
  g_array_append_vals(matrix->couplings, couplings, G_N_ELEMENTS(couplings));
  g_autoptr(IbisHeatMap) map = ibis_heat_map_new("C", matrix, names, IBIS_MATRIX_CAPACITANCE);
  g_autofree char *text = ibis_heat_map_describe(map);
  g_assert_cmpstr(text, ==,
                  "C. Rows and columns are the pins A1 to B1. Diagonal from 1 pF to 4 pF.\n"
                  "2 couplings, the largest of -300 fF between A2 and B1.");
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/describe/figure", test_figure);
  g_test_add_func("/describe/only-what-is-in-view", test_only_what_is_in_view);
  g_test_add_func("/describe/eye", test_eye);
  g_test_add_func("/describe/heat-map", test_heat_map);
  return g_test_run();
}
