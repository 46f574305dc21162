/* Accessible names for the parts of GTK's and libadwaita's own widgets, which GTK 4.8 leaves
 * unnamed or names badly, and which no template can reach. */
#pragma once

/* From now on, each such widget is named as it is realized. Call it once.
 *
 * A label that is cut short shows its whole text, unless another tooltip applies.
 *
 * A list's row is named after its child if that is a label, or after the label in its child that
 * has the id "row_name". */
void ibiscope_stock_names_install(void);
