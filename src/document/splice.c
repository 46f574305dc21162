#include "document/splice.h"

#include <stdalign.h>

#include "document/parallel.h"
#include "document/parser.h"

/* The keyword is parsed as it was and as it is, which repays only in a section much larger. */
#define LEAST_SECTION_PER_KEYWORD 4

#define CHANGES_CONTEXT                                                                            \
  (IBIS_KEYWORD_SETS_COMMENT | IBIS_KEYWORD_SETS_VERSION | IBIS_KEYWORD_ENDS_FILE)

/* How the places of one section lie in another. Those from the pivots on are shifted. */
typedef struct {
  const char *from;
  const char *to;
  gsize pivot;
  gssize n_bytes;
  guint pivot_line;
  int n_lines;
} Move;

typedef struct {
  const IbisSection *old;
  const IbisNode *leaf;
  const IbisNode *fresh; /* takes the place of @leaf, from a section of its own */
  Move around;           /* from @old */
  Move within;           /* from the section of @fresh */
  IbisSection *section;
  char *room; /* where the next part of the tree goes */
} Splice;

static const char *
move_place(const Move *move, const char *at) {
  gsize offset = at - move->from;

  return move->to + offset + (offset >= move->pivot ? move->n_bytes : 0);
}

static IbisText
move_text(const Move *move, IbisText text) {
  if (!text.data)
    return text;
  return ibis_text_between(move_place(move, text.data), move_place(move, ibis_text_end(text)));
}

static guint
move_line(const Move *move, guint line) {
  return line >= move->pivot_line ? line + move->n_lines : line;
}

static gsize
padded(gsize size) {
  return size + -size % alignof(IbisNode);
}

static gsize
size_of_numbers(const IbisNode *node) {
  return node->numbers ? sizeof(double) * node->n_rows * ibis_keyword_n_columns(node->keyword) : 0;
}

/* Only a parsed section lends its rows, so that a run of edits does not keep each step alive. */
static gboolean
shares_rows(const Splice *splice, const IbisNode *node) {
  IbisText own = splice->old->own_tree;

  return node != splice->fresh && move_line(&splice->around, node->line) == node->line &&
         (guintptr)node->rows - (guintptr)own.data >= own.length;
}

static gsize
size_of_tree(const Splice *splice) {
  gsize size = 0;

  for (const IbisNode *old = splice->old->nodes; old; old = ibis_node_walk(old, NULL)) {
    const IbisNode *node = old == splice->leaf ? splice->fresh : old;

    size += sizeof *node + padded(sizeof(IbisParam) * node->n_params);
    if (!shares_rows(splice, node))
      size += padded(sizeof(IbisRow) * node->n_rows) + padded(size_of_numbers(node));
  }
  return size;
}

static gpointer
keep(Splice *splice, gconstpointer data, gsize size) {
  gpointer copy = size > 0 ? memcpy(splice->room, data, size) : NULL;

  splice->room += padded(size);
  return copy;
}

static void
copy_params(Splice *splice, const Move *move, IbisNode *node) {
  IbisParam *params = keep(splice, node->params, sizeof *params * node->n_params);

  for (guint i = 0; i < node->n_params; i++) {
    params[i].name = move_text(move, params[i].name);
    params[i].text = move_text(move, params[i].text);
    params[i].line = move_line(move, params[i].line);
  }
  node->params = params;
}

static void
copy_rows(Splice *splice, const Move *move, IbisNode *node) {
  IbisRow *rows = keep(splice, node->rows, sizeof *rows * node->n_rows);

  for (guint i = 0; i < node->n_rows; i++)
    rows[i].line = move_line(move, rows[i].line);
  node->rows = rows;
  node->numbers = keep(splice, node->numbers, size_of_numbers(node));
}

static IbisNode *
copy_tree(Splice *splice, const IbisNode *old, const IbisNode *parent) {
  const IbisNode *model = old == splice->leaf ? splice->fresh : old;
  const Move *move = old == splice->leaf ? &splice->within : &splice->around;
  IbisNode *node = keep(splice, model, sizeof *model);
  const IbisNode **link = &node->children;

  node->section = splice->section;
  node->parent = parent;
  node->flags = (model->flags & ~IBIS_NODE_MISPLACED) | (old->flags & IBIS_NODE_MISPLACED);
  node->spelling = move_text(move, model->spelling);
  node->argument = move_text(move, model->argument);
  node->source = move_text(move, model->source);
  node->line = move_line(move, model->line);
  node->argument_line = move_line(move, model->argument_line);
  node->last_line = move_line(move, model->last_line);
  copy_params(splice, move, node);
  if (!shares_rows(splice, model))
    copy_rows(splice, move, node);
  IBIS_FOR_EACH_CHILD (child, old) {
    IbisNode *copy = copy_tree(splice, child, node);

    *link = copy;
    link = &copy->next;
  }
  return node;
}

static void
build_tree(Splice *splice) {
  IbisSection *section = splice->section;
  gsize size = size_of_tree(splice);

  splice->room = ibis_memory_allocate(size);
  g_ptr_array_add(section->blocks, splice->room);
  section->own_tree = (IbisText){splice->room, size};
  section->nodes = copy_tree(splice, splice->old->nodes, NULL);
}

static void
build_text(const Splice *splice) {
  IbisText old = splice->old->text;
  IbisText leaf = splice->leaf->source;
  IbisText texts[] = {ibis_text_between(old.data, leaf.data), splice->fresh->source,
                      ibis_text_between(ibis_text_end(leaf), ibis_text_end(old))};
  IbisText text = splice->section->text;

  ibis_memory_fill((char *)text.data, text.length, texts, G_N_ELEMENTS(texts));
}

/* The tree only points into the text, so the two are built at the same time. */
static void
build_part(guint index, gpointer user_data) {
  if (index == 0)
    build_text(user_data);
  else
    build_tree(user_data);
}

/* @was and @is hold the keyword alone. Whether another line has what it lost takes a search. */
static void
update_measures(IbisSection *section, const IbisSection *was, const IbisSection *is) {
  if ((was->flags & ~is->flags) ||
      (was->longest_line == section->longest_line && is->longest_line < was->longest_line)) {
    ibis_measure_section(section);
    return;
  }
  section->flags |= is->flags;
  section->longest_line = MAX(section->longest_line, is->longest_line);
  section->n_line_ends += is->n_line_ends - was->n_line_ends;
}

static const IbisSection *
graft(const IbisNode *leaf, const IbisSection *was, const IbisSection *is) {
  const IbisSection *old = leaf->section;
  gsize start = leaf->source.data - old->text.data;
  gsize length = old->text.length - was->text.length + is->text.length;
  IbisSection *section = g_atomic_rc_box_dup(sizeof *old, (gpointer)old);

  section->bytes = g_bytes_new_take(ibis_memory_allocate(length), length);
  section->text = ibis_text_of_bytes(section->bytes);
  section->blocks = g_ptr_array_new_with_free_func(g_free);
  section->lender = ibis_section_ref(old->lender ? old->lender : old);

  Splice splice = {
    .old = old,
    .leaf = leaf,
    .fresh = is->nodes,
    .around = {old->text.data, section->text.data, start + was->text.length,
               (gssize)(is->text.length - was->text.length), leaf->last_line,
               (int)(is->n_line_ends - was->n_line_ends)},
    .within = {is->text.data, section->text.data + start, .n_lines = (int)leaf->line},
    .section = section,
  };

  ibis_parallel_for(2, length, build_part, &splice);
  update_measures(section, was, is);
  return section;
}

/* The keyword, below the root and with none below it, whose lines hold all of @span; or NULL. */
static const IbisNode *
find_leaf(const IbisSection *section, IbisText span) {
  const IbisNode *node = section->nodes;

  /* A second root is a header keyword, which stands within the lines of another node. */
  if (!node || node->next)
    return NULL;
  while (node && node->children)
    for (node = node->children; node && ibis_text_end(node->source) <= span.data;)
      node = node->next;
  if (!node || !node->parent || (node->keyword->flags & CHANGES_CONTEXT) ||
      span.data < node->source.data || ibis_text_end(span) > ibis_text_end(node->source))
    return NULL;
  return node;
}

static const IbisSection *
parse_alone(const IbisGrammar *grammar, const IbisNode *leaf, GBytes *bytes, IbisText text) {
  return ibis_parse_section(grammar, bytes, NULL, text,
                            (IbisContext){.comment_char = leaf->comment_char});
}

/* Whether the lines around @leaf are read as before with @section in its place. */
static gboolean
can_stand_for(const IbisSection *section, const IbisNode *leaf) {
  const IbisNode *node = section->nodes;

  return node && !node->next && !node->children && node->line == 0 &&
         node->keyword == leaf->keyword && !((node->flags ^ leaf->flags) & IBIS_NODE_INDENTED) &&
         ibis_is_line_end(ibis_text_end(section->text)[-1]) &&
         ibis_is_line_end(ibis_text_end(leaf->source)[-1]);
}

/* The lines of @leaf, with what stands between the first and last of @texts for @changed. */
static GBytes *
edit_leaf(const IbisNode *leaf, IbisText changed, const IbisText *texts, guint n_texts) {
  g_autofree IbisText *own = g_memdup2(texts, n_texts * sizeof *texts);

  own[0] = ibis_text_between(leaf->source.data, changed.data);
  own[n_texts - 1] = ibis_text_between(ibis_text_end(changed), ibis_text_end(leaf->source));
  return ibis_memory_join(own, n_texts);
}

const IbisSection *
ibis_splice(const IbisGrammar *grammar, const IbisSection *old, const IbisText *texts,
            guint n_texts) {
  if (grammar->parse || n_texts < 2 || texts[0].data != old->text.data ||
      ibis_text_end(texts[n_texts - 1]) != ibis_text_end(old->text))
    return NULL;

  IbisText changed = ibis_text_between(ibis_text_end(texts[0]), texts[n_texts - 1].data);
  const IbisNode *leaf = find_leaf(old, changed);

  if (!leaf || leaf->source.length > old->text.length / LEAST_SECTION_PER_KEYWORD)
    return NULL;

  g_autoptr(GBytes) bytes = edit_leaf(leaf, changed, texts, n_texts);
  const IbisSection *was = parse_alone(grammar, leaf, old->bytes, leaf->source);
  const IbisSection *is = parse_alone(grammar, leaf, bytes, ibis_text_of_bytes(bytes));
  const IbisSection *section = can_stand_for(is, leaf) ? graft(leaf, was, is) : NULL;

  ibis_section_unref(was);
  ibis_section_unref(is);
  return section;
}
