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
 *   "cursor-moved" ()                           The current cell is another.
 *   "view-changed" ()                           The rows shown or selected may be others.
 *   "filter-wanted" ()                          The user pressed the key that leads to the filter.
 *
 * Its commands are the actions of the group "grid". */

/* @node is of the document's current snapshot, or NULL for no rows. After an edit, pass the node's
 * counterpart: the selection, the order, the scroll position and an edit in progress stay. */
void ibiscope_grid_set_table(IbiscopeGrid *self, IbiscopeDocument *document, const IbisNode *node);

/* Takes the marks from the document's findings. */
void ibiscope_grid_show_findings(IbiscopeGrid *self);

/* Makes a cell current and scrolls to it, dropping a filter that hides it. A @column of -1 keeps
 * the current one. */
void ibiscope_grid_select(IbiscopeGrid *self, int row, int column);

/* -1 while no cell is current. */
int ibiscope_grid_get_row(IbiscopeGrid *self);
int ibiscope_grid_get_column(IbiscopeGrid *self);

/* How many rows have selected cells. */
guint ibiscope_grid_get_n_selected(IbiscopeGrid *self);

/* Shows only the rows that hold all of @words, in any letter case; "" shows every row. */
void ibiscope_grid_set_filter(IbiscopeGrid *self, const char *words);
const char *ibiscope_grid_get_filter(IbiscopeGrid *self);

/* Opens the editor on the current cell, if that is editable. One that is open gets the focus. */
void ibiscope_grid_edit(IbiscopeGrid *self);

/* Applies what is being typed, if anything. Returns FALSE when the cell refuses it: the editor then
 * stays open and shows the reason. */
gboolean ibiscope_grid_commit(IbiscopeGrid *self);
