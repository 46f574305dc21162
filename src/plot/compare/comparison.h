/* Tables and models from any files, with their like curves overlaid. Build a new comparison when
 * its sources change. */
#pragma once

#include "analysis/deviation.h"
#include "document/snapshot.h"
#include "plot/figure.h"

typedef struct IbisComparison IbisComparison;

/* Whether @node, which may be NULL, is a table of numbers or holds one. */
gboolean ibis_comparison_accepts(const IbisNode *node);

IbisComparison *ibis_comparison_new(void);
void ibis_comparison_free(IbisComparison *comparison);

/* Sources count from 0 in the order added, here and in the figures, and the first that has a topic
 * is its reference. With a @corner only that one is drawn, and it is held against the reference's
 * pinned corner, or else the same one; so one table added twice compares two of its corners. @name
 * is for the legend. The comparison takes a reference to @snapshot. */
void ibis_comparison_add(IbisComparison *comparison, IbisSnapshot *snapshot, const IbisNode *node,
                         IbisCorner corner, const char *name);

/* A topic is a set of like curves: the pulldowns, the summed curves of models that drive high, or
 * the rising edges into one fixture. Those that several sources share come first. */
guint ibis_comparison_n_topics(const IbisComparison *comparison);

/* Translated and borrowed. It tells a topic from the others, and so finds it again after a change.
 */
const char *ibis_comparison_topic_title(const IbisComparison *comparison, guint topic);
gboolean ibis_comparison_topic_has_source(const IbisComparison *comparison, guint topic,
                                          guint source);

/* The overlay, above the difference from the reference where there is one. Unref it. */
IbisFigure *ibis_comparison_figure(const IbisComparison *comparison, guint topic);

typedef struct {
  guint source;
  IbisCorner corner;
  IbisDeviation deviation; /* within the range that the figure opens on */
  const char *x_unit;      /* static */
  const char *y_unit;
} IbisSourceDeviation;

/* An IbisSourceDeviation for each source but the reference, and each corner that both have. Unref
 * the array. */
GArray *ibis_comparison_deviations(const IbisComparison *comparison, guint topic);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisComparison, ibis_comparison_free)
