/* Takes a plot, as the user sees it, out of the window. Failures are shown in a dialog. */
#pragma once

#include <gtk/gtk.h>

#include "plot/view.h"

void ibiscope_copy_picture(GtkWidget *parent, const IbisFigure *figure, IbisView view);

/* Asks for a file name, suggesting one with @extension, and writes the file off the main thread. */
void ibiscope_export_picture(GtkWidget *parent, IbisFigure *figure, IbisView view,
                             const char *extension);
