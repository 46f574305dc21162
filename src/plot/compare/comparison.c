#include "plot/compare/comparison.h"

#include <glib/gi18n.h>

#include "plot/compare/topics.h"
#include "plot/views/operating-range.h"
#include "plot/views/table-figure.h"

#define DIFFERENCE_HEIGHT 0.4

struct IbisComparison {
  GArray *sources;
  GPtrArray *topics;
};

gboolean
ibis_comparison_accepts(const IbisNode *node) {
  for (const IbisNode *inner = node; inner; inner = ibis_node_walk(inner, node))
    if (ibis_table_has_figure(inner))
      return TRUE;
  return FALSE;
}

static void
clear_source(gpointer data) {
  IbisSource *source = data;

  ibis_snapshot_unref(source->snapshot);
  g_free(source->name);
}

IbisComparison *
ibis_comparison_new(void) {
  IbisComparison *comparison = g_new(IbisComparison, 1);

  *comparison = (IbisComparison){g_array_new(FALSE, FALSE, sizeof(IbisSource)), g_ptr_array_new()};
  g_array_set_clear_func(comparison->sources, clear_source);
  return comparison;
}

void
ibis_comparison_free(IbisComparison *comparison) {
  g_ptr_array_unref(comparison->topics);
  g_array_unref(comparison->sources);
  g_free(comparison);
}

void
ibis_comparison_add(IbisComparison *comparison, IbisSnapshot *snapshot, const IbisNode *node,
                    IbisCorner corner, const char *name) {
  IbisSource source = {ibis_snapshot_ref(snapshot), node, corner, g_strdup(name)};

  g_array_append_val(comparison->sources, source);
  g_ptr_array_unref(comparison->topics);
  comparison->topics = ibis_topics_gather(comparison->sources);
}

guint
ibis_comparison_n_topics(const IbisComparison *comparison) {
  return comparison->topics->len;
}

static const IbisTopic *
topic_at(const IbisComparison *comparison, guint index) {
  g_assert(index < comparison->topics->len);
  return g_ptr_array_index(comparison->topics, index);
}

const char *
ibis_comparison_topic_title(const IbisComparison *comparison, guint topic) {
  return topic_at(comparison, topic)->title;
}

gboolean
ibis_comparison_topic_has_source(const IbisComparison *comparison, guint topic, guint source) {
  return ibis_topic_has_source(topic_at(comparison, topic), source);
}

static const IbisMember *
member_at(const IbisTopic *topic, guint index) {
  return &g_array_index(topic->members, IbisMember, index);
}

static const IbisSource *
source_of(const IbisComparison *comparison, const IbisMember *member) {
  return &g_array_index(comparison->sources, IbisSource, member->source);
}

/* FALSE for a corner that has no data of its own, or that the source's pin leaves out. */
static gboolean
load(IbisCurve *curve, const IbisComparison *comparison, const IbisMember *member,
     IbisCorner corner) {
  const IbisSource *source = source_of(comparison, member);

  if (source->corner != IBIS_CORNER_NONE && source->corner != corner)
    return FALSE;
  if (member->table)
    return ibis_curve_load(curve, member->table, corner);
  return ibis_driving_state_has_corner(source->node, member->state, corner,
                                       ibis_submodel_in_snapshot, source->snapshot) &&
         ibis_driving_state_curve(curve, source->node, member->state, corner,
                                  ibis_submodel_in_snapshot, source->snapshot);
}

static gboolean
load_reference(IbisCurve *curve, const IbisComparison *comparison, const IbisTopic *topic,
               IbisCorner corner) {
  IbisCorner pinned = source_of(comparison, member_at(topic, 0))->corner;

  return load(curve, comparison, member_at(topic, 0), pinned == IBIS_CORNER_NONE ? corner : pinned);
}

/* The member alone, as a figure that lends its captions and its first range. */
static IbisFigure *
pattern_for(const IbisComparison *comparison, const IbisMember *member) {
  const IbisSource *source = source_of(comparison, member);

  if (member->table)
    return ibis_table_figure(source->snapshot, member->table);

  IbisFigure *figure = ibis_figure_new("", _("Pad voltage"), "V");

  ibis_figure_add_panel(figure, _("Current into the pad"), "A");
  figure->first_range = ibis_operating_range(source->node);
  return figure;
}

static IbisRange
first_range(const IbisComparison *comparison, const IbisTopic *topic) {
  IbisRange range = IBIS_RANGE_EMPTY;

  for (guint i = 0; i < topic->members->len; i++) {
    g_autoptr(IbisFigure) pattern = pattern_for(comparison, member_at(topic, i));

    if (!ibis_range_is_empty(pattern->first_range))
      range = ibis_range_include(ibis_range_include(range, pattern->first_range.min),
                                 pattern->first_range.max);
  }
  return range;
}

GArray *
ibis_comparison_deviations(const IbisComparison *comparison, guint topic) {
  const IbisTopic *like = topic_at(comparison, topic);
  const IbisNode *table = member_at(like, 0)->table;
  GArray *deviations = g_array_new(FALSE, FALSE, sizeof(IbisSourceDeviation));
  IbisRange range = first_range(comparison, like);
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  g_auto(IbisCurve) reference = IBIS_CURVE_INIT;

  if (ibis_range_is_empty(range))
    range = (IbisRange){-INFINITY, INFINITY};
  for (guint i = 1; i < like->members->len; i++) {
    IBIS_FOR_EACH_CORNER (corner) {
      if (!load(&curve, comparison, member_at(like, i), corner) ||
          !load_reference(&reference, comparison, like, corner))
        continue;

      IbisSourceDeviation found = {member_at(like, i)->source, corner,
                                   ibis_curve_deviation(&curve, &reference, range.min, range.max),
                                   table ? table->keyword->columns[0].unit : "V",
                                   table ? table->keyword->columns[1].unit : "A"};

      if (!isnan(found.deviation.largest))
        g_array_append_val(deviations, found);
    }
  }
  return deviations;
}

static void
add_differences(IbisFigure *figure, const IbisComparison *comparison, const IbisTopic *topic,
                const char *unit) {
  IbisPanel *panel = NULL;
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  g_auto(IbisCurve) reference = IBIS_CURVE_INIT;
  g_auto(IbisCurve) difference = IBIS_CURVE_INIT;

  for (guint i = 1; i < topic->members->len; i++) {
    IBIS_FOR_EACH_CORNER (corner) {
      if (!load(&curve, comparison, member_at(topic, i), corner) ||
          !load_reference(&reference, comparison, topic, corner))
        continue;
      if (!panel) {
        panel = ibis_figure_add_panel(figure, _("Difference"), unit);
        panel->height = DIFFERENCE_HEIGHT;
        panel->included_y = (IbisRange){0, 0};
      }
      ibis_curve_difference(&difference, &curve, &reference);
      ibis_panel_add_series(panel, member_at(topic, i)->source, corner, &difference);
    }
  }
}

static void
add_caption(IbisFigure *figure, const IbisComparison *comparison, guint topic) {
  g_autoptr(GArray) deviations = ibis_comparison_deviations(comparison, topic);
  const IbisSourceDeviation *worst = NULL;

  for (guint i = 0; i < deviations->len; i++) {
    const IbisSourceDeviation *each = &g_array_index(deviations, IbisSourceDeviation, i);

    if (!worst || fabs(each->deviation.largest) > fabs(worst->deviation.largest))
      worst = each;
  }
  if (worst)
    ibis_figure_add_caption(figure, _("Furthest from %s: %s (%s), by %s at %s; RMS %s"),
                            source_of(comparison, member_at(topic_at(comparison, topic), 0))->name,
                            g_array_index(comparison->sources, IbisSource, worst->source).name,
                            ibis_corner_name(worst->corner),
                            IBIS_QUANTITY(worst->deviation.largest, worst->y_unit),
                            IBIS_QUANTITY(worst->deviation.at, worst->x_unit),
                            IBIS_QUANTITY(worst->deviation.rms, worst->y_unit));
}

IbisFigure *
ibis_comparison_figure(const IbisComparison *comparison, guint topic) {
  const IbisTopic *like = topic_at(comparison, topic);
  g_autoptr(IbisFigure) pattern = pattern_for(comparison, member_at(like, 0));
  const IbisPanel *axis = g_ptr_array_index(pattern->panels, 0);
  IbisFigure *figure = ibis_figure_new(like->title, pattern->x_label, pattern->x_unit);
  IbisPanel *overlay = ibis_figure_add_panel(figure, axis->label, axis->unit);
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;

  for (guint i = 0; i < comparison->sources->len; i++)
    ibis_figure_add_source(figure, g_array_index(comparison->sources, IbisSource, i).name);
  for (guint i = 0; i < like->members->len; i++)
    IBIS_FOR_EACH_CORNER (corner)
      if (load(&curve, comparison, member_at(like, i), corner))
        ibis_panel_add_series(overlay, member_at(like, i)->source, corner, &curve);
  add_differences(figure, comparison, like, axis->unit);
  add_caption(figure, comparison, topic);
  ibis_figure_finish(figure, first_range(comparison, like));
  ibis_figure_prefer_working_currents(figure);
  return figure;
}
