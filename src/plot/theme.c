#include "plot/theme.h"

/* The hues follow Okabe and Ito's palette for colour-blind readers, darkened or lightened to stand
 * out from each background. No palette has twenty safe hues, so those after the eighth
 * differ in lightness too. */
const IbisTheme ibis_light_theme = {
  .background = 0xffffff,
  .text = 0x242424,
  .dim_text = 0x5e5e5e,
  .frame = 0xa8a8a8,
  .grid = 0xe9e9e9,
  .guide = 0x808080,
  .findings = {0x1c71d8, 0xb87800, 0xc01c28},
  .corners = {0x0072b2, 0xd55e00, 0x009e73},
  .sources = {0x0072b2, 0xd55e00, 0x009e73, 0xb8569a, 0xb98200, 0x3a9fd8, 0x333333,
              0x7a4b21, 0x6a3fc4, 0xc01c48, 0x7d9c00, 0x00b5b8, 0x12307a, 0xf07f9a,
              0x14602c, 0x8c8c8c, 0xf0a030, 0x7a1466, 0xa090ee, 0x4f7078},
};

const IbisTheme ibis_dark_theme = {
  .background = 0x1e1e1e,
  .text = 0xf0f0f0,
  .dim_text = 0xb4b4b4,
  .frame = 0x686868,
  .grid = 0x333333,
  .guide = 0x909090,
  .findings = {0x78aeed, 0xf8e45c, 0xff7b63},
  .corners = {0x56b4e9, 0xff9445, 0x35d0a0},
  .sources = {0x56b4e9, 0xff9445, 0x35d0a0, 0xe595c4, 0xf0e442, 0x9c9cff, 0xdddddd,
              0xc49a6c, 0xb66df0, 0xff5c74, 0xa4d040, 0x40e8f0, 0x4a7cf0, 0xffc4c4,
              0x3c9c50, 0x949494, 0xd0a000, 0xe048b8, 0xd4c8ff, 0x70a0a8},
};

IbisPen
ibis_theme_source_pen(const IbisTheme *theme, guint source) {
  return (IbisPen){theme->sources[source % IBIS_N_SOURCE_COLORS], IBIS_CORNER_TYP};
}

IbisPen
ibis_theme_series_pen(const IbisTheme *theme, const IbisFigure *figure, const IbisSeries *series) {
  IbisPen pen = ibis_theme_corner_pen(theme, figure, series->corner);
  if (series->source != IBIS_NO_SOURCE &&
      (figure->sources->len > 1 || series->corner == IBIS_CORNER_NONE))
    pen.color = ibis_theme_source_pen(theme, series->source).color;
  pen.thin = (series->flags & IBIS_SERIES_AUXILIARY) != 0;
  return pen;
}

IbisPen
ibis_theme_corner_pen(const IbisTheme *theme, const IbisFigure *figure, IbisCorner corner) {
  return (IbisPen){figure->sources->len > 1 || corner == IBIS_CORNER_NONE ? theme->dim_text
                                                                          : theme->corners[corner],
                   corner};
}
