/* The base of all that shows one node, or the file as a whole. */
#pragma once

#include <adwaita.h>

#include "app/session/ibiscope-document.h"
#include "format/component.h"

#define IBISCOPE_TYPE_PAGE (ibiscope_page_get_type())
G_DECLARE_DERIVABLE_TYPE(IbiscopePage, ibiscope_page, IBISCOPE, PAGE, AdwBin)

/* A spot on a page: a subparameter, a row or one of its cells. */
typedef struct {
  const IbisParam *param; /* or NULL */
  int row;                /* or -1 */
  int cell;               /* or -1 */
  IbisCorner corner;      /* of a value that has corners */
  const char *view;       /* the static name of the view that shows it best, or NULL */
  const IbisNode *part; /* a child with no page of its own, whose row and cell these are; or NULL */
} IbiscopeSpot;

/* Signals:
 *   "navigate" (const IbisNode *node, int row)  The user followed a link. @row may be -1.
 *   "follow" (GFile *file, IbiscopeFileLink *link)  The user followed a link into that file. */
struct _IbiscopePageClass { // NOLINT(bugprone-reserved-identifier)
  AdwBinClass parent_class;

  void (*show_node)(IbiscopePage *self);
  void (*show_findings)(IbiscopePage *self);
  void (*reveal)(IbiscopePage *self, IbiscopeSpot spot);
  gboolean (*commit)(IbiscopePage *self);
  IbisPlace (*get_place)(IbiscopePage *self); /* may be NULL */
};

/* After an edit, its owner hands the page the node's counterpart. Selection, scroll position, zoom
 * and the cell being edited survive. The page follows the findings by itself. */
void ibiscope_page_update(IbiscopePage *self, const IbisNode *node);

/* Scrolls to @spot, selects it and gives it the focus. */
void ibiscope_page_reveal(IbiscopePage *self, IbiscopeSpot spot);

/* Where in the file that which is chosen in a diagram is written. Its node is NULL for nothing. */
IbisPlace ibiscope_page_get_place(IbiscopePage *self);

/* Applies a value that is still being typed, as before a save or a change of page. FALSE if
 * the value is refused: it then has the focus, with the reason beside it, and the caller stops. */
gboolean ibiscope_page_commit(IbiscopePage *self);
