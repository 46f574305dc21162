/* All that is computed or drawn from a file without changing it. */
#include <math.h>

#include "analysis/board-export.h"
#include "analysis/connector-totals.h"
#include "analysis/model-figures.h"
#include "analysis/pin-parasitics.h"
#include "format/connector/model.h"
#include "format/table-export.h"
#include "plot/compare/comparison.h"
#include "plot/describe.h"
#include "plot/export.h"
#include "plot/heat-map-draw.h"
#include "plot/pin-field-draw.h"
#include "plot/topology-export.h"
#include "plot/views/package-views.h"
#include "plot/views/path-topology.h"
#include "plot/views/pin-map.h"
#include "plot/views/views.h"
#include "trial.h"

/* Drawing takes a hundred times as long as checking. */
#define DRAWING_ODDS 48
#define MAX_EXPANDED_PINS 200

typedef struct {
  Trial *trial;
  IbisSnapshot *snapshot;
  const char *path;
  guint *n_drawings_left;
} Stage;

/* The name of a picture to draw, or NULL to draw none. */
static const char *
pick_picture(const Stage *stage) {
  static const char *const names[] = {"picture.svg", "picture.svg", "picture.pdf", "picture.png"};

  if (*stage->n_drawings_left == 0 || !trial_affords(stage->trial, 3))
    return NULL;
  --*stage->n_drawings_left;
  return names[stage->trial->is_thorough ? 0 : trial_pick(stage->trial, G_N_ELEMENTS(names))];
}

static void
show_figure(const Stage *stage, IbisFigure *taken) {
  g_autoptr(IbisFigure) figure = taken;
  IbisView view = ibis_view_first(figure);
  const char *picture = pick_picture(stage);

  if (trial_pick(stage->trial, 2)) {
    view.shows_points = view.shows_band = TRUE;
    ibis_view_zoom(&view, figure, view.x.min, 0.5);
    ibis_view_place_cursors(&view, figure);
  }
  trial_take_text(ibis_view_describe(&view, figure));
  if (trial_affords(stage->trial, 4))
    trial_take_bytes(ibis_figure_render(figure, &view, "figure.csv", NULL));
  if (picture)
    trial_take_bytes(ibis_figure_render(figure, &view, picture, NULL));
}

static void
show_topology(const Stage *stage, IbisTopology *taken) {
  g_autoptr(IbisTopology) topology = taken;
  const char *picture = pick_picture(stage);

  if (picture)
    trial_take_bytes(ibis_topology_render(topology, picture, NULL));
}

static void
show_views(const Stage *stage, const IbisNode *node) {
  g_autoptr(GPtrArray) views = ibis_named_views_for(stage->snapshot, node);

  for (guint i = 0; i < views->len; i++) {
    IbisViewParameter parameter;

    if (!trial_affords(stage->trial, 3))
      continue;

    gboolean has_parameter =
      ibis_named_view_parameter(views->pdata[i], stage->snapshot, node, &parameter);
    IbisFigure *figure = ibis_named_view_figure(views->pdata[i], stage->snapshot, node,
                                                has_parameter ? parameter.range.max : NAN, NULL);

    g_assert_nonnull(figure);
    show_figure(stage, figure);
  }
}

static void
show_model(const Stage *stage, const IbisNode *model) {
  g_array_unref(ibis_model_key_figures(stage->snapshot, model));
  if (!ibis_comparison_accepts(model) || !trial_affords(stage->trial, 4))
    return;

  g_autoptr(IbisComparison) comparison = ibis_comparison_new();

  ibis_comparison_add(comparison, stage->snapshot, model, IBIS_CORNER_TYP, "first");
  ibis_comparison_add(comparison, stage->snapshot, model, IBIS_CORNER_MAX, "second");
  for (guint i = 0; i < ibis_comparison_n_topics(comparison); i++) {
    g_array_unref(ibis_comparison_deviations(comparison, i));
    show_figure(stage, ibis_comparison_figure(comparison, i));
  }
}

static void
show_pins(const Stage *stage, const IbisNode *pins) {
  g_autoptr(GArray) names = ibis_component_package_names(pins->parent);
  g_autoptr(IbisNeighbours) neighbours = ibis_neighbours_new();
  g_autoptr(IbisPackageModel) package =
    names->len > 0 ? ibis_package_model_open(stage->snapshot, stage->path,
                                             g_array_index(names, IbisText, 0), neighbours)
                   : NULL;
  g_autoptr(IbisBallGrid) grid = ibis_ball_grid_find(pins);
  IbisPinMapColoring coloring =
    trial_pick(stage->trial, 2) ? IBIS_PIN_MAP_BY_MODEL : IBIS_PIN_MAP_BY_SUPPLY;
  g_autoptr(IbisPinField) field = grid ? ibis_pin_map_new(pins, grid, coloring) : NULL;
  const char *picture = field ? pick_picture(stage) : NULL;

  trial_take_bytes(ibis_pins_to_csv(stage->snapshot, pins, package));
  if (field)
    trial_take_text(ibis_pin_field_describe(field));
  if (picture) {
    IbisFieldView view = IBIS_FIELD_VIEW_WHOLE;

    trial_take_bytes(ibis_pin_field_render(field, &view, picture, NULL));
  }
}

static void
show_package(const Stage *stage, const IbisNode *package) {
  g_autoptr(IbisPackagePins) pins = ibis_package_pins_read(package, NULL);
  g_autofree IbisPinValues *values = ibis_package_pin_values(package, pins);
  g_autoptr(IbisValueTable) table = ibis_package_table(pins, values);

  trial_take_bytes(ibis_value_table_to_csv(table, NULL, 0, FALSE));
  show_figure(stage, ibis_package_figure(package, pins, values, IBIS_ALL_PIN_QUANTITIES));
  if (pins->pins->len > 0)
    show_topology(
      stage, ibis_package_pin_topology(package, pins, trial_pick(stage->trial, pins->pins->len)));
}

static void
show_matrix(const Stage *stage, const IbisNode *matrix) {
  g_autoptr(IbisHeatMap) map = ibis_package_heat_map(matrix, NULL);
  const char *picture = map ? pick_picture(stage) : NULL;

  if (map)
    trial_take_bytes(ibis_heat_map_render(map, ibis_heat_view_whole(map), "matrix.csv", NULL));
  if (picture)
    trial_take_bytes(ibis_heat_map_render(map, ibis_heat_view_whole(map), picture, NULL));
}

static void
show_path(const Stage *stage, const IbisNode *description) {
  g_autoptr(IbisPath) path = ibis_path_read(description, NULL);

  trial_take_bytes(ibis_path_to_csv(stage->snapshot, description, NULL));
  show_topology(stage, ibis_path_topology(stage->snapshot, path));
}

static void
show_board(const Stage *stage, const IbisNode *board) {
  g_autoptr(IbisParts) parts = ibis_parts_new(stage->snapshot, board, stage->path, NULL);

  trial_take_bytes(ibis_board_paths_to_csv(board));
  if (ibis_node_child(board, IBIS_KW_PIN_LIST))
    trial_take_bytes(ibis_board_pins_to_csv(board, parts));
}

static gboolean
is_connector_matrix(const IbisNode *node) {
  return ibis_node_is(node->parent, IBIS_KW_CN_SECTION) &&
         (ibis_node_is(node, IBIS_KW_RESISTANCE_MATRIX) ||
          ibis_node_is(node, IBIS_KW_INDUCTANCE_MATRIX) ||
          ibis_node_is(node, IBIS_KW_CAPACITANCE_MATRIX));
}

static guint
pick_between(Trial *trial, guint min, guint max) {
  return min + trial_pick(trial, MIN(max - min, 12) + 1);
}

void
trial_show_connector(Trial *trial, IbisSnapshot *snapshot, const IbisNode *model) {
  IbisConnectorSizes sizes;

  if (!ibis_connector_sizes(snapshot, model, &sizes, NULL))
    return;

  IbisFieldSize size = sizes.min;

  size.n_rows = pick_between(trial, sizes.min.n_rows, sizes.max.n_rows);
  size.n_columns = pick_between(trial, sizes.min.n_columns, sizes.max.n_columns);

  g_autoptr(IbisConnectorLayout) layout = ibis_connector_layout_new(snapshot, model, &size, NULL);
  g_autoptr(GPtrArray) nodes = trial_nodes(snapshot);

  if (!layout)
    return;
  g_free(ibis_connector_totals(snapshot, layout));
  for (guint i = 0; i < nodes->len && layout->n_pins <= MAX_EXPANDED_PINS; i++) {
    g_autoptr(IbisMatrix) matrix = is_connector_matrix(nodes->pdata[i])
                                     ? ibis_connector_layout_matrix(layout, nodes->pdata[i], NULL)
                                     : NULL;

    g_assert_true(!matrix || matrix->size == layout->n_pins);
  }
}

static void
show_connector(const Stage *stage, const IbisNode *node) {
  g_autoptr(IbisCnModel) model = ibis_cn_model_read(node, NULL);

  trial_take_text(ibis_cn_model_description(model));
  trial_show_connector(stage->trial, stage->snapshot, node);
}

static void
show_node(const Stage *stage, const IbisNode *node) {
  static const struct {
    guint keyword_id;
    void (*show)(const Stage *stage, const IbisNode *node);
  } kinds[] = {
    {IBIS_KW_MODEL, show_model},
    {IBIS_KW_PIN, show_pins},
    {IBIS_KW_DEFINE_PACKAGE_MODEL, show_package},
    {IBIS_KW_PATH_DESCRIPTION, show_path},
    {IBIS_KW_BEGIN_BOARD_DESCRIPTION, show_board},
    {IBIS_KW_CN_MODEL, show_connector},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
    if (ibis_node_is(node, kinds[i].keyword_id) && !(node->flags & IBIS_NODE_MISPLACED))
      kinds[i].show(stage, node);
  if (ibis_package_is_matrix(node, NULL))
    show_matrix(stage, node);
  if (node->keyword->body == IBIS_BODY_TEXT)
    trial_take_text(ibis_node_free_text(node));
  if (ibis_table_can_export(node))
    trial_take_bytes(ibis_table_to_csv(node));
  show_views(stage, node);
}

void
trial_show(Trial *trial, IbisSnapshot *snapshot, const char *path) {
  g_autoptr(GPtrArray) nodes = trial_nodes(snapshot);
  guint n_drawings_left = trial->is_thorough ? 8 : trial_affords(trial, DRAWING_ODDS);
  Stage stage = {trial, snapshot, path, &n_drawings_left};
  guint first = trial_pick(trial, nodes->len);
  guint count = trial->is_thorough ? nodes->len : MIN(nodes->len, 8);

  for (guint i = 0; i < count; i++)
    show_node(&stage, nodes->pdata[(first + i) % nodes->len]);
}
