#include "format/keywords.h"
#include "plot/views/views.h"
#include "support/support.h"

/* 40 Ω from 1.8 V gives 1 V into the fixture, so the waveform ends 10% short. */
static const char driver[] =
  "[Model] M\nModel_type Output\nVmeas = 0.5\n[Voltage Range] 1.8 1.6 2\n"
  "[Pullup]\n-2 50m NA NA\n4 -100m NA NA\n[Pulldown]\n-2 -50m NA NA\n4 100m NA NA\n"
  "[GND Clamp]\n-2 -1 -1 -1\n-1 0 0 0\n4 0 0 0\n"
  "[Rising Waveform]\nR_fixture = 50\nV_fixture = 0\n"
  "0 0 NA NA\n4n 0 NA NA\n5n 0.9 NA NA\n20n 0.9 NA NA\n";

static IbisFigure *
figure_of(IbisKeywordId id, const char *view) {
  g_autoptr(IbisSnapshot) snapshot = test_parse(driver);
  return ibis_named_view_figure(ibis_named_view_find(view, NULL), snapshot, test_find(snapshot, id),
                                NAN, NULL);
}

static gboolean
has_mark(const IbisFigure *figure, IbisMarkKind kind, double x, double y) {
  for (guint i = 0; i < figure->marks->len; i++) {
    const IbisMark *mark = figure->marks->pdata[i];
    if (mark->kind == kind && fabs(mark->x / x - 1) < 1e-9 && fabs(mark->y / y - 1) < 1e-9)
      return TRUE;
  }
  return FALSE;
}

static void
test_load_line(void) {
  g_autoptr(IbisFigure) figure = figure_of(IBIS_KW_RISING_WAVEFORM, "load-line");
  g_assert_true(has_mark(figure, IBIS_MARK_PREDICTED, 1, -0.02));
  g_assert_true(has_mark(figure, IBIS_MARK_ACTUAL, 0.9, -0.018));
  g_assert_cmpuint(figure->captions->len, ==, 1);
  g_assert_nonnull(strstr(figure->captions->pdata[0], "a gap of 10% of"));
  const IbisMark *end = figure->marks->pdata[figure->marks->len - 1];
  g_assert_cmpstr(end->label, ==, "typ ends 100 mV off");
}

static void
test_edge(void) {
  g_autoptr(IbisFigure) figure = figure_of(IBIS_KW_RISING_WAVEFORM, "table");
  g_assert_true(has_mark(figure, IBIS_MARK_POINT, 4.2e-9, 0.18));
  g_assert_true(has_mark(figure, IBIS_MARK_POINT, 4.8e-9, 0.72));
  g_assert_true(figure->first_range.min < 4e-9 && figure->first_range.max > 5e-9);
  g_assert_cmpfloat(ibis_range_span(figure->first_range), <, 2e-9);
}

static void
test_a_clamp_gives_a_driver_no_corner(void) {
  g_autoptr(IbisFigure) figure = figure_of(IBIS_KW_MODEL, "combined");
  g_assert_false(ibis_figure_has_corner(figure, IBIS_CORNER_MIN));
}

static void
test_order(void) {
  static const char *const expected[] = {"table", "pad", "combined", "impedance", "leakage"};
  g_autoptr(IbisSnapshot) snapshot = test_parse(driver);
  g_autoptr(GPtrArray) views = ibis_named_views_for(snapshot, test_find(snapshot, IBIS_KW_PULLUP));
  g_assert_cmpuint(views->len, ==, G_N_ELEMENTS(expected));
  for (guint i = 0; i < G_N_ELEMENTS(expected); i++)
    g_assert_cmpstr(ibis_named_view_name(views->pdata[i]), ==, expected[i]);
}

/* Adds each view that applies to a node of @snapshot to @seen. */
static void
build_all(const IbisSnapshot *snapshot, GHashTable *seen) {
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);
  for (guint i = 0; i < n_roots; i++) {
    for (const IbisNode *node = roots[i]; node; node = ibis_node_walk(node, roots[i])) {
      g_autoptr(GPtrArray) views = ibis_named_views_for(snapshot, node);
      for (guint j = 0; j < views->len; j++)
        g_hash_table_add(seen, views->pdata[j]);
    }
  }
}

/* The refusal of an unknown name lists every view. */
static void
test_the_examples_show_every_view(void) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  g_autoptr(IbisSnapshot) example = test_open("../data/examples/example.ibs");
  g_autoptr(IbisSnapshot) features = test_open("../data/examples/features.ibs");
  build_all(example, seen);
  build_all(features, seen);

  g_autoptr(GError) refusal = NULL;
  g_assert_null(ibis_named_view_find("none", &refusal));
  g_auto(GStrv) names = g_strsplit_set(strrchr(refusal->message, ':') + 1, ",.", -1);
  g_assert_cmpuint(g_strv_length(names) - 1, ==, g_hash_table_size(seen));
  for (guint i = 0; *names[i]; i++)
    g_assert_true(g_hash_table_contains(seen, ibis_named_view_find(g_strchug(names[i]), NULL)));
}

/* A file passes through such states while it is being typed. */
static void
test_any_line_may_be_missing(void) {
  g_autoptr(IbisSnapshot) features = test_open("../data/examples/features.ibs");
  g_autofree char *start = test_text(features);
  g_autofree char *text = g_strconcat(driver, strstr(start, "[Model]"), NULL);
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (char *line = text; line; line = strchr(line + 1, '\n')) {
    char *first = line == text ? line : line + 1;
    char kept = *first;
    if (kept != '[' && !g_ascii_isalpha(kept))
      continue;
    *first = '|';
    g_autoptr(IbisSnapshot) snapshot = test_parse(text);
    build_all(snapshot, seen);
    *first = kept;
  }
  g_assert_true(g_hash_table_contains(seen, ibis_named_view_find("schedule", NULL)));
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/named-views/load-line", test_load_line);
  g_test_add_func("/named-views/edge", test_edge);
  g_test_add_func("/named-views/corners", test_a_clamp_gives_a_driver_no_corner);
  g_test_add_func("/named-views/order", test_order);
  g_test_add_func("/named-views/examples", test_the_examples_show_every_view);
  g_test_add_func("/named-views/missing-lines", test_any_line_may_be_missing);
  return g_test_run();
}
