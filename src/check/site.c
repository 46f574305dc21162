#include "check/site.h"

IbisSite
ibis_at_text(const IbisSection *section, guint line, IbisText text) {
  return (IbisSite){section, line, text, .row = -1, .cell = -1, .corner = IBIS_CORNER_NONE};
}

static IbisSite
in_node(const IbisNode *node, guint line, IbisText text) {
  IbisSite site = ibis_at_text(node->section, line, text);

  site.node = node;
  return site;
}

IbisSite
ibis_at_node(const IbisNode *node) {
  gsize n_brackets = node->flags & IBIS_NODE_UNCLOSED ? 1 : 2;

  return in_node(node, node->line,
                 (IbisText){node->spelling.data - 1, node->spelling.length + n_brackets});
}

IbisSite
ibis_at_argument(const IbisNode *node) {
  return node->argument.length > 0 ? in_node(node, node->argument_line, node->argument)
                                   : ibis_at_node(node);
}

IbisSite
ibis_at_param(const IbisNode *node, const IbisParam *param) {
  IbisSite site =
    in_node(node, param->line, ibis_text_between(param->name.data, ibis_text_end(param->text)));

  site.param = param;
  return site;
}

IbisSite
ibis_at_row(const IbisNode *node, guint row) {
  IbisSite site = in_node(node, node->rows[row].line, ibis_node_row(node, row));

  site.row = (int)row;
  return site;
}

IbisSite
ibis_at_cell(const IbisNode *node, guint row, guint column) {
  IbisSite site = ibis_at_row(node, row);
  IbisText cell = ibis_node_cell(node, row, column);

  site.cell = (int)column;
  site.text = cell.data ? cell : (IbisText){ibis_text_end(site.text), 0};
  return site;
}

IbisSite
ibis_site_narrow(IbisSite site, IbisText text) {
  if (text.data)
    site.text = text;
  return site;
}

IbisSite
ibis_site_in_corner(IbisSite site, IbisCorner corner) {
  site.corner = corner;
  return site;
}

IbisSite
ibis_site_lacking(IbisSite site, const IbisKeyword *keyword) {
  site.missing = keyword;
  return site;
}
