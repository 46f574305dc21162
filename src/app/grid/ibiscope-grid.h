/* The rows of any node, with a current cell, links and the marks of findings. Where the table is
 * editable, its cells are edited in place. Only the rows in view have widgets. It belongs directly
 * in a GtkScrolledWindow. Rows and columns count as ibis_node_cell() counts them. */
#pragma once

#include <gtk/gtk.h>

#include "app/session/ibiscope-document.h"

#define IBISCOPE_TYPE_GRID (ibiscope_grid_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeGrid, ibiscope_grid, IBISCOPE, GRID, GtkWidget)

/* Signals:
 *   "navigate" (const IbisNode *node, int row)  The user followed a link. @row may be -1.
 *   "cursor-moved" ()                           The current cell is another. */

/* @node is of the document's current snapshot, or NULL for no rows. After an edit, pass the node's
 * counterpart: the current cell, the scroll position and an edit in progress stay. */
void ibiscope_grid_set_table(IbiscopeGrid *self, IbiscopeDocument *document, const IbisNode *node);

/* Takes the marks from the document's findings. */
void ibiscope_grid_show_findings(IbiscopeGrid *self);

/* Makes a cell current and scrolls to it. A @column of -1 keeps the current one. */
void ibiscope_grid_select(IbiscopeGrid *self, int row, int column);

/* -1 while no cell is current. */
int ibiscope_grid_get_row(IbiscopeGrid *self);
int ibiscope_grid_get_column(IbiscopeGrid *self);

/* Opens the editor on the current cell, if that is editable. One that is open gets the focus. */
void ibiscope_grid_edit(IbiscopeGrid *self);

/* Applies what is being typed, if anything. Returns FALSE when the cell refuses it: the editor then
 * stays open and shows the reason. */
gboolean ibiscope_grid_commit(IbiscopeGrid *self);
