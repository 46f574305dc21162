/* The EMI keywords of components and models. */
#include "check/check.h"

#define WHOLE 100

enum {
  PIN_DOMAIN = 1,
  PIN_CLOCK_DIV
};
enum {
  SHARE_DOMAIN,
  SHARE_PERCENTAGE
};

enum {
  HEATSINK,
  CLOCK_DIV,
  DOMAIN_UNDEFINED,
  DOMAIN_REPEATED,
  PERCENTAGE
};

static const IbisRule rules[] = {
  [HEATSINK] = {"emi-heatsink", IBIS_SEVERITY_ERROR, "11",
                N_("Heat sink both grounded and floating"),
                N_("The name of the subparameter says how the heat sink is connected, so a "
                   "component gives one of the two, or neither if it has none.")},
  [CLOCK_DIV] = {"emi-clock-div", IBIS_SEVERITY_WARNING, "11", N_("Clock ratio not above 0"),
                 N_("clock_div is the pin's frequency divided by that of the reference pin. Write "
                    "NA where it does not apply.")},
  [DOMAIN_UNDEFINED] = {"emi-domain-undefined", IBIS_SEVERITY_ERROR, "11",
                        N_("No such clock domain"),
                        N_("[Pin Domain EMI] shares the power among the domains that [Pin EMI] "
                           "puts pins in. Names are case-sensitive.")},
  [DOMAIN_REPEATED] = {"emi-domain-repeated", IBIS_SEVERITY_WARNING, "11", N_("Domain given twice"),
                       N_(
                         "A clock domain has one share of the power, and a model is either digital "
                         "or analog. With two entries, there is no telling which a tool takes.")},
  [PERCENTAGE] = {"emi-percentage", IBIS_SEVERITY_ERROR, "11",
                  N_("Share of the power out of range"),
                  N_("Each clock domain uses from 1 to 100 percent of the power. Shares that add "
                     "up to more than the whole get a warning.")},
  {0},
};

static void
check_heatsink(IbisCheck *check, const IbisNode *emi) {
  const IbisParam *grounded = ibis_node_param(emi, "C_Heatsink_gnd");
  const IbisParam *floating = ibis_node_param(emi, "C_Heatsink_float");

  if (grounded && floating)
    ibis_check_breach(
      check, &rules[HEATSINK], ibis_at_param(emi, MAX(grounded, floating)),
      _("C_Heatsink_gnd and C_Heatsink_float are both given, but only one is allowed."));
}

static void
check_clock_ratios(IbisCheck *check, const IbisNode *table) {
  for (guint row = 0; row < table->n_rows; row++)
    if (ibis_node_number(table, row, PIN_CLOCK_DIV) <= 0)
      ibis_check_report(check, &rules[CLOCK_DIV], ibis_at_cell(table, row, PIN_CLOCK_DIV),
                        _("The clock_div of pin %s is %s, but should be above 0."),
                        IBIS_SHOW(ibis_node_cell(table, row, 0)),
                        IBIS_SHOW(ibis_node_cell(table, row, PIN_CLOCK_DIV)));
}

static void
check_domains(IbisCheck *check, const IbisNode *table) {
  const IbisNode *pins = ibis_node_child(table->parent, IBIS_KW_PIN_EMI);
  g_autoptr(IbisTextMap) domains = ibis_text_map_new();
  g_autoptr(IbisTextMap) seen = ibis_text_map_new();

  if (!pins && table->n_rows > 0) {
    ibis_check_breach(check, &rules[DOMAIN_UNDEFINED], ibis_at_node(table),
                      _("[Pin Domain EMI] needs a [Pin EMI] to define its domains."));
    return;
  }
  for (guint row = 0; pins && row < pins->n_rows; row++) {
    IbisText domain = ibis_node_cell(pins, row, PIN_DOMAIN);

    if (domain.data && !ibis_text_is(domain, "NA"))
      ibis_text_map_add(domains, domain, 0);
  }
  for (guint row = 0; row < table->n_rows; row++) {
    IbisSite site = ibis_at_cell(table, row, SHARE_DOMAIN);

    if (!ibis_text_map_add(seen, site.text, 0))
      ibis_check_report(check, &rules[DOMAIN_REPEATED], site,
                        _("Domain %s already has a percentage."), IBIS_SHOW(site.text));
    else if (ibis_text_map_get(domains, site.text) < 0)
      ibis_check_breach(check, &rules[DOMAIN_UNDEFINED], site,
                        _("No pin in [Pin EMI] is in domain %s.%s"), IBIS_SHOW(site.text),
                        ibis_hint_from_map(check, domains, site.text).string);
  }
}

static void
check_percentages(IbisCheck *check, const IbisNode *table) {
  g_autoptr(IbisTextMap) seen = ibis_text_map_new();
  double sum = 0;

  for (guint row = 0; row < table->n_rows; row++) {
    IbisText domain = ibis_node_cell(table, row, SHARE_DOMAIN);
    double share = ibis_node_number(table, row, SHARE_PERCENTAGE);

    /* A negative share is reported as not being a whole number. */
    if (share == 0 || share > WHOLE)
      ibis_check_breach(check, &rules[PERCENTAGE], ibis_at_cell(table, row, SHARE_PERCENTAGE),
                        _("The percentage of domain %s is %s, but must be from 1 to 100."),
                        IBIS_SHOW(domain), IBIS_SHOW(ibis_node_cell(table, row, SHARE_PERCENTAGE)));
    else if (share > 0 && ibis_text_map_add(seen, domain, 0))
      sum += share;
  }
  if (sum > WHOLE)
    ibis_check_report_as(check, &rules[PERCENTAGE], IBIS_SEVERITY_WARNING, ibis_at_node(table),
                         _("The percentages add up to %.0f, but 100 is the most expected."), sum);
}

static void
check_model_domain(IbisCheck *check, const IbisNode *emi) {
  const IbisParam *long_form = ibis_node_param(emi, "Model_Domain");
  const IbisParam *short_form = ibis_node_param(emi, "Domain");

  if (long_form && short_form)
    ibis_check_report(
      check, &rules[DOMAIN_REPEATED], ibis_at_param(emi, MAX(long_form, short_form)),
      _("Domain and Model_Domain are two spellings of one subparameter. Give only one."));
}

static const IbisVisitor visitors[] = {
  {IBIS_KW_BEGIN_EMI_COMPONENT, check_heatsink}, {IBIS_KW_PIN_EMI, check_clock_ratios},
  {IBIS_KW_PIN_DOMAIN_EMI, check_domains},       {IBIS_KW_PIN_DOMAIN_EMI, check_percentages},
  {IBIS_KW_BEGIN_EMI_MODEL, check_model_domain}, {0},
};

const IbisFamily ibis_emi_family = {rules, visitors};
