/* Every control in the real window has a name, every picture a description, and Tab reaches them.
 */
#include "app/compare/ibiscope-differences-tab.h"
#include "app/grid/grid-private.h"
#include "app/session/examples.h"
#include "app/shell/ibiscope-archive-page.h"
#include "app/shell/ibiscope-fix-dialog.h"
#include "document/archive.h"
#include "pages/audit.h"
#include "pages/driver.h"
#include "pages/slow-trace.h"
#include "support/support.h"

#define WIDTH 1024
#define HEIGHT 640
#define POLL_MILLISECONDS 5
#define MOST_POLLS 12000 /* only a failing test waits this long */

typedef struct {
  IbiscopeWindow *window;
  GHashTable *faults;
  GHashTable *opened; /* the kinds of popover and of tab that have been seen */
} Tour;

static void
collect(GtkWidget *widget, GType type, GPtrArray *found) {
  if (!gtk_widget_get_mapped(widget))
    return;
  if (g_type_is_a(G_OBJECT_TYPE(widget), type))
    g_ptr_array_add(found, g_object_ref(widget));
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    collect(child, type, found);
}

static GPtrArray *
find_all(gpointer top, GType type) {
  GPtrArray *found = g_ptr_array_new_with_free_func(g_object_unref);
  collect(top, type, found);
  return found;
}

static gboolean
is_new(Tour *tour, GtkWidget *widget) {
  GtkWidget *owner = widget;
  while (gtk_widget_get_parent(owner) && !g_str_has_prefix(G_OBJECT_TYPE_NAME(owner), "Ibiscope"))
    owner = gtk_widget_get_parent(owner);
  const char *id = gtk_buildable_get_buildable_id(GTK_BUILDABLE(widget));
  return g_hash_table_add(tour->opened, g_strconcat(G_OBJECT_TYPE_NAME(owner), " ",
                                                    G_OBJECT_TYPE_NAME(widget), " ", id, NULL));
}

static void
open_popovers(Tour *tour, GtkWidget *top, GType type) {
  g_autoptr(GPtrArray) buttons = find_all(top, type);
  for (guint i = 0; i < buttons->len; i++) {
    GtkWidget *button = buttons->pdata[i];
    if (!gtk_widget_is_sensitive(button) || !is_new(tour, button))
      continue;
    GtkToggleButton *toggle = GTK_TOGGLE_BUTTON(stage_find(button, GTK_TYPE_TOGGLE_BUTTON, NULL));
    gtk_toggle_button_set_active(toggle, TRUE);
    audit_words(button, tour->faults);
    gtk_toggle_button_set_active(toggle, FALSE);
  }
}

static void
audit(Tour *tour, gpointer top) {
  for (guint i = 0; i < MOST_POLLS && !audit_is_described(top); i++)
    driver_rest(POLL_MILLISECONDS);
  stage_wait_for_frame(GTK_WINDOW(gtk_widget_get_root(top)));
  audit_words(top, tour->faults);
  audit_focus(top, tour->faults);
  open_popovers(tour, top, GTK_TYPE_MENU_BUTTON);
  open_popovers(tour, top, GTK_TYPE_DROP_DOWN);
}

/* As it is, and then with each tab of its notebooks in front. */
static void
audit_with_tabs(Tour *tour, gpointer top) {
  audit(tour, top);
  g_autoptr(GPtrArray) notebooks = find_all(top, GTK_TYPE_NOTEBOOK);
  for (guint i = 0; i < notebooks->len; i++) {
    GtkNotebook *notebook = notebooks->pdata[i];
    for (int page = gtk_notebook_get_n_pages(notebook); page-- > 0;) {
      gtk_notebook_set_current_page(notebook, page);
      audit(tour, notebook);
    }
  }
}

static GtkWidget *
find_named(gpointer top, GType type, const char *start) {
  g_autoptr(GPtrArray) widgets = find_all(top, type);
  for (guint i = 0; i < widgets->len; i++) {
    g_autofree char *name = audit_name(widgets->pdata[i]);
    if (g_str_has_prefix(name, start))
      return widgets->pdata[i];
  }
  return NULL;
}

static void
wait_for_label(gpointer top, const char *start) {
  for (guint i = 0; !find_named(top, GTK_TYPE_LABEL, start); i++) {
    if (i == MOST_POLLS)
      g_error("no label starts with “%s”", start);
    driver_rest(POLL_MILLISECONDS);
  }
}

static void
press(gpointer top, const char *start) {
  GtkWidget *button = find_named(top, GTK_TYPE_BUTTON, start);
  if (!button)
    g_error("no button is named “%s”", start);
  g_signal_emit_by_name(button, "clicked");
}

static GtkWindow *
find_dialog(Tour *tour) {
  g_autoptr(GList) windows = gtk_window_list_toplevels();
  for (const GList *item = windows; item; item = item->next)
    if (item->data != tour->window && gtk_widget_get_mapped(item->data))
      return item->data;
  return NULL;
}

/* Waits for a dialog, and closes it with the button named @answer, or else as Escape does. */
static void
audit_dialog(Tour *tour, const char *answer) {
  DRIVE_UNTIL(find_dialog(tour));
  GtkWindow *dialog = find_dialog(tour);
  audit(tour, dialog);
  if (answer)
    press(dialog, answer);
  else
    gtk_window_close(dialog);
}

static GtkWidget *
current_page(Tour *tour) {
  return stage_find(ibiscope_window_get_tab(tour->window), IBISCOPE_TYPE_PAGE, NULL);
}

static char *
example_path(const char *name) {
  return g_test_build_filename(G_TEST_DIST, "..", "data", "examples", name, NULL);
}

static void
open_example(Tour *tour, const char *name) {
  g_autofree char *path = example_path(name);
  driver_open(tour->window, path);
  driver_settle(tour->window);
}

static GtkWidget *
visit(Tour *tour, guint keyword_id) {
  driver_visit(tour->window, test_find(driver_snapshot(tour->window), keyword_id));
  return current_page(tour);
}

static void
tour_pages(Tour *tour) {
  static const char *const names[] = {"example.ibs",   "features.ibs", "package.pkg",  "board.ebd",
                                      "connector.icm", "serdes.ibs",   "serdes_rx.ami"};
  audit(tour, tour->window);
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    open_example(tour, names[i]);
    audit(tour, tour->window);
    g_autoptr(GPtrArray) nodes = driver_distinct_nodes(driver_snapshot(tour->window));
    for (guint j = 0; j < nodes->len; j++) {
      const IbisNode *node = nodes->pdata[j];
      if (!g_hash_table_add(seen, (gpointer)node->keyword))
        continue;
      driver_visit(tour->window, node);
      audit_with_tabs(tour, current_page(tour));
    }
    driver_act(tour->window, "close-tab");
  }
}

static void
tour_source(Tour *tour) {
  open_example(tour, "example.ibs");
  driver_act(tour->window, "replace");
  audit(tour, tour->window);
  driver_act(tour->window, "close-tab");
}

static void
tour_comparisons(Tour *tour) {
  open_example(tour, "example.ibs");
  visit(tour, IBIS_KW_MODEL);
  driver_act(tour->window, "compare-corners");
  audit_with_tabs(tour, tour->window);
  driver_act(tour->window, "close-tab");

  g_autofree char *other = example_path("features.ibs");
  g_autofree char *absolute = g_canonicalize_filename(other, NULL);
  g_action_group_activate_action(G_ACTION_GROUP(tour->window), "compare-file",
                                 g_variant_new_string(absolute));
  DRIVE_UNTIL(IBISCOPE_IS_DIFFERENCES_TAB(ibiscope_window_get_child(tour->window)));
  wait_for_label(ibiscope_window_get_child(tour->window), "DQ_34");
  audit(tour, tour->window);
}

static void
tour_spice(Tour *tour) {
  open_example(tour, "example.ibs");
  GtkWidget *page = visit(tour, IBIS_KW_MODEL);
  press(page, "Simulate");
  g_autofree char *ngspice = g_find_program_in_path("ngspice");
  wait_for_label(page, ngspice ? "The run is complete." : "The Test Bench Needs ngspice");
  audit_with_tabs(tour, page);
  press(page, "Close the Test Bench");
  press(page, "Export SPICE Subcircuit");
  audit_dialog(tour, NULL);
}

static void
tour_ami(Tour *tour) {
  g_autofree char *path = ibiscope_example_path("serdes.ibs");
  driver_open(tour->window, path);
  driver_settle(tour->window);
  GtkWidget *page = visit(tour, IBIS_KW_ALGORITHMIC_MODEL);
  wait_for_label(page, "It is a");
  press(page, "Run");
  audit_dialog(tour, "Run");
  wait_for_label(page, "The run is complete.");
  audit_with_tabs(tour, page);
}

static gboolean
is_misspelling(gconstpointer finding, gconstpointer unused) {
  return strstr(((const IbisFinding *)finding)->message, "Pulldwon") != NULL;
}

static void
tour_dialogs(Tour *tour) {
  static const char text[] = "[IBIS Ver] 5.0\n[Component] C\n[Pin] signal_name model_name\n"
                             "1 D0_P M\n2 D0_N M\n3 VDD POWER\n4 VSS GND\n"
                             "[Model] M\nModel_type I/O\n[Pulldwon]\n0 0 0 0\n1 1 1 1\n[End]\n";
  g_autofree char *path = g_build_filename(g_get_user_data_dir(), "faulty.ibs", NULL);
  g_assert_true(g_file_set_contents(path, text, -1, NULL));
  IbiscopeDocument *document = ibiscope_editor_get_document(driver_open(tour->window, path));
  driver_settle(tour->window);
  driver_act(tour->window, "next-problem");
  audit(tour, tour->window);

  GtkWidget *page = visit(tour, IBIS_KW_COMPONENT);
  press(page, "Add [Pin Mapping]");
  audit_dialog(tour, NULL);
  press(page, "Add [Diff Pin]");
  audit_dialog(tour, NULL);

  const GPtrArray *findings = ibiscope_findings_get_shown(ibiscope_document_get_findings(document));
  guint index = 0;
  g_assert_true(
    g_ptr_array_find_with_equal_func((GPtrArray *)findings, NULL, is_misspelling, &index));
  ibiscope_fix_dialog_present(GTK_WINDOW(tour->window), document, findings->pdata[index], FALSE);
  audit_dialog(tour, NULL);

  g_assert_true(g_file_set_contents(path, "[IBIS Ver] 5.1\n", -1, NULL));
  DRIVE_UNTIL(stage_find(tour->window, GTK_TYPE_BUTTON, "Reload"));
  audit(tour, tour->window);
}

static void
tour_pins(Tour *tour) {
  open_example(tour, "example.ibs");
  g_autoptr(GPtrArray) expanders = find_all(current_page(tour), GTK_TYPE_EXPANDER);
  g_assert_cmpuint(expanders->len, >, 0);
  DRIVE_UNTIL(gtk_widget_is_sensitive(expanders->pdata[0]));
  gtk_expander_set_expanded(expanders->pdata[0], TRUE);
  audit(tour, current_page(tour));

  GtkWidget *page = visit(tour, IBIS_KW_PIN);
  IbiscopeGrid *grid = IBISCOPE_GRID(stage_find(page, IBISCOPE_TYPE_GRID, NULL));
  static const char csv[] = "Pin,signal_name,model_name\nA3,IO1,DQ\n";
  g_autoptr(GBytes) bytes = g_bytes_new_static(csv, strlen(csv));
  g_autoptr(GError) error = NULL;
  ibiscope_grid_preview_import(grid, bytes, &error);
  g_assert_no_error(error);
  audit_dialog(tour, NULL);

  gtk_widget_grab_focus(GTK_WIDGET(grid));
  g_assert_true(ibiscope_grid_cursor_advance(grid, 1) && ibiscope_grid_cursor_advance(grid, 1));
  g_assert_true(ibiscope_grid_editor_open(grid, ""));
  stage_wait_for_frame(GTK_WINDOW(tour->window));
  audit_words(page, tour->faults);
  ibiscope_grid_editor_close(grid);
}

static void
tour_archive(Tour *tour) {
  char path[] = "/vendor.zip/a.ibs";
  g_autoptr(GArray) models = g_array_new(FALSE, FALSE, sizeof(IbisMember));
  g_array_append_vals(models, &(IbisMember){path, 1}, 1);
  GtkWindow *window = stage_window_new();
  gtk_window_set_child(window, ibiscope_archive_page_new("/vendor.zip", models, 0));
  audit(tour, window);
  gtk_window_destroy(window);
}

typedef struct {
  const char *path;
  void (*walk)(Tour *tour);
  Tour *tour;
} Leg;

static void
test_leg(gconstpointer data) {
  const Leg *leg = data;
  Tour *tour = leg->tour;
  leg->walk(tour);
  while (ibiscope_window_get_child(tour->window))
    driver_act(tour->window, "close-tab");

  g_autoptr(GList) faults = g_list_sort(g_hash_table_get_keys(tour->faults), (GCompareFunc)strcmp);
  for (const GList *fault = faults; fault; fault = fault->next)
    g_test_message("%s", (const char *)fault->data);
  if (faults)
    g_test_fail();
  g_hash_table_remove_all(tour->faults);
}

int
main(int argc, char **argv) {
  char *home = driver_make_home();
  g_setenv("GTK_A11Y", "test", TRUE);
  g_test_init(&argc, &argv, NULL);
  g_autoptr(GHashTable) faults = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) opened = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Tour tour = {driver_start(), faults, opened};
  gtk_window_set_default_size(GTK_WINDOW(tour.window), WIDTH, HEIGHT);
  Leg legs[] = {
    {"/access/pages", tour_pages},
    {"/access/source", tour_source},
    {"/access/comparisons", tour_comparisons},
    {"/access/spice", tour_spice},
    {"/access/ami", tour_ami},
    {"/access/dialogs", tour_dialogs},
    {"/access/pins", tour_pins},
    {"/access/archive", tour_archive},
  };
  for (guint i = 0; i < G_N_ELEMENTS(legs); i++) {
    legs[i].tour = &tour;
    g_test_add_data_func(legs[i].path, &legs[i], test_leg);
  }
  int status = g_test_run();
  driver_end(tour.window);
  driver_remove_home(home);
  return status;
}
