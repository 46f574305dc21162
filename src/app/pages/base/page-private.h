/* What the kinds of page get from their base. */
#pragma once

#include "app/dialogs/dialogs.h"
#include "app/grid/ibiscope-grid-bar.h"
#include "app/pages/base/ibiscope-page.h"
#include "app/pages/base/ibiscope-views.h"
#include "app/pages/base/value.h"
#include "format/component.h"

#define IBISCOPE_PAGE_TEMPLATE(name) "/org/ibiscope/Ibiscope/pages/" name ".ui"

void ibiscope_page_start(IbiscopePage *self, IbiscopeDocument *document, const IbisNode *node);

IbiscopeDocument *ibiscope_page_get_document(IbiscopePage *self);

/* The page keeps the snapshot, and so the node, alive until its next update. */
IbisSnapshot *ibiscope_page_get_snapshot(IbiscopePage *self);
const IbisNode *ibiscope_page_get_node(IbiscopePage *self);

/* Emits "navigate" once the current event is over, since that usually destroys the page. */
void ibiscope_page_navigate(IbiscopePage *self, const IbisNode *node, int row);

/* Shows the rows of @table, which may be NULL, in the page's one grid. The base then looks after
 * the grid's marks, links and unfinished edit. */
void ibiscope_page_show_grid(IbiscopePage *self, IbiscopeGrid *grid, const IbisNode *table);

/* Shows the views of the page's node, and hides @views if it has none; returns whether it has any.
 * The base then marks findings on them, turns to the one that a spot needs, and shares the
 * selection with the grid, which must have been shown first. */
gboolean ibiscope_page_show_views(IbiscopePage *self, IbiscopeViews *views);

/* Until the next update, @widget, a label or a button, opens the editor on @value. */
void ibiscope_page_offer_edit(IbiscopePage *self, GtkWidget *widget, IbiscopeValue value);

/* Opens the editor on a value that has been offered. */
void ibiscope_page_edit(IbiscopePage *self, IbiscopeValue value);

typedef enum {
  IBISCOPE_ANCHOR_KEYWORD, /* the keyword's line, or else the subparameter given */
  IBISCOPE_ANCHOR_ROW,
  IBISCOPE_ANCHOR_WHOLE, /* the node with all its subparameters and rows */
} IbiscopeAnchorKind;

/* What a widget stands for. */
typedef struct {
  const IbisNode *node; /* NULL for nothing */
  IbiscopeAnchorKind kind;
  const IbisParam *param;
  int row;
  gboolean is_one_corner; /* of the keyword's or subparameter's value */
  IbisCorner corner;
} IbiscopeAnchor;

/* Until the next update, findings at @anchor mark @widget and revealing that spot leads to it. */
void ibiscope_page_anchor(IbiscopePage *self, GtkWidget *widget, IbiscopeAnchor anchor);
