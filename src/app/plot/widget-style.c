#include "app/plot/widget-style.h"

#include <adwaita.h>

#include "plot/describe.h"

#define POINTS_PER_INCH 72
#define DEFAULT_DPI 96

static double
font_pixels(PangoContext *context) {
  const PangoFontDescription *font = pango_context_get_font_description(context);
  double size = pango_units_to_double(pango_font_description_get_size(font));
  if (pango_font_description_get_size_is_absolute(font))
    return size;
  double dpi = pango_cairo_context_get_resolution(context);
  return size * (dpi > 0 ? dpi : DEFAULT_DPI) / POINTS_PER_INCH;
}

IbisStyle
ibiscope_widget_style(GtkWidget *widget, IbisDrawParts parts, double font_scale) {
  PangoContext *context = gtk_widget_get_pango_context(widget);
  gboolean dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  return (IbisStyle){
    .theme = dark ? &ibis_dark_theme : &ibis_light_theme,
    .parts = parts,
    .font_family = pango_font_description_get_family(pango_context_get_font_description(context)),
    .font_size = round(font_pixels(context) * font_scale),
  };
}

void
ibiscope_widget_follow_theme(GtkWidget *widget) {
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                          G_CALLBACK(gtk_widget_queue_draw), widget, G_CONNECT_SWAPPED);
}

void
ibiscope_widget_describe_figure(GtkWidget *widget, const IbisFigure *figure, const IbisView *view) {
  g_autofree char *description = figure ? ibis_view_describe(view, figure) : g_strdup("");
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 description, -1);
}
