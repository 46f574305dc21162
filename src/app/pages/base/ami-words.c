#include "app/pages/base/ami-words.h"

#include <glib/gi18n.h>

#include "analysis/ami-values.h"
#include "format/ami/edit.h"

typedef struct {
  const IbisAmiEntry *entry;
  IbiscopeAmiLine line;
  guint position;            /* in the line */
  const IbisAmiToken *token; /* NULL if there is no such word */
} Word;

static void
add_line(GArray *lines, IbiscopeAmiLine line) {
  if (lines->len > 0) {
    const IbiscopeAmiLine *last = &g_array_index(lines, IbiscopeAmiLine, lines->len - 1);
    line.first_step = last->first_step + last->n_words;
  }
  g_array_append_val(lines, line);
}

static void
add_leaf(GArray *lines, const IbisAmiLeaf *leaf) {
  add_line(lines, (IbiscopeAmiLine){leaf->list, leaf, 0, leaf->values, leaf->n_values});
}

GArray *
ibiscope_ami_lines(const IbisAmiEntry *entry) {
  GArray *lines = g_array_new(FALSE, FALSE, sizeof(IbiscopeAmiLine));
  for (guint i = 0; i < entry->n_leaves; i++)
    if (&entry->leaves[i] != entry->labels &&
        (entry->leaves[i].format != IBIS_AMI_FORMAT_TABLE || entry->n_rows == 0))
      add_leaf(lines, &entry->leaves[i]);
  if (entry->labels)
    add_leaf(lines, entry->labels);
  for (guint row = 0; row < entry->n_rows; row++) {
    const IbisAmiList *list = entry->rows[row];
    add_line(lines, (IbiscopeAmiLine){list, NULL, row, list->tokens, list->n_tokens});
  }
  return lines;
}

char *
ibiscope_ami_line_title(const IbiscopeAmiLine *line) {
  if (!line->leaf)
    return g_strdup_printf(_("Row %u"), line->row + 1);
  const char *format = ibis_ami_format_name(line->leaf->format);
  return format ? g_strdup(format) : ibis_text_to_utf8(line->list->name);
}

static Word
find_word(const IbiscopeValue *value) {
  const IbisAmiEntry *entry = ibis_ami_entry(value->node);
  g_autoptr(GArray) lines = ibiscope_ami_lines(entry);
  for (guint i = 0; i < lines->len; i++) {
    IbiscopeAmiLine line = g_array_index(lines, IbiscopeAmiLine, i);
    guint position = value->step - line.first_step;
    if (position < line.n_words)
      return (Word){entry, line, position, &line.words[position]};
  }
  return (Word){entry};
}

gboolean
ibiscope_ami_word_exists(const IbiscopeValue *value) {
  return find_word(value).token != NULL;
}

/* What the word stands for among those of its line, or NULL. */
static char *
name_role(const Word *word) {
  static const char *const roles[IBIS_AMI_N_FORMATS][4] = {
    [IBIS_AMI_FORMAT_RANGE] = {"typ", "min", "max"},
    [IBIS_AMI_FORMAT_LIST] = {"typ"},
    [IBIS_AMI_FORMAT_CORNER] = {"typ", "slow", "fast"},
    [IBIS_AMI_FORMAT_INCREMENT] = {"typ", "min", "max", "delta"},
    [IBIS_AMI_FORMAT_STEPS] = {"typ", "min", "max", "steps"},
  };
  const IbisAmiLeaf *leaf = word->line.leaf;
  if (!leaf || ibis_ami_format_is_distribution(leaf->format))
    return ibis_ami_column_title(word->entry, word->position);
  return word->position < G_N_ELEMENTS(roles[0]) ? g_strdup(roles[leaf->format][word->position])
                                                 : NULL;
}

char *
ibiscope_ami_word_title(const IbiscopeValue *value) {
  Word word = find_word(value);
  if (!word.token)
    return g_strdup("");
  g_autofree char *line = ibiscope_ami_line_title(&word.line);
  g_autofree char *role = name_role(&word);
  return g_strjoin(" ", line, role, NULL);
}

char *
ibiscope_ami_word_written(const IbiscopeValue *value) {
  Word word = find_word(value);
  if (!word.token)
    return g_strdup("");
  const IbisAmiLeaf *description = word.entry->leaf[IBIS_AMI_LEAF_DESCRIPTION];
  char *text = description && word.line.leaf == description && description->n_values == 1
                 ? ibis_ami_description(word.entry)
                 : NULL;
  return g_strdelimit(text ? text : ibis_text_to_utf8(word.token->text), "\n", ' ');
}

static void
add_default_choices(GStrvBuilder *choices, const IbisAmiEntry *entry) {
  if (entry->type == IBIS_AMI_TYPE_BOOLEAN) {
    g_strv_builder_add_many(choices, "True", "False", NULL);
    return;
  }
  for (guint i = 0; entry->format == IBIS_AMI_FORMAT_LIST && i < entry->n_values; i++) {
    g_autofree char *text = ibis_text_to_utf8(entry->values[i].text);
    g_strv_builder_add(choices, text);
  }
}

GStrv
ibiscope_ami_word_choices(const IbiscopeValue *value) {
  Word word = find_word(value);
  const IbisAmiLeaf *leaf = word.line.leaf;
  IbisAmiLeafKind kind = leaf ? leaf->kind : IBIS_AMI_LEAF_UNKNOWN;
  g_autoptr(GStrvBuilder) choices = g_strv_builder_new();
  if (kind == IBIS_AMI_LEAF_USAGE)
    for (IbisAmiUsage usage = IBIS_AMI_USAGE_IN; usage < IBIS_AMI_USAGE_DEP; usage++)
      g_strv_builder_add(choices, ibis_ami_usage_name(usage));
  else if (kind == IBIS_AMI_LEAF_TYPE)
    for (IbisAmiType type = IBIS_AMI_TYPE_FLOAT; type < IBIS_AMI_N_TYPES; type++)
      g_strv_builder_add(choices, ibis_ami_type_name(type));
  else if (kind == IBIS_AMI_LEAF_DEFAULT || (leaf && leaf->format == IBIS_AMI_FORMAT_VALUE))
    add_default_choices(choices, word.entry);
  return g_strv_builder_end(choices);
}

IbisSnapshot *
ibiscope_ami_word_set(const IbiscopeValue *value, IbisSnapshot *snapshot, const char *text,
                      GError **error) {
  Word word = find_word(value);
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  return ibis_ami_edit_value(edit, word.entry, word.token, text, error) ? ibis_edit_apply(edit)
                                                                        : NULL;
}
