/* The page of an .ami file, and of each branch and parameter in it. */
#pragma once

#include "app/pages/base/ibiscope-page.h"

#define IBISCOPE_TYPE_AMI_PAGE (ibiscope_ami_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeAmiPage, ibiscope_ami_page, IBISCOPE, AMI_PAGE, IbiscopePage)
