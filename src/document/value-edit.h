/* Changes to arguments, subparameters and free text that keep each line's alignment, comment and
 * line end. Each returns the edited snapshot, which is a new reference to @snapshot when nothing
 * changes; or NULL, with IBIS_ERROR_INVALID_VALUE and the reason, when a value would break its
 * line. */
#pragma once

#include "document/snapshot.h"

/* With a @corner, only that one of typ, min and max is set, and any before it that are missing
 * become NA. With IBIS_CORNER_NONE the whole value is. References to a changed name are not
 * followed. */
IbisSnapshot *ibis_argument_set(IbisSnapshot *snapshot, const IbisNode *node, IbisCorner corner,
                                const char *value, GError **error);
IbisSnapshot *ibis_param_set(IbisSnapshot *snapshot, const IbisNode *node, const IbisParam *param,
                             IbisCorner corner, const char *value, GError **error);

/* @field is one of the keyword's subparameters. A lone value for typ, min and max gains two NAs. */
IbisSnapshot *ibis_param_add(IbisSnapshot *snapshot, const IbisNode *node, const IbisField *field,
                             const char *value, GError **error);

/* Never fails. */
IbisSnapshot *ibis_param_remove(IbisSnapshot *snapshot, const IbisNode *node,
                                const IbisParam *param);

/* @text is in the form of ibis_node_free_text(). Lines before and after the part that changed keep
 * their bytes, and comments within it are kept too. */
IbisSnapshot *ibis_free_text_set(IbisSnapshot *snapshot, const IbisNode *node, const char *text,
                                 GError **error);
