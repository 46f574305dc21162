/* The keyword tree. Nodes are immutable, belong to their section and point into its bytes. Their
 * lines count from 0 at the section's start: ibis_snapshot_line() gives a line of the file. */
#pragma once

#include "document/grammar.h"
#include "document/number.h"

typedef struct IbisNode IbisNode;

/* One line of a body, without its comment and surrounding blanks. */
typedef struct {
  guint32 offset; /* from the start of its node's source, so that an edit above leaves it */
  guint32 length;
  guint32 line;
} IbisRow;

typedef struct {
  const IbisField *field; /* NULL when the keyword has no such subparameter */
  IbisText name;          /* as written */
  IbisText text;          /* what follows the name and any equals sign */
  guint32 line;
  gboolean has_equals;
  gboolean after_rows;            /* it stands below the first row of its table */
  double value[IBIS_N_CORNERS];   /* a single number is in [0]; NaN where there is none */
  double divisor[IBIS_N_CORNERS]; /* the dt of a ratio, whose dV is the value */
} IbisParam;

typedef enum {
  IBIS_NODE_MISPLACED = 1 << 0, /* no possible parent was open; it hangs below the section's root */
  IBIS_NODE_MISSPELT = 1 << 1,  /* read as the keyword that it nearly spells */
  IBIS_NODE_INDENTED = 1 << 2,
  IBIS_NODE_UNCLOSED = 1 << 3, /* no closing bracket */
  IBIS_NODE_BAD_ROWS = 1 << 4, /* a table of numbers with a cell that is missing, extra or bad */
} IbisNodeFlags;

struct IbisNode {
  const IbisKeyword *keyword; /* never NULL */
  const IbisSection *section;
  const IbisNode *parent; /* NULL at the top level */
  const IbisNode *children;
  const IbisNode *next; /* within the section; ibis_snapshot_roots() lists the top level */
  IbisNodeFlags flags;
  IbisText spelling; /* between the brackets */
  IbisText argument; /* without comment and blanks; when empty, it still marks the place */
  IbisText source;   /* its lines and its children's, comments too, with the last line end */
  guint32 line;
  guint32 argument_line;        /* the next line with text, where the argument was left to it */
  guint32 last_line;            /* of @source */
  char comment_char;            /* in force on the keyword's line */
  double value[IBIS_N_CORNERS]; /* of a numeric argument; NaN where there is none */
  guint n_params;
  const IbisParam *params;
  guint n_rows;
  const IbisRow *rows;
  const double *numbers;             /* IBIS_BODY_NUMBERS only: all columns of row 0, row 1, ... */
  guint8 position[IBIS_MAX_COLUMNS]; /* where in a row each of the keyword's columns stands */
};

#define IBIS_FOR_EACH_CHILD(child, node)                                                           \
  for (const IbisNode *(child) = (node)->children; (child); (child) = (child)->next)

static inline gboolean
ibis_node_is(const IbisNode *node, guint keyword_id) {
  return node && node->keyword->id == keyword_id;
}

/* The first child with that keyword, or NULL. @node may be NULL, so that calls chain. */
const IbisNode *ibis_node_child(const IbisNode *node, guint keyword_id);

/* The top-level node that holds @node, or @node itself. */
const IbisNode *ibis_node_root(const IbisNode *node);

/* The node after @node in file order, among @top and its descendants; NULL after the last. */
const IbisNode *ibis_node_walk(const IbisNode *node, const IbisNode *top);

/* What other keywords call it by: its argument, or that's first word where no blank is allowed. */
IbisText ibis_node_name(const IbisNode *node);

/* The specification's spelling, or the file's for an unknown keyword. */
IbisText ibis_node_keyword_name(const IbisNode *node);

/* The first subparameter with @name, in the specification's spelling, or NULL. @node may be NULL.
 */
const IbisParam *ibis_node_param(const IbisNode *node, const char *name);

/* That subparameter's value as written: NaN when it is absent or NA. */
double ibis_node_param_value(const IbisNode *node, const char *name, IbisCorner corner);

/* The value at @position among a subparameter's values. Blanks around a ratio's slash do not part
 * it. Absent when there are too few, or @param is NULL. */
IbisText ibis_param_word(const IbisParam *param, guint position);

/* Parts dV/dt at its slash. FALSE if it has none. */
gboolean ibis_ratio_split(IbisText ratio, IbisText *dv, IbisText *dt);

/* @values[@corner], or the typ value where that is NA. */
double ibis_corner_value(const double values[IBIS_N_CORNERS], IbisCorner corner);

IbisText ibis_node_row(const IbisNode *node, guint row);
guint ibis_node_n_cells(const IbisNode *node, guint row);

/* @column counts in the keyword's columns, wherever the headings put them, and in words where it
 * has none. Absent when the row stops short. */
IbisText ibis_node_cell(const IbisNode *node, guint row, guint column);

/* NaN when the cell is NA, absent or not a number. */
double ibis_node_number(const IbisNode *node, guint row, guint column);

/* The row on that line of the section, or -1. */
int ibis_node_row_at_line(const IbisNode *node, guint line);

/* The argument and the lines of free text below it, as UTF-8 with line feeds, without comments or
 * their common indentation. Free it. */
char *ibis_node_free_text(const IbisNode *node);
