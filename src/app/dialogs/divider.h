/* Remembers where the user put the divider of a GtkPaned. Those that have the same "name" property
 * share a place, and one that was never moved keeps the place that its template gives it. */
#pragma once

#include <gtk/gtk.h>

/* Looks after each GtkPaned at or below @widget that has a name. Call it before the first layout.
 */
void ibiscope_dividers_remember(GtkWidget *widget);

/* While one side is folded away, the children's own sizes place the divider and nothing is
 * remembered. */
void ibiscope_divider_set_folded(GtkPaned *paned, gboolean is_folded);
