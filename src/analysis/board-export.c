#include "analysis/board-export.h"

#include <glib/gi18n.h>

#include "analysis/path-figures.h"
#include "document/csv.h"
#include "document/error.h"

static IbisCsv *
start_csv(const char *headings) {
  IbisCsv *csv = ibis_csv_new();
  IbisText rest = ibis_text(headings);

  for (IbisText word; (word = ibis_text_next_word(&rest)).data;)
    ibis_csv_add_text(csv, word);
  ibis_csv_end_row(csv);
  return csv;
}

/* Cells that do not apply are empty. */
static void
add_numbers(IbisCsv *csv, gboolean apply, const double *numbers, gsize count) {
  for (gsize i = 0; i < count; i++) {
    if (apply)
      ibis_csv_add_number(csv, numbers[i]);
    else
      ibis_csv_add_text(csv, ibis_text(""));
  }
}

#define ADD_NUMBERS(csv, apply, ...)                                                               \
  add_numbers(csv, apply, (const double[]){__VA_ARGS__},                                           \
              G_N_ELEMENTS(((const double[]){__VA_ARGS__})))

typedef struct {
  const IbisSnapshot *snapshot;
  GError **error;
} Refusal;

static void
refuse(IbisFaultKind kind, IbisSpot spot, const char *message, gpointer user_data) {
  const Refusal *refusal = user_data;

  ibis_refuse(
    refusal->error, _("The path cannot be read at line %u. %s"),
    ibis_snapshot_line(refusal->snapshot, spot.node->section, spot.node->rows[spot.row].line),
    message);
}

GBytes *
ibis_path_to_csv(const IbisSnapshot *snapshot, const IbisNode *path_description, GError **error) {
  static const char *const kinds[] = {
    [IBIS_STEP_SECTION] = "section", [IBIS_STEP_FORK] = "fork", [IBIS_STEP_ENDFORK] = "endfork",
    [IBIS_STEP_PIN] = "pin",         [IBIS_STEP_NODE] = "node", [IBIS_STEP_NC] = "nc"};
  g_autoptr(IbisPath) path =
    ibis_path_read(path_description, &(IbisFaultSink){refuse, &(Refusal){snapshot, error}});

  if (!path->is_sound)
    return NULL;

  g_autoptr(IbisPathFigures) figures = ibis_path_measure(path);
  IbisCsv *csv = start_csv("step name depth length R L C delay impedance distance arrival");

  for (guint i = 0; i < path->steps->len; i++) {
    const IbisStep *step = &g_array_index(path->steps, IbisStep, i);
    const IbisStepFigures *own = &g_array_index(figures->steps, IbisStepFigures, i);

    ibis_csv_add_text(csv, ibis_text(kinds[step->kind]));
    ibis_csv_add_text(csv, step->name);
    ibis_csv_add_number(csv, step->depth);
    ADD_NUMBERS(csv, step->kind == IBIS_STEP_SECTION, step->length, own->resistance,
                own->inductance, own->capacitance, own->delay, own->impedance);
    ADD_NUMBERS(csv, TRUE, own->distance, own->arrival);
    ibis_csv_end_row(csv);
  }
  return ibis_csv_finish(csv);
}

GBytes *
ibis_board_paths_to_csv(const IbisNode *board) {
  IbisCsv *csv = start_csv("path pin nodes length R L C delay shortest_delay impedance");

  IBIS_FOR_EACH_CHILD (node, board) {
    if (!ibis_node_is(node, IBIS_KW_PATH_DESCRIPTION))
      continue;

    g_autoptr(IbisPath) path = ibis_path_read(node, NULL);
    g_autoptr(IbisPathFigures) figures = ibis_path_measure(path);
    const IbisStep *first = path->steps->len > 0 ? (const IbisStep *)path->steps->data : NULL;

    ibis_csv_add_text(csv, ibis_node_name(node));
    ibis_csv_add_text(csv, first && first->kind == IBIS_STEP_PIN ? first->name : ibis_text(""));
    ADD_NUMBERS(csv, path->is_sound, figures->n_nodes, figures->length, figures->resistance,
                figures->inductance, figures->capacitance, figures->delay, figures->shortest_delay,
                figures->impedance);
    ibis_csv_end_row(csv);
  }
  return ibis_csv_finish(csv);
}

/* Kept for each path, since many pins may share one. */
typedef struct {
  IbisPathFigures *figures; /* NULL if the path is malformed */
  GString *models;
} Summary;

static void
clear_summary(gpointer data) {
  Summary *summary = data;

  g_clear_pointer(&summary->figures, ibis_path_figures_free);
  g_string_free(summary->models, TRUE);
}

static Summary
summarise(const IbisNode *node, IbisParts *parts) {
  g_autoptr(IbisPath) path = ibis_path_read(node, NULL);
  g_autoptr(IbisTextMap) seen = ibis_text_map_new();
  Summary summary = {path->is_sound ? ibis_path_measure(path) : NULL, g_string_new(NULL)};

  for (guint i = 0; i < path->steps->len; i++) {
    const IbisStep *step = &g_array_index(path->steps, IbisStep, i);
    const IbisNode *model =
      step->kind == IBIS_STEP_NODE ? ibis_parts_resolve(parts, step->name).pin.model : NULL;
    IbisText name = model ? ibis_node_name(model) : ibis_text("");

    if (model && ibis_text_map_add(seen, name, 0))
      g_string_append_printf(summary.models, "%s%.*s", summary.models->len > 0 ? " " : "",
                             (int)name.length, name.data);
  }
  return summary;
}

static void
add_pin_values(IbisCsv *csv, IbisPinKind kind, const Summary *summary) {
  static const char *const reserved[] = {
    [IBIS_PIN_KIND_POWER] = "POWER", [IBIS_PIN_KIND_GND] = "GND", [IBIS_PIN_KIND_NC] = "NC"};
  const IbisPathFigures *figures = summary ? summary->figures : NULL;

  ibis_csv_add_text(csv, ibis_text(kind == IBIS_PIN_KIND_SIGNAL && summary ? summary->models->str
                                                                           : reserved[kind]));
  ibis_csv_add_number(csv, figures ? figures->resistance : NAN);
  ibis_csv_add_number(csv, figures ? figures->inductance : NAN);
  ibis_csv_add_number(csv, figures ? figures->capacitance : NAN);
}

GBytes *
ibis_board_pins_to_csv(const IbisNode *board, IbisParts *parts) {
  const IbisNode *list = ibis_node_child(board, IBIS_KW_PIN_LIST);
  g_autoptr(GPtrArray) paths = g_ptr_array_new();
  g_autoptr(IbisTextMap) index = ibis_board_index_paths(board, paths);
  g_autoptr(GArray) summaries = g_array_new(FALSE, FALSE, sizeof(Summary));
  IbisCsv *csv = start_csv("pin signal model R L C path");

  g_array_set_clear_func(summaries, clear_summary);
  for (guint i = 0; i < paths->len; i++) {
    Summary summary = summarise(paths->pdata[i], parts);

    g_array_append_val(summaries, summary);
  }
  for (guint row = 0; row < list->n_rows; row++) {
    IbisText name = ibis_node_cell(list, row, IBIS_PIN_NAME);
    IbisText signal = ibis_node_cell(list, row, IBIS_PIN_SIGNAL);
    int place = ibis_text_map_get(index, name);

    ibis_csv_add_text(csv, name);
    ibis_csv_add_text(csv, signal);
    add_pin_values(csv, ibis_board_pin_kind(signal),
                   place < 0 ? NULL : &g_array_index(summaries, Summary, place));
    ibis_csv_add_text(csv, place < 0 ? ibis_text("") : ibis_node_name(paths->pdata[place]));
    ibis_csv_end_row(csv);
  }
  return ibis_csv_finish(csv);
}
