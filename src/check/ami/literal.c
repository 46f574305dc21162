#include "check/ami/literal.h"

#include "check/ami/common.h"

#define STEP_COUNT 3

/* A Boolean in the wrong letter case is sound here. So is anything, where @type is none. */
static IbisAmiVerdict
judge(const IbisAmiToken *token, IbisAmiType type) {
  IbisText text = token->text;

  if (type == IBIS_AMI_TYPE_NONE)
    return IBIS_AMI_LITERAL_SOUND;
  if (type == IBIS_AMI_TYPE_STRING)
    return token->is_string ? IBIS_AMI_LITERAL_SOUND : IBIS_AMI_LITERAL_UNQUOTED;
  if (token->is_string)
    return IBIS_AMI_LITERAL_MISTYPED;
  if (type == IBIS_AMI_TYPE_BOOLEAN)
    return ibis_text_is(text, "True") || ibis_text_is(text, "False") ? IBIS_AMI_LITERAL_SOUND
                                                                     : IBIS_AMI_LITERAL_MISTYPED;
  if (isnan(ibis_ami_number(text)))
    return isnan(ibis_number_value(text)) ? IBIS_AMI_LITERAL_MISTYPED : IBIS_AMI_LITERAL_SCALED;
  return type != IBIS_AMI_TYPE_INTEGER || ibis_ami_is_integer(text) ? IBIS_AMI_LITERAL_SOUND
                                                                    : IBIS_AMI_LITERAL_NOT_INTEGER;
}

static void
add(GArray *literals, const IbisAmiLeaf *leaf, const IbisAmiToken *token, IbisAmiType type) {
  IbisAmiLiteral literal = {token, leaf, type, judge(token, type)};

  g_array_append_val(literals, literal);
}

static gboolean
is_complete(const IbisAmiLeaf *leaf) {
  if (leaf->kind == IBIS_AMI_LEAF_DEFAULT || leaf->kind == IBIS_AMI_LEAF_DESCRIPTION)
    return leaf->n_values == 1;

  guint needed = ibis_ami_format_n_values(leaf->format);

  return needed ? leaf->n_values == needed : leaf->n_values > 0;
}

static void
add_leaf(GArray *literals, const IbisAmiLeaf *leaf, IbisAmiType type) {
  for (guint i = 0; leaf && is_complete(leaf) && i < leaf->n_values; i++)
    add(literals, leaf, &leaf->values[i],
        leaf->format == IBIS_AMI_FORMAT_STEPS && i == STEP_COUNT ? IBIS_AMI_TYPE_INTEGER : type);
}

static void
add_cells(GArray *literals, const IbisAmiEntry *table) {
  for (guint i = 0; i < table->n_rows; i++) {
    const IbisAmiList *row = table->rows[i];

    if (row->n_tokens != table->n_columns || ibis_text_is(row->name, "Labels"))
      continue;
    for (guint column = 0; column < row->n_tokens; column++)
      add(literals, table->leaf[IBIS_AMI_LEAF_FORMAT], &row->tokens[column],
          ibis_ami_column_type(table, column));
  }
}

GArray *
ibis_ami_literals(const IbisAmiFile *file, const IbisAmiEntry *entry) {
  GArray *literals = g_array_new(FALSE, FALSE, sizeof(IbisAmiLiteral));

  if (ibis_ami_is_parameter(entry) && ibis_ami_type_is_credible(file, entry)) {
    if (entry->format == IBIS_AMI_FORMAT_TABLE)
      add_cells(literals, entry);
    else if (entry->format)
      add_leaf(literals, entry->leaf[IBIS_AMI_LEAF_FORMAT], entry->type);
    if (entry->format != IBIS_AMI_FORMAT_TABLE)
      add_leaf(literals, entry->leaf[IBIS_AMI_LEAF_DEFAULT], entry->type);
  }
  add_leaf(literals, entry->leaf[IBIS_AMI_LEAF_DESCRIPTION], IBIS_AMI_TYPE_STRING);
  add_leaf(literals, entry->leaf[IBIS_AMI_LEAF_LIST_TIP], IBIS_AMI_TYPE_STRING);
  add_leaf(literals, entry->labels, IBIS_AMI_TYPE_STRING);
  return literals;
}

gboolean
ibis_ami_values_are_sound(const IbisAmiFile *file, const IbisAmiEntry *parameter) {
  const IbisAmiLeaf *format = parameter->leaf[IBIS_AMI_LEAF_FORMAT];
  const IbisAmiLeaf *fallback = parameter->leaf[IBIS_AMI_LEAF_DEFAULT];
  g_autoptr(GArray) literals = ibis_ami_literals(file, parameter);

  if (!parameter->type || !ibis_ami_type_is_credible(file, parameter) ||
      (format && parameter->format != IBIS_AMI_FORMAT_TABLE && !is_complete(format)) ||
      (fallback && !is_complete(fallback)))
    return FALSE;
  for (guint i = 0; i < literals->len; i++) {
    const IbisAmiLiteral *literal = &g_array_index(literals, IbisAmiLiteral, i);

    if (literal->verdict && (literal->leaf == format || literal->leaf == fallback))
      return FALSE;
  }
  return TRUE;
}
