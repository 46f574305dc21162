/* The named plots that explain a node. A node is a [Model], a [Submodel], a table of numbers,
 * [Ramp], [Driver Schedule], [On], [Off], a series element or [Test Data]; any other has no view.
 * Everything here is safe on any thread. */
#pragma once

#include "document/snapshot.h"
#include "plot/figure.h"

/* A row of a static table. */
typedef struct IbisNamedView IbisNamedView;

/* Fails with IBIS_ERROR_INVALID_VALUE, in a message that lists the names. A table's own plot is
 * "table", and the view that explains a waveform's end points is "load-line". */
const IbisNamedView *ibis_named_view_find(const char *name, GError **error);

/* For the command line and for settings: it is never translated and never changes. */
const char *ibis_named_view_name(const IbisNamedView *view);

/* A word or two for a chooser, and a sentence for its tooltip. Both are translated. */
const char *ibis_named_view_title(const IbisNamedView *view);
const char *ibis_named_view_summary(const IbisNamedView *view);

/* The IbisNamedView that apply to @node, the one to open on first. A table has its own plot, even
 * with no rows, and then the related views of its model. Unref the array. */
GPtrArray *ibis_named_views_for(const IbisSnapshot *snapshot, const IbisNode *node);

/* Whether the rows that the figure's points name are those of @node, so that a grid of @node can
 * share its selection with the plot. */
gboolean ibis_named_view_shows_rows(const IbisNamedView *view, const IbisNode *node);

/* A number that the user chooses, as with a slider. */
typedef struct {
  const char *label; /* translated and static */
  const char *unit;
  IbisRange range;
  double initial;
} IbisViewParameter;

/* Returns whether @view of @node has a parameter, and if so fills in @parameter. */
gboolean ibis_named_view_parameter(const IbisNamedView *view, const IbisSnapshot *snapshot,
                                   const IbisNode *node, IbisViewParameter *parameter);

/* A NULL @view is the first that applies. A @parameter of NaN is the initial one; the figure's key
 * does not depend on it. Fails with IBIS_ERROR_NOT_FOUND, saying what the view needs, exactly when
 * it does not apply. Unref it. */
IbisFigure *ibis_named_view_figure(const IbisNamedView *view, const IbisSnapshot *snapshot,
                                   const IbisNode *node, double parameter, GError **error);
