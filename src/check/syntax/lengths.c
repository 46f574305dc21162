/* The lengths of lines and of names, by version. */
#include "check/check.h"
#include "check/shortcuts.h"
#include "format/version.h"

#define LAST_SHORT_NAME_VERSION 41

enum {
  LINE_TOO_LONG,
  VALUE_TOO_LONG
};

static const IbisRule rules[] = {
  [LINE_TOO_LONG] =
    {"line-too-long", IBIS_SEVERITY_ERROR, "3", N_("Line too long"),
     N_("A line, its comment included, may have 80 characters up to IBIS 4.0, 120 from 4.1, and "
        "1024 from 7.0. Readers with a fixed buffer cut off the rest.")},
  [VALUE_TOO_LONG] = {"value-too-long", IBIS_SEVERITY_ERROR, "5", N_("Name or value too long"),
                      N_("Names and some numbers have a length limit: 5 characters for a pin, and "
                         "for a model or signal 20 up to IBIS 4.1 and 40 from 4.2. A reader that "
                         "cuts two names short can confuse them.")},
  {0},
};

/* In characters, so that a sign outside ASCII is not a second mistake. */
static guint
length_of(IbisText text) {
  if (g_utf8_validate_len(text.data, text.length, NULL))
    return (guint)g_utf8_strlen(text.data, (gssize)text.length);
  return (guint)text.length;
}

static void
check_lines(IbisCheck *check, const IbisSection *section) {
  const IbisGrammar *grammar = ibis_check_grammar(check);
  guint limit =
    grammar->line_limit ? grammar->line_limit : ibis_line_length_limit(ibis_check_version(check));
  IbisText rest = section->text;

  if (section->longest_line <= limit || section->after.ended)
    return;
  for (guint number = 0; rest.length > 0; number++) {
    IbisText line = ibis_text_next_line(&rest);
    guint length = line.length > limit ? length_of(line) : 0;

    if (length <= limit || ibis_check_is_preamble(check, section, number))
      continue;

    IbisSite site =
      ibis_at_text(section, number, ibis_text_between(line.data + limit, ibis_text_end(line)));

    if (grammar->line_limit)
      ibis_check_report(check, &rules[LINE_TOO_LONG], site,
                        ngettext("The line has %u character, and an .%s file allows %u.",
                                 "The line has %u characters, and an .%s file allows %u.", length),
                        length, grammar->format, limit);
    else
      ibis_check_breach(check, &rules[LINE_TOO_LONG], site,
                        ngettext("The line has %u character, and IBIS %s allows %u.",
                                 "The line has %u characters, and IBIS %s allows %u.", length),
                        length, IBIS_VERSION_TEXT(ibis_check_version(check)), limit);
  }
}

static guint
limit_of(const IbisCheck *check, const IbisField *field) {
  return field->short_length && ibis_check_version(check) <= LAST_SHORT_NAME_VERSION
           ? field->short_length
           : field->max_length;
}

/* A name that is too long is reported where it is defined, and not again at each use. */
static gboolean
is_checked(const IbisField *field) {
  return field->max_length > 0 &&
         (field->refers_to == IBIS_REFERS_TO_NOTHING || field->refers_to == IBIS_REFERS_TO_BUS ||
          field->refers_to == IBIS_REFERS_TO_PACKAGE_MODEL);
}

static void
check_length(IbisCheck *check, IbisSite site, const char *name, const IbisField *field) {
  guint limit = limit_of(check, field);

  if (length_of(site.text) <= limit)
    return;
  /* The texts before 4.1 were not available, and bus labels may have been longer then. */
  gboolean is_doubtful =
    field->refers_to == IBIS_REFERS_TO_BUS && ibis_check_version(check) < LAST_SHORT_NAME_VERSION;

  ibis_check_report_as(check, &rules[VALUE_TOO_LONG],
                       is_doubtful ? IBIS_SEVERITY_WARNING : ibis_check_error_up_to_5(check), site,
                       _("The %s “%s” has %u characters, and may have %u."), name,
                       IBIS_SHOW(site.text), length_of(site.text), limit);
}

static void
check_column(IbisCheck *check, const IbisNode *table, guint column) {
  const IbisField *field = &table->keyword->columns[column];
  const IbisCells *cells = ibis_check_cells(check, table);
  guint limit = limit_of(check, field);

  for (guint row = 0; row < table->n_rows; row++)
    if (ibis_cells_get(cells, row, column).length > limit &&
        ibis_keyword_allows_width(table->keyword, ibis_cells_count(cells, row)))
      check_length(check, ibis_at_cell(table, row, column), field->name, field);
}

static void
check_node(IbisCheck *check, const IbisNode *node) {
  const IbisKeyword *keyword = node->keyword;
  IbisText name = ibis_node_name(node);

  if (is_checked(&keyword->argument) && name.length > limit_of(check, &keyword->argument)) {
    g_autofree char *bracketed = g_strdup_printf("[%s]", keyword->name);

    check_length(check, ibis_site_narrow(ibis_at_argument(node), name), bracketed,
                 &keyword->argument);
  }
  for (guint column = 0; keyword->body == IBIS_BODY_TABLE && keyword->columns[column].name;
       column++)
    if (is_checked(&keyword->columns[column]))
      check_column(check, node, column);
}

static const IbisVisitor visitors[] = {{IBIS_EVERY_KEYWORD, check_node}, {0}};

const IbisFamily ibis_lengths_family = {rules, visitors, check_lines};
