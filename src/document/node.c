#include "document/node.h"

#include "document/section.h"

const IbisNode *
ibis_node_child(const IbisNode *node, guint keyword_id) {
  if (!node)
    return NULL;
  IBIS_FOR_EACH_CHILD (child, node)
    if (child->keyword->id == keyword_id)
      return child;
  return NULL;
}

const IbisNode *
ibis_node_root(const IbisNode *node) {
  while (node->parent)
    node = node->parent;
  return node;
}

const IbisNode *
ibis_node_walk(const IbisNode *node, const IbisNode *top) {
  if (node->children)
    return node->children;
  while (node && node != top && !node->next)
    node = node->parent;
  return node && node != top ? node->next : NULL;
}

IbisText
ibis_node_name(const IbisNode *node) {
  if (node->keyword->argument.type == IBIS_VALUE_WORD && node->argument.length > 0)
    return ibis_text_word(node->argument, 0);
  return node->argument;
}

IbisText
ibis_node_keyword_name(const IbisNode *node) {
  return node->keyword == &ibis_unknown_keyword ? node->spelling : ibis_text(node->keyword->name);
}

const IbisParam *
ibis_node_param(const IbisNode *node, const char *name) {
  for (guint i = 0; node && i < node->n_params; i++)
    if (node->params[i].field && strcmp(node->params[i].field->name, name) == 0)
      return &node->params[i];
  return NULL;
}

double
ibis_node_param_value(const IbisNode *node, const char *name, IbisCorner corner) {
  const IbisParam *param = ibis_node_param(node, name);

  return param ? param->value[corner] : NAN;
}

static IbisText
next_ratio(IbisText *rest) {
  IbisText ratio = ibis_text_next_word(rest);

  while (ratio.data) {
    IbisText ahead = *rest;
    IbisText word = ibis_text_next_word(&ahead);

    if (!word.data || (word.data[0] != '/' && ratio.data[ratio.length - 1] != '/'))
      break;
    ratio = ibis_text_between(ratio.data, ibis_text_end(word));
    *rest = ahead;
  }
  return ratio;
}

IbisText
ibis_param_word(const IbisParam *param, guint position) {
  if (!param)
    return (IbisText){0};

  IbisText rest = param->text;

  if (!param->field || param->field->type != IBIS_VALUE_RATIOS)
    return ibis_text_word(rest, position);
  for (guint i = 0; i < position; i++)
    next_ratio(&rest);
  return next_ratio(&rest);
}

gboolean
ibis_ratio_split(IbisText ratio, IbisText *dv, IbisText *dt) {
  const char *slash = ratio.length ? memchr(ratio.data, '/', ratio.length) : NULL;

  if (!slash)
    return FALSE;
  *dv = ibis_text_trim(ibis_text_between(ratio.data, slash));
  *dt = ibis_text_trim(ibis_text_between(slash + 1, ibis_text_end(ratio)));
  return TRUE;
}

double
ibis_corner_value(const double values[IBIS_N_CORNERS], IbisCorner corner) {
  return isnan(values[corner]) ? values[IBIS_CORNER_TYP] : values[corner];
}

IbisText
ibis_node_row(const IbisNode *node, guint row) {
  g_return_val_if_fail(row < node->n_rows, (IbisText){0});
  return (IbisText){node->source.data + node->rows[row].offset, node->rows[row].length};
}

/* The column, always the last, that takes the rest of its line; G_MAXUINT if there is none. */
static guint
text_column(const IbisKeyword *keyword) {
  guint n_columns = ibis_keyword_n_columns(keyword);

  return n_columns > 0 && keyword->columns[n_columns - 1].type == IBIS_VALUE_TEXT ? n_columns - 1
                                                                                  : G_MAXUINT;
}

guint
ibis_node_n_cells(const IbisNode *node, guint row) {
  guint n_words = ibis_text_count_words(ibis_node_row(node, row));
  guint last = text_column(node->keyword);

  return n_words > last ? last + 1 : n_words;
}

IbisText
ibis_node_cell(const IbisNode *node, guint row, guint column) {
  IbisText line = ibis_node_row(node, row);
  IbisText word = ibis_text_word(line, column < IBIS_MAX_COLUMNS ? node->position[column] : column);

  if (word.data && column == text_column(node->keyword))
    return ibis_text_between(word.data, ibis_text_end(line));
  return word;
}

double
ibis_node_number(const IbisNode *node, guint row, guint column) {
  if (!node->numbers)
    return ibis_number_value(ibis_node_cell(node, row, column));

  guint n_columns = ibis_keyword_n_columns(node->keyword);

  return row < node->n_rows && column < n_columns ? node->numbers[(gsize)row * n_columns + column]
                                                  : NAN;
}

int
ibis_node_row_at_line(const IbisNode *node, guint line) {
  guint low = 0;
  guint high = node->n_rows;

  while (low < high) {
    guint middle = low + (high - low) / 2;

    if (node->rows[middle].line < line)
      low = middle + 1;
    else
      high = middle;
  }
  return low < node->n_rows && node->rows[low].line == line ? (int)low : -1;
}

static gsize
indentation(const IbisNode *node, guint row) {
  const char *start = ibis_node_row(node, row).data;

  return start - ibis_section_line_around(node->section, start).data;
}

char *
ibis_node_free_text(const IbisNode *node) {
  g_autoptr(GString) text = g_string_new_len(node->argument.data, (gssize)node->argument.length);
  guint previous_line = node->argument_line;
  gsize common = G_MAXSIZE;

  for (guint row = 0; row < node->n_rows; row++)
    common = MIN(common, indentation(node, row));
  for (guint row = 0; row < node->n_rows; row++) {
    IbisText line = ibis_node_row(node, row);
    gsize own = indentation(node, row) - common;

    if (text->len > 0)
      g_string_append(text, node->rows[row].line > previous_line + 1 ? "\n\n" : "\n");
    g_string_append_len(text, line.data - own, (gssize)(line.length + own));
    previous_line = node->rows[row].line;
  }
  return ibis_text_to_utf8((IbisText){text->str, text->len});
}
