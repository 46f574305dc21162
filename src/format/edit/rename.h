/* Changes to a name that reach every reference to it. A function that returns a snapshot makes one
 * undo step, and gives a new reference to the old snapshot when nothing changes. It returns NULL,
 * with IBIS_ERROR_INVALID_VALUE and the reason, for a name that would break a line, is a reserved
 * word or is taken: two things are never merged. */
#pragma once

#include "document/cell-edit.h"
#include "format/component.h"

/* Whether @node is a top-level keyword with a name, such as [Model] or [Component]. */
gboolean ibis_node_can_rename(const IbisNode *node);

/* Where two nodes share a name, the references stay with the other one. */
IbisSnapshot *ibis_rename_node(IbisSnapshot *snapshot, const IbisNode *node, const char *name,
                               GError **error);

/* Renames the pin in that row of [Pin] throughout its component, and in each package model of this
 * file that no other component uses. Where two rows share a name, only this row changes. */
IbisSnapshot *ibis_rename_pin(IbisSnapshot *snapshot, const IbisNode *pin_table, guint row,
                              const char *name, GError **error);

/* Fails with IBIS_ERROR_NOT_FOUND if @component has no such bus. */
IbisSnapshot *ibis_rename_bus(IbisSnapshot *snapshot, const IbisNode *component, IbisText label,
                              const char *name, GError **error);

/* ibis_cell_set(), but a cell that defines a name renames it: a pin of [Pin], or the label on the
 * only supply pin of a bus when the new label is unused. Any other label moves just that pin. */
IbisSnapshot *ibis_cell_set_or_rename(IbisSnapshot *snapshot, const IbisNode *table, guint row,
                                      guint column, const char *value, GError **error);

/* Adds to @edit what new names in [Pin] mean for the rest of the file, leaving [Pin] itself to the
 * caller. Of @cells, only those in the first column count. Pins may trade names. */
gboolean ibis_edit_follow_pin_names(IbisEdit *edit, const IbisNode *pin_table,
                                    const IbisCellValue *cells, guint n_cells, GError **error);

/* Each IbisPlace, in file order, where another table of the component has a row that names one of
 * the pins in @rows. A name that some other row of [Pin] keeps does not count. Unref it. */
GArray *ibis_pins_other_rows(const IbisNode *pin_table, const guint *rows, guint n_rows);

/* Deletes @rows of [Pin], which are ascending, and those other rows if asked. */
IbisSnapshot *ibis_pins_delete(IbisSnapshot *snapshot, const IbisNode *pin_table, const guint *rows,
                               guint n_rows, gboolean with_other_rows);
