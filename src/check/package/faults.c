#include "check/package/faults.h"

/* Bad numbers have their rule already, so the others start at the next kind. */
#define RULE_OF(kind) ((kind)-IBIS_FAULT_PIN_REPEATED)

static const IbisRule rules[] = {
  [RULE_OF(IBIS_FAULT_PIN_REPEATED)] =
    {"package-pin-repeated", IBIS_SEVERITY_ERROR, "7", N_("Package pin listed twice"),
     N_("Matrices and components find a pin by its name, so [Pin Numbers] can list it only once.")},
  {"matrix-pin-undefined", IBIS_SEVERITY_ERROR, "7", N_("No such package pin"),
   N_("The rows and columns of a matrix are the pins of [Pin Numbers]. Names are case-sensitive.")},
  {"section-invalid", IBIS_SEVERITY_ERROR, "7", N_("Badly written section"),
   N_("A section starts with Len, gives any of L, R and C once each, and ends with a slash, as in "
      "Len=1.5 L=2n C=0.4p /. Only a section of length 0 may be empty.")},
  {"fork-unbalanced", IBIS_SEVERITY_ERROR, "7", N_("Fork and Endfork do not pair up"),
   N_("Each branch opens with Fork and closes with Endfork, within the path of one pin. Otherwise "
      "there is no telling where the main path goes on.")},
  {"matrix-bandwidth", IBIS_SEVERITY_ERROR, "7", N_("Bandwidth missing or too large"),
   N_("A Banded_matrix needs [Bandwidth], the number of entries after the diagonal in a row. It "
      "is less than the number of pins, and less than half of it if the last rows wrap round to "
      "the first pins, or a pair would be given twice.")},
  {"matrix-row-order", IBIS_SEVERITY_ERROR, "7", N_("Matrix row repeated or out of order"),
   N_("Each pin has one row, in the order of [Pin Numbers]. That order decides which pin each "
      "value belongs to.")},
  {"matrix-row-missing", IBIS_SEVERITY_ERROR, "7", N_("Matrix row missing"),
   N_("In every form of matrix, each pin of [Pin Numbers] has a [Row], if only for its diagonal "
      "entry.")},
  {"matrix-row-length", IBIS_SEVERITY_ERROR, "7", N_("Wrong number of matrix entries"),
   N_("A row starts at the diagonal. A full one runs to the last pin, a banded one has "
      "[Bandwidth] more entries, and a sparse one has a pin and a value on each line. If many "
      "rows are wrong, look at the form and the bandwidth.")},
  {"matrix-lower-triangle", IBIS_SEVERITY_ERROR, "7", N_("Matrix entry below the diagonal"),
   N_("The matrices are symmetric, so the entry for two pins is written once, in the row of the "
      "one that [Pin Numbers] lists first.")},
  {"matrix-entry-repeated", IBIS_SEVERITY_ERROR, "7", N_("Matrix entry given twice"),
   N_("With two values for one pair of pins, there is no telling which a simulator takes. "
      "Ibiscope takes the first.")},
  {0},
};

G_STATIC_ASSERT(G_N_ELEMENTS(rules) == RULE_OF(IBIS_N_FAULT_KINDS) + 1);

static void
gather(IbisFaultKind kind, IbisSpot spot, const char *message, gpointer user_data) {
  IbisFaults *faults = user_data;

  if (kind == IBIS_FAULT_PIN_UNKNOWN && ibis_text_equal(spot.text, faults->unknown_pin))
    return;
  if (kind == IBIS_FAULT_TRIANGLE && faults->kinds[IBIS_FAULT_ROW_ORDER].count > 0)
    return;
  if (faults->kinds[kind].count++ > 0)
    return;
  faults->kinds[kind].spot = spot;
  faults->kinds[kind].message = g_strdup(message);
  if (kind == IBIS_FAULT_PIN_UNKNOWN)
    faults->unknown_pin = spot.text;
}

void
ibis_faults_init(IbisFaults *faults) {
  *faults = (IbisFaults){.sink = {gather, faults}};
}

static IbisSite
at_spot(IbisSpot spot) {
  if (spot.row < 0)
    return ibis_at_argument(spot.node);
  return ibis_site_narrow(ibis_at_row(spot.node, (guint)spot.row), spot.text);
}

void
ibis_faults_flush(IbisFaults *faults, IbisCheck *check) {
  /* Where the lines are not pairs, what stands in the place of a pin is probably a value. */
  if (faults->kinds[IBIS_FAULT_ROW_LENGTH].count > 0 &&
      faults->kinds[IBIS_FAULT_PIN_UNKNOWN].spot.row >= 0)
    g_clear_pointer(&faults->kinds[IBIS_FAULT_PIN_UNKNOWN].message, g_free);
  for (IbisFaultKind kind = 0; kind < IBIS_N_FAULT_KINDS; kind++) {
    g_autofree char *message = g_steal_pointer(&faults->kinds[kind].message);
    guint count = faults->kinds[kind].count;

    faults->kinds[kind].count = 0;
    if (!message)
      continue;

    gboolean is_number = kind == IBIS_FAULT_NUMBER;
    const IbisRule *rule = is_number ? ibis_rules_find("number-invalid") : &rules[RULE_OF(kind)];
    IbisSeverity severity = is_number ? rule->severity : ibis_check_error_up_to_5(check);
    IbisSite site = at_spot(faults->kinds[kind].spot);
    guint n_more = count - 1;

    if (n_more == 0)
      ibis_check_report_as(check, rule, severity, site, "%s", message);
    else
      ibis_check_report_as(check, rule, severity, site,
                           ngettext("%s There is %u more fault of this kind below.",
                                    "%s There are %u more faults of this kind below.", n_more),
                           message, n_more);
  }
}

const IbisFamily ibis_package_faults_family = {rules};
