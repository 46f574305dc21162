#include "document/error.h"
#include "format/keywords.h"
#include "plot/export.h"
#include "plot/views/table-figure.h"
#include "plot/views/views.h"
#include "support/support.h"

static const char file[] =
  "[Model] <b>&M\nModel_type Output\n[Voltage Range] 3 NA NA\n[Add Submodel]\nS All\n"
  "[Pulldown]\n-3 -1 -1 NA\n6 2 1 NA\n[Pullup]\n-3 1 NA NA\n6 -2 NA NA\n"
  "[Rising Waveform]\nR_fixture = 50\nV_fixture = 0\n0 0 NA NA\n1n 2 NA NA\n"
  "[Composite Current]\n0 0 NA NA\n1n 40m NA NA\n"
  "[Rising Waveform]\nR_fixture = 50\nV_fixture = 3\n0 1 NA NA\n1n 3 NA NA\n"
  "[Submodel] S\nSubmodel_type Dynamic_clamp\n[GND Pulse Table]\n0 0 NA NA\n2n 1 NA NA\n";

static IbisFigure *
table_figure(const char *text, IbisKeywordId id) {
  g_autoptr(IbisSnapshot) snapshot = test_parse(text);
  return ibis_table_figure(snapshot, test_find(snapshot, id));
}

static IbisFigure *
model_figure(IbisKeywordId id, const char *view, GError **error) {
  g_autoptr(IbisSnapshot) snapshot = test_parse(file);
  const IbisNamedView *named = view ? ibis_named_view_find(view, error) : NULL;
  if (view && !named)
    return NULL;
  return ibis_named_view_figure(named, snapshot, test_find(snapshot, id), NAN, error);
}

static void
test_iv_opens_on_the_operating_range(void) {
  g_autoptr(IbisFigure) figure = table_figure(file, IBIS_KW_PULLDOWN);
  g_assert_true(ibis_range_equal(figure->first_range, (IbisRange){-1, 4}));
  g_assert_true(ibis_range_equal(figure->full_range, (IbisRange){-3, 6}));
  g_assert_true(ibis_figure_has_corner(figure, IBIS_CORNER_MIN));
  g_assert_false(ibis_figure_has_corner(figure, IBIS_CORNER_MAX));

  g_autoptr(IbisFigure) unsupplied =
    table_figure("[Model] M\n[Pulldown]\n-3 -1 NA NA\n6 2 NA NA\n", IBIS_KW_PULLDOWN);
  g_assert_false(ibis_figure_is_cropped(unsupplied));
}

static void
test_units_follow_the_keyword(void) {
  static const struct {
    IbisKeywordId id;
    const char *x;
    const char *y;
  } cases[] = {{IBIS_KW_PULLUP, "V", "A"},
               {IBIS_KW_RISING_WAVEFORM, "s", "V"},
               {IBIS_KW_COMPOSITE_CURRENT, "s", "A"},
               {IBIS_KW_GND_PULSE_TABLE, "s", "V"}};
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(IbisFigure) figure = table_figure(file, cases[i].id);
    const IbisPanel *panel = figure->panels->pdata[0];
    g_assert_cmpstr(figure->x_unit, ==, cases[i].x);
    g_assert_cmpstr(panel->unit, ==, cases[i].y);
  }
}

static void
test_key_outlasts_an_edit(void) {
  g_autoptr(GString) text = g_string_new(file);
  g_string_replace(text, "R_fixture = 50", "R_fixture = 75", 0);
  g_autoptr(IbisFigure) before = table_figure(file, IBIS_KW_RISING_WAVEFORM);
  g_autoptr(IbisFigure) after = table_figure(text->str, IBIS_KW_RISING_WAVEFORM);
  g_assert_cmpstr(before->key, ==, after->key);

  g_autoptr(IbisSnapshot) snapshot = test_parse(file);
  g_autoptr(IbisFigure) second =
    ibis_table_figure(snapshot, test_find(snapshot, IBIS_KW_RISING_WAVEFORM)->next);
  g_assert_cmpstr(before->key, !=, second->key);
}

static void
test_model_views(void) {
  static const struct {
    IbisKeywordId id;
    const char *view;
    guint n_panels;
    guint n_series;
  } cases[] = {{IBIS_KW_MODEL, "iv", 1, 3},    {IBIS_KW_MODEL, "combined", 1, 3},
               {IBIS_KW_MODEL, "vt", 1, 2},    {IBIS_KW_MODEL, "current", 2, 2},
               {IBIS_KW_MODEL, "pulse", 1, 1}, {IBIS_KW_SUBMODEL, "pulse", 1, 1},
               {IBIS_KW_SUBMODEL, NULL, 1, 1}};
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(IbisFigure) figure = model_figure(cases[i].id, cases[i].view, NULL);
    g_assert_cmpuint(figure->panels->len, ==, cases[i].n_panels);
    g_assert_cmpuint(figure->series->len, ==, cases[i].n_series);
  }
}

static void
test_missing_views(void) {
  g_autoptr(GError) error = NULL;
  g_assert_null(model_figure(IBIS_KW_MODEL, "isso", &error));
  g_assert_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND);
  g_assert_nonnull(strstr(error->message, "[ISSO PD]"));
  g_clear_error(&error);
  g_assert_null(model_figure(IBIS_KW_MODEL, "eye", &error));
  g_assert_error(error, IBIS_ERROR, IBIS_ERROR_INVALID_VALUE);
}

static void
test_formats(void) {
  static const char *const cases[][2] = {
    {"a.png", "\x89PNG"}, {"a.SVG", "<?xml"}, {"a.b.pdf", "%PDF-"}};
  g_autoptr(IbisFigure) figure = table_figure(file, IBIS_KW_PULLDOWN);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GBytes) picture = ibis_figure_render(figure, NULL, cases[i][0], NULL);
    gsize length = strlen(cases[i][1]);
    g_assert_cmpmem(g_bytes_get_data(picture, NULL), length, cases[i][1], length);
  }
  g_autoptr(GError) error = NULL;
  g_assert_null(ibis_figure_render(figure, NULL, "a.jpg", &error));
  g_assert_error(error, IBIS_ERROR, IBIS_ERROR_INVALID_VALUE);
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/figures/operating-range", test_iv_opens_on_the_operating_range);
  g_test_add_func("/figures/units", test_units_follow_the_keyword);
  g_test_add_func("/figures/key", test_key_outlasts_an_edit);
  g_test_add_func("/figures/model-views", test_model_views);
  g_test_add_func("/figures/missing-views", test_missing_views);
  g_test_add_func("/figures/formats", test_formats);
  return g_test_run();
}
