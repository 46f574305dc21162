/* Arguments, subparameters and cells, against their types in the keyword table. */
#include "check/attempts.h"
#include "check/shortcuts.h"

enum {
  NUMBER_INVALID,
  VALUE_INVALID,
  VALUE_MISSING,
  VALUE_EXTRA,
  ROW_WIDTH,
  PARAM_UNKNOWN,
  PARAM_MISSING,
  PARAM_REPEATED,
  PARAM_EQUALS,
};

static const IbisRule rules[] = {
  [NUMBER_INVALID] =
    {"number-invalid", IBIS_SEVERITY_ERROR, "3", N_("Not a number"),
     N_("A number is written in ASCII with a decimal point, an optional exponent and optional unit "
        "letters, the first of which may scale it: 2.5nH, -1e-3. Anything else is given no value, "
        "since a guess could be wrong by orders of magnitude.")},
  [VALUE_INVALID] = {"value-invalid", IBIS_SEVERITY_ERROR, "3", N_("Not one of the allowed values"),
                     N_("This place takes one of a fixed set of words, or a whole number.")},
  [VALUE_MISSING] = {"value-missing", IBIS_SEVERITY_ERROR, "3", N_("Value missing"),
                     N_("A keyword or subparameter lacks its value. Where typ, min and max are "
                        "expected, all three must be there, and only min and max may be NA.")},
  [VALUE_EXTRA] = {"value-extra", IBIS_SEVERITY_ERROR, "3", N_("More values than expected"),
                   N_("Blanks separate values, so a name cannot contain one, and a unit has to "
                      "touch its number: “50 pF” would be read as 50 farads.")},
  [ROW_WIDTH] = {"row-width", IBIS_SEVERITY_ERROR, "3", N_("Wrong number of columns"),
                 N_(
                   "Each table allows only certain numbers of columns. Fill a gap with NA, or with "
                   "NC in [Pin Mapping], and look for a blank within a name or before a unit.")},
  [PARAM_UNKNOWN] = {"subparameter-unknown", IBIS_SEVERITY_ERROR, "3a", N_("Unknown subparameter"),
                     N_("Each keyword has its own subparameters, and they must come before the "
                        "next keyword. A remark needs the comment character before it.")},
  [PARAM_MISSING] = {"subparameter-missing", IBIS_SEVERITY_ERROR, "3a",
                     N_("Required subparameter missing"),
                     N_("A simulator cannot use this keyword without it.")},
  [PARAM_REPEATED] =
    {"subparameter-repeated", IBIS_SEVERITY_ERROR, "3a", N_("Subparameter given twice"),
     N_("With two values, there is no telling which a simulator takes. Ibiscope takes the first.")},
  [PARAM_EQUALS] =
    {"subparameter-equals", IBIS_SEVERITY_ERROR, "6", N_("Equals sign missing or out of place"),
     N_("A subparameter with a single number is written with an equals sign, as in Vinl = 0.8V. "
        "One with a word, or with typ, min and max, is written without.")},
  {0},
};

static void
check_number(IbisCheck *check, IbisSite site, const char *name, gboolean allows_na) {
  double value;
  IbisNumberStatus status = ibis_number_parse(site.text, &value);

  if (status == IBIS_NUMBER_NA && !allows_na)
    ibis_check_report(check, &rules[VALUE_MISSING], site, _("%s needs a number here, not NA."),
                      name);
  else if (status != IBIS_NUMBER_NA && status != IBIS_NUMBER_OK)
    ibis_check_report(check, &rules[NUMBER_INVALID], site, _("“%s” in %s is not a number. %s"),
                      IBIS_SHOW(site.text), name, ibis_number_fault(status));
}

static void
check_ratio(IbisCheck *check, IbisSite site, const char *name, gboolean allows_na) {
  IbisText dv;
  IbisText dt;

  if (ibis_ratio_split(site.text, &dv, &dt)) {
    check_number(check, ibis_site_narrow(site, dv), name, allows_na);
    check_number(check, ibis_site_narrow(site, dt), name, allows_na);
  } else if (ibis_text_is(site.text, "NA")) {
    check_number(check, site, name, allows_na);
  } else {
    ibis_check_report(check, &rules[NUMBER_INVALID], site,
                      _("“%s” in %s must be a fraction of voltage over time, such as 1.5/0.4n."),
                      IBIS_SHOW(site.text), name);
  }
}

static void
check_integer(IbisCheck *check, IbisSite site, const char *name) {
  double value = ibis_number_value(site.text);

  if (!(value >= 0 && value == floor(value)))
    ibis_check_report(check, &rules[VALUE_INVALID], site,
                      _("%s must be a whole number, 0 or more, not “%s”."), name,
                      IBIS_SHOW(site.text));
}

static void
check_choice(IbisCheck *check, IbisSite site, const char *name, const char *const *choices) {
  if (ibis_text_choice(site.text, choices) >= 0)
    return;

  g_autofree char *list = g_strjoinv(", ", (char **)choices);

  ibis_check_breach(check, &rules[VALUE_INVALID], site, _("%s cannot be “%s”. It is one of: %s."),
                    name, IBIS_SHOW(site.text), list);
}

/* @site is narrowed to one value of @field. */
static void
check_value(IbisCheck *check, IbisSite site, const char *name, const IbisField *field) {
  gboolean allows_na = (field->flags & IBIS_FIELD_ALLOWS_NA) || site.corner > IBIS_CORNER_TYP;

  if (field->type == IBIS_VALUE_NUMBER || field->type == IBIS_VALUE_CORNERS)
    check_number(check, site, name, allows_na);
  else if (field->type == IBIS_VALUE_RATIOS)
    check_ratio(check, site, name, allows_na);
  else if (field->type == IBIS_VALUE_INTEGER)
    check_integer(check, site, name);
  else if (field->choices && field->refers_to == IBIS_REFERS_TO_NOTHING)
    check_choice(check, site, name, field->choices);
}

/* A detached unit is harmless unless it would have scaled the number. */
static IbisSeverity
extra_word_severity(const IbisField *field, IbisText word) {
  g_autofree char *joined = g_strdup_printf("1%s", IBIS_SHOW(word));

  return field->type == IBIS_VALUE_NUMBER && ibis_number_value(ibis_text(joined)) == 1
           ? IBIS_SEVERITY_WARNING
           : IBIS_SEVERITY_ERROR;
}

/* @values is the text of a subparameter or, in the guise of one, an argument. */
static void
check_values(IbisCheck *check, IbisSite site, const char *name, const IbisParam *values) {
  const IbisField *field = values->field;
  guint count = field->type == IBIS_VALUE_CORNERS || field->type == IBIS_VALUE_RATIOS ? 3 : 1;
  IbisText extra = ibis_param_word(values, count);

  if (values->text.length == 0) {
    ibis_check_report(check, &rules[VALUE_MISSING], site, _("%s has no value."), name);
  } else if (field->type == IBIS_VALUE_TEXT || field->type == IBIS_VALUE_WORDS) {
    return;
  } else if (!ibis_param_word(values, count - 1).data) {
    ibis_check_report(check, &rules[VALUE_MISSING], site,
                      _("%s needs typ, min and max values. Write NA for those not known."), name);
  } else if (extra.data) {
    ibis_check_report_as(check, &rules[VALUE_EXTRA], extra_word_severity(field, extra),
                         ibis_site_narrow(site, extra),
                         ngettext("%s takes %u value, but “%s” is more. A name or a number with "
                                  "its unit cannot contain a blank.",
                                  "%s takes %u values, but “%s” is more. A name or a number with "
                                  "its unit cannot contain a blank.",
                                  count),
                         name, count, IBIS_SHOW(values->text));
  } else {
    for (guint i = 0; i < count; i++)
      check_value(check,
                  ibis_site_in_corner(ibis_site_narrow(site, ibis_param_word(values, i)),
                                      count > 1 ? (IbisCorner)i : IBIS_CORNER_NONE),
                  name, field);
  }
}

static void
check_argument(IbisCheck *check, const IbisNode *node) {
  const IbisKeyword *keyword = node->keyword;
  IbisParam values = {.field = &keyword->argument, .text = node->argument};
  char name[64] = "[";

  if (keyword->argument.type == IBIS_VALUE_NONE || keyword->argument.type == IBIS_VALUE_HEADINGS ||
      keyword->body == IBIS_BODY_TEXT || keyword == &ibis_unknown_keyword ||
      (keyword->flags & IBIS_KEYWORD_OWN_ARGUMENT))
    return;
  /* Without printf(), since a large matrix comes here for each of its rows. */
  g_strlcat(name, keyword->name, sizeof name);
  g_strlcat(name, "]", sizeof name);
  check_values(check, ibis_at_argument(node), name, &values);
}

/* Looking back stops at the nearest, so that all repeats together read the list once. */
static gboolean
is_repeated(const IbisNode *node, const IbisParam *param) {
  for (const IbisParam *other = param; other > node->params; other--)
    if (other[-1].field == param->field)
      return TRUE;
  return FALSE;
}

static void
check_param(IbisCheck *check, const IbisNode *node, const IbisParam *param) {
  const IbisField *field = param->field;
  IbisSite site = ibis_at_param(node, param);
  const IbisField *parted = field ? NULL : ibis_param_parted_field(node, param);

  if (parted) {
    ibis_check_breach(check, &rules[PARAM_UNKNOWN],
                      ibis_site_narrow(site, (IbisText){param->name.data, strlen(parted->name)}),
                      _("A subparameter's name cannot contain a blank. Write %s."), parted->name);
    return;
  }
  if (!field) {
    ibis_check_breach(check, &rules[PARAM_UNKNOWN], ibis_site_narrow(site, param->name),
                      _("[%s] has no subparameter “%s”.%s"), node->keyword->name,
                      IBIS_SHOW(param->name),
                      ibis_hint_from_fields(node->keyword->params, param->name).string);
    return;
  }
  if (!(field->flags & IBIS_FIELD_REPEATABLE) && is_repeated(node, param))
    ibis_check_report(check, &rules[PARAM_REPEATED], site, _("This [%s] already has %s."),
                      node->keyword->name, field->name);
  if (field->type == IBIS_VALUE_NUMBER && !param->has_equals && param->text.length > 0)
    ibis_check_report(check, &rules[PARAM_EQUALS], site, _("%s needs an equals sign: %s = %s."),
                      field->name, field->name, IBIS_SHOW(param->text));
  else if (field->type != IBIS_VALUE_NUMBER && field->type != IBIS_VALUE_INTEGER &&
           param->has_equals)
    ibis_check_report_as(check, &rules[PARAM_EQUALS], IBIS_SEVERITY_WARNING, site,
                         _("%s is written without an equals sign."), field->name);
  check_values(check, site, field->name, param);
}

static void
check_params(IbisCheck *check, const IbisNode *node) {
  for (guint i = 0; i < node->n_params; i++)
    check_param(check, node, &node->params[i]);
  for (const IbisField *field = node->keyword->params; field && field->name; field++)
    if ((field->flags & IBIS_FIELD_REQUIRED) && !ibis_node_attempts(node, field->name))
      ibis_check_report(check, &rules[PARAM_MISSING], ibis_at_node(node), _("This [%s] has no %s."),
                        node->keyword->name, field->name);
}

static void
report_width(IbisCheck *check, const IbisNode *node, guint row, guint n_cells) {
  g_autoptr(GString) widths = g_string_new(NULL);

  for (guint width = 1; width <= IBIS_MAX_COLUMNS; width++)
    if (ibis_keyword_allows_width(node->keyword, width))
      g_string_append_printf(widths, "%s%u", widths->len ? _(" or ") : "", width);
  ibis_check_report(check, &rules[ROW_WIDTH], ibis_at_row(node, row),
                    ngettext("This row of [%s] has %u column, and needs %s.",
                             "This row of [%s] has %u columns, and needs %s.", n_cells),
                    node->keyword->name, n_cells, widths->str);
}

/* Spares nearly every cell of a long table the making of its site. */
static gboolean
is_plainly_right(const IbisField *field, IbisText cell) {
  double value;

  if (field->type == IBIS_VALUE_WORD)
    return !field->choices || field->refers_to != IBIS_REFERS_TO_NOTHING;
  return field->type == IBIS_VALUE_NUMBER && cell.data &&
         ibis_number_parse(cell, &value) == IBIS_NUMBER_OK;
}

static void
check_row(IbisCheck *check, const IbisCells *cells, guint row) {
  const IbisNode *node = cells->table;
  guint n_cells = ibis_cells_count(cells, row);

  if (node->numbers && ibis_text_is(ibis_node_cell(node, row, 0), node->keyword->columns[0].name)) {
    ibis_check_report(
      check, &rules[NUMBER_INVALID], ibis_at_row(node, row),
      _("The headings of [%s] are not numbers. Start their line with “%c” to make it a comment."),
      node->keyword->name, node->comment_char);
    return;
  }
  if (!ibis_keyword_allows_width(node->keyword, n_cells)) {
    report_width(check, node, row, n_cells);
    return;
  }
  for (guint column = 0; column < n_cells; column++) {
    const IbisField *field = &node->keyword->columns[column];

    if (!is_plainly_right(field, ibis_cells_get(cells, row, column)))
      check_value(check, ibis_at_cell(node, row, column), field->name, field);
  }
}

static void
check_node(IbisCheck *check, const IbisNode *node) {
  check_argument(check, node);
  check_params(check, node);
  if (node->keyword->body != IBIS_BODY_TABLE && !(node->flags & IBIS_NODE_BAD_ROWS))
    return;

  const IbisCells *cells = ibis_check_cells(check, node);

  for (guint row = 0; row < node->n_rows; row++)
    check_row(check, cells, row);
}

static const IbisVisitor visitors[] = {{IBIS_EVERY_KEYWORD, check_node}, {0}};

const IbisFamily ibis_fields_family = {rules, visitors};
