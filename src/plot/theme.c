#include "plot/theme.h"

/* The hues follow Okabe and Ito's palette for colour-blind readers, darkened or lightened to stand
 * out from each background. */
const IbisTheme ibis_light_theme = {
  .background = 0xffffff,
  .text = 0x242424,
  .dim_text = 0x5e5e5e,
  .frame = 0xa8a8a8,
  .grid = 0xe9e9e9,
  .corners = {0x0072b2, 0xd55e00, 0x009e73},
  .sources = {0x0072b2, 0xd55e00, 0x009e73, 0xb8569a, 0xb98200, 0x3a9fd8, 0x333333, 0x7a4b21},
};

const IbisTheme ibis_dark_theme = {
  .background = 0x1e1e1e,
  .text = 0xf0f0f0,
  .dim_text = 0xb4b4b4,
  .frame = 0x686868,
  .grid = 0x333333,
  .corners = {0x56b4e9, 0xff9445, 0x35d0a0},
  .sources = {0x56b4e9, 0xff9445, 0x35d0a0, 0xe595c4, 0xf0e442, 0x9c9cff, 0xdddddd, 0xc49a6c},
};

IbisPen
ibis_theme_source_pen(const IbisTheme *theme, guint source) {
  return (IbisPen){theme->sources[source % IBIS_N_SOURCE_COLORS], IBIS_CORNER_TYP};
}

IbisPen
ibis_theme_series_pen(const IbisTheme *theme, const IbisFigure *figure, const IbisSeries *series) {
  if (figure->sources->len > 1 && series->source != IBIS_NO_SOURCE)
    return (IbisPen){ibis_theme_source_pen(theme, series->source).color, series->corner};
  return ibis_theme_corner_pen(theme, figure, series->corner);
}

IbisPen
ibis_theme_corner_pen(const IbisTheme *theme, const IbisFigure *figure, IbisCorner corner) {
  return (IbisPen){figure->sources->len > 1 || corner == IBIS_CORNER_NONE ? theme->dim_text
                                                                          : theme->corners[corner],
                   corner};
}
