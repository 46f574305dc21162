/* Pictures in words, for those who cannot see them. Free each result. */
#pragma once

#include "plot/eye.h"
#include "plot/heat-map.h"
#include "plot/view.h"

/* The first line has the title, the x axis, the curves shown and the cursors. Further lines have
 * each y axis, the ends and peaks of the first few curves within the view, labelled marks and the
 * captions. It reads each visible point once. */
char *ibis_view_describe(const IbisView *view, const IbisFigure *figure);

/* The axes, the opening and the caption. */
char *ibis_eye_describe(const IbisEye *eye);

/* The size, the range of the diagonal, and the largest coupling. It reads every entry. */
char *ibis_heat_map_describe(const IbisHeatMap *map);
