#include "format/ami/values.h"

#include <glib/gi18n.h>

#include "document/error.h"
#include "format/ami/lexer.h"

#define MAX_LISTED_VALUES 16

gboolean
ibis_ami_has_cells(const IbisAmiEntry *parameter) {
  return parameter->format == IBIS_AMI_FORMAT_TABLE ||
         ibis_ami_format_is_distribution(parameter->format);
}

IbisAmiType
ibis_ami_value_type(const IbisAmiEntry *parameter, guint index) {
  return ibis_ami_column_type(parameter, index % MAX(parameter->n_columns, 1));
}

static gboolean
is_word(IbisText text) {
  for (gsize i = 0; i < text.length; i++)
    if (!ibis_ami_is_word_char(text.data[i], IBIS_AMI_SYNTAX_FILE))
      return FALSE;
  return text.length > 0;
}

void
ibis_ami_append_token(GString *text, const IbisAmiToken *token, IbisAmiType type) {
  IbisText value = token->text;

  if (is_word(value) && (type ? type != IBIS_AMI_TYPE_STRING : !token->is_string)) {
    g_string_append_len(text, value.data, (gssize)value.length);
    return;
  }
  g_string_append_c(text, '"');
  for (gsize i = 0; i < value.length; i++)
    if (value.data[i] != '"' && value.data[i] != '\0')
      g_string_append_c(text, value.data[i]);
  g_string_append_c(text, '"');
}

GArray *
ibis_ami_split_value(const IbisAmiEntry *parameter, const char *value) {
  GArray *tokens = g_array_new(FALSE, FALSE, sizeof(IbisAmiToken));
  IbisText text = ibis_text(value);
  IbisAmiToken token = {text, text};

  if (!ibis_ami_has_cells(parameter))
    return g_array_append_val(tokens, token);
  for (const char *at = value;; at = ibis_text_end(token.source)) {
    IbisAmiLexeme lexeme = ibis_ami_lex(text, at, IBIS_AMI_SYNTAX_STRING);
    gboolean is_string = lexeme.kind == IBIS_AMI_LEXEME_STRING;

    if (lexeme.kind == IBIS_AMI_LEXEME_END)
      return tokens;
    token = (IbisAmiToken){lexeme.source, is_string ? lexeme.text : lexeme.source, 0, is_string};
    /* Rows may be given in their parentheses, as the file has them. */
    if (lexeme.kind != IBIS_AMI_LEXEME_OPEN && lexeme.kind != IBIS_AMI_LEXEME_CLOSE)
      g_array_append_val(tokens, token);
  }
}

/* @takes is a sentence. Returns NULL, to pass on. */
static char *
refuse(const IbisAmiEntry *parameter, IbisText value, const char *takes, GError **error) {
  g_autofree char *path = ibis_ami_path(parameter);

  /* Translators: the last is a sentence such as "It takes True or False." */
  ibis_refuse(error, _("%s cannot be “%s”. %s"), path, IBIS_SHOW(value), takes);
  return NULL;
}

static gboolean
is_string_content(IbisText text) {
  for (gsize i = 0; i < text.length; i++)
    if (text.data[i] == '"' ||
        (!g_ascii_isprint(text.data[i]) && text.data[i] != '\t' && !ibis_is_line_end(text.data[i])))
      return FALSE;
  return TRUE;
}

/* What @type takes, unless @value is that. */
static const char *
type_fault(IbisAmiType type, IbisText value) {
  if (type == IBIS_AMI_TYPE_BOOLEAN)
    return ibis_text_is(value, "True") || ibis_text_is(value, "False")
             ? NULL
             : _("It takes True or False.");
  if (type == IBIS_AMI_TYPE_INTEGER)
    return ibis_ami_is_integer(value)
             ? NULL
             : _("It takes a whole number from -2147483648 to 2147483647, without a period.");
  if (ibis_ami_type_is_number(type))
    return !isnan(ibis_ami_number(value))
             ? NULL
             : _("It takes a number such as 0.25 or 5e-12, without a scale letter or unit.");
  return is_string_content(value) ? NULL : _("It takes ASCII text without double quotes.");
}

char *
ibis_ami_validate_type(const IbisAmiEntry *parameter, IbisAmiType type, IbisText value,
                       GError **error) {
  if (type != IBIS_AMI_TYPE_STRING)
    value = ibis_text_trim(value);

  const char *fault = type_fault(type, value);

  if (fault)
    return refuse(parameter, value, fault, error);
  if (type == IBIS_AMI_TYPE_BOOLEAN)
    return g_strdup(ibis_text_is(value, "True") ? "True" : "False");
  return g_strndup(value.data, value.length);
}

static char *
describe_choices(const IbisAmiEntry *parameter) {
  g_autoptr(GString) list = g_string_new(NULL);

  for (guint i = 0; i < MIN(parameter->n_values, MAX_LISTED_VALUES); i++)
    g_string_append_printf(list, "%s%s", i > 0 ? ", " : "", IBIS_SHOW(parameter->values[i].source));
  if (parameter->n_values > MAX_LISTED_VALUES)
    g_string_append(list, ", …");
  return g_strdup_printf(_("It takes one of these: %s."), list->str);
}

static char *
describe_allowed(const IbisAmiEntry *parameter) {
  const IbisAmiToken *values = parameter->values;
  IbisAmiBounds bounds;
  char step[G_ASCII_DTOSTR_BUF_SIZE];

  if (!ibis_ami_bounds(parameter, &bounds))
    return describe_choices(parameter);
  if (bounds.step == 0)
    return g_strdup_printf(_("It takes values from %s to %s."), IBIS_SHOW(values[1].text),
                           IBIS_SHOW(values[2].text));
  return g_strdup_printf(_("It takes values from %s to %s, in steps of %s counted from %s."),
                         IBIS_SHOW(values[1].text), IBIS_SHOW(values[2].text),
                         g_ascii_formatd(step, sizeof step, "%.9g", bounds.step),
                         IBIS_SHOW(values[0].text));
}

/* A model may compare a choice as text, so it gets the file's spelling. */
static char *
find_choice(const IbisAmiEntry *parameter, IbisText value) {
  if (parameter->format != IBIS_AMI_FORMAT_LIST && parameter->format != IBIS_AMI_FORMAT_CORNER)
    return NULL;
  for (guint i = 0; i < parameter->n_values; i++) {
    char *choice = ibis_text_to_utf8(parameter->values[i].text);

    if (ibis_ami_same_value(parameter->type, ibis_text(choice), value))
      return choice;
    g_free(choice);
  }
  return NULL;
}

static char *
validate_single(const IbisAmiEntry *parameter, IbisText value, GError **error) {
  char *choice = find_choice(parameter, value);

  if (choice)
    return choice;

  g_autofree char *spelt = ibis_ami_validate_type(parameter, parameter->type, value, error);

  if (!spelt || ibis_ami_allows(parameter, ibis_text(spelt)))
    return g_steal_pointer(&spelt);

  g_autofree char *takes = describe_allowed(parameter);

  return refuse(parameter, value, takes, error);
}

static char *
cell_count_fault(const IbisAmiEntry *parameter, guint count) {
  guint n_columns = MAX(parameter->n_columns, 1);
  guint wanted = ibis_ami_format_n_values(parameter->format);

  if (wanted > 0 && count != wanted)
    return g_strdup_printf(ngettext("It takes %u number.", "It takes %u numbers.", wanted), wanted);
  if (count == 0 || count % n_columns != 0)
    return g_strdup_printf(
      ngettext("It takes whole rows of %u value.", "It takes whole rows of %u values.", n_columns),
      n_columns);
  return NULL;
}

static char *
validate_cells(const IbisAmiEntry *parameter, const char *value, GError **error) {
  g_autoptr(GArray) cells = ibis_ami_split_value(parameter, value);
  g_autofree char *fault = cell_count_fault(parameter, cells->len);
  g_autoptr(GString) text = g_string_new(NULL);

  if (fault)
    return refuse(parameter, ibis_text(value), fault, error);
  for (guint i = 0; i < cells->len; i++) {
    IbisAmiToken cell = g_array_index(cells, IbisAmiToken, i);
    IbisAmiType type = ibis_ami_value_type(parameter, i);
    g_autofree char *spelt = ibis_ami_validate_type(parameter, type, cell.text, error);

    if (!spelt)
      return NULL;
    if (i > 0)
      g_string_append_c(text, ' ');
    cell.text = ibis_text(spelt);
    ibis_ami_append_token(text, &cell, type);
  }
  return g_string_free(g_steal_pointer(&text), FALSE);
}

char *
ibis_ami_validate(const IbisAmiEntry *parameter, const char *value, GError **error) {
  IbisText text = ibis_text(value);

  if (ibis_ami_has_cells(parameter))
    return validate_cells(parameter, value, error);
  if (text.length >= 2 && value[0] == '"' && value[text.length - 1] == '"')
    text = (IbisText){value + 1, text.length - 2};
  return validate_single(parameter, text, error);
}
