/* The page of an [Algorithmic Model], and the way to it from its model's. */
#pragma once

#include "app/pages/form/form.h"

#define IBISCOPE_TYPE_ALGORITHMIC_PAGE (ibiscope_algorithmic_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeAlgorithmicPage, ibiscope_algorithmic_page, IBISCOPE, ALGORITHMIC_PAGE,
                     IbiscopePage)

gboolean ibiscope_is_algorithmic_model(const IbisNode *node);

/* Adds a button that leads to the page, if @model has an [Algorithmic Model]. */
void ibiscope_form_offer_bench(IbiscopeForm *form, const IbisNode *model);
