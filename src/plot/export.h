/* A figure as a file: a picture in the light theme and with its title, or its numbers as CSV. */
#pragma once

#include "plot/figure.h"
#include "plot/view.h"

/* Whether @path ends in .png, .svg, .pdf or .csv, in any letter case. Fails with
 * IBIS_ERROR_INVALID_VALUE. */
gboolean ibis_figure_can_export(const char *path, GError **error);

/* What is in view, in the format that the extension of @name gives. A NULL @view is the first view.
 */
GBytes *ibis_figure_render(const IbisFigure *figure, const IbisView *view, const char *name,
                           GError **error);
