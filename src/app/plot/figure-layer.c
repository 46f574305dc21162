#include "app/plot/figure-layer.h"

#include "plot/draw.h"

/* Drawings that follow one another this closely, as in a pan, are drafts: coarser smoothing takes
 * a third of the time. */
#define DRAFT_MILLISECONDS 150

void
ibiscope_figure_layer_invalidate(IbiscopeFigureLayer *layer) {
  g_clear_object(&layer->texture);
}

void
ibiscope_figure_layer_clear(IbiscopeFigureLayer *layer) {
  ibiscope_figure_layer_invalidate(layer);
  g_clear_pointer(&layer->layout, ibis_layout_free);
  g_clear_handle_id(&layer->refinement, g_source_remove);
}

static void
refine(gpointer data) {
  IbiscopeFigureLayer *layer = data;
  layer->refinement = 0;
  layer->drawn_at = 0;
  ibiscope_figure_layer_invalidate(layer);
  gtk_widget_queue_draw(layer->widget);
}

static void
release_surface(gpointer surface) {
  cairo_surface_destroy(surface);
}

/* Takes @surface. NULL if it was too large to make. */
static GdkTexture *
texture_of(cairo_surface_t *surface) {
  cairo_surface_flush(surface);
  int height = cairo_image_surface_get_height(surface);
  gsize stride = cairo_image_surface_get_stride(surface);
  g_autoptr(GBytes) pixels = g_bytes_new_with_free_func(cairo_image_surface_get_data(surface),
                                                        height * stride, release_surface, surface);
  if (cairo_surface_status(surface) != CAIRO_STATUS_SUCCESS)
    return NULL;
  return gdk_memory_texture_new(cairo_image_surface_get_width(surface), height, GDK_MEMORY_DEFAULT,
                                pixels, stride);
}

void
ibiscope_figure_layer_snapshot(IbiscopeFigureLayer *layer, GtkWidget *widget, GtkSnapshot *snapshot,
                               const IbisFigure *figure, const IbisView *view,
                               const IbisStyle *style) {
  int width = gtk_widget_get_width(widget);
  int height = gtk_widget_get_height(widget);
  int scale = gtk_widget_get_scale_factor(widget);
  if (width <= 0 || height <= 0)
    return;
  if (!layer->texture || layer->theme != style->theme || layer->font_size != style->font_size ||
      layer->scale != scale || gdk_texture_get_width(layer->texture) != width * scale ||
      gdk_texture_get_height(layer->texture) != height * scale) {
    ibiscope_figure_layer_clear(layer);
    cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width * scale, height * scale);
    cairo_surface_set_device_scale(surface, scale, scale);
    cairo_t *cr = cairo_create(surface);
    gint64 now = g_get_monotonic_time();
    if (now - layer->drawn_at < DRAFT_MILLISECONDS * G_TIME_SPAN_MILLISECOND) {
      cairo_set_antialias(cr, CAIRO_ANTIALIAS_FAST);
      layer->refinement = g_timeout_add_once(DRAFT_MILLISECONDS, refine, layer);
    }
    IbisLayout *layout = ibis_figure_draw(cr, figure, view, style, width, height);
    cairo_destroy(cr);
    *layer = (IbiscopeFigureLayer){
      layout, texture_of(surface), style->theme, style->font_size, scale, widget,
      now,    layer->refinement};
  }
  if (layer->texture)
    gtk_snapshot_append_texture(snapshot, layer->texture,
                                &GRAPHENE_RECT_INIT(0, 0, (float)width, (float)height));
}
