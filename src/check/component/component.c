/* [Component], and the keywords that name its package models. */
#include "check/check.h"

enum {
  NAME_BLANK
};

static const IbisRule rules[] = {
  [NAME_BLANK] = {"component-name-blank", IBIS_SEVERITY_WARNING, "5",
                  N_("Blank in a component's name"),
                  N_("The specification allows it but advises against it, since netlists and "
                     "library tools often end a name at the first blank. Use an underscore.")},
  {0},
};

static void
check_name(IbisCheck *check, const IbisNode *component) {
  if (ibis_text_count_words(component->argument) > 1)
    ibis_check_report(check, &rules[NAME_BLANK], ibis_at_argument(component),
                      _("The component's name “%s” contains a blank, so some tools will read it as "
                        "“%s”."),
                      IBIS_SHOW(component->argument),
                      IBIS_SHOW(ibis_text_word(component->argument, 0)));
}

static const IbisVisitor visitors[] = {{IBIS_KW_COMPONENT, check_name}, {0}};

const IbisFamily ibis_component_family = {rules, visitors};
