#include "analysis/connector-layout.h"

#include <glib/gi18n.h>

#include "document/error.h"
#include "format/connector/auto-map-source.h"
#include "format/connector/pin-map.h"
#include "format/connector/section.h"

static IbisCnPinMap *
read_pin_map(const IbisSnapshot *snapshot, const IbisCnModel *model, IbisCnSide side) {
  IbisText name = model->pin_maps[side];
  const IbisNode *node = name.data ? ibis_cn_pin_map_find(snapshot, name) : NULL;

  return node ? ibis_cn_pin_map_read(node) : NULL;
}

static gboolean
read_ranges(const IbisCnModel *model, IbisConnectorSizes *sizes, GError **error) {
  IbisCnCount rows = ibis_cn_model_allowed_rows(model);
  IbisCnCount columns = ibis_cn_model_allowed_columns(model);

  *sizes = (IbisConnectorSizes){{rows.min, columns.min}, {rows.max, columns.max}};
  if (rows.min == 0 || rows.min > rows.max)
    return ibis_refuse(error, _("Model “%s” has no usable [Cn Row Range]."),
                       IBIS_SHOW(model->name));
  if (columns.min == 0 || columns.min > columns.max)
    return ibis_refuse(error, _("Model “%s” has no usable [Cn Col Range]."),
                       IBIS_SHOW(model->name));
  return TRUE;
}

/* Without a swath the size only arranges the picture, so a wrong one need not hide the pins. */
static gboolean
read_fixed_size(const IbisCnModel *model, const IbisCnPinMap *map, IbisFieldSize *size,
                GError **error) {
  if (!map)
    return ibis_refuse(error, _("Model “%s” has no auto map, and the file has no pin map “%s”."),
                       IBIS_SHOW(model->name), IBIS_SHOW(model->pin_maps[IBIS_CN_SIDE_A]));
  if (map->pins->len == 0 || map->is_cut_short)
    return ibis_refuse(error,
                       ngettext("The pin map of model “%s” must have from 1 to %d pin.",
                                "The pin map of model “%s” must have from 1 to %d pins.",
                                IBIS_CN_MAX_PINS),
                       IBIS_SHOW(model->name), IBIS_CN_MAX_PINS);

  guint n_places = map->pins->len;
  guint64 area = (guint64)model->rows.max * model->columns.max;

  *size = (IbisFieldSize){model->rows.max, model->columns.max};
  if (area >= n_places && area <= IBIS_CN_MAX_PINS)
    return TRUE;
  if (model->swath.is_sound)
    return ibis_refuse(error,
                       _("The swath of model “%s” cannot be placed, because its rows and columns, "
                         "%u × %u, do not suit the length of its pin map, %u."),
                       IBIS_SHOW(model->name), size->n_rows, size->n_columns, n_places);
  size->n_rows = CLAMP(size->n_rows, 1, n_places);
  size->n_columns = (n_places + size->n_rows - 1) / size->n_rows;
  return TRUE;
}

static gboolean
read_sizes(const IbisCnModel *model, const IbisCnPinMap *map, IbisConnectorSizes *sizes,
           GError **error) {
  if (model->auto_map)
    return read_ranges(model, sizes, error);
  if (!read_fixed_size(model, map, &sizes->min, error))
    return FALSE;
  sizes->max = sizes->min;
  return TRUE;
}

gboolean
ibis_connector_sizes(const IbisSnapshot *snapshot, const IbisNode *model, IbisConnectorSizes *sizes,
                     GError **error) {
  g_autoptr(IbisCnModel) view = ibis_cn_model_read(model, NULL);
  g_autoptr(IbisCnPinMap) map = read_pin_map(snapshot, view, IBIS_CN_SIDE_A);

  return read_sizes(view, map, sizes, error);
}

static gboolean
check_size(const IbisCnModel *model, IbisConnectorSizes sizes, IbisFieldSize size, GError **error) {
  if (size.n_rows >= sizes.min.n_rows && size.n_rows <= sizes.max.n_rows &&
      size.n_columns >= sizes.min.n_columns && size.n_columns <= sizes.max.n_columns)
    return TRUE;
  if (sizes.min.n_rows == sizes.max.n_rows && sizes.min.n_columns == sizes.max.n_columns)
    return ibis_refuse(
      error, _("Model “%s” has the fixed size %u × %u (rows × columns), not %u × %u."),
      IBIS_SHOW(model->name), sizes.min.n_rows, sizes.min.n_columns, size.n_rows, size.n_columns);
  return ibis_refuse(error,
                     _("Model “%s” comes in sizes from %u × %u to %u × %u (rows × columns), not "
                       "%u × %u."),
                     IBIS_SHOW(model->name), sizes.min.n_rows, sizes.min.n_columns,
                     sizes.max.n_rows, sizes.max.n_columns, size.n_rows, size.n_columns);
}

static IbisPlacedPin *
add_pin(IbisConnectorLayout *layout, IbisFieldPosition position, IbisText name, IbisText signal) {
  const IbisSwathShape *swath = &layout->swath;
  IbisPlacedPin *pin = &layout->pins[layout->n_pins];

  *pin = (IbisPlacedPin){.name = name,
                         .signal = signal,
                         .position = position,
                         .matrix_row = layout->n_pins++,
                         .is_return = ibis_cn_signal_is_return(signal)};
  if (layout->has_swath)
    pin->matrix_row = ibis_field_index(swath->size, swath->by_columns,
                                       ibis_swath_source(swath, layout->size, position));
  return pin;
}

static gboolean
refuse_auto_map(const IbisSnapshot *snapshot, const IbisCnModel *model,
                const IbisAutoMapFault *fault, GError **error) {
  IbisSpot spot = ibis_cn_model_spot(model, fault->place);
  guint line = spot.row < 0 ? spot.node->line : spot.node->rows[spot.row].line;

  return ibis_refuse(error, _("The auto map of model “%s” fails on line %u. %s"),
                     IBIS_SHOW(model->name), ibis_snapshot_line(snapshot, spot.node->section, line),
                     fault->message);
}

static IbisText
keep_name(IbisConnectorLayout *layout, const char *name) {
  return ibis_text(g_str_equal(name, "NA") ? NULL : g_string_chunk_insert(layout->strings, name));
}

static gboolean
add_generated_pins(IbisConnectorLayout *layout, const IbisSnapshot *snapshot,
                   const IbisCnModel *model, GError **error) {
  g_auto(IbisAutoMapFault) fault = {0};
  IbisFieldSize size = layout->size;
  g_autoptr(IbisAutoMap) map = ibis_cn_model_compile(model, &fault);
  g_autoptr(IbisAutoMapPins) names =
    map ? ibis_auto_map_run(map, size.n_rows, size.n_columns, &fault) : NULL;

  if (!names)
    return refuse_auto_map(snapshot, model, &fault, error);

  guint n_places = size.n_rows * size.n_columns;

  layout->pins = g_new(IbisPlacedPin, n_places);
  for (guint place = 0; place < n_places; place++) {
    IbisFieldPosition position = ibis_field_position(size, layout->swath.by_columns, place);
    const IbisAutoMapPin *named = &names->pins[ibis_field_index(size, FALSE, position)];
    IbisText name = keep_name(layout, named->pin);

    if (name.data) {
      IbisPlacedPin *pin = add_pin(layout, position, name, keep_name(layout, named->signal));

      pin->name_b = pin->name;
      pin->signal_b = pin->signal;
    }
  }
  layout->matrix_size = layout->n_pins;
  return TRUE;
}

static IbisText
number_after_letters(IbisText name) {
  gsize n_letters = 0;

  while (n_letters < name.length && g_ascii_isalpha(name.data[n_letters]))
    n_letters++;
  return (IbisText){name.data + n_letters, n_letters > 0 ? name.length - n_letters : 0};
}

/* Only a swath states the order. Without one, a map that starts A1, B1 runs down the columns. */
static gboolean
looks_listed_by_columns(const IbisCnPinMap *map) {
  if (map->pins->len < 2)
    return FALSE;

  IbisText first = number_after_letters(ibis_cn_pin_map_pin(map, 0)->name);

  return first.length > 0 &&
         ibis_text_equal(first, number_after_letters(ibis_cn_pin_map_pin(map, 1)->name));
}

static void
add_listed_pins(IbisConnectorLayout *layout, const IbisCnModel *model, const IbisCnPinMap *side_a,
                const IbisCnPinMap *side_b) {
  guint n_places = side_a->pins->len;
  gboolean by_columns =
    layout->has_swath ? layout->swath.by_columns : looks_listed_by_columns(side_a);
  gboolean gaps_have_rows = !layout->has_swath && model->conductors.max == n_places;

  layout->pins = g_new(IbisPlacedPin, n_places);
  for (guint place = 0; place < n_places; place++) {
    const IbisCnPin *a = ibis_cn_pin_map_pin(side_a, place);
    const IbisCnPin *b =
      side_b && place < side_b->pins->len ? ibis_cn_pin_map_pin(side_b, place) : NULL;

    if (a->is_gap)
      continue;

    IbisPlacedPin *pin =
      add_pin(layout, ibis_field_position(layout->size, by_columns, place), a->name, a->signal);

    if (gaps_have_rows)
      pin->matrix_row = place;
    if (b && !b->is_gap) {
      pin->name_b = b->name;
      pin->signal_b = b->signal;
    }
  }
  layout->matrix_size = gaps_have_rows ? n_places : layout->n_pins;
}

static IbisSwathShape
shape_of(const IbisCnSwath *swath) {
  if (!swath->is_sound)
    return (IbisSwathShape){0};
  return (IbisSwathShape){.size = {swath->rows, swath->columns},
                          .left = swath->left_edge,
                          .right = swath->right_edge,
                          .top = swath->top_edge,
                          .bottom = swath->bottom_edge,
                          .by_columns = swath->order == IBIS_CN_BY_COLUMNS};
}

IbisConnectorLayout *
ibis_connector_layout_new(const IbisSnapshot *snapshot, const IbisNode *model,
                          const IbisFieldSize *size, GError **error) {
  g_autoptr(IbisCnModel) view = ibis_cn_model_read(model, NULL);
  g_autoptr(IbisCnPinMap) side_a = read_pin_map(snapshot, view, IBIS_CN_SIDE_A);
  g_autoptr(IbisCnPinMap) side_b = read_pin_map(snapshot, view, IBIS_CN_SIDE_B);
  IbisConnectorSizes sizes = {0};

  if (!read_sizes(view, side_a, &sizes, error) || (size && !check_size(view, sizes, *size, error)))
    return NULL;

  g_autoptr(IbisConnectorLayout) layout = g_new(IbisConnectorLayout, 1);

  *layout = (IbisConnectorLayout){.size = size ? *size : sizes.min,
                                  .has_swath = view->swath.is_sound,
                                  .swath = shape_of(&view->swath),
                                  .model = model,
                                  .strings = g_string_chunk_new(4096)};
  if (!view->auto_map)
    add_listed_pins(layout, view, side_a, side_b);
  else if (!add_generated_pins(layout, snapshot, view, error))
    return NULL;
  if (layout->has_swath)
    layout->matrix_size = view->swath.rows * view->swath.columns;
  return g_steal_pointer(&layout);
}

void
ibis_connector_layout_free(IbisConnectorLayout *layout) {
  g_free(layout->pins);
  g_string_chunk_free(layout->strings);
  g_free(layout);
}

/* @matrix has a row for each place of the field if there is a swath, and is the file's otherwise.
 */
static IbisMatrix *
keep_pins(const IbisConnectorLayout *layout, const IbisMatrix *matrix) {
  IbisMatrix *kept = ibis_matrix_new(layout->n_pins);
  g_autofree guint *pin_after = g_new0(guint, matrix->size); /* 0 for a place with no pin */

  for (guint i = 0; i < layout->n_pins; i++) {
    const IbisPlacedPin *pin = &layout->pins[i];
    guint row = layout->has_swath
                  ? ibis_field_index(layout->size, layout->swath.by_columns, pin->position)
                  : pin->matrix_row;

    pin_after[row] = i + 1;
    kept->diagonal[i] = matrix->diagonal[row];
    kept->rows[i] = matrix->rows[row];
  }
  for (guint i = 0; i < matrix->couplings->len; i++) {
    const IbisCoupling *coupling = ibis_matrix_coupling(matrix, i);
    guint row = pin_after[coupling->row];
    guint column = pin_after[coupling->column];
    IbisCoupling copy = {row - 1, column - 1, coupling->value};

    if (row > 0 && column > 0)
      g_array_append_val(kept->couplings, copy);
  }
  kept->is_sound = TRUE;
  return kept;
}

IbisMatrix *
ibis_connector_matrix_as_written(const IbisNode *node, GError **error) {
  g_autoptr(IbisMatrix) matrix = ibis_cn_matrix_read(node, NULL);

  if (matrix->is_sound)
    return g_steal_pointer(&matrix);
  ibis_refuse(error, _("[%s] of section “%s” is malformed. Checking the file shows where."),
              node->keyword->name, IBIS_SHOW(ibis_node_name(ibis_node_root(node))));
  return NULL;
}

IbisMatrix *
ibis_connector_layout_matrix(const IbisConnectorLayout *layout, const IbisNode *node,
                             GError **error) {
  g_autoptr(IbisMatrix) written = ibis_connector_matrix_as_written(node, error);

  if (!written)
    return NULL;
  if (written->size != layout->matrix_size) {
    ibis_refuse(error, _("[%s] of section “%s” has the size %u, but model “%s” needs %u."),
                node->keyword->name, IBIS_SHOW(ibis_node_name(ibis_node_root(node))), written->size,
                IBIS_SHOW(ibis_node_name(layout->model)), layout->matrix_size);
    return NULL;
  }
  if (!layout->has_swath)
    return keep_pins(layout, written);

  g_autoptr(IbisMatrix) expanded = ibis_swath_expand(&layout->swath, written, layout->size, error);

  return expanded ? keep_pins(layout, expanded) : NULL;
}
