#include "plot/layout.h"

IbisLayout *
ibis_layout_new(guint n_frames) {
  IbisLayout *layout = g_malloc0(sizeof(IbisLayout) + n_frames * sizeof(IbisFrame));
  layout->n_frames = n_frames;
  return layout;
}

void
ibis_layout_free(IbisLayout *layout) {
  g_free(layout);
}

double
ibis_frame_pixel_x(const IbisFrame *frame, double x) {
  return frame->box.left + (x - frame->x.min) / ibis_range_span(frame->x) * frame->box.width;
}

double
ibis_frame_pixel_y(const IbisFrame *frame, double y) {
  return frame->box.top + (frame->y.max - y) / ibis_range_span(frame->y) * frame->box.height;
}

double
ibis_layout_x_at(const IbisLayout *layout, double pixel_x, double pixel_y) {
  if (layout->n_frames == 0)
    return NAN;
  const IbisFrame *first = &layout->frames[0];
  const IbisBox *last = &layout->frames[layout->n_frames - 1].box;
  double fraction = (pixel_x - first->box.left) / first->box.width;
  if (fraction < 0 || fraction > 1 || pixel_y < first->box.top ||
      pixel_y > last->top + last->height)
    return NAN;
  return first->x.min + fraction * ibis_range_span(first->x);
}

const IbisPoint *
ibis_layout_nearest_point(const IbisLayout *layout, const IbisFigure *figure, const IbisView *view,
                          double pixel_x, double pixel_y, double reach) {
  const IbisPoint *nearest = NULL;
  for (guint i = 0; i < layout->n_frames; i++) {
    const IbisFrame *frame = &layout->frames[i];
    const IbisPanel *panel = figure->panels->pdata[i];
    for (guint j = 0; j < panel->series->len; j++) {
      const IbisSeries *series = panel->series->pdata[j];
      if (!ibis_view_shows(view, series))
        continue;
      IbisVisiblePart part = ibis_series_visible_part(series, frame->x);
      for (guint k = part.start; k < part.end; k++) {
        const IbisPoint *point = &series->points[k];
        double distance = hypot(ibis_frame_pixel_x(frame, point->x) - pixel_x,
                                ibis_frame_pixel_y(frame, point->y) - pixel_y);
        if (distance < reach) {
          reach = distance;
          nearest = point;
        }
      }
    }
  }
  return nearest;
}
