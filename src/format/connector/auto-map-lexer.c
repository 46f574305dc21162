#include <glib/gi18n.h>

#include "format/connector/auto-map-private.h"

static const char *const reserved_words[] = {"if", "else", "AND", "OR", "stringf", NULL};

/* Longer ones first. */
static const struct {
  const char *written;
  const char *meaning; /* set for C that the draft lacks */
} symbols[] = {
  {"<="}, {">="}, {"=="}, {"!=", "!="}, {"&&", "AND"}, {"||", "OR"}, {"!", "!"},
  {"<"},  {">"},  {"="},  {"+"},        {"-"},         {"*"},        {"/"},
  {"%"},  {"("},  {")"},  {"{"},        {"}"},         {","},        {";"},
};

/* The draft prints character constants with each of these: ' ` and the typographic ones. */
static const char *const single_quotes[] = {"'", "`", "\u2018", "\u2019", "\u2032"};

static gboolean
take(IbisLexer *lexer, const char *text) {
  gsize length = strlen(text);

  if ((gsize)(lexer->end - lexer->at) < length || memcmp(lexer->at, text, length) != 0)
    return FALSE;
  lexer->at += length;
  return TRUE;
}

static char
peek(const IbisLexer *lexer) {
  return (char)(lexer->at < lexer->end ? *lexer->at : '\n');
}

static IbisAutoMapPlace
place_from(const IbisLexer *lexer, const char *start) {
  return (IbisAutoMapPlace){lexer->line, (guint)(start - lexer->line_start),
                            (guint)(lexer->at - start)};
}

static void
note_extension(IbisLexer *lexer, const char *start) {
  if (lexer->extension.length == 0)
    lexer->extension = place_from(lexer, start);
}

static void
step_over(IbisLexer *lexer) {
  if (!ibis_is_line_end(*lexer->at)) {
    lexer->at++;
    return;
  }
  lexer->at = lexer->line_start = ibis_skip_line_end(lexer->at, lexer->end);
  lexer->line++;
}

static gboolean
skip_block_comment(IbisLexer *lexer, IbisAutoMapPlace opening) {
  while (!take(lexer, "*/")) {
    if (lexer->at == lexer->end)
      return ibis_auto_map_fail(lexer->fault, IBIS_AUTO_MAP_SYNTAX, opening,
                                _("The comment that starts here is never closed."));
    step_over(lexer);
  }
  return TRUE;
}

static gboolean
skip_space(IbisLexer *lexer) {
  while (lexer->at < lexer->end) {
    const char *start = lexer->at;

    if (take(lexer, "//")) {
      note_extension(lexer, start);
      while (!ibis_is_line_end(peek(lexer)))
        lexer->at++;
    } else if (take(lexer, "/*")) {
      note_extension(lexer, start);
      if (!skip_block_comment(lexer, place_from(lexer, start)))
        return FALSE;
    } else if (g_ascii_isspace(*start)) {
      step_over(lexer);
    } else {
      break;
    }
  }
  return TRUE;
}

static gboolean
starts_word(char c) {
  return g_ascii_isalpha(c) || c == '_';
}

static IbisText
take_word(IbisLexer *lexer) {
  const char *start = lexer->at;

  while (starts_word(peek(lexer)) || g_ascii_isdigit(peek(lexer)))
    lexer->at++;
  return ibis_text_between(start, lexer->at);
}

static gboolean
is_reserved(IbisText word) {
  for (const char *const *reserved = reserved_words; *reserved; reserved++)
    if (ibis_text_equal(word, ibis_text(*reserved)))
      return TRUE;
  return FALSE;
}

/* The draft writes both PIN_NAME and PIN NAME. Nothing else puts two names side by side. */
static gboolean
take_further_word(IbisLexer *lexer) {
  IbisLexer ahead = *lexer;

  if (!take(&ahead, " ") || !starts_word(peek(&ahead)))
    return FALSE;

  IbisText word = take_word(&ahead);

  if (ibis_text_choice(word, reserved_words) >= 0)
    return FALSE;
  lexer->at = ahead.at;
  return TRUE;
}

static gboolean
fail_too_long(const IbisLexer *lexer, const char *start) {
  return ibis_auto_map_fail(
    lexer->fault, IBIS_AUTO_MAP_LIMIT, place_from(lexer, start),
    ngettext("A name or string in an auto map can have at most %d character.",
             "A name or string in an auto map can have at most %d characters.",
             IBIS_AUTO_MAP_MAX_STRING),
    IBIS_AUTO_MAP_MAX_STRING);
}

static gboolean
read_name(IbisLexer *lexer, IbisToken *token) {
  const char *start = lexer->at;

  token->kind = is_reserved(take_word(lexer)) ? IBIS_TOKEN_SYMBOL : IBIS_TOKEN_NAME;
  while (token->kind == IBIS_TOKEN_NAME && take_further_word(lexer))
    continue;
  if (lexer->at - start > IBIS_AUTO_MAP_MAX_STRING)
    return fail_too_long(lexer, start);
  memcpy(token->string, start, (gsize)(lexer->at - start));
  g_strdelimit(token->string, " ", '_');
  return TRUE;
}

static gboolean
read_integer(IbisLexer *lexer, IbisToken *token) {
  do
    take_word(lexer);
  while (take(lexer, "."));

  IbisText word = ibis_text_between(token->text.data, lexer->at);
  IbisAutoMapPlace place = place_from(lexer, word.data);
  gint64 value = 0;

  for (gsize i = 0; i < word.length; i++) {
    if (!g_ascii_isdigit(word.data[i]))
      return ibis_auto_map_fail(lexer->fault, IBIS_AUTO_MAP_SYNTAX, place,
                                _("“%s” is not a whole decimal number."), IBIS_SHOW(word));
    value = value * 10 + (word.data[i] - '0');
    if (value > G_MAXINT32)
      return ibis_auto_map_fail(lexer->fault, IBIS_AUTO_MAP_OVERFLOW, place,
                                _("%s is too large for a 32-bit integer."), IBIS_SHOW(word));
  }
  token->kind = IBIS_TOKEN_INTEGER;
  token->integer = (gint32)value;
  return TRUE;
}

/* One character between quotes, which a backslash may protect. */
static gboolean
read_quoted(IbisLexer *lexer, char *character) {
  const char *start = lexer->at;
  gboolean is_escaped = take(lexer, "\\");

  *character = peek(lexer);
  if (ibis_is_line_end(*character))
    return ibis_auto_map_fail(lexer->fault, IBIS_AUTO_MAP_SYNTAX, place_from(lexer, start - 1),
                              _("The line ends before the closing quote."));
  lexer->at++;
  if (!g_ascii_isprint(*character) || (is_escaped && !strchr("\\\"'", *character)))
    return ibis_auto_map_fail(lexer->fault, IBIS_AUTO_MAP_SYNTAX, place_from(lexer, start),
                              _("Only printable ASCII characters can stand between quotes, and a "
                                "backslash only before a quote or another backslash."));
  return TRUE;
}

static gboolean
read_string(IbisLexer *lexer, IbisToken *token) {
  token->kind = IBIS_TOKEN_STRING;
  for (guint length = 0; !take(lexer, "\""); length++) {
    if (length == IBIS_AUTO_MAP_MAX_STRING)
      return fail_too_long(lexer, token->text.data);
    if (!read_quoted(lexer, &token->string[length]))
      return FALSE;
  }
  return TRUE;
}

static gboolean
take_single_quote(IbisLexer *lexer) {
  for (guint i = 0; i < G_N_ELEMENTS(single_quotes); i++)
    if (take(lexer, single_quotes[i]))
      return TRUE;
  return FALSE;
}

static gboolean
read_character(IbisLexer *lexer, IbisToken *token) {
  char character;

  if (!read_quoted(lexer, &character))
    return FALSE;
  token->kind = IBIS_TOKEN_INTEGER;
  token->integer = (guchar)character;
  return take_single_quote(lexer) ||
         ibis_auto_map_fail(lexer->fault, IBIS_AUTO_MAP_SYNTAX, place_from(lexer, token->text.data),
                            _("Single quotes hold exactly one character. A string takes double "
                              "quotes."));
}

static gboolean
read_symbol(IbisLexer *lexer, IbisToken *token) {
  const char *start = lexer->at;

  for (guint i = 0; i < G_N_ELEMENTS(symbols); i++) {
    if (!take(lexer, symbols[i].written))
      continue;
    if (symbols[i].meaning)
      note_extension(lexer, start);
    token->kind = IBIS_TOKEN_SYMBOL;
    g_strlcpy(token->string, symbols[i].meaning ? symbols[i].meaning : symbols[i].written,
              sizeof token->string);
    return TRUE;
  }
  do
    lexer->at++;
  while ((guchar)*start >= 0x80 && (guchar)peek(lexer) >= 0x80);
  return ibis_auto_map_fail(lexer->fault, IBIS_AUTO_MAP_SYNTAX, place_from(lexer, start),
                            _("“%s” has no meaning in an auto map."),
                            IBIS_SHOW(ibis_text_between(start, lexer->at)));
}

static gboolean
read_token(IbisLexer *lexer, IbisToken *token) {
  if (lexer->at == lexer->end)
    return TRUE;
  if (starts_word(*lexer->at))
    return read_name(lexer, token);
  if (g_ascii_isdigit(*lexer->at))
    return read_integer(lexer, token);
  if (take(lexer, "\""))
    return read_string(lexer, token);
  if (take_single_quote(lexer))
    return read_character(lexer, token);
  return read_symbol(lexer, token);
}

gboolean
ibis_lexer_next(IbisLexer *lexer, IbisToken *token) {
  if (!skip_space(lexer))
    return FALSE;
  *token = (IbisToken){.kind = IBIS_TOKEN_END, .text = {lexer->at}};
  if (!read_token(lexer, token))
    return FALSE;
  token->place = place_from(lexer, token->text.data);
  token->text.length = token->place.length;
  return TRUE;
}
