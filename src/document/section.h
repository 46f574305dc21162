/* One top-level keyword with all below it, or the file's header: bytes and their tree. Immutable,
 * and shared by the snapshots in which it is unchanged, on any thread. */
#pragma once

#include "document/node.h"

/* All that the text before a section can change about how it is read. */
typedef struct {
  char comment_char;
  gboolean in_free_text;
  gboolean ended;
  IbisVersion version;
} IbisContext;

typedef enum {
  IBIS_SECTION_HAS_TAB = 1 << 0,
  IBIS_SECTION_HAS_NON_ASCII = 1 << 1, /* or a control character */
  IBIS_SECTION_HAS_BARE_CR = 1 << 2,
} IbisSectionFlags;

struct IbisSection {
  IbisText text;
  const IbisNode *nodes; /* its top-level nodes; NULL in a header of comments alone */
  IbisRow leading_text; /* the first text before any keyword, placed within @text; or of length 0 */
  IbisContext before;
  IbisContext after; /* its version is the one that applies to this section */
  guint n_line_ends;
  guint longest_line;
  IbisSectionFlags flags;

  /* private */
  GBytes *bytes;
  GPtrArray *blocks;
  const IbisSection *lender; /* of a spliced section: it holds the rows outside @own_tree */
  IbisText own_tree;
  gpointer view; /* what a grammar's own parser keeps */
  GDestroyNotify free_view;
};

const IbisSection *ibis_section_ref(const IbisSection *section);
void ibis_section_unref(const IbisSection *section);

/* The whole line that holds the byte at @at, comment included, without its line end. */
IbisText ibis_section_line_around(const IbisSection *section, const char *at);

/* The comment character in force at @at. */
char ibis_section_comment_char_at(const IbisSection *section, const char *at);
