/* What signal names tell of differential pairs: CK_P and CK_N, D+ and D-, DQS_t and DQS_c, RXP0
 * and RXN0, CK and CK#. Letter case is ignored. */
#pragma once

#include "document/node.h"

/* Whether @inverting is named as the inverting half of @signal. It is never so both ways. */
gboolean ibis_signal_is_inverse(IbisText signal, IbisText inverting);

/* Two rows of [Pin]. */
typedef struct {
  guint row;
  guint inv_row;
} IbisPinPair;

/* Each IbisPinPair that @component's [Diff Pin] lacks, in the order of the inverting pins: two
 * pins that are in no pair yet, whose signals are the two halves of one and on no other pin. Where
 * only one name has a mark, as in WE and WE#, they must also share their model. Unref it. */
GArray *ibis_component_propose_pairs(const IbisNode *component);
