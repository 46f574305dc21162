/* Subparameters that a file tried to give, so that a misspelt one is not also called missing. */
#pragma once

#include "document/node.h"

/* The subparameter that the unknown @param spells with a blank for an underscore, or NULL. */
const IbisField *ibis_param_parted_field(const IbisNode *node, const IbisParam *param);

/* Whether @node has that subparameter, or a misspelling of it, which is reported as such. @node may
 * be NULL. */
gboolean ibis_node_attempts(const IbisNode *node, const char *name);

/* How many of the NULL-terminated @names @node attempts. */
guint ibis_node_count_attempts(const IbisNode *node, const char *const *names);

/* The others, joined by commas. Free it. */
char *ibis_node_list_lacking(const IbisNode *node, const char *const *names);
