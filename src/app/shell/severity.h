/* How a severity is shown, the same everywhere in the window. */
#pragma once

#include <gtk/gtk.h>

#include "check/rule.h"

/* Gives @image the severity's icon and colour. */
void ibiscope_severity_show(GtkImage *image, IbisSeverity severity);

/* "2 warnings". Free it. */
char *ibiscope_severity_count(IbisSeverity severity, guint count);
