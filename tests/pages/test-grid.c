/* Moving in a grid and editing its cells. */
#include "pages/stage.h"
#include "support/support.h"

#define N_PINS 5000

static Stage *
pin_stage_new(void) {
  g_autoptr(GString) text = g_string_new("[IBIS Ver] 5.0\n[Component] Part\n"
                                         "[Pin] signal_name model_name\n");
  for (guint pin = 0; pin < N_PINS; pin++)
    g_string_append_printf(text, "P%-6u S%-8u buffer\n", pin, pin);
  g_string_append(text, "[Model] buffer\nModel_type Input\n[End]\n");
  return stage_new(text->str, IBIS_KW_PIN);
}

static IbiscopeGrid *
grid_of(Stage *stage) {
  return IBISCOPE_GRID(stage_find(stage->page, IBISCOPE_TYPE_GRID, NULL));
}

static GtkWidget *
cell_showing(Stage *stage, const char *text) {
  return stage_find(stage->page, GTK_TYPE_INSCRIPTION, text);
}

static GtkEditable *
editor_of(Stage *stage) {
  return GTK_EDITABLE(stage_find(stage->page, GTK_TYPE_ENTRY, NULL));
}

static double
scroll_of(Stage *stage) {
  return gtk_adjustment_get_value(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(grid_of(stage))));
}

static void
go_to(Stage *stage, int row, int column) {
  ibiscope_page_reveal(stage->page, (IbiscopeSpot){NULL, row, column});
  stage_wait_for_frame(stage->window);
}

static void
type_over(Stage *stage, int row, int column, const char *text) {
  go_to(stage, row, column);
  stage_press(stage, GDK_KEY_F2, 0);
  gtk_editable_set_text(editor_of(stage), text);
}

static void
assert_cursor(Stage *stage, int row, int column) {
  g_assert_cmpint(ibiscope_grid_get_row(grid_of(stage)), ==, row);
  g_assert_cmpint(ibiscope_grid_get_column(grid_of(stage)), ==, column);
}

static void
test_only_rows_in_view_exist(void) {
  g_autoptr(Stage) stage = pin_stage_new();
  g_assert_nonnull(cell_showing(stage, "S0"));
  g_assert_null(cell_showing(stage, "S40"));
  go_to(stage, 4000, IBIS_PIN_SIGNAL);
  g_assert_true(gtk_widget_has_css_class(cell_showing(stage, "S4000"), "current"));
  g_assert_null(cell_showing(stage, "S0"));
  g_autoptr(GListModel) children = gtk_widget_observe_children(GTK_WIDGET(grid_of(stage)));
  g_assert_cmpuint(g_list_model_get_n_items(children), <, 40);
}

static void
test_keys_move(void) {
  static const struct {
    guint key;
    GdkModifierType modifiers;
    int row;
    int column;
  } steps[] = {
    {GDK_KEY_Up, 0, 0, 0},
    {GDK_KEY_Down, 0, 1, 0},
    {GDK_KEY_Right, 0, 1, 1},
    {GDK_KEY_End, 0, 1, IBIS_PIN_C},
    {GDK_KEY_Tab, 0, 2, 0},
    {GDK_KEY_ISO_Left_Tab, GDK_SHIFT_MASK, 1, IBIS_PIN_C},
    {GDK_KEY_End, GDK_CONTROL_MASK, N_PINS - 1, IBIS_PIN_C},
    {GDK_KEY_Page_Down, 0, N_PINS - 1, IBIS_PIN_C},
  };
  g_autoptr(Stage) stage = pin_stage_new();
  go_to(stage, 0, 0);
  for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
    g_assert_true(stage_press(stage, steps[i].key, steps[i].modifiers));
    assert_cursor(stage, steps[i].row, steps[i].column);
  }
  g_assert_nonnull(cell_showing(stage, "P4999"));
  g_assert_false(stage_press(stage, GDK_KEY_Tab, 0));
}

static void
test_type_to_edit(void) {
  g_autoptr(Stage) stage = pin_stage_new();
  go_to(stage, 7, IBIS_PIN_SIGNAL);
  stage_press(stage, GDK_KEY_X, GDK_SHIFT_MASK);
  g_assert_cmpstr(gtk_editable_get_text(editor_of(stage)), ==, "X");
  stage_press(stage, GDK_KEY_Return, 0);
  assert_text(ibis_node_cell(stage->node, 7, IBIS_PIN_SIGNAL), "X");
  g_assert_null(editor_of(stage));
  g_assert_nonnull(cell_showing(stage, "X"));
  assert_cursor(stage, 8, IBIS_PIN_SIGNAL);
}

static void
test_escape_and_no_change(void) {
  g_autoptr(Stage) stage = pin_stage_new();
  type_over(stage, 1, IBIS_PIN_SIGNAL, "other");
  stage_press(stage, GDK_KEY_Escape, 0);
  g_assert_null(editor_of(stage));
  type_over(stage, 1, IBIS_PIN_R, "");
  stage_press(stage, GDK_KEY_Tab, 0);
  assert_cursor(stage, 1, IBIS_PIN_L);
  g_assert_false(ibiscope_document_get_modified(stage->document));
}

static void
test_refusal(void) {
  g_autoptr(Stage) stage = pin_stage_new();
  type_over(stage, 1, IBIS_PIN_SIGNAL, "two words");
  stage_press(stage, GDK_KEY_Return, 0);
  g_assert_cmpstr(gtk_editable_get_text(editor_of(stage)), ==, "two words");
  GtkWidget *reason = stage_find(grid_of(stage), GTK_TYPE_LABEL, NULL);
  g_assert_cmpstr(gtk_label_get_text(GTK_LABEL(reason)), !=, "");
  g_assert_false(ibiscope_document_get_modified(stage->document));
  assert_cursor(stage, 1, IBIS_PIN_SIGNAL);

  g_assert_false(ibiscope_page_commit(stage->page));
  ibiscope_page_reveal(stage->page, (IbiscopeSpot){.row = 5});
  g_assert_cmpstr(gtk_editable_get_text(editor_of(stage)), ==, "two words");

  gtk_editable_set_text(editor_of(stage), "one_word");
  g_assert_false(gtk_widget_get_visible(reason));
  g_assert_true(ibiscope_page_commit(stage->page));
  assert_text(ibis_node_cell(stage->node, 1, IBIS_PIN_SIGNAL), "one_word");
}

static void
test_state_survives(void) {
  g_autoptr(Stage) stage = pin_stage_new();
  type_over(stage, 3000, IBIS_PIN_SIGNAL, "first");
  stage_press(stage, GDK_KEY_Return, 0);
  type_over(stage, 3001, IBIS_PIN_SIGNAL, "unfinished");
  double scroll = scroll_of(stage);
  g_assert_cmpfloat(scroll, >, 0);

  ibiscope_document_undo(stage->document);
  stage_settle(stage);
  g_assert_nonnull(cell_showing(stage, "S3000"));
  g_assert_cmpfloat(scroll_of(stage), ==, scroll);
  assert_cursor(stage, 3001, IBIS_PIN_SIGNAL);
  g_assert_cmpstr(gtk_editable_get_text(editor_of(stage)), ==, "unfinished");
  stage_press(stage, GDK_KEY_Return, 0);
  assert_text(ibis_node_cell(stage->node, 3001, IBIS_PIN_SIGNAL), "unfinished");
}

static void
test_marks_follow_findings(void) {
  g_autoptr(Stage) stage = pin_stage_new();
  type_over(stage, 2, IBIS_PIN_MODEL, "missing");
  stage_press(stage, GDK_KEY_Return, 0);
  stage_settle(stage);
  g_assert_true(gtk_widget_has_css_class(cell_showing(stage, "missing"), "has-error"));
  g_assert_false(gtk_widget_has_css_class(cell_showing(stage, "missing"), "leads"));

  /* Laid out again after another edit, but before its report can have arrived. */
  type_over(stage, 3, IBIS_PIN_SIGNAL, "other");
  ibiscope_page_commit(stage->page);
  GtkWidget *grid = GTK_WIDGET(grid_of(stage));
  GtkAllocation box;
  gtk_widget_get_allocation(grid, &box);
  gtk_widget_measure(grid, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
  gtk_widget_size_allocate(grid, &box, -1);
  g_assert_nonnull(cell_showing(stage, "other"));
  g_assert_true(gtk_widget_has_css_class(cell_showing(stage, "missing"), "has-error"));

  type_over(stage, 2, IBIS_PIN_MODEL, "NC");
  stage_press(stage, GDK_KEY_Return, 0);
  stage_settle(stage);
  g_assert_false(gtk_widget_has_css_class(cell_showing(stage, "NC"), "has-error"));
}

static void
test_link_key(void) {
  g_autoptr(Stage) stage = pin_stage_new();
  go_to(stage, 0, IBIS_PIN_SIGNAL);
  g_assert_false(stage_press(stage, GDK_KEY_Return, GDK_CONTROL_MASK));
  go_to(stage, 0, IBIS_PIN_MODEL);
  g_assert_nonnull(stage_find(grid_of(stage), GTK_TYPE_BUTTON, NULL));
  stage_press(stage, GDK_KEY_Return, GDK_CONTROL_MASK);
  g_assert_true(ibis_node_is(stage->navigated.node, IBIS_KW_MODEL));
  g_assert_null(editor_of(stage));
}

static void
run(Stage *stage, const char *action) {
  g_assert_true(gtk_widget_activate_action(GTK_WIDGET(grid_of(stage)), action, NULL));
  stage_wait_for_frame(stage->window);
}

static void
test_sorted_selection_survives(void) {
  g_autoptr(Stage) stage = pin_stage_new();
  go_to(stage, 10, IBIS_PIN_SIGNAL);
  run(stage, "grid.sort-descending");
  stage_press(stage, GDK_KEY_Down, GDK_SHIFT_MASK);
  assert_cursor(stage, 9, IBIS_PIN_SIGNAL);
  stage_press(stage, GDK_KEY_e, GDK_CONTROL_MASK);
  assert_text(ibis_node_cell(stage->node, 9, IBIS_PIN_SIGNAL), "S10");
  ibiscope_document_undo(stage->document);
  stage_settle(stage);
  assert_cursor(stage, 9, IBIS_PIN_SIGNAL);
  g_assert_cmpuint(ibiscope_grid_get_n_selected(grid_of(stage)), ==, 2);

  stage_press(stage, GDK_KEY_Delete, GDK_CONTROL_MASK);
  assert_text(ibis_node_cell(stage->node, 9, IBIS_PIN_SIGNAL), "S11");
  assert_cursor(stage, 8, IBIS_PIN_SIGNAL);
  stage_press(stage, GDK_KEY_Up, 0);
  ibiscope_document_undo(stage->document);
  assert_cursor(stage, 11, IBIS_PIN_SIGNAL);
}

static void
test_filter_bounds_commands(void) {
  g_autoptr(Stage) stage = pin_stage_new();
  go_to(stage, 0, IBIS_PIN_MODEL);
  ibiscope_grid_set_filter(grid_of(stage), "s499 BUFFER");
  stage_press(stage, GDK_KEY_a, GDK_CONTROL_MASK);
  g_assert_cmpuint(ibiscope_grid_get_n_selected(grid_of(stage)), ==, 11);
  stage_press(stage, GDK_KEY_N, GDK_SHIFT_MASK);
  gtk_editable_set_text(editor_of(stage), "NC");
  stage_press(stage, GDK_KEY_Return, 0);
  assert_text(ibis_node_cell(stage->node, 499, IBIS_PIN_MODEL), "NC");
  assert_text(ibis_node_cell(stage->node, 500, IBIS_PIN_MODEL), "buffer");
  assert_text(ibis_node_cell(stage->node, 4999, IBIS_PIN_MODEL), "NC");
  g_assert_nonnull(cell_showing(stage, "S4990"));

  go_to(stage, 7, 0);
  assert_cursor(stage, 7, 0);
  g_assert_cmpstr(ibiscope_grid_get_filter(grid_of(stage)), ==, "");
}

static void
test_rows_of_numbers(void) {
  g_autoptr(Stage) stage = stage_new("[IBIS Ver] 5.0\n[Model] buffer\nModel_type Input\n"
                                     "[GND Clamp]\n-2 -4mA NA NA\n0 0 NA NA\n[End]\n",
                                     IBIS_KW_GND_CLAMP);
  go_to(stage, 0, 1);
  stage_press(stage, GDK_KEY_Insert, 0);
  stage_press(stage, GDK_KEY_Escape, 0);
  g_assert_cmpfloat(ibis_node_number(stage->node, 1, 0), ==, -1);
  g_assert_cmpfloat(ibis_node_number(stage->node, 1, 1), ==, -2e-3);
  stage_press(stage, GDK_KEY_j, GDK_CONTROL_MASK);
  assert_cursor(stage, 2, 0);
  g_assert_cmpfloat(ibis_node_number(stage->node, 2, 0), ==, -1);

  stage_press(stage, GDK_KEY_a, GDK_CONTROL_MASK);
  stage_press(stage, GDK_KEY_x, GDK_CONTROL_MASK);
  g_assert_cmpuint(stage->node->n_rows, ==, 0);
  ibiscope_document_undo(stage->document);
  g_assert_cmpuint(stage->node->n_rows, ==, 4);
}

static void
test_cut_rows_are_inserted(void) {
  g_autoptr(Stage) stage = stage_new("[IBIS Ver] 5.0\n[Component] Part\n"
                                     "[Pin] signal_name model_name\n"
                                     "1 +5V POWER\n2 B NC\n3 C NC\n4 D GND\n[End]\n",
                                     IBIS_KW_PIN);
  go_to(stage, 0, IBIS_PIN_SIGNAL);
  stage_press(stage, GDK_KEY_Down, GDK_SHIFT_MASK);
  stage_press(stage, GDK_KEY_space, GDK_SHIFT_MASK);
  stage_press(stage, GDK_KEY_x, GDK_CONTROL_MASK);
  g_assert_cmpuint(stage->node->n_rows, ==, 2);

  go_to(stage, 1, IBIS_PIN_MODEL);
  const IbisNode *before = stage->node;
  stage_press(stage, GDK_KEY_v, GDK_CONTROL_MASK);
  while (stage->node == before)
    g_main_context_iteration(NULL, TRUE);
  static const char *const signals[] = {"C", "+5V", "B", "D"};
  g_assert_cmpuint(stage->node->n_rows, ==, G_N_ELEMENTS(signals));
  for (guint row = 0; row < G_N_ELEMENTS(signals); row++)
    assert_text(ibis_node_cell(stage->node, row, IBIS_PIN_SIGNAL), signals[row]);
  g_assert_cmpuint(ibiscope_grid_get_n_selected(grid_of(stage)), ==, 2);
  ibiscope_document_undo(stage->document);
  g_assert_cmpuint(stage->node->n_rows, ==, 2);
}

int
main(int argc, char **argv) {
  stage_init(&argc, &argv);
  g_test_add_func("/grid/only-rows-in-view-exist", test_only_rows_in_view_exist);
  g_test_add_func("/grid/keys-move", test_keys_move);
  g_test_add_func("/grid/type-to-edit", test_type_to_edit);
  g_test_add_func("/grid/escape-and-no-change", test_escape_and_no_change);
  g_test_add_func("/grid/refusal", test_refusal);
  g_test_add_func("/grid/state-survives", test_state_survives);
  g_test_add_func("/grid/marks-follow-findings", test_marks_follow_findings);
  g_test_add_func("/grid/link-key", test_link_key);
  g_test_add_func("/grid/sorted-selection-survives", test_sorted_selection_survives);
  g_test_add_func("/grid/filter-bounds-commands", test_filter_bounds_commands);
  g_test_add_func("/grid/rows-of-numbers", test_rows_of_numbers);
  g_test_add_func("/grid/cut-rows-are-inserted", test_cut_rows_are_inserted);
  return g_test_run();
}
