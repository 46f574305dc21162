/* The lines that differ between two snapshots, for a preview. Line ends are not compared. */
#pragma once

#include "document/snapshot.h"

typedef enum {
  IBIS_LINE_KEPT, /* a neighbour of a change */
  IBIS_LINE_REMOVED,
  IBIS_LINE_ADDED,
  IBIS_LINE_GAP, /* stands for lines that are left out */
} IbisLineChangeKind;

typedef struct {
  IbisLineChangeKind kind;
  guint line; /* in the new snapshot if it was added, or else in the old; 0 for a gap */
  char *text; /* UTF-8, not markup */
} IbisLineChange;

/* About the first @limit IbisLineChange, in file order. @n_unlisted is set to the number of removed
 * and added lines that come after them. Unref the array. */
GArray *ibis_line_changes(const IbisSnapshot *old, const IbisSnapshot *new, guint limit,
                          guint *n_unlisted);
