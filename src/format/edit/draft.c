#include "format/edit/draft.h"

#include "document/line-edit.h"
#include "format/edit/edit-private.h"
#include "format/version.h"

/* The last of the keywords that the specification puts before @id. */
static const IbisNode *
find_predecessor(const IbisNode *component, IbisKeywordId id) {
  const IbisNode *last = NULL;

  IBIS_FOR_EACH_CHILD (child, component)
    if (child->keyword->id >= IBIS_KW_PIN && child->keyword->id < id)
      last = child;
  return last;
}

static void
raise_version(IbisEdit *edit, IbisVersion needed) {
  const IbisSnapshot *snapshot = ibis_edit_snapshot(edit);
  const IbisNode *node = ibis_snapshot_first(snapshot, IBIS_KW_IBIS_VER);
  IbisVersion version = ibis_snapshot_version(snapshot);

  if (node && version > 0 && version < needed)
    ibis_edit_replace_aligned(edit, node->section, ibis_node_name(node),
                              ibis_text(IBIS_VERSION_TEXT(needed)));
}

/* A snapshot in which @component has that table, to which @table is set. Rows are laid out under
 * @headings. */
static IbisSnapshot *
ensure_table(IbisSnapshot *snapshot, const IbisNode *component, IbisKeywordId id,
             const char *headings, const IbisNode **table, GError **error) {
  const IbisKeyword *keyword = ibis_grammar_keyword(ibis_snapshot_grammar(snapshot), id);
  const IbisNode *pins = ibis_node_child(component, IBIS_KW_PIN);
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);

  if (!pins || pins->n_rows == 0) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("Component %s has no pins."),
                IBIS_SHOW(ibis_node_name(component)));
    return NULL;
  }
  if (!ibis_node_child(component, id)) {
    const char *at = ibis_node_last_text(find_predecessor(component, id), TRUE);
    g_autofree char *lines =
      g_strdup_printf("%c\n[%s]  %s", ibis_section_comment_char_at(component->section, at),
                      keyword->name, headings);

    ibis_edit_insert_after(edit, component->section, at, ibis_text(lines));
    raise_version(edit, keyword->since);
  }

  IbisSnapshot *result = ibis_edit_apply(edit);

  *table = ibis_node_child(ibis_table_after_edit(result, snapshot, component), id);
  return result;
}

IbisSnapshot *
ibis_draft_pin_mapping(IbisSnapshot *snapshot, const IbisNode *component, GError **error) {
  const IbisNode *table = NULL;

  if (ibis_node_child(component, IBIS_KW_CIRCUIT_CALL)) {
    ibis_refuse(error, _("Component %s has circuit calls, so it cannot have [Pin Mapping]."),
                IBIS_SHOW(ibis_node_name(component)));
    return NULL;
  }

  g_autoptr(IbisSnapshot) headed = ensure_table(snapshot, component, IBIS_KW_PIN_MAPPING,
                                                "pulldown_ref     pullup_ref", &table, error);
  g_autoptr(IbisEdit) edit = headed ? ibis_edit_new(headed) : NULL;

  return edit && ibis_edit_complete_mapping(edit, table, error) >= 0 ? ibis_edit_apply(edit) : NULL;
}

guint
ibis_edit_add_missing_mapping_rows(IbisEdit *edit, const IbisNode *component) {
  const IbisNode *mapping = ibis_node_child(component, IBIS_KW_PIN_MAPPING);
  int n_added = mapping ? ibis_edit_complete_mapping(edit, mapping, NULL) : 0;

  return MAX(n_added, 0);
}

static const char *
pin_name(GStringChunk *strings, const IbisNode *pins, guint row) {
  IbisText name = ibis_node_cell(pins, row, IBIS_PIN_NAME);

  return g_string_chunk_insert_len(strings, name.data, (gssize)name.length);
}

IbisSnapshot *
ibis_draft_diff_pin(IbisSnapshot *snapshot, const IbisNode *component, const IbisPinPair *pairs,
                    guint n_pairs, GError **error) {
  const IbisNode *pins = ibis_node_child(component, IBIS_KW_PIN);
  const IbisNode *table = NULL;
  g_autoptr(IbisSnapshot) headed = ensure_table(snapshot, component, IBIS_KW_DIFF_PIN,
                                                "inv_pin   vdiff     tdelay_typ", &table, error);

  if (!headed)
    return NULL;

  g_autoptr(IbisEdit) edit = ibis_edit_new(headed);
  g_autoptr(GStringChunk) strings = g_string_chunk_new(1024);
  g_autofree IbisRowValues *rows = g_new0(IbisRowValues, n_pairs);
  gboolean is_wide = ibis_text_count_words(table->argument) >= IBIS_DIFF_TDELAY_MAX;

  for (guint i = 0; i < n_pairs; i++) {
    rows[i].values[IBIS_DIFF_PIN] = pin_name(strings, pins, pairs[i].row);
    rows[i].values[IBIS_DIFF_INV_PIN] = pin_name(strings, pins, pairs[i].inv_row);
    rows[i].values[IBIS_DIFF_TDELAY_MAX] = is_wide ? "NA" : NULL;
  }
  return ibis_edit_insert_rows(edit, table, table->n_rows, rows, n_pairs, error)
           ? ibis_edit_apply(edit)
           : NULL;
}
