/* The colours and dashes of plots. */
#pragma once

#include "plot/figure.h"

#define IBIS_N_SOURCE_COLORS 20

/* 0xRRGGBB */
typedef guint32 IbisColor;

typedef struct {
  IbisColor background;
  IbisColor text;
  IbisColor dim_text;
  IbisColor frame;
  IbisColor grid;
  IbisColor guide;
  IbisColor findings[IBIS_N_SEVERITIES];
  IbisColor corners[IBIS_N_CORNERS];
  IbisColor sources[IBIS_N_SOURCE_COLORS];
} IbisTheme;

extern const IbisTheme ibis_light_theme;
extern const IbisTheme ibis_dark_theme;

/* A line's look. The corner gives the dashes. */
typedef struct {
  IbisColor color;
  IbisCorner dashes;
  gboolean thin;
} IbisPen;

IbisPen ibis_theme_source_pen(const IbisTheme *theme, guint source);

/* Coloured by corner or, in a figure with several sources, by source. */
IbisPen ibis_theme_series_pen(const IbisTheme *theme, const IbisFigure *figure,
                              const IbisSeries *series);

/* What stands for @corner in a legend: neutral where colour means the source. */
IbisPen ibis_theme_corner_pen(const IbisTheme *theme, const IbisFigure *figure, IbisCorner corner);
