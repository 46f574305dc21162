/* How the views of package data say what is malformed, so that reading and checking are one job. */
#pragma once

#include "document/node.h"

typedef enum {
  IBIS_FAULT_NUMBER,
  IBIS_FAULT_PIN_REPEATED,
  IBIS_FAULT_PIN_UNKNOWN,
  IBIS_FAULT_SECTION,
  IBIS_FAULT_FORK,
  IBIS_FAULT_BANDWIDTH,
  IBIS_FAULT_ROW_ORDER,
  IBIS_FAULT_ROW_MISSING,
  IBIS_FAULT_ROW_LENGTH,
  IBIS_FAULT_TRIANGLE,
  IBIS_FAULT_ENTRY_REPEATED,
  IBIS_N_FAULT_KINDS,
} IbisFaultKind;

/* A place in a node's text. */
typedef struct {
  const IbisNode *node;
  int row;       /* -1 for the keyword's own line */
  IbisText text; /* on that line; absent for the whole row or argument */
} IbisSpot;

/* Wherever one is asked for, NULL reads in silence. @message is translated and lasts for the call.
 */
typedef struct {
  void (*report)(IbisFaultKind kind, IbisSpot spot, const char *message, gpointer user_data);
  gpointer user_data;
} IbisFaultSink;

/* Always returns FALSE, for the reader to pass on. */
gboolean ibis_fault(const IbisFaultSink *sink, IbisFaultKind kind, IbisSpot spot,
                    const char *format, ...) G_GNUC_PRINTF(4, 5);

/* Reads the text at @spot as a number, or reports why it is none. */
gboolean ibis_spot_read_number(IbisSpot spot, const IbisFaultSink *sink, double *value);
