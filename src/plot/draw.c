#include "plot/draw.h"

#include <glib/gi18n.h>

#include "plot/axes.h"
#include "plot/legend.h"
#include "plot/trace.h"

/* The most of the height that a legend may take. */
#define LEGEND_SHARE 0.3

static void
take_from_top(IbisBox *room, double height) {
  room->top += height;
  room->height -= height;
}

/* Why nothing can be drawn, or NULL. */
static const char *
excuse(const IbisFigure *figure, const IbisView *view) {
  IBIS_FOR_EACH_CORNER (corner) {
    if (ibis_view_shows_corner(view, figure, corner))
      return NULL;
  }
  return ibis_figure_is_empty(figure) ? _("No numbers to plot") : _("All corners are switched off");
}

/* Typ comes first, so that the dashes of min and max show on it where the three coincide. */
static void
draw_curves(const IbisPainter *painter, const IbisFigure *figure, const IbisView *view,
            const IbisLayout *layout) {
  for (guint i = 0; i < layout->n_frames; i++) {
    const IbisPanel *panel = figure->panels->pdata[i];
    for (guint j = 0; j < panel->series->len; j++) {
      const IbisSeries *series = panel->series->pdata[j];
      if (ibis_view_shows(view, series))
        ibis_trace_draw(painter, &layout->frames[i], series,
                        ibis_theme_series_pen(painter->theme, figure, series), view->shows_points);
    }
  }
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
  IbisLayout *layout = ibis_axes_draw(&painter, figure, view, room);
  draw_curves(&painter, figure, view, layout);
  return layout;
}
