/* Scale letters in the wrong case, and the search for them in tables, packages and converters. */
#include "check/model/scale-letter.h"

#include "check/model/common.h"

/* A loop of a fixed length with no branch is compiled to vector instructions. */
#define BLOCK 128

#define CONVERTER_PORTS 3

static const IbisRule rules[] = {
  {"scale-letter", IBIS_SEVERITY_WARNING, "3", N_("Letter that does not scale as it seems to"),
   N_("The scale letters are T, G, M, k, m, u, n, p and f, in exactly that case. "
      "Any other letter is taken for a unit and ignored, so 1K is 1 and 5PF is 5 "
      "farads. SPICE's “meg” starts with m, and means a thousandth here. Only the first in a table "
      "is reported.")},
  {0},
};

char
ibis_intended_scale(IbisText number) {
  const char *end = ibis_text_end(number);
  const char *start = end;

  while (start > number.data && g_ascii_isalpha(start[-1]))
    start--;
  if (start == end)
    return 0;
  if (end - start >= 3 && start[0] == 'm' && g_ascii_strncasecmp(start, "meg", 3) == 0)
    return 'M';
  if (strchr("KUNP", start[0]) ||
      (start[0] == 'F' && end - start == 2 && g_ascii_toupper(start[1]) == 'F'))
    return g_ascii_tolower(start[0]);
  return start[0] == 'g' ? 'G' : 0;
}

void
ibis_report_scale_letter(IbisCheck *check, IbisSite site, const char *subject, const char *unit,
                         char scale) {
  ibis_check_report(
    check, rules, site, _("%s is “%s”, which is read as %s. The scale letter is written “%c”."),
    subject, IBIS_SHOW(site.text), IBIS_QUANTITY(ibis_number_value(site.text), unit), scale);
}

/* A digit or point, then a capital from K to U. That leaves out NA, exponents, volts and amperes.
 */
#define IS_SUSPECT(p)                                                                              \
  (((guchar)((p)[0] - '.') <= '9' - '.') & ((guchar)((p)[1] - 'K') <= 'U' - 'K'))

/* Spares a sound table from being split into cells. */
static gboolean
has_suspect(const IbisNode *table) {
  const char *p = ibis_node_row(table, 0).data;
  const char *end = ibis_text_end(ibis_node_row(table, table->n_rows - 1));
  guchar found = 0;

  for (; end - p > BLOCK; p += BLOCK)
    for (int i = 0; i < BLOCK; i++)
      found |= IS_SUSPECT(p + i);
  for (; end - p > 1; p++)
    found |= IS_SUSPECT(p);
  return found;
}

/* Nothing that is searched here is measured in millions, so there M is a slip too. */
static char
intended_in_table(IbisText cell) {
  if (!(fabs(ibis_number_value(cell)) > 0))
    return 0;

  const char *letters = ibis_text_end(cell);

  while (g_ascii_isalpha(letters[-1]))
    letters--;
  if (letters < ibis_text_end(cell) && *letters == 'M')
    return 'm';
  return ibis_intended_scale(cell);
}

/* Returns whether there was a finding. */
static gboolean
check_cell(IbisCheck *check, IbisSite site, const IbisNode *table, const char *unit) {
  char scale = intended_in_table(site.text);

  if (!scale)
    return FALSE;

  g_autofree char *subject =
    g_strdup_printf(_("A value in [%s] of %s"), table->keyword->name, IBIS_OWNER(table));

  ibis_report_scale_letter(check, site, subject, unit, scale);
  return TRUE;
}

static void
check_table(IbisCheck *check, const IbisNode *table) {
  if (table->keyword->body != IBIS_BODY_NUMBERS || table->n_rows == 0 || !has_suspect(table))
    return;
  for (guint row = 0; row < table->n_rows; row++)
    for (guint column = 0; table->keyword->columns[column].name; column++)
      if (check_cell(check, ibis_at_cell(table, row, column), table,
                     table->keyword->columns[column].unit))
        return;
}

/* NULL unless @letter is R, L or C. */
static const char *
unit_of_element(char letter) {
  switch (g_ascii_toupper(letter)) {
  case 'R':
    return "Ω";
  case 'L':
    return "H";
  case 'C':
    return "F";
  default:
    return NULL;
  }
}

/* Returns whether there was a finding. A sparse line starts with a pin, which may be called 1N. */
static gboolean
check_matrix_row(IbisCheck *check, const IbisNode *row, const char *unit) {
  guint first = ibis_text_is(row->parent->argument, "Sparse_matrix") ? 1 : 0;

  for (guint line = 0; line < row->n_rows; line++) {
    IbisText rest = ibis_node_row(row, line);
    guint place = 0;

    for (IbisText word; (word = ibis_text_next_word(&rest)).data; place++)
      if (place >= first &&
          check_cell(check, ibis_site_narrow(ibis_at_row(row, line), word), row->parent, unit))
        return TRUE;
  }
  return FALSE;
}

static void
check_matrix(IbisCheck *check, const IbisNode *matrix) {
  const char *unit = unit_of_element(
    (char)(ibis_node_is(matrix, IBIS_KW_INDUCTANCE_MATRIX) ? 'L' : matrix->keyword->name[0]));

  IBIS_FOR_EACH_CHILD (row, matrix)
    if (row->n_rows > 0 && has_suspect(row) && check_matrix_row(check, row, unit))
      return;
}

/* Returns whether there was a finding. A section reads like Len=1 L=2n C=1p/. */
static gboolean
check_section_line(IbisCheck *check, const IbisNode *pins, guint row) {
  IbisText line = ibis_node_row(pins, row);
  const char *end = ibis_text_end(line);

  for (const char *p = line.data; (p = memchr(p, '=', (gsize)(end - p))); p++) {
    IbisText name = ibis_text_trim(ibis_text_between(line.data, p));
    IbisText rest = ibis_text_trim(ibis_text_between(p + 1, end));
    double value;
    const char *stop = ibis_number_scan(rest.data, ibis_text_end(rest), &value);
    const char *unit = name.length > 0 ? unit_of_element(name.data[name.length - 1]) : NULL;

    if (stop && unit &&
        check_cell(check,
                   ibis_site_narrow(ibis_at_row(pins, row), ibis_text_between(rest.data, stop)),
                   pins, unit))
      return TRUE;
  }
  return FALSE;
}

static void
check_sections(IbisCheck *check, const IbisNode *pins) {
  for (guint row = 0; row < pins->n_rows; row++)
    if (check_section_line(check, pins, row))
      return;
}

static void
check_pair_thresholds(IbisCheck *check, const IbisNode *pairs) {
  for (guint row = 0; row < pairs->n_rows; row++)
    if (check_cell(check, ibis_at_cell(pairs, row, IBIS_DIFF_VDIFF), pairs, "V"))
      return;
}

static void
check_ramp_swings(IbisCheck *check, const IbisNode *ramp) {
  for (guint i = 0; i < ramp->n_params; i++) {
    const IbisParam *param = &ramp->params[i];
    IbisText dv;
    IbisText dt;

    IBIS_FOR_EACH_CORNER (corner)
      if (ibis_ratio_split(ibis_param_word(param, corner), &dv, &dt) &&
          check_cell(check, ibis_site_narrow(ibis_at_param(ramp, param), dv), ramp, "V"))
        return;
  }
}

/* After its three ports, a converter has two levels and maybe two times. */
static void
check_converters(IbisCheck *check, const IbisNode *external) {
  static const char *const units[] = {"V", "V", "s", "s"};

  for (guint i = 0; i < external->n_params; i++) {
    const IbisParam *param = &external->params[i];

    if (!ibis_text_is(param->name, "D_to_A") && !ibis_text_is(param->name, "A_to_D"))
      continue;
    for (guint place = 0; place < G_N_ELEMENTS(units); place++) {
      IbisText word = ibis_param_word(param, CONVERTER_PORTS + place);

      if (word.data && check_cell(check, ibis_site_narrow(ibis_at_param(external, param), word),
                                  external, units[place]))
        return;
    }
  }
}

static const IbisVisitor visitors[] = {
  {IBIS_KW_PIN_NUMBERS, check_sections},
  {IBIS_KW_DIFF_PIN, check_pair_thresholds},
  {IBIS_KW_RAMP, check_ramp_swings},
  {IBIS_KW_EXTERNAL_MODEL, check_converters},
  {IBIS_KW_EXTERNAL_CIRCUIT, check_converters},
  {IBIS_EVERY_KEYWORD, check_table},
  {IBIS_KW_RESISTANCE_MATRIX, check_matrix},
  {IBIS_KW_INDUCTANCE_MATRIX, check_matrix},
  {IBIS_KW_CAPACITANCE_MATRIX, check_matrix},
  {0},
};

const IbisFamily ibis_scale_letter_family = {rules, visitors};
