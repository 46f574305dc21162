/* The horizontal guides and the marks of a panel, with labels that keep clear of one another. */
#pragma once

#include "plot/painter.h"

/* The lines alone, which go below the curves. */
void ibis_guides_draw(const IbisPainter *painter, const IbisView *view, const IbisPanel *panel,
                      const IbisFrame *frame);

/* The marks, and all labels. A label avoids the curves if it can, and is left out if it could only
 * stand on another. Returns the IbisBox of each label drawn; free the array. */
GArray *ibis_annotations_draw(const IbisPainter *painter, const IbisFigure *figure,
                              const IbisView *view, const IbisPanel *panel, const IbisFrame *frame);

/* One symbol, centred on a pixel. Findings have colours of their own. */
void ibis_mark_draw(const IbisPainter *painter, IbisMarkKind kind, double x, double y,
                    IbisColor color);
