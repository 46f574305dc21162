#include "plot/export.h"

#include "plot/draw.h"
#include "plot/figure-csv.h"
#include "plot/picture.h"

#define PAGE_WIDTH 800
#define PAGE_HEIGHT 500
#define EXTRA_PANEL_HEIGHT 160
#define TALLEST_PAGE 4000

gboolean
ibis_figure_can_export(const char *path, GError **error) {
  return ibis_name_is_csv(path) || ibis_picture_can_render(path, error);
}

typedef struct {
  const IbisFigure *figure;
  const IbisView *view;
} Page;

static void
draw_page(cairo_t *cr, const IbisStyle *style, double width, double height, gconstpointer data) {
  const Page *page = data;
  ibis_layout_free(ibis_figure_draw(cr, page->figure, page->view, style, width, height));
}

/* The page grows with what it must hold, so that the curves keep their room. */
static double
page_height(const IbisFigure *figure, const IbisView *view) {
  double n_lines = 2.0 * figure->captions->len + fmax(figure->sources->len - 6.0, 0) +
                   (view->shows_cursors ? figure->series->len + 2 : 0);
  return floor(fmin(PAGE_HEIGHT + EXTRA_PANEL_HEIGHT * fmax(figure->panels->len - 1.0, 0) +
                      n_lines * IBIS_PICTURE_FONT_SIZE * 1.3,
                    TALLEST_PAGE));
}

GBytes *
ibis_figure_render(const IbisFigure *figure, const IbisView *view, const char *name,
                   GError **error) {
  IbisView first = ibis_view_first(figure);
  view = view ? view : &first;
  if (ibis_name_is_csv(name))
    return ibis_figure_csv(figure, view);
  return ibis_picture_render(name, PAGE_WIDTH, page_height(figure, view), draw_page,
                             &(Page){figure, view}, error);
}
