/* The pages of the file as a whole, and of keywords that have no page made for them. */
#pragma once

#include "app/pages/base/ibiscope-page.h"

#define IBISCOPE_TYPE_FILE_PAGE (ibiscope_file_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeFilePage, ibiscope_file_page, IBISCOPE, FILE_PAGE, IbiscopePage)
#define IBISCOPE_TYPE_TABLE_PAGE (ibiscope_table_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeTablePage, ibiscope_table_page, IBISCOPE, TABLE_PAGE, IbiscopePage)
#define IBISCOPE_TYPE_TEXT_PAGE (ibiscope_text_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeTextPage, ibiscope_text_page, IBISCOPE, TEXT_PAGE, IbiscopePage)
#define IBISCOPE_TYPE_KEYWORD_PAGE (ibiscope_keyword_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeKeywordPage, ibiscope_keyword_page, IBISCOPE, KEYWORD_PAGE,
                     IbiscopePage)
