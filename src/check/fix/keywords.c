/* Keyword lines: their form, their headings, and the end keywords that are missing. */
#include "check/fix/families.h"
#include "check/syntax/headings.h"
#include "document/cell-edit.h"

static IbisOffer
offer_spelling(const IbisFault *fault) {
  return ibis_offer_if((fault->finding->node->flags & IBIS_NODE_MISSPELT) != 0);
}

static void
fix_keyword(IbisEdit *edit, const IbisFault *fault) {
  const IbisNode *node = fault->finding->node;
  IbisText written = fault->finding->text;
  IbisText name = node->flags & IBIS_NODE_MISSPELT ? ibis_text(node->keyword->name)
                                                   : ibis_text_trim(node->spelling);
  g_autofree char *text = g_strdup_printf("[%.*s]", (int)name.length, name.data);
  const char *start = ibis_section_line_around(node->section, written.data).data;

  ibis_edit_replace_aligned(edit, node->section, ibis_text_between(start, ibis_text_end(written)),
                            ibis_text(text));
}

static void
fix_headings(IbisEdit *edit, const IbisFault *fault) {
  ibis_edit_complete_headings(edit, fault->finding->node,
                              ibis_columns_to_name(fault->finding->node));
}

static gboolean
is_row_whole(const IbisNode *table, guint row) {
  guint n_cells = ibis_node_n_cells(table, row);
  double value;

  if (table->keyword->body != IBIS_BODY_TABLE && table->keyword->body != IBIS_BODY_NUMBERS)
    return TRUE;
  if (!ibis_keyword_allows_width(table->keyword, n_cells))
    return FALSE;
  return !table->numbers || ibis_number_parse(ibis_node_cell(table, row, n_cells - 1), &value) !=
                              IBIS_NUMBER_MALFORMED;
}

/* An end keyword would hide that a download broke off. Data that runs to the very last byte may
 * have lost its last digits, though it looks whole. */
static IbisOffer
offer_at_end_of_file(const IbisSnapshot *snapshot) {
  const IbisNode *node = ibis_snapshot_node_at_line(snapshot, ibis_snapshot_n_lines(snapshot));

  if (!node)
    return IBIS_OFFER_FREELY;
  if ((node->flags & IBIS_NODE_UNCLOSED) ||
      (node->n_rows > 0 && !is_row_whole(node, node->n_rows - 1)))
    return IBIS_OFFER_NONE;

  IbisText last = ibis_section_line_around(node->section, ibis_node_last_text(node, FALSE));

  return ibis_text_end(last) == ibis_text_end(node->section->text) &&
             !(node->keyword->flags & IBIS_KEYWORD_CLOSES)
           ? IBIS_OFFER_SINGLY
           : IBIS_OFFER_FREELY;
}

static IbisOffer
offer_file_end(const IbisFault *fault) {
  const IbisKeyword *missing = fault->finding->missing;

  return missing && (missing->flags & IBIS_KEYWORD_ENDS_FILE)
           ? offer_at_end_of_file(fault->snapshot)
           : IBIS_OFFER_NONE;
}

static void
fix_file_end(IbisEdit *edit, const IbisFault *fault) {
  g_autofree char *line = g_strdup_printf("[%s]", fault->finding->missing->name);

  ibis_edit_insert_after(edit, fault->finding->section, fault->finding->text.data, ibis_text(line));
}

static IbisOffer
offer_block_end(const IbisFault *fault) {
  const IbisFinding *finding = fault->finding;

  if (!finding->missing || !(finding->missing->flags & IBIS_KEYWORD_CLOSES))
    return IBIS_OFFER_NONE;
  if (ibis_snapshot_line(fault->snapshot, finding->section, finding->node->last_line) <
      ibis_snapshot_n_lines(fault->snapshot))
    return IBIS_OFFER_FREELY;
  return offer_at_end_of_file(fault->snapshot);
}

static const IbisKeyword *
missing_end(const IbisGrammar *grammar, const IbisNode *node) {
  for (const IbisKeyword *const *table = grammar->tables; *table; table++)
    for (const IbisKeyword *keyword = *table; keyword->name; keyword++)
      if ((keyword->flags & IBIS_KEYWORD_CLOSES) && (keyword->flags & IBIS_KEYWORD_REQUIRED) &&
          ibis_keyword_has_parent(keyword, node->keyword->id))
        return ibis_node_child(node, keyword->id) ? NULL : keyword;
  return NULL;
}

static const IbisNode *
last_child(const IbisNode *node) {
  const IbisNode *child = node->children;

  while (child && child->next)
    child = child->next;
  return child;
}

/* Blocks within it that are still open at that place are closed first. */
static void
fix_block_end(IbisEdit *edit, const IbisFault *fault) {
  const IbisNode *block = fault->finding->node;
  g_autoptr(GString) lines = g_string_new(NULL);

  g_return_if_fail(block != NULL);
  for (const IbisNode *node = block; node; node = last_child(node)) {
    const IbisKeyword *end = missing_end(ibis_snapshot_grammar(fault->snapshot), node);
    g_autofree char *line =
      end ? g_strdup_printf("[%s]%s", end->name, lines->len ? "\n" : "") : NULL;

    if (line)
      g_string_prepend(lines, line);
  }
  ibis_edit_insert_after(edit, block->section, ibis_node_last_text(block, TRUE),
                         ibis_text(lines->str));
}

const IbisFix ibis_keyword_fixes[] = {
  {"keyword-unknown", N_("Correct the keyword’s spelling"), IBIS_FIX_SAFE, IBIS_SCOPE_LINE,
   offer_spelling, fix_keyword},
  {"keyword-form", N_("Write the keyword in its proper form"), IBIS_FIX_SAFE, IBIS_SCOPE_LINE, NULL,
   fix_keyword},
  {"headings-missing", N_("Add the headings"), IBIS_FIX_SAFE, IBIS_SCOPE_LINE, NULL, fix_headings},
  {"keyword-missing", N_("Add [End]"), IBIS_FIX_SAFE, IBIS_SCOPE_LINE, offer_file_end,
   fix_file_end},
  {"keyword-missing", N_("Add the end keyword"), IBIS_FIX_SAFE, IBIS_SCOPE_NODE, offer_block_end,
   fix_block_end},
  {0},
};
