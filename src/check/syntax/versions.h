#pragma once

#include "document/node.h"

/* The version that brought the Model_type of @node, or 0 if that is not known or it is no model. */
IbisVersion ibis_model_type_since(const IbisNode *node);
