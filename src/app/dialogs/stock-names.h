/* Accessible names for the parts of GTK's and libadwaita's own widgets, which GTK 4.8 leaves
 * unnamed or names badly, and which no template can reach. */
#pragma once

/* From now on, each such widget is named as it is realized. Call it once. */
void ibiscope_stock_names_install(void);
