/* A figure drawn once at the screen's resolution and kept, so that a moving crosshair costs only
 * itself. */
#pragma once

#include <gtk/gtk.h>

#include "plot/painter.h"

/* Start from all zeros. */
typedef struct {
  IbisLayout *layout; /* of the last drawing; may be NULL */
  GdkTexture *texture;
  const IbisTheme *theme;
  double font_size;
  int scale;
  GtkWidget *widget;
  gint64 drawn_at;
  guint refinement; /* the timeout that will replace a draft */
} IbiscopeFigureLayer;

/* Call it when the figure or view has changed. The layout stays until the next drawing. */
void ibiscope_figure_layer_invalidate(IbiscopeFigureLayer *layer);
void ibiscope_figure_layer_clear(IbiscopeFigureLayer *layer);

/* Fills @widget. Changes of size, scale, theme and font size are noticed here. */
void ibiscope_figure_layer_snapshot(IbiscopeFigureLayer *layer, GtkWidget *widget,
                                    GtkSnapshot *snapshot, const IbisFigure *figure,
                                    const IbisView *view, const IbisStyle *style);
