#pragma once

#include <gtk/gtk.h>

#include "document/snapshot.h"

/* Makes @label show the numbered lines around @line, with that one marked. */
void ibiscope_excerpt_show(GtkLabel *label, const IbisSnapshot *snapshot, guint line);
