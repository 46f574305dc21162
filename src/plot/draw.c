#include "plot/draw.h"

#include <glib/gi18n.h>

#include "plot/annotations.h"
#include "plot/axes.h"
#include "plot/legend.h"
#include "plot/overlay.h"
#include "plot/read-out.h"
#include "plot/trace.h"

/* The most of the height that each may take. */
#define CURSOR_SHARE 0.33
#define CAPTION_SHARE 0.25
#define LEGEND_SHARE 0.3

/* In pixels beside a frame, so that the first and last data points show whole. */
#define DOT_ROOM 4

static void
take_from_top(IbisBox *room, double height) {
  room->top += height;
  room->height -= height;
}

/* Why nothing can be drawn, or NULL. */
static const char *
excuse(const IbisFigure *figure, const IbisView *view) {
  for (guint i = 0; i < figure->series->len; i++) {
    if (ibis_view_shows(view, figure->series->pdata[i]))
      return NULL;
  }
  return ibis_figure_is_empty(figure) ? _("No numbers to plot") : _("All corners are switched off");
}

/* Each min is paired with the next max of its source. */
static void
draw_bands(const IbisPainter *painter, const IbisFigure *figure, const IbisView *view,
           const IbisPanel *panel, const IbisFrame *frame) {
  for (guint i = 0; i < panel->series->len; i++) {
    const IbisSeries *min = panel->series->pdata[i];
    if (min->corner != IBIS_CORNER_MIN || !ibis_view_measures(view, min))
      continue;
    for (guint j = i + 1; j < panel->series->len; j++) {
      const IbisSeries *max = panel->series->pdata[j];
      if (max->corner != IBIS_CORNER_MAX || max->source != min->source ||
          !ibis_view_measures(view, max))
        continue;
      IbisSeries typ = {.corner = IBIS_CORNER_TYP, .source = min->source};
      ibis_trace_band(painter, frame, min, max,
                      ibis_theme_series_pen(painter->theme, figure, &typ).color);
      break;
    }
  }
}

/* Typ comes first, so that the dashes of min and max show on it where the three coincide. */
static void
draw_panel(const IbisPainter *painter, const IbisFigure *figure, const IbisView *view,
           const IbisPanel *panel, const IbisFrame *frame) {
  const IbisBox *box = &frame->box;
  cairo_save(painter->cr);
  cairo_rectangle(painter->cr, box->left - DOT_ROOM, box->top, box->width + 2 * DOT_ROOM,
                  box->height + 1);
  cairo_clip(painter->cr);
  if (view->shows_band)
    draw_bands(painter, figure, view, panel, frame);
  ibis_guides_draw(painter, view, panel, frame);
  for (guint i = 0; i < panel->series->len; i++) {
    const IbisSeries *series = panel->series->pdata[i];
    if (ibis_view_shows(view, series))
      ibis_trace_draw(painter, frame, series, ibis_theme_series_pen(painter->theme, figure, series),
                      view->shows_points);
  }
  cairo_restore(painter->cr);
  g_array_unref(ibis_annotations_draw(painter, figure, view, panel, frame));
}

/* This and the next draw at the bottom of @room, and return the height used. */
static double
draw_captions(const IbisPainter *painter, const IbisFigure *figure, IbisBox room) {
  if (figure->captions->len == 0)
    return 0;
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < figure->captions->len; i++)
    g_string_append_printf(text, "%s%s", i ? "\n" : "", (const char *)figure->captions->pdata[i]);
  g_autoptr(PangoLayout) lines = pango_layout_copy(painter->text);
  pango_layout_set_single_paragraph_mode(lines, FALSE);
  pango_layout_set_wrap(lines, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_ellipsize(lines, PANGO_ELLIPSIZE_END);
  pango_layout_set_width(lines, pango_units_from_double(room.width));
  pango_layout_set_text(lines, text->str, -1);
  double most = fmax(room.height * CAPTION_SHARE, painter->line_height);
  pango_layout_set_height(lines, pango_units_from_double(most));
  int height = 0;
  pango_layout_get_pixel_size(lines, NULL, &height);
  /* Pango gives every paragraph a line, whatever the limit. */
  double used = fmin(height, floor(most / painter->line_height) * painter->line_height);
  cairo_save(painter->cr);
  cairo_rectangle(painter->cr, room.left, round(room.top + room.height - used), room.width, used);
  cairo_clip(painter->cr);
  cairo_move_to(painter->cr, room.left, round(room.top + room.height - used));
  ibis_painter_set_color(painter, painter->theme->text);
  pango_cairo_show_layout(painter->cr, lines);
  cairo_new_path(painter->cr);
  cairo_restore(painter->cr);
  return used + painter->em / 2;
}

static double
draw_cursor_table(const IbisPainter *painter, const IbisFigure *figure, const IbisView *view,
                  IbisBox room) {
  g_autoptr(GArray) rows = ibis_read_out_cursors(painter->theme, figure, view);
  IbisReadOutSize size = ibis_read_out_fit(painter, rows, room.width, room.height * CURSOR_SHARE);
  ibis_read_out_draw(painter, rows, &size, room.left + fmax(room.width - size.width, 0) / 2,
                     room.top + room.height - size.height);
  return size.height + painter->em / 2;
}

IbisLayout *
ibis_figure_draw(cairo_t *cr, const IbisFigure *figure, const IbisView *view,
                 const IbisStyle *style, double width, double height) {
  g_auto(IbisPainter) painter = ibis_painter_begin(cr, style);
  IbisBox room = {0, 0, width, height};
  if (style->parts & IBIS_DRAW_TITLE) {
    ibis_painter_set_bold(&painter, TRUE);
    ibis_painter_text(&painter, figure->title, room, 0, style->theme->text);
    ibis_painter_set_bold(&painter, FALSE);
    take_from_top(&room, 1.4 * painter.line_height);
  }

  const char *message = excuse(figure, view);
  if (message) {
    take_from_top(&room, (room.height - painter.line_height) / 2);
    ibis_painter_text(&painter, message, room, 0.5, style->theme->dim_text);
    return ibis_layout_new(0);
  }
  if (style->parts & IBIS_DRAW_LEGEND) {
    IbisBox strip = {room.left, room.top, room.width, room.height * LEGEND_SHARE};
    take_from_top(&room, ibis_legend_draw(&painter, figure, view, strip) + painter.em / 4);
  }
  if (style->parts & IBIS_DRAW_CAPTIONS)
    room.height -= draw_captions(&painter, figure, room);
  if (view->shows_cursors)
    room.height -= draw_cursor_table(&painter, figure, view, room);
  IbisLayout *layout = ibis_axes_draw(&painter, figure, view, room);
  for (guint i = 0; i < layout->n_frames; i++)
    draw_panel(&painter, figure, view, figure->panels->pdata[i], &layout->frames[i]);
  ibis_overlay_cursors(&painter, figure, view, layout);
  return layout;
}
