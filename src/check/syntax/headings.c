/* The names of a table's columns, on its keyword's line. */
#include "check/syntax/headings.h"

#include "check/check.h"

enum {
  MISSING,
  WRONG
};

static const IbisRule rules[] = {
  [MISSING] = {"headings-missing", IBIS_SEVERITY_ERROR, "5", N_("Column headings missing"),
               N_("The keyword's line names each column after the first. The optional columns need "
                  "their headings as soon as one row fills them.")},
  [WRONG] = {"heading-wrong", IBIS_SEVERITY_ERROR, "5", N_("Wrong column heading"),
             N_("The headings have fixed names and a fixed order. Only R_pin, L_pin and C_pin may "
                "change places, and their values then follow.")},
  {0},
};

guint
ibis_columns_to_name(const IbisNode *table) {
  guint width = 1;

  while (!ibis_keyword_allows_width(table->keyword, width))
    width++;
  for (guint row = 0; row < table->n_rows; row++) {
    guint n_cells = ibis_node_n_cells(table, row);

    /* [Pin Mapping] needs its optional headings only with the sixth column. */
    if (ibis_keyword_allows_width(table->keyword, n_cells) &&
        !(ibis_node_is(table, IBIS_KW_PIN_MAPPING) && n_cells <= IBIS_MAPPING_EXT))
      width = MAX(width, n_cells);
  }
  return width;
}

/* Returns a bit for each column that is named, or 0 once a heading is wrong. */
static guint
check_given(IbisCheck *check, const IbisNode *table) {
  const IbisField *columns = table->keyword->columns;
  guint n_columns = ibis_keyword_n_columns(table->keyword);
  IbisText rest = table->argument;
  guint named = 1;
  guint place = 1;

  for (IbisText word; (word = ibis_text_next_word(&rest)).data; place++) {
    IbisSite site = ibis_site_narrow(ibis_at_argument(table), word);
    int column = ibis_fields_find(columns, word);

    if (place >= n_columns) {
      ibis_check_breach(check, &rules[WRONG], site, _("[%s] has no column for the heading “%s”."),
                        table->keyword->name, IBIS_SHOW(word));
      return 0;
    }

    gboolean fits =
      column == (int)place ||
      (column > 0 && (columns[column].flags & columns[place].flags & IBIS_FIELD_ANY_ORDER));

    if (!fits || (named & (1U << column))) {
      ibis_check_report(check, &rules[WRONG], site,
                        _("Column %u of [%s] is headed “%s”, where %s is expected."), place + 1,
                        table->keyword->name, IBIS_SHOW(word), columns[place].name);
      return 0;
    }
    named |= 1U << column;
  }
  return named;
}

static void
check_headings(IbisCheck *check, const IbisNode *table) {
  if (table->keyword->argument.type != IBIS_VALUE_HEADINGS ||
      (table->keyword->flags & IBIS_KEYWORD_UNCONFIRMED))
    return;

  g_autoptr(GString) missing = g_string_new(NULL);
  guint named = check_given(check, table);
  guint width = ibis_columns_to_name(table);

  for (guint column = 1; named && column < width; column++)
    if (!(named & (1U << column)))
      g_string_append_printf(missing, "%s%s", missing->len ? " " : "",
                             table->keyword->columns[column].name);
  if (missing->len > 0)
    ibis_check_report(check, &rules[MISSING], ibis_at_node(table),
                      _("[%s] has %u columns, so its line also needs “%s”."), table->keyword->name,
                      width, missing->str);
}

static const IbisVisitor visitors[] = {{IBIS_EVERY_KEYWORD, check_headings}, {0}};

const IbisFamily ibis_headings_family = {rules, visitors};
