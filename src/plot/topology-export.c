#include "plot/topology-export.h"

#include <glib/gi18n.h>

#include "document/error.h"
#include "plot/picture.h"
#include "plot/topology-draw.h"

/* In ems. */
#define LEAST_WIDTH 48.0
#define MARGIN 1.0
#define TEXT_LINE 1.5

/* What a picture keeps free on two opposite sides together, in pixels. */
#define BORDERS 32

/* A larger drawing is scaled down, to stay within what PNG and PDF readers accept. */
#define LONGEST_SIDE 14000.0
#define GREATEST_AREA 12e6

typedef struct {
  const IbisTopology *topology;
  const IbisTopologyLayout *layout;
  double width; /* in ems */
  double scale;
} Page;

static void
draw_page(cairo_t *cr, const IbisStyle *style, double width, double height, gconstpointer data) {
  const Page *page = data;
  const GPtrArray *captions = page->topology->captions;
  double em = style->font_size;
  cairo_scale(cr, page->scale, page->scale);
  g_auto(IbisPainter) painter = ibis_painter_begin(cr, style);
  IbisBox line = {MARGIN * em, 0, (page->width - 2 * MARGIN) * em};
  ibis_painter_set_bold(&painter, TRUE);
  ibis_painter_text(&painter, page->topology->title, line, 0, style->theme->text);
  ibis_painter_set_bold(&painter, FALSE);

  line.top = (TEXT_LINE + page->layout->height) * em;
  for (guint i = 0; i < captions->len; i++) {
    ibis_painter_text(&painter, captions->pdata[i], line, 0, style->theme->dim_text);
    line.top += TEXT_LINE * em;
  }
  cairo_translate(cr, 0, round(TEXT_LINE * em));
  ibis_topology_draw(cr, page->topology, page->layout, style, NULL);
}

GBytes *
ibis_topology_render(const IbisTopology *topology, const char *name, GError **error) {
  if (!ibis_picture_can_render(name, NULL)) {
    ibis_refuse(error, _("The name of a topology’s picture must end in .png, .svg or .pdf."));
    return NULL;
  }
  g_autofree IbisTopologyLayout *layout = ibis_topology_lay_out(topology, "sans-serif");
  Page page = {topology, layout, fmax(layout->width, LEAST_WIDTH)};
  double width = page.width * IBIS_PICTURE_FONT_SIZE;
  double height =
    (layout->height + (topology->captions->len + 1) * TEXT_LINE) * IBIS_PICTURE_FONT_SIZE;
  page.scale =
    fmin(1, fmin(LONGEST_SIDE / fmax(width, height), sqrt(GREATEST_AREA / (width * height))));
  return ibis_picture_render(name, ceil(width * page.scale) + BORDERS,
                             ceil(height * page.scale) + BORDERS, draw_page, &page, error);
}
