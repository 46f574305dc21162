#pragma once

#include "document/node.h"

/* How many columns the keyword's line must account for, the first included. */
guint ibis_columns_to_name(const IbisNode *table);
