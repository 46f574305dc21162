#include "plot/painter.h"

#define LINE_WIDTH_EMS 0.15

/* In line widths of a curve. Dashes are cut square, as round ends take several times as long. */
static const struct {
  int count;
  double lengths[2];
} dash_patterns[IBIS_N_CORNERS] = {
  [IBIS_CORNER_TYP] = {0},
  [IBIS_CORNER_MIN] = {2, {4.2, 2}},
  [IBIS_CORNER_MAX] = {2, {1.3, 1.2}},
};

static void
set_font(const IbisPainter *painter, PangoWeight weight) {
  PangoFontDescription *font = pango_font_description_new();
  pango_font_description_set_family(font, painter->style->font_family);
  pango_font_description_set_absolute_size(font, painter->em * PANGO_SCALE);
  pango_font_description_set_weight(font, weight);
  pango_layout_set_font_description(painter->text, font);
  pango_font_description_free(font);
}

/* Subpixel smoothing would leave coloured fringes in a picture shown on another screen, and digits
 * of one width keep a read-out from trembling. */
static PangoLayout *
create_text(cairo_t *cr) {
  PangoLayout *text = pango_cairo_create_layout(cr);
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options(pango_layout_get_context(text), options);
  cairo_font_options_destroy(options);

  PangoAttrList *attributes = pango_attr_list_new();
  pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
  pango_layout_set_attributes(text, attributes);
  pango_attr_list_unref(attributes);
  pango_layout_set_single_paragraph_mode(text, TRUE);
  pango_layout_set_auto_dir(text, FALSE);
  pango_layout_set_ellipsize(text, PANGO_ELLIPSIZE_MIDDLE);
  return text;
}

IbisPainter
ibis_painter_begin(cairo_t *cr, const IbisStyle *style) {
  cairo_save(cr);
  IbisPainter painter = {cr, style, style->theme, create_text(cr), style->font_size};
  set_font(&painter, PANGO_WEIGHT_NORMAL);
  int height = 0;
  pango_layout_set_text(painter.text, "0", -1);
  pango_layout_get_pixel_size(painter.text, NULL, &height);
  painter.line_height = height;
  return painter;
}

void
ibis_painter_clear(IbisPainter *painter) {
  g_clear_object(&painter->text);
  cairo_restore(painter->cr);
}

void
ibis_painter_set_bold(const IbisPainter *painter, gboolean bold) {
  set_font(painter, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
}

void
ibis_painter_set_tint(const IbisPainter *painter, IbisColor color, double opacity) {
  cairo_set_source_rgba(painter->cr, (color >> 16 & 0xff) / 255.0, (color >> 8 & 0xff) / 255.0,
                        (color & 0xff) / 255.0, opacity);
}

void
ibis_painter_set_color(const IbisPainter *painter, IbisColor color) {
  ibis_painter_set_tint(painter, color, 1);
}

void
ibis_painter_shade(const IbisPainter *painter, IbisBox box, IbisColor color, double opacity) {
  ibis_painter_set_tint(painter, color, opacity);
  cairo_rectangle(painter->cr, round(box.left), round(box.top), round(box.width),
                  round(box.height));
  cairo_fill(painter->cr);
}

void
ibis_painter_set_pen(const IbisPainter *painter, IbisPen pen) {
  double width = painter->em * LINE_WIDTH_EMS;
  pen.dashes = MAX(pen.dashes, IBIS_CORNER_TYP);
  const double *lengths = dash_patterns[pen.dashes].lengths;
  double dashes[] = {lengths[0] * width, lengths[1] * width};
  ibis_painter_set_color(painter, pen.color);
  cairo_set_line_width(painter->cr, pen.thin ? width * 0.55 : width);
  cairo_set_line_cap(painter->cr, CAIRO_LINE_CAP_BUTT);
  cairo_set_line_join(painter->cr, CAIRO_LINE_JOIN_BEVEL);
  cairo_set_dash(painter->cr, dashes, dash_patterns[pen.dashes].count, 0);
}

static void
stroke_hairline(const IbisPainter *painter, IbisColor color) {
  ibis_painter_set_color(painter, color);
  cairo_set_line_width(painter->cr, 1);
  cairo_set_line_cap(painter->cr, CAIRO_LINE_CAP_SQUARE);
  cairo_set_line_join(painter->cr, CAIRO_LINE_JOIN_MITER);
  cairo_set_dash(painter->cr, NULL, 0, 0);
  cairo_stroke(painter->cr);
}

static double
pixel_centre(double position) {
  return floor(position) + 0.5;
}

void
ibis_painter_rule(const IbisPainter *painter, double x0, double y0, double x1, double y1,
                  IbisColor color) {
  cairo_move_to(painter->cr, pixel_centre(x0), pixel_centre(y0));
  cairo_line_to(painter->cr, pixel_centre(x1), pixel_centre(y1));
  stroke_hairline(painter, color);
}

void
ibis_painter_box(const IbisPainter *painter, IbisBox box) {
  ibis_painter_shade(painter, box, painter->theme->background, 1);
  cairo_rectangle(painter->cr, pixel_centre(box.left), pixel_centre(box.top), round(box.width),
                  round(box.height));
  stroke_hairline(painter, painter->theme->frame);
}

void
ibis_painter_dot(const IbisPainter *painter, double x, double y, double radius, IbisColor color) {
  ibis_painter_set_color(painter, color);
  cairo_new_sub_path(painter->cr);
  cairo_arc(painter->cr, x, y, radius, 0, 2 * G_PI);
  cairo_fill(painter->cr);
}

void
ibis_painter_swatch(const IbisPainter *painter, IbisPen pen, double left, double top) {
  ibis_painter_set_pen(painter, pen);
  cairo_move_to(painter->cr, left + 1, round(top + painter->line_height / 2));
  cairo_rel_line_to(painter->cr, (IBIS_SWATCH_EMS - 0.6) * painter->em, 0);
  cairo_stroke(painter->cr);
}

static double
set_text(const IbisPainter *painter, const char *text, int max_width) {
  int width = 0;
  pango_layout_set_width(painter->text, max_width);
  pango_layout_set_text(painter->text, text, -1);
  pango_layout_get_pixel_size(painter->text, &width, NULL);
  return width;
}

double
ibis_painter_text_width(const IbisPainter *painter, const char *text) {
  return set_text(painter, text, -1);
}

void
ibis_painter_text(const IbisPainter *painter, const char *text, IbisBox box, double align,
                  IbisColor color) {
  double width = set_text(painter, text, pango_units_from_double(fmax(box.width, 0) + 1));
  ibis_painter_set_color(painter, color);
  cairo_move_to(painter->cr, round(box.left + (box.width - width) * align), round(box.top));
  pango_cairo_show_layout(painter->cr, painter->text);
  cairo_new_path(painter->cr);
}
