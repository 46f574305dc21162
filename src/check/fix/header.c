/* [File Name] and [IBIS Ver]. */
#include "check/fix/families.h"
#include "check/syntax/file-name.h"
#include "check/syntax/versions.h"
#include "format/version.h"

static IbisOffer
offer_name(const IbisFault *fault) {
  const IbisFinding *finding = fault->finding;
  g_autofree char *name = fault->path ? g_path_get_basename(fault->path) : NULL;

  return ibis_offer_if(name && g_str_is_ascii(name) &&
                       ibis_value_fits(finding->section, finding->text.data, name, FALSE, NULL) &&
                       ibis_file_name_is_legal(ibis_text(name),
                                               ibis_snapshot_grammar(fault->snapshot)->format,
                                               ibis_snapshot_version(fault->snapshot)));
}

static void
fix_name(IbisEdit *edit, const IbisFault *fault) {
  g_autofree char *name = g_path_get_basename(fault->path);

  ibis_edit_replace_aligned(edit, fault->finding->section, fault->finding->text, ibis_text(name));
}

static IbisVersion
version_of_node(const IbisNode *node) {
  const IbisKeyword *keyword = node->keyword;
  IbisVersion version = MAX(keyword->since, ibis_model_type_since(node));

  for (guint i = 0; i < node->n_params; i++)
    if (node->params[i].field)
      version = MAX(version, node->params[i].field->since);
  for (guint column = 0; keyword->body == IBIS_BODY_TABLE && keyword->columns[column].name;
       column++)
    for (guint row = 0; keyword->columns[column].since > version && row < node->n_rows; row++)
      if (ibis_node_cell(node, row, column).data)
        version = keyword->columns[column].since;
  return version;
}

static void
fix_version(IbisEdit *edit, const IbisFault *fault) {
  const IbisSnapshot *snapshot = fault->snapshot;
  const IbisNode *declaration = ibis_snapshot_first(snapshot, IBIS_KW_IBIS_VER);
  IbisVersion needed = 0;

  for (guint i = 0; i < ibis_snapshot_n_sections(snapshot); i++)
    for (const IbisNode *node = ibis_snapshot_section(snapshot, i)->nodes; node;
         node = ibis_node_walk(node, NULL))
      needed = MAX(needed, version_of_node(node));
  if (declaration)
    ibis_edit_replace_aligned(edit, declaration->section, declaration->argument,
                              ibis_text(IBIS_VERSION_TEXT(needed)));
}

const IbisFix ibis_header_fixes[] = {
  {"file-name-mismatch", N_("Put the file’s name in [File Name]"), IBIS_FIX_SAFE, IBIS_SCOPE_LINE,
   offer_name, fix_name},
  {"version-too-low", N_("Raise [IBIS Ver] to what the file needs"), IBIS_FIX_SAFE, IBIS_SCOPE_FILE,
   NULL, fix_version},
  {0},
};
