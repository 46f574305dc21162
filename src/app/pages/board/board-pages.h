/* The kinds of page of a board description. */
#pragma once

#include "app/pages/base/page-private.h"

#define IBISCOPE_TYPE_BOARD_PAGE (ibiscope_board_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeBoardPage, ibiscope_board_page, IBISCOPE, BOARD_PAGE, IbiscopePage)
#define IBISCOPE_TYPE_BOARD_LIST_PAGE (ibiscope_board_list_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeBoardListPage, ibiscope_board_list_page, IBISCOPE, BOARD_LIST_PAGE,
                     IbiscopePage)
#define IBISCOPE_TYPE_PATH_PAGE (ibiscope_path_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopePathPage, ibiscope_path_page, IBISCOPE, PATH_PAGE, IbiscopePage)

/* Which nodes they suit. */
static inline gboolean
ibiscope_is_board(const IbisNode *node) {
  return ibis_node_is(node, IBIS_KW_BEGIN_BOARD_DESCRIPTION);
}

static inline gboolean
ibiscope_is_board_list(const IbisNode *node) {
  return ibiscope_is_board(node->parent) && (ibis_node_is(node, IBIS_KW_PIN_LIST) ||
                                             ibis_node_is(node, IBIS_KW_REFERENCE_DESIGNATOR_MAP));
}

static inline gboolean
ibiscope_is_path(const IbisNode *node) {
  return ibis_node_is(node, IBIS_KW_PATH_DESCRIPTION);
}
