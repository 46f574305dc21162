#include "cli/connector.h"

#include <glib/gi18n.h>

#include "analysis/connector-totals.h"
#include "analysis/matrix-export.h"
#include "cli/change.h"
#include "document/csv.h"
#include "document/error.h"
#include "format/connector/model.h"

/* Every entry is written, so the output grows with the square. */
#define MAX_EXPORTED_PINS 5000

gboolean
ibis_is_connector_file(const IbisSnapshot *snapshot) {
  return ibis_snapshot_grammar(snapshot) == &ibis_icm_grammar;
}

gboolean
ibis_is_connector_matrix(const IbisNode *node) {
  return ibis_node_is(node->parent, IBIS_KW_CN_SECTION) &&
         (ibis_node_is(node, IBIS_KW_RESISTANCE_MATRIX) ||
          ibis_node_is(node, IBIS_KW_INDUCTANCE_MATRIX) ||
          ibis_node_is(node, IBIS_KW_CAPACITANCE_MATRIX));
}

static gboolean
parse_size(const char *text, IbisFieldSize *size, GError **error) {
  g_auto(GStrv) parts = g_strsplit_set(text, "xX", 3);
  guint64 n_rows = 0;
  guint64 n_columns = 0;

  if (g_strv_length(parts) != 2 ||
      !g_ascii_string_to_unsigned(parts[0], 10, 1, G_MAXUINT, &n_rows, NULL) ||
      !g_ascii_string_to_unsigned(parts[1], 10, 1, G_MAXUINT, &n_columns, NULL))
    return ibis_usage_error(
      error, _("--size takes ROWSxCOLUMNS, both 1 or more, such as 2x10, not “%s”."), text);
  if (n_rows * n_columns > IBIS_CN_MAX_PINS)
    return ibis_usage_error(error, _("--size %s is past the limit of %d pins."), text,
                            IBIS_CN_MAX_PINS);
  *size = (IbisFieldSize){(guint)n_rows, (guint)n_columns};
  return TRUE;
}

static gboolean
uses_section(const IbisNode *node, const IbisNode *section) {
  g_autoptr(IbisCnModel) model = ibis_cn_model_read(node, NULL);

  for (guint i = 0; i < model->links->len; i++)
    if (ibis_text_equal(ibis_cn_model_link(model, i)->name.text, ibis_node_name(section)))
      return TRUE;
  return FALSE;
}

/* Those that use @section, or all for NULL. */
static GPtrArray *
list_models(const IbisSnapshot *snapshot, const IbisNode *section) {
  GPtrArray *models = g_ptr_array_new();
  guint n_roots = 0;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);

  for (guint i = 0; i < n_roots; i++)
    if (ibis_node_is(roots[i], IBIS_KW_CN_MODEL) && (!section || uses_section(roots[i], section)))
      g_ptr_array_add(models, (gpointer)roots[i]);
  return models;
}

/* One of @models, which is not empty unless a name is given. */
static const IbisNode *
choose_model(IbisCall *call, const IbisSnapshot *snapshot, GPtrArray *models, const char *name,
             GError **error) {
  static const guint keyword_ids[] = {IBIS_KW_CN_MODEL, 0};

  if (!name && models->len > 1)
    ibis_console_complain(
      call->console,
      ngettext("Using “%s”, the first of %u model. Choose another with --component.",
               "Using “%s”, the first of %u models. Choose another with --component.", models->len),
      IBIS_SHOW(ibis_node_name(models->pdata[0])), models->len);

  const IbisNode *model =
    name ? ibis_lookup_root(snapshot, keyword_ids, name, error) : models->pdata[0];

  if (!model || g_ptr_array_find(models, model, NULL))
    return model;
  g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND,
              _("Model “%s” does not use the section that holds this matrix."), name);
  return NULL;
}

static IbisConnectorLayout *
lay_out(IbisCall *call, const IbisSnapshot *snapshot, GPtrArray *models, IbisConnectorChoice choice,
        GError **error) {
  IbisFieldSize size = {0};
  IbisConnectorSizes sizes = {0};

  if (choice.size && !parse_size(choice.size, &size, error))
    return NULL;

  const IbisNode *model = choose_model(call, snapshot, models, choice.model_name, error);

  if (!model || !ibis_connector_sizes(snapshot, model, &sizes, error))
    return NULL;
  if (!choice.size &&
      (sizes.min.n_rows < sizes.max.n_rows || sizes.min.n_columns < sizes.max.n_columns))
    ibis_console_complain(
      call->console, _("Using the smallest size, %ux%u. Choose up to %ux%u with --size."),
      sizes.min.n_rows, sizes.min.n_columns, sizes.max.n_rows, sizes.max.n_columns);
  return ibis_connector_layout_new(snapshot, model, choice.size ? &size : NULL, error);
}

static IbisText
or_na(IbisText text) {
  return text.data ? text : ibis_text("NA");
}

static void
add_pin(IbisCsv *csv, const IbisPlacedPin *pin, const IbisConnectorTotal *total) {
  const double numbers[] = {pin->position.row + 1, pin->position.column + 1, total->resistance,
                            total->inductance,     total->capacitance,       total->delay,
                            total->impedance};

  ibis_csv_add_text(csv, pin->name);
  ibis_csv_add_text(csv, or_na(pin->signal));
  for (guint i = 0; i < G_N_ELEMENTS(numbers); i++)
    ibis_csv_add_number(csv, numbers[i]);
  ibis_csv_add_text(csv, or_na(pin->name_b));
  ibis_csv_add_text(csv, or_na(pin->signal_b));
  ibis_csv_end_row(csv);
}

static int
compare_positions(gconstpointer first, gconstpointer second) {
  IbisFieldPosition a = (*(const IbisPlacedPin *const *)first)->position;
  IbisFieldPosition b = (*(const IbisPlacedPin *const *)second)->position;

  if (a.row != b.row)
    return a.row < b.row ? -1 : 1;
  return (a.column > b.column) - (a.column < b.column);
}

static GBytes *
pins_to_csv(const IbisSnapshot *snapshot, const IbisConnectorLayout *layout) {
  static const char *const headings[] = {"pin", "signal", "row",       "column", "R",       "L",
                                         "C",   "delay",  "impedance", "pin_b",  "signal_b"};
  g_autofree IbisConnectorTotal *totals = ibis_connector_totals(snapshot, layout);
  g_autoptr(GPtrArray) pins = g_ptr_array_new();
  IbisCsv *csv = ibis_csv_new();

  for (guint i = 0; i < G_N_ELEMENTS(headings); i++)
    ibis_csv_add_text(csv, ibis_text(headings[i]));
  ibis_csv_end_row(csv);
  for (guint i = 0; i < layout->n_pins; i++)
    g_ptr_array_add(pins, &layout->pins[i]);
  g_ptr_array_sort(pins, compare_positions);
  for (guint i = 0; i < pins->len; i++) {
    const IbisPlacedPin *pin = pins->pdata[i];

    add_pin(csv, pin, &totals[pin - layout->pins]);
  }
  return ibis_csv_finish(csv);
}

IbisExit
ibis_print_connector_pins(IbisCall *call, const IbisSnapshot *snapshot, IbisConnectorChoice choice,
                          GError **error) {
  g_autoptr(GPtrArray) models = list_models(snapshot, NULL);

  if (models->len == 0) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("The file has no [Begin Cn Model]."));
    return IBIS_EXIT_TROUBLE;
  }

  g_autoptr(IbisConnectorLayout) layout = lay_out(call, snapshot, models, choice, error);

  if (!layout)
    return IBIS_EXIT_TROUBLE;

  g_autoptr(GBytes) csv = pins_to_csv(snapshot, layout);

  ibis_console_write_bytes(call->console, csv);
  return IBIS_EXIT_OK;
}

/* Without a layout, the rows go by their numbers. */
static IbisExit
print_matrix(IbisCall *call, const IbisNode *node, const IbisConnectorLayout *layout,
             GError **error) {
  g_autoptr(IbisMatrix) matrix = layout ? ibis_connector_layout_matrix(layout, node, error)
                                        : ibis_connector_matrix_as_written(node, error);

  if (!matrix)
    return IBIS_EXIT_TROUBLE;
  if (matrix->size > MAX_EXPORTED_PINS) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_LIMIT,
                ngettext("A matrix is exported for at most %d pin, and this one has %u.",
                         "A matrix is exported for at most %d pins, and this one has %u.",
                         MAX_EXPORTED_PINS),
                MAX_EXPORTED_PINS, matrix->size);
    return IBIS_EXIT_TROUBLE;
  }

  g_auto(GStrv) names = g_new0(char *, matrix->size + 1);

  for (guint i = 0; i < matrix->size; i++)
    names[i] = layout ? ibis_text_to_utf8(layout->pins[i].name) : g_strdup_printf("%u", i + 1);

  g_autoptr(GBytes) csv = ibis_matrix_to_csv(matrix, (const char *const *)names);

  ibis_console_write_bytes(call->console, csv);
  return IBIS_EXIT_OK;
}

IbisExit
ibis_print_connector_matrix(IbisCall *call, const IbisSnapshot *snapshot, const IbisNode *node,
                            IbisConnectorChoice choice, GError **error) {
  g_autoptr(GPtrArray) models = list_models(snapshot, node->parent);
  gboolean has_choice = choice.size || choice.model_name;

  if (choice.as_written && has_choice) {
    ibis_usage_error(error, _("--as-written cannot be combined with --size or --component."));
    return IBIS_EXIT_TROUBLE;
  }
  if (models->len == 0 && has_choice) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND,
                _("No model uses section “%s”, so its matrices can only be exported as written."),
                IBIS_SHOW(ibis_node_name(node->parent)));
    return IBIS_EXIT_TROUBLE;
  }
  if (choice.as_written || models->len == 0)
    return print_matrix(call, node, NULL, error);

  g_autoptr(IbisConnectorLayout) layout = lay_out(call, snapshot, models, choice, error);

  return layout ? print_matrix(call, node, layout, error) : IBIS_EXIT_TROUBLE;
}
