#include "plot/overlay.h"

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

typedef struct {
  IbisPen pen;
  const char *label;
  IbisNumberText value;
} Reading;

static Scene
scene_of_panel(const IbisPainter *painter, const IbisFigure *figure, const IbisView *view,
               const IbisLayout *layout, guint index) {
  return (Scene){painter, figure, view, figure->panels->pdata[index], &layout->frames[index]};
}

static void
draw_bead(const Scene *scene, const IbisSeries *series, double x, double y, gboolean hollow) {
  const IbisPainter *painter = scene->painter;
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
      if (point && ibis_view_shows(view, series) && ibis_range_contains(view->x, point->x))
        draw_bead(&scene, series, point->x, point->y, TRUE);
    }
  }
}

/* Puts a bead on each curve at @x, and returns their Readings. @heights grows to hold the beads. */
static GArray *
take_readings(const Scene *scene, double x, IbisRange *heights) {
  GArray *readings = g_array_new(FALSE, FALSE, sizeof(Reading));
  for (guint i = 0; i < scene->panel->series->len; i++) {
    const IbisSeries *series = scene->panel->series->pdata[i];
    if (!ibis_view_shows(scene->view, series))
      continue;
    double y = ibis_series_value(series, x);
    if (!isnan(y))
      draw_bead(scene, series, x, y, FALSE);
    *heights = ibis_range_include(*heights, ibis_frame_pixel_y(scene->frame, y));
    Reading reading = {ibis_theme_series_pen(scene->painter->theme, scene->figure, series),
                       series->label, ibis_reading_label(y, scene->panel->unit, READING_DIGITS)};
    g_array_append_val(readings, reading);
  }
  return readings;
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
draw_read_out(const Scene *scene, double x) {
  const IbisPainter *painter = scene->painter;
  IbisRange heights = IBIS_RANGE_EMPTY;
  g_autoptr(GArray) readings = take_readings(scene, x, &heights);
  double padding = PADDING_EMS * painter->em;
  double swatch = IBIS_SWATCH_EMS * painter->em;
  guint n_lines =
    MIN(readings->len,
        (guint)fmax(scene->frame->box.height / painter->line_height - 2, IBIS_N_CORNERS));
  double labels = 0;
  double values = ibis_painter_text_width(painter, "\u2212000.0 mA");
  for (guint i = 0; i < n_lines; i++) {
    const Reading *reading = &g_array_index(readings, Reading, i);
    labels = fmax(labels, ibis_painter_text_width(painter, reading->label));
    values = fmax(values, ibis_painter_text_width(painter, reading->value.string));
  }
  labels = fmin(labels, scene->frame->box.width / 2);
  IbisBox box = place_read_out(scene, x, heights, swatch + labels + values + 3 * padding,
                               (n_lines + 1) * painter->line_height + padding);
  ibis_painter_box(painter, box);

  IbisBox line = {box.left + padding, box.top + padding / 2, box.width - 2 * padding};
  ibis_painter_set_bold(painter, TRUE);
  ibis_painter_text(painter, ibis_reading_label(x, scene->figure->x_unit, READING_DIGITS).string,
                    line, 1, painter->theme->text);
  ibis_painter_set_bold(painter, FALSE);
  for (guint i = 0; i < n_lines; i++) {
    const Reading *reading = &g_array_index(readings, Reading, i);
    line.top += painter->line_height;
    ibis_painter_swatch(painter, reading->pen, line.left, line.top);
    ibis_painter_text(painter, reading->label, (IbisBox){line.left + swatch, line.top, labels}, 0,
                      painter->theme->dim_text);
    ibis_painter_text(painter, reading->value.string, line, 1, painter->theme->text);
  }
}

void
ibis_overlay_crosshair(const IbisPainter *painter, const IbisFigure *figure, const IbisView *view,
                       const IbisLayout *layout, double x) {
  if (!ibis_range_contains(view->x, x))
    return;
  for (guint i = 0; i < layout->n_frames; i++) {
    Scene scene = scene_of_panel(painter, figure, view, layout, i);
    const IbisBox *box = &scene.frame->box;
    double at = ibis_frame_pixel_x(scene.frame, x);
    ibis_painter_rule(painter, at, box->top, at, box->top + box->height, painter->theme->dim_text);
    draw_read_out(&scene, x);
  }
}
