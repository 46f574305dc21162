#include "plot/layout.h"

/* In lengths of the axis: far out of sight, but safe to calculate with. */
#define FURTHEST_SHARE 1e100
#define MOST_TOOLTIPS 6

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

gboolean
ibis_box_holds(IbisBox box, double x, double y) {
  return x >= box.left && x <= box.left + box.width && y >= box.top && y <= box.top + box.height;
}

gboolean
ibis_boxes_overlap(IbisBox a, IbisBox b) {
  return a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height &&
         b.top < a.top + a.height;
}

static double
share_of(IbisRange range, double value, gboolean logarithmic) {
  IbisRange axis = ibis_range_to_axis(range, logarithmic);
  double share = (ibis_to_axis(value, logarithmic) - axis.min) / ibis_range_span(axis);
  return CLAMP(share, -FURTHEST_SHARE, FURTHEST_SHARE);
}

double
ibis_frame_pixel_x(const IbisFrame *frame, double x) {
  double share = frame->log_x && x <= 0 ? -FURTHEST_SHARE : share_of(frame->x, x, frame->log_x);
  return frame->box.left + share * frame->box.width;
}

double
ibis_frame_pixel_y(const IbisFrame *frame, double y) {
  double share = frame->log_y && y == 0 ? 0 : share_of(frame->y, y, frame->log_y);
  return frame->box.top + (1 - share) * frame->box.height;
}

double
ibis_frame_x_at(const IbisFrame *frame, double pixel_x) {
  return ibis_range_at(frame->x, (pixel_x - frame->box.left) / frame->box.width, frame->log_x);
}

double
ibis_frame_y_at(const IbisFrame *frame, double pixel_y) {
  return ibis_range_at(frame->y, 1 - (pixel_y - frame->box.top) / frame->box.height, frame->log_y);
}

gboolean
ibis_frame_holds(const IbisFrame *frame, double x, double y) {
  if (!ibis_range_contains(frame->x, x))
    return FALSE;
  return frame->log_y ? y == 0 || ibis_range_contains(frame->y, fabs(y))
                      : ibis_range_contains(frame->y, y);
}

guint
ibis_layout_panel_at(const IbisLayout *layout, double pixel_y) {
  guint index = 0;
  while (index + 1 < layout->n_frames &&
         pixel_y > layout->frames[index].box.top + layout->frames[index].box.height)
    index++;
  return index;
}

char *
ibis_layout_tooltip(const IbisLayout *layout, const IbisFigure *figure, const IbisView *view,
                    double pixel_x, double pixel_y, double reach) {
  if (layout->n_frames == 0)
    return NULL;
  guint index = ibis_layout_panel_at(layout, pixel_y);
  const IbisFrame *frame = &layout->frames[index];
  GString *text = g_string_new(NULL);
  for (guint i = 0, n_lines = 0; i < figure->marks->len && n_lines < MOST_TOOLTIPS; i++) {
    const IbisMark *mark = figure->marks->pdata[i];
    const char *line = mark->tooltip ? mark->tooltip : mark->label;
    if (line && mark->panel == figure->panels->pdata[index] &&
        !ibis_view_hides(view, mark->corner) &&
        hypot(ibis_frame_pixel_x(frame, mark->x) - pixel_x,
              ibis_frame_pixel_y(frame, mark->y) - pixel_y) <= reach)
      g_string_append_printf(text, "%s%s", n_lines++ ? "\n" : "", line);
  }
  return g_string_free(text, text->len == 0);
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
  return ibis_frame_x_at(first, pixel_x);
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
      if (!ibis_view_measures(view, series))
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
