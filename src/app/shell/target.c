#include "app/shell/target.h"

#include <glib/gi18n.h>

#include "app/pages/connector/connector-form.h"
#include "format/keywords.h"
#include "format/label.h"

static const struct {
  const char *rule_id;
  const char *view;
} explaining_views[] = {
  {"waveform-endpoint", "load-line"},
  {"iv-combined-non-monotonic", "combined"},
};

IbiscopeTarget
ibiscope_target_for_row(const IbisNode *node, int row) {
  return (IbiscopeTarget){node, {.row = row, .cell = -1}};
}

IbiscopeTarget
ibiscope_target_for_finding(const IbisFinding *finding) {
  IbiscopeSpot spot = {finding->param, finding->row, finding->cell};
  if (finding->corner != IBIS_CORNER_NONE)
    spot.corner = finding->corner;
  for (guint i = 0; i < G_N_ELEMENTS(explaining_views); i++)
    if (g_str_equal(finding->rule->id, explaining_views[i].rule_id))
      spot.view = explaining_views[i].view;
  return (IbiscopeTarget){finding->node, spot, finding->line};
}

IbiscopeTarget
ibiscope_target_for_line(const IbisSnapshot *snapshot, guint line) {
  const IbisNode *node = ibis_snapshot_node_at_line(snapshot, line);
  if (!node)
    return ibiscope_target_for_row(NULL, -1);

  guint in_section = line - ibis_snapshot_line(snapshot, node->section, 0);
  IbiscopeTarget target = ibiscope_target_for_row(node, ibis_node_row_at_line(node, in_section));
  for (guint i = 0; i < node->n_params; i++)
    if (node->params[i].line == in_section)
      target.spot.param = &node->params[i];
  return target;
}

IbiscopeTarget
ibiscope_target_follow(IbiscopeTarget target, const IbisSnapshot *snapshot,
                       const IbisSnapshot *old) {
  if (snapshot == old)
    return target;

  for (const IbisNode *from = target.node; from; from = from->parent) {
    const IbisNode *node = ibis_snapshot_counterpart(snapshot, old, from);
    if (!node)
      continue;
    if (from != target.node || target.spot.row >= (int)node->n_rows)
      return ibiscope_target_for_row(node, -1);

    if (target.spot.param) {
      gsize index = (gsize)(target.spot.param - from->params);
      target.spot.param = index < node->n_params ? &node->params[index] : NULL;
    }
    target.node = node;
    return target;
  }
  return ibiscope_target_for_row(NULL, -1);
}

gboolean
ibiscope_target_has_spot(IbiscopeTarget target) {
  return ibis_node_is(target.node, IBIS_KW_ROW) || target.spot.param || target.spot.row >= 0 ||
         target.spot.view || target.spot.corner != IBIS_CORNER_TYP;
}

IbiscopeTarget
ibiscope_target_visited(IbiscopeTarget target) {
  const IbisNode *shown = ibiscope_shown_node(target.node);
  gboolean is_kept = shown == target.node || ibis_node_is(target.node, IBIS_KW_ROW);
  return is_kept ? target : ibiscope_target_for_row(shown, -1);
}

const IbisNode *
ibiscope_shown_node(const IbisNode *node) {
  while (node && (node->keyword->flags & (IBIS_KEYWORD_CLOSES | IBIS_KEYWORD_ENDS_FILE) ||
                  ibis_node_is(node, IBIS_KW_ROW) || ibis_node_is(node, IBIS_KW_AMI_ROOT) ||
                  ibiscope_is_cn_bracket(node)))
    node = node->parent;
  return node;
}

char *
ibiscope_file_page_title(const IbisSnapshot *snapshot) {
  const IbisNode *root = ibis_snapshot_first(snapshot, IBIS_KW_AMI_ROOT);
  return root ? ibis_node_label(root) : g_strdup(_("Header"));
}
