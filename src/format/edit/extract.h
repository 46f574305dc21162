/* One part of a file as a file of its own. */
#pragma once

#include "document/snapshot.h"

/* Whether @node is a [Component], [Model] or [Model Selector]. @node may be NULL. */
gboolean ibis_node_can_extract(const IbisNode *node);

/* A new file, in the same encoding, with the header, @node and all that it refers to, byte for
 * byte. A model or selector gets a minimal component. [File Name] becomes the last part of @path,
 * which is not written to. Fails with IBIS_ERROR_INVALID_VALUE if that name would break its line.
 */
IbisSnapshot *ibis_extract(const IbisSnapshot *snapshot, const IbisNode *node, const char *path,
                           GError **error);

/* A legal file name made from @node's name, such as "dq_34.ibs". Free it. */
char *ibis_extract_suggest_name(const IbisSnapshot *snapshot, const IbisNode *node);
