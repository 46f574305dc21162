/* A small plot with no title, legend or controls. It takes no input, so it can sit in a button. */
#pragma once

#include <gtk/gtk.h>

#include "plot/figure.h"

#define IBISCOPE_TYPE_THUMBNAIL (ibiscope_thumbnail_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeThumbnail, ibiscope_thumbnail, IBISCOPE, THUMBNAIL, GtkWidget)

/* Both take their own reference; @figure may be NULL. */
GtkWidget *ibiscope_thumbnail_new(IbisFigure *figure);
void ibiscope_thumbnail_set_figure(IbiscopeThumbnail *self, IbisFigure *figure);

/* Gives @area, the thumbnail or the button that holds it, a context menu to copy and export. */
void ibiscope_thumbnail_offer_menu(IbiscopeThumbnail *self, GtkWidget *area);
