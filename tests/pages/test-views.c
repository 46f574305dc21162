/* The views on pages: choosing, remembering, linking and marking them. */
#include "app/pages/base/ibiscope-views.h"
#include "app/pages/page-kinds.h"
#include "app/plot/ibiscope-plot-canvas.h"
#include "app/plot/ibiscope-thumbnail.h"
#include "app/shell/target.h"
#include "pages/stage.h"
#include "support/support.h"

/* A 40 Ω driver on 2 V. Into 40 Ω it reaches 1 V, so the waveform ends too high, and the dV of
 * [Ramp] should be 0.6 V in every corner. */
static const char part[] = "[IBIS Ver] 5.0\n"
                           "[Model Selector] choice\n"
                           "driver Forty\n"
                           "absent None\n"
                           "[Model] driver\n"
                           "Model_type Output\n"
                           "C_comp 1pF NA NA\n"
                           "[Add Submodel]\n"
                           "clamp All\n"
                           "[Voltage Range] 2 2 2\n"
                           "[Pulldown]\n"
                           "-2 -50m -50m -50m\n0 0 0 0\n4 100m 100m 100m\n"
                           "[Pullup]\n"
                           "-2 50m 50m 50m\n0 0 0 0\n4 -100m -100m -100m\n"
                           "[Ramp]\n"
                           "dV/dt_r 0.6/0.6n 0.6/0.6n 0.6/0.6n\n"
                           "dV/dt_f 0.6/1n 0.6/2n -0.6/3n\n"
                           "R_load = 40\n"
                           "[Rising Waveform]\n"
                           "R_fixture = 40\n"
                           "V_fixture = 0\n"
                           "0 0 NA NA\n1n 0.6 NA NA\n2n 1.2 NA NA\n"
                           "[Submodel] clamp\n"
                           "Submodel_type Dynamic_clamp\n"
                           "[Submodel Spec]\n"
                           "V_trigger_f 0.5 NA NA\n"
                           "[GND Pulse Table]\n"
                           "0 0 NA NA\n1n 0.5 NA NA\n4n 0 NA NA\n"
                           "[GND Clamp]\n"
                           "-2 -1 NA NA\n-1 0 NA NA\n4 0 NA NA\n"
                           "[End]\n";

static gpointer
find(Stage *stage, GType type) {
  GtkWidget *widget = stage_find(stage->window, type, NULL);
  g_assert_nonnull(widget);
  return widget;
}

static const char *
shown_view(Stage *stage) {
  return ibiscope_views_get_shown(find(stage, IBISCOPE_TYPE_VIEWS));
}

static void
choose(Stage *stage, const char *name) {
  gtk_widget_activate_action(find(stage, IBISCOPE_TYPE_VIEWS), "views.show", "s", name);
  stage_wait_for_frame(stage->window);
  g_assert_cmpstr(shown_view(stage), ==, name);
}

static void
turn_to(Stage *stage, guint keyword_id) {
  stage->node = test_find(ibiscope_document_get_snapshot(stage->document), keyword_id);
  stage->page = ibiscope_page_new(stage->document, stage->node);
  gtk_window_set_child(stage->window, GTK_WIDGET(stage->page));
  stage_wait_for_frame(stage->window);
}

static const IbisFinding *
finding_of(Stage *stage, const char *rule_id) {
  const GPtrArray *shown =
    ibiscope_findings_get_shown(ibiscope_document_get_findings(stage->document));
  for (guint i = 0; i < shown->len; i++) {
    const IbisFinding *finding = shown->pdata[i];
    if (finding->node == stage->node && g_str_equal(finding->rule->id, rule_id))
      return finding;
  }
  g_assert_not_reached();
}

static guint
count_marks(Stage *stage, const char *message) {
  const GPtrArray *marks =
    ibiscope_plot_canvas_get_figure(find(stage, IBISCOPE_TYPE_PLOT_CANVAS))->marks;
  guint count = 0;
  for (guint i = 0; i < marks->len; i++) {
    const IbisMark *mark = marks->pdata[i];
    count += mark->tooltip && strstr(mark->tooltip, message);
  }
  return count;
}

static void
test_remembered(void) {
  g_autoptr(Stage) stage = stage_new(part, IBIS_KW_PULLDOWN);
  g_assert_cmpstr(shown_view(stage), ==, "table");
  choose(stage, "combined");
  turn_to(stage, IBIS_KW_PULLUP);
  g_assert_cmpstr(shown_view(stage), ==, "table");
  turn_to(stage, IBIS_KW_PULLDOWN);
  g_assert_cmpstr(shown_view(stage), ==, "combined");

  g_autoptr(Stage) other_window = stage_new(part, IBIS_KW_PULLDOWN);
  g_assert_cmpstr(shown_view(other_window), ==, "table");
}

static void
test_survives_edit(void) {
  g_autoptr(Stage) stage = stage_new(part, IBIS_KW_GND_PULSE_TABLE);
  choose(stage, "pulse");
  gtk_range_set_value(find(stage, GTK_TYPE_SCALE), 62.5); /* percent of 4 ns */
  IbiscopePlotCanvas *canvas = find(stage, IBISCOPE_TYPE_PLOT_CANVAS);
  ibiscope_plot_canvas_zoom(canvas, 2);
  IbisRange zoomed = ibiscope_plot_canvas_get_view(canvas).x;
  g_assert_false(ibis_range_equal(zoomed, ibiscope_plot_canvas_get_figure(canvas)->first_range));

  g_autoptr(GString) text = g_string_new(part);
  g_string_replace(text, "1n 0.5", "1n 0.4", 1);
  g_autoptr(IbisSnapshot) edited = test_parse(text->str);
  ibiscope_document_apply(stage->document, edited);
  stage_settle(stage);
  g_assert_cmpstr(shown_view(stage), ==, "pulse");
  g_assert_nonnull(stage_find(stage->page, GTK_TYPE_LABEL, "2.5 ns"));
  g_assert_true(ibis_range_equal(ibiscope_plot_canvas_get_view(canvas).x, zoomed));
}

static void
test_finding_on_curve(void) {
  g_autoptr(Stage) stage = stage_new(part, IBIS_KW_RISING_WAVEFORM);
  const IbisFinding *finding = finding_of(stage, "waveform-endpoint");
  IbiscopeFindings *findings = ibiscope_document_get_findings(stage->document);
  g_assert_cmpuint(count_marks(stage, finding->message), ==, 1);
  ibiscope_findings_set_muted(findings, finding->rule, TRUE);
  g_assert_cmpuint(count_marks(stage, finding->message), ==, 0);
  ibiscope_findings_set_muted(findings, finding->rule, FALSE);

  ibiscope_page_reveal(stage->page, ibiscope_target_for_finding(finding).spot);
  g_assert_cmpstr(shown_view(stage), ==, "load-line");
  ibiscope_page_reveal(stage->page, ibiscope_target_for_row(stage->node, 1).spot);
  g_assert_cmpstr(shown_view(stage), ==, "table");
}

static void
test_combined_finding(void) {
  g_autoptr(Stage) stage = stage_new(part, IBIS_KW_PULLUP);
  IbisFinding finding = {.rule = ibis_rules_find("iv-combined-non-monotonic"), .node = stage->node};
  ibiscope_page_reveal(stage->page, ibiscope_target_for_finding(&finding).spot);
  g_assert_cmpstr(shown_view(stage), ==, "combined");
}

static void
test_ramp_corner(void) {
  g_autoptr(Stage) stage = stage_new(part, IBIS_KW_RAMP);
  const IbisFinding *finding = finding_of(stage, "ramp-dv");
  ibiscope_page_reveal(stage->page, ibiscope_target_for_finding(finding).spot);
  GtkWidget *max = gtk_window_get_focus(stage->window);
  GtkWidget *min = gtk_widget_get_prev_sibling(max);
  g_assert_nonnull(strstr(gtk_label_get_text(GTK_LABEL(max)), "3 ns"));
  g_assert_true(gtk_widget_has_css_class(max, "marked"));
  g_assert_false(gtk_widget_has_css_class(min, "marked"));
}

static void
test_model(void) {
  g_autoptr(Stage) stage = stage_new(part, IBIS_KW_MODEL);
  GtkWidget *impedance = stage_find(stage->page, GTK_TYPE_LABEL, "40 Ω");
  g_assert_nonnull(gtk_widget_get_tooltip_text(impedance));
  g_assert_nonnull(stage_find(stage->page, GTK_TYPE_LABEL, "Submodel clamp (All)"));
  g_assert_nonnull(stage_find(stage->page, GTK_TYPE_LABEL, "GND Pulse Table"));

  choose(stage, "combined");
  g_assert_null(stage_find(stage->page, IBISCOPE_TYPE_THUMBNAIL, NULL));
  ibiscope_page_reveal(stage->page, (IbiscopeSpot){ibis_node_param(stage->node, "C_comp"), -1, -1});
  g_assert_cmpstr(shown_view(stage), ==, IBISCOPE_OVERVIEW);
}

static void
test_selector(void) {
  g_autoptr(Stage) stage = stage_new(part, IBIS_KW_MODEL_SELECTOR);
  g_assert_nonnull(stage_find(stage->page, GTK_TYPE_INSCRIPTION, "40 Ω"));
  g_assert_null(stage_find(stage->page, GTK_TYPE_INSCRIPTION, "Termination"));
  GtkWidget *button = stage_find(stage->page, GTK_TYPE_BUTTON, "Compare _All");
  g_assert_cmpstr(gtk_actionable_get_action_name(GTK_ACTIONABLE(button)), ==,
                  "win.compare-selector");

  ibiscope_page_reveal(stage->page, (IbiscopeSpot){NULL, 0, IBIS_SELECTOR_DESCRIPTION});
  GtkWidget *description = stage_find(stage->page, GTK_TYPE_INSCRIPTION, "Forty");
  stage_wait_for_frame(stage->window);
  g_assert_true(gtk_widget_has_css_class(description, "current"));
}

int
main(int argc, char **argv) {
  stage_init(&argc, &argv);
  g_test_add_func("/views/remembered", test_remembered);
  g_test_add_func("/views/survives-edit", test_survives_edit);
  g_test_add_func("/views/finding-on-curve", test_finding_on_curve);
  g_test_add_func("/views/combined-finding", test_combined_finding);
  g_test_add_func("/views/ramp-corner", test_ramp_corner);
  g_test_add_func("/views/model", test_model);
  g_test_add_func("/views/selector", test_selector);
  return g_test_run();
}
