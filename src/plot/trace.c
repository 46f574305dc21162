#include "plot/trace.h"

/* A long table is thinned to the outline of this many columns a pixel, which loses no spike. */
#define COLUMNS_PER_PIXEL 4
#define DOT_RADIUS_EMS 0.2

static void
line_to(cairo_t *cr, const IbisFrame *frame, const IbisPoint *point) {
  if (!isnan(point->y))
    cairo_line_to(cr, ibis_frame_pixel_x(frame, point->x), ibis_frame_pixel_y(frame, point->y));
}

/* Traces the column that starts at @first, and returns the point after it. */
static const IbisPoint *
trace_column(cairo_t *cr, const IbisFrame *frame, const IbisPoint *first, const IbisPoint *end) {
  double edge = first->x + ibis_range_span(frame->x) / (frame->box.width * COLUMNS_PER_PIXEL);
  const IbisPoint *lowest = first;
  const IbisPoint *highest = first;
  const IbisPoint *next = first + 1;
  for (; next < end && next->x <= edge; next++) {
    lowest = next->y < lowest->y ? next : lowest;
    highest = next->y > highest->y ? next : highest;
  }
  const IbisPoint *outline[] = {first, MIN(lowest, highest), MAX(lowest, highest), next - 1};
  for (guint i = 0; i < G_N_ELEMENTS(outline); i++) {
    if (i == 0 || outline[i] != outline[i - 1])
      line_to(cr, frame, outline[i]);
  }
  return next;
}

static void
draw_dots(const IbisPainter *painter, const IbisFrame *frame, const IbisPoint *point,
          const IbisPoint *end, double radius, IbisColor color) {
  double last_x = -INFINITY;
  double last_y = 0;
  for (; point < end; point++) {
    double x = ibis_frame_pixel_x(frame, point->x);
    double y = ibis_frame_pixel_y(frame, point->y);
    if (hypot(x - last_x, y - last_y) < 1)
      continue;
    ibis_painter_dot(painter, x, y, radius, color);
    last_x = x;
    last_y = y;
  }
}

/* Cairo's coordinates overflow at 2^23, so the line is cut at the frame's edges beforehand. */
void
ibis_trace_draw(const IbisPainter *painter, const IbisFrame *frame, const IbisSeries *series,
                IbisPen pen, gboolean with_points) {
  IbisVisiblePart part = ibis_series_visible_part(series, frame->x);
  const IbisPoint *start = series->points + part.start;
  const IbisPoint *end = series->points + part.end;

  cairo_new_path(painter->cr);
  line_to(painter->cr, frame, &part.entry);
  for (const IbisPoint *point = start; point < end;)
    point = trace_column(painter->cr, frame, point, end);
  line_to(painter->cr, frame, &part.exit);
  ibis_painter_set_pen(painter, pen);
  cairo_stroke(painter->cr);

  double radius = DOT_RADIUS_EMS * painter->em;
  if (series->points[0].x == series->points[series->n_points - 1].x)
    draw_dots(painter, frame, start, end, 1.5 * radius, pen.color);
  else if (with_points)
    draw_dots(painter, frame, start, end, radius, pen.color);
}
