/* Somewhere to lead the user: a page, and a spot on it. */
#pragma once

#include "app/pages/base/ibiscope-page.h"

typedef struct {
  const IbisNode *node; /* NULL for the file's page */
  IbiscopeSpot spot;
  guint line; /* of the file, where a finding names one; otherwise 0 */
} IbiscopeTarget;

/* @row may be -1. */
IbiscopeTarget ibiscope_target_for_row(const IbisNode *node, int row);

/* The value that @finding is about, in the view that explains it. */
IbiscopeTarget ibiscope_target_for_finding(const IbisFinding *finding);

/* The row or subparameter on that line of the file, or else the node that holds the line. */
IbiscopeTarget ibiscope_target_for_line(const IbisSnapshot *snapshot, guint line);

/* What @target of @old became in @snapshot; if its node is gone, the nearest ancestor left. */
IbiscopeTarget ibiscope_target_follow(IbiscopeTarget target, const IbisSnapshot *snapshot,
                                      const IbisSnapshot *old);

gboolean ibiscope_target_has_spot(IbiscopeTarget target);

/* The node whose page and tree row stand for @node: itself, or the parent of an end keyword or a
 * matrix [Row]. NULL stands for the file, and so for the root of an .ami file. */
const IbisNode *ibiscope_shown_node(const IbisNode *node);

/* What the file's own page is called. Free it. */
char *ibiscope_file_page_title(const IbisSnapshot *snapshot);

/* @target as the trail keeps it: a closing keyword becomes what it closes, and a [Row] stays, for
 * its matrix's page to reveal. */
IbiscopeTarget ibiscope_target_visited(IbiscopeTarget target);
