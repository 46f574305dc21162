/* A path of sections and branches, written with Len, L, R, C, Fork and Endfork. */
#pragma once

#include "format/package-fault.h"

#define IBIS_MAX_FORK_DEPTH 256

typedef enum {
  IBIS_STEP_SECTION,
  IBIS_STEP_FORK,
  IBIS_STEP_ENDFORK,
} IbisStepKind;

typedef struct {
  IbisStepKind kind;
  guint row;
  guint depth;       /* 0 on the main path, where an outermost Fork and its Endfork stand too */
  double length;     /* 0 for a lumped section */
  double inductance; /* these three are per unit of length, unless lumped; 0 when not given */
  double resistance;
  double capacitance;
} IbisStep;

/* Whether @row goes on with a path, and does not start with a name. */
gboolean ibis_stub_is_continued_by(IbisText row);

/* Appends to @steps, an array of IbisStep, the path that starts with the text at @start and ends
 * before @end_row. It stops at the first fault, and then returns FALSE. */
gboolean ibis_stub_read(IbisSpot start, guint end_row, const IbisFaultSink *sink, GArray *steps);
