/* Where a drawing put its panels, and the way between data and pixels. */
#pragma once

#include "plot/view.h"

typedef struct {
  double left;
  double top;
  double width;
  double height;
} IbisBox;

gboolean ibis_box_holds(IbisBox box, double x, double y);
gboolean ibis_boxes_overlap(IbisBox a, IbisBox b);

/* One panel's data area. */
typedef struct {
  IbisBox box;
  IbisRange x;
  IbisRange y;
  gboolean log_x;
  gboolean log_y;
} IbisFrame;

typedef struct {
  guint n_frames; /* one for each panel, or none where there was no room or nothing to draw */
  IbisFrame frames[];
} IbisLayout;

IbisLayout *ibis_layout_new(guint n_frames);
void ibis_layout_free(IbisLayout *layout);

double ibis_frame_pixel_x(const IbisFrame *frame, double x);
double ibis_frame_pixel_y(const IbisFrame *frame, double y);
double ibis_frame_x_at(const IbisFrame *frame, double pixel_x);
double ibis_frame_y_at(const IbisFrame *frame, double pixel_y);

/* Whether that point is in view. A logarithmic y axis holds 0, on its lower edge. */
gboolean ibis_frame_holds(const IbisFrame *frame, double x, double y);

/* The panel at that height, or else the nearest below or the last. There must be one. */
guint ibis_layout_panel_at(const IbisLayout *layout, double pixel_y);

/* The tooltips of the shown marks within @reach of a pixel, one a line; NULL for none. Free it. */
char *ibis_layout_tooltip(const IbisLayout *layout, const IbisFigure *figure, const IbisView *view,
                          double pixel_x, double pixel_y, double reach);

/* The x under a pixel; NaN outside the panels. */
double ibis_layout_x_at(const IbisLayout *layout, double pixel_x, double pixel_y);

/* The shown point nearest to a pixel, if it is within @reach pixels; otherwise NULL. */
const IbisPoint *ibis_layout_nearest_point(const IbisLayout *layout, const IbisFigure *figure,
                                           const IbisView *view, double pixel_x, double pixel_y,
                                           double reach);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisLayout, ibis_layout_free)
