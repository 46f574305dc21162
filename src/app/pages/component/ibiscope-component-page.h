/* A [Component]: who makes it, its package, and its pins as rows and as a map. Its [Pin] keyword
 * gets the same page under a shorter head. */
#pragma once

#include "app/pages/base/ibiscope-page.h"

#define IBISCOPE_TYPE_COMPONENT_PAGE (ibiscope_component_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeComponentPage, ibiscope_component_page, IBISCOPE, COMPONENT_PAGE,
                     IbiscopePage)
