/* What the families of model rules share. */
#pragma once

#include "check/check.h"
#include "format/model.h"

/* printf arguments: the name of the top-level node that holds @node, and a model's type. */
#define IBIS_OWNER(node) IBIS_SHOW(ibis_node_name(ibis_node_root(node)))
#define IBIS_TYPE_OF(model) IBIS_SHOW(ibis_model_type(model))

const char *ibis_check_keyword_name(const IbisCheck *check, IbisKeywordId id);

/* The site of one of a subparameter's typ, min and max values. */
IbisSite ibis_at_param_corner(const IbisNode *node, const IbisParam *param, IbisCorner corner);

/* Reports under @rule the first corner in which subparameter @low is above @high, if there is one.
 * Returns whether there was. */
gboolean ibis_check_not_above(IbisCheck *check, const IbisRule *rule, const IbisNode *node,
                              const char *low, const char *high);
