/* A figure as a picture file, in the light theme and with its title. */
#pragma once

#include "plot/figure.h"
#include "plot/view.h"

/* Whether @path ends in .png, .svg or .pdf, in any letter case. Fails with
 * IBIS_ERROR_INVALID_VALUE. */
gboolean ibis_figure_can_export(const char *path, GError **error);

/* The picture, in the format that the extension of @name gives. A NULL @view is the first view. */
GBytes *ibis_figure_render(const IbisFigure *figure, const IbisView *view, const char *name,
                           GError **error);

/* Writes that picture to @path, whole or not at all. */
gboolean ibis_figure_export(const IbisFigure *figure, const IbisView *view, const char *path,
                            GError **error);
