#include "format/ami/tree.h"

#include <glib/gi18n.h>

#include "format/ami/repair.h"
#include "format/ami/words.h"

typedef struct {
  IbisAmiList *list;
  IbisAmiList *last_child;
  guint first_token;
} OpenList;

typedef struct {
  IbisText text;
  IbisAmiSyntax syntax;
  IbisAmiTree *tree;
  GArray *faults;
  GArray *tokens; /* of the open lists */
  OpenList open[IBIS_AMI_MAX_DEPTH];
  guint depth;
  const char *at;      /* the end of the last lexeme */
  const char *counted; /* lines are counted up to here */
  guint line;
  gboolean is_doubtful; /* it may pair up only because two slips cancel */
  gboolean has_stopped;
} Builder;

static guint
line_at(Builder *builder, const char *at) {
  const char *end = ibis_text_end(builder->text);

  for (const char *p = builder->counted; p < at; p++)
    builder->line += *p == '\n' || (*p == '\r' && (p + 1 == end || p[1] != '\n'));
  builder->counted = MAX(builder->counted, at);
  return builder->line;
}

static IbisText
open_name(const Builder *builder) {
  return builder->depth > 0 ? builder->open[builder->depth - 1].list->name : (IbisText){0};
}

static const IbisAmiFault *
last_fault(const Builder *builder) {
  const GArray *faults = builder->faults;

  return faults->len > 0 ? &g_array_index(faults, IbisAmiFault, faults->len - 1) : NULL;
}

/* Several parentheses missing at one place are one fault, as is all the text before the root. */
static void
add_fault(Builder *builder, IbisAmiFaultKind kind, IbisText at, IbisText subject) {
  const IbisAmiFault *last = last_fault(builder);
  IbisAmiFault fault = {kind, line_at(builder, at.data), at, subject};

  if (last && last->kind == kind &&
      (last->at.data == at.data || (kind == IBIS_AMI_FAULT_OUTSIDE_ROOT && !builder->tree->root)))
    return;
  g_array_append_val(builder->faults, fault);
}

static gpointer
keep(const Builder *builder, gconstpointer data, gsize size) {
  gpointer block = g_memdup2(data, size);

  g_ptr_array_add(builder->tree->blocks, block);
  return block;
}

static void
link_list(Builder *builder, IbisAmiList *list) {
  OpenList *parent = &builder->open[builder->depth - 1];

  list->parent = parent->list;
  if (parent->last_child)
    parent->last_child->next = list;
  else
    parent->list->children = list;
  parent->last_child = list;
}

static void
open_list(Builder *builder, IbisText parenthesis, guint line) {
  IbisAmiList fresh = {{ibis_text_end(parenthesis), 0}, .source = parenthesis, .line = line};
  IbisAmiList *list = keep(builder, &fresh, sizeof fresh);

  if (builder->depth > 0)
    link_list(builder, list);
  else
    builder->tree->root = list;
  builder->open[builder->depth++] = (OpenList){list, NULL, builder->tokens->len};
}

static gboolean
is_leaf_with_lists(const IbisAmiList *list) {
  return list->children && list->n_tokens > 1 && ibis_ami_leaf_parse(list->name) &&
         ibis_ami_format_parse(list->tokens[1].text) != IBIS_AMI_FORMAT_TABLE;
}

static void
close_list(Builder *builder, const char *end) {
  const OpenList *open = &builder->open[--builder->depth];
  IbisAmiList *list = open->list;

  list->n_tokens = builder->tokens->len - open->first_token;
  if (list->n_tokens > 0)
    list->tokens = keep(builder, &g_array_index(builder->tokens, IbisAmiToken, open->first_token),
                        list->n_tokens * sizeof(IbisAmiToken));
  g_array_set_size(builder->tokens, open->first_token);
  list->source = ibis_text_between(list->source.data, end);
  list->last_line = line_at(builder, end);
  builder->is_doubtful |= builder->syntax == IBIS_AMI_SYNTAX_FILE && is_leaf_with_lists(list);
}

static void
add_token(Builder *builder, const IbisAmiLexeme *lexeme, guint line) {
  const OpenList *open = &builder->open[builder->depth - 1];
  IbisAmiToken token = {lexeme->source, lexeme->text, line, lexeme->kind != IBIS_AMI_LEXEME_WORD};

  if (builder->tokens->len == open->first_token)
    open->list->name = token.text;
  g_array_append_val(builder->tokens, token);
  builder->is_doubtful |=
    token.is_string &&
    ibis_ami_word_at(builder->text, ibis_text_end(token.source), builder->syntax);
}

static void
take_outside(Builder *builder, const IbisAmiLexeme *lexeme, guint line) {
  if (lexeme->kind == IBIS_AMI_LEXEME_CLOSE) {
    add_fault(builder, IBIS_AMI_FAULT_EXTRA_CLOSE, lexeme->source, (IbisText){0});
  } else if (lexeme->kind == IBIS_AMI_LEXEME_OPEN && !builder->tree->root) {
    open_list(builder, lexeme->source, line);
  } else {
    add_fault(builder, IBIS_AMI_FAULT_OUTSIDE_ROOT, lexeme->source, (IbisText){0});
    builder->has_stopped = builder->tree->root != NULL;
  }
}

static void
take_inside(Builder *builder, const IbisAmiLexeme *lexeme, guint line) {
  if (lexeme->kind == IBIS_AMI_LEXEME_OPEN && builder->depth == IBIS_AMI_MAX_DEPTH) {
    add_fault(builder, IBIS_AMI_FAULT_TOO_DEEP, lexeme->source, open_name(builder));
    builder->has_stopped = TRUE;
  } else if (lexeme->kind == IBIS_AMI_LEXEME_OPEN) {
    open_list(builder, lexeme->source, line);
  } else if (lexeme->kind == IBIS_AMI_LEXEME_CLOSE) {
    close_list(builder, ibis_text_end(lexeme->source));
  } else {
    add_token(builder, lexeme, line);
  }
  if (lexeme->kind == IBIS_AMI_LEXEME_OPEN_STRING) {
    add_fault(builder, IBIS_AMI_FAULT_MISSING_QUOTE, (IbisText){lexeme->source.data, 0},
              open_name(builder));
    builder->has_stopped = TRUE;
  }
}

static void
take(Builder *builder, const IbisAmiLexeme *lexeme, const IbisAmiReading *repair) {
  guint line = line_at(builder, lexeme->source.data);

  if (repair)
    add_fault(builder, repair->fault, repair->at,
              repair->fault == IBIS_AMI_FAULT_MISSING_OPEN
                ? ibis_ami_lex(builder->text, repair->at.data, builder->syntax).text
                : open_name(builder));
  builder->at = ibis_text_end(lexeme->source);
  if (lexeme->kind == IBIS_AMI_LEXEME_NOTHING)
    return;
  if (builder->depth == 0)
    take_outside(builder, lexeme, line);
  else
    take_inside(builder, lexeme, line);
}

static void
finish(Builder *builder) {
  if (builder->depth > 0 && !builder->has_stopped)
    add_fault(builder, IBIS_AMI_FAULT_MISSING_CLOSE, (IbisText){builder->at, 0},
              open_name(builder));
  while (builder->depth > 0)
    close_list(builder, builder->at);
  if (!builder->tree->root) {
    IbisAmiFault fault = {IBIS_AMI_FAULT_NO_TREE, 0, {builder->text.data, 0}};

    g_array_set_size(builder->faults, 0);
    g_array_append_val(builder->faults, fault);
  }
  builder->tree->n_faults = builder->faults->len;
  builder->tree->faults =
    keep(builder, builder->faults->data, builder->faults->len * sizeof(IbisAmiFault));
}

static IbisAmiTree *
build(IbisText text, IbisAmiSyntax syntax, const GArray *repairs, gboolean *is_doubtful) {
  g_autoptr(GArray) faults = g_array_new(FALSE, FALSE, sizeof(IbisAmiFault));
  g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(IbisAmiToken));
  Builder builder = {text,   syntax,          g_new0(IbisAmiTree, 1), faults,
                     tokens, .at = text.data, .counted = text.data};

  builder.tree->blocks = g_ptr_array_new_with_free_func(g_free);
  for (guint n_repaired = 0; !builder.has_stopped;) {
    const IbisAmiReading *repair = repairs && n_repaired < repairs->len
                                     ? &g_array_index(repairs, IbisAmiReading, n_repaired)
                                     : NULL;

    if (repair && repair->from != builder.at)
      repair = NULL;

    IbisAmiLexeme lexeme = repair ? repair->lexeme : ibis_ami_lex(text, builder.at, syntax);

    if (lexeme.kind == IBIS_AMI_LEXEME_END)
      break;
    n_repaired += repair != NULL;
    take(&builder, &lexeme, repair);
  }
  finish(&builder);
  *is_doubtful = builder.is_doubtful;
  return builder.tree;
}

static gboolean
is_too_deep(const IbisAmiTree *tree) {
  return tree->n_faults > 0 && tree->faults[tree->n_faults - 1].kind == IBIS_AMI_FAULT_TOO_DEEP;
}

IbisAmiTree *
ibis_ami_tree_parse(IbisText text, IbisAmiSyntax syntax) {
  gboolean is_doubtful;

  if (!text.data)
    text = ibis_text("");

  IbisAmiTree *tree = build(text, syntax, NULL, &is_doubtful);

  if ((tree->n_faults == 0 && !is_doubtful) || is_too_deep(tree))
    return tree;

  g_autoptr(GArray) repairs = ibis_ami_find_repairs(text, syntax);

  ibis_ami_tree_free(tree);
  return build(text, syntax, repairs, &is_doubtful);
}

void
ibis_ami_tree_free(IbisAmiTree *tree) {
  g_ptr_array_unref(tree->blocks);
  g_free(tree);
}

const IbisAmiList *
ibis_ami_list_walk(const IbisAmiList *list, const IbisAmiList *top) {
  if (list->children)
    return list->children;
  while (list && list != top && !list->next)
    list = list->parent;
  return list && list != top ? list->next : NULL;
}

char *
ibis_ami_fault_message(const IbisAmiFault *fault) {
  static const char *const messages[] = {
    [IBIS_AMI_FAULT_MISSING_CLOSE] = N_("A closing parenthesis is missing, most likely here."),
    [IBIS_AMI_FAULT_EXTRA_CLOSE] =
      N_("There is a closing parenthesis too many, most likely this one."),
    [IBIS_AMI_FAULT_MISSING_OPEN] = N_("An opening parenthesis is missing, most likely here."),
    [IBIS_AMI_FAULT_EXTRA_OPEN] =
      N_("There is an opening parenthesis too many, most likely this one."),
    [IBIS_AMI_FAULT_MISSING_QUOTE] = N_("A string lacks one of its quotes, most likely here."),
    [IBIS_AMI_FAULT_EXTRA_QUOTE] =
      N_("There is a quote too many, most likely this one. A string cannot hold quotes."),
    [IBIS_AMI_FAULT_OUTSIDE_ROOT] = N_("This text stands outside the parentheses of the root."),
    [IBIS_AMI_FAULT_NO_TREE] =
      N_("There is no parameter tree. It starts with a parenthesis and the model's name."),
  };

  if (fault->kind == IBIS_AMI_FAULT_TOO_DEEP)
    return g_strdup_printf(_("Parentheses are nested more than %d deep. The rest was not read."),
                           IBIS_AMI_MAX_DEPTH);
  if (fault->kind == IBIS_AMI_FAULT_MISSING_CLOSE && fault->subject.length > 0)
    return g_strdup_printf(_("The parenthesis that closes “%s” is missing, most likely here."),
                           IBIS_SHOW(fault->subject));
  if (fault->kind == IBIS_AMI_FAULT_MISSING_OPEN && fault->subject.length > 0)
    return g_strdup_printf(_("An opening parenthesis is missing, most likely before “%s”."),
                           IBIS_SHOW(fault->subject));
  return g_strdup(_(messages[fault->kind]));
}
