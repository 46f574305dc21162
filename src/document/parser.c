#include "document/parser.h"

#include "document/body-reader.h"

/* Deeper than the keyword hierarchy of any grammar. */
#define MAX_DEPTH 8

#define EACH_BYTE(byte) (G_GUINT64_CONSTANT(0x0101010101010101) * (byte))

typedef struct {
  IbisNode *node;
  IbisNode *last_child;
  gboolean is_closed; /* by its end keyword */
} OpenNode;

typedef struct {
  const IbisGrammar *grammar;
  IbisSection *section;
  IbisContext context;
  IbisBodyReader body;
  OpenNode open[MAX_DEPTH];
  guint depth;
  IbisNode *last_root;
  IbisNode *header; /* the header keyword being read, which stands outside the open nodes */
  guint line;
} Parser;

static void
end_node(IbisNode *node, const char *end, guint last_line) {
  node->source = ibis_text_between(node->source.data, end);
  node->last_line = last_line;
}

static void
end_nodes(Parser *parser, guint depth, const char *end, guint last_line) {
  if (parser->header)
    end_node(g_steal_pointer(&parser->header), end, last_line);
  while (parser->depth > depth)
    end_node(parser->open[--parser->depth].node, end, last_line);
}

static void
add_root(Parser *parser, IbisNode *node) {
  if (parser->last_root)
    parser->last_root->next = node;
  else
    parser->section->nodes = node;
  parser->last_root = node;
}

static void
add_child(OpenNode *parent, IbisNode *node) {
  node->parent = parent->node;
  if (parent->last_child)
    parent->last_child->next = node;
  else
    parent->node->children = node;
  parent->last_child = node;
  if (node->keyword->flags & IBIS_KEYWORD_CLOSES)
    parent->is_closed |= !(node->flags & IBIS_NODE_MISPLACED);
}

/* An unknown keyword stays within a group such as [On], so that it does not orphan what follows. */
static gboolean
can_hold(const OpenNode *open, const IbisKeyword *keyword) {
  if (open->is_closed && !(keyword->flags & IBIS_KEYWORD_MAY_TRAIL))
    return FALSE;
  if (keyword != &ibis_unknown_keyword)
    return ibis_keyword_has_parent(keyword, open->node->keyword->id);
  return (open->node->keyword->flags & IBIS_KEYWORD_GROUP) != 0;
}

/* How many of the open nodes stay open, the last of them as the parent of @node. */
static guint
find_depth(Parser *parser, IbisNode *node) {
  if (ibis_keyword_starts_section(node->keyword))
    return 0;
  for (guint depth = MIN(parser->depth, MAX_DEPTH - 1); depth > 0; depth--)
    if (can_hold(&parser->open[depth - 1], node->keyword))
      return depth;
  if (node->keyword != &ibis_unknown_keyword)
    node->flags |= IBIS_NODE_MISPLACED;
  return parser->depth > 0 && ibis_keyword_starts_section(parser->open[0].node->keyword) ? 1 : 0;
}

static IbisNode *
new_node(Parser *parser, const IbisKeywordLine *read, IbisText whole_line, char comment_char) {
  IbisNode *node = ibis_body_reader_allocate(&parser->body, IBIS_POOL_NODES, sizeof *node);

  *node = (IbisNode){
    .keyword = read->keyword,
    .section = parser->section,
    .flags = read->flags,
    .spelling = read->spelling,
    .argument = read->argument,
    .source = whole_line,
    .line = parser->line,
    .argument_line = parser->line,
    .last_line = parser->line,
    .comment_char = comment_char,
    .value = {NAN, NAN, NAN},
    .position = {0, 1, 2, 3, 4, 5, 6, 7},
  };
  return node;
}

static void
place_node(Parser *parser, IbisNode *node) {
  /* The lines after a change of comment character go on with the keyword before it. */
  if (node->keyword->flags & IBIS_KEYWORD_SETS_COMMENT) {
    add_root(parser, node);
    return;
  }

  gboolean is_header = (node->keyword->flags & IBIS_KEYWORD_HEADER) != 0;
  guint depth = is_header ? parser->depth : find_depth(parser, node);

  end_nodes(parser, depth, node->source.data, parser->line - 1);
  if (is_header || depth == 0)
    add_root(parser, node);
  else
    add_child(&parser->open[depth - 1], node);
  if (is_header)
    parser->header = node;
  else
    parser->open[parser->depth++] = (OpenNode){node};
  ibis_body_reader_begin(&parser->body, node);
}

/* The first byte that is not printable ASCII, or is @comment_char, eight bytes at a time. */
static inline const char *
skip_plain_text(const char *p, const char *end, char comment_char) {
  for (; end - p >= 8; p += 8) {
    guint64 bytes;

    memcpy(&bytes, p, 8);
    bytes = GUINT64_FROM_LE(bytes);

    guint64 differences = bytes ^ EACH_BYTE((guchar)comment_char);
    guint64 is_comment = (differences - EACH_BYTE(1)) & ~differences;
    guint64 is_not_printable = (bytes - EACH_BYTE(' ')) | (bytes + EACH_BYTE(1)) | bytes;
    guint64 found = (is_comment | is_not_printable) & EACH_BYTE(0x80);

    if (found)
      return p + __builtin_ctzll(found) / 8;
  }
  while (p < end && g_ascii_isprint(*p) && *p != comment_char)
    p++;
  return p;
}

/* Returns the end of the line at @start, and notes what unusual bytes it holds. */
G_ALWAYS_INLINE static inline const char *
scan_line(Parser *parser, const char *start, const char *end, IbisText *content) {
  char comment_char = parser->context.comment_char;
  const char *content_end = NULL;
  const char *p = skip_plain_text(start, end, comment_char);

  for (; p < end && !ibis_is_line_end(*p); p = skip_plain_text(p + 1, end, comment_char)) {
    if (*p == comment_char && !content_end) {
      content_end = p;
      comment_char = '\n';
    } else {
      parser->section->flags |= *p == '\t' ? IBIS_SECTION_HAS_TAB : IBIS_SECTION_HAS_NON_ASCII;
    }
  }
  if (!content_end)
    content_end = p;
  while (content_end > start && (guchar)content_end[-1] <= ' ')
    content_end--;
  while (start < content_end && ibis_is_blank(*start))
    start++;
  *content = ibis_text_between(start, content_end);
  return p;
}

static inline void
count_line(IbisSection *section, const char *start, const char *stop, const char *next) {
  section->longest_line = MAX(section->longest_line, (guint)(stop - start));
  if (next > stop) {
    section->n_line_ends++;
    if (next[-1] == '\r')
      section->flags |= IBIS_SECTION_HAS_BARE_CR;
  }
}

void
ibis_measure_section(IbisSection *section) {
  Parser parser = {.section = section, .context = section->before};
  const char *end = ibis_text_end(section->text);

  section->n_line_ends = section->longest_line = section->flags = 0;
  for (const char *start = section->text.data; start < end;) {
    IbisText content;
    const char *stop = scan_line(&parser, start, end, &content);
    const char *next = ibis_skip_line_end(stop, end);

    count_line(section, start, stop, next);
    start = next;
  }
}

static const char *
parse_line(Parser *parser, const char *start, const char *end) {
  char comment_char = parser->context.comment_char;
  IbisText content;
  const char *stop = scan_line(parser, start, end, &content);
  const char *next = ibis_skip_line_end(stop, end);
  IbisKeywordLine read;

  if (parser->grammar->parse)
    content.length = 0;
  if (content.length > 0 && content.data[0] == '[' &&
      ibis_keyword_line_read_likely(parser->grammar, ibis_text_between(start, stop),
                                    parser->body.node ? parser->body.node->keyword : NULL,
                                    &parser->context, &read))
    place_node(parser, new_node(parser, &read, ibis_text_between(start, next), comment_char));
  else if (content.length > 0)
    ibis_body_reader_add(&parser->body, content, parser->line);
  count_line(parser->section, start, stop, next);
  return next;
}

const IbisSection *
ibis_parse_section(const IbisGrammar *grammar, GBytes *bytes, IbisPool *pool, IbisText text,
                   IbisContext before) {
  IbisSection *section = g_atomic_rc_box_new0(IbisSection);
  Parser parser = {.grammar = grammar, .section = section, .context = before};
  const char *end = ibis_text_end(text);

  section->text = text;
  section->before = before;
  section->bytes = g_bytes_ref(bytes);
  section->blocks = g_ptr_array_new_with_free_func(g_free);
  ibis_body_reader_init(&parser.body, section, pool);
  for (const char *p = text.data; p < end; parser.line++)
    p = parse_line(&parser, p, end);
  ibis_body_reader_finish(&parser.body);
  end_nodes(&parser, 0, end, parser.line - 1);
  section->after = parser.context;
  if (grammar->parse)
    grammar->parse(section);
  return section;
}
