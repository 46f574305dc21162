/* Where a finding is. */
#pragma once

#include "document/section.h"

typedef struct {
  const IbisSection *section;
  guint line;    /* of the section */
  IbisText text; /* on that line, and maybe empty */
  const IbisNode *node;
  const IbisParam *param;
  int row;
  int cell;
  IbisCorner corner;
  const IbisKeyword *missing;
} IbisSite;

IbisSite ibis_at_text(const IbisSection *section, guint line, IbisText text);
IbisSite ibis_at_node(const IbisNode *node);
IbisSite ibis_at_argument(const IbisNode *node);
IbisSite ibis_at_param(const IbisNode *node, const IbisParam *param);
IbisSite ibis_at_row(const IbisNode *node, guint row);

/* The end of the row, where it has no such cell. */
IbisSite ibis_at_cell(const IbisNode *node, guint row, guint column);

/* @site narrowed to @text on the same line, unless that is absent. */
IbisSite ibis_site_narrow(IbisSite site, IbisText text);

IbisSite ibis_site_in_corner(IbisSite site, IbisCorner corner);

/* For a finding that @keyword is absent. */
IbisSite ibis_site_lacking(IbisSite site, const IbisKeyword *keyword);
