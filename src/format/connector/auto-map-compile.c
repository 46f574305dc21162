#include <glib/gi18n.h>

#include "document/text-map.h"
#include "format/connector/auto-map-private.h"

#define MAX_DEPTH 256
#define MAX_STEPS 10000

/* In the order of IBIS_VARIABLE_ROW and its fellows. */
static const char *const built_in_variables[] = {"ROW", "COLUMN", "PIN_NAME", "SIGNAL_NAME"};

typedef struct {
  const char *symbol;
  guint precedence; /* as in C */
  IbisStepKind step;
} Operator;

static const Operator operators[] = {
  {"OR", 1, IBIS_STEP_OR},       {"AND", 2, IBIS_STEP_AND},     {"==", 3, IBIS_STEP_EQUAL},
  {"!=", 3, IBIS_STEP_UNEQUAL},  {"<", 4, IBIS_STEP_LESS},      {">", 4, IBIS_STEP_GREATER},
  {"<=", 4, IBIS_STEP_AT_MOST},  {">=", 4, IBIS_STEP_AT_LEAST}, {"+", 5, IBIS_STEP_ADD},
  {"-", 5, IBIS_STEP_SUBTRACT},  {"*", 6, IBIS_STEP_MULTIPLY},  {"/", 6, IBIS_STEP_DIVIDE},
  {"%", 6, IBIS_STEP_REMAINDER},
};

typedef struct {
  IbisLexer lexer;
  IbisToken token;
  IbisAutoMapPlace previous; /* of the token before */
  IbisAutoMap *map;
  IbisTextMap *variables; /* built in, or assigned somewhere above */
  guint depth;
  IbisAutoMapFault *fault;
} Compiler;

static gboolean compile_expression(Compiler *compiler, guint min_precedence);
static gboolean compile_operand(Compiler *compiler);
static gboolean compile_statement(Compiler *compiler);

gboolean
ibis_auto_map_fail(IbisAutoMapFault *fault, IbisAutoMapFaultKind kind, IbisAutoMapPlace place,
                   const char *format, ...) {
  va_list arguments;

  va_start(arguments, format);
  char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_free(fault->message);
  *fault = (IbisAutoMapFault){kind, place, message};
  return FALSE;
}

void
ibis_auto_map_fault_clear(IbisAutoMapFault *fault) {
  g_clear_pointer(&fault->message, g_free);
}

static gboolean
advance(Compiler *compiler) {
  compiler->previous = compiler->token.place;
  if (compiler->map->steps->len > MAX_STEPS)
    return ibis_auto_map_fail(compiler->fault, IBIS_AUTO_MAP_LIMIT, compiler->previous,
                              ngettext("An auto map can have at most %d operation.",
                                       "An auto map can have at most %d operations.", MAX_STEPS),
                              MAX_STEPS);
  return ibis_lexer_next(&compiler->lexer, &compiler->token);
}

static gboolean
is_at(const Compiler *compiler, const char *symbol) {
  return compiler->token.kind == IBIS_TOKEN_SYMBOL && g_str_equal(compiler->token.string, symbol);
}

/* What is missing belongs after the previous token, which may be lines above the next. */
static gboolean
expect(Compiler *compiler, const char *symbol) {
  if (is_at(compiler, symbol))
    return advance(compiler);
  if (compiler->token.kind == IBIS_TOKEN_END)
    return ibis_auto_map_fail(compiler->fault, IBIS_AUTO_MAP_SYNTAX, compiler->previous,
                              _("“%s” is missing at the end of the auto map."), symbol);
  return ibis_auto_map_fail(compiler->fault, IBIS_AUTO_MAP_SYNTAX, compiler->previous,
                            _("“%s” is missing before “%s”."), symbol,
                            IBIS_SHOW(compiler->token.text));
}

static IbisStep *
step_at(const Compiler *compiler, guint position) {
  return &g_array_index(compiler->map->steps, IbisStep, position);
}

static guint
emit(Compiler *compiler, IbisStepKind kind, gint32 operand, IbisAutoMapPlace place) {
  IbisStep step = {kind, operand, place};

  g_array_append_val(compiler->map->steps, step);
  return compiler->map->steps->len - 1;
}

static void
land_here(Compiler *compiler, guint jump) {
  step_at(compiler, jump)->operand = (gint32)compiler->map->steps->len;
}

static gboolean
nest(Compiler *compiler, gboolean (*compile)(Compiler *compiler)) {
  if (compiler->depth == MAX_DEPTH)
    return ibis_auto_map_fail(compiler->fault, IBIS_AUTO_MAP_LIMIT, compiler->token.place,
                              _("An auto map can nest at most %d deep."), MAX_DEPTH);
  compiler->depth++;
  gboolean is_compiled = compile(compiler);
  compiler->depth--;
  return is_compiled;
}

static int
declare(Compiler *compiler, const char *name) {
  GPtrArray *names = compiler->map->variables;
  int variable = ibis_text_map_get(compiler->variables, ibis_text(name));

  if (variable >= 0)
    return variable;
  variable = (int)names->len;
  g_ptr_array_add(names, g_strdup(name));
  ibis_text_map_add(compiler->variables, ibis_text(names->pdata[variable]), variable);
  return variable;
}

static gboolean
compile_variable(Compiler *compiler) {
  const IbisToken *token = &compiler->token;
  int variable = ibis_text_map_get(compiler->variables, ibis_text(token->string));

  if (variable >= 0) {
    emit(compiler, IBIS_STEP_LOAD, variable, token->place);
    return advance(compiler);
  }

  IbisText nearest = ibis_text_map_nearest(compiler->variables, ibis_text(token->string));
  IbisText name = token->text;
  IbisAutoMapPlace place = token->place;

  if (advance(compiler) && is_at(compiler, "("))
    return ibis_auto_map_fail(compiler->fault, IBIS_AUTO_MAP_SYNTAX, place,
                              _("There is no function %s. The only one is stringf."),
                              IBIS_SHOW(name));
  if (nearest.data)
    return ibis_auto_map_fail(compiler->fault, IBIS_AUTO_MAP_VARIABLE, place,
                              _("Nothing above sets the variable %s. Did you mean %s?"),
                              IBIS_SHOW(name), IBIS_SHOW(nearest));
  return ibis_auto_map_fail(compiler->fault, IBIS_AUTO_MAP_VARIABLE, place,
                            _("Nothing above sets the variable %s."), IBIS_SHOW(name));
}

static gboolean
compile_stringf(Compiler *compiler) {
  IbisAutoMapPlace place = compiler->token.place;
  guint first = compiler->map->steps->len;
  const char *template = NULL;
  guint n_values = 0;

  if (!advance(compiler) || !expect(compiler, "(") || !compile_expression(compiler, 0))
    return FALSE;
  if (compiler->map->steps->len == first + 1 &&
      step_at(compiler, first)->kind == IBIS_STEP_STRING) {
    template = compiler->map->strings->pdata[step_at(compiler, first)->operand];
    place = step_at(compiler, first)->place;
  }
  for (; is_at(compiler, ","); n_values++)
    if (!advance(compiler) || !compile_expression(compiler, 0))
      return FALSE;
  emit(compiler, IBIS_STEP_FORMAT, (gint32)n_values, place);
  return expect(compiler, ")") &&
         (!template || ibis_auto_map_check_template(template, n_values, place, compiler->fault));
}

static gboolean
compile_brackets(Compiler *compiler) {
  return expect(compiler, "(") && compile_expression(compiler, 0) && expect(compiler, ")");
}

static gboolean
compile_prefix(Compiler *compiler) {
  IbisAutoMapPlace place = compiler->token.place;
  IbisStepKind kind = is_at(compiler, "-") ? IBIS_STEP_SUBTRACT : IBIS_STEP_ADD;

  if (is_at(compiler, "!"))
    kind = IBIS_STEP_NOT;
  else
    emit(compiler, IBIS_STEP_INTEGER, 0, place);
  if (!advance(compiler) || !compile_operand(compiler))
    return FALSE;
  emit(compiler, kind, 0, place);
  return TRUE;
}

static gboolean
compile_operand(Compiler *compiler) {
  const IbisToken *token = &compiler->token;

  switch (token->kind) {
  case IBIS_TOKEN_INTEGER:
    emit(compiler, IBIS_STEP_INTEGER, token->integer, token->place);
    return advance(compiler);
  case IBIS_TOKEN_STRING:
    emit(compiler, IBIS_STEP_STRING, (gint32)compiler->map->strings->len, token->place);
    g_ptr_array_add(compiler->map->strings, g_strdup(token->string));
    return advance(compiler);
  case IBIS_TOKEN_NAME:
    return compile_variable(compiler);
  case IBIS_TOKEN_END:
    return ibis_auto_map_fail(compiler->fault, IBIS_AUTO_MAP_SYNTAX, compiler->previous,
                              _("A value is missing at the end of the auto map."));
  case IBIS_TOKEN_SYMBOL:
    break;
  }
  if (is_at(compiler, "stringf"))
    return nest(compiler, compile_stringf);
  if (is_at(compiler, "("))
    return nest(compiler, compile_brackets);
  if (is_at(compiler, "-") || is_at(compiler, "+") || is_at(compiler, "!"))
    return nest(compiler, compile_prefix);
  return ibis_auto_map_fail(compiler->fault, IBIS_AUTO_MAP_SYNTAX, token->place,
                            _("A value is missing before “%s”."), IBIS_SHOW(token->text));
}

static const Operator *
find_operator(const Compiler *compiler) {
  for (guint i = 0; i < G_N_ELEMENTS(operators); i++)
    if (is_at(compiler, operators[i].symbol))
      return &operators[i];
  return NULL;
}

static gboolean
compile_right_side(Compiler *compiler, const Operator *binary) {
  IbisAutoMapPlace place = compiler->token.place;
  gboolean is_logical = binary->step == IBIS_STEP_AND || binary->step == IBIS_STEP_OR;
  guint jump = is_logical ? emit(compiler, binary->step, 0, place) : 0;

  if (!advance(compiler) || !compile_expression(compiler, binary->precedence + 1))
    return FALSE;
  emit(compiler, is_logical ? IBIS_STEP_TRUTH : binary->step, 0, place);
  if (is_logical)
    land_here(compiler, jump);
  return TRUE;
}

static gboolean
compile_expression(Compiler *compiler, guint min_precedence) {
  if (!compile_operand(compiler))
    return FALSE;
  for (const Operator *binary;
       (binary = find_operator(compiler)) && binary->precedence >= min_precedence;)
    if (!compile_right_side(compiler, binary))
      return FALSE;
  return TRUE;
}

static gboolean
compile_assignment(Compiler *compiler) {
  g_autofree char *name = g_strdup(compiler->token.string);
  IbisAutoMapPlace place = compiler->token.place;

  if (!advance(compiler) || !expect(compiler, "=") || !compile_expression(compiler, 0))
    return FALSE;

  int variable = declare(compiler, name);

  if (variable <= IBIS_VARIABLE_COLUMN)
    return ibis_auto_map_fail(compiler->fault, IBIS_AUTO_MAP_SYNTAX, place,
                              _("%s is the position of the pin, and cannot be changed."), name);
  emit(compiler, IBIS_STEP_STORE, variable, place);
  return expect(compiler, ";");
}

static gboolean
compile_block(Compiler *compiler) {
  if (!advance(compiler))
    return FALSE;
  while (!is_at(compiler, "}") && compiler->token.kind != IBIS_TOKEN_END)
    if (!compile_statement(compiler))
      return FALSE;
  return expect(compiler, "}");
}

static gboolean
compile_branch(Compiler *compiler) {
  return nest(compiler, is_at(compiler, "{") ? compile_block : compile_statement);
}

/* A chain of else if is a loop here, so that a long one does not count as nesting. */
static gboolean
compile_if(Compiler *compiler) {
  g_autoptr(GArray) exits = g_array_new(FALSE, FALSE, sizeof(guint));
  gboolean has_else;

  do {
    IbisAutoMapPlace place = compiler->token.place;

    if (!advance(compiler) || !compile_brackets(compiler))
      return FALSE;

    guint skip = emit(compiler, IBIS_STEP_JUMP_UNLESS, 0, place);

    if (!compile_branch(compiler))
      return FALSE;

    guint leave = emit(compiler, IBIS_STEP_JUMP, 0, place);

    g_array_append_val(exits, leave);
    land_here(compiler, skip);
    has_else = is_at(compiler, "else");
    if (has_else && !advance(compiler))
      return FALSE;
  } while (has_else && is_at(compiler, "if"));
  if (has_else && !compile_branch(compiler))
    return FALSE;
  for (guint i = 0; i < exits->len; i++)
    land_here(compiler, g_array_index(exits, guint, i));
  return TRUE;
}

static gboolean
compile_statement(Compiler *compiler) {
  if (compiler->token.kind == IBIS_TOKEN_NAME)
    return compile_assignment(compiler);
  if (is_at(compiler, "if"))
    return compile_if(compiler);
  if (is_at(compiler, "{"))
    return nest(compiler, compile_block);
  if (is_at(compiler, ";"))
    return advance(compiler);
  if (compiler->token.kind == IBIS_TOKEN_END)
    return ibis_auto_map_fail(compiler->fault, IBIS_AUTO_MAP_SYNTAX, compiler->previous,
                              _("A statement is missing at the end of the auto map."));
  return ibis_auto_map_fail(compiler->fault, IBIS_AUTO_MAP_SYNTAX, compiler->token.place,
                            _("A statement starts with a variable or with if, not with “%s”."),
                            IBIS_SHOW(compiler->token.text));
}

IbisAutoMap *
ibis_auto_map_compile(IbisText source, IbisAutoMapFault *fault) {
  const char *start = source.data ? source.data : "";
  g_autoptr(IbisAutoMap) map = g_new0(IbisAutoMap, 1);
  g_autoptr(IbisTextMap) variables = ibis_text_map_new();
  Compiler compiler = {
    .lexer = {.at = start, .end = start + source.length, .line_start = start, .fault = fault},
    .map = map,
    .variables = variables,
    .fault = fault,
  };

  map->steps = g_array_new(FALSE, FALSE, sizeof(IbisStep));
  map->strings = g_ptr_array_new_with_free_func(g_free);
  map->variables = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < G_N_ELEMENTS(built_in_variables); i++)
    declare(&compiler, built_in_variables[i]);
  if (!advance(&compiler))
    return NULL;
  while (compiler.token.kind != IBIS_TOKEN_END)
    if (!compile_statement(&compiler))
      return NULL;
  map->extension = compiler.lexer.extension;
  return g_steal_pointer(&map);
}

void
ibis_auto_map_free(IbisAutoMap *map) {
  g_array_unref(map->steps);
  g_ptr_array_unref(map->strings);
  g_ptr_array_unref(map->variables);
  g_free(map);
}

const IbisAutoMapPlace *
ibis_auto_map_extension(const IbisAutoMap *map) {
  return map->extension.length > 0 ? &map->extension : NULL;
}
