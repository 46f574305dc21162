#include "format/edit/import.h"

#include <glib/gi18n.h>

#include "cli/change.h"
#include "cli/lookup.h"
#include "document/error.h"
#include "document/storage.h"
#include "format/table-export.h"

typedef struct {
  char *component;
  char *table;
  char *line;
  gboolean remove_absent;
  gboolean dry_run;
  IbisDestination destination;
} Request;

static void
request_clear(Request *request) {
  g_free(request->component);
  g_free(request->table);
  g_free(request->line);
  g_free(request->destination.output);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

static gboolean
parse_request(IbisCall *call, Request *request, GError **error) {
  const GOptionEntry options[] = {
    {"component", 0, 0, IBIS_OPTION_TEXT, &request->component,
     N_("The component, when there are several"), N_("NAME")},
    {"table", 0, 0, IBIS_OPTION_TEXT, &request->table,
     N_("pin (the default), pin-mapping or diff-pin"), N_("TABLE")},
    {"line", 0, 0, IBIS_OPTION_TEXT, &request->line, N_("The line of any table’s keyword"), "N"},
    {"remove-absent", 0, 0, G_OPTION_ARG_NONE, &request->remove_absent,
     N_("Remove the rows that the CSV lacks")},
    {"dry-run", 0, 0, G_OPTION_ARG_NONE, &request->dry_run,
     N_("List the changes, and write nothing")},
    IBIS_DESTINATION_OPTIONS(&request->destination),
    {NULL},
  };
  if (!ibis_call_parse(call, options, error))
    return FALSE;
  if (request->line && (request->table || request->component))
    return ibis_usage_error(error, _("--line goes with neither --table nor --component."));
  return request->dry_run || ibis_destination_require(&request->destination, error);
}

static const IbisNode *
find_table_on_line(const IbisSnapshot *snapshot, const char *option, GError **error) {
  guint line = 0;
  const IbisNode *node =
    ibis_parse_line_option(option, &line, error) ? ibis_lookup_line(snapshot, line, error) : NULL;
  if (!node || ibis_table_can_export(node))
    return node;
  g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("[%s] on line %u is not a table."),
              IBIS_SHOW(ibis_node_keyword_name(node)), line);
  return NULL;
}

static const IbisNode *
find_table(const IbisSnapshot *snapshot, const Request *request, GError **error) {
  if (request->line)
    return find_table_on_line(snapshot, request->line, error);
  const IbisKeyword *keyword = ibis_lookup_pin_table(request->table, error);
  const IbisNode *component =
    keyword ? ibis_lookup_one_component(snapshot, request->component, error) : NULL;
  const IbisNode *table = component ? ibis_node_child(component, keyword->id) : NULL;
  if (component && !table)
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("Component %s has no [%s]."),
                IBIS_SHOW(ibis_node_name(component)), keyword->name);
  return table;
}

static IbisImport *
plan(IbisSnapshot *snapshot, const IbisNode *table, const char *path, GError **error) {
  g_autoptr(GBytes) csv = ibis_storage_read(path, NULL, NULL, NULL, error);
  IbisImport *import = csv ? ibis_import_plan(snapshot, table, csv, error) : NULL;
  if (!import)
    g_prefix_error(error, "%s: ", path);
  return import;
}

static void
print_added(IbisConsole *console, const IbisRowValues *row) {
  g_autoptr(GString) values = g_string_new(row->values[0]);
  for (guint column = 1; column < IBIS_MAX_COLUMNS; column++)
    if (row->values[column])
      g_string_append_printf(values, " %s", row->values[column]);
  ibis_console_print(console, _("added: %s"), values->str);
}

static void
print_plan(IbisConsole *console, const IbisImport *import, gboolean remove_absent) {
  const IbisNode *table = import->table;
  for (guint i = 0; i < import->changes->len; i++) {
    IbisCellValue cell = g_array_index(import->changes, IbisCellValue, i);
    IbisText old = ibis_node_cell(table, cell.row, cell.column);
    ibis_console_print(console, _("changed: %s %s: %s → %s"),
                       IBIS_SHOW(ibis_node_cell(table, cell.row, 0)),
                       table->keyword->columns[cell.column].name,
                       old.data ? IBIS_SHOW(old) : _("(omitted)"), cell.value);
  }
  for (guint i = 0; i < import->added->len; i++)
    print_added(console, &g_array_index(import->added, IbisRowValues, i));
  for (guint i = 0; i < import->absent->len; i++)
    ibis_console_print(
      console, remove_absent ? _("removed: %s") : _("kept, though not in the CSV: %s"),
      IBIS_SHOW(ibis_node_cell(table, g_array_index(import->absent, guint, i), 0)));
  for (guint i = 0; i < import->ignored_columns->len; i++)
    ibis_console_print(console, _("ignored column: %s"),
                       (const char *)import->ignored_columns->pdata[i]);
  ibis_console_print(console, _("Cells changed: %u. Rows added: %u. Rows removed: %u."),
                     import->changes->len, import->added->len,
                     remove_absent ? import->absent->len : 0);
}

static IbisExit
run(IbisCall *call, GError **error) {
  g_auto(Request) request = {0};
  if (!parse_request(call, &request, error))
    return IBIS_EXIT_TROUBLE;
  g_autoptr(IbisSnapshot) snapshot = ibis_open_operand(call->operands[0], error);
  const IbisNode *table = snapshot ? find_table(snapshot, &request, error) : NULL;
  g_autoptr(IbisImport) import = table ? plan(snapshot, table, call->operands[1], error) : NULL;
  g_autoptr(IbisSnapshot) changed =
    import ? ibis_import_apply(import, request.remove_absent, error) : NULL;
  if (!changed || (!request.dry_run && ibis_destination_save(&request.destination, call, snapshot,
                                                             changed, error) != IBIS_EXIT_OK))
    return IBIS_EXIT_TROUBLE;
  print_plan(call->console, import, request.remove_absent);
  return IBIS_EXIT_OK;
}

const IbisCommand ibis_import_command = {
  .name = "import",
  .synopsis = "FILE CSV (-o OUT | --in-place | --dry-run)",
  .summary = N_("Update a table from CSV, and list what changes."),
  .min_operands = 2,
  .max_operands = 2,
  .run = run,
};
