#include "plot/annotations.h"

#define MARK_REACH_EMS 0.6
#define GUIDE_LABEL_PLACES 6

typedef struct {
  const IbisPainter *painter;
  const IbisFigure *figure;
  const IbisView *view;
  const IbisPanel *panel;
  const IbisFrame *frame;
  GArray *symbols; /* IbisBox */
  GArray *labels;  /* IbisBox */
} Scene;

static void
trace_polygon(cairo_t *cr, double x, double y, double radius, int n_sides) {
  for (int i = 0; i < n_sides; i++) {
    double angle = 2 * G_PI * i / n_sides;
    cairo_line_to(cr, x + radius * sin(angle), y - radius * cos(angle));
  }
  cairo_close_path(cr);
}

/* The predicted ring is wide enough to hold the actual diamond when the two agree. */
void
ibis_mark_draw(const IbisPainter *painter, IbisMarkKind kind, double x, double y, IbisColor color) {
  static const struct {
    int n_sides;
    double radius;
    const char *sign;
  } shapes[IBIS_N_MARK_KINDS] = {
    [IBIS_MARK_POINT] = {24, 0.3},        [IBIS_MARK_PREDICTED] = {24, 0.55},
    [IBIS_MARK_ACTUAL] = {4, 0.42},       [IBIS_MARK_NOTE] = {24, 0.55, "i"},
    [IBIS_MARK_WARNING] = {3, 0.85, "!"}, [IBIS_MARK_ERROR] = {24, 0.6, "×"},
  };
  cairo_t *cr = painter->cr;
  const IbisTheme *theme = painter->theme;
  cairo_new_path(cr);
  trace_polygon(cr, x, y, shapes[kind].radius * painter->em, shapes[kind].n_sides);
  if (kind == IBIS_MARK_PREDICTED) {
    ibis_painter_set_pen(painter, (IbisPen){color});
    cairo_stroke(cr);
    return;
  }
  ibis_painter_set_pen(painter, (IbisPen){theme->background});
  cairo_stroke_preserve(cr);
  ibis_painter_set_color(painter,
                         shapes[kind].sign ? theme->findings[kind - IBIS_MARK_NOTE] : color);
  cairo_fill(cr);
  if (!shapes[kind].sign)
    return;
  cairo_save(cr);
  cairo_translate(cr, x, y);
  cairo_scale(cr, 0.8, 0.8);
  ibis_painter_set_bold(painter, TRUE);
  ibis_painter_text(painter, shapes[kind].sign,
                    (IbisBox){-painter->em, -painter->line_height / 2, 2 * painter->em}, 0.5,
                    theme->background);
  ibis_painter_set_bold(painter, FALSE);
  cairo_restore(cr);
}

static gboolean
shows_guide(const IbisView *view, const IbisFrame *frame, const IbisLevel *guide) {
  return !ibis_view_hides(view, guide->corner) && ibis_frame_holds(frame, frame->x.min, guide->y);
}

void
ibis_guides_draw(const IbisPainter *painter, const IbisView *view, const IbisPanel *panel,
                 const IbisFrame *frame) {
  for (guint i = 0; i < panel->guides->len; i++) {
    const IbisLevel *guide = panel->guides->pdata[i];
    if (!shows_guide(view, frame, guide))
      continue;
    cairo_move_to(painter->cr, frame->box.left, floor(ibis_frame_pixel_y(frame, guide->y)) + 0.5);
    cairo_rel_line_to(painter->cr, frame->box.width, 0);
    ibis_painter_set_pen(painter, (IbisPen){painter->theme->guide, guide->corner, .thin = TRUE});
    cairo_set_line_width(painter->cr, 1);
    cairo_stroke(painter->cr);
  }
}

static gboolean
touches_any(const GArray *boxes, IbisBox box) {
  for (guint i = 0; i < boxes->len; i++) {
    if (ibis_boxes_overlap(g_array_index(boxes, IbisBox, i), box))
      return TRUE;
  }
  return FALSE;
}

static gboolean
is_free(const Scene *scene, IbisBox box) {
  const IbisBox *frame = &scene->frame->box;
  return ibis_box_holds(*frame, box.left, box.top) &&
         ibis_box_holds(*frame, box.left + box.width, box.top + box.height) &&
         !touches_any(scene->labels, box) && !touches_any(scene->symbols, box);
}

static gboolean
covers_a_curve(const Scene *scene, IbisBox box) {
  const IbisFrame *frame = scene->frame;
  for (guint i = 0; i < scene->panel->series->len; i++) {
    const IbisSeries *series = scene->panel->series->pdata[i];
    if (!ibis_view_shows(scene->view, series))
      continue;
    IbisCurve curve = ibis_series_curve(series);
    IbisExtent extent = ibis_curve_extent(&curve, ibis_frame_x_at(frame, box.left),
                                          ibis_frame_x_at(frame, box.left + box.width));
    double one = ibis_frame_pixel_y(frame, extent.least);
    double other = ibis_frame_pixel_y(frame, extent.greatest);
    if (fmin(one, other) < box.top + box.height && fmax(one, other) > box.top)
      return TRUE;
  }
  return FALSE;
}

static void
place_label(const Scene *scene, const char *text, const IbisBox *places, guint n_places,
            IbisColor color) {
  const IbisBox *chosen = NULL;
  for (guint i = 0; i < n_places; i++) {
    if (!is_free(scene, places[i]))
      continue;
    gboolean clear = !covers_a_curve(scene, places[i]);
    chosen = clear || !chosen ? &places[i] : chosen;
    if (clear)
      break;
  }
  if (!chosen)
    return;
  ibis_painter_shade(scene->painter, *chosen, scene->painter->theme->background, 0.8);
  ibis_painter_text(scene->painter, text, *chosen, 0.5, color);
  g_array_append_vals(scene->labels, chosen, 1);
}

static IbisBox
label_size(const IbisPainter *painter, const char *text) {
  return (IbisBox){0, 0, ibis_painter_text_width(painter, text) + painter->em / 2,
                   painter->line_height};
}

static void
label_guide(const Scene *scene, const IbisLevel *guide) {
  const IbisBox *frame = &scene->frame->box;
  IbisBox size = label_size(scene->painter, guide->label);
  double y = ibis_frame_pixel_y(scene->frame, guide->y);
  double step = (frame->width - size.width - 4) / (GUIDE_LABEL_PLACES - 1);
  IbisBox places[2 * GUIDE_LABEL_PLACES];
  for (int i = 0; i < GUIDE_LABEL_PLACES; i++) {
    size.left = frame->left + 2 + step * (GUIDE_LABEL_PLACES - 1 - i);
    size.top = y - size.height - 1;
    places[i] = size;
    size.top = y + 2;
    places[GUIDE_LABEL_PLACES + i] = size;
  }
  place_label(scene, guide->label, places, G_N_ELEMENTS(places), scene->painter->theme->dim_text);
}

static IbisColor
mark_color(const Scene *scene, const IbisMark *mark) {
  IbisSeries like = {.corner = mark->corner, .source = mark->source};
  return ibis_theme_series_pen(scene->painter->theme, scene->figure, &like).color;
}

static void
label_mark(const Scene *scene, const IbisMark *mark) {
  static const int sides[][2] = {{1, 0}, {-1, 0}, {1, -1}, {-1, -1},
                                 {1, 1}, {-1, 1}, {0, -1}, {0, 1}};
  IbisBox size = label_size(scene->painter, mark->label);
  double x = ibis_frame_pixel_x(scene->frame, mark->x) - size.width / 2;
  double y = ibis_frame_pixel_y(scene->frame, mark->y) - size.height / 2;
  double gap = MARK_REACH_EMS * scene->painter->em + 1;
  IbisBox places[G_N_ELEMENTS(sides)];
  for (guint i = 0; i < G_N_ELEMENTS(sides); i++) {
    size.left = x + sides[i][0] * (size.width / 2 + gap);
    size.top = y + sides[i][1] * (size.height / 2 + (sides[i][0] ? gap / 2 : gap));
    places[i] = size;
  }
  place_label(scene, mark->label, places, G_N_ELEMENTS(places), scene->painter->theme->text);
}

static gboolean
shows_mark(const Scene *scene, const IbisMark *mark) {
  return mark->panel == scene->panel && !ibis_view_hides(scene->view, mark->corner) &&
         ibis_frame_holds(scene->frame, mark->x, mark->y);
}

static void
draw_marks(const Scene *scene, IbisMarkKind kind) {
  double reach = MARK_REACH_EMS * scene->painter->em;
  for (guint i = 0; i < scene->figure->marks->len; i++) {
    const IbisMark *mark = scene->figure->marks->pdata[i];
    if (mark->kind != kind || !shows_mark(scene, mark))
      continue;
    double x = ibis_frame_pixel_x(scene->frame, mark->x);
    double y = ibis_frame_pixel_y(scene->frame, mark->y);
    ibis_mark_draw(scene->painter, kind, x, y, mark_color(scene, mark));
    IbisBox box = {x - reach, y - reach, 2 * reach, 2 * reach};
    g_array_append_val(scene->symbols, box);
  }
}

GArray *
ibis_annotations_draw(const IbisPainter *painter, const IbisFigure *figure, const IbisView *view,
                      const IbisPanel *panel, const IbisFrame *frame) {
  g_autoptr(GArray) symbols = g_array_new(FALSE, FALSE, sizeof(IbisBox));
  Scene scene = {
    painter, figure, view, panel, frame, symbols, g_array_new(FALSE, FALSE, sizeof(IbisBox))};
  /* The gravest come last, and so lie on top. */
  for (IbisMarkKind kind = 0; kind < IBIS_N_MARK_KINDS; kind++)
    draw_marks(&scene, kind);
  if (!(painter->style->parts & IBIS_DRAW_CAPTIONS))
    return scene.labels;
  for (guint i = 0; i < figure->marks->len; i++) {
    const IbisMark *mark = figure->marks->pdata[i];
    if (mark->label && shows_mark(&scene, mark))
      label_mark(&scene, mark);
  }
  for (guint i = 0; i < panel->guides->len; i++) {
    const IbisLevel *guide = panel->guides->pdata[i];
    if (guide->label && shows_guide(view, frame, guide))
      label_guide(&scene, guide);
  }
  return scene.labels;
}
