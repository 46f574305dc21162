/* The parenthesised trees of IBIS-AMI, as .ami files and parameter strings both have them. The
 * parser never gives up: it reads on as the author most likely meant, and keeps the faults. */
#pragma once

#include "document/text.h"

#define IBIS_AMI_MAX_DEPTH 256

/* A word or a string literal. Here and below, lines count from 0 at the start of the text, as those
 * of a section do. */
typedef struct {
  IbisText source; /* as written, with any quotes */
  IbisText text;   /* without them */
  guint32 line;
  gboolean is_string;
} IbisAmiToken;

/* One pair of parentheses: a branch, a parameter, a leaf or a row of a table. */
typedef struct IbisAmiList IbisAmiList;
struct IbisAmiList {
  IbisText name; /* the text of its first token; empty, at the right place, if there is none */
  /* The tokens directly in it, the name first: the values of a leaf start at [1]. */
  const IbisAmiToken *tokens;
  guint n_tokens;
  const IbisAmiList *parent;
  const IbisAmiList *children;
  const IbisAmiList *next;
  IbisText source; /* from parenthesis to parenthesis */
  guint32 line;
  guint32 last_line;
};

#define IBIS_AMI_FOR_EACH(child, holder)                                                           \
  for (__typeof__ (&*(holder)->children)(child) = (holder)->children; (child);                     \
       (child) = (child)->next)

typedef enum {
  IBIS_AMI_FAULT_MISSING_CLOSE, /* @subject is the list that was left open */
  IBIS_AMI_FAULT_EXTRA_CLOSE,
  IBIS_AMI_FAULT_MISSING_OPEN, /* @subject is the name that it belongs before */
  IBIS_AMI_FAULT_EXTRA_OPEN,
  IBIS_AMI_FAULT_MISSING_QUOTE,
  IBIS_AMI_FAULT_EXTRA_QUOTE,
  IBIS_AMI_FAULT_OUTSIDE_ROOT, /* text before or after the tree; it is left out */
  IBIS_AMI_FAULT_NO_TREE,
  IBIS_AMI_FAULT_TOO_DEEP, /* reading stopped here */
} IbisAmiFaultKind;

typedef struct {
  IbisAmiFaultKind kind;
  guint32 line;
  IbisText at;      /* the character too many, or the empty span where the missing one belongs */
  IbisText subject; /* the name of the list concerned; may be empty */
} IbisAmiFault;

typedef struct {
  const IbisAmiList *root;    /* NULL if there is none */
  const IbisAmiFault *faults; /* in the order of the text */
  guint n_faults;

  /* private */
  GPtrArray *blocks;
} IbisAmiTree;

typedef enum {
  IBIS_AMI_SYNTAX_FILE,   /* the leaves are Usage, Type and so on, and | starts a comment */
  IBIS_AMI_SYNTAX_STRING, /* AMI_parameters_in or AMI_parameters_out: any name, no comments */
} IbisAmiSyntax;

/* The tree points into @text, which must outlive it. */
IbisAmiTree *ibis_ami_tree_parse(IbisText text, IbisAmiSyntax syntax);
void ibis_ami_tree_free(IbisAmiTree *tree);

/* The list after @list in the order of the text, among @top and what it holds; NULL at the end. */
const IbisAmiList *ibis_ami_list_walk(const IbisAmiList *list, const IbisAmiList *top);

/* A translated sentence. Free it. */
char *ibis_ami_fault_message(const IbisAmiFault *fault);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisAmiTree, ibis_ami_tree_free)
