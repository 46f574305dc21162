/* The model of the tree: the file's keywords, grouped by kind, with a tally of their findings.
 * Items are made when first asked for, and keep their identity across edits. */
#pragma once

#include "app/shell/ibiscope-item.h"

typedef struct IbiscopeOutline IbiscopeOutline;

/* Its items must not be used once it is freed. */
IbiscopeOutline *ibiscope_outline_new(IbisSnapshot *snapshot);
void ibiscope_outline_free(IbiscopeOutline *outline);

/* The top level: the header, then one item for each kind of keyword in the file. Borrowed. */
GListStore *ibiscope_outline_get_items(IbiscopeOutline *outline);

void ibiscope_outline_set_snapshot(IbiscopeOutline *outline, IbisSnapshot *snapshot);

/* @findings are about the outline's snapshot. */
void ibiscope_outline_set_findings(IbiscopeOutline *outline, IbiscopeFindings *findings);

/* The borrowed items from the top level down to that of @node, or of the file. Unref the array. */
GPtrArray *ibiscope_outline_find(IbiscopeOutline *outline, const IbisNode *node);
