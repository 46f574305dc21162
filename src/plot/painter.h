/* The strokes and lettering that the parts of a drawing share. */
#pragma once

#include <pango/pangocairo.h>

#include "plot/layout.h"
#include "plot/theme.h"

typedef enum {
  IBIS_DRAW_TITLE = 1 << 0,
  IBIS_DRAW_LEGEND = 1 << 1,
  IBIS_DRAW_CAPTIONS = 1 << 2, /* the names of the axes, guides and marks, and the text below */
} IbisDrawParts;

typedef struct {
  const IbisTheme *theme;
  IbisDrawParts parts;
  const char *font_family;
  double font_size; /* in pixels; lines and gaps scale with it */
} IbisStyle;

typedef struct {
  cairo_t *cr;
  const IbisStyle *style;
  const IbisTheme *theme;
  PangoLayout *text;
  double em;
  double line_height;
} IbisPainter;

/* Saves the state of @cr until the painter is cleared. Declare the result with g_auto(). */
IbisPainter ibis_painter_begin(cairo_t *cr, const IbisStyle *style);
void ibis_painter_clear(IbisPainter *painter);

void ibis_painter_set_color(const IbisPainter *painter, IbisColor color);
void ibis_painter_set_tint(const IbisPainter *painter, IbisColor color, double opacity);
void ibis_painter_shade(const IbisPainter *painter, IbisBox box, IbisColor color, double opacity);
void ibis_painter_set_pen(const IbisPainter *painter, IbisPen pen);

/* A crisp line one pixel wide, either level or upright. */
void ibis_painter_rule(const IbisPainter *painter, double x0, double y0, double x1, double y1,
                       IbisColor color);

/* A filled box with a crisp outline. */
void ibis_painter_box(const IbisPainter *painter, IbisBox box);
void ibis_painter_dot(const IbisPainter *painter, double x, double y, double radius,
                      IbisColor color);

/* A short stretch of line, IBIS_SWATCH_EMS wide, beside a line of text whose top is at @top. */
#define IBIS_SWATCH_EMS 2.2
void ibis_painter_swatch(const IbisPainter *painter, IbisPen pen, double left, double top);

double ibis_painter_text_width(const IbisPainter *painter, const char *text);

/* One line of plain text, cut short to the width of @box. @align runs from 0, left, to 1. */
void ibis_painter_text(const IbisPainter *painter, const char *text, IbisBox box, double align,
                       IbisColor color);
void ibis_painter_set_bold(const IbisPainter *painter, gboolean bold);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IbisPainter, ibis_painter_clear)
