/* Where a drawing put its panels, and the way between data and pixels. */
#pragma once

#include "plot/view.h"

typedef struct {
  double left;
  double top;
  double width;
  double height;
} IbisBox;

/* One panel's data area. */
typedef struct {
  IbisBox box;
  IbisRange x;
  IbisRange y;
} IbisFrame;

typedef struct {
  guint n_frames; /* one for each panel, or none where there was no room or nothing to draw */
  IbisFrame frames[];
} IbisLayout;

IbisLayout *ibis_layout_new(guint n_frames);
void ibis_layout_free(IbisLayout *layout);

double ibis_frame_pixel_x(const IbisFrame *frame, double x);
double ibis_frame_pixel_y(const IbisFrame *frame, double y);

/* The x under a pixel; NaN outside the panels. */
double ibis_layout_x_at(const IbisLayout *layout, double pixel_x, double pixel_y);

/* The shown point nearest to a pixel, if it is within @reach pixels; otherwise NULL. */
const IbisPoint *ibis_layout_nearest_point(const IbisLayout *layout, const IbisFigure *figure,
                                           const IbisView *view, double pixel_x, double pixel_y,
                                           double reach);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisLayout, ibis_layout_free)
