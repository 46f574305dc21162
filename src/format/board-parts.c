/* Follows [Reference Designator Map] to the files beside a board. */
#include "format/board.h"

#include "document/storage.h"

#define LONGEST_DESIGNATOR_WITH_PERIOD 64

struct IbisParts {
  IbisSnapshot *snapshot;
  char *path;
  IbisNeighbours *neighbours;
  const IbisNode *map;
  IbisTextMap *rows;   /* by designator */
  IbisPart **of_row;   /* NULL until it is asked for */
  IbisTextMap *files;  /* from a file's name to the first row that was looked up with it */
  GHashTable *indexes; /* from a table of pins to its IbisTextMap */
};

static const IbisPart unmapped = {IBIS_PART_UNMAPPED, -1};

static guint
count_rows(const IbisParts *parts) {
  return parts->map ? parts->map->n_rows : 0;
}

IbisParts *
ibis_parts_new(IbisSnapshot *snapshot, const IbisNode *board, const char *path,
               IbisNeighbours *neighbours) {
  IbisParts *parts = g_new(IbisParts, 1);

  parts->snapshot = ibis_snapshot_ref(snapshot);
  parts->path = g_strdup(path);
  parts->neighbours = neighbours ? ibis_neighbours_ref(neighbours) : ibis_neighbours_new();
  parts->map = ibis_node_child(board, IBIS_KW_REFERENCE_DESIGNATOR_MAP);
  parts->rows = ibis_table_index(parts->map);
  parts->of_row = g_new0(IbisPart *, count_rows(parts));
  parts->files = ibis_text_map_new();
  parts->indexes = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)ibis_text_map_free);
  return parts;
}

static void
free_part(IbisPart *part) {
  g_free(part->path);
  g_clear_pointer(&part->snapshot, ibis_snapshot_unref);
  g_clear_error(&part->error);
  g_free(part);
}

void
ibis_parts_free(IbisParts *parts) {
  for (guint row = 0; row < count_rows(parts); row++)
    g_clear_pointer(&parts->of_row[row], free_part);
  g_free(parts->of_row);
  g_hash_table_unref(parts->indexes);
  ibis_text_map_free(parts->files);
  ibis_text_map_free(parts->rows);
  ibis_neighbours_unref(parts->neighbours);
  ibis_snapshot_unref(parts->snapshot);
  g_free(parts->path);
  g_free(parts);
}

static gboolean
is_declared_name(const IbisSnapshot *snapshot, IbisText name) {
  const IbisNode *declared = ibis_snapshot_first(snapshot, IBIS_KW_FILE_NAME);

  return declared && ibis_text_equal(declared->argument, name);
}

/* A board that names its own file means the text as it is now, not as it was saved. */
static void
open_file(const IbisParts *parts, IbisText name, IbisPart *part) {
  g_autofree char *path = parts->path ? ibis_neighbours_locate(parts->path, name) : NULL;

  if (path ? ibis_storage_are_same(path, parts->path) : is_declared_name(parts->snapshot, name)) {
    part->snapshot = ibis_snapshot_ref(parts->snapshot);
  } else if (path) {
    part->snapshot = ibis_neighbours_open(parts->neighbours, path, &part->error);
    part->path = g_steal_pointer(&path);
  }
}

static void
share_file(const IbisPart *other, IbisPart *part) {
  part->path = g_strdup(other->path);
  part->snapshot = other->snapshot ? ibis_snapshot_ref(other->snapshot) : NULL;
  part->error = other->error ? g_error_copy(other->error) : NULL;
}

static void
find_in_file(IbisParts *parts, IbisText name, IbisPart *part) {
  gboolean is_board = ibis_snapshot_grammar(part->snapshot) == &ibis_ebd_grammar;

  part->node = ibis_snapshot_find(
    part->snapshot, is_board ? IBIS_KW_BEGIN_BOARD_DESCRIPTION : IBIS_KW_COMPONENT, name);
  part->status = part->node ? IBIS_PART_FOUND : IBIS_PART_NOT_IN_FILE;
  if (!part->node)
    return;
  part->pins = ibis_node_child(part->node, is_board ? IBIS_KW_PIN_LIST : IBIS_KW_PIN);
  part->pin_index = g_hash_table_lookup(parts->indexes, part->pins);
  if (!part->pin_index) {
    part->pin_index = ibis_table_index(part->pins);
    g_hash_table_insert(parts->indexes, (gpointer)part->pins, part->pin_index);
  }
}

static IbisPart *
look_up(IbisParts *parts, guint row) {
  IbisText file_name = ibis_node_cell(parts->map, row, IBIS_DESIGNATOR_FILE);
  IbisText name = ibis_node_cell(parts->map, row, IBIS_DESIGNATOR_COMPONENT);
  IbisPart *part = g_new(IbisPart, 1);

  *part = (IbisPart){IBIS_PART_UNMAPPED, (int)row};
  if (name.length == 0)
    return part;

  int earlier = ibis_text_map_get(parts->files, file_name);

  if (earlier >= 0) {
    share_file(parts->of_row[earlier], part);
  } else {
    open_file(parts, file_name, part);
    ibis_text_map_add(parts->files, file_name, (int)row);
  }
  if (part->snapshot)
    find_in_file(parts, name, part);
  else
    part->status = part->error ? IBIS_PART_UNREADABLE : IBIS_PART_NO_FILE;
  return part;
}

const IbisPart *
ibis_parts_find(IbisParts *parts, IbisText designator) {
  int row = ibis_text_map_get(parts->rows, designator);

  if (row < 0)
    return &unmapped;
  if (!parts->of_row[row])
    parts->of_row[row] = look_up(parts, (guint)row);
  return parts->of_row[row];
}

/* Either name may have periods of its own, so the first that follows a mapped designator counts. */
static const char *
find_period(const IbisParts *parts, IbisText name) {
  const char *first = NULL;

  for (const char *at = name.data; at < ibis_text_end(name); at++) {
    if (*at == '.' && ibis_text_map_get(parts->rows, ibis_text_between(name.data, at)) >= 0)
      return at;
    if (*at == '.' && !first)
      first = at;
    if (at - name.data > LONGEST_DESIGNATOR_WITH_PERIOD && first)
      break;
  }
  return first;
}

static IbisPin
resolve_pin(const IbisPart *part, guint row) {
  if (ibis_node_is(part->pins, IBIS_KW_PIN))
    return ibis_pin_resolve(part->snapshot, part->pins, row);

  IbisText signal = ibis_node_cell(part->pins, row, IBIS_PIN_SIGNAL);

  return (IbisPin){.name = ibis_node_cell(part->pins, row, IBIS_PIN_NAME),
                   .signal = signal,
                   .kind = ibis_board_pin_kind(signal),
                   .resistance = NAN,
                   .inductance = NAN,
                   .capacitance = NAN};
}

IbisNodeTarget
ibis_parts_resolve(IbisParts *parts, IbisText name) {
  const char *period = find_period(parts, name);
  IbisNodeTarget target = {.designator = name, .part = &unmapped, .pin_row = -1};

  if (!period)
    return target;
  target.designator = ibis_text_between(name.data, period);
  target.pin_name = ibis_text_between(period + 1, ibis_text_end(name));
  target.part = ibis_parts_find(parts, target.designator);
  if (target.part->pins)
    target.pin_row = ibis_text_map_get(target.part->pin_index, target.pin_name);
  if (target.pin_row >= 0)
    target.pin = resolve_pin(target.part, (guint)target.pin_row);
  return target;
}
