#pragma once

#include "document/node.h"

/* What people call @node among its siblings, as plain UTF-8: a top-level node's name ("DQ_34"), a
 * waveform's edge and load ("Rising, 50 Ω to 1.2 V"), otherwise its keyword ("Pulldown"). Free
 * it. */
char *ibis_node_label(const IbisNode *node);

/* The labels from the top-level node down, joined: "DQ_34 › Pulldown". Free it. */
char *ibis_node_path_label(const IbisNode *node);
