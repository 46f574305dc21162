#include "plot/export.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>

#include "document/error.h"
#include "document/storage.h"
#include "plot/draw.h"
#include "plot/figure-csv.h"

#define PAGE_WIDTH 800
#define PAGE_HEIGHT 500
#define EXTRA_PANEL_HEIGHT 160
#define TALLEST_PAGE 4000
#define PAGE_MARGIN 16
#define FONT_SIZE 13

/* Pixels of a PNG to each unit of the page, to stay sharp on a slide or in print. */
#define PNG_SCALE 2

typedef cairo_surface_t *(*SurfaceFactory)(cairo_write_func_t write, void *closure, double width,
                                           double height);

typedef struct {
  const char *extension;
  SurfaceFactory create; /* NULL for CSV */
} Format;

static cairo_surface_t *
create_bitmap(cairo_write_func_t write, void *closure, double width, double height) {
  cairo_surface_t *surface =
    cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width * PNG_SCALE, (int)height * PNG_SCALE);
  cairo_surface_set_device_scale(surface, PNG_SCALE, PNG_SCALE);
  return surface;
}

static const Format formats[] = {
  {".png", create_bitmap},
  {".svg", cairo_svg_surface_create_for_stream},
  {".pdf", cairo_pdf_surface_create_for_stream},
  {".csv"},
};

static const Format *
find_format(const char *name, GError **error) {
  const char *extension = strrchr(name, '.');
  for (guint i = 0; extension && i < G_N_ELEMENTS(formats); i++) {
    if (g_ascii_strcasecmp(extension, formats[i].extension) == 0)
      return &formats[i];
  }
  g_set_error_literal(error, IBIS_ERROR, IBIS_ERROR_INVALID_VALUE,
                      _("The name of an exported plot must end in .png, .svg, .pdf or .csv."));
  return NULL;
}

gboolean
ibis_figure_can_export(const char *path, GError **error) {
  return find_format(path, error) != NULL;
}

static cairo_status_t
append_bytes(void *closure, const unsigned char *data, unsigned int length) {
  g_byte_array_append(closure, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t
draw_page(cairo_surface_t *surface, const IbisFigure *figure, const IbisView *view, double height) {
  const IbisStyle style = {&ibis_light_theme,
                           IBIS_DRAW_TITLE | IBIS_DRAW_LEGEND | IBIS_DRAW_CAPTIONS, "sans-serif",
                           FONT_SIZE};
  cairo_t *cr = cairo_create(surface);
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_paint(cr);
  cairo_translate(cr, PAGE_MARGIN, PAGE_MARGIN);
  ibis_layout_free(ibis_figure_draw(cr, figure, view, &style, PAGE_WIDTH - 2 * PAGE_MARGIN,
                                    height - 2 * PAGE_MARGIN));
  cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  return status;
}

/* The page grows with what it must hold, so that the curves keep their room. */
static double
page_height(const IbisFigure *figure, const IbisView *view) {
  double n_lines = 2.0 * figure->captions->len + fmax(figure->sources->len - 6.0, 0) +
                   (view->shows_cursors ? figure->series->len + 2 : 0);
  return floor(fmin(PAGE_HEIGHT + EXTRA_PANEL_HEIGHT * fmax(figure->panels->len - 1.0, 0) +
                      n_lines * FONT_SIZE * 1.3,
                    TALLEST_PAGE));
}

GBytes *
ibis_figure_render(const IbisFigure *figure, const IbisView *view, const char *name,
                   GError **error) {
  const Format *format = find_format(name, error);
  if (!format)
    return NULL;
  IbisView first = ibis_view_first(figure);
  view = view ? view : &first;
  if (!format->create)
    return ibis_figure_csv(figure, view);
  double height = page_height(figure, view);
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  cairo_surface_t *surface = format->create(append_bytes, bytes, PAGE_WIDTH, height);

  cairo_status_t status = draw_page(surface, figure, view, height);
  if (status == CAIRO_STATUS_SUCCESS && format->create == create_bitmap)
    status = cairo_surface_write_to_png_stream(surface, append_bytes, bytes);
  cairo_surface_finish(surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status(surface);
  cairo_surface_destroy(surface);

  if (status != CAIRO_STATUS_SUCCESS) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_WRITE, _("The picture could not be drawn: %s."),
                cairo_status_to_string(status));
    return NULL;
  }
  return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}

gboolean
ibis_figure_export(const IbisFigure *figure, const IbisView *view, const char *path,
                   GError **error) {
  g_autoptr(GBytes) picture = ibis_figure_render(figure, view, path, error);
  return picture && ibis_storage_write(picture, path, error);
}
