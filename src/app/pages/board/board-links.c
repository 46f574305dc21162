#include "app/pages/board/board-links.h"

#include <glib/gi18n.h>

#include "format/board.h"

static IbisPlace
pin_row_place(const IbisNode *table, IbisText pin) {
  g_autoptr(IbisTextMap) rows = ibis_table_index(table);
  int row = ibis_text_map_get(rows, pin);
  return (IbisPlace){row >= 0 ? table : NULL, row};
}

IbisPlace
ibiscope_board_pin_place(const IbisNode *board, IbisText pin) {
  g_autoptr(GPtrArray) paths = g_ptr_array_new();
  g_autoptr(IbisTextMap) index = ibis_board_index_paths(board, paths);
  int position = ibis_text_map_get(index, pin);
  if (position >= 0)
    return (IbisPlace){paths->pdata[position], -1};
  return pin_row_place(ibis_node_child(board, IBIS_KW_PIN_LIST), pin);
}

/* The names are the part's and the pin's, which may be empty. */
static IbisPlace
find_part(const IbisSnapshot *snapshot, const char *const *names) {
  gboolean is_board = ibis_snapshot_grammar(snapshot) == &ibis_ebd_grammar;
  const IbisNode *part = ibis_snapshot_find(
    snapshot, is_board ? IBIS_KW_BEGIN_BOARD_DESCRIPTION : IBIS_KW_COMPONENT, ibis_text(names[0]));
  if (!part || !*names[1])
    return (IbisPlace){part, -1};
  if (is_board)
    return ibiscope_board_pin_place(part, ibis_text(names[1]));

  IbisPlace row = pin_row_place(ibis_node_child(part, IBIS_KW_PIN), ibis_text(names[1]));
  if (!row.node)
    return row;
  IbisPin pin = ibis_pin_resolve(snapshot, row.node, (guint)row.row);
  const IbisNode *model = pin.selector ? pin.selector : pin.model;
  return model ? (IbisPlace){model, -1} : row;
}

IbiscopeFileLink *
ibiscope_part_link_new(const IbisNode *map, guint row, IbisText pin) {
  IbisText file = ibis_node_cell(map, row, IBIS_DESIGNATOR_FILE);
  const IbisText names[] = {ibis_node_cell(map, row, IBIS_DESIGNATOR_COMPONENT), pin};
  g_autofree char *missing =
    pin.length > 0 ? g_strdup_printf(_("%s has no part “%s” with a pin %s."), IBIS_SHOW(file),
                                     IBIS_SHOW(names[0]), IBIS_SHOW(pin))
                   : g_strdup_printf(_("%s has no component or board “%s”."), IBIS_SHOW(file),
                                     IBIS_SHOW(names[0]));
  return ibiscope_file_link_new(file, find_part, names, G_N_ELEMENTS(names), missing);
}
