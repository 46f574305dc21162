/* Undoes what a spreadsheet does to a cell, so that only what its user did counts as a change. */
#include "document/line-edit.h"
#include "format/edit/edit-private.h"
#include "format/table-export.h"

#define DIGITS "0123456789"
#define SPREADSHEET_DIGITS 15
#define SPREADSHEET_PRECISION 1e-14
#define GROUP_LENGTH 3

void
ibis_exchange_write(IbisCsv *csv, const IbisNode *table, guint row, guint column) {
  IbisText cell = ibis_node_cell(table, row, column);

  if (column >= ibis_keyword_n_columns(table->keyword) ||
      ibis_field_is_numeric(&table->keyword->columns[column]))
    ibis_csv_add_spelt_number(csv, cell);
  else
    ibis_csv_add_name(csv, cell);
}

gboolean
ibis_exchange_same_number(IbisText a, IbisText b) {
  if (a.length == 0 || b.length == 0)
    return FALSE;

  double first = ibis_number_value(a);

  return fabs(first - ibis_number_value(b)) <= fabs(first) * SPREADSHEET_PRECISION;
}

/* Whether @mark could as well group thousands, as in 1,250 but not in 0,250 or 1,250E-9. */
static gboolean
may_be_grouped(const char *number, char mark) {
  const char *digits = number + strspn(number, "+-");
  gsize n_before = strspn(digits, DIGITS);

  if (n_before == 0 || n_before > GROUP_LENGTH || digits[0] == '0' || digits[n_before] != mark)
    return FALSE;

  const char *after = digits + n_before + 1;

  return strspn(after, DIGITS) == GROUP_LENGTH && g_ascii_tolower(after[GROUP_LENGTH]) != 'e';
}

/* @field in the ASCII that IBIS needs, and without a blank before its unit. */
static GString *
to_ascii(const char *field) {
  static const char *const spellings[][2] = {
    {"\u2212", "-"},   {"\u2013", "-"},   {"\u00B5", "u"}, {"\u03BC", "u"},
    {"\u03A9", "Ohm"}, {"\u2126", "Ohm"}, {"\u00A0", " "}, {"\u202F", " "},
  };
  GString *number = g_string_new(field);

  for (gsize i = 0; !g_str_is_ascii(number->str) && i < G_N_ELEMENTS(spellings); i++)
    g_string_replace(number, spellings[i][0], spellings[i][1], 0);

  const char *blank = strchr(number->str, ' ');

  if (blank && g_ascii_isalpha(blank[1]))
    g_string_erase(number, blank - number->str, 1);
  return number;
}

static gboolean
is_number(const char *text) {
  return !isnan(ibis_number_value(ibis_text(text)));
}

void
ibis_exchange_observe(IbisExchange *exchange, guint column, const char *field) {
  if (!ibis_field_is_numeric(&exchange->table->keyword->columns[column]))
    return;

  g_autoptr(GString) number = to_ascii(field);

  /* A number with a unit is text to a spreadsheet, and keeps its point in any language. */
  exchange->has_decimal_point |= strchr(number->str, '.') && !may_be_grouped(number->str, '.') &&
                                 ibis_csv_is_plain_number(ibis_text(number->str));
  exchange->has_decimal_comma |= !may_be_grouped(number->str, ',') &&
                                 g_string_replace(number, ",", ".", 0) == 1 &&
                                 is_number(number->str);
}

static gboolean
is_ambiguous(const IbisExchange *exchange, const char *number) {
  if (may_be_grouped(number, ','))
    return !exchange->has_decimal_comma || exchange->has_decimal_point;
  return may_be_grouped(number, '.') && exchange->has_decimal_comma &&
         ibis_csv_is_plain_number(ibis_text(number));
}

/* Turns @value into a number as IBIS spells it. Text that is no number is left to the rules. */
static gboolean
respell_number(const IbisExchange *exchange, const IbisField *field, IbisText cell, GString *value,
               GError **error) {
  g_autoptr(GString) number = to_ascii(value->str);
  gboolean is_unclear = is_ambiguous(exchange, number->str);
  gboolean has_comma = g_string_replace(number, ",", ".", 0) > 0;

  if (!is_number(number->str))
    return !has_comma ||
           ibis_refuse(error, _("Write the number with a decimal point, and without a "
                                "mark between its thousands."));
  if (is_unclear && !ibis_exchange_same_number(cell, ibis_text(number->str)))
    return ibis_refuse(error,
                       _("Its mark may start decimals or part thousands. Write %s, with a point in "
                         "every number, or else leave the mark out."),
                       IBIS_SHOW(ibis_text(number->str)));
  g_string_assign(value, number->str);
  if (field->max_length > 0 && value->len > field->max_length) {
    IbisNumberText brief =
      ibis_number_spell(ibis_number_value(ibis_text(value->str)), "", SPREADSHEET_DIGITS);

    if (strlen(brief.string) < value->len)
      g_string_assign(value, brief.string);
  }
  return TRUE;
}

/* What an empty field stands for; NULL where a value is needed. */
static const char *
word_for_nothing(const IbisNode *table, guint column) {
  const IbisField *field = &table->keyword->columns[column];

  if (field->refers_to == IBIS_REFERS_TO_BUS)
    return field->filler;
  return (field->flags & IBIS_FIELD_ALLOWS_NA) ||
             (table->keyword->body == IBIS_BODY_NUMBERS && column > 0)
           ? "NA"
           : NULL;
}

static gboolean
is_no_change(const IbisNode *table, guint column, IbisText cell, const char *value) {
  const char *nothing = word_for_nothing(table, column);
  g_autofree char *written = cell.length > 0 ? ibis_text_to_utf8(cell) : g_strdup("");

  if (g_str_equal(written, value))
    return TRUE;
  if (nothing && ibis_text_is(ibis_text(value), nothing))
    return cell.length == 0 || ibis_text_is(cell, nothing);
  if (ibis_field_is_numeric(&table->keyword->columns[column]))
    return ibis_exchange_same_number(cell, ibis_text(value));
  return FALSE;
}

static gboolean
fits(const IbisNode *table, int row, guint column, const char *value, GError **error) {
  if (row >= 0)
    return ibis_cell_accepts(table, row, column, value, error);
  return ibis_value_fits(table->section, ibis_node_last_text(table, FALSE), value,
                         table->keyword->columns[column].type == IBIS_VALUE_TEXT, error);
}

static gboolean
means_nothing(const IbisField *column, const char *field) {
  static const char *const words[] = {"N/A", "#N/A", "NaN", "NULL", "-", "\u2013", "\u2014", NULL};

  return !*field ||
         (ibis_field_is_numeric(column) && ibis_text_choice(ibis_text(field), words) >= 0);
}

gboolean
ibis_exchange_read(const IbisExchange *exchange, int row, guint column, const char *field,
                   guint line, const char **value, GError **error) {
  const IbisNode *table = exchange->table;
  const IbisField *kind = &table->keyword->columns[column];
  IbisText cell = row < 0 ? (IbisText){0} : ibis_node_cell(table, row, column);
  const char *meant = means_nothing(kind, field) ? word_for_nothing(table, column) : field;

  *value = NULL;
  if (!meant || is_no_change(table, column, cell, field))
    return TRUE;

  g_autoptr(GString) text = g_string_new(meant);

  if ((ibis_field_is_numeric(kind) && !respell_number(exchange, kind, cell, text, error)) ||
      !fits(table, row, column, text->str, error)) {
    g_prefix_error(error, _("Line %u has “%s” for %s. "), line, IBIS_SHOW(ibis_text(field)),
                   kind->name);
    return FALSE;
  }
  if (!is_no_change(table, column, cell, text->str))
    *value = g_string_chunk_insert(exchange->strings, text->str);
  return TRUE;
}
