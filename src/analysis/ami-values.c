#include "analysis/ami-values.h"

#include <glib/gi18n.h>

#include "document/error.h"

#define STOPS_IN_RANGE 100
#define SLACK 1e-9 /* of a step, for rounding */
#define MAX_LISTED_VALUES 8
#define LEAST_EXPONENT 6 /* that is easier to read than its zeros */

GStrv
ibis_ami_cells(const IbisAmiSettings *settings, const IbisAmiEntry *parameter) {
  g_autofree char *value = ibis_ami_settings_value(settings, parameter);
  g_autofree char *list = g_strdup_printf("(cells %s)", value ? value : "");
  g_autoptr(IbisAmiTree) tree = ibis_ami_tree_parse(ibis_text(list), IBIS_AMI_SYNTAX_STRING);
  g_autoptr(GStrvBuilder) cells = g_strv_builder_new();

  for (guint i = 1; tree->root && i < tree->root->n_tokens; i++) {
    g_autofree char *cell = ibis_text_to_utf8(tree->root->tokens[i].text);

    g_strv_builder_add(cells, cell);
  }
  return g_strv_builder_end(cells);
}

guint
ibis_ami_n_columns(const IbisAmiEntry *parameter) {
  if (ibis_ami_format_is_distribution(parameter->format))
    return ibis_ami_format_n_values(parameter->format);
  return parameter->format == IBIS_AMI_FORMAT_TABLE ? parameter->n_columns : 0;
}

static gboolean
append_cell(GString *value, IbisAmiType type, const char *cell, GError **error) {
  if (type == IBIS_AMI_TYPE_STRING) {
    g_string_append_printf(value, "\"%s\" ", cell);
    if (!strchr(cell, '"'))
      return TRUE;
    return ibis_refuse(error, _("A string cannot hold a double quote."));
  }

  g_autofree char *word = g_strstrip(g_strdup(cell));

  g_string_append_printf(value, "%s ", word);
  if (*word && !strpbrk(word, " \t\r\n\"()"))
    return TRUE;
  return ibis_refuse(error, _("Each cell takes exactly one value."));
}

char *
ibis_ami_join_cells(const IbisAmiEntry *parameter, const char *const *cells, GError **error) {
  g_autoptr(GString) value = g_string_new(NULL);
  guint n_columns = ibis_ami_n_columns(parameter);

  for (guint i = 0; cells[i]; i++)
    if (!append_cell(value, ibis_ami_column_type(parameter, n_columns ? i % n_columns : 0),
                     cells[i], error))
      return NULL;
  return g_strchomp(g_strdup(value->str));
}

char *
ibis_ami_column_title(const IbisAmiEntry *parameter, guint column) {
  static const char *const titles[IBIS_AMI_N_FORMATS][3] = {
    [IBIS_AMI_FORMAT_GAUSSIAN] = {N_("mean"), N_("sigma")},
    [IBIS_AMI_FORMAT_DUAL_DIRAC] = {N_("first mean"), N_("second mean"), N_("sigma")},
    [IBIS_AMI_FORMAT_DJRJ] = {N_("min Dj"), N_("max Dj"), N_("sigma")},
  };
  const IbisAmiLeaf *labels = parameter->labels;

  if (column < G_N_ELEMENTS(titles[0]) && titles[parameter->format][column])
    return g_strdup(_(titles[parameter->format][column]));
  if (labels && column < labels->n_values && labels->values[column].text.length > 0)
    return ibis_text_to_utf8(labels->values[column].text);
  return g_strdup_printf(_("Column %u"), column + 1);
}

double
ibis_ami_slider_step(const IbisAmiEntry *parameter) {
  IbisAmiBounds bounds;

  if (!ibis_ami_bounds(parameter, &bounds) || !isnormal(bounds.max - bounds.min) ||
      bounds.max < bounds.min)
    return 0;
  if (parameter->format != IBIS_AMI_FORMAT_RANGE)
    return bounds.step > 0 && isnormal(bounds.step) ? bounds.step : 0;

  double step = pow(10, floor(log10((bounds.max - bounds.min) / STOPS_IN_RANGE) + SLACK));

  return parameter->type == IBIS_AMI_TYPE_INTEGER ? fmax(step, 1) : step;
}

IbisNumberText
ibis_ami_slider_stop(const IbisAmiEntry *parameter, double value) {
  IbisAmiBounds bounds = {0};
  double step = ibis_ami_slider_step(parameter);

  ibis_ami_bounds(parameter, &bounds);
  if (parameter->format == IBIS_AMI_FORMAT_RANGE) {
    if (value > bounds.min && value < bounds.max)
      value = round(value / step) * step;
    value = CLAMP(value, bounds.min, bounds.max);
  } else {
    double first = ceil((bounds.min - bounds.typ) / step - SLACK);
    double last = floor((bounds.max - bounds.typ) / step + SLACK);

    value = bounds.typ + step * fmax(first, fmin(round((value - bounds.typ) / step), last));
  }

  IbisNumberText text;

  g_ascii_formatd(text.string, sizeof text.string, "%.14g", fabs(value) < step * SLACK ? 0 : value);
  return text;
}

/* Generated files spell 12e9 as 12000000000.0. There is no scale letter, since an entry takes none.
 */
static IbisShownText
show_value(const IbisAmiEntry *parameter, const IbisAmiToken *token) {
  IbisShownText written = ibis_text_show(token->source);
  double value = ibis_ami_number(token->source);

  if (!ibis_ami_type_is_number(parameter->type) || parameter->type == IBIS_AMI_TYPE_INTEGER ||
      !isnormal(value) || strpbrk(written.string, "eE"))
    return written;

  int exponent = 3 * (int)floor(log10(fabs(value)) / 3);
  char mantissa[G_ASCII_DTOSTR_BUF_SIZE];
  IbisShownText brief;

  g_ascii_formatd(mantissa, sizeof mantissa, "%.15g", value / pow(10, exponent));
  g_snprintf(brief.string, sizeof brief.string, "%se%d", mantissa, exponent);
  return abs(exponent) >= LEAST_EXPONENT && strlen(brief.string) < strlen(written.string) &&
             g_ascii_strtod(brief.string, NULL) == value
           ? brief
           : written;
}

static char *
list_values(const IbisAmiEntry *parameter) {
  guint count = parameter->n_values;

  if (count > MAX_LISTED_VALUES)
    return g_strdup_printf(ngettext("one of %u value", "one of %u values", count), count);

  g_autoptr(GString) values = g_string_new(NULL);

  for (guint i = 0; i < count; i++)
    g_string_append_printf(values, i ? ", %s" : "%s",
                           show_value(parameter, &parameter->values[i]).string);
  return g_strdup_printf(_("one of %s"), values->str);
}

static char *
describe_allowed(const IbisAmiEntry *parameter) {
  IbisShownText shown[4] = {0};

  if (parameter->format == IBIS_AMI_FORMAT_LIST)
    return list_values(parameter);
  if (parameter->format == IBIS_AMI_FORMAT_VALUE || parameter->format == IBIS_AMI_FORMAT_NONE)
    return NULL;
  if (parameter->n_values != ibis_ami_format_n_values(parameter->format) ||
      ibis_ami_n_columns(parameter) > 0)
    return g_strdup(ibis_ami_format_name(parameter->format));
  for (guint i = 0; i < parameter->n_values; i++)
    shown[i] = show_value(parameter, &parameter->values[i]);
  switch (parameter->format) {
  case IBIS_AMI_FORMAT_CORNER:
    return g_strdup_printf(_("typ %s, slow %s, fast %s"), shown[0].string, shown[1].string,
                           shown[2].string);
  case IBIS_AMI_FORMAT_INCREMENT:
    return g_strdup_printf(_("%s to %s in steps of %s"), shown[1].string, shown[2].string,
                           shown[3].string);
  case IBIS_AMI_FORMAT_STEPS:
    return g_strdup_printf(_("%s to %s in %s steps"), shown[1].string, shown[2].string,
                           shown[3].string);
  case IBIS_AMI_FORMAT_RANGE:
    return g_strdup_printf(_("%s to %s"), shown[1].string, shown[2].string);
  default:
    return g_strdup(ibis_ami_format_name(parameter->format));
  }
}

char *
ibis_ami_summary(const IbisAmiEntry *parameter) {
  const IbisAmiLeaf *types = parameter->leaf[IBIS_AMI_LEAF_TYPE];
  const IbisAmiToken *fallback = ibis_ami_is_input(parameter) ? ibis_ami_default(parameter) : NULL;
  g_autofree char *allowed = describe_allowed(parameter);
  g_autofree char *usual =
    fallback ? g_strdup_printf(_("default %s"), show_value(parameter, fallback).string) : NULL;
  const char *parts[] = {ibis_ami_usage_name(parameter->usage),
                         types && types->n_values > 1 ? NULL : ibis_ami_type_name(parameter->type),
                         allowed, usual};
  GString *summary = g_string_new(NULL);

  for (guint i = 0; i < G_N_ELEMENTS(parts); i++)
    if (parts[i])
      g_string_append_printf(summary, summary->len ? " · %s" : "%s", parts[i]);
  return g_string_free(summary, FALSE);
}

char *
ibis_ami_prose(const IbisAmiEntry *entry) {
  char *text = ibis_ami_description(entry);

  for (char *at = text; at && *at; at++)
    if (*at == '\n' && g_ascii_islower(at[1]))
      *at = ' ';
  return text;
}
