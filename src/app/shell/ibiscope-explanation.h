/* A problem in full, with what its rule means and a button that mutes the rule. */
#pragma once

#include <adwaita.h>

#include "check/rule.h"

#define IBISCOPE_TYPE_EXPLANATION (ibiscope_explanation_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeExplanation, ibiscope_explanation, IBISCOPE, EXPLANATION, AdwBin)

/* @message is NULL to explain the rule alone. */
void ibiscope_explanation_show(IbiscopeExplanation *self, const IbisRule *rule,
                               const char *message);
