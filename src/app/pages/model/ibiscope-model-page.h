/* A [Model] or [Submodel]: an overview of its figures, users and curves, and its views. A
 * model's test bench takes their place while it is open. */
#pragma once

#include "app/pages/base/ibiscope-page.h"

#define IBISCOPE_TYPE_MODEL_PAGE (ibiscope_model_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeModelPage, ibiscope_model_page, IBISCOPE, MODEL_PAGE, IbiscopePage)
