/* What keeps the check of a component with thousands of pins short, and rare. */
#pragma once

#include "check/check.h"
#include "format/cells.h"

/* ibis_check_find() for a rule that reads only the answer's outline: its keywords, arguments,
 * subparameters and rows of words, but neither its tables of numbers nor its lines. The rule must
 * not place a finding in the answer. An edit to an I-V table then leaves its findings standing. */
const IbisNode *ibis_check_find_outline(IbisCheck *check, guint keyword_id, IbisText name);

/* ibis_cells_new(), made once for all the rules of a section. @check owns it. NULL for a NULL
 * @table. */
const IbisCells *ibis_check_cells(IbisCheck *check, const IbisNode *table);

/* ibis_table_index(), made once for all the rules of a section. @check owns it. */
const IbisTextMap *ibis_check_table_index(IbisCheck *check, const IbisNode *table);
