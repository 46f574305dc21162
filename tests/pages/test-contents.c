/* What each kind of page says, and where its links lead. */
#include "app/plot/ibiscope-plot.h"
#include "app/plot/ibiscope-thumbnail.h"
#include "pages/stage.h"
#include "support/support.h"

static const char part[] = "| Terms in a comment\n"
                           "[IBIS Ver] 5.0\n"
                           "[Notes] <b>First</b>\n"
                           "second & last\n"
                           "[Component] Part\n"
                           "[Manufacturer] R&D <Labs>\n"
                           "[Package]\n"
                           "L_pkg 2.5nH 2nH 3nH\n"
                           "[Pin] signal_name model_name\n"
                           "A1 VDD POWER\n"
                           "A2 DQ0 choice\n"
                           "[Model Selector] choice\n"
                           "<io> The only one\n"
                           "[Model] <io>\n"
                           "Model_type I/O\n"
                           "C_comp 1.5e-12 NA 2pF\n"
                           "Vinl = low\n"
                           "[Voltage Range] 3.3 3.0 3.6\n"
                           "[Ramp]\n"
                           "dV/dt_r 2/0.5n NA NA\n"
                           "[Rising Waveform]\n"
                           "R_fixture = 50\n"
                           "V_fixture = 0\n"
                           "0 0 NA NA\n"
                           "1e-9 0.25 NA NA\n"
                           "2e-9 3 NA NA\n"
                           "[End]\n";

#define assert_shows(stage, text) g_assert_nonnull(stage_find((stage)->page, GTK_TYPE_WIDGET, text))

static IbisPlace
click(Stage *stage, GtkWidget *button) {
  g_assert_nonnull(button);
  g_signal_emit_by_name(button, "clicked");
  stage_wait_for_frame(stage->window);
  return stage->navigated;
}

static IbisPlace
follow(Stage *stage, const char *text) {
  return click(stage, stage_find(stage->page, GTK_TYPE_BUTTON, text));
}

static void
test_file(void) {
  g_autoptr(Stage) stage = stage_new(part, IBIS_KW_UNKNOWN);
  assert_shows(stage, "<b>First</b>\nsecond & last");
  assert_shows(stage, "| Terms in a comment");
  assert_shows(stage, "Models (1)");
  g_assert_true(ibis_node_is(follow(stage, "<io>").node, IBIS_KW_MODEL));
}

static void
test_component(void) {
  g_autoptr(Stage) stage = stage_new(part, IBIS_KW_COMPONENT);
  assert_shows(stage, "R&D <Labs>");
  assert_shows(stage, "2.5 nH (2 nH … 3 nH)");
  assert_shows(stage, "Power");
  assert_shows(stage, "DQ0");
  g_assert_true(ibis_node_is(follow(stage, "Pins").node, IBIS_KW_PIN));
}

static void
test_model(void) {
  g_autoptr(Stage) stage = stage_new(part, IBIS_KW_MODEL);
  assert_shows(stage, "1.5 pF");
  assert_shows(stage, "3.6 V");
  g_assert_true(ibis_node_is(follow(stage, "choice").node, IBIS_KW_MODEL_SELECTOR));

  IbisPlace pin = follow(stage, "A2 (DQ0)");
  g_assert_true(ibis_node_is(pin.node, IBIS_KW_PIN));
  g_assert_cmpint(pin.row, ==, 1);

  GtkWidget *thumbnail = stage_find(stage->page, IBISCOPE_TYPE_THUMBNAIL, NULL);
  IbisPlace table = click(stage, gtk_widget_get_ancestor(thumbnail, GTK_TYPE_BUTTON));
  g_assert_true(ibis_node_is(table.node, IBIS_KW_RISING_WAVEFORM));
}

static void
test_subparameter_finding(void) {
  g_autoptr(Stage) stage = stage_new(part, IBIS_KW_MODEL);
  GtkWidget *value = stage_find(stage->page, GTK_TYPE_LABEL, "low");
  g_assert_true(gtk_widget_has_css_class(value, "has-error"));
  g_assert_nonnull(strstr(gtk_widget_get_tooltip_text(value), "low"));
  ibiscope_page_reveal(stage->page, (IbiscopeSpot){ibis_node_param(stage->node, "Vinl"), -1, -1});
  g_assert_true(gtk_window_get_focus(stage->window) == value);
}

static void
test_table(void) {
  g_autoptr(Stage) stage = stage_new(part, IBIS_KW_RISING_WAVEFORM);
  assert_shows(stage, "50 Ω");
  GtkWidget *cell = stage_find(stage->page, GTK_TYPE_INSCRIPTION, "1 ns");
  g_signal_emit_by_name(stage_find(stage->page, IBISCOPE_TYPE_PLOT, NULL), "row-picked", 1);
  stage_wait_for_frame(stage->window);
  g_assert_true(gtk_widget_has_css_class(cell, "current"));
}

static void
test_ramp(void) {
  g_autoptr(Stage) stage = stage_new(part, IBIS_KW_RAMP);
  assert_shows(stage, "2 V / 500 ps\n4 V/ns");
}

static void
test_selector(void) {
  g_autoptr(Stage) stage = stage_new(part, IBIS_KW_MODEL_SELECTOR);
  assert_shows(stage, "The only one");
  ibiscope_page_reveal(stage->page, (IbiscopeSpot){NULL, 0, IBIS_SELECTOR_MODEL});
  g_assert_true(stage_press(stage, GDK_KEY_Return, GDK_CONTROL_MASK));
  g_assert_true(ibis_node_is(stage->navigated.node, IBIS_KW_MODEL));
}

int
main(int argc, char **argv) {
  stage_init(&argc, &argv);
  g_test_add_func("/contents/file", test_file);
  g_test_add_func("/contents/component", test_component);
  g_test_add_func("/contents/model", test_model);
  g_test_add_func("/contents/subparameter-finding", test_subparameter_finding);
  g_test_add_func("/contents/table", test_table);
  g_test_add_func("/contents/ramp", test_ramp);
  g_test_add_func("/contents/selector", test_selector);
  return g_test_run();
}
