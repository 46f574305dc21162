#include "app/compare/swatch.h"

#include "app/plot/widget-style.h"

#define DIAMETER 12

static void
draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer source) {
  const IbisTheme *theme = ibiscope_widget_style(GTK_WIDGET(area), 0, 1).theme;
  IbisColor color = ibis_theme_source_pen(theme, *(const guint *)source).color;
  cairo_set_source_rgb(cr, (color >> 16 & 0xff) / 255.0, (color >> 8 & 0xff) / 255.0,
                       (color & 0xff) / 255.0);
  cairo_arc(cr, width / 2.0, height / 2.0, DIAMETER / 2.0, 0, 2 * G_PI);
  cairo_fill(cr);
}

GtkWidget *
ibiscope_swatch_new(guint source) {
  GtkWidget *area =
    g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", DIAMETER, "content-height", DIAMETER,
                 "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, g_memdup2(&source, sizeof source),
                                 g_free);
  ibiscope_widget_follow_theme(area);
  return area;
}
