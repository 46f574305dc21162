/* The pages of a [Define Package Model] and of its matrices. */
#pragma once

#include "app/pages/base/page-private.h"

#define IBISCOPE_TYPE_PACKAGE_PAGE (ibiscope_package_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopePackagePage, ibiscope_package_page, IBISCOPE, PACKAGE_PAGE,
                     IbiscopePage)
#define IBISCOPE_TYPE_MATRIX_PAGE (ibiscope_matrix_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeMatrixPage, ibiscope_matrix_page, IBISCOPE, MATRIX_PAGE, IbiscopePage)
