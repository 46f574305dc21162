#include "plot/axes.h"

#include "plot/ticks.h"

#define Y_PADDING 0.05
#define LABEL_GAP_EMS 0.5
#define PANEL_GAP_EMS 1.3
#define X_LABEL_SPACING_EMS 1.0
#define SMALLEST_FRAME 16

typedef struct {
  const IbisPainter *painter;
  const IbisFigure *figure;
  IbisBox room;
  IbisLayout *layout;
  IbisTicks x_ticks;
} Axes;

static gboolean
has_captions(const Axes *axes) {
  return (axes->painter->style->parts & IBIS_DRAW_CAPTIONS) != 0;
}

static double
widest_label(const IbisPainter *painter, const IbisTicks *ticks, const char *unit) {
  double widest = 0;
  for (guint i = 0; i < ticks->count; i++)
    widest =
      fmax(widest, ibis_painter_text_width(painter, ibis_ticks_label(ticks, i, unit).string));
  return widest;
}

/* One tick gives no scale, so a short axis packs its labels as close as they can stand. */
static IbisTicks
choose_y_ticks(const IbisPainter *painter, const IbisFrame *frame) {
  double n_lines = frame->box.height / painter->line_height;
  IbisTicks ticks = ibis_ticks_for(frame->y, fmin(n_lines / 1.8, 11));
  return ticks.count >= 2 ? ticks : ibis_ticks_for(frame->y, fmin(n_lines, 5));
}

static IbisTicks
choose_x_ticks(const IbisPainter *painter, const IbisFrame *frame, const char *unit) {
  for (int n_intervals = (int)fmin(frame->box.width / (3.2 * painter->em), 14);; n_intervals--) {
    IbisTicks ticks = ibis_ticks_for(frame->x, n_intervals);
    double pitch = ticks.step / ibis_range_span(frame->x) * frame->box.width;
    if (n_intervals <= 1 ||
        widest_label(painter, &ticks, unit) + X_LABEL_SPACING_EMS * painter->em <= pitch)
      return ticks;
  }
}

static gboolean
stack_frames(const Axes *axes, const IbisView *view) {
  const IbisPainter *painter = axes->painter;
  guint count = axes->layout->n_frames;
  gboolean has_guide_row = has_captions(axes) && axes->figure->guides->len > 0;
  double above = painter->line_height * (has_guide_row ? 1.15 : 0.5);
  double below = painter->line_height * (has_captions(axes) ? 2.5 : 1.3);
  double gap = round(PANEL_GAP_EMS * painter->em);
  double height = floor((axes->room.height - above - below - gap * (count - 1)) / count);

  for (guint i = 0; i < count; i++) {
    IbisRange y = ibis_view_y_range(view, axes->figure->panels->pdata[i]);
    axes->layout->frames[i] = (IbisFrame){
      .box = {.top = round(axes->room.top + above) + i * (height + gap), .height = height},
      .x = view->x,
      .y = ibis_range_pad(ibis_range_drawable(y), Y_PADDING),
    };
  }
  return height >= SMALLEST_FRAME;
}

/* The margin grows in steps, so that the frame seldom shifts while the user pans. */
static gboolean
fit_frames_across(const Axes *axes) {
  const IbisPainter *painter = axes->painter;
  double labels = has_captions(axes) ? 4 * painter->em : 0;
  for (guint i = 0; i < axes->layout->n_frames; i++) {
    const IbisPanel *panel = axes->figure->panels->pdata[i];
    IbisTicks ticks = choose_y_ticks(painter, &axes->layout->frames[i]);
    labels = fmax(labels, widest_label(painter, &ticks, panel->unit));
  }
  double margin = (ceil(labels / painter->em) + LABEL_GAP_EMS) * painter->em +
                  (has_captions(axes) ? painter->line_height : 0);
  double left = round(axes->room.left + margin);
  double width = floor(axes->room.left + axes->room.width - painter->em / 2 - left);
  for (guint i = 0; i < axes->layout->n_frames; i++) {
    axes->layout->frames[i].box.left = left;
    axes->layout->frames[i].box.width = width;
  }
  return width >= SMALLEST_FRAME;
}

static void
draw_upright(const IbisPainter *painter, const IbisFrame *frame, double x, IbisColor color) {
  const IbisBox *box = &frame->box;
  double at = ibis_frame_pixel_x(frame, x);
  if (at >= box->left + 1 && at < box->left + box->width)
    ibis_painter_rule(painter, at, box->top + 1, at, box->top + box->height - 1, color);
}

static void
draw_y_axis(const Axes *axes, const IbisFrame *frame, const IbisPanel *panel) {
  const IbisPainter *painter = axes->painter;
  const IbisTheme *theme = painter->theme;
  const IbisBox *box = &frame->box;
  IbisTicks ticks = choose_y_ticks(painter, frame);
  for (guint i = 0; i < ticks.count; i++) {
    double value = ibis_ticks_value(&ticks, i);
    double y = ibis_frame_pixel_y(frame, value);
    if (y >= box->top + 1 && y < box->top + box->height)
      ibis_painter_rule(painter, box->left + 1, y, box->left + box->width - 1, y,
                        value == 0 ? theme->frame : theme->grid);
    IbisBox label = {axes->room.left, y - painter->line_height / 2,
                     box->left - LABEL_GAP_EMS * painter->em - axes->room.left};
    ibis_painter_text(painter, ibis_ticks_label(&ticks, i, panel->unit).string, label, 1,
                      theme->dim_text);
  }
  if (!has_captions(axes))
    return;
  double overhang = axes->layout->n_frames == 1 ? painter->line_height : 0;
  cairo_save(painter->cr);
  cairo_translate(painter->cr, round(axes->room.left), box->top + box->height);
  cairo_rotate(painter->cr, -G_PI / 2);
  ibis_painter_text(painter, panel->label, (IbisBox){-overhang, 0, box->height + 2 * overhang}, 0.5,
                    theme->text);
  cairo_restore(painter->cr);
}

static void
draw_frame(const Axes *axes, guint index) {
  const IbisPainter *painter = axes->painter;
  const IbisFrame *frame = &axes->layout->frames[index];
  ibis_painter_box(painter, frame->box);
  for (guint i = 0; i < axes->x_ticks.count; i++)
    draw_upright(painter, frame, ibis_ticks_value(&axes->x_ticks, i), painter->theme->grid);
  draw_y_axis(axes, frame, axes->figure->panels->pdata[index]);
  for (guint i = 0; i < axes->figure->guides->len; i++) {
    const IbisGuide *guide = axes->figure->guides->pdata[i];
    draw_upright(painter, frame, guide->x, painter->theme->frame);
  }
}

/* Centres @text on @x as nearly as the room allows, unless it would touch the stretch @taken,
 * which then grows to hold it. */
static void
place_label(const Axes *axes, const char *text, double x, double top, IbisRange *taken) {
  const IbisPainter *painter = axes->painter;
  double width = ibis_painter_text_width(painter, text);
  double centred = ibis_frame_pixel_x(&axes->layout->frames[0], x) - width / 2;
  double left = fmax(fmin(centred, axes->room.left + axes->room.width - width), axes->room.left);
  double gap = LABEL_GAP_EMS * painter->em;
  if (left - gap < taken->max && left + width + gap > taken->min)
    return;
  ibis_painter_text(painter, text, (IbisBox){left, top, width}, 0, painter->theme->dim_text);
  *taken = ibis_range_include(ibis_range_include(*taken, left), left + width);
}

static void
draw_x_axis(const Axes *axes) {
  const IbisPainter *painter = axes->painter;
  const IbisBox *box = &axes->layout->frames[axes->layout->n_frames - 1].box;
  double top = box->top + box->height + 0.3 * painter->line_height;
  IbisRange taken = IBIS_RANGE_EMPTY;
  for (guint i = 0; i < axes->x_ticks.count; i++)
    place_label(axes, ibis_ticks_label(&axes->x_ticks, i, axes->figure->x_unit).string,
                ibis_ticks_value(&axes->x_ticks, i), top, &taken);
  if (has_captions(axes))
    ibis_painter_text(painter, axes->figure->x_label,
                      (IbisBox){box->left, top + 1.2 * painter->line_height, box->width}, 0.5,
                      painter->theme->text);
}

static void
label_guides(const Axes *axes) {
  const IbisFrame *frame = &axes->layout->frames[0];
  IbisRange taken = IBIS_RANGE_EMPTY;
  for (guint i = 0; i < axes->figure->guides->len; i++) {
    const IbisGuide *guide = axes->figure->guides->pdata[i];
    if (ibis_range_contains(frame->x, guide->x))
      place_label(axes, guide->label, guide->x, frame->box.top - 1.15 * axes->painter->line_height,
                  &taken);
  }
}

IbisLayout *
ibis_axes_draw(const IbisPainter *painter, const IbisFigure *figure, const IbisView *view,
               IbisBox room) {
  Axes axes = {painter, figure, room, ibis_layout_new(figure->panels->len)};
  if (figure->panels->len == 0 || !stack_frames(&axes, view) || !fit_frames_across(&axes)) {
    axes.layout->n_frames = 0;
    return axes.layout;
  }
  axes.x_ticks = choose_x_ticks(painter, &axes.layout->frames[0], figure->x_unit);
  for (guint i = 0; i < axes.layout->n_frames; i++)
    draw_frame(&axes, i);
  draw_x_axis(&axes);
  if (has_captions(&axes))
    label_guides(&axes);
  return axes.layout;
}
