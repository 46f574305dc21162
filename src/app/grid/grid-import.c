/* The preview of what a CSV file would change in the table. */
#include <glib/gi18n.h>

#include "app/grid/grid-private.h"
#include "format/edit/import.h"

#define PLAN_KEY "ibiscope-import"

static void add_line(GtkStringList *lines, const char *format, ...) G_GNUC_PRINTF(2, 3);

static void
add_line(GtkStringList *lines, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  gtk_string_list_take(lines, g_strdup_vprintf(format, arguments));
  va_end(arguments);
}

static void
list_change(GtkStringList *lines, const IbisNode *table, const IbisCellValue *cell) {
  IbisText old = ibis_node_cell(table, cell->row, cell->column);
  add_line(lines, "%s  %s:  %s → %s", IBIS_SHOW(ibis_node_cell(table, cell->row, 0)),
           table->keyword->columns[cell->column].name, old.length > 0 ? IBIS_SHOW(old) : "–",
           cell->value);
}

static void
list_added(GtkStringList *lines, const IbisRowValues *row) {
  g_autoptr(GString) values = g_string_new(NULL);
  for (guint column = 0; column < IBIS_MAX_COLUMNS; column++)
    if (row->values[column])
      g_string_append_printf(values, "%s%s", values->len > 0 ? "  " : "", row->values[column]);
  add_line(lines, _("New row: %s"), values->str);
}

static gboolean
removes_absent(GtkBuilder *builder) {
  return gtk_check_button_get_active(GTK_CHECK_BUTTON(gtk_builder_get_object(builder, "remove")));
}

static void
list_plan(GtkBuilder *builder) {
  const IbisImport *plan = g_object_get_data(G_OBJECT(builder), PLAN_KEY);
  g_autoptr(GtkStringList) lines = gtk_string_list_new(NULL);
  for (guint i = 0; removes_absent(builder) && i < plan->absent->len; i++)
    add_line(lines, _("Deleted row: %s"),
             IBIS_SHOW(ibis_node_cell(plan->table, g_array_index(plan->absent, guint, i), 0)));
  for (guint i = 0; i < plan->changes->len; i++)
    list_change(lines, plan->table, &g_array_index(plan->changes, IbisCellValue, i));
  for (guint i = 0; i < plan->added->len; i++)
    list_added(lines, &g_array_index(plan->added, IbisRowValues, i));

  gboolean has_changes = g_list_model_get_n_items(G_LIST_MODEL(lines)) > 0;
  gtk_no_selection_set_model(GTK_NO_SELECTION(gtk_builder_get_object(builder, "lines")),
                             G_LIST_MODEL(lines));
  gtk_widget_set_visible(GTK_WIDGET(gtk_builder_get_object(builder, "scroller")), has_changes);
  adw_message_dialog_set_response_enabled(
    ADW_MESSAGE_DIALOG(gtk_builder_get_object(builder, "dialog")), "import", has_changes);
}

static void
add_count(GString *summary, const char *sentence, guint count) {
  if (count == 0)
    return;
  if (summary->len > 0)
    g_string_append_c(summary, ' ');
  g_string_append(summary, sentence);
}

static char *
summarize(const IbisImport *plan) {
  guint n_cells = plan->changes->len;
  guint n_rows = plan->added->len;
  guint n_same = plan->n_unchanged;
  g_autofree char *changed =
    g_strdup_printf(ngettext("%u cell changes.", "%u cells change.", n_cells), n_cells);
  g_autofree char *added =
    g_strdup_printf(ngettext("%u row is added.", "%u rows are added.", n_rows), n_rows);
  g_autofree char *same = g_strdup_printf(
    ngettext("%u row is the same already.", "%u rows are the same already.", n_same), n_same);

  GString *summary = g_string_new(NULL);
  add_count(summary, changed, n_cells);
  add_count(summary, added, n_rows);
  add_count(summary, same, n_same);
  for (guint i = 0; i < plan->ignored_columns->len; i++) {
    g_string_append_c(summary, '\n');
    g_string_append_printf(summary, _("The column “%s” is not of this table, and is left out."),
                           IBIS_SHOW(ibis_text(plan->ignored_columns->pdata[i])));
  }
  return g_string_free(summary, FALSE);
}

static void
import(IbiscopeGrid *self, GtkBuilder *builder, const char *response) {
  g_autoptr(GError) error = NULL;
  g_autoptr(IbisSnapshot) edited = ibis_import_apply(g_object_get_data(G_OBJECT(builder), PLAN_KEY),
                                                     removes_absent(builder), &error);
  ibiscope_grid_apply(self, edited, error);
}

void
ibiscope_grid_preview_import(IbiscopeGrid *self, GBytes *csv, GError **error) {
  IbisImport *plan = ibis_import_plan(self->table.snapshot, self->table.node, csv, error);
  if (!plan)
    return;
  g_autoptr(GtkBuilder) builder = ibiscope_grid_builder_new("grid-import.ui");
  g_object_set_data_full(G_OBJECT(builder), PLAN_KEY, plan, (GDestroyNotify)ibis_import_free);

  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(gtk_builder_get_object(builder, "dialog"));
  g_autofree char *summary = summarize(plan);
  /* Translators: %s is a keyword, such as Pin. */
  adw_message_dialog_format_heading(dialog, _("Import Into [%s]?"),
                                    IBIS_SHOW(ibis_node_keyword_name(plan->table)));
  adw_message_dialog_set_body(dialog, summary);

  guint n_absent = plan->absent->len;
  g_autofree char *offer =
    g_strdup_printf(ngettext("_Delete the %u row that the CSV file lacks",
                             "_Delete the %u rows that the CSV file lacks", n_absent),
                    n_absent);
  GObject *check = gtk_builder_get_object(builder, "remove");
  g_object_set(check, "label", offer, "visible", n_absent > 0, NULL);
  g_signal_connect_object(check, "toggled", G_CALLBACK(list_plan), builder, G_CONNECT_SWAPPED);
  list_plan(builder);
  ibiscope_grid_ask(self, builder, import);
}
