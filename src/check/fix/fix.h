/* The fixes, as data. repair.h applies them. */
#pragma once

#include "check/report.h"
#include "document/edit.h"

/* A finding, with what a fix needs to know about its file. */
typedef struct {
  const IbisSnapshot *snapshot; /* that of the finding's report */
  const char *path;             /* where the file is or will be saved; may be NULL */
  const IbisFinding *finding;
} IbisFault;

typedef enum {
  IBIS_OFFER_NONE,
  IBIS_OFFER_SINGLY, /* a guess that someone must look at, so never one of a batch */
  IBIS_OFFER_FREELY,
} IbisOffer;

/* What a fix may rewrite. Fixes that could meet are made one after the other. */
typedef enum {
  IBIS_SCOPE_TEXT, /* the finding's text; it may also add lines anywhere */
  IBIS_SCOPE_LINE,
  IBIS_SCOPE_NODE,
  IBIS_SCOPE_FILE,
} IbisFixScope;

typedef enum {
  IBIS_FIX_SAFE = 1 << 0,           /* it runs without being asked for by name */
  IBIS_FIX_CHANGES_CURVE = 1 << 1,  /* of the finding's node, a table of numbers */
  IBIS_FIX_DROPS_ENCODING = 1 << 2, /* the text is then saved as it is, with no mark */
} IbisFixFlags;

typedef struct {
  const char *rule_id;
  const char *title; /* an order, with no full stop; pass it through gettext */
  IbisFixFlags flags;
  IbisFixScope scope;
  IbisOffer (*offer)(const IbisFault *fault);          /* cheap; NULL to offer it always */
  void (*add)(IbisEdit *edit, const IbisFault *fault); /* NULL if the text stays */
} IbisFix;

/* Every IbisFix for @rule or, if that is NULL, for any rule. Unref the array. */
GPtrArray *ibis_fixes_list(const IbisRule *rule);

/* The fix for that finding, or NULL. It does not try the fix, which may yet be withheld for adding
 * a problem. @offer may be NULL. */
const IbisFix *ibis_fix_find(const IbisFault *fault, IbisOffer *offer);
