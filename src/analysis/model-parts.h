/* A model together with the submodels that it adds. */
#pragma once

#include "document/snapshot.h"

/* @model, then each [Submodel] that it adds in any mode, once. Unref the array. */
GPtrArray *ibis_model_parts(const IbisSnapshot *snapshot, const IbisNode *model);
