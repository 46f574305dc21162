/* Boards that hold themselves, through however many others. Each board is visited once, and with no
 * recursion, so neither the breadth nor the depth of the nesting matters. */
#include <stdint.h>

#include "check/check.h"
#include "document/storage.h"
#include "format/board.h"

#define MAX_NAMED_BOARDS 6

static const IbisRule rules[] = {
  {"board-circular", IBIS_SEVERITY_ERROR, NULL, N_("Board holds itself"),
   N_("A part of a board can be another board, but never one that leads back to the first. A "
      "simulator would expand it for ever.")},
  {0},
};

typedef struct {
  const IbisNode *board;
  const char *path; /* this and @board belong to the visit before, or to the file being checked */
  const char *key;
  IbisParts *parts;
  const IbisNode *map;
  guint next_row;
} Visit;

typedef struct {
  IbisCheck *check;
  const IbisSnapshot *snapshot;
  const char *path;
  GHashTable *places; /* by key: 1 more than the board's place in @trail, or 0 once it is left */
  GArray *trail;      /* Visit */
} Walk;

/* The same for every spelling of a file's path. */
static char *
key_of(const char *path, const IbisNode *board) {
  g_autofree char *file = ibis_storage_identity(path);
  IbisText name = ibis_node_name(board);

  return g_strdup_printf("%s\n%.*s", file ? file : "", (int)name.length, name.data);
}

static Visit *
visit_at(const Walk *walk, guint place) {
  return &g_array_index(walk->trail, Visit, place);
}

/* At the last row of the file being checked on the way into the circle. */
static IbisSite
find_site(const Walk *walk) {
  const Visit *visit = visit_at(walk, 0);

  for (guint i = 1; i < walk->trail->len && visit_at(walk, i)->path == walk->path; i++)
    visit = visit_at(walk, i);
  return ibis_at_row(visit->map, visit->next_row - 1);
}

static void
append_board(GString *text, const Visit *visit) {
  g_autofree char *file = visit->path ? g_path_get_basename(visit->path) : NULL;

  g_string_append(text, IBIS_SHOW(ibis_node_name(visit->board)));
  if (file)
    g_string_append_printf(text, " (%s)", IBIS_SHOW(ibis_text(file)));
}

static void
report_circle(const Walk *walk, guint start) {
  g_autoptr(GString) circle = g_string_new(NULL);
  guint end = MIN(walk->trail->len, start + MAX_NAMED_BOARDS);

  for (guint i = start; i < end; i++) {
    append_board(circle, visit_at(walk, i));
    g_string_append(circle, " → ");
  }
  g_string_append(circle, end < walk->trail->len ? "… → " : "");
  g_string_append(circle, IBIS_SHOW(ibis_node_name(visit_at(walk, start)->board)));
  ibis_check_report(walk->check, rules, find_site(walk),
                    _("This part leads to boards that hold each other in a circle: %s."),
                    circle->str);
}

static void
enter(Walk *walk, const IbisSnapshot *snapshot, const IbisNode *board, const char *path) {
  g_autofree char *key = key_of(path, board);
  gpointer place;

  if (g_hash_table_lookup_extended(walk->places, key, NULL, &place)) {
    if (place) {
      report_circle(walk, GPOINTER_TO_UINT(place) - 1);
      g_hash_table_insert(walk->places, g_steal_pointer(&key), NULL);
    }
    return;
  }

  Visit visit = {
    board, path, key,
    ibis_parts_new((IbisSnapshot *)snapshot, board, path, ibis_check_neighbours(walk->check)),
    ibis_node_child(board, IBIS_KW_REFERENCE_DESIGNATOR_MAP)};

  g_array_append_val(walk->trail, visit);
  g_hash_table_insert(walk->places, g_steal_pointer(&key), GUINT_TO_POINTER(walk->trail->len));
}

static void
leave(Walk *walk) {
  Visit *visit = visit_at(walk, walk->trail->len - 1);

  g_hash_table_insert(walk->places, g_strdup(visit->key), NULL);
  ibis_parts_free(visit->parts);
  g_array_set_size(walk->trail, walk->trail->len - 1);
}

static gboolean
names_component_file(IbisText name) {
  return name.length >= 4 && ibis_text_is((IbisText){ibis_text_end(name) - 4, 4}, ".ibs");
}

static void
follow(Walk *walk, const Visit *visit, guint row) {
  if (names_component_file(ibis_node_cell(visit->map, row, IBIS_DESIGNATOR_FILE)))
    return;

  const IbisPart *part =
    ibis_parts_find(visit->parts, ibis_node_cell(visit->map, row, IBIS_DESIGNATOR_NAME));

  /* The file being checked counts as it is now, not as it was saved. */
  if (part->path && ibis_storage_are_same(part->path, walk->path)) {
    const IbisNode *board =
      ibis_snapshot_find(walk->snapshot, IBIS_KW_BEGIN_BOARD_DESCRIPTION,
                         ibis_node_cell(visit->map, row, IBIS_DESIGNATOR_COMPONENT));

    if (board)
      enter(walk, walk->snapshot, board, walk->path);
  } else if (ibis_node_is(part->node, IBIS_KW_BEGIN_BOARD_DESCRIPTION)) {
    enter(walk, part->snapshot, part->node, part->path ? part->path : visit->path);
  }
}

static void
check_circles(IbisCheck *check, const IbisSnapshot *snapshot, const char *path) {
  g_autoptr(GHashTable) places = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GArray) trail = g_array_new(FALSE, FALSE, sizeof(Visit));
  Walk walk = {check, snapshot, path, places, trail};
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);

  for (guint i = 0; i < n_roots; i++) {
    if (ibis_node_is(roots[i], IBIS_KW_BEGIN_BOARD_DESCRIPTION))
      enter(&walk, snapshot, roots[i], path);
    while (trail->len > 0) {
      Visit *visit = visit_at(&walk, trail->len - 1);

      if (visit->map && visit->next_row < visit->map->n_rows)
        follow(&walk, visit, visit->next_row++);
      else
        leave(&walk);
    }
  }
}

const IbisFamily ibis_board_circles_family = {rules, .check_file = check_circles};
