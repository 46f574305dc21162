#include "check/electrical/table.h"

#include "analysis/test-load.h"

IbisSubject
ibis_subject(const IbisNode *node, IbisCorner corner) {
  static const char *const corners[] = {"typ", "min", "max"};
  IbisText owner = ibis_node_name(ibis_node_root(node));
  IbisSubject subject;

  if (node->parent)
    /* Translators: a keyword, a model and a corner, as in "[Pullup] of DQ (min)". */
    g_snprintf(subject.string, sizeof subject.string, _("[%s] of %s (%s)"),
               IBIS_SHOW(ibis_node_keyword_name(node)), IBIS_SHOW(owner), corners[corner]);
  else
    g_snprintf(subject.string, sizeof subject.string, "%s (%s)", IBIS_SHOW(owner), corners[corner]);
  return subject;
}

guint
ibis_table_nearest_row(const IbisNode *table, IbisCorner corner, double x) {
  guint nearest = 0;
  double least = INFINITY;

  for (guint row = 0; row < table->n_rows; row++) {
    double distance = fabs(ibis_node_number(table, row, 0) - x);

    if (distance < least && !isnan(ibis_node_number(table, row, IBIS_CORNER_COLUMN(corner)))) {
      nearest = row;
      least = distance;
    }
  }
  return nearest;
}

IbisSite
ibis_at_corner_cell(const IbisNode *table, guint row, IbisCorner corner) {
  return ibis_site_in_corner(ibis_at_cell(table, row, IBIS_CORNER_COLUMN(corner)), corner);
}

IbisSite
ibis_at_table_point(const IbisNode *table, guint row, IbisCorner corner) {
  IbisSite site = ibis_site_in_corner(ibis_at_node(table), corner);

  site.row = (int)row;
  site.cell = (int)IBIS_CORNER_COLUMN(corner);
  return site;
}

gboolean
ibis_table_has_corner(const IbisNode *table, IbisCorner corner) {
  for (guint row = 0; table && row < table->n_rows; row++)
    if (!isnan(ibis_node_number(table, row, IBIS_CORNER_COLUMN(corner))))
      return TRUE;
  return FALSE;
}

gboolean
ibis_table_has_wrong_sign(const IbisNode *table, const IbisCurve *curve, IbisCorner corner) {
  IbisKeywordId id = table->keyword->id;
  double direction = ibis_model_table_is_flipped(table->parent, id) ? -1 : 1;

  if (curve->n_points < 2 ||
      (curve->points[curve->n_points - 1].y - curve->points[0].y) * direction > -IBIS_NO_CURRENT)
    return FALSE;

  /* A driver's table is the difference of two sweeps, and can be anything where the clamps conduct,
   * so it must be wrong between the rails too. */
  double supply = ibis_model_supply(table->parent, corner);

  if ((id != IBIS_KW_PULLUP && id != IBIS_KW_PULLDOWN) || !(supply > 0))
    return TRUE;
  return (ibis_curve_value(curve, supply) - ibis_curve_value(curve, 0)) * direction < 0;
}
