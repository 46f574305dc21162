/* Plots that bring a model's tables together. */
#pragma once

#include "document/snapshot.h"
#include "plot/figure.h"

/* "iv", "combined", "vt", "current", "isso" and "pulse", NULL-terminated. */
extern const char *const ibis_model_views[];

/* What people call that view, translated; NULL for an unknown name. */
const char *ibis_model_view_title(const char *view_name);

/* @model is a [Model] or [Submodel]. A NULL @view_name gives the first view that has data. Fails
 * with IBIS_ERROR_INVALID_VALUE for an unknown view, and with IBIS_ERROR_NOT_FOUND when the model
 * has no such data. Unref it. */
IbisFigure *ibis_model_figure(const IbisSnapshot *snapshot, const IbisNode *model,
                              const char *view_name, GError **error);
