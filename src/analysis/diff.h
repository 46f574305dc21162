/* What differs in meaning between two files. Spacing, comments, the spelling of numbers and
 * keywords, and the order of models and pins are no difference. */
#pragma once

#include "analysis/deviation.h"
#include "format/component.h"

/* In the order in which changes are listed. */
typedef enum {
  IBIS_CHANGE_OF_KEYWORD, /* a whole component, model or table came or went */
  IBIS_CHANGE_OF_PIN,     /* a row of [Pin], [Pin Mapping], [Diff Pin] or [Series Pin Mapping] */
  IBIS_CHANGE_OF_PARAMETER,
  IBIS_CHANGE_OF_CURVE,
  IBIS_N_CHANGE_SUBJECTS,
} IbisChangeSubject;

typedef enum {
  IBIS_CHANGE_ADDED,
  IBIS_CHANGE_REMOVED,
  IBIS_CHANGE_MODIFIED,
} IbisChangeKind;

/* Its strings are plain UTF-8. */
typedef struct {
  IbisChangeSubject subject;
  IbisChangeKind kind;
  IbisPlace old_place; /* its node is NULL for what was added */
  IbisPlace new_place; /* its node is NULL for what was removed */
  guint old_line;      /* of the file; 0 where there is no place */
  guint new_line;
  char *where;     /* "DQ_34 › Pulldown" */
  char *name;      /* of the pin, row or subparameter; NULL for the keyword itself */
  char *column;    /* of the cell that changed, or NULL */
  char *old_value; /* as people read it; NULL where there is none */
  char *new_value;
  char *summary;           /* translated: what happened, without @where */
  IbisCorner corner;       /* of a curve: the one that moved most */
  IbisDeviation deviation; /* of a curve; NaN where a corner came or went */
} IbisChange;

/* Returns an array of IbisChange, by subject: curves with the largest relative deviation first, the
 * rest in file order. The places point into the two snapshots, which the caller keeps alive. It
 * blocks, is safe on any thread, and returns NULL once cancelled. Unref it. */
GArray *ibis_diff(const IbisSnapshot *old, const IbisSnapshot *new, GCancellable *cancellable);
