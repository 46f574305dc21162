#include <glib/gi18n.h>

#include "cli/change.h"
#include "cli/lookup.h"
#include "document/cell-edit.h"
#include "document/error.h"
#include "format/component.h"

typedef struct {
  char *component;
  char *table;
  char *pin;
  char *column;
  char *value;
  IbisDestination destination;
} Request;

static void
request_clear(Request *request) {
  g_free(request->component);
  g_free(request->table);
  g_free(request->pin);
  g_free(request->column);
  g_free(request->value);
  g_free(request->destination.output);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

static gboolean
parse_request(IbisCall *call, Request *request, GError **error) {
  const GOptionEntry options[] = {
    {"component", 0, 0, IBIS_OPTION_TEXT, &request->component,
     N_("The component, when several have the pin"), N_("NAME")},
    {"table", 0, 0, IBIS_OPTION_TEXT, &request->table,
     N_("pin (the default), pin-mapping or diff-pin"), N_("TABLE")},
    {"pin", 0, 0, IBIS_OPTION_TEXT, &request->pin, N_("The pin that starts the row"), N_("NAME")},
    {"column", 0, 0, IBIS_OPTION_TEXT, &request->column, N_("The column, such as model_name"),
     N_("COLUMN")},
    {"value", 0, 0, IBIS_OPTION_TEXT, &request->value, N_("The cell’s new text"), N_("TEXT")},
    IBIS_DESTINATION_OPTIONS(&request->destination),
    {NULL},
  };
  if (!ibis_call_parse(call, options, error) ||
      !ibis_require_option(request->pin, "--pin", error) ||
      !ibis_require_option(request->column, "--column", error) ||
      !ibis_require_option(request->value, "--value", error))
    return FALSE;
  return ibis_destination_require(&request->destination, error);
}

static int
find_column(const IbisKeyword *keyword, const char *name, GError **error) {
  int column = ibis_fields_find(keyword->columns, ibis_text(name));
  if (column >= 0)
    return column;
  g_autoptr(IbisTextMap) names = ibis_text_map_new();
  for (const IbisField *field = keyword->columns; field->name; field++)
    ibis_text_map_add(names, ibis_text(field->name), 0);
  ibis_set_not_found(error, names, name, _("[%s] has no column “%s”."), keyword->name, name);
  return -1;
}

/* Every IbisPlace where @pin starts a row of that table, in any of @components. */
static GArray *
find_rows(const GPtrArray *components, const IbisKeyword *keyword, const char *pin) {
  GArray *places = g_array_new(FALSE, FALSE, sizeof(IbisPlace));
  for (guint i = 0; i < components->len; i++) {
    const IbisNode *table = ibis_node_child(components->pdata[i], keyword->id);
    for (guint row = 0; table && row < table->n_rows; row++) {
      IbisPlace place = {table, (int)row};
      if (ibis_text_equal(ibis_node_cell(table, row, 0), ibis_text(pin)))
        g_array_append_val(places, place);
    }
  }
  return places;
}

static guint
line_of(const IbisSnapshot *snapshot, IbisPlace place) {
  return ibis_snapshot_line(snapshot, place.node->section, place.node->rows[place.row].line);
}

static void
set_ambiguous(const IbisSnapshot *snapshot, const GArray *places, const char *pin, GError **error) {
  g_autoptr(IbisTextMap) owners = ibis_text_map_new();
  for (guint i = 0; i < places->len; i++) {
    const IbisNode *table = g_array_index(places, IbisPlace, i).node;
    ibis_text_map_add(owners, ibis_node_name(ibis_node_root(table)), 0);
  }
  if (ibis_text_map_size(owners) > 1) {
    g_autofree char *list = ibis_list_names(owners);
    ibis_refuse(error, _("Several components have pin “%s”. Choose one with --component: %s"), pin,
                list);
  } else {
    ibis_refuse(error,
                _("Pin “%s” is on both line %u and line %u, so it is unclear which to change."),
                pin, line_of(snapshot, g_array_index(places, IbisPlace, 0)),
                line_of(snapshot, g_array_index(places, IbisPlace, 1)));
  }
}

static IbisSnapshot *
change_cell(IbisSnapshot *snapshot, const Request *request, GError **error) {
  const IbisKeyword *keyword = ibis_lookup_pin_table(request->table, error);
  int column = keyword ? find_column(keyword, request->column, error) : -1;
  if (column < 0)
    return NULL;
  g_autoptr(GPtrArray) components = ibis_lookup_components(snapshot, request->component, error);
  if (!components)
    return NULL;

  g_autoptr(GArray) places = find_rows(components, keyword, request->pin);
  if (places->len == 0) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("No row of [%s] starts with pin “%s”."),
                keyword->name, request->pin);
    return NULL;
  }
  if (places->len > 1) {
    set_ambiguous(snapshot, places, request->pin, error);
    return NULL;
  }
  IbisPlace place = g_array_index(places, IbisPlace, 0);
  return ibis_cell_set(snapshot, place.node, (guint)place.row, (guint)column, request->value,
                       error);
}

static IbisExit
run(IbisCall *call, GError **error) {
  g_auto(Request) request = {0};
  if (!parse_request(call, &request, error))
    return IBIS_EXIT_TROUBLE;
  g_autoptr(IbisSnapshot) snapshot = ibis_open_operand(call->operands[0], error);
  g_autoptr(IbisSnapshot) changed = snapshot ? change_cell(snapshot, &request, error) : NULL;
  if (!changed)
    return IBIS_EXIT_TROUBLE;
  return ibis_destination_save(&request.destination, call, snapshot, changed, error);
}

const IbisCommand ibis_set_command = {
  .name = "set",
  .synopsis = "FILE --pin NAME --column COLUMN --value TEXT (-o OUT | --in-place)",
  .summary = N_("Change one cell of [Pin], [Pin Mapping] or [Diff Pin]."),
  .min_operands = 1,
  .max_operands = 1,
  .run = run,
};
