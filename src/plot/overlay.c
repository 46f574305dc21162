#include "plot/overlay.h"

#include "plot/read-out.h"
#include "plot/ticks.h"

#define READING_DIGITS 4
#define PADDING_EMS 0.5

typedef struct {
  const IbisPainter *painter;
  const IbisFigure *figure;
  const IbisView *view;
  const IbisPanel *panel;
  const IbisFrame *frame;
} Scene;

static Scene
scene_of_panel(const IbisPainter *painter, const IbisFigure *figure, const IbisView *view,
               const IbisLayout *layout, guint index) {
  return (Scene){painter, figure, view, figure->panels->pdata[index], &layout->frames[index]};
}

static void
draw_bead(const Scene *scene, const IbisSeries *series, double x, double y, gboolean hollow) {
  const IbisPainter *painter = scene->painter;
  if (!ibis_frame_holds(scene->frame, x, y))
    return;
  IbisColor color = ibis_theme_series_pen(painter->theme, scene->figure, series).color;
  double pixel_x = ibis_frame_pixel_x(scene->frame, x);
  double pixel_y = ibis_frame_pixel_y(scene->frame, y);
  double radius = painter->em * (hollow ? 0.48 : 0.28);
  ibis_painter_dot(painter, pixel_x, pixel_y, radius + 1, painter->theme->background);
  ibis_painter_dot(painter, pixel_x, pixel_y, radius, color);
  if (hollow)
    ibis_painter_dot(painter, pixel_x, pixel_y, radius * 0.6, painter->theme->background);
}

void
ibis_overlay_mark_row(const IbisPainter *painter, const IbisFigure *figure, const IbisView *view,
                      const IbisLayout *layout, int row) {
  for (guint i = 0; i < layout->n_frames; i++) {
    Scene scene = scene_of_panel(painter, figure, view, layout, i);
    for (guint j = 0; j < scene.panel->series->len; j++) {
      const IbisSeries *series = scene.panel->series->pdata[j];
      const IbisPoint *point = ibis_series_find_row(series, row);
      if (point && ibis_view_shows(view, series))
        draw_bead(&scene, series, point->x, point->y, TRUE);
    }
  }
}

/* Draws a line at @x with a bead on each curve, and returns the heights between which they lie. */
static IbisRange
draw_line_at(const Scene *scene, double x, IbisColor color) {
  const IbisBox *box = &scene->frame->box;
  double at = ibis_frame_pixel_x(scene->frame, x);
  ibis_painter_rule(scene->painter, at, box->top, at, box->top + box->height, color);
  IbisRange heights = IBIS_RANGE_EMPTY;
  for (guint i = 0; i < scene->panel->series->len; i++) {
    const IbisSeries *series = scene->panel->series->pdata[i];
    if (!ibis_view_measures(scene->view, series))
      continue;
    double y = ibis_series_value(series, x);
    draw_bead(scene, series, x, y, FALSE);
    heights = ibis_range_include(heights, ibis_frame_pixel_y(scene->frame, y));
  }
  return heights;
}

/* Beside the crosshair, at the end of the frame that is further from the beads. */
static IbisBox
place_read_out(const Scene *scene, double x, IbisRange heights, double width, double height) {
  const IbisBox *frame = &scene->frame->box;
  double gap = scene->painter->em;
  double right = frame->left + frame->width;
  double bottom = frame->top + frame->height;
  double at = ibis_frame_pixel_x(scene->frame, x);
  double left = at + gap + width <= right ? at + gap : fmax(at - gap - width, 0);
  gboolean above = !(heights.min - frame->top < bottom - heights.max);
  double top = above ? frame->top + gap / 2 : fmax(bottom - gap / 2 - height, frame->top);
  return (IbisBox){round(left), round(top), width, height};
}

static void
draw_read_out(const Scene *scene, double x, double pixel_y) {
  const IbisPainter *painter = scene->painter;
  const IbisBox *frame = &scene->frame->box;
  IbisRange heights = draw_line_at(scene, x, painter->theme->dim_text);
  g_autoptr(GArray) rows = ibis_read_out_at(painter->theme, scene->figure, scene->view,
                                            scene->panel, scene->frame, x, pixel_y);
  IbisNumberText heading = ibis_reading_label(x, scene->figure->x_unit, READING_DIGITS);
  g_array_index(rows, IbisReading, 0).label = heading.string;

  double padding = PADDING_EMS * painter->em;
  double at = ibis_frame_pixel_x(scene->frame, x);
  double room = fmax(at, frame->left + frame->width - at) - painter->em - 2 * padding;
  IbisReadOutSize size = ibis_read_out_fit(painter, rows, room, frame->height - 2 * padding);
  IbisBox box = place_read_out(scene, x, heights, size.width + 2 * padding, size.height + padding);
  ibis_painter_box(painter, box);
  ibis_read_out_draw(painter, rows, &size, box.left + padding, box.top + padding / 2);
}

void
ibis_overlay_crosshair(const IbisPainter *painter, const IbisFigure *figure, const IbisView *view,
                       const IbisLayout *layout, double x, double pixel_y) {
  for (guint i = 0; ibis_range_contains(view->x, x) && i < layout->n_frames; i++) {
    Scene scene = scene_of_panel(painter, figure, view, layout, i);
    draw_read_out(&scene, x, pixel_y);
  }
}

/* The flags point away from each other, so that they never overlap. */
static void
draw_flag(const IbisPainter *painter, const IbisFrame *frame, const IbisView *view, guint cursor) {
  gboolean on_left = (view->cursors[0] <= view->cursors[1]) == (cursor == 0);
  double side = painter->line_height;
  double at = floor(ibis_frame_pixel_x(frame, view->cursors[cursor]));
  IbisBox flag = {on_left ? at + 1 - side : at, frame->box.top, side, side};
  ibis_painter_shade(painter, flag, painter->theme->text, 1);
  ibis_painter_text(painter, cursor == 0 ? "A" : "B", flag, 0.5, painter->theme->background);
}

void
ibis_overlay_cursors(const IbisPainter *painter, const IbisFigure *figure, const IbisView *view,
                     const IbisLayout *layout) {
  for (guint cursor = 0; view->shows_cursors && cursor < IBIS_N_CURSORS; cursor++) {
    if (layout->n_frames == 0 || !ibis_range_contains(view->x, view->cursors[cursor]))
      continue;
    for (guint i = 0; i < layout->n_frames; i++) {
      Scene scene = scene_of_panel(painter, figure, view, layout, i);
      draw_line_at(&scene, view->cursors[cursor], painter->theme->text);
    }
    draw_flag(painter, &layout->frames[0], view, cursor);
  }
}
