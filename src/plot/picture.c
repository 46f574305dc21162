#include "plot/picture.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>

#include "document/error.h"

#define PAGE_MARGIN 16

/* Pixels of a PNG to each unit of the page, to stay sharp on a slide or in print. */
#define PNG_SCALE 2

typedef cairo_surface_t *(*SurfaceFactory)(cairo_write_func_t write, void *closure, double width,
                                           double height);

typedef struct {
  const char *extension;
  SurfaceFactory create;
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
};

static const Format *
find_format(const char *name) {
  const char *extension = strrchr(name, '.');
  for (guint i = 0; extension && i < G_N_ELEMENTS(formats); i++) {
    if (g_ascii_strcasecmp(extension, formats[i].extension) == 0)
      return &formats[i];
  }
  return NULL;
}

gboolean
ibis_name_is_csv(const char *name) {
  const char *extension = strrchr(name, '.');
  return extension && g_ascii_strcasecmp(extension, ".csv") == 0;
}

gboolean
ibis_picture_can_render(const char *name, GError **error) {
  if (find_format(name))
    return TRUE;
  return ibis_refuse(error,
                     _("The name of an exported plot must end in .png, .svg, .pdf or .csv."));
}

static cairo_status_t
append_bytes(void *closure, const unsigned char *data, unsigned int length) {
  g_byte_array_append(closure, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t
draw_page(cairo_surface_t *surface, double width, double height, IbisPictureFunc draw,
          gconstpointer data) {
  const IbisStyle style = {&ibis_light_theme,
                           IBIS_DRAW_TITLE | IBIS_DRAW_LEGEND | IBIS_DRAW_CAPTIONS, "sans-serif",
                           IBIS_PICTURE_FONT_SIZE};
  cairo_t *cr = cairo_create(surface);
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_paint(cr);
  cairo_translate(cr, PAGE_MARGIN, PAGE_MARGIN);
  draw(cr, &style, width - 2 * PAGE_MARGIN, height - 2 * PAGE_MARGIN, data);
  cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  return status;
}

GBytes *
ibis_picture_render(const char *name, double width, double height, IbisPictureFunc draw,
                    gconstpointer data, GError **error) {
  if (!ibis_picture_can_render(name, error))
    return NULL;
  const Format *format = find_format(name);
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  cairo_surface_t *surface = format->create(append_bytes, bytes, width, height);

  cairo_status_t status = draw_page(surface, width, height, draw, data);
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
